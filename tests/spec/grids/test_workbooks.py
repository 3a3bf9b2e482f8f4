"""One workbook, as a program wrote it and as LibreOffice saves it in each kind."""

import datetime
import random

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from rfreport.spec.grids import TooLarge
from rfreport.spec.nodes import Invalid

FORMATS = [
    (17.123456, "0.0", "17.123456"),
    (2412, "#,##0", "2412"),
    (0.25, "0%", "25 %"),
    (0.005, "0.00 %", "0.5 %"),
    (25, '0"%"', "25 %"),
    (25, r"0\%", "25 %"),
    (0.25, "# ?/?", "1/4"),
    (34, '0.0" ±2"', "34 ±2"),
    (2, '"±"0.0', "±2"),
    (6, '"Ch "0', "Ch 6"),
    (17, r"0\ \d\B\m", "17 dBm"),
    (17, 'General" dBm"', "17 dBm"),
    (-3, '0" dBm"_);[Red]-0" dBm"', "-3 dBm"),
    (-3, "0.00_);[Red](0.00)", "-3"),
    (0, '_(* #,##0_);_(* (#,##0);_(* "-"??_);_(@_)', "0"),
    (100_000, '0.0," mW"', "100 mW"),
    (2.412e9, '0.0,," MHz"', "2412 MHz"),
    (2500, '[>=1000]0.0," W";0" mW"', "2.5 W"),
    (250, '[>=1000]0.0," W";0" mW"', "250 mW"),
    ("17", '@" dBm"', "17 dBm"),
    ("25%", "@", "25%"),
]


@pytest.fixture(scope="module")
def written(book_of, tmp_path_factory):
    book = book_of(
        ["Conducted power"],
        [],
        ["Mode", "频率\n(MHz)", "Power", "Gain"],
        ["802.11b", 2412, 17.5, 2],
        [None, 2437, "17,5", 2],
        ["802.11g", 2412, 36, 2],
    )
    sheet = book.active
    for cells in ("A1:D1", "A4:A5"):
        sheet.merge_cells(cells)
    sheet["C6"].font = sheet["A6"].font = Font(strike=True)
    sheet["C4"].comment = Comment("Checked", "Lab")
    sheet.row_dimensions[5].hidden = sheet.column_dimensions["D"].hidden = True
    formats = book.create_sheet("Formats")
    for row, (value, code, _) in enumerate(FORMATS, 1):
        formats.cell(row, 1, value).number_format = code
    formats.sheet_state = "hidden"
    book.create_sheet("Odd").append(
        [
            datetime.date(2026, 1, 8),
            datetime.time(1, 8),
            CellRichText("17.5", TextBlock(InlineFont(vertAlign="superscript"), "1")),
            CellRichText(TextBlock(InlineFont(strike=True), "17"), TextBlock(InlineFont(), "18")),
        ]
    )
    book.create_sheet("Formulas").append(["=16+1", "=1/0", '=""', '="17"&"±1"', "=1-1"])
    book.create_sheet("Trace")["A12001"] = 1
    book.create_sheet("Wide")["GS1"] = 1
    book.save(path := tmp_path_factory.mktemp("written") / "powers.xlsx")
    return path


@pytest.fixture(scope="module", params=["written", "xlsx", "xls", "ods"])
def saved(request, written):
    if request.param == "written":
        return written
    return request.getfixturevalue("calc")(written, request.param)


@pytest.fixture(scope="module")
def sheets(saved, sheets_of):
    """Under a false name, since the content decides."""
    return {sheet.name: sheet for sheet in sheets_of(saved.read_bytes(), "powers.csv")}


def test_the_sheets(sheets):
    assert list(sheets) == ["WLAN", "Formats", "Odd", "Formulas", "Trace", "Wide"]
    assert [name for name, sheet in sheets.items() if sheet.is_hidden] == ["Formats"]


def test_a_labs_sheet(sheets, texts):
    grid = sheets["WLAN"].read()
    assert texts(grid) == [
        ["Conducted power"] * 4,
        ["Mode", "频率\n(MHz)", "Power", "Gain"],
        ["802.11b", "2412", "17.5", "2"],
        ["802.11b", "2437", "17,5", "2"],
        ["802.11g", "2412", "36", "2"],
    ]
    assert [grid.cell(row, 3).is_number for row in (4, 5)] == [True, False]
    assert str(grid.at(4, 3)) == "powers.csv:4: WLAN!C4"


def test_merged_struck_and_hidden_cells(sheets):
    cells = list(sheets["WLAN"].read().cells())
    merged = {c[:2]: (c.height, c.width) for c in cells if c.height * c.width > 1}
    assert merged == {(1, 1): (1, 4), (4, 1): (2, 1)}
    assert [c[:2] for c in cells if c.is_struck] == [(6, 1), (6, 3)]
    hidden = [(3, 4), (4, 4), (5, 2), (5, 3), (5, 4), (6, 4)]
    assert [c[:2] for c in cells if c.is_hidden] == hidden


def test_number_formats(sheets):
    grid = sheets["Formats"].read()
    assert [cell.text for cell in grid.cells()] == [shown for *_, shown in FORMATS]
    assert [grid.cell(row, 1).stored for row in (1, 3, 8)] == ["", "0.25", "34"]


def test_dates_footnote_marks_and_corrections(sheets):
    date, time, marked, corrected = sheets["Odd"].read().cells()
    assert "date or time" in date.trouble and "date or time" in time.trouble
    assert marked.text == "17.5¹"
    assert (corrected.text, corrected.struck_part, corrected.is_struck) == ("18", "17", False)


def test_formulas(sheets, saved, written):
    cells = list(sheets["Formulas"].read().cells())
    if saved == written:
        assert ["no stored value" in cell.trouble for cell in cells] == [True] * 5
    else:
        assert [cell.text for cell in cells] == ["17", "#DIV/0!", "17±1", "0"]
        assert [bool(cell.trouble) for cell in cells] == [False, True, False, False]


@pytest.mark.parametrize("name", ["Trace", "Wide"])
def test_a_far_off_cell_refuses_only_its_own_sheet(sheets, name):
    with pytest.raises(TooLarge, match=f"'{name}' .* 12,000 rows, 200 columns"):
        sheets[name].read()


def test_a_file_cut_short_is_refused(saved, refusal):
    data = saved.read_bytes()
    assert f"is damaged or is not a {saved.suffix}" in refusal(data[: len(data) // 2], saved.name)


def test_damage_anywhere_is_never_a_crash(saved, sheets_of):
    chance, refused = random.Random(1), 0
    for _ in range(100):
        data = bytearray(saved.read_bytes())
        for _ in range(5):
            data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            for sheet in sheets_of(bytes(data), saved.name)[:4]:
                sheet.read()
        except Invalid:
            refused += 1
    assert refused


def test_old_office_files_that_are_not_read(calc, written, refusal):
    data = calc(written, "xls").read_bytes()

    def with_stream(name):
        at = data.index("Workbook".encode("utf-16-le"))
        entry = name.encode("utf-16-le").ljust(64, b"\0") + bytes([2 * len(name) + 2, 0])
        return data[:at] + entry + data[at + 66 :]

    assert "has a password" in refusal(with_stream("EncryptedPackage"))
    assert "save it as .docx" in refusal(with_stream("WordDocument"))
    # The record after the first becomes FilePass.
    assert "has a password" in refusal(data.replace(b"\xe1\0\2\0\xb0\4", b"\x2f\0\2\0\0\0", 1))
