"""`detail: brief`: what it keeps, what it leaves out, and that each row can be redone."""

import math

import pytest
from bs4 import BeautifulSoup
from pytest import approx

import rfreport
from rfreport.resources import EXAMPLES
from tests.render.reading import results_in, rows_of

BLE = {"name": "BLE", "frequency": "2402-2480 MHz", "power": "4 dBm", "gain": "2 dBi"}
LINK = {
    "name": "Link",
    "frequency": "902-928 MHz",
    "power": "27 dBm",
    "tune_up": "1.5 dB",
    "gain": "5 dBi",
    "cable_loss": "0.7 dB",
    "duty_cycle": "25 %",
}
VHF = {"name": "VHF", "frequency": "150-174 MHz", "power": "50 W", "gain": "0 dBi"}


def eirp_of(row):
    level = float(row["Power (dBm)"]) + float(row["Tune-up (dB)"]) + float(row["Gain (dBi)"])
    return 10 ** ((level - float(row["Loss (dB)"])) / 10) * float(row["Duty (%)"]) / 100


def test_a_row_of_power_density_can_be_redone_from_its_cells(page, layout):
    ble, link = results_in(page(detail="brief", layout=layout, radios=[BLE, LINK]))
    for row, limit in ((ble, 1), (link, 902 / 1500)):
        density = eirp_of(row) / (4 * math.pi * float(row["R (cm)"]) ** 2)
        assert float(row["EIRP (mW)"]) == approx(eirp_of(row), rel=1e-3)
        assert float(row["Density (mW/cm²)"]) == approx(density, rel=1e-3)
        assert float(row["Ratio"]) == approx(density / limit, rel=1e-3)
    assert (link["Band (MHz)"], link["f (MHz)"]) == ("902–928", "902")


def test_a_row_of_an_exemption_can_be_redone_from_its_cells(page):
    (row,) = results_in(page(detail="brief", radios=[BLE], separation="10 mm", body="limb"))
    exponent = -math.log10(60 / (3060 * math.sqrt(float(row["f (MHz)"]) / 1000)))
    threshold = 2.5 * 3060 * (float(row["Distance (mm)"]) / 200) ** exponent
    assert row["Body"] == "limb"
    assert float(row["Threshold (mW)"]) == approx(threshold, rel=1e-3)
    assert float(row["Ratio"]) == approx(10**0.4 / threshold, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "cells"),
    [
        ({"power": "2 W", "gain": "0 dBi"}, {"Power (W)": "2"}),
        ({"erp": "10 dBm"}, {"Burst ERP (dBm)": "10.00", "EIRP (mW)": "16.41"}),
        (
            {"field_strength": "100 dBuV/m", "measured_at": "3 m"},
            {"Field (dBµV/m)": "100.00", "Measured at (m)": "3", "EIRP (mW)": "3"},
        ),
        (
            {"power": ["20 dBm", "20 dBm"], "gain": "3 dBi"},
            {"Antennas (dBi)": "3.00 each, correlated", "Gain (dBi)": "6.01"},
        ),
        ({"eirp": "1 W", "duty_cycle": "2 ms / 8 ms"}, {"Time on": "2 ms in 8 ms"}),
        ({"eirp": "1 W", "duty_cycle": "0.005 %"}, {"Duty (%)": "0.005"}),
    ],
)
def test_each_way_to_give_a_power_shows_in_its_row(page, keys, cells):
    radio = {"name": "A", "frequency": "2450 MHz"} | keys
    (row,) = results_in(page(detail="brief", radios=[radio]))
    assert cells.items() <= row.items()


def test_the_table_that_describes_one_radio_lists_them_all(page):
    described = page(detail="brief", radios=[BLE | {"antenna": "Chip"}, LINK])
    table = described.find("th", string="Antenna").find_parent("table")
    assert [row.th.text for row in table.tbody.find_all("tr")] == ["BLE", "Link"]


def test_a_column_that_changes_nothing_is_left_out(page):
    (row,) = results_in(page(detail="brief", radios=[BLE | {"frequency": "2440 MHz"}]))
    assert not {"Band (MHz)", "Tune-up (dB)", "Loss (dB)", "Duty (%)"} & row.keys()


def test_too_many_columns_put_the_inputs_in_one_table_before_the_results(page):
    radios = [LINK | {"measured_power": "27.2 dBm"}]
    report = page(detail="brief", rules=["fcc", "eu"], radios=radios, separation="10 cm")
    (inputs,) = (each.parent for each in report("caption") if each.text.endswith("(inputs)"))
    (given,) = rows_of(inputs)
    assert given["Measured (dBm)"] == "27.20"
    assert float(results_in(report)[1]["EIRP (mW)"]) == approx(eirp_of(given), rel=1e-3)


def test_it_has_no_margins_and_no_second_table(page, layout):
    report = page(detail="brief", layout=layout, radios=[BLE, LINK])
    assert not report.select("table.summary, table.margins, table.terms, figure, nav")
    assert len(results_in(report)) == 2
    for absent in ("Margins", "Limit reached at", "as declared", "Notes"):
        assert absent not in report.text


def test_the_sum_is_written_out(page, layout):
    (formula,) = page(detail="brief", layout=layout, radios=[BLE, LINK]).select(
        "p.formula:has(.verdict)"
    )
    # 3.981 mW and 476.4 mW over 4π × (20 cm)², against 1 and 902/1500.
    assert formula.text.endswith("= 0.0007920 + 0.1576 = 0.1584 ≤ 1: Pass")


def test_cautions_notes_remedies_and_asked_for_charts_stay(page, layout):
    report = page(detail="brief", layout=layout, radios=[VHF], notes=["Ours."], charts="yes")
    for kept in ("closer than λ/2π", "Ours.", "Increase the separation to 142 cm"):
        assert kept in report.text
    assert report.select("figure.chart")


def test_section_5_has_a_block_for_each_radio_while_there_is_room(page):
    def blocks(count, **keys):
        radios = [BLE | {"name": f"R{n}"} for n in range(count)]
        return page(detail="brief", radios=radios, **keys).select("table.working")

    first, _ = blocks(2)
    assert first.caption.text == "Worst case: R0, 2402 MHz"
    assert "2.00 dBi = 1.585" in first.text
    assert not blocks(5) + blocks(2, layout="exhibit")
    named = page(detail="brief", radios=[BLE | {"name": "BLE 2402 MHz"}])
    assert named.select_one("table.working").caption.text == "Worst case: BLE 2402 MHz"


def test_no_line_says_that_nothing_happened(words, layout, detail):
    tag = {"name": "Tag", "frequency": "915 MHz", "eirp": "-30 dBm"}
    text = words(detail=detail, layout=layout, radios=[BLE, tag])
    for idle in ("The same", "the only one", "0.0000"):
        assert idle not in text


def test_a_labs_layout_may_be_called_brief(write_spec, lab_folder, detail):
    text = '{% extends "base.html" %}{% block content %}{% for assessment in result.assessments %}'
    parts = "".join(f'{{% include "partials/{name}.html" %}}' for name in ("limits", "results"))
    folder = lab_folder("layouts/brief.html", text + parts + "{% endfor %}{% endblock %}")
    device = rfreport.load(write_spec(layout="brief", detail=detail), templates=folder)
    report = BeautifulSoup(rfreport.render(rfreport.evaluate(device), templates=folder), "lxml")
    assert ("detail-brief" in report.body["class"]) is (detail == "brief")
    assert [row["Ratio"] for row in results_in(report)] == ["0.01580"]


@pytest.mark.parametrize(
    ("name", "in_the_labs_own"),
    [
        ("radar-wifi-handheld", 1988),
        ("uwb-mobile", 507),
        ("cellular-terminal", 1019),
        ("sub-ghz-gateway", 567),
        ("locator-tag", 467),
    ],
)
def test_a_reference_has_about_the_words_of_the_report_that_it_mirrors(name, in_the_labs_own):
    result = rfreport.evaluate(rfreport.load(EXAMPLES / "reference" / f"{name}.yaml"))
    report = BeautifulSoup(rfreport.render(result), "lxml").main
    for cell in report(["th", "td", "caption"]):
        cell.append(" ")
    assert len(report.get_text().split()) <= 1.25 * in_the_labs_own
