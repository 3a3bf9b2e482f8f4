"""The figures of the five reference devices, read back out of their PDFs."""

import io
import re
from dataclasses import replace

import pytest
from pypdf import PdfReader

import rfreport
from rfreport.resources import EXAMPLES

pytestmark = pytest.mark.usefixtures("pango")

# Worked by hand from the rules, to the four figures that a report prints.
FIGURES = {
    "radar-wifi-handheld": "54.05 135.1 36.73 167.3 0.2754 102.5 60.26 0.5925",
    "uwb-mobile": "0.0001989 0.0009947 600 0.001667",
    "cellular-terminal": "0.01713 0.1284 0.5495 1.361e-6 0.9789 23.70 25.09 2703 1289 0.5329",
    "sub-ghz-gateway": "3060 1841 961.6 50.12 2.512 0.5386",
    "locator-tag": "0.6 3.0 0.1150 0.3150",
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("layout", ["section-5", "test-13"])
@pytest.mark.parametrize("name", FIGURES)
def test_figures_header_and_bookmarks(name, layout):
    device = rfreport.load(EXAMPLES / "reference" / f"{name}.yaml")
    result = rfreport.evaluate(replace(device, detail="full"))
    pdf = PdfReader(io.BytesIO(rfreport.render(result, "pdf", layout=layout)))
    pages = [" ".join(page.extract_text().split()) for page in pdf.pages]
    printed = set(re.findall(r"\d+(?:\.\d+)?(?:e-\d+)?", " ".join(pages)))
    assert set(FIGURES[name].split()) <= printed
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text
        assert device.report.number in text
    assert device.name in pdf.metadata.title
    assert any("Results" in mark.title for mark in pdf.outline[1] if not isinstance(mark, list))


def test_a_long_table_repeats_its_header(assess):
    modes = [{"name": f"Channel {n}", "frequency": f"{2400 + n} MHz"} for n in range(50)]
    result = assess(radios=[{"name": "A", "power": "1 W", "gain": "0 dBi", "modes": modes}])
    pages = [
        each.extract_text() for each in PdfReader(io.BytesIO(rfreport.render(result, "pdf"))).pages
    ]
    with_rows = [text for text in pages if re.search(r"Channel \d+ 24\d\d 1000 20 0.1989", text)]
    assert len(with_rows) > 1
    assert all("Density (mW/cm²)" in " ".join(text.split()) for text in with_rows)


def pages_of(result):
    return PdfReader(io.BytesIO(rfreport.render(result, "pdf"))).pages


@pytest.mark.usefixtures("fonts")
@pytest.mark.parametrize(("name", "most"), [*zip(FIGURES, (4, 3, 4, 2, 2), strict=True)])
def test_a_brief_reference_is_no_longer_than_a_labs_own(name, most):
    device = rfreport.load(EXAMPLES / "reference" / f"{name}.yaml")
    assert len(pages_of(rfreport.evaluate(device))) <= most


@pytest.mark.usefixtures("fonts")
@pytest.mark.parametrize("paper", ["letter", "a4"])
@pytest.mark.parametrize("separation", ["20 cm", "10 cm", "5 mm"])
def test_a_brief_exhibit_for_one_radio_has_at_most_three_pages(assess, separation, paper):
    result = assess(
        layout="exhibit",
        detail="brief",
        rules=["fcc", "ised-6", "eu"],
        separation=separation,
        lab={"name": "Example Test Lab", "address": "1 Example Road", "paper": paper},
    )
    assert len(pages_of(result)) <= 3
