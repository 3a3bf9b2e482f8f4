"""Every frequency table, on each side of each edge and on it. None: the method does not apply."""

import math

import pytest

from rfreport.rules.duty import DutyCycle
from rfreport.rules.emission import Radiating
from rfreport.rules.exposure import Band, Body, Exposure, Population
from rfreport.rules.registry import RULE_SETS
from rfreport.units import MM, MW, quantity
from tests.rules.figures import near

# Rule sets, method, population: {MHz: (limit just below, on the edge, just above)}
EDGES = {
    ("fcc fcc-v06", "mpe", "general"): {
        0.3: (None, 100, 100),
        1.34: (100, 100, 100.245),
        30: (0.2, 0.2, 0.2),
        300: (0.2, 0.2, 0.2),
        1500: (1, 1, 1),
        100_000: (1, 1, None),
    },
    ("fcc fcc-v06", "mpe", "occupational"): {
        0.3: (None, 100, 100),
        3: (100, 100, 100),
        30: (1, 1, 1),
        300: (1, 1, 1),
        1500: (5, 5, 5),
        100_000: (5, 5, None),
    },
    ("ised-5 ised-6", "mpe", "general"): {
        10: (None, 2, 2),
        20: (2, 1.99994, 1.99994),
        48: (1.290955, 1.290955, 1.291),
        300: (1.291, 1.291, 1.29122),
        6000: (10.00286, 10, 10),
        150_000: (10, 10, 10.005),
        300_000: (20.01, 20.01, None),
    },
    ("ised-5 ised-6", "mpe", "occupational"): {
        10: (None, 10, 10),
        20: (10, 9.9997, 9.9997),
        48: (6.454776, 6.454776, 6.455),
        100: (6.455, 6.455, 6.455),
        6000: (50.0002, 50, 50),
        150_000: (50, 49.95, 49.95),
        300_000: (99.9, 99.9, None),
    },
    # This rule gives each edge to the row above it, even where that is the looser.
    ("ised-5 ised-6", "eirp-exemption", "general"): {
        10: (None, 1000, 1000),
        20: (1000, 1003.995, 1003.995),
        48: (648.076, 600, 600),
        300: (600, 645.856, 645.856),
        6000: (5003.34, 5000, 5000),
    },
    ("eu", "mpe", "general"): {
        10: (None, 2, 2),
        400: (2, 2, 2),
        2000: (10, 10, 10),
        300_000: (10, 10, None),
    },
    ("eu", "mpe", "occupational"): {
        10: (None, 61**2 / 377, 61**2 / 377),
        400: (61**2 / 377, 60**2 / 377, 60**2 / 377),
        2000: (18_000 / 377, 18_000 / 377, 140**2 / 377),
        6000: (140**2 / 377, 50, 50),
        300_000: (50, 50, None),
    },
    ("eu", "low-power", "general"): {10: (None, 20, 20), 300_000: (20, 20, None)},
    ("fcc", "1mw", "general"): {0.1: (None, 1, 1), 100_000: (1, 1, None)},
    ("fcc", "sar-based", "general"): {
        300: (None, 612, 612),
        1500: (3060, 3060, 3060),
        6000: (3060, 3060, None),
    },
    # At 1 km, where R² in m² times 1000 mW/W is 1e9.
    ("fcc", "mpe-based", "general"): {
        0.3: (None, 1920e9, 1920e9),
        1.34: (1920e9, 1920e9, 1921.363e9),
        30: (3.83333e9, 3.83e9, 3.83e9),
        300: (3.83e9, 3.83e9, 3.84e9),
        1500: (19.2e9, 19.2e9, 19.2e9),
        100_000: (19.2e9, 19.2e9, None),
    },
}
# Where two rows meet at one value, only a point inside each tells them apart.
INSIDE = {
    ("fcc", "mpe", "general"): {1: 100, 2: 45, 15: 0.8, 100: 0.2, 900: 0.6, 2400: 1},
    ("fcc", "mpe", "occupational"): {2: 100, 15: 4, 100: 1, 900: 3, 2400: 5},
    ("ised-6", "mpe", "general"): {15: 2, 25: 1.7888, 100: 1.291, 200_000: 13.34},
    ("ised-6", "mpe", "occupational"): {15: 10, 25: 8.944, 60: 6.455, 400: 12.91},
    ("eu", "mpe", "general"): {100: 2, 900: 4.5, 2400: 10},
    ("fcc", "sar-based", "general"): {1000: 2040, 2000: 3060},
    ("fcc", "mpe-based", "general"): {10: 34.5e9, 1000: 12.8e9, 2000: 19.2e9},
}


def limit(rules, name, population, mhz):
    (method,) = (each for each in RULE_SETS[rules].mobile if each.name == name)
    power = quantity(1, MW)
    exposure = Exposure(
        band=Band.from_mhz(mhz, mhz),
        separation=quantity(1e6 if name == "mpe-based" else 200, MM),
        body=Body.HEAD_BODY,
        population=Population(population),
        options={},
        emission=Radiating(power=power, eirp=power, gain=1, duty=DutyCycle(), share=1),
    )
    found = RULE_SETS[rules].attempt(method, exposure)
    return None if isinstance(found, str) else found.limit.magnitude


@pytest.mark.parametrize(
    ("rules", "method", "population", "mhz", "expected"),
    [
        (rules, method, population, mhz, expected)
        for (names, method, population), edges in EDGES.items()
        for rules in names.split()
        for mhz, expected in edges.items()
    ],
)
def test_both_sides_of_an_edge(rules, method, population, mhz, expected):
    around = (math.nextafter(mhz, 0), mhz, math.nextafter(mhz, math.inf))
    found = tuple(limit(rules, method, population, at) for at in around)
    assert found == tuple(near(each, rel=3e-6) for each in expected)


@pytest.mark.parametrize("table", INSIDE)
def test_inside_the_rows(table):
    assert {mhz: limit(*table, mhz) for mhz in INSIDE[table]} == pytest.approx(INSIDE[table])
