"""Doubts that need an assessment, and those about a known exposure. Each can be settled."""

import pytest

from tests.engine.radios import ble, radiating, radio
from tests.rules.figures import shows


@pytest.fixture
def doubts(assess):
    def messages(*radios, separation="5 mm", **keys):
        result = assess(radios=list(radios), separation=separation, **keys)
        return [doubt.message for doubt in result.doubts]

    return messages


# At 5 mm the threshold is 2.790 mW at 2400 MHz, and 2.714 mW at 2483.5 MHz.
def test_a_bands_name_is_taken_as_the_band_where_that_decides_the_verdict(source):
    found = source("fcc", 5, "2.4 GHz", power="2.75 mW")
    shows(found, frequency_mhz=2483.5, verdict="evaluation-required", warnings=["doubtful-input"])


def test_the_doubt_gives_both_readings(doubts):
    (message,) = doubts(radio("Wi-Fi", "5 GHz", "1.5 mW"))
    assert "'5150-5850 MHz'" in message
    assert "'5000 MHz'" in message


@pytest.mark.parametrize(
    ("frequency", "power"),
    [
        ("2400 MHz", "2.75 mW"),
        ("2.400 GHz", "2.75 mW"),
        ("2400-2483.5 MHz", "2.75 mW"),
        ("2.4 GHz", "2.5 mW"),
        ("2.4 GHz", "3 mW"),
    ],
)
def test_no_doubt_if_it_is_settled_or_makes_no_difference(doubts, frequency, power):
    assert doubts(radio("Wi-Fi", frequency, power)) == []


def test_the_band_may_decide_only_a_sum(doubts):
    pair = radio("A", "2.4 GHz", "1.39 mW"), radio("B", "2400 MHz", "1.39 mW")
    assert [message[:2] for message in doubts(*pair)] == ["A:"]


def test_a_coils_power_is_not_what_it_radiates(doubts):
    (message,) = doubts(radiating("Charger", "127 kHz", "-30 dBm"))
    assert "'power'" in message
    assert "'fields'" in message
    assert doubts(radiating("Charger", "127 kHz", "-30 dBm", power="0.5 mW")) == []
    assert doubts(radiating("NFC", "13.56 MHz", "-30 dBm")) == []


KNOWN = {"gain": None, "evaluated": "1 W/kg"}


@pytest.mark.parametrize(
    ("idle", "settled"),
    [
        ({"tune_up": "1 dB"}, {"tested_power": "20 dBm", "rated_power": "21 dBm"}),
        ({"duty_cycle": "50 %"}, {"tested_duty": "50 %"}),
    ],
)
def test_a_known_exposure_may_not_be_scaled_yet(doubts, idle, settled):
    (message,) = doubts(ble(None, **KNOWN, **idle))
    assert all(f"'{key}'" in message for key in (*idle, *settled))
    assert doubts(ble(None, **KNOWN, **settled)) == []


def test_a_tune_up_beside_a_rated_power_is_added(source):
    keys = {"evaluated": "1 W/kg", "tested_power": "23 dBm", "rated_power": "23 dBm"}
    found = source("fcc", 5, 1880, **keys, tune_up="1 dB")
    shows(found, value=10**0.1, warnings=["doubtful-input"])
    shows(source("fcc", 5, 1880, **keys, tune_up="0 dB"), value=1, warnings=[])


def test_a_tune_up_that_something_uses_is_no_doubt(doubts):
    one_market = ble("1 mW", evaluated={"fcc": "1 W/kg"}, tune_up="1 dB")
    assert doubts(one_market, rules=["fcc", "eu"]) == []
    modes = [{"name": "Known", "evaluated": "1 W/kg"}, {"name": "Low", "power": "1 mW"}]
    assert doubts(ble(None, tune_up="1 dB", modes=modes)) == []


def test_a_radio_that_no_rule_set_assesses(doubts):
    (message,) = doubts(ble("1 mW"), ble("1 W", "Europe", rules="eu"))
    assert message.startswith("Europe is for none")
