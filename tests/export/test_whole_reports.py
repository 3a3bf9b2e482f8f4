"""The converters on real reports, in every layout."""

import io
import os
import re
import subprocess
import sys
import zipfile
from collections import Counter
from unittest.mock import Mock

import pytest
from bs4 import BeautifulSoup
from lxml import etree
from markdown_it import MarkdownIt

import rfreport
from rfreport.export.report import Report
from rfreport.resources import EXAMPLES

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

NAME = "<script> {{ 1+1 }} \"a\" 'b' | *c* `d` $e$ [f](g)"
LAYOUTS = ["section-5", "test-13", "exhibit"]
# The order of children in ECMA-376 Part 1, cut down to those that a report may hold.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing "
    "ind jc outlineLvl",
    "rPr": "nor rFonts b bCs i iCs strike color sz szCs u vertAlign rtl lang",
    "tblPr": "tblStyle tblW jc tblBorders tblLayout tblCellMar",
    "tcPr": "tcW gridSpan vMerge shd vAlign",
    "tbl": "tblPr tblGrid tr",
    "tr": "trPr tc",
    "style": "name basedOn next semiHidden qFormat pPr rPr tblPr",
    "settings": "updateFields compat",
    "numbering": "abstractNum num",
    "lvl": "start numFmt lvlText lvlJc pPr",
    "nary": "naryPr sub sup e",
    "rad": "radPr deg e",
}


@pytest.fixture
def spec(write_spec):
    radios = [
        {"name": NAME, "frequency": "2412-2462 MHz", "power": "17 dBm", "gain": "2 dBi"},
        {"name": "Tag", "frequency": "2440 MHz", "power": "2 mW", "gain": "0 dBi"},
    ]
    radios[1]["separation"] = "10 mm"
    return write_spec(device={"name": NAME}, rules=["fcc", "ised-6"], radios=radios, notes=[NAME])


@pytest.fixture
def render(spec):
    result = rfreport.evaluate(rfreport.load(spec))
    return lambda format, layout: rfreport.render(result, format, layout=layout)


def parts(docx):
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        names = [name for name in archive.namelist() if name.endswith(".xml")]
        return {name: etree.fromstring(archive.read(name)) for name in names}


def figures(text):
    return Counter(re.findall(r"[0-9]+\.[0-9]+", text))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_figure_and_name_reaches_markdown_and_word(render, layout):
    page = BeautifulSoup(render("html", layout), "html.parser").main
    for chart in page.find_all("svg"):
        chart.decompose()
    expected = figures(page.get_text(" "))
    assert len(expected) > 30

    read = MarkdownIt("commonmark").enable("table").render(render("md", layout))
    markdown = BeautifulSoup(read, "html.parser")
    assert not expected - figures(markdown.get_text(" "))
    assert markdown.get_text().count(NAME) >= page.get_text().count(NAME) > 5
    assert not markdown.find(["script", "code"])

    document = parts(render("docx", layout))["word/document.xml"]
    runs = [text.text or "" for text in document.iter("{*}t")]
    assert figures(" ".join(runs)) == expected
    assert "".join(runs).count(NAME) == page.get_text().count(NAME)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_word_s_xml_is_in_the_order_that_word_requires(render, layout):
    files = parts(render("docx", layout))
    for parent in (node for root in files.values() for node in root.iter(etree.Element)):
        names = [etree.QName(child).localname for child in parent.iterchildren(etree.Element)]
        tag = etree.QName(parent).localname
        if tag in ORDER:
            assert names == sorted(names, key=ORDER[tag].split().index)
        assert tag != "tc" or names[-1] == "p"
        assert tag != "p" or "pPr" not in names[1:]
    defined = files["word/styles.xml"].xpath("//@*[local-name() = 'styleId']")
    used = files["word/document.xml"].iter("{*}pStyle", "{*}tblStyle")
    assert {value for style in used for value in style.values()} <= set(defined)


@pytest.mark.parametrize("loaded", ["sys", "sys, openpyxl"])
def test_word_has_the_same_bytes_in_another_process(spec, render, loaded):
    script = (
        f"import {loaded}, rfreport as r; result = r.evaluate(r.load(sys.argv[1]));"
        "sys.stdout.buffer.write(r.render(result, 'docx', layout='exhibit'))"
    )
    other = subprocess.run(
        [sys.executable, "-c", script, spec],
        env=os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"},
        capture_output=True,
        check=True,
    )
    assert other.stdout == render("docx", "exhibit")


def test_libreoffice_sets_the_formulas_and_numbers_the_contents(
    render, writer_with_math, pages_in_writer
):
    pages = pages_in_writer(render("docx", "exhibit"))
    assert f"Page 3 of {len(pages)}" in pages[2]
    assert re.search(r"1 Summary\.+ ?3\b", pages[1])
    assert "¿" not in "".join(pages), "LibreOffice's mark for a formula that it cannot read"


@pytest.mark.parametrize(
    ("failure", "reason"), [(MemoryError(), "out of memory"), (KeyError("w:p"), "KeyError")]
)
@pytest.mark.parametrize(
    ("format", "converter"),
    [("md", "markdown.to_markdown"), ("pdf", "pdf.to_pdf"), ("docx", "word.to_docx")],
)
def test_any_failure_of_a_converter_is_an_error_of_its_format(
    assess, monkeypatch, format, converter, failure, reason
):
    monkeypatch.setattr(f"rfreport.export.{converter}", Mock(side_effect=failure))
    report = Report(assess())
    with pytest.raises(rfreport.ReportError, match=rf"device.yaml: {format}: .*\({reason}"):
        report.content(format)
    assert "Wi-Fi" in report.content("html")


@pytest.mark.parametrize(("name", "most"), [("cellular-terminal", 4), ("sub-ghz-gateway", 2)])
def test_a_brief_report_is_short_in_word_too(name, most, fonts, writer_with_math, pages_in_writer):
    result = rfreport.evaluate(rfreport.load(EXAMPLES / "reference" / f"{name}.yaml"))
    assert len(pages_in_writer(rfreport.render(result, "docx"))) <= most


def test_a_template_that_replaces_nothing_is_warned_of(assess, tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "reprot.css").write_text("p { color: red }")
    with pytest.warns(UserWarning, match="replaces no built-in template"):
        rfreport.render(assess(), "md", templates=tmp_path / "own")


def test_a_mistyped_templates_folder_is_refused(assess, tmp_path):
    with pytest.raises(rfreport.ReportError, match="is not a folder"):
        rfreport.render(assess(), templates=tmp_path / "typo")
