"""Reads a report's tables as a reviewer does: by their headings."""


def rows_of(table):
    headings = [" ".join(cell.text.split()) for cell in table.thead("th")]
    cells = (
        [" ".join(cell.text.split()) for cell in row(["th", "td"])] for row in table.tbody("tr")
    )
    return [dict(zip(headings, row, strict=True)) for row in cells]


def results_in(page):
    """The rows of every table of results."""
    tables = (table for table in page.select("table.data") if table.find("th", string="Ratio"))
    return [row for table in tables if table.find("th", string="Result") for row in rows_of(table)]
