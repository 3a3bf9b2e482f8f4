import gc
import io
import logging
import os
import subprocess
import sys
import warnings

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter

import rfreport
from rfreport.export.pdf import installed
from rfreport.export.pdf.addresses import outside_addresses
from rfreport.problems import ReportError

NO_FONT_HAS = "\U00016a40"  # MRO LETTER TA


def read(data):
    return PdfReader(io.BytesIO(data))


def messages(warned, code):
    return " ".join(problem.message for problem in warned if problem.code == code)


def test_a_pdf_has_title_author_bookmarks_pictures_and_no_date(either_way, pdf, img, warned):
    body = f"<h1>5 Exposure</h1><h2>5.1 Limits</h2><p>1 mW/cm²</p>{img()}"
    head = '<meta name="author" content="Example lab">'
    data = pdf(body, head)
    printed = read(data)
    assert (printed.metadata.title, printed.metadata.author) == ("Example", "Example lab")
    assert printed.metadata.creation_date is None
    assert [printed.outline[0].title, printed.outline[1][0].title] == ["5 Exposure", "5.1 Limits"]
    assert "1 mW/cm²" in printed.pages[0].extract_text()
    assert len(printed.pages[0].images) == 1
    notice = [("pdf-by-browser", True)] if either_way == "browser" else []
    assert [(problem.code, problem.once_per_run) for problem in warned] == notice
    assert pdf(body, head) == data


@pytest.mark.parametrize(
    ("body", "head"),
    [
        (f"<p>a {NO_FONT_HAS} b</p>", ""),
        (f'<svg width="90" height="30"><text y="20" opacity=".5">a {NO_FONT_HAS}</text></svg>', ""),
        (
            "<p>a</p>",
            f'<meta name="header-left" content="{NO_FONT_HAS}">'
            f'<style>@page {{ margin: 2cm; @top-left {{ content: "{NO_FONT_HAS}" }} }}</style>',
        ),
    ],
    ids=["text", "chart", "header"],
)
def test_an_empty_box_names_its_character_and_font(either_way, pdf, warned, body, head):
    pdf(body, head)
    assert messages(warned, "missing-font") == (
        f"no installed font has {NO_FONT_HAS} (U+16A40), so a box is printed; "
        "install the Noto Sans font for Mro"
    )


def test_a_file_that_the_report_does_not_embed_is_left_out_and_named(
    either_way, pdf, warned, tmp_path
):
    Image.new("RGB", (33, 33)).save(tmp_path / "own.png")
    (tmp_path / "own.css").write_text("p { display: none }")
    printed = read(
        pdf(
            f'<p>Shown</p><img src="{(tmp_path / "own.png").as_uri()}">',
            f'<link rel="stylesheet" href="{(tmp_path / "own.css").as_uri()}">',
        )
    )
    assert "Shown" in printed.pages[0].extract_text()
    assert (33, 33) not in [found.image.size for found in printed.pages[0].images]
    assert len([problem for problem in warned if problem.code == "lost-content"]) == 2
    assert "own.png" in messages(warned, "lost-content")


def test_a_long_word_in_the_footer_wraps(either_way, assess):
    result = assess(lab={"name": "W" * 110}, detail="brief")
    with warnings.catch_warnings(action="ignore"):
        text = read(rfreport.render(result, "pdf")).pages[0].extract_text()
    lines = [line.count("W") for line in text.splitlines() if "WW" in line]
    # At 8 pt a W is 2.7 mm wide, and the page's text 180 mm.
    assert (sum(lines), max(lines) < 180 / 2.7) == (2 * 110, True)  # letterhead and footer


def test_only_what_a_page_asks_for_counts_as_an_address(page, img):
    css = """@import "a.css"; p { background: url('b.png'); content: "url(name)"; fill: url(#c) }"""
    html = page(f'<p>url(text)</p>{img()}<img src="c.png">', f"<style>{css}</style>")
    assert sorted(outside_addresses(html)) == ["a.css", "b.png", "c.png"]


def test_a_damaged_picture_is_reported_briefly_even_with_logging_off(
    pango, pdf, img, warned, caplog
):
    caplog.set_level(logging.CRITICAL, "weasyprint")
    pdf(img(b"not a picture" * 100))
    assert "Failed to load image" in messages(warned, "lost-content")
    assert len(messages(warned, "lost-content")) < 300


def test_bytes_do_not_depend_on_the_process_or_on_what_it_printed_before(pango, pdf, page):
    body = "<h1>Title</h1><p style='font: 10pt sans-serif'>Text <b>bold</b> 中</p>"
    pdf("<p style='font: italic 31pt sans-serif'>Other <b>words</b> 文</p><h1>Q</h1>")
    script = (
        "import sys; from rfreport.export.pdf import to_pdf;"
        "sys.stdout.buffer.write(to_pdf(sys.stdin.buffer.read().decode(), None, [].append))"
    )
    fresh = subprocess.run(
        [sys.executable, "-c", script],
        input=page(body).encode(),
        env=os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"},
        capture_output=True,
        check=True,
    )
    assert pdf(body) == fresh.stdout


def test_bytes_do_not_depend_on_the_clock_without_harfbuzz_subset(pango, pdf, warned, monkeypatch):
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    first = pdf("<p>Text</p>")
    monkeypatch.setattr("time.time", lambda: 1e9)
    assert pdf("<p>Text</p>") == first
    assert warned == []


def test_printing_leaves_the_process_as_it_was(pango, assess, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "5")
    rfreport.render(assess(), "pdf")
    assert os.environ["SOURCE_DATE_EPOCH"] == "5"
    assert gc.isenabled()
    assert logging.getLogger("weasyprint").filters == []


def test_without_pango_weasyprint_is_quiet():
    script = """if True:
        import cffi
        def missing(*_): raise OSError("cannot load library")
        cffi.FFI.dlopen = missing
        from rfreport.export.pdf import weasy
        print(weasy.is_usable())"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("False\n", "")


def test_with_no_pango_and_no_browser_the_error_says_what_to_install(
    without_pango, pdf, monkeypatch
):
    monkeypatch.setattr(installed, "browser", lambda: None)
    with pytest.raises(ReportError, match=r"Windows: .*pacman.*macOS: .*brew.*Ubuntu: .*apt"):
        pdf("<p>Text</p>")


@pytest.mark.parametrize("either_way", ["browser"], indirect=True)
def test_a_browser_s_contents_get_their_page_numbers(either_way, pdf):
    printed = read(
        pdf(
            '<nav class="contents"><ul><li><a href="#b">Results</a></li></ul></nav>'
            '<h2>Limits</h2><h2>Method</h2><h2 id="b">Results</h2>',
            "<style>h2 { break-before: page }</style>",
        )
    )
    assert "4" in printed.pages[0].extract_text()


@pytest.mark.parametrize(
    ("variable", "place", "name"),
    [
        ("PROGRAMFILES(X86)", "Microsoft/Edge/Application/msedge.exe", "Microsoft Edge"),
        ("LOCALAPPDATA", "Google/Chrome/Application/chrome.exe", "Google Chrome"),
        ("HOME", "Applications/Chromium.app/Contents/MacOS/Chromium", "Chromium"),
        ("PATH", "chromium-browser", "Chromium"),
    ],
)
def test_a_browser_is_found_in_its_usual_place(tmp_path, monkeypatch, variable, place, name):
    if os.name == "nt" and not place.endswith(".exe"):
        pytest.skip("a place on macOS or Linux")
    program = tmp_path / place
    program.parent.mkdir(parents=True, exist_ok=True)
    program.touch(0o755)
    for other in ("PATH", "PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA"):
        monkeypatch.setenv(other, "")
    monkeypatch.setenv(variable, str(tmp_path))
    assert installed.browser() == (name, str(program))


@pytest.mark.skipif(os.name == "nt", reason="the stand-in browser is a shell script")
@pytest.mark.parametrize(
    ("script", "reason"),
    [("exec sleep 60", "did not finish"), ("exit 3", "exit code 3"), ("exit 0", "gave no PDF")],
)
def test_a_browser_that_fails_is_an_error(
    without_pango, pdf, tmp_path, monkeypatch, script, reason
):
    program = tmp_path / "browser"
    program.write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    monkeypatch.setattr(installed, "browser", lambda: installed.Browser("Edge", str(program)))
    if "sleep" in script:
        monkeypatch.setattr("rfreport.export.pdf.browser.TIME_LIMIT_S", 0.1)
    with pytest.raises(ReportError, match=f"device.yaml: Edge .*{reason}.*install Pango"):
        pdf("<p>Text</p>")


def test_a_browser_too_old_for_page_headers_is_named(without_pango, pdf, warned, monkeypatch):
    def print_blank(command, **_):
        writer = PdfWriter()
        writer.add_blank_page(100, 100)
        writer.metadata = {"/Producer": "Skia/PDF m130"}
        writer.write(command[-2].removeprefix("--print-to-pdf="))

    monkeypatch.setattr(installed, "browser", lambda: installed.Browser("Edge", "edge"))
    monkeypatch.setattr(subprocess, "run", print_blank)
    pdf("<p>Text</p>")
    assert "Edge is too old" in messages(warned, "lost-content")
