"""How far two typed figures may differ, as a ratio of power, and still be one figure."""

from rfreport.units import from_db

ROUNDING = from_db(0.055)
"""Of a level typed to a tenth of a decibel."""
LOOSE_ROUNDING = 1.03
"""Of a gain, or of a figure restated in a note."""
