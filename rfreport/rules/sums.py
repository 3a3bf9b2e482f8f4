"""The sums that a rule set forms for radios that transmit together, and their terms."""

from dataclasses import dataclass, field
from enum import StrEnum

from rfreport.rules.emission import Field
from rfreport.rules.provision import Provision
from rfreport.units import Quantity, quotient


class Effect(StrEnum):
    """What a limit guards against. Ratios of different effects are never added."""

    HEATING = "heating"
    STIMULATION = "stimulation"


@dataclass(frozen=True)
class Sum:
    provision: Provision
    effect: Effect = Effect.HEATING
    field: Field | None = None
    """Set where the rule adds the electric and the magnetic field apart."""
    for_portables: Provision | None = None
    """What it cites instead if all of its sources are held to limits near the body."""

    @property
    def name(self) -> str:
        return f"{self.effect}, {self.field}" if self.field else self.effect.value


@dataclass(frozen=True)
class Term:
    """What a source adds to a sum: weight × (level / limit)^exponent."""

    level: Quantity
    limit: Quantity
    weight: float = 1.0
    exponent: int = 1
    provision: Provision | None = None
    """The rule that makes it other than the source's own ratio."""
    proportional: bool = True
    """It keeps step with the source's own ratio."""
    working: object = field(default_factory=dict)
    """The method's own frozen type, where the term has steps of its own."""
    value: float = field(init=False)

    def __post_init__(self) -> None:
        ratio = quotient(self.level, self.limit)
        object.__setattr__(self, "value", self.weight * ratio**self.exponent)
