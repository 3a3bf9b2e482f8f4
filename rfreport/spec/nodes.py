"""What the user typed, all of it still text, with the place of each piece."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from rfreport.problems import Location


@dataclass(frozen=True, slots=True)
class Text:
    at: Location
    text: str
    lost_tail: str = ""
    """What YAML took as a comment though it looks like more text, as in `Unit #2`."""
    after_bare_comma: bool = False
    """In [ ], only a comma parts its first digit from the last digit of the item before."""


@dataclass(frozen=True, slots=True)
class Items:
    at: Location
    items: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Entry:
    at: Location
    key: str
    value: "Node"
    has_colon: bool = True
    is_refused: bool = False
    """Its error is recorded, and the key is not to be reported as missing too."""


@dataclass(frozen=True, slots=True)
class Block:
    at: Location
    entries: Mapping[str, Entry]
    """By squashed key."""


Node = Text | Items | Block


class Invalid(Exception):
    """Says what is wrong and how to mend it. Without `at`, it is about the value being read."""

    def __init__(self, message: str, at: Location | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.at = at


class Doubtful(Invalid):
    """A value with two readings. Whoever can record a doubt goes on with `taken`, the higher."""

    def __init__(self, message: str, taken: Any) -> None:
        super().__init__(message)
        self.taken = taken


def is_empty(node: Node) -> bool:
    return isinstance(node, Text) and not node.text


def listed(node: Node) -> tuple[Node, ...]:
    """A list's items, less the empty ones. Anything else is a list of one."""
    items = node.items if isinstance(node, Items) else (node,)
    return tuple(item for item in items if not is_empty(item))


def children(node: Node, key: str) -> tuple[Node, ...]:
    """What is listed under a key, if this is a block and has that key."""
    return (
        listed(node.entries[key].value) if isinstance(node, Block) and key in node.entries else ()
    )
