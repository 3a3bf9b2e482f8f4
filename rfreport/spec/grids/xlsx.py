"""Excel's .xlsx and .xlsm, Transitional or Strict.

Read from the XML, since no library gives values, formulas, formats and merged cells in one pass
over one sheet.
"""

import re
from collections.abc import Iterator
from functools import cache, cached_property, partial
from pathlib import Path
from xml.etree.ElementTree import Element

from rfreport.spec import limits
from rfreport.spec.archives import Archive, attribute, local
from rfreport.spec.grids import number_formats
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

_TRUE = ("1", "true")
_ESCAPED = re.compile("_x(00[0-9A-Fa-f]{2})_")
_CORNER = re.compile(r"\$?([A-Za-z]*)\$?(\d*)")
_Runs = list[tuple[str, Look | None]]
"""A run with no look of its own has its cell's."""


class Workbook:
    def __init__(self, archive: Archive, part: str, path: Path) -> None:
        self.archive, self.path = archive, path
        self.root = archive.tree(part)
        self.related = archive.related(part)
        settings = {k: v for tag in ("calcPr", "workbookPr") for k, v in self._settings(tag)}
        # Some programs store 0 for every formula, and ask Excel to work them out on opening.
        self.zero_is_stand_in = settings.get("fullCalcOnLoad") in _TRUE
        self.epoch = 1904 if settings.get("date1904") in _TRUE else 1900
        self._strings: list[_Runs] = []
        self._more_strings = self._shared_strings()

    def sheets(self) -> list[Sheet]:
        sheets = []
        for listed in self.root.iterfind("{*}sheets/{*}sheet"):
            kind, part = self.related.get(attribute(listed, "id"), ("", ""))
            if kind == "worksheet":
                name, is_hidden = listed.attrib["name"], listed.get("state", "visible") != "visible"
                sheets.append(Sheet(name, partial(self._read, name, part, is_hidden), is_hidden))
        return sheets

    def _settings(self, tag: str) -> list[tuple[str, str]]:
        return [item for found in self.root.iterfind("{*}" + tag) for item in found.items()]

    def _part(self, kind: str) -> str:
        named = (part for its_kind, part in self.related.values() if its_kind == kind)
        return next(named, f"xl/{kind}.xml")

    @cached_property
    def _looks(self) -> dict[str, Look]:
        if (part := self._part("styles")) not in self.archive:
            return {}
        root = self.archive.tree(part, limits.STYLE_ELEMENTS)
        codes = number_formats.BUILT_IN | {
            int(code.attrib["numFmtId"]): code.get("formatCode", "")
            for code in root.iterfind("{*}numFmts/{*}numFmt")
        }
        fonts = dict(enumerate(map(_font, root.iterfind("{*}fonts/{*}font"))))
        return {
            str(index): fonts.get(int(style.get("fontId", 0)), PLAIN)._replace(
                number_format=codes.get(int(style.get("numFmtId", 0)), "")
            )
            for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        }

    def _shared_strings(self) -> Iterator[_Runs]:
        content = self.archive.read(self._part("sharedStrings"), limits.SHARED_UNPACKED)
        yield from map(_runs, self.archive.stream(content, {"si"}))

    def _string(self, index: int) -> _Runs:
        """Those after the last that is wanted belong to other sheets, and are not read."""
        while len(self._strings) <= index:
            self._strings.append(next(self._more_strings))
        return self._strings[index]

    def _read(self, name: str, part: str, is_hidden: bool) -> Grid:
        filling, row = Filling(self.path, name), 0
        content = self.archive.read(part, limits.SHEET_UNPACKED, limits.SHEET_ELEMENTS)
        for element in self.archive.stream(content, {"row", "col", "mergeCell"}):
            tag = local(element.tag)
            if tag == "mergeCell":
                filling.merge(*_range(element.attrib["ref"]))
            elif tag == "col" and element.get("hidden") in _TRUE:
                filling.hide_columns(int(element.attrib["min"]), int(element.attrib["max"]))
            elif tag == "row":
                row = int(float(element.get("r", row + 1)))
                self._read_row(element, row, filling)
        return filling.grid(is_hidden)

    def _read_row(self, element: Element, row: int, filling: Filling) -> None:
        if element.get("hidden") in _TRUE:
            filling.hide_rows(row, row)
        column, namespace = 0, element.tag.removesuffix("row")
        for stored in element:
            reference = stored.get("r")
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
            if len(stored):
                filling.add(self._cell(stored, namespace, row, column))

    def _cell(self, stored: Element, namespace: str, row: int, column: int) -> Cell:
        kind, look = stored.get("t", "n"), self._looks.get(stored.get("s", "0"), PLAIN)
        value = (stored.findtext(namespace + "v") or "").strip()
        inline = stored.find(namespace + "is") if kind == "inlineStr" else None
        is_missing = not value and kind != "str" and inline is None
        may_be_missing = is_missing or (self.zero_is_stand_in and value == "0")
        if may_be_missing and stored.find(namespace + "f") is not None:
            return Cell(row, column, "=", UNCALCULATED, is_struck=look.is_struck)
        if inline is not None:
            runs = _runs(inline)
        elif not value:
            return Cell(row, column)
        elif kind == "n":
            return number_cell(row, column, float(value), look, self.epoch)
        elif kind == "e":
            return error_cell(row, column, value, look)
        elif kind == "d":
            return Cell(row, column, value, DATE, is_struck=look.is_struck)
        elif kind == "s":
            runs = self._string(int(value))
        else:
            runs = [(str(value in _TRUE) if kind == "b" else value, None)]
        return text_cell(row, column, _looked(runs, look), look.number_format)


def _looked(runs: _Runs, look: Look) -> list[Run]:
    return [(text, own or look) for text, own in runs]


def _runs(string: Element) -> _Runs:
    """Without the phonetic guide that Japanese text carries."""
    runs: _Runs = []
    for child in string:
        tag = local(child.tag)
        if tag == "t":
            runs.append((_unescaped(child.text or ""), None))
        elif tag == "r":
            font = child.find("{*}rPr")
            look = None if font is None else _font(font)
            runs.append((_unescaped(child.findtext("{*}t") or ""), look))
    return runs


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _font(font: Element) -> Look:
    marks = {local(mark.tag): mark.get("val", "1") for mark in font}
    return Look("", marks.get("strike") in _TRUE, marks.get("vertAlign") == "superscript")


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum(26**place * (ord(c) - 64) for place, c in enumerate(reversed(letters.upper())))


def _range(reference: str) -> tuple[int, int, int, int]:
    """Top, left, bottom and right. It may be of whole rows or columns."""
    first, _, last = reference.partition(":")
    (left, top), (right, bottom) = (_CORNER.findall(end)[0] for end in (first, last or first))
    return int(top or 1), _column(left or "A"), int(bottom or 2**20), _column(right or "XFD")
