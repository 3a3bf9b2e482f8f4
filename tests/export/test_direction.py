"""A user's text never turns the words around it."""

import io

import pytest
from pypdf import PdfReader

from rfreport.export.direction import stretches
from rfreport.render.isolation import isolate

HEBREW, MARK = "שלום", "\u200e"
NAMES = ["Gate\u202eway", "Gate\u2067way", "Gate\u2069\u202eway", HEBREW, f"{HEBREW} 5"]
BODY = isolate("".join(f"<p>{name} 47 CFR, at 20 cm</p>" for name in NAMES), NAMES)


def lines_in_order(text):
    """A PDF holds a line's characters in the order that they are seen."""
    return text.replace(MARK, "").count("47 CFR, at 20 cm")


@pytest.mark.parametrize(
    ("text", "leftward"),
    [
        ("Gateway 47", []),
        ("H H, 47 CFR", ["H H"]),
        ("|H (5)|, 47 CFR", ["H (5)"]),
        ("|H|, |H| 2", ["H", "H"]),
        ("|H Pro H| 2", ["H", "H"]),
    ],
)
def test_which_text_runs_leftward(text, leftward):
    text = text.replace("H", HEBREW).replace("|", MARK)
    pieces = list(stretches(text))
    assert "".join(piece for piece, _ in pieces) == text
    assert [piece.replace(HEBREW, "H") for piece, turned in pieces if turned] == leftward


def test_markdown(markdown):
    names = ["Gateway"] * 3 + [f"{MARK}{HEBREW}{MARK}", f"{MARK}{HEBREW} 5{MARK}"]
    assert markdown(BODY).split("\n\n") == [f"{name} 47 CFR, at 20 cm" for name in names]


def test_word_is_told_which_runs_go_leftward(word):
    head = f'<meta name="header-left" content="{MARK}{HEBREW}{MARK}, 47">'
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
