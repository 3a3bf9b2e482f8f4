"""Which of our keys a typed one stands for, and the unit that it may hold."""

import re
from collections.abc import Mapping
from dataclasses import replace

from rfreport.spec.keys.details import DeviceKeys, ReportKeys
from rfreport.spec.keys.top import SpecKeys
from rfreport.spec.keys.written import Written
from rfreport.spec.nodes import Block, Entry, Items, Node, Text
from rfreport.spec.quantities.numbers import NUMBER
from rfreport.spec.reading import Reading
from rfreport.spec.spellings import vocabulary
from rfreport.spec.words import matching, nearest, quoted, squash

_FIRST_KEYS = (
    *("format", "layout", "charts", "rules", "device", "report", "lab", "population", "radios"),
    *("simultaneous", "antenna_spacing", "options", "figures", "notes", "separation", "body"),
    "method",
)
"""A holder of anchors may have any name that is not like one of these, whatever keys are added."""
_UNITLESS = (
    *("name", "note", "antenna", "technology", "channels", "mimo", "body", "method", "modes"),
    *("device", "report", "lab", "module", "radios", "figures"),
)


def meaning(typed: str, block: type[Written]) -> tuple[str, str] | None:
    """The key that a typed one stands for in this block, and the unit that it holds, if any."""
    if typed in block.keys:
        return typed, ""
    return meaning_among(typed, vocabulary.KEYS.get(block.noun, {}), _names(block))


def meaning_among(
    typed: str, others: Mapping[str, str], own: Mapping[str, str]
) -> tuple[str, str] | None:
    word = re.sub(r"[()\[\]]", "", squash(typed[:80]))
    if key := own.get(word) or matching(word, others):
        return key, ""
    for cut in range(len(word) - 1, 0, -1):
        unit = matching(word[cut:], vocabulary.UNITS)
        key = unit and (own.get(word[:cut]) or matching(word[:cut], others))
        if unit and key and key not in _UNITLESS and "." not in key.removeprefix(".."):
            return key, unit
    return None


def _names(block: type[Written]) -> dict[str, str]:
    """At the top level, these take in the keys of the device and the report."""
    inner = {"report": ReportKeys, "device": DeviceKeys} if block is SpecKeys else {}
    moved = {squash(key): f"{name}.{key}" for name, each in inner.items() for key in each.keys}
    moved.pop("standards", None)  # these are likelier to be the rules
    return moved | {squash(name): name for name in block.keys}


def without_holders(root: Block, lenders: frozenset[str], block: type[Written]) -> Block:
    def only_lends(word: str, entry: Entry) -> bool:
        is_private = entry.key.startswith("_")
        if block is not SpecKeys:
            return is_private or not meaning(entry.key, block)
        if _names(block).get(word) in block.keys:
            is_first = _names(block)[word] in _FIRST_KEYS
            form = block.keys[_names(block)[word]].form
            return not is_first and (is_private or form.read(entry.value, Reading()) is None)
        is_slip = word in ("distance", "transmitters") or nearest(entry.key, _FIRST_KEYS)
        return is_private or not is_slip

    kept = {k: e for k, e in root.entries.items() if k not in lenders or not only_lends(k, e)}
    return replace(root, entries=kept)


def units_apart(node: Block, block: type[Written]) -> dict[str, tuple[str, str]]:
    """Each entry such as `power_unit: dBm`: the key that it is for, and the unit."""
    return {
        word: (meant[0], entry.value.text)
        for word, entry in node.entries.items()
        if word.endswith(("unit", "units")) and isinstance(entry.value, Text)
        if (meant := meaning(word.rpartition("unit")[0], block)) and meant[0] not in _UNITLESS
    }


def with_unit(node: Node, unit: str, reading: Reading) -> Node:
    if isinstance(node, Items):
        # [20,5] may be one number, and is left for its form to refuse.
        texts = [item for item in node.items if isinstance(item, Text)]
        if len(texts) == 2 and texts[1].after_bare_comma and len(texts[1].text) < 4:
            return node
        items = (
            replace(i, after_bare_comma=False) if isinstance(i, Text) else i for i in node.items
        )
        return replace(node, items=tuple(with_unit(item, unit, reading) for item in items))
    if not isinstance(node, Text) or not re.search(r"\d", node.text):
        return node
    first = re.search(rf"{NUMBER} ?(?P<after>@|at\b|±|\+|[^\W\d]+(?:/m)?|%)", node.text[:200])
    after = first["after"] if first else ""
    if not first or after.lower() in ("to", "and", "max", "min"):
        return replace(node, text=re.sub(r"^(.*\d)", lambda m: f"{m[1]} {unit}", node.text))
    if after in ("@", "at", "±", "+"):
        cut = first.start("after")
        return replace(node, text=f"{node.text[:cut].strip()} {unit} {node.text[cut:]}")
    if matching(squash(after), vocabulary.UNITS) != matching(squash(unit), vocabulary.UNITS):
        reading.error(
            node.at, f"{quoted(node.text)} is not in {unit}; take the unit out of the key"
        )
    return node
