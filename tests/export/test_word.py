import io
import re
import zipfile

import pytest
from docx.enum.text import WD_ALIGN_PARAGRAPH
from PIL import Image

RUNNING = (
    '<meta name="header-left" content="&lt;A&gt; &amp; B"><meta name="header-right" content="R-1">'
    '<meta name="footer-left" content="Example lab">'
)
SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 100">{}</svg>'
LEFT_HALF_RED = '<rect width="200" height="100" fill="red"/>'


def styled(document):
    return [(paragraph.style.name, paragraph.text) for paragraph in document.paragraphs]


def only_picture(document):
    (shape,) = document.inline_shapes
    (key,) = document.element.xpath("//a:blip/@r:embed")
    return shape, Image.open(io.BytesIO(document.part.related_parts[key].blob))


def test_blocks_take_word_s_own_styles(word):
    document = word(
        "<h1>5 Exposure</h1><section><h2>5.1 Limits</h2><p>One.\nTwo.</p></section>"
        '<ul><li>Item</li></ul><blockquote><p>Keep away.</p></blockquote><p class="note">Small</p>'
        '<div class="conclusion fail"><p>It does not pass.</p></div>'
    )
    assert styled(document) == [
        ("Heading 1", "5 Exposure"),
        ("Heading 2", "5.1 Limits"),
        ("Body Text", "One. Two."),
        ("List Bullet", "Item"),
        ("Quote", "Keep away."),
        ("Report Note", "Small"),
        ("Conclusion Not Passed", "It does not pass."),
    ]


def test_inline_marks_are_kept(word):
    (paragraph,) = word(
        "<p><strong>a <var>P</var></strong><sub>th</sub><sup>2</sup></p>"
    ).paragraphs
    marks = [
        (r.text, r.bold, r.italic, r.font.subscript, r.font.superscript) for r in paragraph.runs
    ]
    assert marks == [
        ("a ", True, None, None, None),
        ("P", True, True, None, None),
        ("th", None, None, True, False),
        ("2", None, None, False, True),
    ]


def test_a_character_that_xml_cannot_hold_does_not_stop_it(word):
    assert styled(word("<p>a\x01b &lt;w:p&gt;</p>")) == [("Body Text", "a\ufffdb <w:p>")]


def test_a_table_repeats_its_headings_and_keeps_rows_whole(word):
    (table,) = word(
        """<table class="data"><thead><tr><th></th><th colspan="2">Power</th></tr>
        <tr><th>Radio</th><th>dBm</th><th>mW</th></tr></thead><tbody>
        <tr class="applies"><th>A radio with a rather long name</th><td>0</td><td>1</td></tr>
        <tr><th>B</th><td>10</td><td>10</td></tr></tbody></table>"""
    ).tables
    rows = [row._tr for row in table.rows]
    assert [bool(row.xpath("w:trPr/w:tblHeader")) for row in rows] == [True, True, False, False]
    assert all(row.xpath("w:trPr/w:cantSplit") for row in rows)
    assert [cell.text for cell in table.rows[0].cells] == ["", "Power", "Power"]
    emphasised, plain = (table.cell(y, 1).paragraphs[0] for y in (2, 3))
    assert (emphasised.runs[0].bold, plain.runs[0].bold) == (True, None)
    assert plain.alignment == WD_ALIGN_PARAGRAPH.CENTER
    widths = [column.width.mm for column in table.columns]
    assert widths[0] > 1.5 * widths[1]
    assert sum(widths) == pytest.approx(215.9 - 2 * 20, abs=0.2)


def test_a_wide_table_takes_smaller_type_rather_than_break_a_figure(word):
    (table,) = word(f"<table><tr>{'<td>1234.56</td>' * 13}</tr></table>").tables
    size = table.cell(0, 0).paragraphs[0].runs[0].font.size.pt
    # In Arial a digit is 0.556 em and a point 0.278 em; a cell has 4 pt on each side.
    assert table.columns[0].width.pt >= size * (6 * 0.556 + 0.278) + 8


def test_a_cell_may_span_rows(word):
    (table,) = word("<table><tr><td rowspan=2>a</td><td>b</td></tr><tr><td>c</td></table>").tables
    assert [[cell.text for cell in row.cells] for row in table.rows] == [["a", "b"], ["a", "c"]]


def test_cells_that_look_alike_keep_their_own_text_and_emphasis(word):
    texts = [["a", "1"], ["b &lt;", " 2  3 "], ["c", "4"], ["d", "5"]]
    kinds = ["", "", "applies", ""]
    lines = (f'<tr class="{k}"><th>{a}<td>{b}' for k, (a, b) in zip(kinds, texts, strict=True))
    (table,) = word(f"<table>{''.join(lines)}</table>").tables
    assert [cell.text for row in table.rows for cell in row.cells] == [
        *("a", "1", "b <", "2 3", "c", "4", "d", "5")
    ]
    assert [row.cells[1].paragraphs[0].runs[0].bold for row in table.rows] == [
        None,
        None,
        True,
        None,
    ]


@pytest.mark.parametrize("rows", [3, 14])
def test_no_page_ends_between_a_heading_and_its_table(docx_bytes, pages_in_writer, fonts, rows):
    table = (
        "<h2>Heading</h2><p>Opening.</p><table><caption>Caption</caption>"
        f"<thead><tr><th>Column</th></tr></thead>{'<tr><td>Row</td></tr>' * rows}</table>"
    )
    body = "".join(
        f'<nav class="contents"><p>Row</p></nav>{"<p>Filler</p>" * lines}{table}'
        for lines in range(26, 40)
    )
    endings = {text.split("Page")[0].split()[-1] for text in pages_in_writer(docx_bytes(body))}
    assert endings == {"Row", "Filler"}


def test_doubts_stand_in_a_box_that_may_run_over_a_page(word, markdown):
    doubts = '<div class="doubts"><p>Settle this.</p><ul><li>Gain</li></ul></div><p>Text</p>'
    (box,) = word(doubts).tables
    assert box.style.name == "Report Doubts"
    assert styled(box.cell(0, 0)) == [("Body Text", "Settle this."), ("List Bullet", "Gain")]
    assert not box._tbl.xpath(".//w:cantSplit")
    assert markdown(doubts) == "> Settle this.\n>\n> - Gain\n\nText"


def test_two_tables_stay_two(word):
    body = word("<table><tr><td>a</td></tr></table>" * 2).element.body
    assert [child.tag.rpartition("}")[2] for child in body] == ["tbl", "p", "tbl", "p", "sectPr"]


@pytest.mark.parametrize(
    ("notation", "path", "text"),
    [
        ("frac[$P$G][4π$R^[2]]", "m:f/m:num", "PG"),
        ("frac[$P$G][4π$R^[2]]", "m:f/m:den/m:sSup/m:e", "R"),
        ("root[30$P]", "m:rad/m:e", "30P"),
        ("2 × (frac[$d][20])^[$x]", "m:sSup/m:e/m:d/m:e/m:f", "d20"),
        ("1.5 × 10^[−6]", "m:sSup/m:e", "10"),
        ("$S_[$i]^[2]", "m:sSubSup", "Si2"),
        ("sum[$i][$P_[$i]] ≤ 1", "m:nary/m:e/m:sSub", "Pi"),
        ("cases[1][near][2][far]", "m:d/m:e/m:m/m:mr[2]/m:e[1]", "2"),
    ],
)
def test_a_formula_is_an_equation(word, formula, notation, path, text):
    document = word(formula(notation))
    assert "".join(document.element.xpath(f"//m:oMath/{path}//m:t/text()")) == text


def test_a_long_sum_is_broken_before_a_plus(word, formula):
    document = word(formula(" + ".join(["frac[0.0123456][1.000]"] * 16)))
    assert len(document.element.xpath("//m:f")) == 16
    assert document.element.xpath("(//m:oMath)[2]//m:t/text()")[0].strip() == "+"


@pytest.mark.parametrize(("size", "points"), [((40, 20), (30, 15)), ((2000, 200), (498.6, 49.9))])
def test_a_picture_has_its_own_size_or_fits_the_page(word, img, size, points):
    shape, _ = only_picture(word(f"<figure>{img(size)}</figure>"))
    assert (shape.width.pt, shape.height.pt) == pytest.approx(points, abs=0.1)


def test_a_photograph_is_turned_upright(word, img):
    exif = Image.Exif()
    exif[0x0112] = 6
    shape, image = only_picture(word(img((40, 20), "jpeg", exif=exif)))
    assert (image.size, shape.height.pt) == ((20, 40), 30)


def test_a_jpeg_for_print_is_shown(word, img):
    assert only_picture(word(img((40, 20), "jpeg", mode="CMYK")))[1].mode == "RGB"


@pytest.mark.parametrize("inline", [True, False])
def test_a_drawing_becomes_a_sharp_png(word, img, warned, inline):
    svg = SVG.format(LEFT_HALF_RED + '<text x="250" y="50">Wi-Fi</text>')
    shape, image = only_picture(word(svg if inline else img(svg)))
    assert (image.format, image.width / image.height) == ("PNG", 4)
    assert image.width / shape.width.inches > 250
    assert image.getpixel((5, 5)) == (255, 0, 0, 255)
    assert image.crop((image.width * 0.6, 0, image.width, image.height)).getbbox(), "no text"
    assert warned == []


def test_a_box_in_a_drawing_is_not_silent(word, warned):
    word(SVG.format('<text y="50">a \U00016a40</text>'))
    assert [(p.code, re.findall(r"U\+\w+", p.message)) for p in warned] == [
        ("missing-font", ["U+16A40"])
    ]


def test_a_picture_that_cannot_be_shown_is_named(word, img, warned):
    outside = SVG.format('<image href="other.png"/>')
    document = word(f'<p>{img(b"damaged")} {img(outside)} <img src="a.png" alt="Other"></p>')
    assert document.paragraphs[0].text == "Set-up Set-up Other"
    assert [problem.code for problem in warned] == ["lost-content"] * 3


@pytest.mark.parametrize(("paper", "mm"), [("letter", (215.9, 279.4)), ("a4", (210, 297))])
def test_paper(word, paper, mm):
    (section,) = word("<p>a</p>", f'<meta name="paper" content="{paper}">').sections
    assert (section.page_width.mm, section.page_height.mm) == pytest.approx(mm, abs=0.1)


def test_header_and_footer(word):
    (section,) = word("<p>a</p>", RUNNING).sections
    assert [paragraph.text for paragraph in section.header.paragraphs] == ["<A> & B\tR-1"]
    assert section.footer.paragraphs[0].text == "Example lab\tPage 1 of 1"
    assert section.footer._element.xpath("//w:instrText/text()") == [" PAGE ", " NUMPAGES "]


def test_cover_and_contents_have_pages_of_their_own(word):
    document = word(
        '<section class="cover"><h1>Exhibit</h1></section><nav class="contents">'
        '<p class="contents-title">Contents</p><ul><li class="level-2"><a href="#a">1 FCC</a></li>'
        '</ul></nav><h2 id="a">1 FCC</h2>'
    )
    assert [name for name, _ in styled(document)] == ["Title", "TOC Heading", "toc 1", "Heading 1"]
    breaks = [paragraph.paragraph_format.page_break_before for paragraph in document.paragraphs]
    assert breaks == [None, True, None, True]
    assert document.sections[0].different_first_page_header_footer
    (bookmark,) = document.element.xpath("//w:bookmarkStart/@w:name")
    codes = document.element.xpath("//w:instrText/text()")
    assert codes == [r' TOC \o "1-2" \h \z ', rf" PAGEREF {bookmark} \h "]


def test_the_file_holds_no_time(docx_bytes):
    with zipfile.ZipFile(io.BytesIO(docx_bytes("<p>a</p>"))) as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        assert not re.search(rb"\d\d:\d\d", archive.read("docProps/core.xml"))


def test_no_text_of_a_lab_s_own_html_is_lost(word, markdown):
    html = """w0<article>w1<dl><dt>w2<dd>w3</dl><x-y><p>w4</p>w5</x-y></article><hr>
        <table>w6<tr><td>w7<table><tr><td>w8</table><td><ul><li>w9<ol><li>w10</ol></ul>
        <tfoot><tr><td>w11</table><pre>w12\n w13</pre><details><summary>w14</summary>w15</details>
        <a href="https://example.com"><h3>w16</h3></a><span class="sum root frac">w17</span>
        <table class="facts"><tr><th>w18</th></tr><tr><td>w19</td></tr></table><table></table>
        <nav class="contents"><ul><li>w20</li></ul></nav><p class="formula">w21 ) <b>w22</b> (</p>
        <!-- w98 --><script>w99</script></body></html>w23"""
    in_word = " ".join(word(html).element.xpath("//w:t/text() | //m:t/text()"))
    for text in (in_word, markdown(html)):
        assert re.findall(r"w(\d+)", text) == [str(number) for number in range(24)]
