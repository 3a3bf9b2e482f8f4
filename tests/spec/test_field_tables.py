"""`fields: PATH`. A table is typed here with | between its cells."""

import docx
import openpyxl
import pytest

import rfreport
from rfreport.spec.ledger import Fate

MU = 1.2566371


@pytest.fixture
def spec(write_spec, tmp_path):
    def write(table=None, fields="f.csv", **keys):
        if table is not None:
            lines = (line.strip() for line in table.strip().splitlines())
            (tmp_path / "f.csv").write_text("\n".join(lines).replace("|", ";") + "\n", "utf-8")
        radio = {"name": "Pad", "frequency": "110-205 kHz", "fields": fields}
        return write_spec(radios=[radio], **keys)

    return write


def cm(distance):
    return None if distance is None else distance.m_as("cm")


def readings(device):
    """Each as field, position, state, cm and V/m or A/m."""
    return {
        (field, p.position, p.state, cm(p.distance), round(v.magnitude, 4))
        for p in device.sources[0].fields
        for field in "EH"
        if (v := p.of(field)) is not None
    }


def h(position, state, cm, value, per=1):
    return "H", position, state, cm, round(value / per, 4)


def e(position, state, cm, value):
    return "E", position, state, cm, value


BY_STATE = {
    h("Front", "1%", 20, 0.3),
    h("Top", "1%", 20, 0.7),
    h("Front", "50%", 20, 0.2),
    h("Top", "50%", 20, 0.6),
}
BOTH = {
    e("Front", None, 20, 3),
    h("Front", None, 20, 0.3),
    e("Top", None, 20, 2),
    h("Top", None, 20, 0.7),
}
LAYOUTS = {
    "positions across": (
        """H-field strength at 20 cm (A/m)
        Battery|Front|Top|50% limit|Limit|Result
        1%|0.3|0.7|0.815|1.63|Pass
        50%|0.2|0.6|0.815|1.63|Pass""",
        BY_STATE,
    ),
    "positions down, with a state and a limit both headed 50%": (
        """Test distance:|20 cm
        Unit|A/m
        Position|1%|50%|Max|50%|Limit|Margin (dB)
        Front|0.3|0.2|0.3|0.815|1.63|-14.7
        Top|0.7|0.6|0.7|0.815|1.63|-7.3""",
        BY_STATE,
    ),
    "limits in rows": (
        """Magnetic field, A/m, 20cm
        |Front|Top
        1%|0,3|0,7
        50%|0,2|0,6
        Maximum|0,3|0,7
        Limit|1,63|1,63
        Margin|-1,33|-0,93
        % of limit|18,4|42,9""",
        BY_STATE,
    ),
    "a heading over several columns": (
        """Mode|Distance (cm)|Measured H-field (A/m)||Limit (A/m)|
        ||Front|Top|50%|100%
        1%|20|0.3|0.7|0.815|1.63
        50%||0.2|0.6|0.815|1.63""",
        BY_STATE,
    ),
    "banners": (
        """Position|Distance (mm)|H (A/m)
        1%
        Front|200|0.3
        Top|200|0.7
        50%
        Front|200|0.2
        Top|200|0.6""",
        BY_STATE,
    ),
    "a row for each reading": (
        """No.|Position|Distance|E (V/m)|Limit (V/m)|H (A/m)|Limit (A/m)|Ratio|Remark
        1|Front|20 cm|3|614|0.3|1.63|0.18|
        2|Top|20 cm|2|614|0.7|1.63|43%|worst""",
        BOTH,
    ),
    "units in cells": (
        "Position|Distance|E|H\nFront|0.2 m|3 V/m|300 mA/m\nTop|20cm|2V/m|<0.7 A/m",
        BOTH,
    ),
    "units beside cells": (
        "At 20 cm\nSide|E|Unit|H|Unit\nFront|3|V/m|0.3|A/m\nTop|2|V/m|0.7|A/m",
        BOTH,
    ),
    "fields down": ("Position|Front|Top\nE (V/m)|3|2\nH (A/m)|0.3|0.7\nNote: all at 20 cm", BOTH),
    "units in the title": (
        "E in V/m and H in A/m, at 20 cm\nPosition|E|H\nFront|3|0.3\nTop|2|0.7",
        BOTH,
    ),
    "two blocks": (
        """Model|X-1|Date|2026-04-01
        Temperature|23
        Results at 20 cm
        E-field (V/m)
        Front|Top
        3|2

        H-field (A/m)
        Front|Top
        0.3|0.7""",
        BOTH,
    ),
    "blocks side by side": (
        """At 20 cm
        Position|E (V/m)||Position|H (A/m)
        Front|3||Top|0.7
        Top|2||Front|0.3""",
        BOTH,
    ),
    "a table of limits first": (
        """Table 1: Limits for maximum permissible exposure
        Frequency range (MHz)|Electric field (V/m)|Magnetic field (A/m)|Averaging time (min)
        0.3-1.34|614|1.63|30
        1.34-30|824/f|2.19/f|30

        Test results at 20 cm
        Position|Result (V/m)|Result (A/m)
        Front|3|0.3
        Top|2|0.7""",
        BOTH,
    ),
    "in Chinese": (
        """测试位置|距离 (cm)|电场强度 (V/m)|磁场强度 (A/m)|限值
        Front|20|3|0.3|1.63
        Top|20|2|0.7|1.63""",
        BOTH,
    ),
    "letters are positions, B and E too": (
        """H-Field Strength at 20 cm from the edges surrounding the EUT (A/m)
        Frequency (kHz)|Test Position||||
        |A|B|C|D|E
        127.8|0.1|0.2|0.3|0.4|0.5""",
        {h(at, None, 20, n / 10) for n, at in enumerate("ABCDE", 1)},
    ),
    "numbers are positions": (
        "H (A/m)\n|Position|\nLoad (W)|1|2\n15|0.3|0.7",
        {h("1", "15 W", None, 0.3), h("2", "15 W", None, 0.7)},
    ),
    "distances across": (
        "B (µT)||\nDistance (cm)|0|20\nTop|44|0.88",
        {h("Top", None, 0, 44, MU), h("Top", None, 20, 0.88, MU)},
    ),
    "around and above": (
        "H-field (A/m) at 15 cm around the device and 20 cm above the top\nLeft|Top\n0.3|0.7",
        {h("Left", None, 15, 0.3), h("Top", None, 20, 0.7)},
    ),
    "uT beside A/m, the higher kept": (
        "Position|B (uT)|H (A/m)\nFront|0.31|0.248\nTop|0.88|0.70",
        {h("Front", None, None, 0.248), h("Top", None, None, 0.88, MU)},
    ),
    "uT over A/m": (
        "Battery|Unit|Front|Limit\n1%|uT|0.5|/\n|A/m|0.4|1.63",
        {h("Front", "1%", None, 0.4)},
    ),
    "axes": ("Position|Hx (A/m)|Hy (A/m)|Hz (A/m)\nTop|0.2|0.3|0.6", {h("Top", None, None, 0.7)}),
    "axes and their total": (
        "H (A/m)\nPosition|X|Y|Z|Total\nTop|0.2|0.3|0.6|0.71",
        {h("Top", None, None, 0.71)},
    ),
    "the unit in the corner": (
        "H (A/m) at 20 cm|Front|Top|50 %\n1%|0.3|0.7|0.815\n50%|0.2|0.6|0.815",
        BY_STATE,
    ),
    "distances under their heading": (
        "H-field [A/m]\nPosition|Distance [cm]|\n|0|20\nTop|9|0.5",
        {h("Top", None, 0, 9), h("Top", None, 20, 0.5)},
    ),
    "states that sound like headings": (
        "E (V/m)\nPosition|No load|Charging|Max load|Low voltage\nTop|1|3|4|2",
        {
            e("Top", state, None, n)
            for state, n in {"No load": 1, "Charging": 3, "Max load": 4, "Low voltage": 2}.items()
        },
    ),
    "no headings": (
        "H (A/m)|\nCharging|0.7\nIdle|0.1",
        {h(None, "Charging", None, 0.7), h(None, "Idle", None, 0.1)},
    ),
    "decibels": ("Position|H (dBµA/m)\nTop|100", {h("Top", None, None, 0.1)}),
    "a limit in the title": (
        "H-field in A/m (limit 1.63 A/m)\nFront|Top\n0.3|1.63",
        {h("Front", None, None, 0.3), h("Top", None, None, 1.63)},
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_is_read_with_no_doubt(spec, name):
    table, expected = LAYOUTS[name]
    device = rfreport.load(spec(table))
    assert readings(device) == expected
    assert device.warnings == ()
    assert Fate.UNEXPLAINED not in {entry.fate for entry in device.ledgers[0].entries}


def test_a_workbook_has_a_sheet_for_each_field(spec, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Serial number", 1234])
    for name, unit, front, top in (("E-field", "V/m", 3, 2), ("H-field", "A/m", 0.3, 0.7)):
        sheet = book.create_sheet(name)
        for row in ([f"At 20 cm ({unit})"], ["Front", "Top"], [front, top]):
            sheet.append(row)
        sheet.merge_cells("A1:B1")
    book.save(tmp_path / "f.xlsx")
    device = rfreport.load(spec(fields="f.xlsx"))
    assert (readings(device), device.warnings) == (BOTH, ())
    assert [ledger.sheet for ledger in device.ledgers] == ["E-field", "H-field"]
    assert tmp_path / "f.xlsx" in device.files
    for one in ("f.xlsx#H-field", {"file": "f.xlsx", "sheet": "H-field"}):
        assert {each[0] for each in readings(rfreport.load(spec(fields=one)))} == {"H"}


def test_a_document_has_its_units_in_captions(spec, tmp_path):
    document = docx.Document()
    for caption, figures in (("E-field (V/m)", ("3", "2")), ("H-field (A/m)", ("0.3", "0.7"))):
        document.add_paragraph(f"Table 4: {caption} at 20 cm")
        table = document.add_table(2, 2)
        for cell, text in zip(table._cells, ("Front", "Top", *figures), strict=True):
            cell.text = text
    document.save(tmp_path / "f.docx")
    assert readings(rfreport.load(spec(fields="f.docx"))) == BOTH


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("Position|H\nTop|0.7", "f.csv:2: B2: '0.7' has no unit, and none is assumed"),
        ("Front|Top\n0.3|0.7", "has no unit"),
        ("E (V/m)\nFront|Top\n3|2\n\nMagnetic field\nFront|Top\n0.3|0.7", "add (A/m) or (uT)"),
        ("Position|E-field (A/m)\nTop|0.7", "both an electric and a magnetic"),
        ("Position|H (A/m)\nTop|0.7 V/m", "both an electric and a magnetic"),
        ("Position|H (A/m)\nTop|-0.7", "not a plausible magnetic field"),
        ("Position|H (A/m)\nFront|0.3\nTop|0.7.1", "B3"),
        ("Position|H (A/m)\nFront|0.3\nTop|>2", "B3"),
        ("Position|H (A/m)\nFront|0.3\nTop|overload", "B3"),
        ("Position|Distance|H (A/m)\nTop|20|0.7", "add (cm) or (mm)"),
        ("Position,H (A/m)\nTop,0,7", "decimal comma"),
        ("Position|Limit (A/m)\nTop|1.63", "has no reading of a field"),
    ],
)
def test_what_cannot_be_read_is_refused(spec, errors_of, table, message):
    assert message in errors_of(spec(table))[0]


@pytest.mark.parametrize(
    ("table", "message", "highest", "ignore"),
    [
        ("Position|H (A/m)|Probe factor\nTop|0.7|1.2", "'1.2' is not read", 0.7, "C"),
        ("Position|B (uT)|H (A/m)\nTop|0.7|0.9", "does not agree", 0.9, "C2"),
        ("H (A/m)\nFront|Top|Max\n0.3|0.7|0.9", "higher than the readings", 0.9, "C2:C3"),
        ("Position|H (A/m)\nTop|0.7\nNote: 2.1 A/m was seen at start-up", "not read", 0.7, 3),
        ("Frequency|H (A/m)\n127 kHz|0.7\n13.56 MHz|0.1", "at 13.56 MHz", 0.7, "3-4"),
        ("Limits\nE (V/m)|H (A/m)\n614|0.9\n\nPosition|H (A/m)\nTop|0.7", "a limit", 0.9, "1-3"),
    ],
)
def test_an_unexplained_figure_is_a_doubt_until_it_is_ignored(
    spec, table, message, highest, ignore
):
    device = rfreport.load(spec(table))
    (doubt,) = device.warnings
    assert doubt.code == "doubtful-input"
    assert doubt.message.startswith("f.csv, ")
    assert message in doubt.message
    assert max(each[-1] for each in readings(device)) == highest
    assert rfreport.load(spec(table, {"file": "f.csv", "ignore": [ignore]})).warnings == ()


def test_the_furthest_of_several_distances_is_a_doubt_only_beyond_the_separation(spec):
    table = "H (A/m) at 15 cm around and 20 cm above\nA|C\n0.3|0.7"
    assert rfreport.load(spec(table)).warnings == ()
    assert "several distances" in rfreport.load(spec(table, separation="15 cm")).warnings[0].message


def test_blocks_with_other_titles_do_not_stand_in_for_each_other(spec):
    table = "Phone, H (A/m), 15 cm\nFront|Top\n0.3|2\n\nWatch, H (A/m), 20 cm\nFront|Top\n0.1|0.2"
    assert rfreport.evaluate(rfreport.load(spec(table))).verdict == "exceeds-limit"


def test_modes_that_share_a_table_have_one_ledger(spec, write_spec):
    spec("Position|H (A/m)\nTop|0.7")
    modes = [{"name": "A", "frequency": "127 kHz"}, {"name": "B", "frequency": "360 kHz"}]
    device = rfreport.load(write_spec(radios=[{"name": "Pad", "fields": "f.csv", "modes": modes}]))
    assert [len(source.fields) for source in device.sources] == [1, 1]
    assert len(device.ledgers) == 1


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("0.3 A/m", "takes the path of a table"),
        ("missing.csv", "missing.csv"),
        ({"file": "f.csv", "ignore": "the last"}, "is no place in a table"),
    ],
)
def test_the_key_itself_is_checked(spec, errors_of, fields, message):
    assert message in errors_of(spec("Position|H (A/m)\nTop|0.7", fields))[0]


def test_half_between_other_states_is_a_reading_even_near_a_limit(spec):
    table = "Position|H 1% (A/m)|H 50% (A/m)|H 99% (A/m)\nTop|0.7|0.82|0.6"
    assert h("Top", "50%", None, 0.82) in readings(rfreport.load(spec(table)))


def test_a_remark_names_the_state_and_may_give_the_distance(spec):
    table = "Position|E (kV/m)|Remark\nTop|0.9|standby\nRear|0.2|measured at 40 cm\nLeft|0.1|"
    assert readings(rfreport.load(spec(table))) == {
        e("Top", "standby", None, 900),
        e("Rear", None, 40, 200),
        e("Left", None, None, 100),
    }


@pytest.mark.parametrize(
    ("note", "doubts"),
    [
        ("probe correction factor 2.5 not included", 1),
        ("tune-up tolerance +6 dB", 1),
        ("the probe factor of 2.5 is included", 0),
    ],
)
def test_a_factor_in_a_note_is_a_doubt_unless_it_is_applied(spec, note, doubts):
    device = rfreport.load(spec(f"Position|H (A/m)\nTop|0.9\nNote: {note}"))
    assert [each.code for each in device.warnings] == ["doubtful-input"] * doubts
