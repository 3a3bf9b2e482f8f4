import csv
import io
import math
import re
import textwrap
from dataclasses import dataclass
from itertools import takewhile

import openpyxl
import pytest

import rfreport


@dataclass
class Modes:
    device: object

    def __getitem__(self, index):
        return self.device.sources[index]

    @property
    def names(self):
        return [source.mode for source in self.device.sources]

    @property
    def dbm(self):
        """Each mode's chains, before tune-up."""
        return [[_db(p.m_as("mW")) for p in source.power] for source in self.device.sources]

    @property
    def mhz(self):
        return [source.bands[0].mhz for source in self.device.sources]

    @property
    def dbi(self):
        return [[_db(gain) for gain in source.gain] for source in self.device.sources]

    @property
    def tune_up_db(self):
        return [_db(source.tune_up) for source in self.device.sources]

    @property
    def duty(self):
        return [source.duty_cycle.fraction for source in self.device.sources]

    @property
    def warnings(self):
        return [warning.message for warning in self.device.warnings]

    @property
    def doubts(self):
        return [each.message for each in self.device.warnings if each.code == "doubtful-input"]

    @property
    def eirp(self):
        """The highest in dBm, with tune-up and averaged over time."""
        sources = rfreport.evaluate(self.device).assessments[0].sources
        return max(_db(source.chain.eirp.m_as("mW")) for source in sources)

    @property
    def span(self):
        ends = [end for source in self.device.sources for band in source.bands for end in band.mhz]
        return min(ends), max(ends)


def _db(ratio):
    return round(10 * math.log10(ratio), 3)


@pytest.fixture
def table_spec(write_spec, tmp_path):
    """Saves CSV text or bytes, or a workbook, and gives the path of a spec that names it."""

    def write(table, sheet="", **radio):
        file = "powers.csv" if isinstance(table, str | bytes) else "powers.xlsx"
        if isinstance(table, str):
            table = textwrap.dedent(table).lstrip("\n").encode()
        if isinstance(table, bytes):
            (tmp_path / file).write_bytes(table)
        elif table is not None:
            table.save(tmp_path / file)
        return write_spec(radios=[{"name": "Wi-Fi", "modes": file + sheet} | radio])

    return write


@pytest.fixture
def modes_of(table_spec):
    return lambda *table, **radio: Modes(rfreport.load(table_spec(*table, **radio)))


@pytest.fixture
def refusals(table_spec, errors_of):
    return lambda *table, **radio: errors_of(table_spec(*table, **radio))


@pytest.fixture
def workbook():
    def build(*rows, merge=(), formats=None):
        book = openpyxl.Workbook()
        book.active.title = "WLAN"
        for row in rows:
            book.active.append(row)
        for cells in merge:
            book.active.merge_cells(cells)
        for cell, number_format in (formats or {}).items():
            book.active[cell].number_format = number_format
        return book

    return build


@pytest.fixture
def saved():
    """A drawn table as a file of the kind. `<` and `^` are merged with the cell left or above."""

    def save(drawn, kind="csv"):
        lines = textwrap.dedent(drawn).strip("\n").split("\n")
        rows = [[cell.strip().replace("\\n", "\n") for cell in line.split("|")] for line in lines]
        width = max(map(len, rows))
        rows = [row + [""] * (width - len(row)) for row in rows]
        if kind == "csv":
            text = io.StringIO()
            csv.writer(text).writerows([("" if c in "<^" else c) for c in row] for row in rows)
            return text.getvalue().encode()
        book = openpyxl.Workbook()
        for r, row in enumerate(rows):
            for c, text in enumerate(row):
                if text not in "<^":
                    is_number = re.fullmatch(r"-?\d+(\.\d+)?", text)
                    book.active.cell(r + 1, c + 1, float(text) if is_number else text)
                    wide = len(list(takewhile("<".__eq__, row[c + 1 :])))
                    high = len(list(takewhile("^".__eq__, (each[c] for each in rows[r + 1 :]))))
                    if wide or high:
                        book.active.merge_cells(None, r + 1, c + 1, r + 1 + high, c + 1 + wide)
        return book

    return save
