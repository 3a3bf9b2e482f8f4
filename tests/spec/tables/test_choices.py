"""`modes: {file, sheet, columns, ignore_rows}`, and the ledger of what was read."""

import docx
import pytest

import rfreport
from rfreport.cli.inputs import inputs_text
from rfreport.spec.loader import read_spec
from rfreport.spec.reading import Reading

HEADER = ["Mode", "Frequency (MHz)", "Power (dBm)"]
POLISH = "Tryb,Pasmo,Moc\nb,2412,17\ng,2437,15\n"
CHANNELS = "Mode,Frequency (MHz),Power (dBm)\nb,2412,17\n,2437,18\ng,2412,15\n,2437,16\n"


def csv(**keys):
    return {"file": "powers.csv"} | keys


@pytest.fixture
def two_sheets(workbook):
    book = workbook(HEADER, ["b", 2412, 17])
    second = book.create_sheet("5 GHz")
    second.append(HEADER)
    second.append(["a", 5180, 20])
    return book


@pytest.mark.parametrize(
    ("table", "columns"),
    [
        (POLISH, {"Tryb": "name", "pasmo": "frequency (MHz)", "Moc": "power (dBm)"}),
        (POLISH, {"A": "name", "B": "frequency (MHz)", "C": "power (dBm)"}),
        (POLISH.partition("\n")[2], {"A": "name", "B": "frequency (MHz)", "C": "power (dBm)"}),
        ("Mode,Frequency (MHz),Limit (dBm)\nb,2412,17\ng,2437,15", {"Limit (dBm)": "power"}),
        ("Mode,b,g\nFrequency (MHz),2412,2437\nMoc,17,15", {"Moc": "power (dBm)"}),
    ],
)
def test_columns_says_what_a_column_holds(modes_of, table, columns):
    modes = modes_of(table, modes=csv(columns=columns))
    assert (modes.names, modes.dbm, modes.warnings) == (["b", "g"], [[17], [15]], [])


def test_a_letter_wins_over_a_heading(modes_of):
    columns = {"Power (dBm)": "ignore", "C": "eirp"}
    assert modes_of(CHANNELS, modes=csv(columns=columns))[0].radiated.kind == "eirp"


@pytest.mark.parametrize(
    ("rows", "dbm"),
    [([2], [18, 15, 16]), ("3-4", [17, 16]), (["g"], [17, 18]), ([2, "g"], [18])],
)
def test_ignore_rows(modes_of, rows, dbm):
    modes = modes_of(CHANNELS, modes=csv(ignore_rows=rows))
    assert [power for (power,) in modes.dbm] == dbm
    assert modes.names[0].startswith("b")


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"columns": {"Powr (dBm)": "eirp"}}, "did you mean 'Power (dBm)'?"),
        ({"columns": {"C": "powr"}}, "did you mean 'power'?"),
        ({"columns": ["C"]}, "maps a heading or a letter to a key"),
        ({"ignore_rows": ["LTE"]}, "no cell is 'LTE'"),
        ({"ignore_rows": ["2-5"]}, "no power table was found"),
        ({"sheet": "WLAN"}, "has no sheet 'WLAN'"),
    ],
)
def test_a_choice_that_does_not_fit_the_file(refusals, keys, error):
    [only] = refusals(CHANNELS, modes=csv(**keys))
    assert error in only


def test_later_keys_head_columns_too(write_spec, tmp_path):
    (tmp_path / "powers.csv").write_text(
        "Mode,Rules,Population,Position,Frequency (MHz),SAR (W/kg),tested_power (dBm),Max (dBm)\n"
        "a,FCC,occupational,Head,2412,0.5,17,20\nb,FCC/IC,general,Body,2412,0.25,17,20\n"
    )
    columns = {"SAR (W/kg)": "evaluated", "H": "rated_power"}
    radios = [{"name": "Wi-Fi", "modes": csv(columns=columns)}]
    typed = {"frequency": "2412 MHz", "tested_power": "17 dBm", "rated_power": "20 dBm"}
    modes = [
        {"name": "a", "rules": "fcc", "population": "occupational", "position": "Head"},
        {"name": "b", "rules": ["fcc", "ised"], "population": "general", "position": "Body"},
    ]
    modes = [
        m | typed | {"evaluated": f"{sar} W/kg"} for m, sar in zip(modes, (0.5, 0.25), strict=True)
    ]
    spec = {"rules": ["fcc", "ised"], "separation": "5 mm"}
    from_table = rfreport.load(write_spec(radios=radios, **spec))
    assert from_table == rfreport.load(
        write_spec(radios=[{"name": "Wi-Fi", "modes": modes}], **spec)
    )


def test_a_measured_power_is_kept_beside_the_tune_up_power(modes_of):
    [source] = modes_of("Frequency (MHz),Measured (mW),Tune-up (mW)\n2412,40,50")
    assert [each.m_as("mW") for each in (*source.measured_power, *source.power)] == [40, 50]


@pytest.mark.parametrize(
    ("modes", "dbm"),
    [
        ("powers.xlsx", [[17], [20]]),
        ({"file": "powers.xlsx", "sheet": ["5ghz", "WLAN"]}, [[20], [17]]),
        ({"file": "powers.xlsx", "sheet": "WLAN"}, [[17]]),
    ],
)
def test_several_sheets(two_sheets, modes_of, modes, dbm):
    read = modes_of(two_sheets, modes=modes)
    assert (read.dbm, read.warnings) == (dbm, [])


def test_a_row_of_one_sheet_is_ignored(two_sheets, modes_of):
    two_sheets["WLAN"].append(["g", 2412, 15])
    modes = modes_of(two_sheets, modes={"file": "powers.xlsx", "ignore_rows": "WLAN!2"})
    assert modes.dbm == [[15], [20]]


def test_a_sheet_that_no_radio_reads(two_sheets, modes_of, refusals, write_spec):
    [doubt] = modes_of(two_sheets, "#WLAN").doubts
    assert "sheet: ['WLAN', '5 GHz']" in doubt
    assert "did you mean 'WLAN'?" in refusals(two_sheets, "#WLAM")[0]
    radios = [{"name": name, "modes": f"powers.xlsx#{name}"} for name in ("WLAN", "5 GHz")]
    assert rfreport.load(write_spec(radios=radios)).warnings == ()


def test_a_hidden_sheet_is_named_but_not_read(two_sheets, modes_of):
    two_sheets["5 GHz"].sheet_state = "hidden"
    modes = modes_of(two_sheets)
    assert modes.dbm == [[17]]
    assert modes.warnings[0].startswith("the sheet '5 GHz' is not read")


def test_sheets_of_two_radios_are_in_doubt_until_they_are_listed(two_sheets, modes_of):
    two_sheets["5 GHz"].title = "Zigbee"
    assert "modes of one radio" in modes_of(two_sheets).doubts[0]
    listed = {"file": "powers.xlsx", "sheet": ["WLAN", "Zigbee"]}
    assert modes_of(two_sheets, modes=listed).warnings == []


def test_every_cell_has_a_fate(modes_of):
    device = modes_of("Title\nMode,MHz,Power (dBm),Limit (dBm),Azimuth\nb,2412,17,30,90").device
    [ledger] = device.ledgers
    assert [(entry.text, entry.fate) for entry in ledger.entries if entry.row != 2] == [
        ("Title", "label"),
        ("b", "label"),
        ("2412", "used"),
        ("17", "used"),
        ("30", "harmless"),
        ("90", "unexplained"),
    ]
    text = inputs_text(device)
    assert "Not read: E3 '90'" in text
    assert text.splitlines()[-1].split() == ["b", "A3", "2412", "17.00", "200"]


@pytest.mark.parametrize("table", [POLISH, CHANNELS.replace("17", "TBD")])
def test_a_refused_table_still_has_its_ledger(table_spec, table):
    reading = Reading(["section-5"])
    with pytest.raises(rfreport.SpecError):
        read_spec(table_spec(table), reading)
    assert "unexplained" in {entry.fate for entry in reading.ledgers[0].entries}


def test_the_inputs_of_a_long_table_are_its_strongest_modes(modes_of):
    rows = "".join(f"m{n},2412,{n / 10}\n" for n in range(200))
    text = inputs_text(modes_of("Mode,Frequency (MHz),Power (dBm)\n" + rows).device)
    assert "The 40 strongest of 200 modes" in text
    assert ("m199 " in text, "m159 " in text) == (True, False)


def test_the_power_table_of_a_whole_report_in_word(modes_of, tmp_path):
    report = docx.Document()
    tables = {
        "Equipment": [["Instrument", "Serial", "Year"], ["Power meter", "1234", "2024"]],
        "Conducted output power": [HEADER, ["b", "2412", "17"]],
        "Bandwidth": [["Mode", "Frequency (MHz)", "99% OBW (MHz)"], ["b", "2412", "13.1"]],
    }
    for caption, rows in tables.items():
        report.add_heading(caption)
        table = report.add_table(0, 3)
        for row in rows:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = text
    report.save(tmp_path / "report.docx")
    for named in ("report.docx", {"file": "report.docx", "sheet": "output power"}):
        modes = modes_of(None, modes=named)
        assert (modes.dbm, modes.warnings) == ([[17]], [])


@pytest.mark.parametrize(
    ("title", "columns", "rules", "assessed", "doubts"),
    [
        ("Rules", {}, ["fcc", "eu"], ["a", "b"], 0),
        ("Market", {}, ["fcc"], ["ab"], 1),
        ("Region", {}, ["fcc", "ised", "eu"], ["ab", "ab", "ab"], 1),
        ("Market", {"Market": "rules"}, ["fcc", "eu"], ["a", "b"], 0),
        ("Market", {"Market": "label"}, ["fcc", "eu"], ["ab", "ab"], 0),
        ("Rules", {}, ["fcc", "ised", "eu"], ["a", "ab", "b"], 1),
    ],
)
def test_no_guess_takes_a_row_out_of_a_market(
    write_spec, tmp_path, title, columns, rules, assessed, doubts
):
    (tmp_path / "powers.csv").write_text(
        f"Mode,{title},Frequency (MHz),Power (dBm)\na,FCC,2412,17\nb,EU,2412,20\n"
    )
    radios = [{"name": "Wi-Fi", "gain": "0 dBi", "modes": csv(columns=columns)}]
    device = rfreport.load(write_spec(radios=radios, rules=rules))
    found = rfreport.evaluate(device).assessments
    assert ["".join(each.source.mode for each in one.sources) for one in found] == assessed
    assert [w.code for w in device.warnings].count("doubtful-input") == doubts


@pytest.mark.parametrize("title", ["No. of antennas", "Number of TX antennas", "Antenna count"])
def test_a_count_of_antennas_is_not_the_name_of_one(modes_of, title):
    modes = modes_of(f"Mode,{title},Frequency (MHz),Power (dBm)\nn,2,2412,17\n", gain="0 dBi")
    assert (modes.dbm, len(modes.doubts)) == ([[17, 17]], 1)


@pytest.mark.parametrize("count", [2, "4 x dipole", "two PIFAs"])
def test_a_count_of_antennas_in_the_spec_is_not_a_description(refusals, count):
    [only] = refusals(CHANNELS, gain="2 dBi", antennas=count)
    assert "gain: [2 dBi, 3 dBi]" in only


def test_a_fault_of_the_radio_is_told_once_for_all_its_rows(modes_of, table_spec):
    assert len(modes_of(CHANNELS, gain="0 dBi", technology="NFC").doubts) == 1
    with pytest.raises(rfreport.SpecError) as raised:
        rfreport.evaluate(rfreport.load(table_spec(CHANNELS)))
    assert len(raised.value.problems) == 1
