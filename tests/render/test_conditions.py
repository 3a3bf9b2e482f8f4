"""What qualifies a plain ratio: windows, second limits, kinds of sum, populations and markets."""

import pytest
from bs4 import BeautifulSoup

import rfreport
from rfreport.spec.loader import load_spec
from tests.render.reading import results_in, rows_of

BLE = {"name": "BLE", "frequency": "2402-2480 MHz", "power": "1.2 mW", "gain": "0 dBi"}
VHF = {"name": "VHF", "frequency": "146 MHz", "power": "50 W", "gain": "3 dBi"}


def captioned(page, start):
    (table,) = (each.parent for each in page("caption") if each.text.startswith(start))
    return rows_of(table)


def sums_in(page):
    return [" ".join(each.text.split()) for each in page.select("p.formula") if "1: " in each.text]


def test_the_worst_window_is_shown_with_its_formula(page, layout, detail):
    radio = VHF | {"duty_cycle": "2 min / 4 min"}
    report = page(layout=layout, detail=detail, population="occupational", radios=[radio])
    assert "the worst stretch of the averaging time" in report.text
    if detail == "brief":
        cells = {"Time on": "120 s in 240 s", "tavg (s)": "360", "Duty (%)": "66.67"}
        assert cells.items() <= results_in(report)[0].items()
    else:
        assert "1 × 120 + min(120, 360 − 1 × 240) 360 = 66.67 %" in report.text


def test_a_pulse_over_its_peak_limit_is_named_as_the_reason(page, layout, detail):
    radar = {"name": "Radar", "frequency": "9.41 GHz", "eirp": "1000 kW", "duty_cycle": "0.001 %"}
    report = page(layout=layout, detail=detail, rules="eu", separation="1 m", radios=[radar])
    (row,) = captioned(report, "Second limits")
    # 10 W on average, over 4π m².
    assert row["Value (W/m²)"] == "0.7958 / 0.001 % = 79577"
    assert row["Limit (W/m²)"] == "1000 × 10 = 10000"
    assert "misses a second limit (peak during a pulse): it reaches 795.8 %" in report.text
    assert "0.07958 > 1" not in report.text


def test_a_peak_limit_that_cannot_matter_is_not_printed(words, detail):
    assert "Second limit" not in words(detail=detail, rules="eu")


def test_a_sum_prints_the_limit_that_it_uses(page, layout, detail):
    ptt = {"name": "PTT", "frequency": "450 MHz", "evaluated": "4 W/kg"}
    report = page(
        layout=layout,
        detail=detail,
        population="occupational",
        separation="5 mm",
        radios=[ptt, BLE],
    )
    assert sums_in(report)[0].startswith("4 1.6 + 1.2 2.717 = 2.5 + 0.4416 = 2.942 > 1")


def test_each_position_has_its_sum(page, layout, detail):
    def phone(name, head, body):
        at = {"Head": head, "Body": body}
        modes = [{"name": k, "position": k, "evaluated": f"{v} W/kg"} for k, v in at.items()]
        return {"name": name, "frequency": "1880 MHz", "modes": modes}

    radios = [phone("A", 1.2, 0.4), phone("B", 0.2, 0.8)]
    head, body = sums_in(page(layout=layout, detail=detail, separation="5 mm", radios=radios))
    assert head.endswith("= 0.75 + 0.125 = 0.875 ≤ 1: Pass")
    assert body.endswith("= 0.25 + 0.5 = 0.75 ≤ 1: Pass")


def test_peaks_far_apart_clear_a_sum(page, layout, detail):
    radios = [
        {"name": name, "frequency": "1880 MHz", "evaluated": sar, "sar_peak": [x, y, "0 mm"]}
        for name, sar, x, y in (
            ("A", "1.1 W/kg", "0 mm", "0 mm"),
            ("B", "0.65 W/kg", "36 mm", "48 mm"),
        )
    ]
    report = page(layout=layout, detail=detail, separation="5 mm", radios=radios, charts="yes")
    (pair,) = captioned(report, "SAR to peak")
    assert (pair["R (mm)"], pair["SPLSR"]) == ("60", "0.03858")  # 1.75^1.5 / 60
    assert "1.094 > 1" in report.text
    assert "does not pass" not in report.text


def test_a_measured_sar_is_scaled_in_the_open(words):
    scaled = {"tested_power": "100 mW", "rated_power": "125 mW", "tested_duty": "80 %"}
    radio = {"name": "A", "frequency": "1880 MHz", "evaluated": "0.64 W/kg"} | scaled
    assert "0.64 × 1.25 × 1.25 = 1 W/kg" in words(separation="5 mm", radios=[radio])


def test_both_populations_get_their_distances_side_by_side(page, layout, detail):
    report = page(
        layout=layout,
        detail=detail,
        population="both",
        reflection="ground",
        separation="5 m",
        radios=[VHF],
    )
    # √(2.56 × 99763 mW / 4π), at 0.2 and at 1 mW/cm².
    (row,) = captioned(report, "Smallest separation")
    assert (row["FCC, general public"], row["FCC, workers"]) == ("318.8 cm", "142.6 cm")
    assert [each["F"] for each in results_in(report)] == ["2.56", "2.56"]
    assert "no ground reflection" not in report.text
    assert "trained to control" not in report.text


def test_a_source_with_its_own_population_brings_its_table_and_restricts_the_manual(page, detail):
    radios = [BLE, VHF | {"population": "occupational"}]
    report = page(layout="exhibit", detail=detail, separation="2 m", radios=radios)
    assert captioned(report, "Maximum permissible exposure, general")
    assert captioned(report, "Maximum permissible exposure, occupational")
    assert "trained to control" in report.blockquote.text


def test_no_distance_is_printed_where_none_is_needed(words, layout, detail):
    radio = "{name: BLE, frequency: 2440 MHz, power: 1 mW, gain: 0 dBi}"
    text = words(
        f"{{layout: {layout}, detail: {detail}, rules: eu, device: {{name: T}}, radios: [{radio}]}}"
    )
    assert "passes at any distance" in text
    assert " 0 mm" not in text


@pytest.fixture
def worldwide(write_spec):
    modes = [
        {"name": "US915", "rules": "fcc", "frequency": "915 MHz"},
        {"name": "EU868", "rules": "eu", "frequency": "868 MHz"},
    ]
    module = {"name": "M1", "fcc_id": "EXAMPLE-M1", "ic": "00000-M1"}
    return lambda **keys: write_spec(
        rules=["fcc", "ised-6", "eu"],
        device={"name": "Example", "fcc_id": "EXAMPLE-1", "ic": "00000-1", "hvin": "HV-1"},
        report={"standards": ["47 CFR 2.1091", "RSS-102", "EN 50663", "Our procedure 7"]},
        radios=[
            {"name": "LoRa", "power": "14 dBm", "gain": "0 dBi", "modes": modes},
            BLE | {"module": module},
        ],
        charts="yes",
        **keys,
    )


def test_a_mode_stands_only_under_its_own_rule_sets(worldwide, layout, detail):
    result = rfreport.evaluate(rfreport.load(worldwide(layout=layout, detail=detail)))
    report = BeautifulSoup(rfreport.render(result), "lxml")
    names = [row["Source"] for row in results_in(report)]
    assert names == ["LoRa, US915", "BLE", "BLE", "LoRa, EU868", "BLE"]
    assert "Assessed for" in report.text


@pytest.mark.parametrize(
    ("rules", "kept", "traces"),
    [
        ("fcc", "EXAMPLE-M1 2.1091", "00000- HV-1 RSS ISED EU 50663"),
        ("eu", "50663 M1", "00000- HV-1 RSS ISED EXAMPLE- FCC CFR US915"),
    ],
)
def test_one_regulators_report_has_no_trace_of_the_others(worldwide, layout, rules, kept, traces):
    device = load_spec(worldwide(layout=layout), [layout], (rules,))
    text = BeautifulSoup(rfreport.render(rfreport.evaluate(device)), "lxml").main.text
    assert [each for each in traces.split() if each in text] == []
    assert all(each in text for each in (*kept.split(), "Our procedure 7"))
