"""A spec's text as the form shows it: under the model's keys, each tied to where it was typed."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from rfreport.editor.fields import Field, spec_fields
from rfreport.editor.places import Path, Places, Typed
from rfreport.editor.spelling import copy_of, inline
from rfreport.problems import Location
from rfreport.spec import limits
from rfreport.spec.keys.rule_sets import RULES
from rfreport.spec.nodes import Block, Entry, Invalid, Items, Node, Text, is_empty
from rfreport.spec.reading import Reading, Stopped
from rfreport.spec.spellings.shapes import respelled
from rfreport.spec.words import squash
from rfreport.spec.yaml_reader import read_yaml


@dataclass
class Slot:
    """One value of the form."""

    path: Path
    kind: Field
    node: Node
    """As it is read."""
    typed: Typed | None
    """None if it follows from another, as a radio's name may from its technology."""
    entry: Entry | None
    children: "dict[str | int, Slot]" = field(default_factory=dict)

    @property
    def text(self) -> str:
        return self.node.text if isinstance(self.node, Text) else ""

    @property
    def is_locked(self) -> bool:
        """One field cannot stand for it, as for a range that is typed as two keys."""
        if not isinstance(self.node, Text):
            return not self.children and not self.kind.takes(self.node)
        if self.typed is None:
            return self.path[-1] != "name"
        typed = self.typed.text or ""
        if self.typed.is_key:
            return typed != self.text
        return 0 < len(re.findall(r"\d+", typed)) < len(re.findall(r"\d+", self.text))

    @property
    def fits_a_field(self) -> bool:
        if isinstance(self.node, Text):
            return True
        has_fields = self.kind.has_cards or (isinstance(self.node, Block) and self.kind.keys)
        return not has_fields and self.kind.takes(self.node)

    def walk(self) -> "Iterator[Slot]":
        yield self
        for child in self.children.values():
            yield from child.walk()


class Form:
    def __init__(self, text: str) -> None:
        """Raises `Invalid` if the text is not keys and values."""
        if len(text) > limits.YAML_BYTES:
            raise Invalid(f"the text is over the limit of {limits.megabytes(limits.YAML_BYTES)}")
        document = read_yaml(text, "")
        if not isinstance(document.root, Block) and not is_empty(document.root):
            raise Invalid("the file is not made of 'key: value' lines", document.root.at)
        try:
            root = respelled(document.root, Reading(), document.lenders)
        except Stopped:
            raise Invalid("it has too many errors") from None
        self.text, self._lenders = text, document.lenders
        self._places = Places(text, document.root)
        self.root = self._slot((), spec_fields(), root, (), None)

    def _slot(self, path: Path, kind: Field, node: Node, near: Path, entry: Entry | None) -> Slot:
        step = entry.at.key.rpartition(".")[2] if entry else path[-1] if path else ""
        typed = self._places.find(node.at, (*near, step))
        if path and isinstance(node, Text) and typed and typed.text is None:
            typed = None
        slot = Slot(path, kind, node, typed, entry)
        near = typed.steps if typed else near
        if isinstance(node, Block) and (kind.keys.keys() & node.entries or not kind.has_cards):
            names = {squash(name): name for name in kind.keys}
            for squashed, inner in node.entries.items():
                name = names.get(squashed, inner.key)
                if own := kind.keys.get(name, kind.any_key):
                    slot.children[name] = self._slot((*path, name), own, inner.value, near, inner)
            _give_each_place_one_field(list(slot.children.values()))
        elif kind.item and not isinstance(node, Text):
            for index, item in enumerate(node.items if isinstance(node, Items) else [node]):
                slot.children[index] = self._slot((*path, index), kind.item, item, near, None)
        return slot

    def nearest(self, path: Sequence[str | int]) -> Slot:
        """The slot at `path`, or else the last one on the way to it."""
        slot = self.root
        for step in path:
            if step not in slot.children:
                break
            slot = slot.children[step]
        return slot

    @cached_property
    def unshown(self) -> list[Typed]:
        """What is typed and has no field, such as an unknown key, but for holders of anchors."""
        slots = (slot for slot in self.root.walk() if slot.fits_a_field or slot.is_locked)
        shown = {slot.typed.steps for slot in slots if slot.typed and not slot.typed.is_key}
        read = {slot.typed.steps[:1] for slot in self.root.walk() if slot.typed}
        return [
            typed
            for typed in self._places.values
            if typed.text
            and not any(typed.steps[: end + 1] in shown for end in range(len(typed.steps)))
            and (typed.steps[:1] in read or squash(str(typed.steps[0])) not in self._lenders)
        ]

    def paths_at(self, at: Location) -> list[Path]:
        """The fields that a problem in the spec is about, whether or not they are filled in."""
        if found := self._by_place.get((at.line, at.key)):
            outer = {path[:end] for path in found for end in range(len(path))}
            return [path for path in found if path not in outer]
        key = at.key.rpartition(".")[2]
        blocks = [slot.path for slot in self._blocks.get(at.line, ()) if key in slot.kind.keys]
        return [(*path, key) for path in blocks if len(path) == min(map(len, blocks))]

    @cached_property
    def _blocks(self) -> dict[int | None, list[Slot]]:
        """By the line that each begins on."""
        found = defaultdict(list)
        for slot in self.root.walk():
            if isinstance(slot.node, Block):
                found[slot.node.at.line].append(slot)
        return found

    @cached_property
    def _by_place(self) -> dict[tuple[int | None, str], list[Path]]:
        found: dict[tuple[int | None, str], dict[Path, None]] = defaultdict(dict)
        for slot in self.root.walk():
            places = [slot.node.at, *([slot.entry.at] if slot.entry else [])] if slot.typed else []
            if isinstance(slot.node, Block):
                places += [entry.at for entry in slot.node.entries.values()]
            holder = self.nearest(slot.path[:-1])
            is_part = holder.path and holder.fits_a_field and not holder.kind.prose
            for at in places:
                found[at.line, at.key][(holder if is_part else slot).path] = None
        return {place: list(paths) for place, paths in found.items()}

    def for_page(self) -> dict[str, Any]:
        others: dict[Path, list[dict[str, Any]]] = defaultdict(list)
        blocks = (slot for line in self._blocks.values() for slot in line)
        holders = {slot.typed.steps: slot.path for slot in blocks if slot.typed} | {(): ()}
        for typed in self.unshown:
            end = max(end for end in range(len(typed.steps)) if typed.steps[:end] in holders)
            key = ".".join(step for step in typed.steps[end:] if isinstance(step, str))
            others[holders[typed.steps[:end]]].append({"key": key, "line": typed.piece.line})
        return self._shown(self.root, others)

    def _shown(self, slot: Slot, others: dict[Path, list[dict[str, Any]]]) -> dict[str, Any]:
        """A list or block that fits one field comes both in parts and as `text`."""
        shown: dict[str, Any] = {"line": (slot.entry or slot.node).at.line}
        children = {step: self._shown(child, others) for step, child in slot.children.items()}
        if isinstance(slot.node, Items) or 0 in children:
            shown["items"] = list(children.values())
        elif isinstance(slot.node, Block):
            shown["keys"] = children
        if slot.path and slot.is_locked:
            shown |= {"locked": True, "text": slot.text}
        elif slot.path and slot.fits_a_field:
            shown |= self._as_typed(slot)
        if slot.path in others:
            shown["others"] = others[slot.path]
        if slot.kind.name == "rules" and slot.entry and not is_empty(slot.node):
            with suppress(Stopped):
                shown["ticked"] = RULES.read(slot.node, Reading())
        return shown

    def _as_typed(self, slot: Slot) -> dict[str, Any]:
        typed = slot.typed
        if typed is None or typed.is_key:
            return {"text": slot.text}
        value = copy_of(typed.piece, self.text)
        shown: dict[str, Any] = {"text": value if isinstance(value, str) else inline(value)}
        if isinstance(slot.node, Text) and slot.text != value:
            shown["read"] = slot.text
        if slot.entry and squash(str(typed.steps[-1])) != squash(str(slot.path[-1])):
            shown["spelled"] = typed.steps[-1]
        return shown | ({"shared": True} if typed.shared else {})


@lru_cache(maxsize=4)
def form_of(text: str) -> Form:
    """Every keystroke in a field starts from one text, and its result is read three times."""
    return Form(text)


def _give_each_place_one_field(slots: list[Slot]) -> None:
    """In `field_strength: 94 dBuV/m at 3 m`, `measured_at` only follows."""

    def claim(slot: Slot) -> tuple[bool, bool]:
        assert slot.typed is not None
        own = "name" if slot.typed.is_key else squash(str(slot.typed.steps[-1]))
        return squash(str(slot.path[-1])) == own, (slot.typed.text or "").startswith(slot.text[:3])

    rivals: dict[Typed, list[Slot]] = defaultdict(list)
    for slot in slots:
        if slot.typed and isinstance(slot.node, Text):
            rivals[slot.typed].append(slot)
    for several in (each for each in rivals.values() if len(each) > 1):
        for slot in sorted(several, key=claim, reverse=True)[1:]:
            slot.typed = None
