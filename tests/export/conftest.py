"""The converters, each on a small page of HTML."""

import base64
import io

import docx
import pytest
from PIL import Image
from pypdf import PdfReader

from rfreport.export.markdown import to_markdown
from rfreport.export.pdf import installed, to_pdf, weasy
from rfreport.export.word import to_docx
from rfreport.problems import Location
from rfreport.render.formulas import typeset

SPEC = Location("device.yaml")


@pytest.fixture
def page():
    def build(body, head=""):
        return (
            '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>Example</title>'
            f"{head}</head><body><main>{body}</main></body></html>"
        )

    return build


@pytest.fixture
def formula():
    return lambda notation: f'<p class="formula">{typeset(notation)}</p>'


@pytest.fixture
def warned():
    """What the converters below have warned of."""
    return []


@pytest.fixture
def markdown(page):
    return lambda body, head="": to_markdown(page(body, head)).removesuffix("\n")


@pytest.fixture
def pdf(page, warned):
    return lambda body, head="": to_pdf(page(body, head), SPEC, warned.append)


@pytest.fixture
def without_pango(monkeypatch):
    monkeypatch.setattr(weasy, "is_usable", lambda: False)


@pytest.fixture(params=["weasyprint", "browser"])
def either_way(request, monkeypatch):
    if request.param == "weasyprint":
        request.getfixturevalue("pango")
    else:
        request.getfixturevalue("without_pango")
        found = installed.Browser("Chromium", request.getfixturevalue("chromium"))
        monkeypatch.setattr(installed, "browser", lambda: found)
    return request.param


@pytest.fixture
def pages_in_writer(writer, tmp_path):
    """The text of each page of a Word file, as LibreOffice sets it."""

    def set_out(data):
        (tmp_path / "report.docx").write_bytes(data)
        return [p.extract_text() for p in PdfReader(writer(tmp_path / "report.docx", "pdf")).pages]

    return set_out


@pytest.fixture
def docx_bytes(page, warned):
    return lambda body, head="", template=None: to_docx(
        page(body, head), template, SPEC, warned.append
    )


@pytest.fixture
def word(docx_bytes):
    return lambda *html, **keys: docx.Document(io.BytesIO(docx_bytes(*html, **keys)))


@pytest.fixture
def img():
    """An `img` of an SVG's text, of a file's bytes, or of a plain picture of a size."""

    def build(content=(40, 20), kind="png", attributes="", mode="RGB", **saving):
        if isinstance(content, tuple):
            file = io.BytesIO()
            Image.new(mode, content).save(file, kind, **saving)
            content = file.getvalue()
        elif isinstance(content, str):
            content, kind = content.encode(), "svg+xml"
        data = base64.b64encode(content).decode()
        return f'<img src="data:image/{kind};base64,{data}" alt="Set-up" {attributes}>'

    return build
