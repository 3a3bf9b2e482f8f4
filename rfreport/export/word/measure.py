"""How wide text and table columns are, near enough: only Word knows the real fonts."""

import re
from dataclasses import dataclass
from functools import lru_cache
from unicodedata import east_asian_width

from bs4 import Tag
from bs4.element import PageElement

from rfreport.export.markup import children, has_class, is_construct, is_emphasised, part, span

CELL_MARGINS_PT = 8.5
_SMALLEST_PT = 7.0
_LONGEST_WORD_EM = 11.0  # a longer one may break, rather than crush the other columns
_FIGURE_AND_UNIT_EM = 6.0
_MOST_LINES = 4  # smaller type is better than a name in more lines than this
_EM = {
    **dict.fromkeys(" \xa0\u202f.,:;!'|/fijltI", 0.29),
    **dict.fromkeys("()[]-r²³", 0.35),
    **dict.fromkeys("mMW%—\u2003", 0.92),
    "\u200e": 0.01,
}
_BOLD = 1.07
_WIDER_FONT = 1.2  # a lab's template may have one, and a figure must not break in it


@lru_cache(maxsize=4096)
def text_em(text: str) -> float:
    return sum(
        _EM.get(c) or (1.0 if east_asian_width(c) in "WF" else 0.72 if c.isupper() else 0.57)
        for c in text
    )


def formula_em(node: PageElement | None) -> float:
    if not isinstance(node, Tag):
        return text_em(str(node or ""))
    if has_class(node, "frac"):
        return 0.5 + max(formula_em(part(node, half)) for half in ("num", "den"))
    if has_class(node, "rows"):
        return 1 + max(map(formula_em, children(node)), default=0)
    return sum(map(formula_em, node.children)) * (0.75 if node.name in ("sub", "sup") else 1)


@dataclass
class _Column:
    """In em: its longest word, and its longest line."""

    least: float = 1.0
    most: float = 1.0


def column_widths(
    grid: list[list[Tag | None]], width_pt: float, size_pt: float
) -> tuple[list[float], float]:
    """Widths that fill `width_pt`, and the size of type at which no word breaks."""
    columns = _columns(grid)
    room = max(width_pt - CELL_MARGINS_PT * len(columns), len(columns))
    least, most = sum(c.least for c in columns), sum(c.most for c in columns)
    size_pt = min(size_pt, max(_SMALLEST_PT, int(room / least * 2) / 2))
    room_em = room / size_pt
    if room_em >= most:
        ems = [c.most + (room_em - most) / len(columns) for c in columns]
    elif room_em > least:
        slack = min(_WIDER_FONT, room_em / least)
        needs = [max(c.most - c.least * slack, 0) for c in columns]
        spare = (room_em - least * slack) / (sum(needs) or 1)
        ems = [c.least * slack + need * spare for c, need in zip(columns, needs, strict=True)]
    else:
        ems = [c.least * room_em / least for c in columns]
    widths = [em * size_pt + CELL_MARGINS_PT for em in ems]
    return [width * width_pt / sum(widths) for width in widths], size_pt


def _columns(grid: list[list[Tag | None]]) -> list[_Column]:
    columns = [_Column() for _ in grid[0]]
    for cells in grid:
        for column, cell in zip(columns, cells, strict=True):
            if cell is not None:
                share = span(cell)
                least, most = _cell_em(cell)
                column.least = max(column.least, least / share)
                column.most = max(column.most, column.least, most if share == 1 else 0)
    return columns


def _cell_em(cell: Tag) -> tuple[float, float]:
    inner = [node for node in cell.descendants if isinstance(node, Tag)]
    text = "".join(
        re.sub(r"[ \t\r\n]+", " ", str(node)) if not isinstance(node, Tag) else "\n"
        for node in cell.descendants
        if not isinstance(node, Tag) or node.name in ("br", "p", "li")
    )
    word = min(_LONGEST_WORD_EM, max(map(text_em, re.split("[ \n]", text))))
    least = max([word, *map(formula_em, filter(is_construct, inner))])
    line = max(text_em(line.strip()) for line in text.split("\n"))
    bold = cell.name == "th" or is_emphasised(cell) or any(tag.name == "strong" for tag in inner)
    weight = _BOLD if bold else 1
    if cell.parent and cell.parent.parent and cell.parent.parent.name == "thead":
        line = max(least, line / 2)  # headings wrap before figures do
    elif line <= _FIGURE_AND_UNIT_EM:
        least = max(least, line)
    else:
        least = max(least, min(line / _MOST_LINES, _LONGEST_WORD_EM))
    return least * weight, line * weight
