"""Each warning, on both sides of its condition."""

import pytest

from tests.engine.radios import NFC, ble, radiating, radio


def case(rules, separation, *radios, **keys):
    return {"rules": rules, "separation": separation, "radios": list(radios)} | keys


def field_at(distance):
    field = {"field_strength": "60 dBuV/m", "measured_at": distance}
    return case("fcc", "5 mm", {"name": "A", "frequency": "13.56 MHz"} | field)


def lte_4(gain, rules="fcc"):
    return case(rules, "20 cm", {"name": "A", "band": "LTE 4", "power": "24 dBm", "gain": gain})


THREE = [ble("1 mW", name) for name in "ABC"]

# Code: a device that gets the warning, then devices that do not.
WARNINGS = {
    "superseded": [case("ised-5", "5 mm", ble("1 mW")), case("ised-6", "5 mm", ble("1 mW"))],
    "unverified-rule": [
        case("ised-6", "20 cm", ble("1 mW")),
        case("ised-6", "20 cm", ble("1 mW"), method="mpe"),
    ],
    "in-no-group": [
        case("fcc", "20 cm", *THREE, simultaneous=[["A", "B"]]),
        case("fcc", "20 cm", *THREE, simultaneous=[[["A", "B"], "C"]]),
        case("fcc", "20 cm", *THREE, simultaneous="none"),
    ],
    "option-unused": [
        case("fcc", "5 mm", ble("1 mW"), options={"sar_sum": "estimated"}),
        case(["fcc", "ised-6"], "5 mm", ble("1 mW"), options={"sar_sum": "estimated"}),
    ],
    "measured-in-near-field": [field_at("3.5 m"), field_at("3.6 m")],
    "eirp-mismatch": [
        case("fcc", "20 cm", ble("10 dBm", eirp="9.49 dBm")),
        case("fcc", "20 cm", ble("10 dBm", eirp="10.5 dBm", tune_up="1 dB")),
    ],
    "power-assumed": [
        case("fcc", "5 mm", NFC),
        case("fcc", "5 mm", NFC | {"gain": "-10 dBi"}),
        case("fcc", "20 cm", NFC),
    ],
    "density-unknown": [
        case("fcc", "20 cm", ble("1 mW", gain=None)),
        case("fcc", "20 cm", ble("1 mW")),
        case("fcc", "5 mm", ble("1 mW", gain=None)),
    ],
    "evaluated-distance": [
        case("fcc", "auto", ble(None, gain=None, evaluated="0.8 mW/cm2")),
        case("fcc", "auto", ble(None, gain=None, evaluated="0.8 mW/cm2", separation="20 cm")),
    ],
    # At 20 cm mpe-based allows an ERP of 768 mW, and mpe an EIRP of 5027 mW.
    "passes-without-method": [
        case("fcc", "20 cm", ble("2 W"), method="mpe-based"),
        case("fcc", "20 cm", ble("6 W"), method="mpe-based"),
    ],
    "near-field": [
        case("eu", "74 cm", radiating("A", "100 MHz", "1 mW")),
        case("eu", "75 cm", radiating("A", "100 MHz", "1 mW")),
        case("fcc", "48 cm", radiating("A", "100 MHz", "1 mW")),
    ],
    "below-300-khz": [
        case("fcc-v06", "5 mm", radio("A", "299 kHz", "1 mW")),
        case("fcc-v06", "5 mm", radio("A", "300 kHz", "1 mW")),
    ],
    # At 20 cm, 61 V/m is 4.961 W and 10 W/m² is 5.027 W.
    "field-over-limit": [case("eu", "20 cm", ble("5 W")), case("eu", "20 cm", ble("4.96 W"))],
    "over-band-cap": [lte_4("6.1 dBi"), lte_4("6 dBi"), lte_4("6.1 dBi", "ised-6")],
    # 40 dBi at 10 GHz is a dish of 1.18 m, whose far field begins at 28 m.
    "probable-near-field": [
        case("fcc", "27 m", radio("A", "10 GHz", "1 W", "40 dBi")),
        case("fcc", "29 m", radio("A", "10 GHz", "1 W", "40 dBi")),
        case("fcc", "27 m", radio("A", "10 GHz", "1 W", "40 dBi", dish={"diameter": "1.2 m"})),
    ],
    "no-term-in-sum": [
        case("fcc", "5 mm", NFC, ble("2 mW")),
        case("fcc", "5 mm", NFC, ble("0.5 mW")),
    ],
    "passes-under-other-rules": [
        case("fcc", "5 mm", NFC, ble("2 mW")),
        case("fcc", "5 mm", NFC, ble("20 mW")),
    ],
    "passes-with-option": [
        case("fcc-v06", "5 mm", ble("6 mW"), ble("6 mW", "B")),
        case("fcc-v06", "5 mm", ble("6 mW"), ble("60 mW", "B")),
    ],
}


@pytest.mark.parametrize("code", WARNINGS)
def test_warning(assess, code):
    given = [code in {each.code for each in assess(**keys).warnings} for keys in WARNINGS[code]]
    assert given == [True] + [False] * (len(given) - 1)


def test_an_unverified_rule_is_named_once_however_many_sources_rest_on_it(assess):
    (warning,) = assess(**case("ised-6", "50 mm", *THREE)).warnings
    assert "Table 11" in warning.message
    assert warning.once_per_run
