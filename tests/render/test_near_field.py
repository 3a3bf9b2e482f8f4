"""What is printed for readings, chargers, coils and dishes, and that it can be redone by hand."""

from pathlib import Path

import pytest

import rfreport
from rfreport.cli.verdict_table import verdict_table
from tests.render.reading import rows_of
from tests.rules.test_aperture import KU_1_2
from tests.rules.test_fields import CHARGER, PAD, SWEEP, radio, read

COIL = {"turns": 10, "current": "1.5 A", "size": "40 mm"}
READER = radio("125 kHz", power="30 mW", gain="-40 dBi", coil=COIL, separation="5 mm")


def table(page, caption):
    (found,) = (t for t in page("table") if t.caption and caption in t.caption.text)
    return rows_of(found)


@pytest.fixture
def checked(assess):
    return lambda **keys: verdict_table(Path("x"), assess(**keys))


def test_a_charger_in_every_layout(page, layout, detail):
    radios = [radio("110-205 kHz", *PAD, charger=CHARGER)]
    report = page(layout=layout, detail=detail, rules=["fcc", "ised-6"], radios=radios)
    readings = {row["Field"]: row["Top"] for row in table(report, "measured fields at 20 cm")}
    assert readings == {"E (V/m)": "3.1", "B (µT)": "0.88", "H (A/m)": "0.7003"}
    assert "over 1.256637" in report.text
    heating = table(report, "Measured fields: RSS-102")[-1]
    assert (heating["Limit"], heating["Ratio"]) == ("0.73/0.205 = 3.561 A/m", "0.1967")
    conditions = table(report, "conditions of KDB 680106 D01 v04")
    assert [row["Result"] for row in conditions] == ["Met"] * 6 + ["Declared"]
    assert [row["This charger"] for row in conditions[4:6]] == [
        "3.1 / 614 V/m = 0.5049 %",
        "0.7003 / 1.63 A/m = 42.96 %",
    ]
    assert "no inquiry to the FCC is needed" in report.text


def test_a_missed_condition_is_an_inquiry(words):
    text = words(radios=[radio("127 kHz", read(1, 1), charger=CHARGER)])
    assert "61.35 %Not met" in text
    assert "an inquiry to the FCC is needed before filing" in text


def test_a_scaled_reading_shows_its_factors(page, detail):
    radios = [radio("127 kHz", read(1, 1), tune_up="100 %", duty_cycle="12.5 %")]
    rows = table(page(detail=detail, rules="ised-6", radios=radios), "Measured fields:")
    assert [row["Field"] for row in rows[1:]] == ["1 × √2 = 1.414 A/m", "1 × √2 × 0.125 = 0.5 A/m"]


def test_readings_that_do_not_count_are_printed_in_brackets(page):
    rows = table(page(radios=[radio("127 kHz", *SWEEP)]), "measured fields")
    assert [row["Top"] for row in rows if row["Field"][0] == "H"] == ["(40)", "(1)", "0.2"]


def test_every_reading_is_printed(page):
    fields = [read(1, n / 100, position=f"P{n % 11}") for n in range(1, 34)]
    cells = {cell.text for cell in page(radios=[radio("127 kHz", *fields)])("td")}
    assert {f"{n / 100:g}" for n in range(1, 34)} <= cells


def test_a_coil(page, layout, detail):
    report = page(layout=layout, detail=detail, rules="ised-6", radios=[READER])
    (row,) = table(report, "Nerve stimulation exemption")
    assert list(row.values())[2:6] == ["5", "10 × 1.5 = 15", "11.49", "1.305"]


def test_the_apd_table_says_what_is_done_below_7_ghz(page, layout, detail):
    uwb = radio("6.5 GHz", power="4 mW", gain="0 dBi", separation="10 mm")
    report = page(layout=layout, detail=detail, rules="ised-6", radios=[uwb])
    first = table(report, "Exemption limits in mW")[0]
    assert (first["Frequency (MHz)"], first["10 mm"]) == ("6000 to 7000", "5")
    assert "begins at 7000 MHz" in report.text


@pytest.mark.parametrize("population", ["general", "both"])
def test_a_dish_has_its_regions_once_for_both_tiers(page, layout, detail, population):
    keys = {"layout": layout, "detail": detail, "population": population, "charts": "yes"}
    report = page(separation="60 m", radios=[{"name": "A"} | KU_1_2], **keys)
    rows = {row["Region"]: list(row.values()) for row in table(report, "in each region")}
    assert rows["Transition"][1] == "17.112–41.068"
    assert rows["Near field"][3:] == ["20.02", "Over", "Over"]
    assert rows["Far field, off axis"][3:] == ["0.6513", "Within", "Within"]
    (chart,) = (each for each in report("figure") if "axis of the beam" in each.text)
    for distance in ("120.4 m", "53.9 m"):
        assert f"= {distance}" in report.text
        assert f"met from {distance}" in chart.desc.text


def test_a_dish_that_passes_anywhere_still_keeps_people_from_its_feed(words):
    text = words(layout="exhibit", radios=[{"name": "A"} | KU_1_2 | {"power": "4 W"}])
    assert "Switch it off before anyone goes near its feed" in text
    assert "0 mm" not in text


@pytest.mark.parametrize("format", ["md", "docx"])
@pytest.mark.parametrize("name", ["wireless-charger", "earth-station"])
def test_the_examples_convert(name, format):
    device = rfreport.load(Path(__file__).parents[2] / "specs" / f"{name}.yaml")
    content = rfreport.render(rfreport.evaluate(device), format)
    expected = "0.7003" if name == "wireless-charger" else "Reflector surface"
    assert expected in content if format == "md" else content.startswith(b"PK")


def test_less_power_means_measuring_again(checked):
    text = checked(radios=[radio("127 kHz", read(1, 3.26))])
    assert "Lower its power by 6.03 dB, and measure the fields again." in text
    assert "Increase the separation" not in text
    assert "SAR" not in text


def test_a_row_that_fails_under_1_says_why(checked):
    text = checked(radios=[radio("13.56 MHz", {"h": "0.01 A/m"})])
    assert "0.06192  Evaluation required: the E field was not read" in text
    assert "Measure both E and H at 20 cm or nearer." in text
    text = checked(rules="ised-6", radios=[READER])
    assert "Evaluation required: 1.305 for a second limit" in text
    assert "turns times current to 11.49 A" in text


def test_both_populations_are_told_apart(checked):
    text = checked(population="both")
    assert "fcc (public)" in text
    assert "fcc (workers)" in text
