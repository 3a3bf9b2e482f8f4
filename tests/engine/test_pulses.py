"""The EU's limits on a pulse, beside those on the time average."""

import math

import pytest

from tests.engine.radios import radio
from tests.rules.figures import near, shows

# 1 MW of EIRP is 79,577 W/m² at 1 m, against a peak limit of 10,000.
RADAR = {"power": "10 kW", "gain": "20 dBi", "duty_cycle": "0.001 %"}
PEAK = 1e6 / (4 * math.pi) / 1e4


def test_the_peak_is_held_to_1000_times_the_level(source):
    found = source("eu", 1000, 9410, **RADAR)
    shows(found, ratio=PEAK / 100, peak_ratio=PEAK, verdict="evaluation-required")


def test_the_margins_heed_the_peak(source):
    less = 10 * math.log10(PEAK)
    found = source("eu", 1000, 9410, **RADAR)
    shows(
        found, min_separation_mm=1000 * PEAK**0.5, max_power_dbm=70 - less, max_gain_dbi=20 - less
    )


def test_the_remedy_is_never_a_lower_duty_cycle(assess):
    result = assess(rules="eu", separation="1 m", radios=[radio("A", "9410 MHz", **RADAR)])
    remedy = result.assessments[0].sources[0].remedy
    assert (remedy.less_power_db, remedy.duty_cycle) == (9.01, None)
    assert remedy.separation.m_as("cm") == near(283)


def test_auto_heeds_the_peak(source):
    shows(source("eu", "auto", 9410, **RADAR), separation_mm=2830, verdict="pass")


def test_a_low_mean_power_does_not_excuse_the_peak(source):
    found = source("eu", 1000, 9410, **RADAR | {"duty_cycle": "0.000001 %"})
    shows(found, eirp_mw=10, peak_ratio=PEAK, verdict="evaluation-required")


def test_the_fcc_has_no_peak_limit(source):
    shows(source("fcc", 1000, 9410, **RADAR), peak_ratio=None, verdict="pass")


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        ({"power": "2 W"}, "pass"),
        ({"power": "2.1 W"}, "evaluation-required"),
        ({"power": "2.1 W", "body": "limb"}, "pass"),
        ({"power": "2.1 W", "duty_cycle": "30 us x 100 Hz"}, "pass"),
    ],
)
def test_a_short_pulse_near_the_head_may_carry_20_microjoules(source, keys, verdict):
    shows(source("eu", 5, 2450, **{"duty_cycle": "10 us x 100 Hz"} | keys), verdict=verdict)


def test_rarer_pulses_are_no_remedy_for_a_strong_one(assess):
    pulsed = radio("A", "5800 MHz", "10 W", duty_cycle="6 us x 10 Hz")
    remedy = assess(rules="eu", separation="5 mm", radios=[pulsed]).assessments[0].sources[0].remedy
    # 10 W for 6 µs is 60 µJ, three times too much.
    assert (remedy.less_power_db, remedy.duty_cycle) == (4.78, None)


def test_a_known_density_is_held_to_the_peak_limit_too(assess, results_of):
    # 5 W/m² over a duty cycle of 1e-4, against 1000 × 10 W/m².
    keys = {"frequency": "9400 MHz", "evaluated": "5 W/m2", "duty_cycle": "0.1 us x 1000 Hz"}
    spec = {"rules": "eu", "radios": [{"name": "A"} | keys]}
    (found,) = results_of(**spec)["assessments"][0]["sources"]
    assert (found["verdict"], found["peak_ratio"]) == ("evaluation-required", 5)
    assert not assess(**spec).doubts
