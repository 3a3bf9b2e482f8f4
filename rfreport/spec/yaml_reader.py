"""YAML to nodes. Built from the parser's events, so that every scalar stays text with its line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import yaml

from rfreport.problems import Location, Problem
from rfreport.spec import limits
from rfreport.spec.nodes import Block, Entry, Invalid, Items, Node, Text, listed
from rfreport.spec.words import quoted, squash
from rfreport.spec.yaml_text import TOO_DEEP, prepared, syntax_error, unmasked

_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset({"~", "null", "Null", "NULL"})
_HARMLESS_TAG = re.compile(r"!$|tag:yaml\.org,2002:(str|int|float|bool|null|timestamp|seq|map)$")
_LOST_TAIL = re.compile(r"[ \t]+(#[^\s#].*|# ?\d+\s*$)")
_COLON = re.compile(r"[ \t]*:")
_BARE_COMMA = re.compile(r"\d,\d")
_MERGE = "<<"

# The C parser's events and marks have no common type with the Python parser's.
_Event = Any


@dataclass(frozen=True)
class Document:
    root: Node
    problems: tuple[Problem, ...]
    """Errors that leave the rest readable, such as a repeated key."""
    lenders: frozenset[str]
    """The top-level keys, squashed, that hold an anchor."""


@dataclass(frozen=True)
class _Anchored:
    node: Node
    values: int
    characters: int


def read_yaml(text: str, file: str) -> Document:
    text = prepared(text, file)
    lines = text.split("\n")
    try:
        return _Builder(yaml.parse(text, _PARSER), lines, file).document()
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        raise syntax_error(error, lines, file) from None


class _Builder:
    def __init__(self, events: Iterator[_Event], lines: list[str], file: str) -> None:
        self.events, self.lines, self.file = events, lines, file
        self.anchors: dict[str, _Anchored] = {}
        self.problems: list[Problem] = []
        self.lenders: set[str] = set()
        self.top_key = ""
        self.values = self.characters = 0

    def document(self) -> Document:
        root: Node = Text(Location(self.file, 1), "")
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                node = self.node(next(self.events), "", 0)
                if listed(node) and listed(root):
                    message = "'---' begins a second document; keep one device to a file"
                    raise Invalid(message, self.at(event, ""))
                root = node if listed(node) else root
        return Document(root, tuple(self.problems), frozenset(self.lenders))

    def at(self, event: _Event, key: str) -> Location:
        return Location(self.file, event.start_mark.line + 1, key)

    def node(self, event: _Event, key: str, depth: int, in_list: bool = False) -> Node:
        at = self.at(event, key)
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event.anchor or "", at)
        if depth > limits.NESTING:
            raise Invalid(TOO_DEEP, at)
        if event.tag and not _HARMLESS_TAG.match(event.tag):
            raise Invalid("a value cannot begin with '!'; put it in 'single quotes'", at)
        values, characters = self.values, self.characters
        self.count(1, len(getattr(event, "value", "")), at)
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = self.text(event, at)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items(at, tuple(self.items(event, key, depth)))
        else:
            node = Block(at, self.entries(event, "" if in_list else key, depth))
        if event.anchor:
            size = self.values - values, self.characters - characters
            self.anchors[event.anchor] = _Anchored(node, *size)
            self.lenders.add(self.top_key)
        return node

    def count(self, values: int, characters: int, at: Location) -> None:
        self.values += values
        self.characters += characters
        if self.values > limits.VALUES or self.characters > limits.EXPANDED_TEXT:
            raise Invalid(
                f"with its aliases written out, the file is over the limit of {limits.VALUES:,} "
                f"keys and values or {limits.megabytes(limits.EXPANDED_TEXT)}; make it smaller",
                at,
            )

    def alias(self, name: str, at: Location) -> Node:
        anchored = self.anchors.get(name)
        if anchored is None:
            raise Invalid(
                f"{quoted('*' + name)} refers to no finished {quoted('&' + name)} above it; "
                "define that first, or put text that begins with * in 'single quotes'",
                at,
            )
        self.count(anchored.values, anchored.characters, at)
        return anchored.node

    def text(self, event: _Event, at: Location) -> Text:
        text = unmasked(event.value).strip()
        if event.style:
            return Text(at, text)
        tail = self.following(event.end_mark, _LOST_TAIL)
        return Text(at, "" if text in _NULLS else text, unmasked(tail[1]) if tail else "")

    def following(self, mark: _Event, pattern: re.Pattern[str], back: int = 0) -> Any:
        line = self.lines[mark.line] if mark.line < len(self.lines) else ""
        return pattern.match(line, max(mark.column - back, 0))

    def after_bare_comma(self, event: _Event) -> bool:
        return bool(self.following(event.start_mark, _BARE_COMMA, back=2))

    def items(self, start: _Event, key: str, depth: int) -> Iterator[Node]:
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            item = self.node(event, key, depth + 1, in_list=True)
            if start.flow_style and isinstance(item, Text) and self.after_bare_comma(event):
                item = replace(item, after_bare_comma=True)
            yield item

    def entries(self, start: _Event, parent: str, depth: int) -> dict[str, Entry]:
        typed: list[Entry] = []
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            entry = self.entry(event, parent, depth)
            cut = start.flow_style and not entry.has_colon and self.after_bare_comma(event)
            if cut and typed and isinstance(before := typed[-1].value, Text):
                # {power: 20,37 dBm} parses as the value 20 and a key without a value.
                whole = replace(before, text=f"{before.text},{entry.key}")
                typed[-1] = replace(typed[-1], value=whole)
            else:
                typed.append(entry)
        return self.merged(typed) | self.unique(entry for entry in typed if entry.key != _MERGE)

    def entry(self, event: _Event, parent: str, depth: int) -> Entry:
        key = self.node(event, parent, depth + 1)
        if not isinstance(key, Text):
            message = "a key cannot be a list or block; put text with { or [ in 'single quotes'"
            raise Invalid(message, key.at)
        if depth == 0:
            self.top_key = squash(key.text)
        name = quoted(key.text)[1:-1]
        path = f"{parent}.{name}" if parent and name != _MERGE else parent or name
        value = self.node(next(self.events), "" if name == _MERGE else path, depth + 1)
        has_colon = bool(self.following(event.end_mark, _COLON))
        return Entry(self.at(event, path), key.text, value, has_colon)

    def unique(self, entries: Iterator[Entry]) -> dict[str, Entry]:
        found: dict[str, Entry] = {}
        for entry in entries:
            first = found.setdefault(squash(entry.key), entry)
            if first is not entry:
                message = (
                    f"given twice, on lines {first.at.line} and {entry.at.line}; "
                    "begin another radio or mode with '- ', or else keep the one of higher exposure"
                )
                self.problems.append(Problem(entry.at, message))
        return found

    def merged(self, typed: list[Entry]) -> dict[str, Entry]:
        found: dict[str, Entry] = {}
        for entry in typed:
            for lender in listed(entry.value) if entry.key == _MERGE else ():
                if not isinstance(lender, Block):
                    raise Invalid("'<<' takes the alias of a block, as in '<<: *common'", entry.at)
                for key, lent in lender.entries.items():
                    found.setdefault(key, lent)
        return found
