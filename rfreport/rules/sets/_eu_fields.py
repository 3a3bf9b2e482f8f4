"""The EU's levels for measured fields: 1999/519/EC, Annexes III and IV, and 2013/35/EU."""

import math
from collections.abc import Iterator, Sequence

from rfreport.rules.emission import Field, Readings
from rfreport.rules.exposure import Exposure, Population
from rfreport.rules.fields import FieldLimit, FieldTest, MeasuredFields, field_limit
from rfreport.rules.provision import Caution, Provision
from rfreport.rules.sums import Effect
from rfreport.rules.table import Formula
from rfreport.units import MICROTESLA_PER_A_PER_M

_F, _TOP = Formula, 300_000
_Rows = Sequence[tuple[float, float, Formula]]


def _from_flux(microtesla: float, exponent: float = 0) -> Formula:
    return _F(microtesla, exponent, MICROTESLA_PER_A_PER_M)


_STIMULATION: dict[Population, dict[Field, Formula]] = {
    Population.GENERAL: {"E": _F(87), "H": _F(5)},
    Population.OCCUPATIONAL: {"E": _F(170), "H": _from_flux(100)},
}
_HEATING: dict[Population, dict[Field, _Rows]] = {
    Population.GENERAL: {
        "E": (
            (0.1, 10, _F(87, -0.5)),
            (10, 400, _F(28)),
            (400, 2000, _F(1.375, 0.5)),
            (2000, _TOP, _F(61)),
        ),
        "H": (
            (0.1, 10, _F(0.73, -1)),
            (10, 400, _F(0.073)),
            (400, 2000, _F(0.0037, 0.5)),
            (2000, _TOP, _F(0.16)),
        ),
    },
    Population.OCCUPATIONAL: {
        "E": (
            (0.1, 1, _F(610)),
            (1, 10, _F(610, -1)),
            (10, 400, _F(61)),
            (400, 2000, _F(3, 0.5)),
            (2000, _TOP, _F(140)),
        ),
        "H": (
            (0.1, 10, _from_flux(2, -1)),
            (10, 400, _from_flux(0.2)),
            (400, 2000, _from_flux(0.01, 0.5)),
            (2000, _TOP, _from_flux(0.45)),
        ),
    },
}


def _in_a_pulse(rows: _Rows) -> Iterator[tuple[float, float, Formula]]:
    """The crest may be 10^(0.665 log(f/0.1) + 0.176) times the level; from 10 MHz, the rms 32."""
    for low, high, level in rows:
        times, exponent = (32, 0) if low >= 10 else (10 ** (0.176 + 0.665) / math.sqrt(2), 0.665)
        yield low, high, _F(level.coefficient * times, level.exponent + exponent, level.divisor)


def field_limits(population: Population, levels: Provision, peak: Provision) -> list[FieldLimit]:
    limits = []
    for field, rows in _HEATING[population].items():
        stimulation = (0.003, 10, _STIMULATION[population][field])
        limits += [
            field_limit(field, Effect.STIMULATION, levels, stimulation),
            field_limit(field, Effect.HEATING, levels, *rows),
            field_limit(field, None, peak, *_in_a_pulse(rows)),
        ]
    return limits


class EuFields(MeasuredFields):
    def cautions(
        self, exposure: Exposure[Readings], tests: Sequence[FieldTest]
    ) -> Iterator[Caution]:
        yield from super().cautions(exposure, tests)
        if exposure.portable and any(test.against.effect is Effect.HEATING for test in tests):
            message = (
                "these levels are meant for a field over the whole body; this close to it, the "
                "readings must be the highest anywhere, and the limit on local SAR still holds"
            )
            yield Caution("local-exposure", message)
