"""OpenDocument spreadsheets, as LibreOffice saves them.

Read from the XML, since no library gives number formats or leaves a repeated row unexpanded.
"""

import math
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

from rfreport.spec import limits
from rfreport.spec.archives import Archive, local, locked
from rfreport.spec.grids.filling import (
    DATE,
    PLAIN,
    UNCALCULATED,
    Filling,
    Look,
    Run,
    error_cell,
    number_cell,
    text_cell,
)
from rfreport.spec.grids.grid import Cell, Grid, Sheet

_OFFICE, _TABLE, _STYLE, _TEXT, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "style", "text", "datastyle")
)
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err: ?\d+")
_CONTENTS = (_OFFICE + "value-type", _TABLE + "formula")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


class Spreadsheet:
    def __init__(self, archive: Archive, path: Path) -> None:
        manifest = "META-INF/manifest.xml"
        if manifest in archive and archive.tree(manifest).findall(".//{*}encryption-data"):
            raise locked(archive.name)
        self.path = path
        self.content = archive.outline("content.xml", "table")
        roots = [archive.tree("styles.xml")] if "styles.xml" in archive else []
        self.styles = _Styles([*roots, self.content.root])

    def sheets(self) -> list[Sheet]:
        [body] = self.content.root.findall(f"{_OFFICE}body/{_OFFICE}spreadsheet")
        sheets = []
        for number, table in enumerate(body.iterfind(_TABLE + "table"), 1):
            name = table.get(_TABLE + "name") or f"Sheet{number}"
            is_hidden = self.styles.hides(table.get(_TABLE + "style-name", ""))
            sheets.append(Sheet(name, partial(self._read, name, table, is_hidden), is_hidden))
        return sheets

    def _read(self, name: str, stub: Element, is_hidden: bool) -> Grid:
        table, filling = self.content.whole(stub), Filling(self.path, name)
        column_styles: dict[int, str] = {}
        for element, columns in _repeated(_within(table, "table-column"), "columns"):
            style = element.get(_TABLE + "default-cell-style-name", "Default")
            kept = range(columns.start, min(columns.stop, limits.TABLE_COLUMNS + 1))
            column_styles |= dict.fromkeys(kept, style)
            if element.get(_TABLE + "visibility", "visible") != "visible":
                filling.hide_columns(columns[0], columns[-1])
        for element, rows in _repeated(_within(table, "table-row"), "rows"):
            if element.get(_TABLE + "visibility", "visible") != "visible":
                filling.hide_rows(rows[0], rows[-1])
            self._read_rows(element, rows, column_styles, filling)
        return filling.grid(is_hidden)

    def _read_rows(
        self, element: Element, rows: range, column_styles: dict[int, str], filling: Filling
    ) -> None:
        row_style = element.get(_TABLE + "default-cell-style-name")
        for stored, columns in _repeated(iter(element), "columns"):
            is_empty = not len(stored) and not any(map(stored.get, _CONTENTS))
            if is_empty or stored.tag != _TABLE + "table-cell":
                continue
            height, width = (_count(stored, f"{way}-spanned") for way in ("rows", "columns"))
            for column in columns:
                style = stored.get(_TABLE + "style-name") or row_style or column_styles.get(column)
                cell = self._cell(stored, rows[0], column, self.styles.look(style or "Default"))
                if not cell.text:
                    break
                for row in rows:
                    filling.add(cell if row == cell.row else cell._replace(row=row))
                    if height * width > 1:
                        filling.merge(row, column, row + height - 1, column + width - 1)

    def _cell(self, stored: Element, row: int, column: int, look: Look) -> Cell:
        kind, value = stored.get(_OFFICE + "value-type"), stored.get(_OFFICE + "value")
        paragraphs = stored.findall(_TEXT + "p")
        if _TABLE + "formula" in stored.attrib:
            shown = "".join(paragraphs[0].itertext()) if paragraphs else ""
            if _ERROR.fullmatch(shown):
                return error_cell(row, column, shown, look)
            if not paragraphs and value is None and kind in (None, "float"):
                return Cell(row, column, "=", UNCALCULATED, is_struck=look.is_struck)
        if kind in ("float", "percentage", "currency") and value:
            if kind == "percentage" and not look.number_format:
                look = look._replace(number_format="0%")
            return number_cell(row, column, float(value), look)
        runs = [run for p in paragraphs for run in (*self._runs(p, look), ("\n", look))]
        runs = runs or [(stored.get(f"{_OFFICE}{kind}-value", ""), look)]
        # The text is stored as it is shown, with the words of its format.
        cell = text_cell(row, column, runs)
        return cell._replace(trouble=DATE) if kind in ("date", "time") else cell

    def _runs(self, element: Element, look: Look) -> Iterator[Run]:
        yield element.text or "", look
        for child in element:
            if space := _SPACES.get(local(child.tag)):
                yield space, look
            elif child.tag.startswith(_TEXT):
                yield from self._runs(child, self.styles.run(child, look))
            yield child.tail or "", look


def _within(group: Element, tag: str) -> Iterator[Element]:
    """Rows and columns may be grouped, to any depth."""
    for child in group:
        if child.tag == _TABLE + tag:
            yield child
        elif child.tag.endswith(("-group", "-rows", "-columns")):
            yield from _within(child, tag)


def _repeated(elements: Iterator[Element], way: str) -> Iterator[tuple[Element, range]]:
    first, key = 1, f"{way}-repeated"
    for element in elements:
        places = range(first, first + _count(element, key))
        yield element, places
        first = places.stop


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


class _Styles:
    def __init__(self, roots: list[Element]) -> None:
        self._named = {
            (style.get(_STYLE + "family", "number"), style.get(_STYLE + "name")): style
            for root in roots
            for tag in ("styles", "automatic-styles")
            for style in root.iterfind(f"{_OFFICE}{tag}/*")
        }
        self._looks: dict[str, Look] = {}

    def hides(self, name: str) -> bool:
        style = self._named.get(("table", name), ())
        return any(properties.get(_TABLE + "display") == "false" for properties in style)

    def look(self, name: str) -> Look:
        if name not in self._looks:
            self._looks[name] = look = PLAIN
            if (style := self._named.get(("table-cell", name))) is not None:
                look = _with_font(self.look(style.get(_STYLE + "parent-style-name", "")), style)
                if data_style := style.get(_STYLE + "data-style-name"):
                    look = look._replace(number_format=self._number_format(data_style))
            self._looks[name] = look
        return self._looks[name]

    def run(self, span: Element, look: Look) -> Look:
        style = self._named.get(("text", span.get(_TEXT + "style-name")))
        return look if style is None else _with_font(look, style)

    def _number_format(self, name: str) -> str:
        """In Excel's codes, so that both kinds of file are read alike."""
        if (style := self._named.get(("number", name))) is None:
            return ""
        sections = []
        for case in style.iterfind(_STYLE + "map"):
            test = case.attrib[_STYLE + "condition"].removeprefix("value()").replace("!=", "<>")
            applied = self._named["number", case.get(_STYLE + "apply-style-name")]
            sections.append(f"[{test}]{_section(applied)}")
        return ";".join([*sections, _section(style)])


def _with_font(look: Look, style: Element) -> Look:
    for font in style.iterfind(_STYLE + "text-properties"):
        if line := {font.get(f"{_STYLE}text-line-through-{a}") for a in ("style", "type")} - {None}:
            look = look._replace(is_struck="none" not in line)
        if position := font.get(_STYLE + "text-position"):
            look = look._replace(is_raised=bool(re.match("super|[1-9]", position)))
    return look


def _section(style: Element) -> str:
    code = ""
    for piece in style:
        tag = local(piece.tag)
        if tag in ("text", "currency-symbol"):
            is_percent = local(style.tag) == "percentage-style"
            code += "".join(c if c == "%" and is_percent else f"\\{c}" for c in piece.text or "")
        elif tag == "number":
            code += "0" + "," * round(
                math.log(float(piece.get(_NUMBER + "display-factor", 1)), 1000)
            )
        else:
            code += {"scientific-number": "0", "fraction": "?/?", "text-content": "@"}.get(tag, "")
    return code
