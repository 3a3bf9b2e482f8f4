"""A spec as typed to the one form that the rest reads. Each piece keeps the place it was typed at.

What is not understood is passed on unchanged, for the keys' own forms to refuse.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from rfreport.spec.inheritance import POWERS
from rfreport.spec.keys.details import DeviceKeys, FigureKeys, LabKeys, ReportKeys
from rfreport.spec.keys.radio import ModeKeys, ModuleKeys, RadioKeys
from rfreport.spec.keys.top import SpecKeys
from rfreport.spec.keys.written import Written
from rfreport.spec.nodes import Block, Entry, Items, Node, Text, is_empty, listed
from rfreport.spec.reading import Reading
from rfreport.spec.spellings import vocabulary
from rfreport.spec.spellings.entries import holds_blocks, renamed
from rfreport.spec.spellings.groups import as_groups
from rfreport.spec.spellings.keys import (
    meaning,
    without_holders,
)
from rfreport.spec.tables.keys import is_table
from rfreport.spec.words import matching, quoted, squash

_BLOCKS: dict[str, tuple[type[Written], str]] = {
    # Each with the key that it stands for when it is typed as one text.
    "device": (DeviceKeys, "name"),
    "report": (ReportKeys, "number"),
    "lab": (LabKeys, "name"),
    "module": (ModuleKeys, "name"),
}
_LISTS: dict[str, type[Written]] = {"radios": RadioKeys, "modes": ModeKeys, "figures": FigureKeys}
_JOINED = {"technology": " ", "antenna": ", ", "note": " ", "band": ", "}
_WITH_RATED_POWER = {"power", "evaluated", "testedpower", "modes", "from"}
_FILE = re.compile(r"[\\/]|\.(?:ya?ml|csv|tsv|txt|xls.?|ods|doc.?)\b", re.IGNORECASE)


def respelled(root: Node, reading: Reading, lenders: frozenset[str] = frozenset()) -> Node:
    """`lenders` are the top-level keys that hold an anchor."""
    if not isinstance(root, Block):
        return root
    spec = _block(without_holders(root, lenders, SpecKeys), SpecKeys, reading)
    entries = dict(spec.entries)
    if "radios" not in entries and (radios := _loose_radios(entries)):
        entries["radios"] = Entry(radios.at, "radios", _list(radios, RadioKeys, reading))
    if "simultaneous" in entries and "radios" in entries:
        groups = as_groups(entries["simultaneous"].value, entries["radios"].value)
        entries["simultaneous"] = replace(entries["simultaneous"], value=groups)
    return replace(spec, entries=entries)


def _loose_radios(entries: dict[str, Entry]) -> Block | None:
    """Takes from the top level one radio's keys, or else blocks that each hold a radio's."""

    def has_power(node: Node) -> bool:
        typed = node.entries.values() if isinstance(node, Block) else ()
        return any((meaning(e.key, ModeKeys) or "-")[0] in (*POWERS, "modes") for e in typed)

    stray = {word: entry for word, entry in entries.items() if entry.key not in SpecKeys.keys}
    words = [word for word, entry in stray.items() if meaning(entry.key, RadioKeys)]
    words = words or [word for word, entry in stray.items() if has_power(entry.value)]
    return Block(stray[words[0]].at, {word: entries.pop(word) for word in words}) if words else None


def respelled_radio(root: Block, reading: Reading, lenders: frozenset[str]) -> Block:
    """A file that holds one radio's keys, bare or as cut from a spec."""
    radio = without_holders(root, lenders, RadioKeys)
    if list(radio.entries) in (["radio"], ["radios"]):
        first, *others = listed(next(iter(radio.entries.values())).value) or (radio,)
        radio = first if isinstance(first, Block) and not others else radio
    return _block(radio, RadioKeys, reading)


def _block(node: Block, block: type[Written], reading: Reading) -> Block:
    return replace(node, entries=_gathered(renamed(node, block, reading), block, reading))


def _gathered(entries: Iterable[Entry], block: type[Written], reading: Reading) -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    inner: dict[str, list[Entry]] = {}
    for entry in entries:
        outer, dot, key = entry.key.partition(".")
        if dot and outer in _BLOCKS and outer in block.keys:
            inner.setdefault(outer, []).append(replace(entry, key=key))
        else:
            _put(found, entry, reading)
    _join_range(found, reading)
    if "power" in found and "tuneup" in found and _is_tune_up_power(power := found["power"]):
        reading.doubt(
            power.at,
            f"{quoted(power.at.key)} may already hold the tolerance beside it, which is added. "
            "Name it 'power', and keep the tolerance only if it is not in that figure",
        )
    for outer, moved in inner.items():
        found.setdefault(outer, Entry(moved[0].at, outer, Block(moved[0].at, {})))
    for word, entry in found.items():
        if entry.key in block.keys and not entry.is_refused:
            value = _value(entry, inner.get(entry.key, []), reading)
            found[word] = entry if value is entry.value else replace(entry, value=value)
    return found


def _put(found: dict[str, Entry], entry: Entry, reading: Reading) -> None:
    first = found.setdefault(squash(entry.key), entry)
    old, new = first.value, entry.value
    if first is entry or is_empty(new):
        return
    if is_empty(old) or entry.is_refused:
        found[squash(entry.key)] = entry
    elif isinstance(old, Text) and isinstance(new, Text) and squash(old.text) == squash(new.text):
        return
    elif isinstance(old, Text) and isinstance(new, Text) and entry.key in _JOINED:
        text = f"{old.text}{_JOINED[entry.key]}{new.text}"
        found[squash(entry.key)] = replace(first, value=replace(old, text=text))
    elif (
        entry.key == "power" and "measuredpower" not in found and (pair := _measured(first, entry))
    ):
        found["measuredpower"], found["power"] = replace(pair[0], key="measured_power"), pair[1]
    else:
        reading.error(
            entry.at,
            f"gives '{entry.key}', as does '{first.at.key}' on line {first.at.line}; "
            "keep the one that gives the higher exposure",
        )


def _is_tune_up_power(entry: Entry) -> bool:
    return "tuneup" in squash(entry.at.key.rpartition(".")[2])


def _measured(*powers: Entry) -> tuple[Entry, Entry] | None:
    """Beside a tune-up power, a conducted one is what was measured."""
    low, high = sorted(powers, key=_is_tune_up_power)
    is_measured = not _is_tune_up_power(low) and re.search("conducted|output", low.at.key.lower())
    return (low, high) if is_measured and _is_tune_up_power(high) else None


def _join_range(found: dict[str, Entry], reading: Reading) -> None:
    low, high, mid = (found.pop(f"frequency{end}", None) for end in ("low", "high", "mid"))
    if low and high and isinstance(low.value, Text) and isinstance(high.value, Text):
        text = replace(low.value, text=f"{low.value.text} to {high.value.text}")
        _put(found, Entry(low.at, "frequency", text), reading)
    elif end := low or high or mid:
        if end is not mid:
            reading.error(end.at, "needs both ends; write them as in 'frequency: 902-928 MHz'")
        _put(found, replace(end, key="frequency"), reading)


def _value(entry: Entry, moved: list[Entry], reading: Reading) -> Node:
    key, value = entry.key, entry.value
    if key in _LISTS and not (key == "modes" and is_table(value)):
        return _list(value, _LISTS[key], reading)
    if key in _BLOCKS:
        block, main = _BLOCKS[key]
        if isinstance(value, Text) and not (key == "lab" and _FILE.search(value.text)):
            named = {main: Entry(entry.at, main, value)} if value.text else {}
            value = Block(entry.at, named) if named or moved else value
        if isinstance(value, Block):
            entries = _gathered([*renamed(value, block, reading), *moved], block, reading)
            if key == "device" and "name" not in entries and "model" in entries:
                entries["name"] = replace(entries["model"], key="name")
            return replace(value, entries=entries)
    if key in vocabulary.VALUES and isinstance(value, Text):
        word = matching(re.sub(r"[(),]", "", squash(value.text[:80])), vocabulary.VALUES[key])
        return value if word is None else replace(value, text=word)
    return value


def _list(node: Node, block: type[Written], reading: Reading) -> Node:
    """Radios or modes as a list of named blocks, however they were typed."""
    if is_empty(node):
        return node
    items: list[Node] = []
    for item in listed(node):
        if isinstance(item, Block) and _is_map(item, block):
            items += (_item(entry.value, block, reading, entry) for entry in item.entries.values())
        else:
            items.append(_item(item, block, reading))
    return Items(node.at, tuple(items))


def _is_map(node: Block, block: type[Written]) -> bool:
    is_named = any(meaning(entry.key, block) is None for entry in node.entries.values())
    return "name" in block.keys and holds_blocks(node) and is_named


def _item(node: Node, block: type[Written], reading: Reading, under: Entry | None = None) -> Node:
    if isinstance(node, Text) and block is FigureKeys:
        return Block(node.at, {"file": Entry(node.at, "file", node)})
    # A mode may be only a name, but not one that hides a file or a figure.
    if isinstance(node, Text) and block is ModeKeys and not _NOT_A_NAME.search(node.text):
        return Block(node.at, {"name": Entry(node.at, "name", node)})
    if not isinstance(node, Block):
        return node
    item = _block(node, block, reading)
    entries = dict(item.entries)
    # With nothing to scale, a radio's rated power is its power.
    if block is RadioKeys and "ratedpower" in entries and _WITH_RATED_POWER.isdisjoint(entries):
        entries["power"] = replace(entries.pop("ratedpower"), key="power")
    if "name" in block.keys and "name" not in entries:
        if under:
            entries["name"] = Entry(under.at, "name", Text(under.at, under.key))
        elif "from" not in entries and (name := _default_name(entries, block)):
            entries["name"] = Entry(item.at, "name", Text(item.at, name))
    return replace(item, at=under.at if under else item.at, entries=entries)


_NOT_A_NAME = re.compile(r":|\.(?:csv|tsv|txt|xls|ods|doc)|db|\d ?(?:[mk]?w|[kmg]hz)\b", re.I)


def _default_name(entries: Mapping[str, Entry], block: type[Written]) -> str:
    """What it transmits."""
    texts = {
        key: ", ".join(each.text for each in listed(entry.value) if isinstance(each, Text))
        for key, entry in entries.items()
    }
    if block is RadioKeys and re.search("[,/]", texts.get("band", "")):
        return texts.get("technology") or texts["band"]
    keys = ("technology", "band") if block is RadioKeys else ("technology", "band", "channels")
    named = " ".join(texts[key] for key in keys if texts.get(key))
    return named or texts.get("frequency", "")
