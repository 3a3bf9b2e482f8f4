"""The tables of a Word document, each with the paragraphs that belong to it as further rows."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

from rfreport.spec import limits
from rfreport.spec.archives import Archive, local
from rfreport.spec.grids.captions import Paragraph, Surroundings, share_out
from rfreport.spec.grids.docx_text import GONE, WordText, children, setting
from rfreport.spec.grids.filling import PLAIN, Filling, text_cell
from rfreport.spec.grids.grid import Grid, Sheet


class Document:
    def __init__(self, archive: Archive, part: str, path: Path) -> None:
        self.path = path
        self.content = archive.outline(part, "tbl")
        self.text = WordText(archive, part)

    def sheets(self) -> list[Sheet]:
        [body] = self.content.root.findall("{*}body")
        return [
            Sheet(
                f"Table {n}", partial(self._read, f"Table {n}", table, around), title=around.title
            )
            for n, (table, around) in enumerate(self._tables(body), 1)
        ]

    def _tables(self, container: Element) -> Iterator[tuple[Element, Surroundings]]:
        """In reading order, with those inside another table or a text box."""
        blocks = list(children(container, "p", "tbl"))
        gaps: list[list[Paragraph]] = [[]]
        if any(local(block.tag) == "tbl" for block in blocks):
            for block in blocks:
                if local(block.tag) == "tbl":
                    gaps.append([])
                else:
                    gaps[-1].append(self.text.paragraph(block))
        surroundings = iter(share_out(gaps))
        for block in blocks:
            if local(block.tag) == "tbl":
                yield block, next(surroundings)
            for inner in _containers(block):
                yield from self._tables(inner)

    def _read(self, name: str, stub: Element, around: Surroundings) -> Grid:
        table, filling = self.content.whole(stub), Filling(self.path, name)
        rows = [row for row in children(table, "tr") if row.find("{*}trPr/{*}del") is None]
        above, below = around.above, around.below
        spans: dict[int, tuple[int, int]] = {}
        for number, row in enumerate(rows, len(above) + 1):
            spans = self._read_row(row, number, spans, filling)
        footnotes = [
            note
            for element in (*(p.element for p in above), *rows, *(p.element for p in below))
            for note in self.text.footnotes(element)
        ]
        first_below = len(above) + len(rows) + 1
        lines = [
            *enumerate((paragraph.runs for paragraph in above), 1),
            *enumerate([*(paragraph.runs for paragraph in below), *footnotes], first_below),
        ]
        for number, runs in lines:
            filling.add(text_cell(number, 1, runs))
            filling.merge(number, 1, number, limits.TABLE_COLUMNS)
        return filling.grid()

    def _read_row(
        self, row: Element, number: int, above: dict[int, tuple[int, int]], filling: Filling
    ) -> dict[int, tuple[int, int]]:
        """`above`, and what is returned, give by column where the cell that covers it starts."""
        column = 1 + max(int(setting(row, "trPr", "gridBefore") or 0), 0)
        starts: dict[int, tuple[int, int]] = {}
        start = number, column
        for cell in children(row, "tc"):
            last = column + max(int(setting(cell, "tcPr", "gridSpan") or 1), 1) - 1
            if _continues(cell, "vMerge") and column in above:
                start = above[column]
            elif not _continues(cell, "hMerge"):
                start = number, column
                self._fill(cell, number, column, filling)
            if (number, last) != start:
                filling.merge(*start, number, last)
            starts[column], column = start, last + 1
        return starts

    def _fill(self, cell: Element, row: int, column: int, filling: Filling) -> None:
        if setting(cell, "tcPr", "cellDel") is not None:
            return
        for is_hidden in (False, True):
            paragraphs = (self.text.runs(p, is_hidden) for p in children(cell, "p"))
            runs = [run for runs in paragraphs for run in (*runs, ("\n", PLAIN))]
            if (found := text_cell(row, column, runs)).text:
                filling.add(found._replace(is_hidden=is_hidden))
                return


def _continues(cell: Element, merge: str) -> bool:
    return setting(cell, "tcPr", merge) in ("", "continue")


def _containers(element: Element) -> Iterator[Element]:
    for child in element:
        tag = local(child.tag)
        if tag in ("tc", "txbxContent"):
            yield child
        elif tag not in GONE and len(child):
            yield from _containers(child)
