"""One table, saved in each way that a spreadsheet or an editor saves it."""

import pytest

CLEAN = "Mode,Frequency (MHz),Power (dBm)\nb µ,2412,17.5\ng,2437.5,-3\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "table",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace("\n", "\r\r\n").encode(),
        CLEAN.rstrip(),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " | "),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n\n,,\n"),
        CLEAN + ",,\n" * 20_000,
        CLEAN.replace("17.5", '"17,5"'),
        CLEAN.replace("17.5", '"17.5" '),
        CLEAN.replace("2412", '="2412"'),
        CLEAN.replace("2412", "2 412"),
        CLEAN.replace("17.5", "1.75E+01"),
        CLEAN.replace("17.5", "17.5*") + "* worst case\n",
        CLEAN.replace("Power (dBm)", '"Power\n(dBm)"'),
        CLEAN.replace("\n", "\n,").replace("Mode", ",Mode"),
        CLEAN.replace("\ng,", "\nMode,Frequency (MHz),Power (dBm)\ng,"),
        CLEAN + "Note 1: measured at 25 C, 3.3 V, 50 ohm\nTested by:,Test engineer\n",
        "Conducted power, 2.4 GHz\nProject:,Gateway\nMode:,Wi-Fi,Power:,Battery\n\n" + CLEAN,
        "Power (dBm)\n" + CLEAN,
        "# exported from the power meter\n" + CLEAN,
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS,
        "Results, by mode, final\n" + SEMICOLONS,
        SEMICOLONS.replace(" (MHz)", ", MHz").replace(" (dBm)", ", dBm"),
    ],
    ids=lambda _: "",
)
def test_it_reads_like_the_clean_one(modes_of, table):
    modes = modes_of(table)
    assert modes.names == ["b µ", "g"]
    assert modes.mhz == [(2412, 2412), (2437.5, 2437.5)]
    assert modes.dbm == [[17.5], [-3]]
    assert modes.warnings == []


def test_one_column_of_decimal_commas(modes_of):
    modes = modes_of("Power (dBm)\n17,5\n18,5\n", frequency="2450 MHz")
    assert (modes.names, modes.dbm) == (["Mode 1", "Mode 2"], [[17.5], [18.5]])


@pytest.mark.parametrize(
    ("table", "error"),
    [
        (CLEAN.replace("17.5", "17,5"), "powers.csv:2: D2: the row has more cells than the header"),
        (
            "Mode,Freq (MHz),Power (dBm),Remark\nb,2412,17,5,\ng,2412,17,\n",
            "powers.csv:2: E2: the row has more cells",
        ),
        (
            CLEAN.replace("17.5", "17,5").replace("m)\n", "m),\n"),
            "column D has figures but no head",
        ),
        (SEMICOLONS.replace("2412", "2.412"), "B2, Frequency (MHz): the table has decimal commas"),
        ("Mode;Freq (MHz);Power (dBm)\nb;2.412;17", "the point in '2.412 MHz' may mark thousands"),
        (CLEAN.replace("17.5", "#DIV/0!"), "C2, Power (dBm): shows the error #DIV/0!"),
        (CLEAN.replace("2412", '"2,412"'), "can be read in more than one way"),
        (CLEAN.replace("b µ", '"b'), "powers.csv:2: a quotation mark is never closed"),
        (CLEAN.replace("17.5", "=A1+1"), "C2, Power (dBm): holds a formula with no stored value"),
        (CLEAN.replace("17.5", "TBD"), "powers.csv:2: C2, Power (dBm): 'TBD' cannot be read"),
        (CLEAN.replace("17.5", "17-May"), "C2, Power (dBm): '17-May' cannot be read"),
        (CLEAN.replace("17.5", ""), "powers.csv:2: C2: has no value for 'Power (dBm)'"),
        ("", "powers.csv:1: no power table was found"),
        (CLEAN.splitlines()[0], "powers.csv:1: no power table was found"),
        ("b,2412,17\n", "powers.csv:1: no power table was found"),
    ],
    ids=lambda value: "",
)
def test_what_cannot_be_read_for_certain_is_refused(refusals, table, error):
    [only] = refusals(table)
    assert error in only


def test_the_line_runs_ahead_of_the_row_after_a_heading_of_two_lines(refusals):
    [error] = refusals('Mode,Frequency (MHz),"Power\n(dBm)"\nb,2412,x\n')
    assert error.startswith("powers.csv:3: C2, Power (dBm):")


def test_every_bad_cell_is_reported_in_one_pass(refusals):
    errors = refusals("Mode,Frequency (MHz),Power\nb,low,x\ng,2412,-5 mW\n")
    assert [error.split(": ")[1] for error in errors] == [
        "B2, Frequency (MHz)",
        "C2, Power",
        "C3, Power",
    ]


@pytest.mark.parametrize(
    ("path", "error"),
    [
        ("powers.xlsb", "save it as .xlsx or .csv"),
        ("802.11b", "is not the path of a .csv or .xlsx table"),
        ("power.csv", "did you mean 'powers.csv'?"),
    ],
)
def test_a_path_that_is_not_a_table(refusals, path, error):
    assert error in refusals(CLEAN, modes=path)[0]
