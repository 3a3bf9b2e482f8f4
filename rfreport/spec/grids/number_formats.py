"""What a spreadsheet's number format makes of a value: its scale and its words, not its rounding.

The codes are Excel's (ECMA-376 part 1, 18.8.31).
"""

import datetime
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

BUILT_IN = {
    **dict.fromkeys((9, 10, 67, 68), "0%"),
    **dict.fromkeys((12, 13, 69, 70), "# ?/?"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)), "d-mmm"),
}
"""Those that a workbook gives by number alone, and that change a value's meaning."""

_LONGEST = 1_000
_TOKEN = re.compile(
    r"""
    "(?P<quoted>[^"]*)"? | [\\!](?P<escaped>.) | \[\$(?P<currency>[^]-]*)[^]]*\]
    | \[(?P<test><>|[<>]=?|=)\s*(?P<bound>[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*\]
    | (?P<date>\[(?:h+|m+|s+)\]|[ymdhs]) | (?P<padding>[_*].) | \[[^]]*\]
    | (?P<digits>general|standard|g/\w+|[0#?]+(?:\ *[0#?]*/[0-9#?]+|\.?e[-+][0#?]+)?|\.(?=[0#?]))
    | (?P<sign>[;,%@.]) | (?P<plain>.)
    """,
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_TESTS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_MINUS = "-−–"


@dataclass
class _Section:
    """One of the parts between semicolons."""

    before: str = ""
    after: str = ""
    scale: int = 0
    """The power of ten by which the value is multiplied."""
    condition: tuple[str, float] | None = None
    has_digits: bool = False
    is_fraction: bool = False
    is_date: bool = False
    is_text: bool = False

    def write(self, words: str) -> None:
        if self.has_digits or self.is_text:
            self.after += words
        else:
            self.before += words


def is_date(code: str) -> bool:
    return _sections(code)[0].is_date


def show_date(days: float, epoch: int) -> str:
    start = datetime.datetime(1904, 1, 1) if epoch == 1904 else datetime.datetime(1899, 12, 30)
    try:
        moment = start + datetime.timedelta(seconds=round(days * 86_400))
    except (OverflowError, ValueError):
        return "########"
    return str(moment.time() if 0 <= days < 1 else moment).removesuffix(" 00:00:00")


def show_text(text: str, code: str) -> str:
    section = next((section for section in _sections(code) if section.is_text), _Section())
    return f"{section.before}{text}{section.after}".strip()


def show_number(number: float, code: str) -> str:
    section = _section_for(number, _sections(code))
    size = abs(number) * 10.0**section.scale
    figure = f"{size:.15g}"
    if section.is_fraction and 0 < size < 1:
        from fractions import Fraction

        figure = str(Fraction(size).limit_denominator())
    before, after = section.before.lstrip(), section.after.rstrip()
    if number < 0:
        before, after = _with_minus(before, after)
    if before.strip() == "+" or (number == 0 and not before.strip(_MINUS + " ")):
        before = ""
    gap = " " * (after[:1].isalpha() or after.startswith("%"))
    return f"{before}{figure}{gap}{after}"


def _with_minus(before: str, after: str) -> tuple[str, str]:
    """A format may show the sign by brackets or colour alone, or put it last."""
    if before.endswith("(") and ")" in after:
        before, after = before[:-1], after.replace(")", "", 1).rstrip()
    return before.rstrip().rstrip(_MINUS + "+▲△") + "-", after.rstrip(_MINUS)


def _section_for(number: float, all_sections: tuple[_Section, ...]) -> _Section:
    sections = [section for section in all_sections[:3] if not section.is_text]
    usual = [(">" if len(sections) > 2 else ">=", 0.0), ("<", 0.0), None]
    for section, default in zip(sections, usual, strict=False):
        condition = section.condition or (None if section is sections[-1] else default)
        if not condition or _TESTS[condition[0]](number, condition[1]):
            # One that shows a dash or nothing still stands for its number.
            return next((s for s in (section, *sections) if s.has_digits), _Section())
    return _Section()


@lru_cache(maxsize=256)
def _sections(code: str) -> tuple[_Section, ...]:
    sections = [_Section()]
    commas = 0
    for token in _TOKEN.finditer(code[:_LONGEST] + ";"):
        section, kind = sections[-1], token.lastgroup
        if token[0] == "," and section.has_digits:
            commas += 1
            continue
        # Between digits a comma only groups them; after the last it divides by a thousand.
        if kind != "digits" or token[0] == ".":
            section.scale -= 3 * commas
        commas = 0
        if token[0] == ";":
            sections.append(_Section())
        elif kind:
            _take(section, kind, token)
    return tuple(sections[:-1] or sections)


def _take(section: _Section, kind: str, token: re.Match[str]) -> None:
    if kind == "digits":
        section.has_digits = True
        section.is_fraction |= "/" in token[0] and token[0][0] in "0#?"
        if section.after == ".":  # Put in as text, a point moves the real one.
            section.scale -= len(token[0])
        if not section.after.strip(". '’\u00a0"):
            section.after = ""
    elif kind == "bound":
        section.condition = token["test"], float(token["bound"])
    elif kind == "date":
        section.is_date = True
    elif token[0] == "@":
        section.is_text = True
    elif token[0] == "%":
        section.scale += 2
        section.after += "%"
    elif kind not in ("padding", "sign"):
        section.write(token[kind])
