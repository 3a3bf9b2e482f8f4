"""Changing one value in a spec's text, and no character that does not belong to it.

Every cut is read back. If the text would then mean anything but what was asked, nothing changes.
"""

import re
from collections.abc import Sequence
from contextlib import suppress

from rfreport.editor.outline import (
    MERGE,
    Alias,
    Collection,
    Piece,
    Scalar,
    is_blank,
    outline,
    resolved,
)
from rfreport.editor.spelling import Flow, Value, copy_of, entry_lines, inline, lines, takes_lines
from rfreport.spec.nodes import Invalid
from rfreport.spec.words import squash
from rfreport.spec.yaml_reader import read_yaml

Steps = Sequence[str | int]
"""From the top of the file: keys, and places in lists."""


class NeedsText(Exception):
    """This change can be made only in the text."""


def put(text: str, steps: Steps, value: Value, after: Sequence[str] = ()) -> str:
    """Makes whatever is missing on the way. A place past the end of a list adds an item.

    A new key follows the first of the keys `after` that is there, or else comes last.
    """
    text, piece, rest = _reach(text, steps)
    if not rest:
        return _update(text, steps, piece, value)
    for step in reversed(rest[1:]):
        value = [value] if isinstance(step, int) else {step: value}
    key = rest[0] if isinstance(rest[0], str) else None
    if is_blank(piece) or (isinstance(piece, Collection) and not piece.children):
        return _replace(text, piece, [value] if key is None else {key: value})
    if not isinstance(piece, Collection) or piece.keyed != (key is not None):
        raise NeedsText
    return _insert(text, piece, key, value, after)


def clear(text: str, steps: Steps) -> str:
    """Removes a key, or only empties it where its comment, anchor or block would go with it."""
    text, piece, rest = _reach(text, steps)
    if rest:
        lent = isinstance(piece, Collection) and piece.entries().get(squash(str(rest[0])))
        return put(text, steps, "") if lent and len(rest) == 1 and not is_blank(lent) else text
    parent = piece.parent
    assert parent is not None
    tail = text[piece.end : _line_end(text, piece.end)]
    commented = not parent.flow and "#" in tail + text[piece.slot : piece.start]
    if commented or piece.anchor or len(parent.children) == 1 or parent.own(MERGE):
        return _update(text, steps, piece, "")
    return _delete(text, piece)


def remove(text: str, steps: Steps) -> str:
    text, piece, rest = _reach(text, steps)
    return text if rest else _delete(text, piece)


def rename(text: str, steps: Steps, name: str) -> str:
    """Changes the key itself."""
    text, piece, rest = _reach(text, steps)
    if rest or piece.key is None or not name:
        raise NeedsText
    piece.key.text = name
    spelled = inline(name, piece.in_flow)
    return _checked(text[: piece.key.start] + spelled + text[piece.key.end :], piece)


def begin_list(text: str, steps: Steps, item: Value) -> str:
    """Where one block stands for a list of one, gives it its dash and adds an item."""
    text, piece, rest = _reach(text, steps)
    if rest or not isinstance(piece, Collection) or piece.anchor:
        raise NeedsText
    source = text[piece.start : piece.end]
    listed = f"[{source}]" if piece.flow else "- " + re.sub(r"\n(?=.)", "\n  ", source)
    text = text[: piece.start] + listed + text[piece.end :]
    text = _replaced(text, piece, Flow(" " * _column(text, piece.start) + listed))
    return put(text, [*steps, 1], item)


def _reach(text: str, steps: Steps) -> tuple[str, Piece, Steps]:
    """The last piece on the way, and the steps left. Aliases on the way are taken over."""
    piece = outline(text)
    for index, step in enumerate(steps):
        if isinstance(piece, Alias) and isinstance(target := resolved(piece), Collection):
            merged = Flow(f"{{{MERGE}: {text[piece.start : piece.end]}}}")
            own = merged if target.keyed else copy_of(target, text)
            return _reach(_replace(text, piece, own), steps)
        if not isinstance(piece, Collection):
            return text, piece, steps[index:]
        if (child := piece.own(step)) is None:
            lent = piece.entries().get(squash(step)) if isinstance(step, str) else None
            if lent and lent.key and index + 1 < len(steps):
                return _reach(_insert(text, piece, lent.key.text, copy_of(lent, text)), steps)
            return text, piece, steps[index:]
        piece = child
    return text, piece, ()


def _update(text: str, steps: Steps, piece: Piece, value: Value) -> str:
    """A list or block is changed entry by entry, so that the others keep their comments."""
    if copy_of(piece, text) == value:
        return text
    if not isinstance(piece, Collection):
        return _replace(text, piece, value)
    if isinstance(value, Flow) and not piece.flow and not re.search(r"\d,\d", value.source):
        typed = outline(value.source)
        assert isinstance(typed, Collection)
        parts = [(each.key, copy_of(each, value.source)) for each in typed.children]
        keyed = {key.text: part for key, part in parts if key}
        value = keyed if typed.keyed else [part for _, part in parts]
    if value and isinstance(value, list) and not piece.keyed:
        return _update_list(text, steps, piece, value)
    if value and isinstance(value, dict) and piece.keyed and not piece.own(MERGE):
        for key, item in value.items():
            text = put(text, [*steps, key], item)
        for key in sorted(piece.entries().keys() - set(map(squash, value))):
            text = remove(text, [*steps, key])
        return text
    return _replace(text, piece, value)


def _update_list(text: str, steps: Steps, piece: Collection, items: list[Value]) -> str:
    old = [inline(copy_of(child, text)) for child in piece.children]
    while len(old) > len(items):
        # The last one that is not wanted as it is.
        differing = (n for n in range(1, len(items) + 1) if inline(items[-n]) != old[-n])
        text = remove(text, [*steps, index := len(old) - next(differing, len(items) + 1)])
        del old[index]
    for index, item in enumerate(items):
        if old[index : index + 1] != [inline(item)]:
            text = put(text, [*steps, index], item)
    return text


def _replace(text: str, piece: Piece, value: Value) -> str:
    before, after = text[: piece.start], text[piece.end :]
    if isinstance(piece, Collection) and not piece.flow:
        # What takes its place goes on the line of its key, ahead of any comment there.
        head = re.match(r"(?s)(.*?)(\s+#.*?)?\s*\Z", text[piece.slot : piece.start])
        assert head is not None
        before = text[: piece.slot] + head[1]
        after = (head[2] or "") + text[_line_end(text, piece.end) :]
    elif isinstance(piece, Scalar) and piece.style in ("|", ">") and isinstance(value, str):
        body = re.match(r"(.*\n)\s*?( +)\S", text[piece.start : piece.end])
        if body and value and not re.search(r"\n\s|\s\n", value.replace("\n\n", "\n")):
            typed = re.sub(r"\n+", r"\g<0>\n", value) if piece.style == ">" else value
            typed = re.sub(r"(?m)^(?=.)", body[2], typed)
            return _replaced(before + body[1] + typed + after, piece, value)
    if piece.parent is None:
        lead = "\n" if before and not before.endswith("\n") else ""
        return _replaced(before + lead + "\n".join(lines(value)) + "\n" + after, piece, value)
    if takes_lines(value) and not piece.in_flow and (piece.key or isinstance(value, dict)):
        rest, newline, after = after.partition("\n")
        block = _indented(lines(value), _column(text, piece.slot) + 2)
        return _replaced(before.rstrip(" ") + rest + block + newline + after, piece, value)
    spelled = inline(value, piece.in_flow, piece.style if isinstance(piece, Scalar) else "")
    if piece.key and piece.key.end == piece.start:
        before += ":"
    if piece.in_flow and not piece.key:
        spelled = spelled or "''"
    elif spelled or piece.in_flow:
        before += "" if before[-1].isspace() else " "
    else:
        before = before.rstrip(" ")
    return _replaced(before + spelled + after, piece, value)


def _insert(
    text: str, parent: Collection, key: str | None, value: Value, after: Sequence[str] = ()
) -> str:
    last = next(filter(None, map(parent.own, after)), parent.children[-1])
    if parent.flow:
        comma = " , " if text[last.end - 1] == ":" else ", "
        at, added = last.end, comma + inline([value] if key is None else {key: value})[1:-1]
    else:
        column = _column(text, last.slot)
        if key is None and isinstance(last, Collection) and last.flow:
            value = Flow(inline(value))
        # Comments that are indented under an entry belong to it.
        remarks = re.compile(rf"(?:\n {{{column + 1},}}#.*)*").match(
            text, _line_end(text, last.end)
        )
        assert remarks is not None
        at, added = remarks.end(), _indented(entry_lines(key, value), column)
    new = _as_piece(value)
    new.key = None if key is None else Scalar(0, 0, text=key)
    parent.children.insert(parent.children.index(last) + 1, new)
    return _checked(text[:at] + added + text[at:], parent)


def _delete(text: str, piece: Piece) -> str:
    parent = piece.parent
    assert parent is not None
    start, end = piece.slot, piece.end
    if parent.flow:
        if comma := re.compile(r"\s*, *").match(text, end):
            end = comma.end()
        elif comma := re.search(r"(?m)^[^#\n]*?(,\s*)\Z", text[parent.start : start]):
            start -= len(comma[1])
    else:
        end = _line_end(text, end)
        margin = start - _column(text, start)
        if not text[margin:start].strip():
            start, end = margin, end + 1
        elif len(parent.children) > 1 and not text[end : parent.children[1].slot].strip():
            end = parent.children[1].slot
    parent.children.remove(piece)
    return _checked(text[:start] + text[end:], parent)


def _replaced(text: str, piece: Piece, value: Value) -> str:
    new = _as_piece(value)
    new.key, new.anchor, new.parent = piece.key, piece.anchor, piece.parent
    if piece.parent:
        piece.parent.children[piece.parent.children.index(piece)] = new
    return _checked(text, new)


def _as_piece(value: Value) -> Piece:
    if isinstance(value, Flow):
        return outline(value.source)
    if isinstance(value, str):
        return Scalar(0, 0, text=value)
    children = [_as_piece(item) for item in (value.values() if isinstance(value, dict) else value)]
    for child, key in zip(children, value if isinstance(value, dict) else (), strict=False):
        child.key = Scalar(0, 0, text=key)
    return Collection(0, 0, keyed=isinstance(value, dict), children=children)


def _checked(text: str, changed: Piece) -> str:
    """`changed` is part of the outline that the text should now have."""
    while changed.parent:
        changed = changed.parent
    with suppress(Invalid):
        read_yaml(text, "")  # It also refuses an alias that has lost its anchor.
        if _meaning(outline(text)) == _meaning(changed):
            return text
    raise NeedsText


def _meaning(piece: Piece) -> object:
    content: object = "*" if isinstance(piece, Alias) else getattr(piece, "text", "")
    if isinstance(piece, Collection) and piece.children:
        content = [_meaning(child) for child in piece.children]
    return piece.key and piece.key.text, piece.anchor, isinstance(piece, Alias), content


def _column(text: str, offset: int) -> int:
    return offset - text.rfind("\n", 0, offset) - 1


def _line_end(text: str, offset: int) -> int:
    return end if (end := text.find("\n", offset)) >= 0 else len(text)


def _indented(block: list[str], column: int) -> str:
    return "".join(f"\n{' ' * column}{line}" for line in block)
