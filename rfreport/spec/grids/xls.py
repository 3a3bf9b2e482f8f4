"""Excel 95 to 2003, through xlrd, which also gives number formats, fonts and merged cells."""

import io
import struct
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import pairwise
from pathlib import Path
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from rfreport.spec import limits
from rfreport.spec.archives import TooLarge, locked
from rfreport.spec.grids import number_formats
from rfreport.spec.grids.filling import (
    PLAIN,
    UNCALCULATED,
    Filling,
    Look,
    error_cell,
    number_cell,
    text_cell,
)
from rfreport.spec.grids.grid import Cell, Grid, Sheet
from rfreport.spec.nodes import Invalid
from rfreport.spec.words import quoted

# Record types, from [MS-XLS] 2.3.
_BEGIN, _END, _FORMULA = 0x809, 0xA, 0x6
_ONE_VALUE = {_FORMULA, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E}
_NUMBERS, _ONE_BLANK, _BLANKS = 0xBD, 0x201, 0xBE
_CELLS = {*_ONE_VALUE, _NUMBERS, _ONE_BLANK, _BLANKS}
_EMPTY_RESULT, _EMPTY_QUOTES = b"\3\0\0\0\0\0\xff\xff", b"\x17\0"


class _Unrepeated(dict[int, int]):
    """A chain of sectors that xlrd cannot follow in a circle, as it would in a damaged file."""

    def __getitem__(self, sector: int) -> int:
        return self.pop(sector)


class OldWorkbook:
    def __init__(self, data: bytes, path: Path) -> None:
        self.path, name = path, quoted(path.name)
        if len(data) > limits.XLS_BYTES:
            limit = limits.megabytes(limits.XLS_BYTES)
            raise TooLarge(f"{name} is over the limit of {limit}; save it as .xlsx")
        container = CompDoc(data, logfile=io.StringIO())
        container.SSAT = _Unrepeated(enumerate(container.SSAT))
        streams = {entry.name for entry in container.dirlist}
        if "EncryptedPackage" in streams:
            raise locked(name)
        if "WordDocument" in streams:
            raise Invalid(f"{name} is in Word's old format; save it as .docx")
        self.stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
        try:
            self.book = xlrd.open_workbook(
                file_contents=self.stream,
                logfile=io.StringIO(),
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
            )
        except xlrd.XLRDError as error:
            if "encrypted" in str(error):
                raise locked(name) from None
            raise

    def sheets(self) -> list[Sheet]:
        hidden = map(bool, self.book._sheet_visibility)
        listed = enumerate(zip(self.book.sheet_names(), hidden, strict=True))
        return [
            Sheet(name, partial(self._read, i, name), is_hidden) for i, (name, is_hidden) in listed
        ]

    @cached_property
    def _fonts(self) -> dict[int, Look]:
        fonts = enumerate(self.book.font_list)
        return {index: Look("", bool(f.struck_out), f.escapement == 1) for index, f in fonts}

    @cached_property
    def _looks(self) -> list[Look]:
        own = {key: found.format_str or "" for key, found in self.book.format_map.items()}
        codes = {key: code for key, code in own.items() if code != "General"}
        codes = number_formats.BUILT_IN | {key: code for key, code in codes.items() if code}
        return [
            self._fonts.get(style.font_index, PLAIN)._replace(
                number_format=codes.get(style.format_key, "")
            )
            for style in self.book.xf_list
        ]

    def _read(self, index: int, name: str) -> Grid:
        filling = Filling(self.path, name)
        self._check_size(index, filling)
        sheet = self.book.sheet_by_index(index)
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    filling.add(self._cell(sheet, row, column))
        for row, column in self._uncalculated(index):
            filling.add(Cell(row + 1, column + 1, "=", UNCALCULATED))
        for top, bottom, left, right in sheet.merged_cells:
            filling.merge(top + 1, left + 1, bottom, right)
        for places, hide in (
            (sheet.rowinfo_map, filling.hide_rows),
            (sheet.colinfo_map, filling.hide_columns),
        ):
            for place in (place for place, info in places.items() if info.hidden):
                hide(place + 1, place + 1)
        self.book.unload_sheet(index)
        return filling.grid(bool(sheet.visibility))

    def _records(self, index: int) -> Iterator[tuple[int, bytes]]:
        """Those of a sheet's cells, without those of a chart on it."""
        position, depth = self.book._sh_abs_posn[index], 0
        while True:
            kind, size = struct.unpack_from("<HH", self.stream, position)
            position += 4 + size
            depth += (kind == _BEGIN) - (kind == _END)
            if depth <= 0:
                return
            if depth == 1 and kind in _CELLS:
                yield kind, self.stream[position - size : position]

    def _uncalculated(self, index: int) -> list[tuple[int, int]]:
        """A script that cannot calculate stores empty text for every formula."""
        formulas = [record for kind, record in self._records(index) if kind == _FORMULA]
        if any(formula[6:14] != _EMPTY_RESULT for formula in formulas):
            return []
        return [struct.unpack_from("<HH", f) for f in formulas if _EMPTY_QUOTES not in f[22:]]

    def _check_size(self, index: int, filling: Filling) -> None:
        """Before xlrd loads the sheet, and makes room for every cell left of a row's last."""
        widths: dict[int, int] = {}
        for kind, record in self._records(index):
            row, column = struct.unpack_from("<HH", record)
            if kind in (_NUMBERS, _BLANKS):
                column = int.from_bytes(record[-2:], "little")
            if kind not in (_ONE_BLANK, _BLANKS):
                filling.check(row + 1, column + 1)
            widths[row] = max(widths.get(row, 0), column + 1)
        if sum(widths.values()) > limits.SHEET_ELEMENTS:
            raise filling.over(f"{limits.SHEET_ELEMENTS:,} cells, with the empty ones")

    def _cell(self, sheet: Any, row: int, column: int) -> Cell:
        kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
        look, place = self._looks[sheet.cell_xf_index(row, column)], (row + 1, column + 1)
        if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return number_cell(*place, value, look, 1904 if self.book.datemode else 1900)
        if kind == xlrd.XL_CELL_ERROR:
            return error_cell(*place, xlrd.error_text_from_code.get(value, "#N/A"), look)
        text = str(bool(value)) if kind == xlrd.XL_CELL_BOOLEAN else value
        changes = sheet.rich_text_runlist_map.get((row, column), ())
        starts = [(0, look), *((at, self._fonts.get(font, look)) for at, font in changes)]
        ends = pairwise([*starts, (len(text), look)])
        runs = [(text[start:end], own) for (start, own), (end, _) in ends]
        return text_cell(*place, runs, look.number_format)
