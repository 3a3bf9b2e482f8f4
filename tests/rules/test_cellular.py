import nrarfcn
import pytest

import rfreport
from rfreport.engine.caps import as_allocated
from rfreport.rules.cellular import UPLINKS
from tests.rules.figures import shows

# Uplink edges in MHz, and the cap as EIRP in dBm: 7 W ERP is 40.601, and 3 W ERP is 36.921.
BANDS = {
    "LTE 2": (1850, 1910, 33.010),
    "GSM 1900": (1850, 1910, 33.010),
    "LTE 25": (1850, 1915, 33.010),
    "LTE 4": (1710, 1755, 30),
    "LTE 66": (1710, 1780, 30),
    "NR n70": (1695, 1710, 30),
    "WCDMA 5": (824, 849, 40.601),
    "GSM 850": (824, 849, 40.601),
    "LTE 26": (814, 849, 40.601),
    "LTE 7": (2500, 2570, 33.010),
    "LTE 38": (2570, 2620, 33.010),
    "LTE 41": (2496, 2690, 33.010),
    "LTE 12": (699, 716, 36.921),
    "LTE 17": (704, 716, 36.921),
    "LTE 85": (698, 716, 36.921),
    "NR n71": (663, 698, 36.921),
    "LTE 13": (777, 787, 36.921),
    "LTE 14": (788, 798, 36.921),
    "LTE 30": (2305, 2315, 23.979),
    "LTE 48": (3550, 3700, 23),
    "LTE 24": (1626.5, 1660.5, 30),
    "LTE 53": (2483.5, 2495, 36),
    "LTE 54": (1670, 1675, 36.021),
    "LTE 103": (787, 788, 36.921),
    "LTE 23": (2000, 2020, 6.990),
    "NR n110": (1390, 1395, 30),
}
LTE_13 = {"name": "LTE", "band": "LTE 13", "power": "24 dBm", "gain": "2 dBi"}


@pytest.mark.parametrize("band", BANDS)
def test_uplink_and_cap(assess, band):
    low, high, cap_dbm = BANDS[band]
    (found,) = assess(radios=[LTE_13 | {"band": band, "power": "0 dBm"}]).assessments[0].sources
    assert found.source.bands[0].mhz == (low, high)
    assert found.margins.cap_gain == pytest.approx(10 ** (cap_dbm / 10), rel=2e-4)


@pytest.fixture
def lte(results_of):
    def entry(rules="fcc", **keys):
        return results_of(rules=rules, radios=[LTE_13 | keys])["assessments"][0]["sources"][0]

    return entry


def test_the_exposure_margin_and_the_cap_are_both_given(lte):
    shows(lte(), frequency_mhz=777, limit=0.518, max_power_dbm=32.156)
    shows(lte(), max_gain_dbi=10.156, cap_gain_dbi=12.9212)


def test_the_cap_is_on_burst_power(lte):
    found = lte(duty_cycle="10 %", tune_up="1 dB", cable_loss="3 dB")
    shows(found, max_gain_dbi=22.156, cap_gain_dbi=14.9212)


def test_the_cap_is_the_fccs_alone(lte):
    assert lte("ised-6")["cap_gain_dbi"] is None


def test_no_gain_is_worked_out_from_an_assumed_power(lte):
    shows(lte(power=None, gain=None, eirp="24 dBm"), max_gain_dbi=None, cap_gain_dbi=None)


def test_every_uplink_is_that_of_nrarfcn():
    theirs = {}
    for name in (f"{prefix}{number}" for prefix in "Bn" for number in range(1, 300)):
        try:
            edges = nrarfcn.get_frequency_range(name, "ul", 19)
        except ValueError:
            continue
        if "N/A" not in edges:
            assert theirs.setdefault(int(name[1:]), edges) == edges
    not_in_it = (47, 254, 255, 256)
    assert {n: edges for n, edges in UPLINKS.items() if n not in not_in_it} == theirs


@pytest.mark.parametrize(
    ("keys", "us_mhz", "cap_dbm"),
    [
        ({"band": "n77"}, [(3450, 3550), (3700, 3980)], 30),
        ({"band": "n77 (3300-4200 MHz)"}, [(3450, 3550), (3700, 3980)], 30),
        ({"band": "n77 (3700-3800 MHz)"}, [(3700, 3800)], 30),
        ({"band": "n77", "frequency": "3450-3550 MHz"}, [(3450, 3550)], 30),
        ({"band": "n77", "frequency": "3450-3980 MHz"}, [(3450, 3980)], 23),
        ({"band": "LTE 42"}, [(3450, 3600)], 23),
        ({"band": "LTE 40"}, [(2305, 2315), (2350, 2360)], 23.979),
        ({"band": "LTE 8"}, [(897.5, 900.5)], 36.921),
        ({"band": "LTE 8", "hand_held": "no"}, [(897.5, 900.5)], 42.15),
        ({"hand_held": "no"}, [(777, 787)], 46.921),
        ({"hand_held": "no", "separation": "15 cm"}, [(777, 787)], 36.921),
    ],
)
def test_the_us_segments_and_their_cap(write_spec, lte, keys, us_mhz, cap_dbm):
    [source] = rfreport.load(write_spec(radios=[LTE_13 | keys])).sources
    assert [band.mhz for band in as_allocated(source).bands] == us_mhz
    assert lte(**keys)["cap_gain_dbi"] == pytest.approx(cap_dbm - 24, abs=1e-3)


@pytest.mark.parametrize("band", ["LTE 20", "GSM 900", "n79"])
def test_a_band_that_the_us_does_not_allocate(assess, lte, band):
    assert lte(band=band)["cap_gain_dbi"] is None
    result = assess(rules=["fcc", "eu"], radios=[LTE_13 | {"band": band}], layout="exhibit")
    assert [each.rules for each in result.warnings if each.code == "band-not-allocated"] == ["fcc"]
    assert "Not a US band" in rfreport.render(result, "html")


def test_other_regulators_assess_the_whole_uplink(lte):
    assert lte("eu", band="LTE 8")["frequency_mhz"] == 880
