"""Makes a table of thousands of rows light enough for WeasyPrint, without changing its look.

WeasyPrint's time and memory go by the cell. So it first lays out a sample of the table, which gives
the columns their widths. Then the neighbouring figures of each row become one cell, in which spaces
put each figure under its heading. Names keep cells of their own, where they can wrap.
"""

import re
from collections.abc import Callable, Mapping
from copy import deepcopy
from itertools import groupby
from typing import Any

from lxml import html as markup

from rfreport.render.isolation import is_right_to_left

Element = Any
Boxes = Mapping[str, tuple[float, ...]]
"""By an element's id: its left, top, right and bottom."""

LONG_ROWS = 100
_MOST_SHAPES = 60
_LONGEST_FIGURE = 16
_ROWS_IN_A_GROUP = 50
_SLACK_PX = 0.05  # or rounding breaks a heading that just fitted
_TABLE = re.compile(r"<table\b(?:(?!<table\b).)*?</table>", re.DOTALL)
_DRAWING = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
_ZEROS = str.maketrans("123456789", "0" * 9)
_SPACES = " " * 10
# With these, figures that differ only in their digits are equally wide.
_CSS = """<style>
.rf-figures { white-space: pre !important; font-kerning: none; font-variant-numeric: tabular-nums }
.rf-joined { padding-left: 0 !important; padding-right: 0 !important; text-align: left !important }
</style>"""


def lightened(html: str, lay_out: Callable[[str], Boxes]) -> str:
    long = [found for found in _TABLE.finditer(html) if _is_long(found[0])]
    tables = {found.start(): _Table(found[0], f"rf-{found.start()}") for found in long}
    tables = {start: table for start, table in tables.items() if table.rows}
    if not tables:
        return html
    samples = _TABLE.sub(lambda m: tables[m.start()].sample() if m.start() in tables else "", html)
    boxes = lay_out(_DRAWING.sub("", samples) + _CSS)
    return (
        _TABLE.sub(lambda m: tables[m.start()].light(boxes) if m.start() in tables else m[0], html)
        + _CSS
    )


def untagged(html: str) -> str:
    """For a browser, which otherwise describes each cell to screen readers at far greater cost."""

    def hidden(table: re.Match[str]) -> str:
        return table[0].replace("<table", '<table aria-hidden="true"', int(_is_long(table[0])))

    return _TABLE.sub(hidden, html)


def _is_long(table: str) -> bool:
    return table.count("<tr") > LONG_ROWS


class _Table:
    def __init__(self, source: str, name: str) -> None:
        self._name = name
        self._root = markup.fragment_fromstring(source)
        rows = self._root.xpath("tr[td] | tbody/tr[td]")
        self._count = max(map(len, rows), default=0)
        irregular = self._root.xpath("col | colgroup | tr/*[@rowspan] | tbody/tr/*[@rowspan]")
        self.rows = [] if irregular else [row for row in rows if self._is_whole(row)]
        """Those that have a cell for each column."""
        self._figures = [self._holds_figures(x) for x in range(self._count)]
        self._ids: dict[tuple[str, ...], str] = {}

    def _is_whole(self, row: Element) -> bool:
        return len(row.xpath("td[not(@colspan)] | th[not(@colspan)]")) == len(row) == self._count

    def _holds_figures(self, x: int) -> bool:
        cells = [row[x] for row in self.rows]
        return all(map(_is_figure, cells)) and len(set(map(_shape, cells))) <= _MOST_SHAPES

    def sample(self) -> str:
        """The widest rows, and then a specimen of each shape of figure, all with ids."""
        table = self._root.makeelement("table", self._root.attrib)
        table.extend(map(deepcopy, self._root.xpath("thead | tr[not(td)]")))
        body = _add(table, "tbody")
        for x in range(self._count):
            row = deepcopy(max(self.rows, key=lambda row: len(row[x].text_content())))
            row[x].set("id", f"{self._name}-column-{x}")
            for cell, is_figure in zip(row, self._figures, strict=True):
                if is_figure:
                    cell.set("class", "rf-figures")
            body.append(row)
        holders: dict[str, Element] = {}
        for row in self.rows:
            if (kind := _kind(row)) not in holders:
                cell = _add(_add(body, "tr", **row.attrib), "td", **{"class": "rf-figures"})
                holders[kind] = _add(cell, "div", style="width: 0")
                self._specimen(holders[kind], (kind,)).text = _SPACES
            for cell, is_figure in zip(row, self._figures, strict=True):
                if is_figure and (key := (kind, *_shape(cell))) not in self._ids:
                    specimen = self._specimen(holders[kind], key)
                    specimen.text = key[1]
                    specimen.extend(map(deepcopy, cell))
        return _written(table)

    def _specimen(self, holder: Element, key: tuple[str, ...]) -> Element:
        self._ids[key] = f"{self._name}-{len(self._ids)}"
        return _add(holder, "span", id=self._ids[key])

    def light(self, boxes: Boxes) -> str:
        columns = [f"{self._name}-column-{x}" for x in range(self._count)]
        if not all(name in boxes for name in (*columns, *self._ids.values())):
            return _written(self._root)  # a style sheet hides some of it
        widths = [boxes[name][2] - boxes[name][0] for name in columns]
        sizes = {key: boxes[name][2] - boxes[name][0] for key, name in self._ids.items()}
        runs = [
            list(run)
            for figures, run in groupby(range(self._count), self._figures.__getitem__)
            if figures
        ]
        for row in self.rows:
            row.tail = None  # even a line end costs a box
            for run in reversed(runs):
                row[run[0] : run[-1] + 1] = [_joined(row, run, widths, sizes)]
        self._root.set("style", f"{self._root.get('style', '')}; table-layout: fixed")
        group = self._root.makeelement("colgroup")
        for width in widths:
            _add(group, "col", style=f"width: {width + _SLACK_PX:.2f}px")
        self._root.insert(len(self._root.findall("caption")), group)
        for body in self._root.findall("tbody"):
            _divide(body)
        return _written(self._root)


def _joined(
    row: Element, run: list[int], widths: list[float], sizes: dict[tuple[str, ...], float]
) -> Element:
    joined = row.makeelement("td", {"class": "rf-figures rf-joined", "colspan": str(len(run))})
    kind = _kind(row)
    space = sizes[kind,] / len(_SPACES) or 1
    left = pen = 0.0
    for x, cell in [(x, row[x]) for x in run]:
        size = sizes[kind, *_shape(cell)]
        spaces = max(1, round((left + (widths[x] - size) / 2 - pen) / space))
        text = " " * spaces + (cell.text or "").strip()
        if len(joined):
            joined[-1].tail = (joined[-1].tail or "") + text
        else:
            joined.text = (joined.text or "") + text
        joined.extend(cell)
        left, pen = left + widths[x], pen + spaces * space + size
    return joined


def _divide(body: Element) -> None:
    """For each page, WeasyPrint goes through all the rows that are left in a group."""
    rows = list(body)
    for start in reversed(range(_ROWS_IN_A_GROUP, len(rows), _ROWS_IN_A_GROUP)):
        group = body.makeelement("tbody", body.attrib)
        group.extend(rows[start : start + _ROWS_IN_A_GROUP])
        body.addnext(group)


def _is_figure(cell: Element) -> bool:
    """Short text, bare or in one `span`, such as a verdict."""
    text = cell.text_content().strip()
    short = len(text) <= _LONGEST_FIGURE and text.isprintable()
    plain = not len(cell) or (
        [inner.tag for inner in cell.iterdescendants()] == ["span"] and not cell[0].tail
    )
    return cell.tag == "td" and not cell.attrib and short and plain and not is_right_to_left(text)


def _shape(cell: Element) -> tuple[str, ...]:
    inner = (f"{span.items()}{span.text}".translate(_ZEROS) for span in cell)
    return (cell.text or "").strip().translate(_ZEROS), *inner


def _kind(row: Element) -> str:
    return f"{row.get('class')} {row.get('style')}"


def _add(parent: Element, tag: str, /, **attributes: str) -> Element:
    parent.append(child := parent.makeelement(tag, attributes))
    return child


def _written(table: Element) -> str:
    return str(markup.tostring(table, encoding="unicode"))
