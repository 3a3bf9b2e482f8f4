"""At 20 cm and 2450 MHz, 4π × 20² = 5026.5 mW of EIRP is the FCC's limit of 1 mW/cm²."""

import math

import pytest
from pytest import approx


def taking(name, share):
    return name, "2450 MHz", f"{share * 4 * math.pi * 400:.9f} mW"


def test_a_group_is_stacked_by_radio_and_a_lone_radio_has_its_own_bar(drawings):
    radios = taking("A", 0.22), taking("B", 0.5), taking("C", 0.1)
    chart = drawings(*radios, simultaneous=[["A", "B"]])[0]
    assert chart.bars() == [approx([0.22, 0.5], abs=1e-3), approx([0.1], abs=1e-3)]
    assert {"A: 22 %", "B: 50 %", "72 %", "C", "10 %"} <= set(chart.texts)
    assert chart.description == "A (22 %) + B (50 %) – 72 %. C – 10 %."


def test_only_the_worst_of_alternatives_is_stacked(drawings):
    radios = taking("A", 0.2), taking("B", 0.3), taking("C", 0.1)
    chart = drawings(*radios, simultaneous=[[["A", "B"], "C"]])[0]
    assert chart.description == "B (30 %) + C (10 %) – 40 %."


def test_a_share_just_over_the_limit_is_seen_to_be_over(drawings):
    chart = drawings(taking("A", 1.00002))[0]
    assert {"100.002 %", "does not pass"} <= set(chart.texts)
    assert sum(chart.bars()[0]) > 1.01


def test_a_share_just_under_the_limit_stays_under(drawings):
    chart = drawings(taking("A", 0.999), taking("B", 1e-6), taking("C", 1e-6))[0]
    assert sum(chart.bars()[0]) <= 1
    assert "does not pass" not in chart.texts


def test_a_tiny_share_still_shows(drawings):
    chart = drawings(taking("A", 1.234e-6))[0]
    assert 0.002 < chart.bars()[0][0] < 0.01
    assert "< 0.01 %" in chart.texts


def test_a_huge_share_does_not_flatten_the_others(drawings):
    chart = drawings(taking("A", 1000), taking("B", 0.5), simultaneous=[])[0]
    assert chart.bars() == [approx([2], abs=1e-2), approx([0.5], abs=1e-2)]
    assert "100000 %" in chart.texts
    assert "scaled down" in chart.caption


def test_a_group_with_no_sum_gets_no_bar_that_could_pass_for_one(drawings):
    radios = ("NFC", "13.56 MHz", "0.5 mW"), ("BLE", "2450 MHz", "2 mW")
    chart = drawings(*radios, separation="5 mm")[0]
    assert "no sum, as not every radio has a ratio to add; does not pass." in chart.description
    assert "NFC – 50 % on its own." in chart.description
    assert [len(bar) for bar in chart.bars()] == [1, 1]


def test_milliwatt_sources_share_one_milliwatt(drawings):
    radios = ("A", "2450 MHz", "0.3 mW"), ("B", "900 MHz", "0.6 mW")
    (chart,) = drawings(*radios, separation="5 mm")
    assert chart.bars() == [approx([0.3, 0.6], abs=1e-3)]
    assert "(of 1 mW in all)" in chart.texts


def test_milliwatt_sources_that_are_spaced_apart_are_not_added(drawings):
    radios = ("A", "2450 MHz", "0.9 mW"), ("B", "900 MHz", "0.8 mW")
    (chart,) = drawings(*radios, separation="5 mm", antenna_spacing="2 cm")
    assert chart.bars() == [approx([0.9], abs=1e-3), approx([0.8], abs=1e-3)]
    assert "Exempt" in chart.texts
    assert "does not pass" not in chart.texts


def test_a_passing_sum_does_not_hide_a_member_that_does_not_pass(drawings):
    # RSS-102 Issue 5 allows 4 mW here, and an estimated SAR adds a quarter of each ratio.
    radios = ("A", "2450 MHz", "6 mW"), ("B", "2450 MHz", "2 mW")
    keys = {"rules": ["ised-5"], "separation": "5 mm", "options": {"sar_sum": "estimated"}}
    chart = drawings(*radios, **keys)[0]
    assert (
        chart.description == "A (37.5 %) + B (12.5 %) – 50 %. A – 150 % on its own; does not pass."
    )


def test_the_smallest_of_many_radios_are_merged_and_none_is_lost(drawings):
    chart = drawings(*(taking(f"R{n}", n / 100) for n in range(1, 13)))[0]
    assert chart.bars() == [approx([0.08, 0.09, 0.1, 0.11, 0.12, 0.28], abs=1e-3)]
    assert {"7 other radios: 28 %", "78 %"} <= set(chart.texts)


def test_of_many_bars_the_worst_are_drawn_and_the_caption_says_so(drawings):
    chart = drawings(*(taking(f"R{n}", n / 10) for n in range(1, 13)), simultaneous=[])[0]
    assert [text for text in chart.texts if text[0] == "R"] == [f"R{n}" for n in range(5, 13)]
    assert "8 of 12" in chart.caption


@pytest.mark.parametrize("rules", ["fcc", "ised-6", "eu"])
def test_a_device_with_no_figure_has_no_chart(drawings, rules):
    assert drawings(("Coil", "125 kHz", "1 W"), separation="5 mm", rules=[rules]) == []
