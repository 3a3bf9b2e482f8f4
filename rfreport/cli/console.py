"""Plain text to the terminal: on any code page, into a closed pipe, and never as markup."""

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TextIO

from rfreport.problems import Problem

_SPELLED = {
    **dict.fromkeys("−–—", "-"),
    "\N{LEFT-TO-RIGHT MARK}": "",
    **dict.fromkeys("µμ", "u"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **{"×": "x", "±": "+/-", "≤": "<=", "≥": ">=", "→": "->", "λ": "lambda", "π": "pi"},
}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_diversions: list[Callable[[str], bool]] = []


def prepare() -> None:
    """Make both streams spell out what their encoding lacks, instead of raising."""
    codecs.register_error("rfreport-spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="rfreport-spell")


def say(text: str = "") -> None:
    """A line on standard output."""
    _write(text, sys.stdout)


def complain(text: str) -> None:
    """A line on standard error."""
    _write(text, sys.stderr)


def report(problems: Iterable[Problem]) -> None:
    for problem in problems:
        complain(str(problem))


@contextmanager
def diverted(show: Callable[[str], bool]) -> Iterator[None]:
    """Hand every line to `show`, which says whether it printed it, clear of a progress bar."""
    _diversions.append(show)
    try:
        yield
    finally:
        _diversions.pop()


def printable(text: str) -> str:
    """A name may hold characters that a terminal would obey, or that turn a line around."""
    text = _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)
    if any(unicodedata.bidirectional(each) in ("R", "AL") for each in set(text)):
        from rfreport.render.isolation import isolate_plain

        return isolate_plain(text)
    return text


def _write(text: str, stream: TextIO | None) -> None:
    text = printable(text)
    if not (_diversions and _diversions[-1](text)) and stream is not None:
        _send(text, stream)


def _send(text: str, stream: TextIO) -> None:
    try:
        stream.write(text + "\n")
        stream.flush()
    except OSError as error:
        # Later lines, and the flush at exit, go nowhere.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # A reader that has left, as `head` does, stops no work. Windows calls that EINVAL.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELLED.get(character, plain or ascii(character)[1:-1]), error.start + 1
