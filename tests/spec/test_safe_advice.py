"""Advice that, followed to the letter, cannot lower the exposure; and doubts that say whose."""

import pytest

from rfreport import SpecError
from tests.engine.radios import ble


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"tune_up": "2 dBm"}, "if it is the tolerance above 'power', write it in dB"),
        ({"power": "2 x 30 dBm"}, "list the power of each"),
        ({"power": "20 dBm per chain"}, "list the power of each"),
        ({"power": "17 dBm/MHz"}, "over the whole channel"),
        ({"power": "17 dBm min"}, "may not be the highest"),
        ({"gain": "3 dBi avg"}, "may not be the highest"),
        ({"duty_cycle": "10 % typ"}, "may not be the highest"),
        ({"gain": None, "antenna_gian": "9 dBi"}, "did you mean 'gain'"),
    ],
)
def test_a_word_that_matters_is_not_advised_away(assess, keys, advice):
    with pytest.raises(SpecError, match=advice):
        assess(radios=[ble("1 mW") | keys])


def test_a_higher_gain_in_the_antennas_description_is_taken(assess):
    result = assess(radios=[ble("100 mW", gain="2 dBi", antenna="External dipole, 10 dBi")])
    assert result.assessments[0].sources[0].chain.eirp.m_as("mW") == pytest.approx(1000)
    assert [doubt.message[:4] for doubt in result.doubts] == ["BLE:"]


@pytest.mark.parametrize(
    "keys",
    [
        {"gain": "2.15 dBi", "antenna": "Dipole, 2.2 dBi"},
        {"gain": ["3 dBi", "3 dBi"], "antenna": "Two patches, 6 dBi in all"},
        {
            "antenna": "Chip, or 5 dBi whip",
            "modes": [{"name": "A"}, {"name": "B", "gain": "5 dBi"}],
        },
    ],
)
def test_a_description_that_the_gains_cover_is_no_doubt(assess, keys):
    assert assess(radios=[ble("1 mW") | keys]).doubts == ()


def test_a_doubt_about_a_value_names_its_radio(assess):
    radios = [ble("1 mW", name, gain="2.350 (5.71dBi)") for name in "AB"]
    assert [doubt.message[:3] for doubt in assess(radios=radios).doubts] == ["A: ", "B: "]
