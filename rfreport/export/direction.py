"""Keeps a user's text from turning the words around it, in formats that have no `<bdi>`.

Unicode's isolates would do, but Word prints them as boxes and GitHub warns of them. So every
control of direction is dropped, and right-to-left text is put between left-to-right marks.
"""

import re
from collections.abc import Iterator

from bs4 import BeautifulSoup, Tag

_MARK = "\u200e"
_CONTROLS = re.compile("[\u061c\u200f\u202a-\u202e\u2066-\u2069]")
_ISOLATED = re.compile("[\u2066-\u2068]([^\u2066-\u2069]*)\u2069")
# The blocks that Unicode sets aside for Hebrew, Arabic and other right-to-left scripts.
_BLOCKS = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
_LEFTWARD = re.compile(f"[{_BLOCKS}]")
_NEUTRAL = rf"[^\w{_MARK}\n]|[\d_]"
_WORDS = rf"[{_BLOCKS}](?:(?:{_NEUTRAL})*?[{_BLOCKS}])*+"
# A figure or a bracket after the last such letter goes with it only if the same name holds both.
_TO_END_OF_NAME = re.compile(rf"({_WORDS}(?:(?:{_NEUTRAL})*+(?={_MARK}))?)")


def isolate(soup: BeautifulSoup) -> None:
    for name in soup.find_all("bdi"):
        if _LEFTWARD.search(name.get_text()):
            for text in list(name.strings):
                name_part = "\n".join(f"\u2068{line}\u2069" for line in unmarked(text).split("\n"))
                text.replace_with(name_part)
        name.unwrap()
    for node in list(soup.descendants):
        if isinstance(node, Tag) or (text := str(node)).isascii():
            continue
        if (safe := fenced(text)) != text:
            node.replace_with(safe)


def fenced(text: str) -> str:
    text = _ISOLATED.sub(lambda m: m[1] + _MARK if _LEFTWARD.search(m[1]) else m[1], text)
    pieces = stretches(_CONTROLS.sub("", text))
    marked = "".join(f"{_MARK}{piece}{_MARK}" if leftward else piece for piece, leftward in pieces)
    return re.sub(f"{_MARK}+", _MARK, marked)


def stretches(text: str) -> Iterator[tuple[str, bool]]:
    """The text in pieces, each with whether it runs right to left."""
    for i, piece in enumerate(_TO_END_OF_NAME.split(text)):
        if piece:
            yield piece, bool(i % 2)


def without_overrides(html: str) -> str:
    """For a PDF, where `<bdi>` does the rest. A lab's own template may have none."""
    return re.sub("[\u202a-\u202e]", "", html)


def unmarked(text: str) -> str:
    return _CONTROLS.sub("", text).replace(_MARK, "")
