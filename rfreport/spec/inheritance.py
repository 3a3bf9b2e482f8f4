"""What a mode takes from its radio, and both from the device."""

from dataclasses import replace
from typing import TypeVar

from rfreport.problems import Location
from rfreport.rules.emission import Evaluated
from rfreport.rules.exposure import Body
from rfreport.rules.registry import RULE_SETS
from rfreport.spec.device import Places
from rfreport.spec.keys.radio import ModeKeys, UseKeys
from rfreport.spec.markets import assessing
from rfreport.spec.reading import Reading
from rfreport.spec.spectrum.cellular import find_bands
from rfreport.spec.spectrum.technologies import find_technology
from rfreport.spec.words import series

T = TypeVar("T")

RADIATED = ("eirp", "erp", "field_strength")
POWERS = ("power", *RADIATED)
ALTERNATIVES = ((*POWERS, "evaluated", "fields"), ("frequency", "band", "technology", "channels"))
"""A source needs one key of each set."""
_MOST_CHANNELS_COUNTED = 16


def inherited(parent: UseKeys, child: ModeKeys, as_mode: bool = True) -> ModeKeys:
    """The child, with each key that it neither gives nor replaces taken from the parent."""
    shared = (ModeKeys if isinstance(parent, ModeKeys) else UseKeys).keys
    dropped = {"name", *child.places.keys}
    if isinstance(parent, ModeKeys):
        # A host that adds its own EIRP or SAR does not change a module's conducted power.
        dropped |= _replaced(parent, child) - (set() if as_mode else {"power"})
    places = {k: at for k, at in parent.places.keys.items() if k in shared and k not in dropped}
    values = {key: value for key, value in parent.values.items() if key in places}
    values |= child.values
    if isinstance(parent, ModeKeys):
        own_tolerance = child.has("tune_up") or inline_tolerances(child)
        is_lost = ("power" not in places) and any(map(child.has, POWERS))
        if is_lost and not own_tolerance and not parent.has("tune_up"):
            # The radio's ± is its tolerance, and holds for a mode that gives its own power.
            for tolerance, key in sorted(inline_tolerances(parent).items()):
                values["tune_up"], places["tune_up"] = tolerance, parent.places.of(key)
        own, above = child.rated_power, parent.rated_power
        if own and above and own.tune_up is None:
            values["rated_power"] = replace(own, tune_up=above.tune_up)
        # Only a whole radio's `channels: 11` may be a count.
        is_one = as_mode and (child.channels or "").isdecimal()
        if is_one and int(values["channels"]) <= _MOST_CHANNELS_COUNTED:
            values["channels"] = f"CH {child.channels}"
    return ModeKeys(values, Places(child.places.start, places | dict(child.places.keys)))


def inline_tolerances(keys: ModeKeys) -> dict[float, str]:
    """Each ± typed with a level, and the key of that level."""
    levels = [("power", level) for level in keys.power or ()]
    levels += [(kind, getattr(keys, kind)) for kind in RADIATED]
    return {level.tune_up: key for key, level in levels if level and level.tune_up is not None}


def _replaced(radio: ModeKeys, mode: ModeKeys) -> set[str]:
    replaced = set()
    if any(map(mode.has, ALTERNATIVES[0])):
        # Readings were taken of the whole radio, so they hold for a mode with its own power.
        replaced |= {*ALTERNATIVES[0], "measured_power"} - {"fields"}
    if mode.has("frequency") or mode.has("band") or _retunes(mode.technology, radio):
        replaced |= {"frequency", "band", "channels"}
    return replaced


def _retunes(technology: str | None, radio: ModeKeys) -> bool:
    """Plain `LTE` leaves the radio's frequencies, as does `802.11b` where they are in its band."""
    if technology is None:
        return False
    named = find_technology(technology)
    if named is None or not named.bands:
        return bool(find_bands(technology))
    bands = [band for item in radio.frequency or () for band in item]
    is_wifi = [family.name for family in named.families] == ["Wi-Fi"]
    return not (is_wifi and bands and all(map(named.allows, bands)))


def methods(block: UseKeys, rules: tuple[str, ...], reading: Reading) -> dict[str, str]:
    """The methods that this block itself names, by rule set in use."""
    if block.method is None or not rules:
        return {}
    at, name = block.places.of("method"), block.method.for_all
    if name is None:
        named = _in_use(block.method.for_each, rules, at, reading)
        for rule_set, method in named.items():
            _having(method, (rule_set,), at, reading)
        return named
    return dict.fromkeys(_having(name, rules, at, reading), name)


def _having(method: str, rules: tuple[str, ...], at: Location, reading: Reading) -> list[str]:
    having = [name for name in rules if method in RULE_SETS[name].method_names]
    if not having:
        offered = dict.fromkeys(m for name in rules for m in RULE_SETS[name].method_names)
        reading.error(at, f"'{method}' is not a method of {series(rules)}; use {series(offered)}")
    return having


def evaluated(keys: ModeKeys, rules: tuple[str, ...], reading: Reading) -> dict[str, Evaluated]:
    if keys.evaluated is None or not rules:
        return {}
    at, for_all = keys.places.of("evaluated"), keys.evaluated.for_all
    if for_all is None:
        # A measurement holds for its regulator, whichever edition of the rules is in use.
        typed, given = keys.evaluated.for_each, {}
        for name, value in typed.items():
            for rule_set in assessing([name], rules, reading.own_rules) or [name]:
                given[rule_set] = typed.get(rule_set, value)
        return _in_use(given, rules, at, reading)
    grams = {name: RULE_SETS[name].sar_grams(keys.body or Body.HEAD_BODY) for name in rules}
    if for_all.sar is not None and len(set(grams.values())) > 1:
        masses = series((f"{name} ({mass} g)" for name, mass in grams.items()), "and")
        example = ", ".join(f"{name}: ... W/kg" for name in rules)
        reading.error(at, f"one SAR cannot serve {masses}; give a map, as in {{{example}}}")
    return dict.fromkeys(rules, for_all)


def _in_use(
    given: dict[str, T], rules: tuple[str, ...], at: Location, reading: Reading
) -> dict[str, T]:
    for name in given:
        if name not in rules:
            message = f"the value for '{name}' has no effect, because that is not in 'rules'"
            reading.warn(at, "rule-set-not-in-use", message)
    return {name: given[name] for name in rules if name in given}
