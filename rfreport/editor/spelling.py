"""Values as YAML, written as a person would type them."""

import json
import re
from dataclasses import dataclass
from typing import TypeAlias

import yaml

from rfreport.editor.outline import NULLS, PARSER, Collection, Piece, Scalar, outline, resolved
from rfreport.spec.words import CONTROL

_UNTYPABLE = re.compile(f"{CONTROL.pattern}|[\t\u2028\u2029\ufdd0\ufdd1\ufeff]")


@dataclass(frozen=True)
class Flow:
    """One line of YAML, such as a list in [ ], to be written just as it is."""

    source: str


Value: TypeAlias = "str | Flow | list[Value] | dict[str, Value]"


def cleaned(typed: str) -> str:
    """Pasted text can hold characters that a spec may not."""
    return _UNTYPABLE.sub(" ", typed.replace("\r\n", "\n")).strip()


def inline(value: Value, in_flow: bool = False, quote: str = "") -> str:
    """`quote` is the mark that the value which it replaces had."""
    if isinstance(value, Flow):
        return value.source
    if isinstance(value, list):
        return f"[{', '.join(inline(item, True) or repr('') for item in value)}]"
    if isinstance(value, dict):
        pairs = (f"{inline(key, True)}: {inline(item, True)}" for key, item in value.items())
        return f"{{{', '.join(pairs)}}}"
    if not value or (quote not in ("'", '"') and _is_plain(value, in_flow)):
        return value
    if "\n" in value or (quote == '"' and "\\" not in value):
        # The reader takes the backslashes of a quoted file name as typed, unless one is a code.
        return json.dumps(value, ensure_ascii=False).replace('\\"', "\\x22")
    return "'" + value.replace("'", "''") + "'"


def _is_plain(text: str, in_flow: bool) -> bool:
    if text in NULLS or (in_flow and re.search(r"[,\[\]{}?]|^:|:$", text)):
        return False
    try:
        events = list(yaml.parse(f"key: {text}", PARSER))
    except yaml.YAMLError:
        return False
    return [each.value for each in events if isinstance(each, yaml.ScalarEvent)] == ["key", text]


def takes_lines(value: Value) -> bool:
    if isinstance(value, list):
        # An item that is still empty is a paragraph to come.
        return any(item == "" or isinstance(item, list | dict) for item in value)
    return isinstance(value, dict) and bool(value)


def lines(value: Value) -> list[str]:
    """A list or a block, an entry to a line."""
    if isinstance(value, dict):
        return [line for key, item in value.items() for line in entry_lines(key, item)]
    assert isinstance(value, list)
    return [line for item in value for line in entry_lines(None, item)]


def entry_lines(key: str | None, value: Value) -> list[str]:
    """Without a key, an item of a list."""
    head = "-" if key is None else f"{inline(key)}:"
    if not takes_lines(value) or (key is None and isinstance(value, list)):
        return [f"{head} {inline(value)}".rstrip()]
    first, *rest = ("  " + line for line in lines(value))
    return [head + first[1:], *rest] if key is None else [head, first, *rest]


def copy_of(piece: Piece, text: str) -> Value:
    """With its aliases written out."""
    piece = resolved(piece)
    if isinstance(piece, Scalar):
        return piece.text
    assert isinstance(piece, Collection)
    source = text[piece.start : piece.end]
    # Only its own text keeps the decimal commas of [20,5 dBm, 21 dBm].
    if source[0] in "[{" and not re.search("[&*#]", source):
        return Flow(re.sub(r"\s*\n\s*", " ", source))
    if piece.keyed:
        return {each.key.text: copy_of(each, text) for each in piece.entries().values() if each.key}
    return [copy_of(child, text) for child in piece.children]


def typed_value(typed: str) -> Value:
    """What is typed into a field that also takes a list or keys. Half a list is still text."""
    if re.fullmatch(r"[\[{][^\n&*!#]{0,9999}[\]}]", typed) and len(re.findall(r"[\[{]", typed)) < 9:
        try:
            if isinstance(outline(typed), Collection) and yaml.load(f"[{typed}]", PARSER)[1:] == []:
                return Flow(typed)
        except yaml.YAMLError:
            pass
    return typed
