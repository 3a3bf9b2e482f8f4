"""`measured_power`, which is only printed unless it is above the power that would be assessed."""

from dataclasses import replace

from rfreport.spec.device import Source
from rfreport.spec.reading import Reading
from rfreport.units import DIPOLE_GAIN, MW, V_PER_M, M, to_db

_ROUNDING_DB = 0.005


def covering_measured(source: Source, reading: Reading) -> Source:
    """The source, with its tolerance raised if need be: that scales a radiated figure as well."""
    measured = [level.m_as(MW) for level in source.measured_power]
    declared = [power * source.tune_up for power in _conducted_mw(source)]
    if not measured or not declared:
        return source
    if len(measured) != len(declared):
        measured, declared = [sum(measured)], [sum(declared)]
    found, allowed = max(zip(measured, declared, strict=True), key=lambda pair: pair[0] / pair[1])
    if to_db(found / allowed) <= _ROUNDING_DB:
        return source
    reading.doubt(
        source.places.of("measured_power"),
        f"{source.label}: the measured power, {to_db(found):.2f} dBm, is above the power with "
        f"tune-up, {to_db(allowed):.2f} dBm; the tolerance is raised to cover it. "
        "Give a 'power' and 'tune_up' that cover it",
        source.radio,
    )
    return replace(source, tune_up=source.tune_up * found / allowed)


def _conducted_mw(source: Source) -> list[float]:
    """Of each chain, or what a radiated figure implies."""
    radiated = source.radiated
    if source.power or radiated is None:
        return [power.m_as(MW) for power in source.power]
    if radiated.measured_at is not None:
        eirp = (radiated.value.m_as(V_PER_M) * radiated.measured_at.m_as(M)) ** 2 / 30 * 1000
    else:
        eirp = radiated.value.m_as(MW) * (DIPOLE_GAIN if radiated.kind == "erp" else 1)
    return [eirp * source.cable_loss / sum(source.gain) if source.gain else eirp]
