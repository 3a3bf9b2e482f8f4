"""RSS-102 Issue 6 near the body above 6 GHz: Table 12, and the local level of 55 / F^0.177 W/m²."""

import pytest

from tests.rules.figures import shows


@pytest.mark.parametrize(
    ("mhz", "mm", "mw"),
    [
        (7000, 5, 3),
        (8000, 15, 23.5),
        (9000, 14, 13),
        (24_000, 10, 11),
        (30_000, 60, 214),
        # The lower of the 5800 MHz and 7 GHz rows.
        (6500, 10, 5),
        (6999, 50, 128),
        ("6.5-8 GHz", 15, 13),
        ("9-30 GHz", 20, 24),
    ],
)
def test_the_apd_exemption(source, mhz, mm, mw):
    shows(
        source("ised-6", mm, mhz, power=f"{mw} mW"),
        method="apd-exemption",
        limit=mw,
        verdict="pass",
    )
    shows(source("ised-6", mm, mhz, power=f"{mw * 1.01} mW"), verdict="evaluation-required")


def test_it_has_a_factor_for_workers_and_none_for_limbs(source):
    shows(source("ised-6", 10, 9000, power="2 mW", population="occupational"), limit=65)
    shows(source("ised-6", 10, 9000, power="2 mW", body="limb"), limit=13)


@pytest.mark.parametrize(("rules", "mhz"), [("ised-6", 30_001), ("ised-5", 9000)])
def test_it_ends_at_30_ghz_and_is_not_in_issue_5(source, rules, mhz):
    shows(source(rules, 10, mhz, power="2 mW"), verdict="evaluation-required")


@pytest.mark.parametrize(
    ("mhz", "mm", "population", "limit"),
    [
        (28_000, 5, "general", 30.494),
        (60_000, 5, "general", 26.646),
        ("57-64 GHz", 5, "general", 55 / 64**0.177),
        (28_000, 5, "occupational", 152.47),
        (28_000, 200, "general", 10),
    ],
)
def test_a_known_density_near_the_body_takes_the_local_level(source, mhz, mm, population, limit):
    shows(source("ised-6", mm, mhz, evaluated="5 W/m2", population=population), limit=limit)
