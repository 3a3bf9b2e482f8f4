import pytest

from rfreport import render
from tests.engine.radios import radiating
from tests.rules.figures import shows

OPEN = "evaluation-required"


def measured(source, mm, mhz, **probe):
    return source("au", mm, mhz, fields=[probe], power=None, gain=None)


@pytest.mark.parametrize(
    ("mhz", "public", "workers"),
    [
        # Up to 30 MHz, E² / 377 with E = 300 / f^0.7 or 660 / f^0.7.
        (13.56, 6.20525, 30.0334),
        (150, 2, 10),
        (703, 3.515, 17.575),
        (28_000, 10, 50),
    ],
)
def test_a_steady_source_is_governed_by_the_whole_body_levels(source, mhz, public, workers):
    shows(source("au", 200, mhz, eirp="27.5 dBm"), method="mpe", value=1.11874, limit=public)
    shows(source("au", 200, mhz, population="occupational"), limit=workers)


@pytest.mark.parametrize(
    ("mhz", "duty", "value", "limit"),
    [
        # 10 W at 1 m is 0.795775 W/m² while on. 1 min is 1/6 of 6 min and 1/30 of 30.
        (2450, "1 min / 60 min", 0.795775 / 6, 40),
        (703, "1 min / 60 min", 0.795775 / 6, 16.2857),
        (28_000, "1 min / 60 min", 0.795775 / 6, 30.4941),
        # 10 min fills the 6, but is a third of 30: 1/40 against 1/30.
        (2450, "10 min / 60 min", 0.795775 / 3, 10),
        # 2 min on and 2 off is 16 min of the worst 30.
        (2450, "2 min / 4 min", 0.795775 * 16 / 30, 10),
    ],
)
def test_the_higher_of_the_two_ratios_governs(source, mhz, duty, value, limit):
    shows(source("au", 1000, mhz, eirp="10 W", duty_cycle=duty), value=value, limit=limit)


def test_the_local_level_alone_can_fail_a_source(source):
    # Whole body: 139.3 W/m² × 2/30 = 9.28. Local: × 2/6 = 46.42, against 40.
    found = source("au", 200, 2450, eirp="70 W", duty_cycle="2 min / 60 min")
    shows(found, value=46.4202, verdict="exceeds-limit", min_separation_mm=215.453)


def test_a_dish_is_held_to_both_levels(source):
    # In the near field, 16 × 0.5 × 10 W / (π × 1 m²) = 25.46 W/m² while on.
    dish = {"power": "10 W", "gain": "32 dBi", "dish": {"diameter": "1 m", "efficiency": "50 %"}}
    shows(source("au", 1000, 5800, **dish), method="aperture", value=25.4648, limit=10)
    slow = source("au", 1000, 5800, duty_cycle="1 min / 60 min", **dish)
    shows(slow, method="aperture", value=25.4648 / 6, limit=40)


def test_whole_body_and_local_ratios_are_added_apart(results_of):
    # At 1 m: 0.7958 W/m² for each 10 W. The ratios that govern add to 0.597 + 0.477, over 1.
    radios = [
        radiating("Burst", "2450 MHz", "1800 W", duty_cycle="1 min / 60 min"),
        radiating("Steady", "5800 MHz", "60 W"),
    ]
    (assessment,) = results_of(rules="au", separation="1 m", radios=radios)["assessments"]
    (group,) = assessment["groups"]
    sums = {each["name"]: each["sum"] for each in group["sums"]}
    expected = {"heating, whole body": 0.477465 * 2, "heating, local": 0.596831 + 0.119366}
    assert sums == pytest.approx(expected, rel=1e-4)
    assert group["verdict"] == "pass"


@pytest.mark.parametrize("duty", ["2 min / 60 min", "40 min / 120 min"])
def test_no_one_time_on_is_offered_for_two_windows(assess, duty):
    radios = [radiating("Link", "2450 MHz", "200 W", duty_cycle=duty)]
    remedy = assess(rules="au", separation="20 cm", radios=radios).sources[0].remedy
    assert remedy.less_power_db > 0
    assert remedy.duty_cycle is None


def test_auto_heeds_the_local_level(assess):
    radios = [radiating("Link", "2450 MHz", "70 W", duty_cycle="2 min / 60 min")]
    assert assess(rules="au", separation="auto", radios=radios).auto_separation.m_as("cm") == 22


@pytest.mark.parametrize(
    ("frequency", "public", "workers"),
    [
        (10, 20, 100),
        (6000, 20, 100),
        ("5925-6425 MHz", 8, 40),
        (30_000, 8, 40),
        ("29-31 GHz", 4, 20),
        (300_000, 4, 20),
        (9.9, None, None),
        ("9-11 MHz", None, None),
    ],
)
def test_the_exclusion_takes_the_lowest_tier_that_a_band_touches(
    source, frequency, public, workers
):
    shows(source("au", 5, frequency), limit=public)
    shows(source("au", 5, frequency, population="occupational"), limit=workers)


def test_the_exclusion_is_on_power_into_the_antenna_over_6_minutes(source):
    shows(source("au", 5, 2450, power="20 mW", gain="6 dBi"), value=20, verdict="pass")
    shows(source("au", 5, 2450, power="20.1 mW", gain="-6 dBi"), verdict=OPEN)
    shows(source("au", 5, 2450, eirp="10 mW", gain="-6 dBi"), value=39.8107, verdict=OPEN)
    shows(source("au", 5, 2450, power="90 mW", duty_cycle="2 min / 60 min"), value=30)


def test_a_limb_gets_no_more_and_an_implant_nothing(source):
    shows(source("au", 5, 2450, body="limb"), limit=20)
    shows(source("au", 5, 2450, body="implant"), method=None, verdict=OPEN)


def test_excluded_sources_add_their_shares_of_their_own_tiers(results_of):
    radios = [
        {"name": "BLE", "frequency": "2450 MHz", "power": "10 mW"},
        {"name": "Radar", "frequency": "60 GHz", "power": "3 mW"},
    ]
    (assessment,) = results_of(rules="au", separation="5 mm", radios=radios)["assessments"]
    shows(assessment["groups"][0], sum=10 / 20 + 3 / 4, verdict=OPEN)


def test_only_a_recalled_rule_warns(source):
    assert source("au", 5, 2450)["warnings"] == ["unverified-rule"]
    assert source("au", 5, 2450, population="occupational")["warnings"] == []
    assert source("au", 200, 2450)["warnings"] == []


@pytest.mark.parametrize(("power", "warns"), [("3.6 W", True), ("0.7 W", False)])
def test_a_strong_short_burst_is_pointed_out(source, power, warns):
    # One second may hold 0.05 + 0.95 / √360 of 7.2 J, which is 0.72 J.
    found = source("au", 5, 2450, power=power, duty_cycle="1 s / 360 s")
    assert (found["verdict"], "brief-exposure" in found["warnings"]) == ("pass", warns)


def test_known_exposure(source):
    shows(source("au", 5, 2450, evaluated="1 W/kg"), limit=2)
    shows(source("au", 5, 2450, evaluated="1 W/kg", body="limb"), limit=4)
    shows(source("au", 5, 60_000, evaluated="1 W/m2"), limit=26.6462)
    shows(source("au", 200, 60_000, evaluated="1 W/m2"), limit=10)
    assert "near-field" in source("au", 5, 7000, evaluated="1 W/m2")["warnings"]


@pytest.mark.parametrize("rules", ["au", "jp"])
def test_below_10_mhz_no_calculation_or_sar_passes_without_fields(source, rules):
    shows(source(rules, 5000, 7), method=None, verdict=OPEN)
    shows(source(rules, 5, 7), method=None, verdict=OPEN)
    shows(source(rules, 5, 7, evaluated="0.1 W/kg"), verdict=OPEN)


@pytest.mark.parametrize(
    ("mhz", "e", "h", "limit"),
    [
        (0.1, 1, 10, 21),
        (0.127, 1, 10, 2.2 / 0.127),
        (6, 50, 0.01, 83),
        (6.78, 50, 0.01, 78.5703),
        (13.56, 1, 0.1, 0.162242),
        (3000, 10, 0.01, 61.4003),
    ],
)
def test_measured_fields(source, mhz, e, h, limit):
    found = measured(source, 200, mhz, e=f"{e} V/m", h=f"{h} A/m")
    shows(found, method="fields", limit=limit, verdict="pass")


def test_fields_near_the_body_need_both_and_end_at_2_ghz(source):
    shows(measured(source, 50, 900, e="1 V/m", h="1 mA/m"), verdict="pass")
    shows(measured(source, 50, 900, e="1 V/m"), verdict=OPEN)
    shows(measured(source, 50, 2450, e="1 V/m", h="1 mA/m"), verdict=OPEN)


def test_stimulation_adds_plainly(results_of):
    coil = {"frequency": "110 kHz", "fields": [{"e": "1 V/m", "h": "12 A/m"}]}
    radios = [coil | {"name": name} for name in "AB"]
    (group,) = results_of(rules="au", radios=radios)["assessments"][0]["groups"]
    sums = {each["name"]: each["sum"] for each in group["sums"]}
    expected = {"heating": 2 * 0.6**2, "stimulation, E": 2 / 83, "stimulation, H": 24 / 21}
    assert sums == pytest.approx(expected, rel=1e-4)
    assert group["verdict"] == OPEN


@pytest.mark.parametrize("detail", ["full", "brief"])
@pytest.mark.parametrize("layout", ["section-5", "test-13", "exhibit"])
def test_the_report_prints_both_averages(assess, layout, detail):
    radios = [radiating("Link", "2450 MHz", "12 W", duty_cycle="1 min / 60 min")]
    html = render(assess(rules="au", detail=detail, radios=radios), layout=layout)
    for text in ("RPS S-1, Table 4", "RPS S-1, Table 5", "<td>400", "<td>2000"):
        assert text in html


@pytest.mark.parametrize("rules", ["uk", "au", "jp"])
@pytest.mark.parametrize("separation", ["5 mm", "1 m"])
def test_sources_that_no_method_settles_are_reported(assess, rules, separation):
    radios = [
        {"name": "Known", "frequency": "7 MHz", "evaluated": "0.1 W/kg"},
        radiating("HF", "7 MHz", "1 mW"),
    ]
    html = render(assess(rules=rules, separation=separation, radios=radios))
    assert "Sources that no method settles" in html
    assert "leaves nerve stimulation open" in html
