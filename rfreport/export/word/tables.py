"""Real tables: fixed columns, headings that repeat, and rows that stay whole."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass

from bs4 import Tag
from docx.oxml.ns import qn

from rfreport.export.markup import grid, has_class, is_emphasised, is_head, only_text, rows, span
from rfreport.export.word.inline import Room
from rfreport.export.word.measure import column_widths
from rfreport.export.word.ooxml import TWIPS_PER_PT, Element, element, is_table, keep_with_next
from rfreport.export.word.styles import Styles

_HEADING_FILL, _APPLIES_FILL = "E6EBF2", "FFF3C9"
_ROWS_KEPT_WHOLE = 10
_SIGNATURE_HEIGHT = 680
_CELL_MARGINS = 160
_SHARES = {  # fixed, so that one such table lines up with the next
    ("working", 2): (0.19, 0.81),
    ("facts", 2): (0.26, 0.74),
    ("facts", 4): (0.15, 0.35, 0.15, 0.35),
}


def table_of(style_id: str, widths: list[int], *table_rows: Element) -> Element:
    properties = element(
        "w:tblPr",
        element("w:tblStyle", val=style_id),
        element("w:tblW", w=sum(widths), type="dxa"),
        element("w:jc", val="center"),
        element("w:tblLayout", type="fixed"),
    )
    columns = element("w:tblGrid", *(element("w:gridCol", w=width) for width in widths))
    return element("w:tbl", properties, columns, *table_rows)


def row_of(*cells: Element) -> Element:
    return element("w:tr", element("w:trPr", element("w:cantSplit")), *cells)


def cell_of(width: int, blocks: list[Element], *settings: Element | None) -> Element:
    size = element("w:tcW", w=width, type="dxa")
    properties = element("w:tcPr", size, *settings, element("w:vAlign", val="center"))
    return element("w:tc", properties, *blocks)


def _is_plain(text: str) -> bool:
    """Whether it goes into Word just as it is, in one run."""
    return bool(text) and text.isprintable() and text == " ".join(text.split())


def highlighted(style_id: str, width: int, blocks: list[Element]) -> Element:
    """A box, which may run over a page."""
    return table_of(
        style_id, [width], element("w:tr", cell_of(width, blocks, _fill(_APPLIES_FILL)))
    )


def _fill(colour: str) -> Element:
    return element("w:shd", val="clear", color="auto", fill=colour)


@dataclass
class Table:
    tag: Tag
    styles: Styles
    content: Callable[[Tag, Room], list[Element]]

    def __post_init__(self) -> None:
        self._grid = grid(self.tag)
        self._plain_cells: dict[tuple[object, ...], Element] = {}

    def build(self, width: int) -> list[Element]:
        if not self._grid or not self._grid[0]:
            return []
        usual_pt = self.styles.size_pt("Table Text")
        widths, size_pt = column_widths(self._grid, width / TWIPS_PER_PT, usual_pt)
        twips = [round(each * TWIPS_PER_PT) for each in widths]
        for (kind, columns), shares in _SHARES.items():
            if has_class(self.tag, kind) and len(twips) == columns:
                twips, size_pt = [round(width * share) for share in shares], usual_pt
        lines = rows(self.tag)
        made = [
            self._row(y, row, twips, None if size_pt == usual_pt else size_pt)
            for y, row in enumerate(lines)
        ]
        # A long table may break, but not right after its headings or before its last row.
        kept = sum(map(is_head, lines)) + 1
        whole = len(made) <= _ROWS_KEPT_WHOLE or has_class(self.tag, "keep")
        for y, row in enumerate(made[:-1]):
            if whole or y < kept or y == len(made) - 2:
                keep_with_next(row)
        style = "Report Working" if has_class(self.tag, "working") else "Report Table"
        return [table_of(self.styles.id(style), twips, *made)]

    def _row(self, y: int, row: Tag, widths: list[int], size_pt: float | None) -> Element:
        made = row_of()
        head = is_head(row)
        if head:
            made.trPr.append(element("w:tblHeader"))
        elif has_class(self.tag, "signatures"):
            made.trPr.append(element("w:trHeight", val=_SIGNATURE_HEIGHT))
        x = 0
        while x < len(widths):
            cell = self._grid[y][x]
            across = min(span(cell), len(widths) - x) if cell else 1
            text = only_text(cell) if cell and cell.parent is row and not head else ""
            # Most cells of a long table differ from one above them only in their text.
            kind = (
                (x, cell.name, str(cell.attrs), str(row.attrs)) if cell and _is_plain(text) else ()
            )
            if kind in self._plain_cells:
                made.append(twin := copy(self._plain_cells[kind]))
                next(twin.iter(qn("w:t"))).text = text
            else:
                made.append(new := self._cell(cell, row, widths[x : x + across], size_pt))
                if kind:
                    self._plain_cells[kind] = new
            x += across
        return made

    def _cell(
        self, cell: Tag | None, row: Tag, widths: list[int], size_pt: float | None
    ) -> Element:
        continued = cell is not None and cell.parent is not row
        room = self._room(cell, is_head(row), sum(widths) - _CELL_MARGINS, size_pt)
        blocks = [] if cell is None or continued else self.content(cell, room)
        if not blocks or is_table(blocks[-1]):
            blocks.append(self.styles.paragraph(room.style))
        merged = cell is not None and span(cell, "rowspan") > 1
        return cell_of(
            sum(widths),
            blocks,
            element("w:gridSpan", val=len(widths)) if len(widths) > 1 else None,
            element("w:vMerge", val="continue" if continued else "restart") if merged else None,
            self._shading(cell, is_head(row)),
        )

    def _is_label(self, cell: Tag | None) -> bool:
        return cell is not None and cell.name == "th" and has_class(self.tag, "facts")

    def _room(self, cell: Tag | None, head: bool, width: int, size_pt: float | None) -> Room:
        if head:
            left = has_class(cell, "text") or any(cell is cells[0] for cells in self._grid[:2])
            return Room(width, "Table Heading", "left" if left else None, size_pt=size_pt)
        centred = has_class(self.tag, "data", "signatures") and not (
            cell is None or cell.name == "th" or has_class(cell, "text")
        )
        bold = cell is not None and (is_emphasised(cell) or self._is_label(cell))
        return Room(width, "Table Text", "center" if centred else None, bold, size_pt)

    def _shading(self, cell: Tag | None, head: bool) -> Element | None:
        if head or self._is_label(cell):
            return _fill(_HEADING_FILL)
        if cell is not None and (has_class(cell, "applies") or has_class(cell.parent, "applies")):
            return _fill(_APPLIES_FILL)
        return None
