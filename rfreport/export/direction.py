"""Carries `<bdi>` into the formats that have none, so that a name cannot turn the words around it.

Unicode's isolates would do, but Word may print them and GitHub warns of them. So right-to-left
text is put between left-to-right marks.
"""

import re
from collections.abc import Iterator

from bs4 import BeautifulSoup

from rfreport.render.isolation import is_right_to_left

MARK = "\u200e"
# Over the kinds of character: R for right to left, L for other letters, and a dot for the rest.
# A figure or bracket after the last R goes with it only if a mark shows that one name holds both.
_LEFTWARD = re.compile(rf"R(?:\.*R)*(?:\.+(?={MARK}))?")


def isolate(soup: BeautifulSoup) -> None:
    for name in soup.find_all("bdi"):
        for text in name.find_all(string=True):
            if is_right_to_left(text):
                text.replace_with(re.sub(".+", rf"{MARK}\g<0>{MARK}", text))
        name.unwrap()


def stretches(text: str) -> Iterator[tuple[str, bool]]:
    """The text in pieces, each with whether it runs right to left."""
    done = 0
    if is_right_to_left(text):
        for found in _LEFTWARD.finditer("".join(map(_kind, text))):
            if found.start() > done:
                yield text[done : found.start()], False
            yield text[found.start() : found.end()], True
            done = found.end()
    if text[done:]:
        yield text[done:], False


def _kind(character: str) -> str:
    if character == MARK:
        return MARK
    return "R" if is_right_to_left(character) else "L" if character.isalpha() else "."
