"""CSV and its kin, whichever separator they use."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path

from rfreport.problems import Location
from rfreport.spec import limits
from rfreport.spec.archives import TooLarge
from rfreport.spec.grids.code_pages import decode_table
from rfreport.spec.grids.filling import Filling, error_cell, tidy
from rfreport.spec.grids.grid import Cell, Grid
from rfreport.spec.nodes import Invalid
from rfreport.spec.words import quoted

# The comma comes last, so that it loses a tie: it may be a decimal comma.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(?=[\d+-])([^']*)""")
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A")
_FIGURE = re.compile(r"[-+− ]*\d[\d.,± ]*$")
_SAMPLE_CHARACTERS, _SAMPLE_ROWS = 30_000, 100


def read(data: bytes, path: Path, is_heading: Callable[[str], bool]) -> Grid:
    if len(data) > limits.TEXT_TABLE_BYTES:
        limit = limits.megabytes(limits.TEXT_TABLE_BYTES)
        raise TooLarge(f"{quoted(path.name)} is over the limit of {limit}; make it smaller")
    text = decode_table(data, str(path))
    declared = _DECLARED.match(text)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared else _separator(text[:_SAMPLE_CHARACTERS], is_heading)
    filling, counts, lines = Filling(path), {}, {}
    for row, (line, fields) in enumerate(_records(text, separator, str(path), bool(declared)), 1):
        filling.check(row, len(fields) if any(fields[limits.TABLE_COLUMNS :]) else 0)
        counts[row], lines[row] = len(fields), line
        for column, typed in enumerate(fields[: limits.TABLE_COLUMNS], 1):
            if typed:
                filling.add(_cell(row, column, tidy(typed)))
    counts = counts if separator == "," else {}
    return replace(filling.grid(), separator=separator, fields=counts, lines=lines)


def _separator(sample: str, is_heading: Callable[[str], bool]) -> str:
    """The one that gives a row of most headings, and then the most rows as long as the header."""

    def merit(separator: str) -> tuple[int, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            rows.extend(islice(csv.reader(io.StringIO(sample), delimiter=separator), _SAMPLE_ROWS))
        words = [
            {field for field in row[: limits.TABLE_COLUMNS] if re.search(r"[^\W\d]", field)}
            for row in rows
        ]
        headings = max((sum(map(is_heading, row)) for row in words), default=0)
        return max(headings, 1), _rows_like_the_header(rows)

    present = [separator for separator in _SEPARATORS if separator == "\t" or separator in sample]
    return max(present, key=merit)


def _rows_like_the_header(rows: list[list[str]]) -> int:
    first = next((at for at, row in enumerate(rows) if any(map(_FIGURE.match, row))), 0)
    header = rows[max(first - 1, 0)] if rows else []
    # 'Power, dBm' above '17,5' is one column.
    if len(header) < 2 or (len(header) == 2 and header[1].startswith(" ")):
        return 0
    return sum(len(row) == len(header) for row in rows)


def _records(text: str, separator: str, file: str, skipped: int) -> Iterator[tuple[int, list[str]]]:
    # Excel can save a million empty rows below a table.
    end = text.find("\n", len(text.rstrip(f" \n{separator}")))
    text = re.sub(f'" +(?={re.escape(separator)}|$)', '"', text[: end + 1 or None], flags=re.M)
    # Strict, or a stray quotation mark would swallow the rows below it.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    line = skipped + 1
    try:
        for fields in reader:
            yield line, fields
            line = skipped + reader.line_num + 1
    except csv.Error:
        raise Invalid(
            "a quotation mark is never closed or has text after it, or a cell is far too long; "
            "mend this line, or save the table again from the spreadsheet",
            Location(file, line),
        ) from None


def _cell(row: int, column: int, text: str) -> Cell:
    if not text.startswith(("=", "'", "#")):
        return Cell(row, column, text)
    if kept := _KEPT_AS_TEXT.fullmatch(text):
        return Cell(row, column, kept[1] or kept[2] or "")
    if _ERROR.fullmatch(text):
        return error_cell(row, column, text)
    if re.match("=[^=]", text):
        return Cell(row, column, text, "holds a formula with no stored value; type the value")
    return Cell(row, column, text)
