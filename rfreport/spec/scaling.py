"""A measured SAR or density, scaled from how it was tested to the most that the device does."""

from collections.abc import Sequence

from rfreport.spec.device import Scaling, Source
from rfreport.spec.inheritance import POWERS
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.reading import Reading

SCALING_KEYS = ("tested_power", "rated_power", "drift", "tested_duty", "rated_duty")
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
    return source.duty_cycle.fraction != 1 and scaled.tested_duty is None
