"""Known SARs: their scaling, sums by position, and the separation of their peaks."""

import pytest

from rfreport import SpecError
from tests.engine.radios import ble, radiating
from tests.rules.figures import near, shows


def known(name, sar=None, **keys):
    return {"name": name, "frequency": "1880 MHz", "evaluated": sar and f"{sar} W/kg"} | keys


def at(name, **sars):
    modes = [{"name": key, "position": key, "evaluated": f"{v} W/kg"} for key, v in sars.items()]
    return known(name, modes=modes)


def peak(name, sar, *mm, **keys):
    return known(name, sar, sar_peak=[f"{axis} mm" for axis in mm], **keys)


@pytest.mark.parametrize(
    ("keys", "factor"),
    [
        ({"tested_power": "23 dBm", "rated_power": "24 dBm"}, 10**0.1),
        ({"tested_power": "23 dBm", "rated_power": "23±1 dBm"}, 10**0.1),
        ({"tested_power": "24.5 dBm", "rated_power": "24 dBm"}, 1),
        ({"drift": "-0.2 dB"}, 10**0.02),
        ({"drift": "0.2 dB"}, 10**0.02),
        ({"tested_duty": "80 %"}, 1.25),
        ({"tested_duty": "40 %", "rated_duty": "50 %", "drift": "-0.1 dB"}, 1.25 * 10**0.01),
        ({"tested_duty": "100 %", "rated_duty": "50 %"}, 1),
    ],
)
def test_scaling_never_lowers_a_value(source, keys, factor):
    shows(source("fcc", 5, 1880, evaluated="1.1 W/kg", **keys), value=1.1 * factor)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"evaluated": "1 W/kg", "tested_power": "23 dBm"}, "needs 'rated_power'"),
        ({"evaluated": "1 W/kg", "rated_duty": "50 %"}, "needs 'tested_duty'"),
        ({"evaluated": "1 W/kg", "sar_peak": ["1 mm", "2 mm"]}, "x, y and z"),
        ({"position": "Head"}, "only for a value under 'evaluated'"),
        ({"drift": "0.1 dB"}, "only for a value under 'evaluated'"),
    ],
)
def test_half_given_keys_are_refused(source, keys, message):
    with pytest.raises(SpecError, match=message):
        source("fcc", 5, 1880, **keys)


def sums(group):
    return {each["name"]: each["sum"] for each in group["sums"]}


def test_each_position_has_its_own_sum(device):
    (group,) = device("fcc", "5 mm", at("A", Head=1.1, Body=0.5), at("B", Head=0.3, Body=0.8))[
        "groups"
    ]
    assert sums(group) == {"Head": near(1.4 / 1.6), "Body": near(1.3 / 1.6)}
    shows(group, sum=1.4 / 1.6, verdict="pass")


def test_a_radio_with_no_value_at_a_position_adds_its_highest(device):
    (group,) = device("fcc", "5 mm", at("A", Head=1.1, Body=0.5), at("B", Body=0.6, Edge=0.2))[
        "groups"
    ]
    assert sums(group) == {
        "Head": near(1.7 / 1.6),
        "Body": near(1.1 / 1.6),
        "Edge": near(1.3 / 1.6),
    }


def test_a_mode_without_a_position_counts_at_all_of_them(device):
    other = at("B", Head=0.1)
    other["modes"].append({"name": "Anywhere", "evaluated": "0.7 W/kg"})
    (group,) = device("fcc", "5 mm", at("A", Head=1), other)["groups"]
    shows(group, sum=1.7 / 1.6)


@pytest.mark.parametrize(
    ("sar", "mm", "body", "method"),
    [
        # 1.75^1.5 is 2.315, which rounds to 0.04 from just over 51.45 mm.
        (0.875, 51.5, "head-body", "splsr"),
        (0.875, 51.4, "head-body", "sum"),
        (0.875, 0, "head-body", "sum"),
        # 4.6^1.5 is 9.866: 0.1096 at 90 mm, and 0.1039 at 95 mm.
        (2.3, 90, "limb", "sum"),
        (2.3, 95, "limb", "splsr"),
    ],
)
def test_peaks_far_enough_apart_clear_a_sum(device, sar, mm, body, method):
    found = device("fcc", "5 mm", peak("A", sar, 0, 0, 0), peak("B", sar, 0, -mm, 0), body=body)
    verdict = "pass" if method == "splsr" else "evaluation-required"
    shows(found["groups"][0], method=method, verdict=verdict)
    assert ("unverified-rule" in found["warnings"]) == (method == "splsr")


A, B = peak("A", 1.1, 0, 0, 0), peak("B", 0.65, 100, 0, 0)


@pytest.mark.parametrize(
    "radios",
    [
        [A, B, peak("C", 0.3, 10, 0, 0)],
        [A, B, ble("0.1 mW")],
        [A, known("B", modes=[B, peak("Lower, but nearer", 0.6, 20, 0, 0)])],
        [A, B | {"body": "limb", "evaluated": "2 W/kg"}],
        [A, B, *(radiating(name, "2450 MHz", "3 W", separation="20 cm") for name in "CD")],
    ],
    ids=["a third", "no peak", "another mode", "1 g beside 10 g", "mobile terms over 1"],
)
def test_every_pair_must_be_shown_to_pass(device, radios):
    shows(device("fcc", "5 mm", *radios)["groups"][0], verdict="evaluation-required")


def test_mobile_terms_are_added_apart(device):
    far = radiating("C", "2450 MHz", "3 W", separation="20 cm")
    shows(device("fcc", "5 mm", A, B, far)["groups"][0], method="splsr", verdict="pass")


def test_the_eu_has_no_such_test(device):
    found = device("eu", "5 mm", peak("A", 1.1, 0, 0, 0), peak("B", 1.1, 500, 0, 0))
    shows(found["groups"][0], method="sum", verdict="evaluation-required")


def test_mobile_terms_beside_an_exemption_take_the_general_limit(device):
    # 10 W at 20 cm is 0.4 of the workers' limit, and twice the public's.
    exempt = ble("0.1 mW", sar_peak=["100 mm", "0 mm", "0 mm"])
    far = radiating("C", "2450 MHz", "10 W", separation="20 cm")
    found = device("fcc", "5 mm", A, exempt, far, population="occupational")
    shows(found["groups"][0], verdict="evaluation-required")


def test_a_modes_rated_power_keeps_the_radios_tolerance(source):
    modes = [{"name": "Low", "rated_power": "20 dBm", "tested_power": "20 dBm"}]
    found = source("fcc", 5, 1880, evaluated="1 W/kg", rated_power="23±1 dBm", modes=modes)
    shows(found, value=10**0.1)


def test_a_peak_from_another_position_clears_no_sum(results_of):
    def known(name, position, y):
        keys = {"evaluated": "1.1 W/kg", "sar_peak": ["0 mm", f"{y} mm", "0 mm"]}
        return {"name": name, "frequency": "1900 MHz", "position": position} | keys

    # 2.2^1.5 / 100 mm is 0.03.
    for position, verdict in (("Head", "pass"), ("Body", "evaluation-required")):
        radios = [known("A", "Head", 0), known("B", position, 100)]
        assert results_of(separation="5 mm", radios=radios)["verdict"] == verdict


@pytest.mark.parametrize(
    ("keys", "doubts"),
    [
        ({"measured_power": "20 dBm", "power": "22 dBm"}, 1),
        ({"measured_power": "22 dBm", "power": "22 dBm"}, 0),
        ({"tested_power": "20 dBm", "rated_power": "20 dBm", "power": "23 dBm"}, 1),
        ({"tested_power": "20 dBm", "rated_power": "23 dBm", "power": "23 dBm"}, 0),
        ({"tested_power": "24 dBm", "rated_power": "20 dBm"}, 1),
    ],
)
def test_a_value_that_the_spec_shows_to_be_below_full_power_is_a_doubt(assess, keys, doubts):
    radio = {"name": "A", "frequency": "2450 MHz", "evaluated": "0.5 W/kg"} | keys
    assert len(assess(separation="5 mm", radios=[radio]).doubts) == doubts
