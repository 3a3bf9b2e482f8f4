import pytest

from tests.rules.figures import shows

# The FCC's published SAR-based thresholds in mW, at 5, 10, 15, 20 and 25 mm.
PUBLISHED = {
    300: [39, 65, 88, 110, 129],
    450: [22, 44, 67, 89, 112],
    835: [9, 25, 44, 66, 90],
    1900: [3, 12, 26, 44, 66],
    2450: [3, 10, 22, 38, 59],
    3600: [2, 8, 18, 32, 49],
    5800: [1, 6, 14, 25, 40],
}


@pytest.mark.parametrize("mhz", PUBLISHED)
def test_published_thresholds(source, mhz):
    found = [source("fcc", mm, mhz, method="sar-based")["limit"] for mm in (5, 10, 15, 20, 25)]
    assert [round(limit) for limit in found] == PUBLISHED[mhz]


def test_exactly_one_milliwatt_is_exempt_and_needs_no_gain(source):
    found = source("fcc", 0, 433.92, power="-3 dBm", tune_up="3 dB", gain=None)
    shows(found, method="1mw", value=1, limit=1, unit="mW", ratio=1, verdict="pass")
    assert source("fcc", 0, 433.92, power="1.001 mW")["method"] == "sar-based"


@pytest.mark.parametrize("mm", [0, 4.9, 5])
def test_under_5_mm_counts_as_5_mm(source, mm):
    shows(source("fcc", mm, "2402-2480 MHz", power="2 mW"), limit=2.71721, frequency_mhz=2480)


@pytest.mark.parametrize(("gain", "value"), [("0 dBi", 10), ("2.15 dBi", 10), ("10 dBd", 100)])
def test_sar_based_compares_the_greater_of_power_and_erp(source, gain, value):
    shows(source("fcc", 50, 2450, power="10 mW", gain=gain), method="sar-based", value=value)


def test_only_a_portable_device_gets_the_limb_factor(source):
    shows(source("fcc", 5, 2480, power="2 mW", body="limb"), limit=2.5 * 2.71721)
    shows(source("fcc", 200, 2480, body="limb", method="sar-based"), limit=3060)


def test_thresholds_are_the_same_for_workers(source):
    shows(source("fcc", 5, 2480, power="2 mW", population="occupational"), limit=2.71721)


def test_mpe_based_clears_a_portable_radar(source):
    found = source("fcc", 100, "60-64 GHz", eirp="20 dBm")
    shows(found, method="mpe-based", value=60.9537, limit=192, ratio=0.317467, verdict="pass")


@pytest.mark.parametrize(
    ("mm", "mhz", "method"), [(100, 169, None), (190, 251, None), (190, 252, "mpe-based")]
)
def test_mpe_based_starts_at_the_end_of_the_near_field(source, mm, mhz, method):
    # λ/2π is 190 mm at 251.1 MHz.
    verdict = "pass" if method else "evaluation-required"
    shows(source("fcc", mm, mhz, power="10 mW"), method=method, verdict=verdict)


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06"])
def test_a_portable_density_does_not_hold_in_the_near_field(source, rules):
    found = source(rules, 5, "6525-6875 MHz", power="12 mW", gain="-6 dBi")
    shows(found, method=None, value=None, limit=None, unit=None, verdict="evaluation-required")


def test_a_portable_density_is_worked_out_at_5_mm_or_more(source):
    # 1 mW / (4π × 0.5²)
    shows(source("fcc-v06", 0, 7987.2), method="mpe", value=0.31831, verdict="pass")


def test_a_portable_density_is_an_estimate_and_cannot_exceed_the_limit(source):
    shows(source("fcc-v06", 10, "60 GHz", eirp="1 W"), method="mpe", verdict="evaluation-required")


def test_a_milliwatt_into_a_dish_exceeds_the_limit(source):
    found = source("fcc", 200, "60 GHz", gain="40 dBi")
    shows(found, method="mpe", value=1.98944, verdict="exceeds-limit")
    shows(found, min_separation_mm=282.095, max_gain_dbi=37.0127)


@pytest.mark.parametrize(("mhz", "method"), [(0.125, "1mw"), (0.3, "mpe")])
def test_a_mobile_takes_1mw_only_below_the_density_table(source, mhz, method):
    shows(source("fcc", 200, mhz), method=method, verdict="pass")


@pytest.mark.parametrize("mm", [0, 300])
def test_an_implant_has_only_the_1_mw_exemption(source, mm):
    implant = {"body": "implant", "gain": "-25 dBi"}
    shows(source("fcc", mm, "402-405 MHz", **implant), method="1mw", verdict="pass")
    found = source("fcc", mm, "402-405 MHz", power="2 mW", **implant)
    shows(found, method=None, verdict="evaluation-required")


def test_a_long_near_field_is_given_in_metres(assess):
    # λ/2π at 400 kHz is 119.3 m.
    radio = {"name": "A", "frequency": "400 kHz", "power": "1 W", "gain": "0 dBi"}
    assert any("(119 m at" in each.message for each in assess(radios=[radio]).cautions)
