"""How much input is read. Each is far above real use, and keeps a refusal quick."""

MEGABYTE = 1_000_000

YAML_BYTES = 2 * MEGABYTE
NESTING = 20
VALUES = 100_000
"""Keys and values in one YAML file, counting an alias as all that it stands for."""
EXPANDED_TEXT = 5 * MEGABYTE
QUANTITY_LENGTH = 1_000
LIST_ITEMS = 256
"""Frequencies, chains or antennas under one key."""
RADIOS = 2_000
MODES = 12_000
ERRORS = 500

TABLE_BYTES = 50 * MEGABYTE
"""A workbook or document, with its pictures and the sheets that are not read."""
TEXT_TABLE_BYTES = 10 * MEGABYTE
XLS_BYTES = 20 * MEGABYTE
SHEETS = 2_000
TABLE_ROWS = 12_000
"""Room for 10,000 rows of figures with their headings and banners."""
TABLE_COLUMNS = 200
TABLE_CELLS = 200_000
TABLE_TEXT = 20 * MEGABYTE
SHEET_UNPACKED = 20 * MEGABYTE
SHEET_ELEMENTS = 1_000_000
"""Of XML. A cell that is formatted but empty is one."""
SHARED_UNPACKED = 100 * MEGABYTE
"""A part that holds the text of every sheet."""
STYLE_ELEMENTS = 200_000
ARCHIVE_PARTS = 2_000

FIGURES = 50
PICTURE_BYTES = 20 * MEGABYTE
PICTURE_PIXELS = 50_000_000
SVG_BYTES = 5 * MEGABYTE
SVG_NESTING = 100
SVG_ELEMENTS = 100_000
TEMPLATE_BYTES = 20 * MEGABYTE
TEMPLATE_UNPACKED = 100 * MEGABYTE
ALL_FILES_BYTES = 100 * MEGABYTE


def megabytes(size: int) -> str:
    return f"{size // MEGABYTE} MB"
