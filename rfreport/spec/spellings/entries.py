"""A block's entries under our names, with the parts of a value typed as a block lifted out."""

import re
from collections.abc import Iterator
from dataclasses import replace

from rfreport.spec.keys.details import DeviceKeys
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.keys.written import Written
from rfreport.spec.nodes import Block, Entry, Items, Node, Text, listed
from rfreport.spec.reading import Reading
from rfreport.spec.spectrum.cellular import find_bands
from rfreport.spec.spectrum.technologies import find_technology
from rfreport.spec.spellings import vocabulary
from rfreport.spec.spellings.keys import (
    meaning,
    meaning_among,
    units_apart,
    with_unit,
)
from rfreport.spec.words import quoted, squash

_LONGEST_NAME = 80
_AT = re.compile(r"(.{1,80}?)[ ,(]*(?:@|\bat\b) ?(\d[^()]{0,20})\)?", re.IGNORECASE)

_COUNT = re.compile(r"(?:[2-9]|1[0-6])(?![\d.,]| ?db)|two|three|four|dual", re.IGNORECASE)


def renamed(node: Block, block: type[Written], reading: Reading) -> Iterator[Entry]:
    """The entries under our names, with their parts lifted out. Several may share a name."""
    units = units_apart(node, block)
    for word, entry in node.entries.items():
        if word in units:
            continue
        if meant := meaning(entry.key, block):
            key, unit = meant
            apart = (text for of, text in units.values() if of == key.partition(" ")[0])
            yield from _lifted(entry, key, unit or next(apart, ""), block, reading)
        elif issubclass(block, ModeKeys) and re.fullmatch(
            vocabulary.DESCRIPTIVE, squash(entry.key)
        ):
            said = ", ".join(each.text for each in listed(entry.value) if isinstance(each, Text))
            text = f"{entry.key.replace('_', ' ').capitalize()}: {said}."
            yield Entry(entry.at, "note", Text(entry.at, text)) if said else entry
        else:
            yield entry


def _lifted(
    entry: Entry, key: str, unit: str, block: type[Written], reading: Reading
) -> Iterator[Entry]:
    value = entry.value
    if key in ("band", "channels") and "modes" in block.keys and holds_blocks(value):
        key = "modes"
        value = _keyed_by(value, meaning(entry.key, ModeKeys))
    if key == "antenna" and isinstance(value, Items) and len(value.items) == 1:
        value = value.items[0]
    is_count = (
        squash(entry.key) == "antennas" and isinstance(value, Text) and _COUNT.match(value.text)
    )
    if key == "antenna" and (is_count or isinstance(value, Items) or holds_blocks(value)):
        reading.error(
            entry.at,
            "takes one antenna; for several that transmit together write 'gain: [2 dBi, 3 dBi]', "
            "and for a choice of antennas give the highest gain, or a mode for each",
        )
        yield replace(entry, key=key, is_refused=True)
    elif key == "frequency" and isinstance(value, Text) and _names_a_band(value.text):
        yield replace(entry, key="band")
    elif key in vocabulary.PARTS and isinstance(value, Block):
        yield from _parts(entry, key, unit, value, block, reading)
    elif key == "device" and isinstance(value, Block):
        inner = list(renamed(value, DeviceKeys, reading))
        yield from (replace(e, key=e.key[2:]) for e in inner if e.key.startswith(".."))
        yield replace(entry, key=key, value=replace(value, entries={}))
        yield from (replace(e, key=f"{key}.{e.key}") for e in inner if not e.key.startswith(".."))
    else:
        value = with_unit(value, unit, reading) if unit else value
        if (
            key == "field_strength"
            and isinstance(value, Text)
            and (parts := _AT.fullmatch(value.text))
        ):
            yield Entry(entry.at, "measured_at", replace(value, text=parts[2]))
            value = replace(value, text=parts[1])
        is_singular = key == "channels" and not squash(entry.key).endswith("s")
        if is_singular and isinstance(value, Text) and value.text.isdecimal():
            value = replace(value, text=f"CH {value.text}")
        yield entry if key == entry.key and value is entry.value else Entry(entry.at, key, value)


def _names_a_band(text: str) -> bool:
    if not text[:1].isalpha() or len(text) > _LONGEST_NAME:
        return False
    technology = find_technology(text)
    return bool(find_bands(text) or (technology and technology.families))


def _parts(
    entry: Entry, key: str, unit: str, parts: Block, block: type[Written], reading: Reading
) -> Iterator[Entry]:
    """`antenna: {type: PCB, gain: 3 dBi}` and `frequency: {low: 902, high: 928, unit: MHz}`."""
    typed = parts.entries.get("unit") or parts.entries.get("units")
    unit = typed.value.text if typed and isinstance(typed.value, Text) else unit
    for part in (each for each in parts.entries.values() if each is not typed):
        own = meaning_among(part.key, vocabulary.PARTS[key], {})
        if meant := own or meaning(part.key, block):
            name, own_unit = meant
            inherits = name.partition(" ")[0] == key
            yield from _lifted(part, name, own_unit or (unit if inherits else ""), block, reading)
        elif (
            key == "antenna"
            and isinstance(part.value, Text)
            and not re.search(r"\d", part.value.text)
        ):
            yield replace(part, key=key)
        elif not (
            "max" in parts.entries and re.fullmatch(vocabulary.BELOW_THE_MAXIMUM, squash(part.key))
        ):
            reading.error(part.at, f"is not a part of {quoted(entry.key)}; {_one_value(key)}")
            yield replace(entry, key=key, is_refused=True)
            return


def _one_value(key: str) -> str:
    key = "gain" if key == "antenna" else key
    chains = f"list those that transmit together, as in '{key}: [..., ...]'; "
    return (
        f"{chains if key in ('power', 'gain') else ''}"
        f"where it differs by mode or band, list 'modes', each with its own '{key}'"
    )


def holds_blocks(node: Node) -> bool:
    parts = [e.value for e in node.entries.values()] if isinstance(node, Block) else listed(node)
    return bool(parts) and all(isinstance(part, Block) for part in parts)


def _keyed_by(node: Node, meant: tuple[str, str] | None) -> Node:
    """In `bands: {B2: {power: 23 dBm}}` each name is also the band, unless it gives its own."""
    if not isinstance(node, Block) or meant is None:
        return node
    entries = {}
    for word, entry in node.entries.items():
        assert isinstance(entry.value, Block)
        own = {meant[0]: Entry(entry.at, meant[0], Text(entry.at, entry.key))}
        entries[word] = replace(
            entry, value=replace(entry.value, entries=own | {**entry.value.entries})
        )
    return replace(node, entries=entries)
