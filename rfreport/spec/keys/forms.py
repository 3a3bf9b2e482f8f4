"""The forms that a key's value can take. Each knows how to be read and how to describe itself.

A form records its errors and gives None instead of raising, so a block with one bad value can
still be cross-checked, and all of a spec's errors come out in one pass.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar, cast

from rfreport.spec import limits
from rfreport.spec.nodes import Block, Doubtful, Invalid, Items, Node, Text, is_empty, listed
from rfreport.spec.reading import Reading
from rfreport.spec.words import CONTROL, quoted, squash, suggestion

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
Schema = dict[str, Any]

# Editors take 1.10 for a number and 2026-03-02 for a date, and either is good text here.
SCALAR: Schema = {"not": {"type": ["array", "object"]}}


@dataclass(frozen=True)
class Form(Generic[T_co]):
    parse: Callable[[Node, Reading], T_co | None]
    schema: Callable[[], Schema]

    def read(self, node: Node, reading: Reading) -> T_co | None:
        try:
            return self.parse(node, reading)
        except Doubtful as doubt:
            reading.doubt(node.at, doubt.message)
            return cast(T_co, doubt.taken)
        except Invalid as invalid:
            reading.error(invalid.at or node.at, invalid.message)
            return None


def scalar(node: Node) -> Text:
    if isinstance(node, Items):
        raise Invalid("takes one value, not a list; put text that begins with [ in 'single quotes'")
    if isinstance(node, Block):
        first = next(iter(node.entries.values()), None)
        raise Invalid(
            f"takes one value, not keys such as {quoted(first.key if first else '')}; write the "
            "value after the colon, in 'single quotes' if it is text that holds ': ' or {"
        )
    if CONTROL.search(node.text):
        raise Invalid(
            f"{quoted(node.text)} holds a control character; delete it, "
            "and put text that holds a \\ in 'single quotes'"
        )
    return node


def _prose(node: Node, reading: Reading) -> str:
    typed = scalar(node)
    warn_of_lost_tail(typed, reading)
    return typed.text


def warn_of_lost_tail(node: Node, reading: Reading) -> None:
    if isinstance(node, Text) and node.lost_tail:
        whole = quoted(f"{node.text} {node.lost_tail}")
        reading.warn(
            node.at,
            "text-cut-at-hash",
            f"{whole} is read as {quoted(node.text)}, because # begins a comment; "
            "put the whole text in quotes, or put a space and a word after the #",
        )


PROSE = Form(_prose, lambda: SCALAR)
LINE = Form(lambda node, reading: " ".join(_prose(node, reading).split()), lambda: SCALAR)


def typed(parse: Callable[[str], T]) -> Form[T]:
    return Form(lambda node, _: parse(scalar(node).text), lambda: SCALAR)


def _switch(text: str) -> bool:
    if squash(text) not in ("yes", "true", "on", "no", "false", "off"):
        raise Invalid(f"{quoted(text)} is neither yes nor no; write one of them")
    return squash(text) in ("yes", "true", "on")


SWITCH = Form(typed(_switch).parse, lambda: {"enum": ["yes", "no", True, False, None]})


def choose(text: str, choices: Iterable[str], noun: str) -> str:
    by_squashed = {squash(choice): choice for choice in choices}
    if squash(text) not in by_squashed:
        raise Invalid(f"{quoted(text)} is not {noun}; {suggestion(text, by_squashed.values())}")
    return by_squashed[squash(text)]


def keyword(choices: Iterable[T], noun: str = "one of the choices") -> Form[T]:
    by_name = {str(choice): choice for choice in choices}
    return Form(
        lambda node, _: by_name[choose(scalar(node).text, by_name, noun)],
        lambda: {"enum": [*by_name, None]},
    )


def either(*schemas: Schema) -> Schema:
    return {"anyOf": list(schemas)}


def _one_or_list(form: Form[T]) -> Callable[[], Schema]:
    return lambda: either({"type": "array", "items": form.schema()}, form.schema())


def each(form: Form[T], limit: int) -> Form[tuple[T, ...]]:
    """A list of independent things: the good ones are kept for the cross-checks."""

    def parse(node: Node, reading: Reading) -> tuple[T, ...] | None:
        items = _within(listed(node), limit)
        good = tuple(read for item in items if (read := form.read(item, reading)) is not None)
        return None if items and not good else good

    return Form(parse, _one_or_list(form))


_PARAGRAPHS = each(PROSE, limits.VALUES)
PARAGRAPHS = Form(
    lambda node, reading: _PARAGRAPHS.read(Items(node.at, rejoined(listed(node))), reading),
    _PARAGRAPHS.schema,
)


def lines(separator: str) -> Form[str]:
    """Text, which may also be typed as a list of its parts."""

    def parse(node: Node, reading: Reading) -> str | None:
        return separator.join(_prose(part, reading) for part in rejoined(listed(node))) or None

    return Form(parse, _one_or_list(PROSE))


def names(suggestions: Callable[[], list[str]]) -> Form[str]:
    """A name or a list of them, as one text: what they mean depends on the keys beside them."""

    def parse(node: Node, reading: Reading) -> str:
        items = _within(listed(node), limits.LIST_ITEMS)
        if not items:
            raise Invalid("the list is empty; fill it in or remove it")
        return ", ".join(" ".join(scalar(item).text.split()) for item in items)

    def schema() -> Schema:
        return either({"enum": suggestions()}, SCALAR, {"type": "array", "items": SCALAR})

    return Form(parse, schema)


def several(form: Form[T]) -> Form[tuple[T, ...]]:
    """One value, or a list that has a meaning only as a whole."""

    def parse(node: Node, reading: Reading) -> tuple[T, ...] | None:
        items = _within(node.items if isinstance(node, Items) else (node,), limits.LIST_ITEMS)
        if not items or any(map(is_empty, items)):
            raise Invalid("the list has a gap or is empty; fill it in or remove it")
        values = [form.read(item, reading) for item in _decimals_rejoined(items)]
        good = tuple(value for value in values if value is not None)
        return good if len(good) == len(values) else None

    return Form(parse, _one_or_list(form))


def _within(items: tuple[Node, ...], limit: int) -> tuple[Node, ...]:
    if len(items) > limit:
        raise Invalid(f"the list is over the limit of {limit:,} items; keep the worst")
    return items


def rejoined(items: tuple[Node, ...]) -> tuple[Node, ...]:
    """Undo YAML's cut at the comma of `20,5`."""
    whole: list[list[Node]] = []
    for item in items:
        cut = isinstance(item, Text) and item.after_bare_comma
        if cut and whole and isinstance(whole[-1][0], Text):
            whole[-1].append(item)
        else:
            whole.append([item])
    return tuple(_joined(pieces) for pieces in whole)


def _joined(pieces: list[Node]) -> Node:
    if len(pieces) == 1:
        return pieces[0]
    texts = [piece for piece in pieces if isinstance(piece, Text)]
    return replace(texts[0], text=",".join(piece.text for piece in texts))


def _decimals_rejoined(items: tuple[Node, ...]) -> tuple[Node, ...]:
    """`[20,5 dBm, 21 dBm]` shows how its items are parted; `[20,21 dBm]` does not."""
    whole = rejoined(items)
    if len(whole) == 1 < len(items):
        raise Invalid(
            f"{quoted(scalar(whole[0]).text)} in [ ] could be a decimal comma or a list; "
            "use a decimal point, or put a space after the comma and give each item its unit"
        )
    return whole


def by_name(
    form: Form[T], names: Mapping[str, str], named: Callable[[str], str]
) -> Form[dict[str, T]]:
    """A block whose keys are among `names`, each with its description."""

    def parse(node: Node, reading: Reading) -> dict[str, T] | None:
        assert isinstance(node, Block)
        entries = [entry for entry in node.entries.values() if not is_empty(entry.value)]
        found = {}
        for entry in entries:
            with reading.checking(entry.at):
                name = named(entry.key)
                if name in found:
                    raise Invalid(f"gives '{name}' a second time; keep the higher value")
                if (value := form.read(entry.value, reading)) is not None:
                    found[name] = value
        return found if len(found) == len(entries) else None

    def schema() -> Schema:
        keys = {name: {**form.schema(), "description": text} for name, text in names.items()}
        return {"type": "object", "properties": keys, "additionalProperties": False}

    return Form(parse, schema)
