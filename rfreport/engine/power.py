"""From the powers in the spec to the time-averaged P, EIRP and ERP that the rules compare."""

import math
from dataclasses import dataclass
from typing import Literal

from rfreport.rules.duty import SHOWS
from rfreport.rules.emission import Conducted, Radiating
from rfreport.spec.device import Mimo, Radiated, Source
from rfreport.units import DIPOLE_GAIN, MW, OHM, SECOND, Quantity, magnitude, quantity


@dataclass(frozen=True, kw_only=True)
class PowerChain:
    """Every step, so that a report can print it. A step that the spec does not allow is None."""

    conducted: Quantity | None
    """As given, the chains added."""
    radiated: Quantity | None
    """As given, turned into EIRP."""
    antennas: int
    gain: float | None
    """Of the antenna, or of the whole array."""
    eirp_by_gain: Quantity | None
    """This and the next four are burst values that include tune-up."""
    eirp_by_chains: Quantity | None
    eirp_by_radiated: Quantity | None
    burst_eirp: Quantity | None
    burst_power: Quantity | None
    eirp_from: Literal["gain", "chains", "radiated"] | None
    duty_cycle: float
    period_counted: Quantity | None
    """The averaging time, if its worst stretch holds more than on-time over period."""
    power: Quantity | None
    eirp: Quantity | None
    from_charger: bool
    """The burst power is that of the charger's coil, being higher than the one declared."""
    emission: Conducted | None
    """What the rules are given."""

    @property
    def time_on(self) -> Quantity | None:
        window = self.period_counted
        return None if window is None else quantity(window.m_as(SECOND) * self.duty_cycle, SECOND)

    @property
    def erp(self) -> Quantity | None:
        return _times(self.eirp, 1 / DIPOLE_GAIN)

    @property
    def power_is_assumed(self) -> bool:
        """With a radiated figure and no gain, P is taken to equal EIRP."""
        worked_back = self.conducted is None and self.radiated is not None
        return worked_back and self.gain is None and not self.from_charger


def power_chain(source: Source, averaging_time: Quantity) -> PowerChain:
    conducted = sum(source.power[1:], source.power[0]) if source.power else None
    radiated = None if source.radiated is None else _as_eirp(source.radiated)
    gains = _antenna_gains(source)
    gain = _array_gain(gains, source.mimo) if gains else None

    burst_power = _times(conducted, source.tune_up)
    eirps: dict[Literal["gain", "chains", "radiated"], Quantity | None] = {
        "gain": None if gain is None else _times(burst_power, gain / source.cable_loss),
        "chains": _times(_eirp_of_chains(source), source.tune_up / source.cable_loss),
        "radiated": _times(radiated, source.tune_up),
    }
    known = {basis: eirp for basis, eirp in eirps.items() if eirp is not None}
    eirp_from = max(known, key=lambda basis: known[basis].magnitude, default=None)
    burst_eirp = None if eirp_from is None else known[eirp_from]
    if burst_power is None:
        burst_power = _times(burst_eirp, 1 if gain is None else source.cable_loss / gain)
    from_charger = False
    if source.charger and burst_power is not None and source.charger.power > burst_power:
        burst_power, from_charger = source.charger.power, True

    duty, share = source.duty_cycle, source.duty_cycle.worst_share(averaging_time)
    power, eirp = _times(burst_power, share), _times(burst_eirp, share)
    emission = None
    if power is not None:
        emission = (
            Conducted(power=power, duty=duty, share=share)
            if eirp is None
            else Radiating(power=power, duty=duty, share=share, eirp=eirp, gain=gain)
        )
    return PowerChain(
        conducted=conducted,
        radiated=radiated,
        antennas=len(gains),
        gain=gain,
        eirp_by_gain=eirps["gain"],
        eirp_by_chains=eirps["chains"],
        eirp_by_radiated=eirps["radiated"],
        burst_eirp=burst_eirp,
        burst_power=burst_power,
        eirp_from=eirp_from,
        duty_cycle=share,
        period_counted=averaging_time if share > duty.fraction * (1 + SHOWS) else None,
        power=power,
        eirp=eirp,
        from_charger=from_charger,
        emission=emission,
    )


def array_factor(source: Source) -> int:
    """The array's gain over that of each antenna, were the antennas all alike."""
    if source.mimo is not Mimo.CORRELATED:
        return 1
    return max(len(source.power), len(source.gain), 1)


def _times(power: Quantity | None, factor: float) -> Quantity | None:
    return power if power is None or factor == 1 else quantity(magnitude(power, MW) * factor, MW)


def _as_eirp(radiated: Radiated) -> Quantity:
    eirp: Quantity = radiated.value
    if radiated.kind == "erp":
        eirp = eirp * DIPOLE_GAIN
    elif radiated.measured_at is not None:
        eirp = (radiated.value * radiated.measured_at) ** 2 / quantity(30, OHM)
    return quantity(magnitude(eirp, MW), MW)


def _antenna_gains(source: Source) -> tuple[float, ...]:
    """Beside a list of chains, a single gain is each antenna's unless it is the directional one."""
    if len(source.gain) == 1 and source.mimo is not Mimo.DIRECTIONAL:
        return source.gain * max(len(source.power), 1)
    return source.gain


def _array_gain(gains: tuple[float, ...], mimo: Mimo) -> float:
    """Directional gain, by KDB 662911 D01."""
    if mimo is Mimo.CORRELATED and len(gains) > 1:
        return sum(map(math.sqrt, gains)) ** 2 / len(gains)
    return sum(gains) / len(gains)


def _eirp_of_chains(source: Source) -> Quantity | None:
    """Directional gain assumes equal chains, and understates a strong one on a strong antenna."""
    if len(source.power) < 2 or len(source.gain) < 2:
        return None
    each = [power.m_as(MW) * gain for power, gain in zip(source.power, source.gain, strict=True)]
    correlated = source.mimo is Mimo.CORRELATED
    return quantity(sum(map(math.sqrt, each)) ** 2 if correlated else sum(each), MW)
