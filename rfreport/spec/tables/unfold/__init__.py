"""From a grid in any layout to one record for each mode, with every label above and beside it."""
