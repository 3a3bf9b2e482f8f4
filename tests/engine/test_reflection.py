import pytest

from rfreport import SpecError
from tests.engine.radios import radiating
from tests.rules.figures import shows


@pytest.mark.parametrize(
    ("typed", "factor"), [("none", 1), ("ground", 2.56), ("Full", 4), (1.5, 1.5)]
)
def test_reflection_multiplies_the_density(source, typed, factor):
    found = source("fcc", 1000, 2450, eirp="12.5664 W", reflection=typed)
    shows(found, value=0.1 * factor, min_separation_mm=1000 * (0.1 * factor) ** 0.5)


@pytest.mark.parametrize("typed", ["0.5", "4 dB", "water"])
def test_anything_else_is_refused(source, typed):
    with pytest.raises(SpecError, match="is not a reflection"):
        source("fcc", 1000, 2450, reflection=typed)


@pytest.mark.parametrize("rules", ["fcc", "ised-6"])
def test_an_exemption_does_not_excuse_a_reflected_density(device, rules):
    found = device(rules, "20 cm", radiating("A", "2450 MHz", "2.5 W"), reflection="full")
    shows(found["sources"][0], method="mpe", verdict="exceeds-limit")


def test_cross_polarized_chains_add_as_powers(source):
    array = {"power": ["100 mW", "100 mW"], "gain": ["2 numeric", "2 numeric"]}
    shows(source("fcc", 200, 2450, **array, mimo="cross-polarized"), eirp_mw=400)
    shows(source("fcc", 200, 2450, **array, mimo="cdd"), eirp_mw=800)


def test_nor_can_one_be_named(source):
    with pytest.raises(SpecError, match="neither a dish nor reflection"):
        source("ised-6", 200, 2450, reflection="full", method="eirp-exemption")
