"""Dishes, with the inputs of three earth-station filings and OET Bulletin 65's formulas."""

from itertools import pairwise

import pytest

import rfreport
from tests.rules.figures import near, shows

KU_1_2 = {
    "frequency": "14.25 GHz",
    "power": "87.10 W",
    "gain": "43.2 dBi",
    "dish": {"diameter": "1.2 m", "efficiency": "65 %"},
}
KU_4_6 = {
    "frequency": f"{299.792458 / 0.0211} MHz",
    "power": "573.97 W",
    "gain": "277300 numeric",
    "dish": {"diameter": "4.6 m", "efficiency": 0.698, "feed_diameter": "22 cm"},
}
KU_2_4 = {
    "frequency": "14.2 GHz",
    "power": "2.17 W",
    "gain": "49.2 dBi",
    "dish": {"diameter": "2.4 m"},
}


@pytest.fixture
def dish(source):
    return lambda keys, metres=10, rules="fcc", **more: source(rules, f"{metres} m", **keys | more)


@pytest.fixture
def studied(assess):
    def result(keys, metres=10):
        radios = [{"name": "A"} | keys]
        return assess(separation=f"{metres} m", radios=radios).assessments[0].sources[0]

    return result


def densities(entry):
    return {region["name"]: region["density"] for region in entry["regions"]}


def test_the_regions_of_a_1_2_m_dish(dish):
    assert densities(dish(KU_1_2)) == {
        "near field": near(20.023),
        "transition": near(20.023),
        "far field": near(8.586),
        "reflector surface": near(30.805),
        "reflector to ground": near(7.7013),
        "near field, off axis": near(0.20023),
        "far field, off axis": near(8.586 / 10 ** (4.32 - 3.2)),
    }


def test_the_regions_of_a_4_6_m_dish(dish):
    found = dish(KU_4_6)
    shows(densities(found), feed=6039.7, **{"near field": 9.6427, "far field": 3.4983})
    # Its gain is that of an efficiency of 59 %.
    assert "efficiency-mismatch" in found["warnings"]


@pytest.mark.parametrize(("keys", "ends"), [(KU_1_2, (17.112, 41.068)), (KU_4_6, (250.71, 601.71))])
def test_where_the_regions_end(studied, keys, ends):
    beam = studied(keys).worst.comparison.working.beam
    assert (beam.near_field_end.m_as("m"), beam.far_field_start.m_as("m")) == tuple(map(near, ends))


def test_the_efficiency_comes_from_the_gain(dish):
    found = dish(KU_2_4)
    assert found["value"] == near(0.652 * 0.1919, rel=1e-3)
    assert densities(found)["reflector surface"] == near(0.1919, rel=1e-3)
    shows(found, verdict="pass", min_separation_mm=0, max_gain_dbi=None, warnings=[])


@pytest.mark.parametrize(
    ("keys", "population", "metres"),
    [
        (KU_1_2, "general", 120.34),
        (KU_1_2, "occupational", 53.817),
        (KU_4_6, "general", 1125.4),
        (KU_4_6, "occupational", 483.51),
        # The transition formula is within the limit before Rff, but the far field there is not.
        (KU_1_2 | {"power": "10.3 W"}, "general", 120.34 * (10.3 / 87.1) ** 0.5),
    ],
)
def test_the_safe_distance(dish, keys, population, metres):
    shows(dish(keys, population=population), min_separation_mm=metres * 1000)
    shows(dish(keys, metres * 1.001, population=population), verdict="pass")
    shows(dish(keys, metres * 0.999, population=population), verdict="exceeds-limit")


@pytest.mark.parametrize(("metres", "value"), [(17, 20.023), (30, 11.421), (100, 1.4481)])
def test_the_density_in_each_region(dish, metres, value):
    shows(dish(KU_1_2, metres), method="aperture", value=value)


def test_a_nearer_place_never_reads_lower(dish):
    keys = KU_1_2 | {"frequency": "13.75-14.5 GHz"}
    values = [dish(keys, metres)["value"] for metres in (1, 17, 30, 39, 39.7, 41, 41.9, 45)]
    assert all(nearer >= further for nearer, further in pairwise(values))


def test_reflection_raises_the_beam_and_not_the_dish(dish):
    found = densities(dish(KU_1_2, reflection="full"))
    shows(found, **{"near field": 4 * 20.023, "reflector surface": 30.805})


@pytest.mark.parametrize("rules", ["ised-6", "eu"])
def test_other_rule_sets_hold_it_to_their_own_limits(dish, rules):
    shows(dish(KU_1_2, rules=rules), method="aperture", value=200.23, limit=10)


def test_its_remedies(studied):
    remedy = studied(KU_1_2).remedy
    assert (remedy.less_power_db, remedy.separation.m_as("m")) == (13.02, near(120.34))


def test_a_pass_in_the_beam_warns_of_the_dish_itself(dish):
    shows(dish(KU_1_2, power="4 W"), verdict="pass", warnings=["over-at-the-dish"])


def test_a_diameter_ten_times_too_large_is_noticed(dish):
    assert "efficiency-mismatch" in dish(KU_2_4, dish={"diameter": "24 m"})["warnings"]


def test_a_high_gain_without_a_dish_warns_in_its_near_field(dish):
    assert "probable-near-field" in dish(KU_1_2, dish=None)["warnings"]
    assert dish(KU_1_2, 200, dish=None)["warnings"] == []


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"dish": {"diameter": "1.2 m", "efficiency": "105 %"}}, "not a plausible efficiency"),
        ({"dish": {"diameter": "0.6 m"}}, "is an efficiency of 260"),
        ({"dish": {"diameter": "1.2 m", "feed_diameter": "1.2 m"}}, "no smaller than the dish"),
        ({"dish": {"diameter": 1.2}}, "has no unit"),
        ({"gain": None}, "needs the antenna's gain"),
        ({"power": "1 MW"}, "megawatts"),
    ],
)
def test_impossible_input_is_refused(dish, keys, message):
    with pytest.raises(rfreport.SpecError, match=message):
        dish(KU_1_2 | keys)


def test_a_diameter_ten_times_too_large_is_a_doubt(source):
    keys = {"power": "8 W", "gain": "43 dBi", "dish": {"diameter": "12 m"}}
    assert "doubtful-input" in source("fcc", "10 m", 14_000, **keys)["warnings"]
