"""A validated device: what the engine and the templates read.

Inheritance is resolved and files are read. Frequencies are in MHz, distances in mm and powers in
mW; gains, losses and tolerances are linear ratios.
"""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from typing import Literal

from rfreport.problems import Location, Problem
from rfreport.rules.cellular import CellularBand
from rfreport.rules.duty import DutyCycle
from rfreport.rules.emission import Charger, Coil, Dish, Evaluated, Probe
from rfreport.rules.exposure import Band, Body, Population, Reflection
from rfreport.spec.ledger import Ledger
from rfreport.spec.particulars import Lab, Module, Picture, Product, ReportDetails
from rfreport.units import Quantity, quotient


class Mimo(StrEnum):
    CORRELATED = "correlated"
    UNCORRELATED = "uncorrelated"
    DIRECTIONAL = "directional"
    CROSS_POLARIZED = "cross-polarized"


@dataclass(frozen=True)
class Places:
    """Where a block of the spec begins, and where each of its keys was typed."""

    start: Location
    keys: Mapping[str, Location] = field(default_factory=dict)

    def of(self, key: str) -> Location:
        return self.keys.get(key) or Location(self.start.file, self.start.line, key)


@dataclass(frozen=True)
class Scaling:
    """From the conditions of a measurement to the device's highest. It never lowers a value."""

    tested_power: Quantity | None = None
    rated_power: Quantity | None = None
    drift: float = 1.0
    tested_duty: float | None = None
    rated_duty: float = 1.0

    @property
    def for_power(self) -> float:
        if self.tested_power is None or self.rated_power is None:
            return 1
        return max(quotient(self.rated_power, self.tested_power), 1)

    @property
    def for_duty(self) -> float:
        return 1 if self.tested_duty is None else max(self.rated_duty / self.tested_duty, 1)

    @property
    def factor(self) -> float:
        return self.for_power * self.drift * self.for_duty


@dataclass(frozen=True)
class Radiated:
    """A radiated burst power, or a field in V/m at `measured_at`. `kind` is the spec's key."""

    kind: Literal["eirp", "erp", "field_strength"]
    value: Quantity
    measured_at: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class Source:
    """One mode of a radio, or the radio itself if it has no modes."""

    radio: str
    mode: str | None = None
    bands: tuple[Band, ...]
    cellular: CellularBand | None = None
    technology: str | None = None
    """Its name, if the spec gives one; `bands` is the range that was taken."""
    power: tuple[Quantity, ...] = ()
    """Conducted burst power of each chain, before tune-up."""
    radiated: Radiated | None = None
    tune_up: float = 1.0
    gain: tuple[float, ...] = ()
    mimo: Mimo = Mimo.CORRELATED
    cable_loss: float = 1.0
    duty_cycle: DutyCycle = field(default_factory=DutyCycle)
    evaluated: Mapping[str, Evaluated] = field(default_factory=dict)
    """By rule set, as typed."""
    scaling: Scaling | None = None
    hand_held: bool | None = None
    position: str | None = None
    sar_peak: tuple[Quantity, ...] = ()
    fields: tuple[Probe, ...] = ()
    charger: Charger | None = None
    coil: Coil | None = None
    dish: Dish | None = None
    reflection: Reflection | float | None = None
    rules: tuple[str, ...]
    """Those of the device's rule sets that assess it."""
    population: Population | None = None
    """Its own, where that overrides the device's."""
    separation: Quantity | None
    """None for `auto`."""
    separation_given: bool = True
    """False if the spec needs none and gives none: it is then assessed at contact."""
    body: Body = Body.HEAD_BODY
    methods: Mapping[str, str] = field(default_factory=dict)
    """The method that the spec names, by rule set."""
    module: Module | None = None
    antenna: str | None = None
    note: str | None = None
    measured_power: tuple[Quantity, ...] = ()
    """Printed beside the tune-up power, as are the next three."""
    power_source: str | None = None
    gain_source: str | None = None
    duty_basis: str | None = None
    places: Places = field(compare=False)

    @property
    def label(self) -> str:
        return self.radio if self.mode is None else f"{self.radio}, {self.mode}"

    def likeness(self) -> tuple[Hashable, float]:
        """What modes share that differ only in power, and that power."""
        levels = [*self.power, *([self.radiated.value] if self.radiated else [])]
        is_plain = not (self.evaluated or self.fields or self.coil or self.dish or self.charger)
        if not is_plain or len(levels) != 1 or (self.radiated and self.radiated.measured_at):
            return id(self), 0
        mm = None if self.separation is None else self.separation.magnitude
        use = mm, self.body, self.population
        chain = self.radiated and self.radiated.kind, self.gain, self.mimo, self.cable_loss
        duty = self.duty_cycle.fraction, *self.duty_cycle.timings
        rules = self.rules, *self.methods.items(), self.reflection, self.sar_peak
        return (self.radio, self.bands, use, chain, duty, rules), levels[0].magnitude * self.tune_up


@dataclass(frozen=True)
class Radio:
    """The descriptive keys are the radio's own; a mode may override them in its `Source`."""

    name: str
    sources: tuple[Source, ...]
    module: Module | None = None
    antenna: str | None = None
    note: str | None = None


Group = tuple[tuple[str, ...], ...]
"""Members that transmit together. Each member names radios of which one is on at a time."""


@dataclass(frozen=True, kw_only=True)
class Device(Product):
    layout: str = "section-5"
    detail: Literal["full", "brief"] = "full"
    charts: bool | None = None
    """None leaves the choice to the layout."""
    rules: tuple[str, ...] = ("fcc",)
    report: ReportDetails = field(default_factory=ReportDetails)
    lab: Lab = field(default_factory=Lab)
    separation: Quantity | None
    """None for `auto`."""
    separation_given: bool = True
    population: Population | Literal["both"] = Population.GENERAL
    reflection: Reflection | float | None = None
    body: Body = Body.HEAD_BODY
    radios: tuple[Radio, ...]
    simultaneous: tuple[Group, ...] | None = None
    """None when the spec does not say, and all radios are taken to transmit together."""
    antenna_spacing: Quantity | None = None
    options: Mapping[str, str] = field(default_factory=dict)
    """Only those that the spec gives."""
    figures: tuple[Picture, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[Problem, ...] = field(default=(), compare=False)
    places: Places = field(compare=False)
    """Top-level keys, and each option as `options.NAME`."""
    files: tuple[Path, ...] = field(default=(), compare=False)
    """Every file read: the spec first, then its lab file, tables, pictures and Word template."""
    ledgers: tuple[Ledger, ...] = field(default=(), compare=False)

    @property
    def sources(self) -> tuple[Source, ...]:
        return tuple(source for radio in self.radios for source in radio.sources)

    def with_sources(self, change: Callable[[Source], Source]) -> "Device":
        radios = (replace(r, sources=tuple(map(change, r.sources))) for r in self.radios)
        return replace(self, radios=tuple(radios))

    @property
    def populations(self) -> tuple[Population, ...]:
        return (self.population,) if isinstance(self.population, Population) else tuple(Population)

    @property
    def groups(self) -> tuple[Group, ...]:
        if self.simultaneous is not None:
            return self.simultaneous
        everything = tuple((radio.name,) for radio in self.radios)
        return (everything,) if len(everything) > 1 else ()

    @property
    def lone_radios(self) -> tuple[str, ...]:
        """The radios that are in no group."""
        grouped = {name for group in self.groups for member in group for name in member}
        return tuple(radio.name for radio in self.radios if radio.name not in grouped)
