"""Keeps what a user typed from disturbing the text around it. Ordinary text is left as it is.

It works on the finished page, so it holds for a lab's templates too, and for a name inside a
warning.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass

from markupsafe import escape

_CONTROLS = re.compile("[\u061c\u200f\u202a-\u202e\u2066-\u2069]")
"""They reorder text unseen, so a name with one would not read as it is stored."""
_LEFT_TO_RIGHT_MARK = "\u200e"
_RTL = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefe\U00010800-\U00010fff\U0001e800-\U0001efff"
_RTL_LETTER = re.compile(f"[{_RTL}]")
_RTL_WORDS = rf"[{_RTL}]+(?:\s+[{_RTL}]+)*"
# Chinese and Japanese, from U+2E80 on, break anywhere as it is.
_LONG_WORD = re.compile(r"(?:&#?\w+;|[^\s&\u2e80-\ud7ff\uff00-\uffef]){30,}")
_MAY_BE_LONG = re.compile(r"\S{30}")
_MARKUP = re.compile(
    r"(<(?:style|title|svg|script|textarea)\b.*?</(?:style|title|svg|script|textarea)\s*>|<[^>]*>)",
    re.DOTALL | re.IGNORECASE,
)
_TAKES_MARKS = re.compile(r"<(?:style|title|meta)\b", re.IGNORECASE)


def without_controls(text: str) -> str:
    return _CONTROLS.sub("", text)


def is_right_to_left(text: str) -> bool:
    return bool(_RTL_LETTER.search(text))


def isolate_plain(text: str) -> str:
    """For a terminal or a plain file: safe to print among other text, or to hold names itself."""
    return re.sub(_RTL_WORDS, _marked, without_controls(text))


def isolate(html: str, typed: object = None) -> str:
    """A whole page. Each string found in `typed`, such as a `Device`, stays in one piece."""
    html = without_controls(html)
    names = _names(typed) if is_right_to_left(html) else None
    pieces = _MARKUP.split(html)
    for index, piece in enumerate(pieces):
        if index % 2 == 0:
            pieces[index] = _text(piece, names)
        elif names and _TAKES_MARKS.match(piece):
            pieces[index] = names.sub(_marked, piece)
    return "".join(pieces)


def _text(text: str, names: re.Pattern[str] | None) -> str:
    if names is None or not is_right_to_left(text):
        return _wrappable(text)
    return "".join(
        f"<bdi>{_wrappable(piece)}</bdi>" if index % 2 else _wrappable(piece)
        for index, piece in enumerate(names.split(text))
    )


def _marked(found: re.Match[str]) -> str:
    return f"{_LEFT_TO_RIGHT_MARK}{found[0]}{_LEFT_TO_RIGHT_MARK}"


def _wrappable(text: str) -> str:
    if not _MAY_BE_LONG.search(text):
        return text
    return _LONG_WORD.sub(r'<span style="overflow-wrap: anywhere">\g<0></span>', text)


def _names(typed: object) -> re.Pattern[str]:
    """Any typed text, paragraph or line that runs right to left; else any such words."""
    texts = {without_controls(text) for text in _strings(typed) if is_right_to_left(text)}
    ways: tuple[Callable[[str], list[str]], ...] = (re.compile(r"\n\s*\n").split, str.splitlines)
    parts = {part for text in texts for split in ways for part in split(text)}
    longest_first = sorted(filter(is_right_to_left, parts), key=lambda part: (-len(part), part))
    # A name that is only the start of another word is not that name.
    whole = (
        r"\s+".join(map(re.escape, str(escape(part)).split())) + f"(?![{_RTL}])"
        for part in longest_first
    )
    return re.compile(f"({'|'.join([*whole, _RTL_WORDS])})")


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, tuple | list):
        for item in value:
            yield from _strings(item)
    elif is_dataclass(value):
        for field in fields(value):
            if field.compare:  # the others say where things were typed
                yield from _strings(getattr(value, field.name))
