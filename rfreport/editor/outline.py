"""Where each key and value stands in a spec's text, with aliases and merges left as typed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

import yaml

from rfreport.spec.words import squash
from rfreport.spec.yaml_text import prepared, unmasked

MERGE = "<<"
PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
NULLS = frozenset({"~", "null", "Null", "NULL"})
_GAP = r"(?:\s|#.*+)*+"
_PROPERTIES = re.compile(rf"(?:[&!][^\s,\[\]{{}}]*{_GAP})*")
_DASH = re.compile(_GAP + "-")
_COLON = re.compile(r"[ \t]*:")
_BARE_COMMA = re.compile(r"\d,\d")

# The C parser's events and marks have no common type with the Python parser's.
_Event = Any


@dataclass(eq=False)
class Piece:
    start: int
    """After its anchor and tag, if it has them."""
    end: int
    anchor: str | None = None
    slot: int = 0
    """Where its key, or its dash, or else its anchor, begins."""
    key: "Scalar | None" = None
    parent: "Collection | None" = None
    line: int = 0
    """From 1, as the spec's reader gives it."""

    @property
    def in_flow(self) -> bool:
        return self.parent is not None and self.parent.flow


@dataclass(eq=False)
class Scalar(Piece):
    text: str = ""
    style: str = ""
    """A quotation mark, | or >; empty for plain text."""


@dataclass(eq=False)
class Alias(Piece):
    target: "Piece | None" = None


@dataclass(eq=False)
class Collection(Piece):
    keyed: bool = False
    flow: bool = False
    children: list[Piece] = field(default_factory=list)

    def own(self, step: str | int) -> Piece | None:
        """By its place in a list, or by its key in any case and punctuation."""
        if isinstance(step, int):
            return self.children[step] if not self.keyed and step < len(self.children) else None
        return next((each for each in self.children if name_of(each) == squash(step)), None)

    def entries(self) -> dict[str, Piece]:
        """By squashed key, with those that `<<` brings in."""
        found: dict[str, Piece] = {}
        for child in self.children:
            if name_of(child) != MERGE:
                found.setdefault(name_of(child) or "", child)
        for merge in (resolved(child) for child in self.children if name_of(child) == MERGE):
            many = merge.children if isinstance(merge, Collection) and not merge.keyed else [merge]
            for lender in map(resolved, many):
                if isinstance(lender, Collection):
                    found |= {k: lent for k, lent in lender.entries().items() if k not in found}
        return found


def name_of(piece: Piece) -> str | None:
    return squash(piece.key.text) if piece.key else None


def resolved(piece: Piece) -> Piece:
    return piece.target if isinstance(piece, Alias) and piece.target else piece


def is_blank(piece: Piece) -> bool:
    return isinstance(piece, Scalar) and not piece.text


def outline(text: str) -> Piece:
    """Raises `yaml.YAMLError`. Only for text within the limits that the spec's reader sets."""
    return _Builder(prepared(text, "")).document()


class _Builder:
    def __init__(self, text: str) -> None:
        self.text = text
        self.events: Iterator[_Event] = yaml.parse(text, PARSER)
        self.line_starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        self.anchors: dict[str, Piece] = {}

    def document(self) -> Piece:
        root: Piece = Scalar(len(self.text), len(self.text))
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                piece = self.piece(next(self.events))
                root = root if is_blank(piece) else piece
        return root

    def offset(self, mark: _Event) -> int:
        return min(self.line_starts[mark.line] + int(mark.column), len(self.text))

    def piece(self, event: _Event) -> Piece:
        start = slot = self.offset(event.start_mark)
        end, line = self.offset(event.end_mark), event.start_mark.line + 1
        piece: Piece
        if isinstance(event, yaml.AliasEvent):
            target = self.anchors.get(event.anchor or "")
            return Alias(start, end, slot=slot, line=line, target=target)
        if (event.anchor or event.tag) and (properties := _PROPERTIES.match(self.text, start)):
            start = properties.end()
        if isinstance(event, yaml.ScalarEvent):
            text = unmasked(event.value).strip()
            end = slot + len(self.text[slot:end].rstrip())
            text = "" if text in NULLS and not event.style else text
            piece = Scalar(min(start, end), end, text=text, style=event.style or "")
        else:
            keyed = isinstance(event, yaml.MappingStartEvent)
            piece = Collection(start, start, keyed=keyed, flow=bool(event.flow_style))
            self.fill(piece)
        piece.anchor, piece.slot, piece.line = event.anchor, slot, line
        if event.anchor:
            self.anchors[event.anchor] = piece
        return piece

    def fill(self, parent: Collection) -> None:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            child = self.piece(event)
            if parent.keyed:
                child = self.value_of(child)
            elif not parent.flow and (dash := _DASH.match(self.text, parent.end)):
                child.slot = dash.end() - 1
            child.parent, parent.end = parent, child.end
            if not self.rejoined(child, parent):
                parent.children.append(child)
        if parent.flow and self.text[parent.start] in "[{":
            parent.end = self.offset(event.end_mark)

    def value_of(self, key: Piece) -> Piece:
        value = self.piece(next(self.events))
        if value.slot == value.end:
            # Nothing is typed, and the parsers differ on where that is.
            colon = _COLON.match(self.text, key.end)
            value.start = value.end = colon.end() if colon else key.end
        named = resolved(key)
        text = named.text if isinstance(named, Scalar) else ""
        value.key, value.slot = Scalar(key.start, key.end, line=key.line, text=text), key.slot
        return value

    def rejoined(self, child: Piece, parent: Collection) -> bool:
        """{power: 20,37 dBm} parses as the value 20 and a key without a value."""
        if not (parent.flow and parent.children and child.key and child.key.end == child.end):
            return False
        before = parent.children[-1]
        if not isinstance(before, Scalar) or not _BARE_COMMA.match(self.text, child.slot - 2):
            return False
        before.text, before.end = f"{before.text},{child.key.text}", child.end
        return True
