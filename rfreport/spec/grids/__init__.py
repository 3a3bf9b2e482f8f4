"""From a file of any kind to grids of cells. Nothing outside this package knows the kinds."""

from rfreport.spec.archives import TooLarge
from rfreport.spec.grids.grid import Cell, Grid, Sheet, letters
from rfreport.spec.grids.kinds import SUFFIXES, list_sheets

__all__ = ["SUFFIXES", "Cell", "Grid", "Sheet", "TooLarge", "letters", "list_sheets"]
