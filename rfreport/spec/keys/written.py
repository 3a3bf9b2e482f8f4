"""A block of keys as written: it matches keys however they are spelled, and keeps their places."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Self, TypeVar

from rfreport.problems import Location
from rfreport.spec.device import Places
from rfreport.spec.keys.forms import Form, Schema, warn_of_lost_tail
from rfreport.spec.nodes import Block, Entry, Invalid, Node, is_empty
from rfreport.spec.reading import Reading
from rfreport.spec.spellings.vocabulary import ADVICE, KEYS, NEIGHBOURS
from rfreport.spec.words import matching, nearest, quoted, series, squash

T = TypeVar("T")

# An example that is copied would lower the exposure.
_NOT_BY_EXAMPLE = {
    "separation": "give the smallest distance between antenna and body, such as 5 mm or 20 cm"
}


class Key(Generic[T]):
    """A key's form, and the help that editors show. On a block, it gives the key's value."""

    def __init__(self, form: Form[T], description: str, *examples: object) -> None:
        self.form, self.description, self.examples = form, description, examples

    def __set_name__(self, _: type, name: str) -> None:
        self.name = name

    def __get__(self, block: "Written", _: type) -> T | None:
        return block.values.get(self.name)

    def describe(self) -> Schema:
        help_text = {"description": self.description, "examples": list(self.examples)}
        return self.form.schema() | help_text


@dataclass(frozen=True)
class Written:
    """A key gives None if it is absent or its value is invalid; `has` tells the two apart."""

    noun: ClassVar[str] = ""
    required: ClassVar[tuple[str, ...]] = ()
    keys: ClassVar[dict[str, Key[Any]]] = {}
    values: Mapping[str, Any]
    """Only the valid ones."""
    places: Places

    def __init_subclass__(cls) -> None:
        cls.keys = {name: key for name, key in vars(cls).items() if isinstance(key, Key)} | cls.keys

    def has(self, key: str) -> bool:
        return key in self.places.keys

    @classmethod
    def read(cls, node: Node, reading: Reading) -> Self:
        if not isinstance(node, Block):
            raise Invalid(
                f"{cls.noun} is written as 'key: value' lines, with a space after each colon; "
                f"its keys are {series(cls.keys, 'and')}"
            )
        names = {squash(name): name for name in cls.keys}
        values: dict[str, object] = {}
        places: dict[str, Location] = {}
        warned = len(reading.warnings)
        for squashed, entry in node.entries.items():
            name = names.get(squashed)
            if name and entry.is_refused:
                places[name] = entry.at
            elif name and is_empty(entry.value):
                warn_of_lost_tail(entry.value, reading)
            elif name:
                places[name] = entry.at
                if (value := cls.keys[name].form.read(entry.value, reading)) is not None:
                    values[name] = value
            else:
                reading.error(entry.at, cls._unknown(entry))
                # A misspelt key is one error, not a second one for the key that it leaves out.
                meant = cls._guess(entry.key.partition(":")[0]) or ""
                places.setdefault("power" if "power" in squashed else meant, entry.at)
        for name in cls.required:
            # A radio may take its name, like any key, from a shared file.
            if name not in places and "from" not in places:
                cls._report_missing(name, node, reading)
        if len(reading.warnings) > warned and "name" in values:
            reading.name_doubts(warned, str(values["name"]))
        return cls(values, Places(node.at, places))

    @classmethod
    def _guess(cls, typed: str) -> str | None:
        """By its last word first: `antenna_gian` is a gain, and `antenna` would only be printed."""
        *first, last = re.split(r"[ _-]+", typed[:80].strip())
        whole = nearest(typed, cls.keys)
        is_cut = first and whole and squash(whole) == squash("".join(first))
        return nearest(last, cls.keys) if is_cut else whole

    @classmethod
    def _unknown(cls, entry: Entry) -> str:
        if re.match(r"[\w -]+:\S", entry.key):
            return f"needs a space after the colon: {quoted(entry.key.replace(':', ': ', 1))}"
        word = squash(entry.key[:80])
        if advice := matching(word, ADVICE):
            return advice
        for other in (
            each for each in _blocks(Written) if each.noun in NEIGHBOURS.get(cls.noun, ())
        ):
            if word in map(squash, other.keys) or matching(word, KEYS.get(other.noun, {})):
                return f"is a key of {other.noun}; check its indentation, or move it there"
        if guess := cls._guess(entry.key):
            return f"is not a key of {cls.noun}; did you mean '{guess}'?"
        if not entry.has_colon:
            return "is cut off by the comma before it; in { }, put text with a comma in quotes"
        texts = [name for name in ("note", "notes", "description") if name in cls.keys]
        remedy = (
            f"if it has no bearing on exposure, put it in '{texts[0]}'. "
            if texts
            else "remove it. "
        )
        return f"is not a key of {cls.noun}; {remedy}The keys here are {', '.join(cls.keys)}"

    @classmethod
    def _report_missing(cls, name: str, block: Block, reading: Reading) -> None:
        empty = block.entries.get(squash(name))
        path = f"{block.at.key}.{name}" if block.at.key else name
        example = str(cls.keys[name].examples[0]).replace("'", "")
        remedy = _NOT_BY_EXAMPLE.get(name, f"write for example '{name}: {example}'")
        reading.error(
            empty.at if empty else Location(block.at.file, block.at.line, path),
            f"is {'empty' if empty else 'missing'}, and {cls.noun} needs it; {remedy}",
        )

    @classmethod
    def form(cls) -> Form[Self]:
        return Form(cls.read, cls.describe)

    @classmethod
    def form_of(cls, build: Callable[..., T]) -> Form[T]:
        """For a block whose keys are the fields of a plain type."""

        def parse(node: Node, reading: Reading) -> T | None:
            faults = reading.faults
            block = cls.read(node, reading)
            return build(**block.values) if reading.faults == faults else None

        return Form(parse, cls.describe)

    @classmethod
    def describe(cls) -> Schema:
        required: Schema = {"required": list(cls.required)}
        if "from" in cls.keys:
            required = {"if": {"required": ["from"]}, "else": required}
        return {
            "type": ["object", "null"],
            "properties": {name: key.describe() for name, key in cls.keys.items()},
            **required,
            "additionalProperties": False,
        }


def _blocks(base: type[Written]) -> list[type[Written]]:
    return [each for child in base.__subclasses__() for each in (child, *_blocks(child))]
