"""A long table is lightened for WeasyPrint, and must look as it would have."""

import io

import pytest
from pypdf import PdfReader

from rfreport.export.pdf import long_tables

CSS = """<style>@page { size: a4 } table { width: 100%; font: 8pt sans-serif }
    td, th { text-align: center } .applies, .verdict { font-weight: bold }</style>"""
HEADINGS = ["Source", "Frequency", "Power", "Why", "Ratio", "Result"]
ROWS = [
    [f"Mode {n}", f"{n**2}", "" if n % 7 else "<1", "as the rest", f"{n / 7:.{n % 5}f}", "Pass"]
    for n in range(long_tables.LONG_ROWS + 20)
]


def table(extra=""):
    lines = "".join(
        f'<tr class="{"" if n % 9 else "applies"}"><th><bdi>{name}</bdi></th><td>{frequency}</td>'
        f'<td>{power.replace("<", "&lt;")}</td><td class="text">{why}</td><td>{ratio}</td>'
        f'<td><span class="verdict">{result}</span></td></tr>'
        for n, (name, frequency, power, why, ratio, result) in enumerate(ROWS)
    )
    head = "".join(f"<th>{heading}</th>" for heading in HEADINGS)
    body = f"<tbody>{lines}{extra}</tbody>"
    return f"<table><caption>All</caption><thead><tr>{head}</tr></thead>{body}</table>"


@pytest.mark.parametrize(
    "extra", ["", '<tr><td colspan="6">Last</td></tr>', '<tr><td rowspan="2">Last</td></tr>']
)
def test_every_row_is_printed_in_order_under_repeated_headings(pango, pdf, warned, extra):
    pages = [p.extract_text() for p in PdfReader(io.BytesIO(pdf(table(extra), CSS))).pages]
    lines = [" ".join(line.split()) for text in pages for line in text.splitlines()]
    assert lines.count(" ".join(HEADINGS)) == len(pages) > 1
    expected = ["All", *(" ".join(filter(None, row)) for row in ROWS), *["Last"] * bool(extra)]
    assert [line for line in lines if line != " ".join(HEADINGS)] == expected
    assert warned == []


def test_each_figure_stands_under_its_heading(pango, pdf, monkeypatch):
    from weasyprint import Document

    printed = []
    monkeypatch.setattr(Document, "write_pdf", lambda document: printed.append(document))
    pdf(table(), CSS)
    rows = [box for box in printed[0].pages[0]._page_box.descendants() if box.element_tag == "tr"]
    head, *body = rows
    middles = [cell.border_box_x() + cell.border_width() / 2 for cell in head.children]
    assert len(body) > 30
    for row in body:
        assert len(row.children) == 4, "six cells became four"
        (verdict,) = {
            box.position_x + box.width / 2 for box in row.descendants() if box.element_tag == "span"
        }
        assert verdict == pytest.approx(middles[-1], abs=3)


def test_a_short_table_is_left_alone():
    html = "<table>" + "<tr><td>1</td><td>2</td></tr>" * long_tables.LONG_ROWS + "</table>"
    assert long_tables.lightened(html, lay_out=None) == html
