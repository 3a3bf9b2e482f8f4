import pytest

from rfreport import SpecError
from tests.engine.radios import radio
from tests.rules.figures import shows


def test_the_first_method_that_passes_is_taken_though_a_later_one_is_lower(source):
    shows(source("ised-6", 1000, 2412, eirp="2 W"), method="eirp-exemption")
    shows(source("ised-6", 1000, 2412, eirp="3 W"), method="mpe", verdict="pass")


@pytest.mark.parametrize(("gain", "method"), [("0 dBd", "sar-based"), ("-10 dBd", "mpe-based")])
def test_if_none_passes_the_lowest_ratio_is_taken(source, gain, method):
    # At 10 cm and 2450 MHz, 819 mW for power or ERP, and 192 mW for ERP alone.
    found = source("fcc", 100, 2450, power="10 W", gain=gain)
    shows(found, method=method, verdict="evaluation-required")


def test_a_portable_band_is_split_at_6_ghz(source):
    found = source("fcc", 10, "5925-6425 MHz", power="5 mW")
    shows(found, method="sar-based", frequency_mhz=6000, value=5, limit=5.72694, verdict="pass")
    found = source("ised-5", 10, "5925-6425 MHz", power="2 mW")
    shows(found, method="ipd-exemption", ratio=2, verdict="evaluation-required")


def test_the_items_of_a_list_are_assessed_separately(source):
    shows(source("ised-5", 50, ["450 MHz", "1900 MHz"]), frequency_mhz=450, limit=213)
    found = source("fcc", 5, ["2450 MHz", "169 MHz"], power="2 mW")
    shows(found, method=None, verdict="evaluation-required")


def test_equal_limits_go_to_the_lowest_frequency(source):
    shows(source("fcc", 200, "10-3000 MHz"), frequency_mhz=30, limit=0.2)


def test_a_named_method_is_kept_though_another_would_pass(source):
    found = source("ised-6", 1000, 2412, eirp="3 W", method="eirp-exemption")
    shows(found, method="eirp-exemption", verdict="evaluation-required")
    shows(source("fcc", 400, 2450, method="sar-based"), limit=3060)
    shows(source("fcc", 200, 2450, method="1mw"), method="1mw", verdict="pass")


@pytest.mark.parametrize(
    ("mm", "frequency", "keys", "message"),
    [
        (401, 2450, {"method": "sar-based"}, r"beyond 40 cm.*\(mpe, 1mw, mpe-based\)"),
        (5, 2450, {"method": "mpe"}, r"only above 6 GHz.*\(1mw, sar-based\)"),
        (50, "5925-6425 MHz", {"method": "sar-based"}, r"above 6 GHz.*\(1mw, mpe-based\)"),
        (200, "60 GHz", {"method": "1mw", "gain": "40 dBi"}, r"over the limit.*\(mpe, mpe-based\)"),
        (5, 2450, {"method": "evaluated"}, "needs a value under `evaluated`"),
    ],
)
def test_a_named_method_that_does_not_apply_is_an_error(source, mm, frequency, keys, message):
    with pytest.raises(SpecError, match=message):
        source("fcc", mm, frequency, **keys)


@pytest.mark.parametrize(
    ("rules", "value", "limit", "mm", "dbi"),
    [
        ("fcc", 1.16356, 1, 539.343, 1.4921),
        ("ised-6", 11.6356, 7.52776, 621.63, 0.258756),
        ("eu", 11.6356, 9.87003, 542.883, 1.43528),
    ],
)
def test_a_mobile_power_density_can_exceed_the_limit(source, rules, value, limit, mm, dbi):
    vhf = {"power": "50 W", "gain": "2.15 dBi", "cable_loss": "0.5 dB", "duty_cycle": "50 %"}
    found = source(rules, 500, "136-174 MHz", population="occupational", **vhf)
    shows(found, method="mpe", value=value, limit=limit, verdict="exceeds-limit")
    shows(found, min_separation_mm=mm, max_gain_dbi=dbi)


def test_the_highest_ratio_represents_a_radio(assess):
    modes = [radio("Strong", "1900 MHz", "300 mW"), radio("Low", "750 MHz", "200 mW")]
    (cellular,) = assess(radios=[{"name": "Cellular", "modes": modes}]).assessments[0].radios
    assert cellular.worst.source.mode == "Low"


def test_the_device_takes_its_worst_verdict(results_of):
    found = results_of(
        rules=["ised-5", "ised-6"], separation="5 mm", radios=[radio("A", "2450 MHz", "3.5 mW")]
    )
    assert [each["verdict"] for each in found["assessments"]] == ["pass", "evaluation-required"]
    assert found["verdict"] == "evaluation-required"


@pytest.mark.parametrize(
    "keys", [{"evaluated": "0.1 mW/cm2"}, {"modes": [{"name": "Low", "power": "1 mW"}]}]
)
def test_nothing_hides_a_field_that_is_over_the_limit(source, keys):
    found = source("fcc", 200, 13.56, fields=[{"e": "1 V/m", "h": "3 A/m"}], **keys)
    shows(found, method="fields", ratio=3 / (2.19 / 13.56), verdict="exceeds-limit")
