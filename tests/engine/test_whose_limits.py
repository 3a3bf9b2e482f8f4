"""Limits that depend on more than the device's population."""

import pytest

from tests.engine.radios import ble, radiating, radio
from tests.rules.figures import near, shows


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06"])
@pytest.mark.parametrize(
    ("frequency", "limit"),
    [
        ("5150-5250 MHz", 1),
        ("5895 MHz", 1),
        ("5925-7125 MHz", 1),
        ("5150-7125 MHz", 1),
        ("2412-5825 MHz", 1),
        ("4900-5900 MHz", 1),
        ("3100-10600 MHz", 5),
        ("1921.536-1928.448 MHz", 1),
        ("5149 MHz", 5),
        ("5895-5925 MHz", 5),
        ("7126 MHz", 5),
        ("1920-1980 MHz", 5),
    ],
)
def test_an_unlicensed_band_takes_the_general_limits(source, rules, frequency, limit):
    shows(source(rules, 200, frequency, population="occupational"), limit=limit)


def test_the_report_is_told_why(assess):
    result = assess(population="occupational", radios=[radiating("AP", "5180 MHz", "1 W")])
    (sentence,) = result.assessments[0].assumptions
    assert "AP takes the general limits" in sentence
    assert "2.1091(d)(1)" in sentence


def test_a_known_sar_of_an_unlicensed_radio_is_held_to_the_general_limit(source):
    found = source("fcc", 5, 5180, population="occupational", evaluated="2 W/kg")
    shows(found, limit=1.6, verdict="exceeds-limit")


def test_other_regulators_have_no_such_clause(source):
    shows(source("eu", 200, 6500, population="occupational"), limit=50)


def test_a_radio_or_mode_overrides_the_device(device):
    modes = [{"name": "Licensed"}, {"name": "Public", "population": "general"}]
    link = radiating("Link", "5760 MHz", "1 W", population="occupational", modes=modes)
    assert [each["limit"] for each in device("fcc", "20 cm", link)["sources"]] == [5, 1]


def test_both_populations_never_lend_the_public_the_workers_limits(results_of):
    link = radiating("Link", "5760 MHz", "1 W", population="occupational")
    found = results_of(rules=["fcc", "eu"], population="both", radios=[link])["assessments"]
    assert [(each["rules"], each["population"], each["sources"][0]["limit"]) for each in found] == [
        ("fcc", "general", 1),
        ("fcc", "occupational", 5),
        ("eu", "general", 10),
        ("eu", "occupational", near(140**2 / 377)),
    ]


def test_an_implant_is_never_a_worker(source):
    found = source("fcc", 0, 403, population="occupational", body="implant", evaluated="2 W/kg")
    shows(found, limit=1.6, verdict="exceeds-limit")


PTT = radio("PTT", "450 MHz", gain=None, evaluated="4 W/kg")
P_TH = 2.71722  # mW, at 5 mm and 2480 MHz


def test_beside_an_exemption_a_workers_sar_takes_the_general_limit(device):
    found = device("fcc", "5 mm", PTT, ble("1.2 mW"), population="occupational")
    shows(found["sources"][0], ratio=4 / 8, verdict="pass")
    shows(found["groups"][0], sum=4 / 1.6 + 1.2 / P_TH, clause="47 CFR 1.1307(b)(3)(ii)(B)")


def test_a_sum_wholly_of_evaluations_keeps_the_workers_limits(device):
    other = ble(None, gain=None, evaluated="0.8 W/kg")
    (group,) = device("fcc", "5 mm", PTT, other, population="occupational")["groups"]
    shows(group, sum=4.8 / 8, clause="47 CFR 1.1310", verdict="pass")


def test_an_exempt_mode_brings_in_the_general_limit_though_another_mode_is_higher(device):
    modes = [{"name": "Known", "evaluated": "3 W/kg"}, {"name": "Exempt", "power": "0.1 mW"}]
    (group,) = device("fcc", "5 mm", PTT, ble(None, modes=modes), population="occupational")[
        "groups"
    ]
    shows(group, sum=4 / 1.6 + 0.1 / P_TH, verdict="evaluation-required")


def test_the_gain_left_beside_an_exemption_is_by_the_general_limit(assess):
    far = radio("Link", "2450 MHz", "1 W", separation="20 cm")
    result = assess(population="occupational", separation="5 mm", radios=[far, ble("1.2 mW")])
    # 1 mW/cm² at 20 cm is 5026.5 mW of EIRP.
    expected = (1 - 1.2 / P_TH) * 5.02655
    assert result.assessments[0].sources[0].margins.co_located_gain == near(expected)


@pytest.mark.parametrize(
    ("beside", "its_term"),
    [
        (radio("LTE", "1880 MHz", gain=None, evaluated="1.4 W/kg"), 1.4 / 1.6),
        (radiating("LTE", "1880 MHz", "4 W", separation="20 cm"), 4000 / 5026.55),
        (radiating("Radar", "60 GHz", "400 mW"), 400 / 452.389),
    ],
)
def test_beside_an_evaluation_an_excluded_radio_adds_its_estimated_sar(device, beside, its_term):
    found = device("fcc-v06", "60 mm", beside, radio("BT", "2480 MHz", "10 mW"))
    shows(found["groups"][0], sum=its_term + 0.4 / 1.6, verdict="evaluation-required")
    assert "unverified-rule" in found["warnings"]


def test_its_ratio_counts_where_that_is_the_greater(device):
    known = radio("LTE", "1880 MHz", gain=None, evaluated="0.4 W/kg")
    (group,) = device("fcc-v06", "5 mm", known, radio("BT", "2480 MHz", "6 mW"))["groups"]
    shows(group, sum=0.4 / 1.6 + 1.9 / 3)


@pytest.mark.parametrize("rules", ["ised-5", "ised-6"])
def test_an_implant_has_no_discount_in_a_sum(device, rules):
    pair = [radio("MICS", "403 MHz", "0.9 mW"), radio("UWB", "8 GHz", "0.9 mW")]
    found = device(rules, "0 mm", *pair, body="implant", options={"sar_sum": "estimated"})
    shows(found["groups"][0], sum=1.8, verdict="evaluation-required")


@pytest.mark.parametrize(
    ("population", "frequency", "limit"),
    [
        ("general", "10 GHz", 40),
        ("general", "9-10.1 GHz", 20),
        ("general", "57-64 GHz", 20),
        ("occupational", "6000 MHz", 200),
        ("occupational", "6001 MHz", 100),
    ],
)
def test_the_eus_limb_level_ends_where_sar_does(source, population, frequency, limit):
    shows(source("eu", 5, frequency, population=population, body="limb"), limit=limit)
