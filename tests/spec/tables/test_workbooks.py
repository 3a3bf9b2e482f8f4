"""What only a workbook has: formats, formulas, merged and hidden cells, and several sheets."""

import datetime

import pytest

HEADER = ["Mode", "Frequency (MHz)", "Power (dBm)"]
ROW = ["b", 2412, 17]


def test_a_labs_sheet(workbook, modes_of):
    book = workbook(
        ["Conducted output power"],
        [],
        ["Mode", "Channel", "Frequency\n(MHz)", "Average power (dBm)", None, "Gain (dBi)", "Limit"],
        [None, None, None, "Ant 1", "Ant 2"],
        ["2.4 GHz band"],
        ["802.11b", 1, 2412, 17.123456, "/", 2.5, 30],
        [None, 6, 2437, "17,5", "/", None, 30],
        ["802.11n", 1, 2412, 14, 15, 3, 30],
        [],
        ["Note: 802.11n is MIMO."],
        merge=["A1:G1", "A3:A4", "B3:B4", "C3:C4", "D3:E3", "F3:F4", "A5:G5", "A6:A7", "F6:F7"],
        formats={"D6": "0.0"},
    )
    modes = modes_of(book)
    assert modes.names == ["802.11b Ch 1", "802.11b Ch 6", "802.11n Ch 1"]
    assert modes.dbm == [[17.123], [17.5], [14, 15]]
    assert modes.dbi == [[2.5], [2.5], [3]]
    assert modes.warnings == []


def test_cells_merged_sideways_or_down_count_once(workbook, modes_of):
    rows = [*HEADER, None], ROW, [], ["g", 2437, 15]
    book = workbook(*rows, merge=["C1:D1", "A2:A3", "B2:B3", "C2:D3", "C4:D4"])
    assert modes_of(book).dbm == [[17], [15]]
    book = workbook([*HEADER[:2], "Ant 1 (dBm)", "Ant 2 (dBm)"], ROW, merge=["C2:D2"])
    assert modes_of(book).dbm == [[17]]


@pytest.mark.parametrize("heading", ["Duty cycle", "Duty cycle (%)"])
@pytest.mark.parametrize(
    ("value", "number_format"),
    [(0.25, "0%"), (0.25, "0.00 %"), (25, '0"%"'), (25, r"0\%"), (0.25, "# ?/?"), ("25%", "@")],
)
def test_a_percent_cell(workbook, modes_of, heading, value, number_format):
    book = workbook([*HEADER, heading], [*ROW, value], formats={"D2": number_format})
    modes = modes_of(book)
    assert (modes.duty, modes.warnings) == ([0.25], [])


@pytest.mark.parametrize("number_format", ['0.0 "dBm"', r"0\ \d\B\m", '0" dBm"_);[Red]-0" dBm"'])
def test_a_unit_in_the_number_format(workbook, modes_of, number_format):
    book = workbook([*HEADER[:2], "Power"], ROW, formats={"C2": number_format, "B2": "#,##0"})
    modes = modes_of(book)
    assert (modes.dbm, modes.mhz) == ([[17]], [(2412, 2412)])


@pytest.mark.parametrize(
    ("value", "error"),
    [
        ("=1/8", "holds a formula with no stored value"),
        (datetime.date(2026, 1, 8), "holds a date or time"),
        (datetime.time(1, 8), "holds a date or time"),
        ("#DIV/0!", "shows the error #DIV/0!"),
        (True, "'True' cannot be read as a duty cycle"),
    ],
)
def test_a_cell_without_a_usable_value(workbook, refusals, modes_of, value, error):
    [only] = refusals(workbook(["Title"], [*HEADER, "Duty cycle"], [*ROW, value]))
    assert only.startswith(f"powers.xlsx:3: WLAN!D3, Duty cycle: {error}")
    assert modes_of(workbook([*HEADER, "Checked"], [*ROW, value])).dbm == [[17]]


def test_hidden_rows_and_columns_are_read_with_a_warning(workbook, modes_of):
    book = workbook([*HEADER, "Duty"], [*ROW, 0.5], ["g", 2437, 20, 0.5])
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["D"].hidden = True
    modes = modes_of(book)
    assert (modes.dbm, modes.duty) == ([[17], [20]], [0.5, 0.5])
    assert ["hidden" in warning for warning in modes.warnings] == [True, True]


def test_the_table_is_found_behind_a_cover_sheet(workbook, modes_of):
    book = workbook(HEADER, ROW)
    book.create_sheet("Cover", 0).append(["Power measurements"])
    modes = modes_of(book)
    assert (modes.dbm, modes.warnings) == ([[17]], [])
