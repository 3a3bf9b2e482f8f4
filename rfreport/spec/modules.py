"""`from:`, which takes a radio's keys from a shared file, such as a certified module's."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from rfreport.rules.density import REFLECTION_FACTORS
from rfreport.spec import limits
from rfreport.spec.device import Mimo, Places
from rfreport.spec.inheritance import RADIATED, inherited
from rfreport.spec.keys.radio import ModeKeys, RadioKeys, UseKeys
from rfreport.spec.nodes import Block, Invalid, Text
from rfreport.spec.reading import Reading, named_path
from rfreport.spec.spellings.shapes import respelled_radio
from rfreport.spec.words import quoted

_KEPT_BY_MODES = {"name", "note", "module", "rules", "technology"}


class _SharedKeys(RadioKeys):
    required = ()


def with_module(
    radio: RadioKeys, reading: Reading, chain: tuple[Path, ...] = ()
) -> RadioKeys | None:
    """The radio with the keys of the file that it names. None if that could not be read."""
    if not radio.has("from"):
        return radio
    typed: Text | None = radio.values.get("from")
    with reading.checking(radio.places.of("from")):
        if typed is not None:
            path, chain = named_path(typed), chain or (Path(typed.at.file),)
            shared = with_module(_read(path, chain, reading), reading, (*chain, path))
            return shared and _merged(shared, radio, path)
    return None


def _read(path: Path, chain: tuple[Path, ...], reading: Reading) -> RadioKeys:
    # Unlike Path.resolve, this does not raise on a loop of links.
    if os.path.realpath(path) in map(os.path.realpath, chain):
        circle = " -> ".join(each.name for each in (*chain, path))
        raise Invalid(f"the files take their keys from each other: {circle}; remove one 'from'")
    if len(chain) > limits.NESTING:
        raise Invalid(f"is more than {limits.NESTING} files deep; name the last one directly")
    document = reading.read_yaml(path)
    root = document.root
    if not isinstance(root, Block) or {"device", "radios"} <= set(root.entries):
        raise Invalid(
            f"{quoted(path.name)} is not one radio's keys; write in it only what would stand "
            "under a radio, such as 'frequency', 'power' and 'modes'"
        )
    shared = _SharedKeys.read(respelled_radio(root, reading, document.lenders), reading)
    if isinstance(shared.modes, tuple):
        reading.count_modes(len(shared.modes), root.at)
    return shared


def _merged(shared: RadioKeys, host: RadioKeys, path: Path) -> RadioKeys:
    own = {key for key in host.places.keys if key in ModeKeys.keys} - _KEPT_BY_MODES
    keys = _over(shared, host)
    values, places = dict(keys.values), dict(keys.places.keys)
    for key in (key for key in shared.places.keys if key not in ModeKeys.keys or key == "name"):
        if not host.has(key):
            places[key] = shared.places.of(key)
            values |= {key: shared.values[key]} if key in shared.values else {}
    values.setdefault("name", path.stem.lstrip("_") or path.stem)
    if shared.module and host.module:
        values["module"] = replace(
            host.module, values={**shared.module.values, **host.module.values}
        )
    overrides = frozenset() if host.has("modes") else shared.overrides | own
    return RadioKeys(values, Places(host.places.start, places), overrides)


def under_host(mode: ModeKeys, radio: ModeKeys, overrides: frozenset[str]) -> ModeKeys:
    """A shared file's mode, with those of its radio's keys that are the host's put over it."""
    if not overrides:
        return mode
    places = {key: radio.places.of(key) for key in overrides if radio.has(key)}
    values = {key: radio.values[key] for key in places if key in radio.values}
    return _over(mode, ModeKeys(values, Places(mode.places.start, places)))


def as_the_host_is_used(
    keys: ModeKeys, radio: RadioKeys, device: UseKeys, reading: Reading
) -> ModeKeys:
    """A shared file cannot know its host, so it may not lower the exposure by how it is used."""
    home, table = device.places.start.file, radio.places.of("modes").file
    if all(at.file == home for at in radio.places.keys.values()):
        return keys
    values, places = dict(keys.values), dict(keys.places.keys)
    for key, is_milder in _MILDER.items():
        file = places[key].file if key in values else home
        is_shared = file != home and (table != home or file.lower().endswith((".yaml", ".yml")))
        if is_shared and is_milder(values[key], device.values.get(key)):
            reading.doubt(
                radio.places.start,
                f"{radio.name}: the '{key}' in {Path(file).name} gives less exposure than the "
                f"device's, which is taken. Give the one that holds as '{key}' beside 'from'",
                radio.name,
            )
            del values[key], places[key]
            if key in UseKeys.keys and key in device.values:
                values[key], places[key] = device.values[key], device.places.of(key)
    return ModeKeys(values, Places(keys.places.start, places))


def _is_further(own: Any, device: Any) -> bool:
    if device is None or isinstance(device, str):
        return False
    return isinstance(own, str) or bool(own > device)


def _reflects(given: Any) -> float:
    return float(REFLECTION_FACTORS.get(given, given or 1))


_MILDER: dict[str, Callable[[Any, Any], bool]] = {
    "separation": _is_further,
    "population": lambda own, device: own == "occupational" and device in (None, "general"),
    "body": lambda own, device: own != device and (own == "limb" or device == "implant"),
    "reflection": lambda own, device: _reflects(own) < _reflects(device),
}


def _over(shared: ModeKeys, host: ModeKeys) -> ModeKeys:
    """What the file said of its own antenna must not make the host's count for less."""
    keys = inherited(shared, host, as_mode=False)
    if not host.gain:
        return keys
    values = dict(keys.values)
    if keys.mimo is Mimo.DIRECTIONAL and not host.has("mimo"):
        values["mimo"] = Mimo.CORRELATED
    if len(host.gain) == 1 and keys.mimo is not Mimo.DIRECTIONAL:
        values["gain"] = host.gain * len(shared.gain or host.gain)
    radiated = [key for key in RADIATED if keys.has(key) and not host.has(key)]
    is_same = shared.gain == values["gain"] and shared.places.of("gain") != host.places.of("gain")
    if keys.has("evaluated") and not host.has("evaluated") and not is_same:
        raise Invalid(
            "the module's 'evaluated' was found with its own antenna; give the host's own "
            "'evaluated' here, or for the same antenna remove 'gain'",
            host.places.of("gain"),
        )
    if radiated and not keys.has("power") and not is_same:
        raise Invalid(
            f"the module's '{radiated[0]}' already holds its own antenna; to use another, "
            "give the module's conducted 'power' as well, and for the same one remove 'gain'",
            host.places.of("gain"),
        )
    return replace(keys, values=values)
