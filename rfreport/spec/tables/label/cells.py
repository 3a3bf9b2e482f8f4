"""What sort of thing a cell holds, judged by its text alone."""

import re
from enum import Enum, auto
from functools import lru_cache

from rfreport.spec.grids import Cell
from rfreport.spec.tables.label.headings import heading, key_of_unit

_PLACEHOLDER = re.compile(r"[-‐-―−/／\\]*|n\.?/?a\.?|not (?:required|applicable|supported)", re.I)
_STARTS_WITH_NUMBER = re.compile(r"[-+±−–<>≤≥≦~=/(＋－ ]*[.,]?\d")
_NUMBERS_ALONE = re.compile(r"[\d\W¹²³⁴-⁹]+(?:e[-+]\d+)?", re.IGNORECASE)
AFTER_A_COLON = re.compile(r": *([-+]?\d+(?:\.\d+)?) ?(dBm\b[^\n:]*|(?:±|\+/-)[^\n:]*dBm\b)")
"""A data sheet's `802.11b: 17 dBm ± 2 dB`."""
CONDITION = re.compile(r"(?<=dB) ?@.*|(?<=dBm) ?@.*", re.DOTALL)
"""What follows a data sheet's power, as in `17 dBm @ 11 Mbps`."""
_WORDS_OF_VALUES = frozenset({"to", "and", "max", "target", "tolerance", "peak", "eirp", "erp"})


class Sort(Enum):
    BLANK = auto()
    """Empty, or a placeholder such as `-` or `N/A`."""
    NUMBER = auto()
    VALUE = auto()
    """A number and a unit other than a frequency's."""
    LABEL = auto()
    """Such as `CH 6`, `2412 MHz` or `802.11b`, which may head a column as well as fill one."""
    TEXT = auto()


FIGURE_SORTS = (Sort.NUMBER, Sort.VALUE)


def sort_of(cell: Cell) -> Sort:
    return Sort.NUMBER if cell.trouble else _sort_of(cell.text)


@lru_cache(maxsize=32_768)
def _sort_of(text: str) -> Sort:
    text = text[:300]
    if _PLACEHOLDER.fullmatch(text):
        return Sort.BLANK
    is_figure = _STARTS_WITH_NUMBER.match(text)
    if is_figure and _NUMBERS_ALONE.fullmatch(text):
        return Sort.NUMBER
    if (worded := AFTER_A_COLON.search(text)) and heading(text[: worded.start()]).labels:
        return Sort.VALUE
    text = CONDITION.sub("", text) if is_figure else text
    said = heading(re.sub(r"[\d.,]+(?= ?(?:dB|[mµu]?W\b|±))", "1", text) if is_figure else text)
    if said.labels and said.key in ("", "frequency") and not said.words - {"channel"}:
        return Sort.LABEL
    words = {word for word in said.words if not word.isdigit()} - _WORDS_OF_VALUES
    is_value = (
        is_figure
        and said.unit
        and not words
        and not said.labels
        and key_of_unit(said.unit) != "frequency"
    )
    return Sort.VALUE if is_value else Sort.TEXT


def is_blank(cell: Cell) -> bool:
    return not cell.trouble and _sort_of(cell.text) is Sort.BLANK


def is_figure(cell: Cell) -> bool:
    """It begins with a number, whatever follows."""
    return bool(cell.trouble or _STARTS_WITH_NUMBER.match(cell.text))


def one_line(text: str) -> str:
    return " ".join(text.split())
