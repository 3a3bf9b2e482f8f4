import pytest

from rfreport import SpecError, render
from tests.engine.radios import ble, radiating
from tests.rules.figures import shows

OPEN = "evaluation-required"


def test_notice_300(source):
    # 1 W × 1.995 × 2.56 / (40π × 1²), against 920/1500.
    found = source("jp", 1000, 920, power="1 W", gain="3 dBi")
    shows(found, value=0.0406472, limit=0.613333, unit="mW/cm2", min_separation_mm=257.435)
    assert found["warnings"] == []


@pytest.mark.parametrize(
    ("frequency", "reflection", "k"),
    [
        (76, None, 2.56),
        (75, None, 4),
        ("70-80 MHz", None, 4),
        (50, "ground", 4),
        (920, "full", 4),
        (50, "none", 1),
        (920, 2, 2),
    ],
)
def test_the_reflection_factor(source, frequency, reflection, k):
    shows(source("jp", 1000, frequency, eirp="1 W", reflection=reflection), value=k * 0.00795775)


def test_a_dish_reflects_by_default(source):
    # 2.56 × 16 × 0.5 × 10 W / (π × 1 m²).
    dish = {"diameter": "1 m", "efficiency": "50 %"}
    found = source("jp", 1000, 5800, power="10 W", gain="32 dBi", dish=dish)
    shows(found, method="aperture", value=6.51899, verdict="exceeds-limit")


@pytest.mark.parametrize(
    ("mhz", "limit"), [(13.56, 37.7 * (2.18 / 13.56) ** 2), (150, 0.2), (750, 0.5), (60_000, 1)]
)
def test_limits(source, mhz, limit):
    shows(source("jp", 1000, mhz), limit=limit)


@pytest.mark.parametrize(
    ("frequency", "limit", "warns"),
    [
        (6000, 20, False),
        ("5925-6425 MHz", 8, True),
        (30_000, 8, True),
        ("29-31 GHz", 2, True),
        (60_000, 2, True),
    ],
)
def test_the_exemption_by_tier(source, frequency, limit, warns):
    found = source("jp", 5, frequency, power="2 mW", gain="10 dBi", body="limb")
    shows(found, method="low-power", value=2, limit=limit, verdict="pass")
    assert ("unverified-rule" in found["warnings"]) == warns


def test_an_implant_is_not_exempt(source):
    shows(source("jp", 5, 403, body="implant"), method=None, verdict=OPEN)


def test_the_20_mw_is_for_radios_that_transmit_together(results_of):
    radios = [{"name": name, "frequency": "2450 MHz", "power": "11 mW"} for name in "AB"]
    results = results_of(rules="jp", separation="5 mm", radios=radios)
    shows(results["assessments"][0]["groups"][0], sum=1.1, verdict=OPEN, clause="Article 14-2")
    assert results["warnings"] == []


def test_a_sum_of_mobile_sources_rests_on_a_recalled_rule(results_of):
    results = results_of(rules="jp", radios=[ble("1 mW", "A"), ble("1 mW", "B")])
    assert [each["code"] for each in results["warnings"]] == ["unverified-rule"]


@pytest.mark.parametrize("where", ["device", "radio"])
@pytest.mark.parametrize(
    ("separation", "keys", "limit"),
    [
        ("1 m", {"eirp": "1 W"}, 1),
        ("5 mm", {"eirp": "1 W"}, 20),
        ("5 mm", {"evaluated": "1 W/kg"}, 2),
    ],
)
def test_workers_get_no_more(assess, where, separation, keys, limit):
    workers = {"population": "occupational"}
    radio = {"name": "A", "frequency": "2450 MHz", **keys} | (workers if where == "radio" else {})
    device = workers if where == "device" else {}
    (found,) = assess(rules="jp", separation=separation, radios=[radio], **device).assessments
    assert found.findings[0].comparison.limit.magnitude == limit
    assert "no limits for workers" in found.assumptions[0]


def test_known_exposure(source):
    shows(source("jp", 5, 2450, evaluated="3 W/kg", body="limb"), limit=4, verdict="pass")
    shows(source("jp", 5, 28_000, evaluated="21 W/m2"), ratio=1.05, verdict="exceeds-limit")
    assert source("jp", 5, 60_000, evaluated="1 W/m2")["warnings"] == ["spatial-peak"]
    shows(source("jp", 300, 28_000, evaluated="1 W/m2"), limit=1)


def test_one_sar_serves_only_the_rule_sets_of_one_mass(results_of):
    radios = [{"name": "A", "frequency": "2450 MHz", "evaluated": "1 W/kg"}]
    ten_grams = results_of(rules=["eu", "uk", "au", "jp"], separation="5 mm", radios=radios)
    assert [each["sources"][0]["ratio"] for each in ten_grams["assessments"]] == [0.5] * 4
    with pytest.raises(SpecError, match="10 g"):
        results_of(rules=["fcc", "jp"], separation="5 mm", radios=radios)


@pytest.mark.parametrize(
    ("mm", "mhz", "h", "limit", "verdict"),
    [
        (300, 0.05, 20, 21, "pass"),
        (300, 0.127, 17, 2.18 / 0.127, "pass"),
        (300, 0.127, 18, 2.18 / 0.127, "exceeds-limit"),
        (50, 0.127, 18, 2.18 / 0.127, OPEN),
        (50, 13.56, 0.1, 2.18 / 13.56, "pass"),
        (300, 920, 0.1, 0.127551, "pass"),
        (50, 920, 0.1, 0.127551, OPEN),
    ],
)
def test_measured_fields(source, mm, mhz, h, limit, verdict):
    fields = [{"e": "1 V/m", "h": f"{h} A/m"}]
    found = source("jp", mm, mhz, fields=fields, power=None, gain=None)
    shows(found, method="fields", limit=limit, verdict=verdict)


@pytest.mark.parametrize("detail", ["full", "brief"])
@pytest.mark.parametrize("layout", ["section-5", "test-13", "exhibit"])
@pytest.mark.parametrize("rules", [["jp", "eu"], ["eu", "jp"]])
def test_the_report_prints_k_and_whom_the_articles_bind(assess, rules, layout, detail):
    radios = [radiating("Reader", "920 MHz", "1 W"), ble("1 mW", separation="5 mm")]
    html = render(
        assess(rules=rules, detail=detail, separation="20 cm", radios=radios), layout=layout
    )
    for text in ("<th><var>K</var></th>", "<td>2.56</td>", "binds cellular", "binds stations"):
        assert text in html
    assert "exactly 20 cm" in html
    assert [word for word in ("harmoni", "presumption") if word in html.lower()] == []
