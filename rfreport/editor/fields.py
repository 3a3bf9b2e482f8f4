"""The form's fields, from the spec's schema. A key that is not named here still gets its field."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import PurePath

from rfreport.editor.folder import FILE_KINDS
from rfreport.rules.registry import RULE_SETS
from rfreport.spec.inheritance import ALTERNATIVES
from rfreport.spec.keys.forms import Schema
from rfreport.spec.keys.radio import UseKeys
from rfreport.spec.keys.top import SpecKeys
from rfreport.spec.nodes import Block, Items

_OF_THE_REPORT = ("layout", "detail", "report", "lab")
_FIRST = {
    "": ("rules", "device", "separation", "body", "radios", "simultaneous", *_OF_THE_REPORT),
    "device": ("name", "model"),
    "report": ("number", "tested_by", "test_date"),
    "radios": ("name", "frequency", "power", "tune_up", "gain", "duty_cycle", "modes"),
    "modes": ("name", "frequency", "power"),
    "lab": ("name", "address", "logo"),
}
"""By block, the keys that are always shown. A block that is not here shows those it requires."""
_FEW_KEYS = 5
"""A block with no more is shown whole."""
TOPICS = {
    "Measured SAR": (
        *("evaluated", "position", "sar_peak", "tested_power", "rated_power", "drift"),
        *("tested_duty", "rated_duty"),
    ),
    "Charger or dish": ("fields", "charger", "coil", "dish"),
    "Its own use and markets": (*UseKeys.keys, "population", "rules"),
    "For the record": (
        *("measured_power", "power_source", "gain_source", "duty_basis", "antenna", "note"),
        "module",
    ),
}
"""Headings among the many keys of a radio or a mode."""
_LABELS = {
    "rules": "Markets",
    "report": "Details",
    "fields": "Field readings",
    "tune_up": "Tune-up",
    "from": "Module file",
    "e": "E field",
    "h": "H field",
    "ic": "IC number",
    "hand_held": "Hand-held",
    "format": "Spec format",
}
_CAPITALS = re.compile(r"\b(fcc|id|eirp|erp|mimo|sar|ised|eu|uk|hvin|pmn|fvin|hmn|rf)\b")


@dataclass
class Field:
    """All the shapes that a key's value may take."""

    name: str = ""
    label: str = ""
    help: str = ""
    examples: tuple[str, ...] = ()
    common: bool = False
    topic: str = ""
    free: bool = False
    """It takes typed text."""
    choices: dict[str, str] = field(default_factory=dict)
    """With their labels. Beside `free`, they are suggestions."""
    suffixes: tuple[str, ...] = ()
    """Of the files that it names."""
    prose: bool = False
    item: "Field | None" = None
    keys: "dict[str, Field]" = field(default_factory=dict)
    any_key: "Field | None" = None
    """For a block whose keys are the user's own."""

    @property
    def has_cards(self) -> bool:
        """It takes a list of blocks."""
        return bool(self.item and self.item.keys)

    def takes(self, node: Block | Items) -> bool:
        return bool(self.keys or self.any_key) if isinstance(node, Block) else bool(self.item)


@cache
def spec_fields() -> Field:
    return _field("", SpecKeys.describe())


def _field(name: str, schema: Schema) -> Field:
    made = Field(name, label(name), schema.get("description", ""))
    for shape in _shapes(schema):
        if "enum" in shape:
            words = (choice for choice in shape["enum"] if isinstance(choice, str))
            made.choices |= {w: RULE_SETS[w].title if w in RULE_SETS else w for w in words}
        elif "items" in shape:
            made.item = made.item or _field(name, shape["items"])
        elif "properties" in shape:
            # A list of one may be typed without its dash, which is no shape of its own.
            if not made.item or shape["properties"].keys() != made.item.keys.keys():
                made.keys = made.keys or _keys(name, shape)
        elif isinstance(shape.get("additionalProperties"), dict):
            made.any_key = _field("", shape["additionalProperties"])
        else:
            made.free = True
    made.examples = tuple(filter(None, map(_as_typed, schema.get("examples", ()))))
    made.prose = name == "address" or any(text.endswith(".") for text in made.examples)
    # A table may be typed as only its file.
    file = made.keys.get("file", made) if made.free else made
    named = {PurePath(text).suffix for text in file.examples}
    made.suffixes = tuple(
        s for kind in FILE_KINDS if named & {*kind.suffixes} for s in kind.suffixes
    )
    return made


def _as_typed(example: object) -> str:
    """Empty for one that takes more than one field."""
    if not isinstance(example, list):
        return "" if isinstance(example, dict) else str(example)
    items = [_as_typed(item) for item in example]
    return items[0] if len(items) == 1 else f"[{', '.join(items)}]" if all(items) else ""


def _keys(block: str, shape: Schema) -> dict[str, Field]:
    known = shape["properties"]
    first = [key for key in _FIRST.get(block, ()) if key in known]
    first = [*first, *shape.get("required", ())] or list(known)
    # A key that may stand in for a common one comes in its place.
    order = [key for common in first for key in (common, *_stand_ins(common)) if key in known]
    fields = {key: _field(key, known[key]) for key in dict.fromkeys((*order, *known))}
    for key in first if block in _FIRST or len(known) > _FEW_KEYS else known:
        fields[key].common = True
    for topic, keys in TOPICS.items() if block in ("radios", "modes") else ():
        for key in fields.keys() & keys:
            fields[key].topic = topic
    return fields


def _stand_ins(key: str) -> tuple[str, ...]:
    return next((keys for keys in ALTERNATIVES if key in keys), ())


def _shapes(schema: Schema) -> Iterator[Schema]:
    if "anyOf" in schema:
        for each in schema["anyOf"]:
            yield from _shapes(each)
    else:
        yield schema


def label(key: str) -> str:
    if key in RULE_SETS:
        return RULE_SETS[key].title
    words = _LABELS.get(key) or _CAPITALS.sub(lambda word: word[0].upper(), key.replace("_", " "))
    return words[:1].upper() + words[1:]
