import pytest

from rfreport import SpecError
from tests.engine.radios import ble
from tests.rules.figures import shows

PAIR = ["100 mW", "100 mW"]


@pytest.mark.parametrize(
    ("keys", "power_mw", "eirp_mw"),
    [
        ({"power": "100 mW", "tune_up": "20 %", "duty_cycle": "50 %", "gain": "10 dBi"}, 60, 600),
        ({"power": "100 mW", "gain": "0 dBd", "cable_loss": "12.15 dB"}, 100, 10),
        ({"eirp": "100 mW", "tune_up": "3 dB", "duty_cycle": "1/8"}, 24.9408, 24.9408),
        ({"eirp": "100 mW", "cable_loss": "3 dB"}, 100, 100),
        ({"eirp": "100 mW", "gain": "13 dBi", "cable_loss": "3 dB"}, 10, 100),
        ({"erp": "100 mW", "gain": "0 dBd"}, 100, 164.059),
        ({"field_strength": "1 V/m", "measured_at": "3 m"}, 300, 300),
        ({"power": "10 mW", "eirp": "5 mW"}, 10, 5),
        ({"power": "10 mW", "eirp": "5 mW", "gain": "0 dBi"}, 10, 10),
        ({"power": "10 mW", "eirp": "50 mW", "gain": "0 dBi"}, 10, 50),
        ({"power": PAIR, "gain": "10 dBi"}, 200, 4000),
        ({"power": PAIR, "gain": "10 dBi", "mimo": "uncorrelated"}, 200, 2000),
        ({"power": PAIR, "gain": "10 dBi", "mimo": "directional"}, 200, 2000),
        # (√(100 × 9) + √(4 × 1))², above the 104 × 8 of the directional gain.
        ({"power": ["100 mW", "4 mW"], "gain": ["9 numeric", "1 numeric"]}, 104, 1024),
        ({"power": ["4 mW", "100 mW"], "gain": ["9 numeric", "1 numeric"]}, 104, 832),
    ],
)
def test_power_chain(source, keys, power_mw, eirp_mw):
    found = source("fcc", 200, 2450, **keys)
    shows(found, power_mw=power_mw, eirp_mw=eirp_mw, erp_mw=eirp_mw / 1.64059)


@pytest.mark.parametrize(
    ("gains", "mimo", "dbi"),
    [([1.41, 1.41, 1.41, 0.86], "correlated", 7.30), ([2.66, 2.76], "uncorrelated", 2.71)],
)
def test_directional_gain(source, gains, mimo, dbi):
    found = source("fcc", 200, 2450, gain=[f"{gain} dBi" for gain in gains], mimo=mimo)
    assert found["eirp_mw"] == pytest.approx(10 ** (dbi / 10), rel=1e-3)


def test_a_strong_chain_on_a_strong_antenna_is_not_averaged_away(source):
    array = {"power": ["28 dBm", "20 dBm"], "gain": ["9 dBi", "2 dBi"], "mimo": "uncorrelated"}
    found = source("fcc", 200, "5180-5825 MHz", **array)
    shows(found, value=1.02861, min_separation_mm=202.841, verdict="exceeds-limit")


@pytest.mark.parametrize(
    ("rules", "population", "duty", "power_mw"),
    [
        ("ised-5", "general", "10 s / 3600 s", 200 * 10 / 360),
        ("fcc", "general", "10 s / 3600 s", 200 * 10 / 1800),
        ("fcc", "occupational", "10 s / 3600 s", 200 * 10 / 360),
        ("fcc", "general", "10 s / 1000 s", 200 * 20 / 1800),
        # The examples of OET Bulletin 65, Supplement B.
        ("fcc", "occupational", "7 min / 14 min", 200),
        ("fcc", "general", "7 min / 14 min", 200 * 16 / 30),
        ("fcc", "occupational", "15 s / 2 min", 25),
        ("fcc", "occupational", "5 min / 10 min", 200 * 5 / 6),
        ("fcc", "general", "5 min / 10 min", 100),
        ("fcc", "occupational", "2 min / 4 min", 200 * 4 / 6),
        ("fcc", "occupational", ["20 %", "2 min / 4 min"], 200 * 0.2 * 4 / 6),
        ("fcc", "general", "6 us x 300 Hz", 200 * 0.0018),
        ("fcc", "general", "40 % x 50 %", 40),
        # The one minute of the hour can be a minute in which the faster cycle is on.
        ("fcc", "occupational", ["1 min / 2 min", "1 min / 60 min"], 200 / 6),
        ("eu", "general", "600 s / 3600 s", 200),
    ],
)
def test_a_duty_cycle_is_that_of_the_worst_window(source, rules, population, duty, power_mw):
    found = source(rules, 5, 2450, power="200 mW", duty_cycle=duty, population=population)
    shows(found, power_mw=power_mw)


@pytest.mark.parametrize(
    ("rules", "frequency", "seconds"),
    [
        ("eu", "10 GHz", 360),
        ("eu", "10.05 GHz", 360),  # the formula gives more than 6 min here
        ("eu", "57-60 GHz", 55.411),  # 68 / 60^1.05 min
        ("ised-6", "15 GHz", 360),
        ("ised-6", "24 GHz", 204.87),  # 616000 / 24000^1.2 min
        ("ised-5", "60 GHz", 68.226),
        ("fcc", "60 GHz", 360),  # the period itself, being under 30 min
    ],
)
def test_the_averaging_time_shortens_with_frequency(source, rules, frequency, seconds):
    found = source(rules, 200, frequency, power="100 mW", duty_cycle="30 s / 6 min")
    shows(found, power_mw=100 * 30 / seconds)


@pytest.mark.parametrize(
    ("rules", "separation", "radios"),
    [
        ("fcc", "5 mm", [ble("2 mW", gain=None)]),
        ("fcc", "5 mm", [ble("0.5 mW", gain=None), ble("2 mW", "Other")]),
        ("fcc-v06", "20 cm", [ble("0.5 mW", gain=None)]),
        ("ised-6", "5 mm", [ble("0.5 mW", gain=None)]),
        ("eu", "5 mm", [ble("0.5 mW", gain=None, method="low-power")]),
    ],
)
def test_a_gain_that_matters_is_never_assumed(device, rules, separation, radios):
    with pytest.raises(SpecError, match="BLE cannot be assessed without its antenna gain"):
        device(rules, separation, *radios)


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06", "ised-6", "eu"])
@pytest.mark.parametrize("separation", ["0 mm", "20 cm", "100 m"])
def test_extreme_powers_give_a_verdict(device, rules, separation):
    faint, vast = ble("-100 dBm", "Faint"), ble("100 kW", "Vast", gain="50 dBi")
    found = device(rules, separation, faint, vast)
    assert [each["verdict"] == "pass" for each in found["sources"]] == [True, False]
