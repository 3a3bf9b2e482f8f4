"""A measured SAR or density, scaled from how it was tested to the most that the device does."""

from collections.abc import Sequence

from rfreport.spec.device import Scaling, Source
from rfreport.spec.inheritance import POWERS
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.quantities.rounding import ROUNDING
from rfreport.spec.reading import Reading
from rfreport.units import MW, from_db, to_db

SCALING_KEYS = ("tested_power", "rated_power", "drift", "tested_duty", "rated_duty")
_SWAPPED = from_db(0.5)
_PEAK_BINDS_BELOW = 0.001
"""A shorter duty cycle has an effect, on the peak during a pulse, and must stay in the spec."""
_WITH_EVALUATED = (*SCALING_KEYS, "position")
_NEEDS = {"tested_power": "rated_power", "rated_power": "tested_power", "rated_duty": "tested_duty"}


def scaling(radio: str, keys: ModeKeys, reading: Reading) -> Scaling | None:
    if not keys.has("evaluated") or not any(map(keys.has, SCALING_KEYS)):
        return None
    for key, other in _NEEDS.items():
        if keys.has(key) and not keys.has(other):
            example = ModeKeys.keys[other].examples[0]
            reading.error(keys.places.of(key), f"needs '{other}' beside it, as in '{example}'")
    tested, rated = keys.tested_power, keys.rated_power
    tolerance = rated and rated.tune_up
    if rated and not tolerance and (keys.tune_up or 1) > 1 and not any(map(keys.has, POWERS)):
        tolerance = keys.tune_up
        reading.doubt(
            keys.places.of("tune_up"),
            f"{radio}: 'rated_power' may hold the 'tune_up' already; it is added. Give the top of "
            "the tune-up range as 'rated_power', with 'tune_up: 0 dB' beside it",
            radio,
        )
    return Scaling(
        tested_power=tested.value if tested else None,
        rated_power=rated.value * (tolerance or 1) if rated else None,
        drift=keys.drift or 1,
        tested_duty=keys.tested_duty.fraction if keys.tested_duty else None,
        rated_duty=keys.rated_duty.fraction if keys.rated_duty else 1,
    )


def check_beside_evaluated(sources: Sequence[Source], reading: Reading) -> None:
    """Keys that only a known exposure uses, and keys that it does not."""
    known = [source for source in sources if "evaluated" in source.places.keys]
    for key in _WITH_EVALUATED:
        used = {source.places.keys.get(key) for source in known}
        for at in {s.places.keys[key] for s in sources if key in s.places.keys} - used:
            reading.error(at, "is only for a value under 'evaluated'; add that, or remove this")
    if not known:
        return
    for source in known:
        _doubt_powers(source, reading)
    idle = [s for s in known if s.rules and all(name in s.evaluated for name in s.rules)]
    calculated = [s for s in sources if any(name not in s.evaluated for name in s.rules)]
    for key, keys in (
        ("tune_up", "'tested_power' and 'rated_power'"),
        ("duty_cycle", "'tested_duty'"),
    ):
        seen = {source.places.keys.get(key) for source in calculated}
        for source in (each for each in idle if _unscaled(each, key)):
            at = source.places.keys.get(key) or source.places.of("power")
            if at not in seen:
                seen.add(at)
                reading.doubt(
                    at,
                    f"{source.label}: '{key}' has no effect on its evaluated exposure, which is "
                    f"taken as scaled already. If it is, remove '{key}'; if not, give {keys}",
                    source.radio,
                )


def _unscaled(source: Source, key: str) -> bool:
    scaled = source.scaling or Scaling()
    if key == "tune_up":
        return source.tune_up != 1 and scaled.tested_power is None
    return _PEAK_BINDS_BELOW <= source.duty_cycle.fraction != 1 and scaled.tested_duty is None


def _doubt_powers(source: Source, reading: Reading) -> None:
    """Where the spec itself shows that the value was not found at full power."""
    scaled, at = source.scaling or Scaling(), source.places.of
    full = sum(each.m_as(MW) for each in source.power) * source.tune_up
    if scaled.rated_power is None or scaled.tested_power is None:
        measured = sum(each.m_as(MW) for each in source.measured_power)
        if measured and full > measured * ROUNDING:
            message = (
                f"'measured_power' is {to_db(full / measured):.2f} dB below the tune-up power, "
                "and the evaluated exposure is taken as scaled already. If it is not, give "
                "'tested_power' and 'rated_power'; if it is, give the higher power as both"
            )
            reading.doubt(at("measured_power"), f"{source.radio}: {message}", source.radio)
        return
    rated, tested = scaled.rated_power.m_as(MW), scaled.tested_power.m_as(MW)
    if full > max(rated, tested) * ROUNDING:
        message = "is below the power with tune-up, and is what the value is scaled to. Raise it"
    elif tested > rated * _SWAPPED:
        message = (
            "is well below 'tested_power', so nothing is scaled. Swap them if they are swapped; "
            "if not, give the tested power as both"
        )
    else:
        return
    reading.doubt(at("rated_power"), f"{source.radio}: 'rated_power' {message}", source.radio)
