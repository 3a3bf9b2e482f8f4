import pytest

from rfreport import render
from tests.rules.figures import shows

FIELDS = [{"e": "10 V/m", "h": "3 A/m"}]


@pytest.mark.parametrize(
    ("mm", "mhz", "keys", "expected"),
    [
        # 1 W / (4π × 0.2²), against 900/200, then against (3 × √900)² / 377.
        (200, 900, {"eirp": "1 W"}, {"value": 1.98944, "limit": 4.5}),
        (200, 900, {"eirp": "1 W", "population": "occupational"}, {"limit": 21.4854}),
        (5, 2450, {"power": "10 mW", "gain": "3 dBi"}, {"value": 19.9526, "limit": 20}),
        (5, 2450, {"body": "limb"}, {"limit": 40}),
        (5, 60_000, {"body": "limb"}, {"limit": 20}),
        (5, 2450, {"evaluated": "2.1 W/kg"}, {"limit": 2, "verdict": "exceeds-limit"}),
        # 10 kW / (4π × 0.2²) in the pulse, against 1000 × 10 W/m².
        (200, 9400, {"eirp": "10 kW", "duty_cycle": "0.01 %"}, {"peak_ratio": 1.98944}),
        (200, 0.127, {"fields": FIELDS, "power": None, "gain": None}, {"value": 3, "limit": 5}),
    ],
)
def test_it_has_the_european_figures(source, mm, mhz, keys, expected):
    shows(source("uk", mm, mhz, **keys), **expected)


def test_an_excluded_source_needs_no_distance(results_of):
    radios = [{"name": "BLE", "frequency": "2450 MHz", "eirp": "20 mW"}]
    assert results_of(rules="uk", separation=None, radios=radios)["verdict"] == "pass"


@pytest.mark.parametrize("layout", ["section-5", "test-13", "exhibit"])
def test_its_report_cites_british_law(assess, layout):
    radios = [{"name": "LTE", "frequency": "900 MHz", "eirp": "1 W"}]
    html = render(assess(rules="uk", population="both", radios=radios), layout=layout)
    assert "SI 2017/1206" in html
    assert "SI 2016/588, Schedule, Part 2" in html
    assert [word for word in ("European Union", "Directive", "/EU", " EU") if word in html] == []
