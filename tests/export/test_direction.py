"""A user's text never turns the words around it."""

import io

import pytest
from pypdf import PdfReader

from rfreport.export.direction import fenced

HEBREW, MARK = "שלום", "\u200e"
NAMES = ["Gate\u202eway", "Gate\u2067way", "Gate\u2069\u202eway", HEBREW, f"{HEBREW} 5"]
BODY = "".join(f"<p><bdi>{name}</bdi> 47 CFR, at 20 cm</p>" for name in NAMES)


def lines_in_order(text):
    """A PDF holds a line's characters in the order that they are seen."""
    return text.replace(MARK, "").count("47 CFR, at 20 cm")


@pytest.mark.parametrize(
    ("text", "safe"),
    [
        ("Gate\u202eway, 20 cm²", "Gateway, 20 cm²"),
        ("\u2068Gateway\u2069, R-1", "Gateway, R-1"),
        ("H H, 47 CFR", "|H H|, 47 CFR"),
        ("\u2068H 5\u2069, 47 CFR", "|H 5|, 47 CFR"),
        ("\u2068H\u2069, \u2068H\u2069 2", "|H|, |H| 2"),
        ("\u2068H Pro\u2069 2", "|H| Pro| 2"),
    ],
)
def test_right_to_left_text_is_fenced_and_other_text_is_untouched(text, safe):
    assert fenced(text.replace("H", HEBREW)) == safe.replace("H", HEBREW).replace("|", MARK)


def test_markdown(markdown):
    names = ["Gateway"] * 3 + [f"{MARK}{HEBREW}{MARK}", f"{MARK}{HEBREW} 5{MARK}"]
    assert markdown(BODY).split("\n\n") == [f"{name} 47 CFR, at 20 cm" for name in names]


def test_word_is_told_which_runs_go_leftward(word):
    head = f'<meta name="header-left" content="\u2068{HEBREW}\u2069, 47\u202e">'
    document = word(f"<p><b><bdi>{HEBREW} {HEBREW} 5</bdi> 47 CFR</b></p>", head)
    (leftward,) = [run for run in document.paragraphs[0].runs if run.font.rtl]
    assert (leftward.text, leftward.font.cs_bold) == (f"{HEBREW} {HEBREW} 5", True)
    header = document.sections[0].header.paragraphs[0]
    assert [(run.text, run.font.rtl) for run in header.runs[:3]] == [
        (MARK, None),
        (HEBREW, True),
        (f"{MARK}, 47", None),
    ]


def test_libreoffice(docx_bytes, pages_in_writer):
    assert lines_in_order(pages_in_writer(docx_bytes(BODY))[0]) == len(NAMES)


def test_pdf(either_way, pdf):
    (page,) = PdfReader(io.BytesIO(pdf(BODY))).pages
    assert lines_in_order(page.extract_text()) == len(NAMES)
