"""The quick ways to make and read a quantity reach into pint, so they are held to its own."""

import pytest
from pint import DimensionalityError

from rfreport.units import MM, MW, MW_PER_CM2, W_PER_M2, W, magnitude, quantity, quotient, registry


def test_a_quantity_is_pints_own():
    made = quantity(2.5, W)
    assert made == registry.Quantity(2500, MW)
    assert hash(made) == hash(registry.Quantity(2.5, W))
    assert (made * 2).m_as(MW) == 5000


def test_units_are_converted():
    assert magnitude(quantity(1, MW_PER_CM2), W_PER_M2) == pytest.approx(10)
    assert quotient(quantity(1, W), quantity(250, MW)) == 4


def test_dimensions_are_checked():
    with pytest.raises(DimensionalityError):
        magnitude(quantity(1, W), MM)
