import io
import zipfile
from dataclasses import replace

import pytest

import rfreport
from rfreport.problems import DOUBT, Location, Problem

MESSAGE = "Wi-Fi: the power may include its tolerance"


@pytest.fixture
def doubted(assess):
    def result(**keys):
        plain = assess(**keys)
        doubts = (Problem(Location("device.yaml"), MESSAGE, DOUBT),)
        return replace(plain, warnings=plain.warnings + doubts, cautions=plain.cautions + doubts)

    return result


@pytest.mark.parametrize("format", ["html", "md", "docx"])
def test_a_doubt_is_printed_once_before_all_else(doubted, layout, detail, format):
    text = rfreport.render(doubted(layout=layout, detail=detail, report={"title": "Ours"}), format)
    if format == "docx":
        text = zipfile.ZipFile(io.BytesIO(text)).read("word/document.xml").decode()
    body = text.partition("<main>")[2] or text
    assert body.count(MESSAGE) == 1
    assert body.index(MESSAGE) < body.index("Ours")


@pytest.mark.parametrize(
    "own",
    [
        '{% extends "base.html" %}{% block content %}<p>Ours</p>{% endblock %}',
        '{% extends "layouts/exhibit.html" %}{% block opening %}<p>Ours</p>{% endblock %}',
        "<!DOCTYPE html><BODY class='x'><p>Ours</p></BODY>",
        "<p>Ours</p>",
    ],
)
def test_no_layout_of_a_labs_can_leave_it_out(doubted, lab_folder, own):
    html = rfreport.render(doubted(), layout="own", templates=lab_folder("layouts/own.html", own))
    assert html.index(MESSAGE) < html.index("<p>Ours")
    assert html.startswith("<!DOCTYPE") or own.startswith("<p>")


def test_a_tidy_spec_has_no_such_box(page):
    assert not page().select(".doubts")
