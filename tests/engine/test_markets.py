"""Radios and modes by market, and a spec without a separation."""

import pytest

from rfreport import SpecError, evaluate, render
from rfreport.spec.loader import load_spec
from tests.engine.radios import ble, radiating
from tests.rules.figures import shows

LORA = radiating(
    "LoRa",
    None,
    None,
    modes=[
        {"name": "US915", "rules": "fcc", "frequency": "902 MHz", "eirp": "1 W"},
        {"name": "EU868", "rules": "eu", "frequency": "868 MHz", "eirp": "25 mW"},
    ],
)
EU_ONLY = radiating("Meter", "169 MHz", "500 mW", rules="eu")


def modes(assessment):
    return [each["mode"] or each["radio"] for each in assessment["sources"]]


def test_each_rule_set_sees_its_own_modes(results_of):
    fcc, eu = results_of(rules=["fcc", "eu"], radios=[LORA, EU_ONLY])["assessments"]
    assert (modes(fcc), modes(eu)) == (["US915"], ["EU868", "Meter"])
    assert fcc["groups"] == []
    shows(eu["groups"][0], sum=(0.025 / 4.34 + 0.5 / 2) / 0.502655)


def test_a_group_keeps_the_members_that_are_left(results_of):
    radios, group = [LORA, EU_ONLY, ble("1 mW")], [["Meter", "BLE"], "LoRa"]
    fcc, _ = results_of(rules=["fcc", "eu"], radios=radios, simultaneous=[group])["assessments"]
    assert [each["members"] for each in fcc["groups"]] == [[["BLE"], ["LoRa"]]]


def test_a_market_is_meant_whichever_edition_is_in_use(results_of):
    assert modes(results_of(rules="fcc-v06", radios=[LORA])["assessments"][0]) == ["US915"]


def test_two_editions_in_one_spec_are_told_apart(results_of):
    radios = [ble("1 mW"), ble("1 mW", "New", rules="ised-6")]
    old, new = results_of(rules=["ised-5", "ised-6"], radios=radios)["assessments"]
    assert (modes(old), modes(new)) == (["BLE"], ["BLE", "New"])


def test_a_rule_set_with_nothing_to_assess_is_no_pass(assess):
    with pytest.raises(SpecError, match="no radio is assessed under fcc"):
        assess(rules=["fcc", "eu"], radios=[EU_ONLY])


def test_one_regulators_report_has_no_trace_of_another(write_spec):
    path = write_spec(rules=["fcc", "eu"], radios=[LORA, EU_ONLY])
    result = evaluate(load_spec(path, ["section-5"], ("fcc",)))
    assert result.warnings == ()
    for text in (render(result), render(result, "json")):
        assert [word for word in ("EU868", "Meter", '"eu"', "1999/519") if word in text] == []


@pytest.mark.parametrize("layout", ["section-5", "test-13"])
@pytest.mark.parametrize("detail", ["brief", "full"])
def test_a_report_for_the_eu_cites_no_document_of_the_fcc(assess, layout, detail):
    radio = ble("1 W") | {"gain": ["2 dBi", "2 dBi"], "mimo": "cross-polarized"}
    text = render(assess(rules="eu", radios=[radio], detail=detail), layout=layout)
    assert [word for word in ("FCC", "KDB", "OET") if word in text] == []


def test_the_eus_low_power_exclusion_needs_no_separation(results_of):
    (found,) = results_of(rules="eu", separation=None, radios=[ble("10 mW")])["assessments"]
    shows(found["sources"][0], method="low-power", separation_mm=None, verdict="pass")


@pytest.mark.parametrize(
    ("rules", "radios"),
    [
        ("eu", [ble("21 mW")]),
        ("eu", [ble("11 mW"), ble("11 mW", "B")]),
        ("eu", [radiating("Radar", "24 GHz", "10 kW", duty_cycle="0.0001 %")]),
        (["eu", "fcc"], [ble("0.1 mW")]),
    ],
)
def test_anything_else_needs_one(assess, rules, radios):
    with pytest.raises(SpecError, match="separation: is missing"):
        assess(rules=rules, separation=None, radios=radios)


def test_radios_may_each_give_their_own(results_of):
    (found,) = results_of(separation=None, radios=[ble("1 W", separation="30 cm")])["assessments"]
    shows(found["sources"][0], separation_mm=300)


def test_a_measured_sar_holds_under_the_regulators_other_edition(write_spec):
    path = write_spec(separation="5 mm", radios=[ble("1 mW", evaluated={"fcc": "1.9 W/kg"})])
    assert evaluate(load_spec(path, ["section-5"], ("fcc-v06",))).verdict == "exceeds-limit"
