"""What a user does in the form, as cuts in the text."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import takewhile
from typing import Literal

from pydantic import BaseModel, JsonValue

from rfreport.editor import splice
from rfreport.editor.fields import Field
from rfreport.editor.form import Form, Slot, form_of
from rfreport.editor.outline import Collection, resolved
from rfreport.editor.places import Path
from rfreport.editor.spelling import Value, cleaned, copy_of, typed_value
from rfreport.editor.splice import NeedsText
from rfreport.spec.keys.rule_sets import RULES
from rfreport.spec.nodes import Invalid, Items, Text, listed
from rfreport.spec.reading import Reading


class Change(BaseModel):
    """`set` with nothing clears a field; `add` puts an item at the end of the list at `path`."""

    do: Literal["set", "add", "remove"]
    path: tuple[str | int, ...]
    value: JsonValue = ""


def changed(text: str, change: Change) -> str:
    """Raises `NeedsText`, or `Invalid` if the text is not keys and values."""
    form, path, value = form_of(text), change.path, _value(change.value)
    slot = form.nearest(path)
    if path == (*slot.path, "file") and slot.text:
        path = slot.path  # A table may be typed as only its file.
    is_there = slot.path == path and slot.typed is not None
    if not path or (slot.path == path and slot.is_locked):
        raise NeedsText
    if change.do == "remove":
        return _remove(form, slot) if is_there else text
    if change.do == "add":
        return _add(form, slot, value) if is_there else _set_new(form, path, [value])
    if isinstance(value, str) and _takes_flow(slot.kind, path[len(slot.path) :]):
        value = typed_value(value)
    text = _set(form, slot, value) if is_there else _set_new(form, path, value) if value else text
    if slot.path[::2] == ("radios", "name") and len(path) == 3 and isinstance(value, str):
        return _follow_name(text, slot.text, value) if value else text
    return text


def _value(sent: JsonValue) -> Value:
    if isinstance(sent, list):
        return [_value(item) for item in sent]
    if isinstance(sent, dict):
        return {cleaned(key): _value(item) for key, item in sent.items()}
    return "" if sent is None else cleaned(str(sent))


def _takes_flow(kind: Field, rest: Path) -> bool:
    for step in rest:
        kind = (kind.item if isinstance(step, int) else kind.keys.get(step)) or Field()
    return bool(kind.item or kind.keys or kind.any_key) and not kind.prose


def _set(form: Form, slot: Slot, value: Value) -> str:
    assert slot.typed is not None
    steps = slot.typed.steps
    if slot.path[-1] == "rules" and isinstance(value, list):
        # A market that stays ticked keeps its spelling.
        typed = (item for item in listed(slot.node) if isinstance(item, Text))
        spellings = {RULES.read(item, Reading()): item.text for item in typed}
        value = [spellings.get((str(name),), name) for name in value]
    if slot.typed.is_key and isinstance(value, str) and isinstance(slot.node, Text):
        return splice.rename(form.text, steps, value) if value else form.text
    if value or isinstance(steps[-1], int):
        return splice.put(form.text, steps, value)
    return splice.clear(form.text, steps)


def _set_new(form: Form, path: Path, value: Value) -> str:
    # A block may have no place of its own, as when a device's keys stand at the top level.
    holders = {slot.path: slot for end in range(len(path)) if (slot := form.nearest(path[:end]))}
    ways = (
        partial(_put_in, form, holder, rest, value)
        for holder in reversed(holders.values())
        for rest in (path[len(holder.path) :], path[-1:])
    )
    return _first_sound(form, ways, lambda after: after.nearest(path).path == path)


def _put_in(form: Form, holder: Slot, rest: Path, value: Value) -> str:
    if holder.typed is None:
        raise NeedsText
    text, steps, piece = form.text, holder.typed.steps, resolved(holder.typed.piece)
    if not isinstance(piece, Collection) and (short := copy_of(piece, text)):
        # `device: Name` and `modes: powers.xlsx` stand for one key of a block.
        if holder.kind.name == "radios":
            raise NeedsText
        first = str(next(iter(holder.children or holder.kind.keys), ""))
        text = splice.put(text, steps, {first: short})
    # In the form's order, but ahead of a radio's long list of modes.
    earlier = list(takewhile(lambda key: key != rest[0], holder.kind.keys))
    own = (
        holder.children[key].typed
        for key in earlier[::-1]
        if key in holder.children and key != "modes"
    )
    after = [str(step) for typed in own if typed for step in typed.steps[len(steps) :][:1]]
    return splice.put(text, (*steps, *rest), value, after)


def _add(form: Form, slot: Slot, item: Value) -> str:
    assert slot.typed is not None
    text, steps, piece = form.text, slot.typed.steps, resolved(slot.typed.piece)
    ways: list[Callable[[], str]] = []
    if isinstance(piece, Collection) and not piece.keyed:
        return splice.put(text, (*steps, len(piece.children)), item)
    if not (only := copy_of(piece, text)) or isinstance(only, str):
        return splice.put(text, steps, [only, item] if only else [item])
    if isinstance(item, dict):
        # Radios or modes that are typed under their names.
        unnamed = {key: each for key, each in item.items() if key != "name"}
        ways = [partial(splice.put, text, (*steps, str(item.get("name"))), unnamed or item)]
    ways.append(partial(splice.begin_list, text, steps, item))
    count = len(slot.children) + 1
    return _first_sound(form, iter(ways), lambda new: len(new.nearest(slot.path).children) == count)


def _remove(form: Form, slot: Slot) -> str:
    assert slot.typed is not None
    holder = form.nearest(slot.path[:-1])
    is_all = holder.path and holder.typed and len(holder.children) == 1
    steps = holder.typed.steps if holder.typed and is_all else slot.typed.steps
    way = partial(splice.clear if is_all else splice.remove, form.text, steps)

    def is_gone(after: Form) -> bool:
        left = after.nearest(holder.path)
        return len(left.children) * (left.path == holder.path) == len(holder.children) - 1

    text = _first_sound(form, iter([way]), is_gone, but=slot)
    if holder.path == ("radios",) and "name" in slot.children:
        return _follow_name(text, slot.children["name"].text, "")
    return text


def _first_sound(
    form: Form,
    ways: Iterator[Callable[[], str]],
    is_done: Callable[[Form], bool],
    but: Slot | None = None,
) -> str:
    """The first text in which the change is read as meant, and all else as it was before.

    So no key gets a second copy, however the first is spelled.
    """
    kept = _readings(form.root) - (_readings(but) if but else Counter())
    for way in ways:
        with suppress(NeedsText, Invalid):
            after = form_of(way())
            is_whole = not kept - _readings(after.root) and len(after.unshown) <= len(form.unshown)
            if is_whole and is_done(after):
                return after.text
    raise NeedsText


def _readings(top: Slot) -> Counter[tuple[str, str]]:
    """Each text with its key. A table's path is the same reading as its `file`."""
    return Counter(
        (next(str(s) for s in slot.path[::-1] if isinstance(s, str) and s != "file"), slot.text)
        for slot in top.walk()
        if slot.text and slot.typed and slot.path[0] != "simultaneous"
    )


def _follow_name(text: str, old: str, new: str) -> str:
    """A radio stays in its groups when renamed, and leaves them when removed."""
    form = form_of(text)
    groups = form.nearest(["simultaneous"])
    radios = form.nearest(["radios"]).children.values()
    names = [radio.children["name"].text for radio in radios if "name" in radio.children]
    is_named = any(each.text.casefold() == old.casefold() for each in groups.walk())
    if not (groups.path and groups.typed and old and is_named) or old in names:
        return text
    if names.count(new) > 1 or any(not isinstance(g.node, Items) for g in groups.children.values()):
        return text

    def followed(member: Slot) -> Value:
        if isinstance(member.node, Text):
            return new if member.text.casefold() == old.casefold() else member.text
        return [each for child in member.children.values() if (each := followed(child))]

    lists = (followed(group) for group in groups.children.values())
    left: list[Value] = [each for each in lists if isinstance(each, list) and each[not new :]]
    # With no group left the key goes, and all transmit together, which errs on the safe side.
    return _set(form, groups, left)
