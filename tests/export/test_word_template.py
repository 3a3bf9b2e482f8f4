import io
import zipfile

import docx
import pytest
from docx.enum.section import WD_ORIENT
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt
from PIL import Image

import rfreport
from rfreport.problems import ReportError

RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
BODY = "<h1>5 Exposure</h1><p>Text</p><ul><li>Item</li></ul><table><tr><td>Cell</td></tr></table>"
RUNNING = '<meta name="header-right" content="R-1">'


@pytest.fixture
def lab():
    """The lab's document, to be changed and then saved as its template."""
    return docx.Document()


def saved(document, edit=lambda name, content: content):
    file, edited = io.BytesIO(), io.BytesIO()
    document.save(file)
    with zipfile.ZipFile(file) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            target.writestr(name, edit(name, source.read(name)))
    return edited.getvalue()


def add_picture(paragraph):
    file = io.BytesIO()
    Image.new("RGB", (9, 9)).save(file, "png")
    paragraph.add_run().add_picture(file)


def texts(story):
    return [paragraph.text for paragraph in story.paragraphs]


def test_styles_and_page_set_up_are_the_template_s(word, lab):
    lab.styles["Heading 1"].font.size = Pt(31)
    page = lab.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    page.left_margin = page.right_margin = Mm(40)
    document = word(BODY, '<meta name="paper" content="letter">', template=saved(lab))
    assert document.paragraphs[0].style.font.size == Pt(31)
    assert document.sections[0].page_width.mm == pytest.approx(297, abs=0.1)
    assert document.tables[0].columns[0].width.mm == pytest.approx(217, abs=0.1)


def test_a_dotx_gives_a_docx(word, lab):
    dotx = saved(lab, lambda _, content: content.replace(b".document.main+", b".template.main+"))
    assert texts(word(BODY, template=dotx))[0] == "5 Exposure"


def test_styles_are_found_under_translated_ids(word, lab):
    def german(_, content):
        return content.replace(b'"Heading1"', b'"berschrift1"').replace(
            b'w:styleId="Normal"', b'w:styleId="Standard"'
        )

    document = word(BODY, template=saved(lab, german))
    assert document.paragraphs[0].style.style_id == "berschrift1"
    assert document.styles["Table Text"].base_style.style_id == "Standard"


def test_styles_that_it_lacks_are_added(word, lab):
    lab.styles.element[:] = []
    lab.styles.add_style("Other", docx.enum.style.WD_STYLE_TYPE.PARAGRAPH).style_id = "Heading1"
    document = word(BODY, template=saved(lab))
    assert [p.style.name for p in document.paragraphs[:3]] == [
        "Heading 1",
        "Body Text",
        "List Bullet",
    ]


def test_a_numbered_heading_style_does_not_number_twice(word, lab):
    lab.styles["Heading 1"].element.pPr.get_or_add_numPr().get_or_add_numId().val = 1
    document = word('<p class="contents-title">Contents</p><h1>5 A</h1>', template=saved(lab))
    assert document.element.xpath("//w:numId/@w:val") == ["0", "0"]


def test_nothing_of_its_body_is_left_in_the_file(docx_bytes, lab):
    paragraph = lab.add_paragraph("Another customer")
    add_picture(paragraph)
    lab.add_comment(paragraph.runs, "Another customer")
    lab.part.relate_to("https://example.com/Another customer", f"{RELATIONS}/hyperlink", True)
    lab.core_properties.subject = "Another customer"
    with zipfile.ZipFile(io.BytesIO(docx_bytes(BODY, template=saved(lab)))) as archive:
        assert not [name for name in archive.namelist() if name.endswith((".png", ".jpeg"))]
        assert not [name for name in archive.namelist() if b"customer" in archive.read(name)]


def traces(data, word=b"Oldclient"):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return [name for name in archive.namelist() if word in name.encode() + archive.read(name)]


def attach(part, kind):
    name = PackURI(f"/extra/{kind}.bin")
    return part.relate_to(Part(name, "application/xml", b"<a>Oldclient</a>"), f"{RELATIONS}/{kind}")


def in_header(lab, xml):
    spaces = nsdecls("w", "r") + ' xmlns:o="urn:schemas-microsoft-com:office:office"'
    paragraph = lab.sections[0].header.paragraphs[0]
    paragraph.text = "Example Lab"
    paragraph._p.extend(list(parse_xml(f"<w:p {spaces}>{xml}</w:p>")))


def text_run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def field(code, shown, inner=""):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    pieces = "".join(f"<w:r><w:instrText>{c}</w:instrText></w:r>" for c in (code[:3], code[3:]))
    return f"{begin}{pieces}{inner}{separate}{text_run(shown)}{end}"


def test_only_the_parts_of_a_letterhead_are_carried_over(docx_bytes, lab, warned):
    kinds = "footnotes endnotes people customXml glossaryDocument webSettings image aFChunk unheard"
    for kind in kinds.split():
        attach(lab.part, kind)
    for kind in ("custom-properties", "extended-properties", "thumbnail"):
        attach(lab.part.package, kind)
    attach(lab.sections[0].header.part, "hdphoto")
    key = lab.part._settings_part.relate_to("Oldclient.dotx", f"{RELATIONS}/attachedTemplate", True)
    settings = f"""<w:settings {nsdecls("w", "r")}><w:attachedTemplate r:id="{key}"/>
        <w:mailMerge><w:query w:val="Oldclient"/></w:mailMerge><w:mirrorMargins/>
        <w:docVars><w:docVar w:name="a" w:val="Oldclient"/></w:docVars></w:settings>"""
    lab.settings.element[:] = list(parse_xml(settings))
    assert len(traces(saved(lab))) == 15
    made = docx_bytes(BODY, template=saved(lab))
    assert (traces(made), warned) == ([], [])
    assert traces(made, b"mirrorMargins") == ["word/settings.xml"]


def test_a_header_that_no_page_shows_is_left_out(docx_bytes, lab):
    first = lab.sections[0]
    for story in (first.header, first.first_page_header, first.even_page_footer):
        story.paragraphs[0].text = "Oldclient"
    lab.add_section().header.is_linked_to_previous = False
    assert not traces(docx_bytes('<section class="cover">A</section>', template=saved(lab)))


@pytest.mark.parametrize(
    "xml",
    [
        field("DOCPROPERTY Client", "Oldclient"),
        field("docvariable Client", "Oldclient"),
        field("REF client", "Oldclient"),
        field("IF ", "Oldclient", inner=field("MERGEFIELD Client", "Oldclient")),
        f'<w:fldSimple w:instr=" SUBJECT ">{text_run("Oldclient")}</w:fldSimple>',
        '<w:sdt><w:sdtPr><w:dataBinding w:xpath="/client"/></w:sdtPr>'
        f"<w:sdtContent>{text_run('Oldclient')}</w:sdtContent></w:sdt>",
    ],
    ids=["property", "variable", "bookmark", "nested", "simple", "control"],
)
def test_what_a_header_takes_from_its_document_is_left_out_and_named(docx_bytes, lab, warned, xml):
    in_header(lab, xml + field("PAGE", "7"))
    made = docx_bytes(BODY, template=saved(lab))
    assert not traces(made)
    header = docx.Document(io.BytesIO(made)).sections[0].header
    assert header.paragraphs[0].text == "Example Lab7"
    assert header._element.xpath("//@w:fldCharType") == ["begin", "separate", "end"]
    assert [(p.code, "Oldclient" in p.message) for p in warned] == [("template-field", True)]


@pytest.mark.parametrize(
    ("xml", "shown"),
    [
        (field("TITLE", "Oldclient"), "Example"),
        (field("FILENAME", "Oldclient.docx"), ""),
        ('<w:del w:author="A"><w:r><w:delText>Oldclient</w:delText></w:r></w:del>', ""),
        (f'<w:ins w:author="Oldclient">{text_run(" Ltd")}</w:ins>', " Ltd"),
        ("<w:r><w:rPr><w:vanish/></w:rPr><w:t>Oldclient</w:t></w:r>", ""),
        ('<w:r><w:object><o:OLEObject r:id="KEY"/></w:object></w:r>', ""),
    ],
    ids=["title", "file name", "deleted", "inserted", "hidden", "embedded"],
)
def test_a_header_keeps_only_what_it_will_show(docx_bytes, lab, warned, xml, shown):
    in_header(lab, xml.replace("KEY", attach(lab.sections[0].header.part, "oleObject")))
    made = docx_bytes(BODY, template=saved(lab))
    assert (traces(made), warned) == ([], [])
    assert texts(docx.Document(io.BytesIO(made)).sections[0].header)[0] == f"Example Lab{shown}"


def test_a_chart_in_a_header_is_left_out_and_named(docx_bytes, lab, warned):
    key = attach(lab.sections[0].header.part, "chart")
    in_header(lab, f'<w:r><w:drawing><o:chart r:id="{key}"/></w:drawing></w:r>')
    made = docx_bytes(BODY, template=saved(lab))
    assert traces(made) == traces(made, b"o:chart") == []
    assert [problem.code for problem in warned] == ["lost-content"]


@pytest.mark.parametrize("on_letterhead", [True, False])
def test_one_of_our_own_reports_as_the_template_does_not_name_its_device(
    assess, docx_bytes, lab, tmp_path, on_letterhead
):
    in_header(lab, "")
    lab.save(tmp_path / "lab.docx")
    old = assess(
        device={"name": "Oldclient hub"},
        report={"number": "Oldclient-1"},
        lab={"word_template": "lab.docx"} if on_letterhead else {"name": "Example Lab"},
    )
    made = docx_bytes(BODY, RUNNING, template=rfreport.render(old, "docx"))
    assert not traces(made)
    header = docx.Document(io.BytesIO(made)).sections[0].header
    assert texts(header) == ["Example Lab"] * on_letterhead + ["\tR-1"]


def test_its_letterhead_is_kept_and_not_repeated(word, lab, img):
    header = lab.sections[0].header
    header.paragraphs[0].text = "EXAMPLE LAB"
    add_picture(header.paragraphs[0])
    lab.add_section()  # which inherits the header
    letterhead = (
        f'<header class="letterhead">{img(attributes="class=logo")}'
        '<p class="lab-name">Example Lab</p><p class="lab-address">1 Example Road</p></header>'
    )
    document = word(letterhead, RUNNING, template=saved(lab))
    assert texts(document.sections[0].header) == ["EXAMPLE LAB", "\tR-1"]
    assert document.sections[0].header._element.xpath("//w:drawing")
    assert (texts(document), len(document.inline_shapes)) == (["1 Example Road"], 0)


def test_its_page_numbers_are_not_repeated(word, lab):
    number = parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr=" PAGE "/>')
    lab.sections[0].footer.paragraphs[0]._p.append(number)
    footer = word(BODY, template=saved(lab)).sections[0].footer
    assert footer._element.xpath("//w:instrText/text() | //@w:instr") == [" PAGE "]


def test_first_and_even_pages_carry_the_report_number_too(word, lab):
    lab.settings.odd_and_even_pages_header_footer = True
    lab.sections[0].different_first_page_header_footer = True
    (section,) = word(BODY, RUNNING, template=saved(lab)).sections
    assert texts(section.first_page_header) == texts(section.even_page_header) == ["\tR-1"]


@pytest.mark.parametrize("part", ["word/document.xml", "word/styles.xml", "_rels/.rels"])
def test_a_damaged_template_is_an_error(word, lab, part):
    damaged = saved(lab, lambda name, content: content[:99] if name == part else content)
    with pytest.raises(ReportError, match=r"lab\.word_template cannot be read; open it in Word"):
        word(BODY, template=damaged)
