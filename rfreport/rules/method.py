"""A method is one way to show compliance. It turns an `Exposure` into a `Comparison`."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from rfreport.rules.emission import Conducted, Emission, Radiating
from rfreport.rules.exposure import Exposure
from rfreport.rules.provision import Caution, Provision
from rfreport.rules.sums import Effect, Sum, Term
from rfreport.rules.verdict import Verdict, judge, within_limit
from rfreport.units import DIPOLE_GAIN, MW, Quantity, magnitude, quantity, quotient

E = TypeVar("E", bound=Emission)
P = TypeVar("P", bound=Conducted)


@dataclass(frozen=True, kw_only=True)
class Check:
    """A second limit that a pass must meet too. Missing it calls for an evaluation."""

    kind: Literal["peak", "pulse", "coil", "E", "H"]
    """The last three are of nerve stimulation: by a coil's exemption, or by a measured field."""
    provision: Provision
    value: Quantity
    limit: Quantity
    follows_power: bool = True
    min_separation: Quantity | None = None
    """From which it is met; None if distance plays no part, or none is enough."""
    working: object = None

    @property
    def title(self) -> str:
        return self.provision.title

    @property
    def ratio(self) -> float:
        return quotient(self.value, self.limit)

    @property
    def passes(self) -> bool:
        return within_limit(self.ratio)


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """A value against its limit, in one unit, at the worst frequency of a band."""

    method: "Method[Any]"
    provision: Provision
    frequency: Quantity
    value: Quantity
    limit: Quantity
    unrounded_ratio: float | None = None
    """Where the rule itself rounds the value: this settles ties."""
    conclusive: bool = False
    """Over the limit here means that the exposure limit itself is exceeded."""
    rests_on_power: bool = False
    """Conducted power plays a part, not only radiated power."""
    checks: tuple[Check, ...] = ()
    unmet: str | None = None
    """Why it cannot pass whatever its ratio, as a clause."""
    also: tuple[Provision, ...] = ()
    """Further rules that the result rests on, such as a limb factor."""
    cautions: tuple[Caution, ...] = ()
    assumptions: tuple[str, ...] = ()
    """Whole sentences."""
    working: object = None
    """The method's own frozen type, with the intermediate figures that its partial prints."""
    ratio: float = field(init=False)
    verdict: Verdict = field(init=False)

    def __post_init__(self) -> None:
        ratio = quotient(self.value, self.limit)
        verdict = judge(ratio, conclusive=self.conclusive)
        if verdict is Verdict.PASS and (self.unmet or not all(c.passes for c in self.checks)):
            verdict = Verdict.EVALUATION_REQUIRED
        object.__setattr__(self, "ratio", ratio)
        object.__setattr__(self, "verdict", verdict)

    @property
    def passes(self) -> bool:
        return self.verdict is Verdict.PASS

    @property
    def over(self) -> bool:
        return self.verdict is Verdict.EXCEEDS_LIMIT

    @property
    def highest_ratio(self) -> float:
        """Its own, or that of a second limit."""
        return max(self.ratio, *(c.ratio for c in self.checks)) if self.checks else self.ratio


class Method(ABC, Generic[E]):
    name: str
    """As the spec and the results file spell it."""
    title: str
    takes: type[E]
    is_exemption = False
    """It shows that no evaluation is needed, and does not say what the exposure is."""
    far_field = False
    """It rests on the far-field formula."""
    inverse_square = False
    """The value is a far-field power density: such terms scale together with distance."""
    has_own_formula = False
    """A report explains it apart from other rule sets' methods of the same name."""

    @property
    def needs_eirp(self) -> bool:
        return self.takes is Radiating

    def is_for(self, exposure: Exposure[E]) -> bool:
        """False if it has nothing to do with such a source, so that no reason need be given."""
        return True

    @abstractmethod
    def obstacle(self, exposure: Exposure[E]) -> str | None:
        """Why the method does not apply, as a clause that starts with "it"; None if it does."""

    @abstractmethod
    def compare(self, exposure: Exposure[E]) -> Comparison: ...

    def term(self, exposure: Exposure[E], comparison: Comparison) -> Term | None:
        """What it adds to a sum of heating. None if this method gives a source no term."""
        return Term(comparison.value, comparison.limit)

    def term_in(self, total: Sum, exposure: Exposure[E], comparison: Comparison) -> Term | None:
        """None if the source plays no part in this sum."""
        if total.effect is Effect.HEATING:
            return self.term(exposure, comparison)
        own = (check for check in comparison.checks if check.kind in ("coil", total.field))
        return next((Term(each.value, each.limit, provision=each.provision) for each in own), None)

    def min_separation(self, exposure: Exposure[E], comparison: Comparison) -> Quantity | None:
        """None if distance plays no part, or no distance passes."""
        return None

    def headroom(self, exposure: Exposure[E], comparison: Comparison) -> float | None:
        """The largest factor on the power that passes; None if power plays no part."""
        return 1 / comparison.ratio

    def max_eirp(
        self, exposure: Exposure[E], comparison: Comparison, ratio: float
    ) -> Quantity | None:
        """The EIRP that gives `ratio` at this conducted power; None if no antenna gain does."""
        return None


class Threshold(Method[P]):
    """An exemption that holds a level of power to a threshold."""

    is_exemption = True
    conducted = True
    radiated: Literal["EIRP", "ERP"] | None = None

    def level(self, exposure: Exposure[P]) -> Quantity:
        return exposure.emission.power

    def against(
        self,
        exposure: Exposure[P],
        threshold: Quantity,
        frequency: Quantity,
        provision: Provision,
        also: tuple[Provision, ...] = (),
        working: object = None,
    ) -> Comparison:
        return Comparison(
            method=self,
            provision=provision,
            frequency=frequency,
            value=self.level(exposure),
            limit=quantity(magnitude(threshold, MW), MW),
            rests_on_power=self.conducted,
            also=also,
            working=working,
        )


class ConductedThreshold(Threshold[Conducted]):
    takes = Conducted


class PowerThreshold(Threshold[Radiating]):
    """Its level is the radiated power, or the greater of that and the conducted power."""

    takes = Radiating
    radiated: Literal["EIRP", "ERP"] = "EIRP"

    def level(self, exposure: Exposure[Radiating]) -> Quantity:
        powers = exposure.emission
        mw = magnitude(powers.eirp, MW) / (DIPOLE_GAIN if self.radiated == "ERP" else 1)
        return quantity(max(mw, magnitude(powers.power, MW)) if self.conducted else mw, MW)

    def max_eirp(
        self, exposure: Exposure[Radiating], comparison: Comparison, ratio: float
    ) -> Quantity | None:
        allowed = magnitude(comparison.limit, MW) * ratio
        if self.conducted and not within_limit(magnitude(exposure.emission.power, MW) / allowed):
            return None
        return quantity(allowed * DIPOLE_GAIN if self.radiated == "ERP" else allowed, MW)
