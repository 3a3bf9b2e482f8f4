"""All that the engine, the spec reader and the templates know of a regulator."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from rfreport.rules.aperture import Aperture, far_field_start
from rfreport.rules.averaging import SIX_MINUTES, Averaging
from rfreport.rules.density import PowerDensity
from rfreport.rules.emission import Evaluated, Readings
from rfreport.rules.evaluated import KnownExposure
from rfreport.rules.exposure import Band, Body, Exposure
from rfreport.rules.fields import MeasuredFields
from rfreport.rules.method import Comparison, Method
from rfreport.rules.provision import Caution, Checklist, Provision
from rfreport.rules.sums import Sum, Term
from rfreport.units import M, Quantity


@dataclass(frozen=True)
class Option:
    """A reading that the spec may choose under `options`. The first choice is the default."""

    name: str
    choices: tuple[str, ...]
    description: str

    def chosen(self, options: Mapping[str, str]) -> str:
        return options.get(self.name, self.choices[0])


SAR_SUM = Option(
    "sar_sum",
    ("ratio", "estimated"),
    "What a source that is exempt from SAR testing adds to a simultaneous sum: "
    "its ratio to the threshold, or its estimated SAR over the SAR limit.",
)


@dataclass(frozen=True)
class JointExemption:
    """Clears a group whose members all take `method`, which has no term in a sum of ratios.

    A source takes that method only if it meets it, and a mobile one only if the first mobile
    method cannot be worked out.
    """

    method: Method[Any]
    provision: Provision
    total_below: Quantity
    or_spacing_from: Quantity


@dataclass(frozen=True)
class MixedSum:
    """Terms that change once a sum holds a certain kind of source."""

    brought_in_by: Callable[[Comparison], bool]
    term: Callable[[Exposure[Any], Comparison], Term | None]
    otherwise_for_workers: Provision | None = None
    """What a sum with the workers' limits cites, if it holds no such source."""


def usual_evaluation(exposure: Exposure[Any]) -> str:
    """The evaluation that settles a source when no calculation does."""
    if isinstance(exposure.emission, Readings) and exposure.emission.probes:
        return "an evaluation of SAR or of the fields induced in the body"
    if not exposure.portable or exposure.charger:
        return "a measurement of field strength or power density"
    if exposure.band.above_sar_range:
        return "a power density evaluation"
    return "a SAR evaluation"


@dataclass(frozen=True, kw_only=True)
class RuleSet:
    name: str
    """As the spec spells it. Its partial is templates/rules/NAME.html."""
    title: str
    edition: str
    portable: tuple[Method[Any], ...]
    """In order of preference, as is `mobile`."""
    mobile: tuple[Method[Any], ...]
    evaluated: KnownExposure
    sums: tuple[Sum, ...]
    """Each must be at most 1. The first is of heating."""
    fields: MeasuredFields | None = None
    averaging: Averaging = field(default_factory=lambda: Averaging(SIX_MINUTES))
    whole_body: PowerDensity | None = None
    """Levels with a longer `window`, which a mobile source must meet as well as the local ones."""
    joint_exemption: JointExemption | None = None
    mixed_sum: MixedSum | None = None
    splsr: Provision | None = None
    """Set if SAR peaks far enough apart clear a sum that is over 1."""
    options: tuple[Option, ...] = ()
    excludes: tuple[str, ...] = ()
    """Rule sets that may not share a filing with this one."""
    alternative: str | None = None
    """A rule set that the same regulator also accepts, to suggest if it would pass."""
    caps_cellular_power: bool = False
    limits_pulses: bool = False
    """The width of a short pulse can decide a verdict, so the results file keeps it."""
    needs_distance: bool = True
    """False if its exemption for a portable source holds at any distance."""
    notice: Caution | None = None
    """Given whenever the rule set is used."""
    has_one_tier: bool = False
    """Workers get the public's limits, whatever the spec says."""
    public_only: Callable[[Band], str | None] = lambda band: None
    """Why a band takes the public's limits in a device for workers, if it does."""
    cautions: Callable[[Exposure[Any]], tuple[Caution, ...]] = lambda exposure: ()
    checklist: Callable[[Exposure[Any], Comparison | None], Checklist | None] = lambda *_: None
    required_evaluation: Callable[[Exposure[Any]], str] = usual_evaluation

    @property
    def market(self) -> str:
        """Shared by the editions of one regulator: `fcc` for `fcc-v06` too."""
        return self.name.partition("-")[0]

    @cached_property
    def _mobile(self) -> tuple[Method[Any], ...]:
        return _with_dish(self.mobile)

    @cached_property
    def _whole_body(self) -> tuple[Method[Any], ...]:
        return _with_dish((self.whole_body,) if self.whole_body else ())

    @cached_property
    def methods(self) -> tuple[Method[Any], ...]:
        measured = (self.fields,) if self.fields else ()
        calculated = (*self.portable, *self._mobile, *self._whole_body)
        return tuple(dict.fromkeys((*calculated, *measured, self.evaluated)))

    @cached_property
    def method_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(method.name for method in self.methods))

    def order(self, exposure: Exposure[Any]) -> tuple[Method[Any], ...]:
        """The methods for this kind of source, at this distance."""
        if isinstance(exposure.emission, Evaluated):
            return (self.evaluated,)
        if isinstance(exposure.emission, Readings):
            return (self.fields,) if self.fields else ()
        mobile = self._whole_body if exposure.whole_body else self._mobile
        methods = self.portable if exposure.portable else mobile
        return tuple(method for method in methods if method.is_for(exposure))

    def attempt(self, method: Method[Any], exposure: Exposure[Any]) -> Comparison | str | None:
        """The comparison; or why the method does not apply; or None if it needs the gain."""
        fields = None if method is self.fields else self.fields
        nerves = fields.nerve_checks(exposure) if fields else ()
        if isinstance(nerves, str):
            return nerves
        if reason := (method.far_field and _no_far_field(exposure)) or method.obstacle(exposure):
            return reason
        if not isinstance(exposure.emission, method.takes):
            return None
        found = method.compare(exposure)
        if self.fields and (over := self.fields.over_but_exempt(exposure)):
            found = replace(found, cautions=(*found.cautions, *over))
        return replace(found, checks=(*found.checks, *nerves)) if nerves else found

    def sar_grams(self, body: Body) -> int:
        return self.evaluated.sar.grams(body)


def _with_dish(methods: tuple[Method[Any], ...]) -> tuple[Method[Any], ...]:
    """A dish is held to whatever limits the rule set has for power density."""
    dishes = [Aperture(each) for each in methods if isinstance(each, PowerDensity)]
    return (*dishes[:1], *methods)


def _no_far_field(exposure: Exposure[Any]) -> str | None:
    if exposure.charger:
        return "it says nothing of a charger's near field"
    if exposure.dish:
        top = exposure.band.high
        start = far_field_start(exposure.dish.diameter, Band(top, top).wavelength)
        if exposure.separation < start:
            return f"it does not hold in the dish's near field, within {start.m_as(M):.4g} m"
    return None
