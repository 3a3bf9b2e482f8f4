"""Tables in Word documents."""

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

TABLE = [["Mode", "Power"], ["b", "17"]]


def document_of(*blocks):
    """A block is a paragraph's text, its text and style, or a table's rows."""
    document = docx.Document()
    for block in blocks:
        if isinstance(block, list):
            fill(document.add_table(len(block), len(block[0])), block)
        else:
            document.add_paragraph(*([block] if isinstance(block, str) else block))
    return document


def fill(table, rows):
    for row, values in zip(table.rows, rows, strict=True):
        for cell, value in zip(row.cells, values, strict=True):
            cell.text = value


def with_cell(xml):
    document = document_of([["x"]])
    cell = document.tables[0].cell(0, 0)._tc
    cell.replace(cell.p_lst[0], parse_xml(f"<w:p {nsdecls('w')}>{xml}</w:p>"))
    return document


def run(text, font=""):
    return f"<w:r><w:rPr>{font}</w:rPr><w:t>{text}</w:t></w:r>"


@pytest.mark.parametrize("is_saved_again", [False, True])
def test_a_labs_table(request, grid_of, texts, tmp_path, is_saved_again):
    rows = [["Mode", "Power", ""], ["", "Ant 1", "Ant 2"], ["b", "17", "18"], ["", "", "19"]]
    document = document_of("Table 3: Conducted power", rows, "Note: per chain.")
    table = document.tables[0]
    for first, last in (((0, 0), (1, 0)), ((0, 1), (0, 2)), ((2, 0), (3, 0))):
        table.cell(*first).merge(table.cell(*last))
    document.save(path := tmp_path / "a.docx")
    path = request.getfixturevalue("writer")(path, "docx") if is_saved_again else path
    grid = grid_of(path.read_bytes(), "a.docx")
    assert texts(grid) == [
        ["Table 3: Conducted power"] * 3,
        ["Mode", "Power", "Power"],
        ["Mode", "Ant 1", "Ant 2"],
        ["b", "17", "18"],
        ["b", "19"],
        ["Note: per chain."] * 3,
    ]
    assert (grid.place(5, 3), grid.cell(5, 3).text) == ("Table 1!C5", "19")


@pytest.mark.parametrize(
    ("between", "notes", "title"),
    [
        (["5 GHz"], [], ["5 GHz"]),
        (["Note: ±2 dB"], ["Note: ±2 dB"], []),
        (["注：每根天线", "5 GHz"], ["注：每根天线"], ["5 GHz"]),
        (["Values are ERP.", ""], ["Values are ERP."], []),
        (["Values are ERP.", "", "5 GHz", ""], ["Values are ERP."], ["5 GHz"]),
        (["", "Notes:", "1. ERP", "", "2. Peak"], ["Notes:", "1. ERP", "2. Peak"], []),
        (["ERP", ("5 GHz", "Heading 2"), "Note: MIMO"], ["ERP"], ["5 GHz", "Note: MIMO"]),
        (["ERP", "Table 2: 5 GHz", "Per chain"], ["ERP"], ["Table 2: 5 GHz", "Per chain"]),
    ],
)
def test_paragraphs_between_two_tables(sheets_of, texts, between, notes, title):
    first, second = sheets_of(document_of(TABLE, *between, TABLE), "a.docx")
    assert [row[0] for row in texts(first.read())] == ["Mode", "b", *notes]
    assert [row[0] for row in texts(second.read())] == [*title, "Mode", "b"]


def test_captions_below_their_tables(sheets_of):
    document = document_of("Results", TABLE, "Table 1: 2.4 GHz", TABLE, "Table 2: 5 GHz")
    titles = [sheet.title for sheet in sheets_of(document, "a.docx")]
    assert titles == ["Table 1: 2.4 GHz", "Table 2: 5 GHz"]


@pytest.mark.parametrize(
    ("xml", "text"),
    [
        (f"<w:del><w:r><w:delText>17</w:delText></w:r></w:del><w:ins>{run(18)}</w:ins>", "18"),
        (f"<w:moveFrom>{run(17)}</w:moveFrom><w:moveTo>{run(18)}</w:moveTo>", "18"),
        (run(17, "<w:strike/>") + run(18, '<w:strike w:val="0"/>'), "18"),
        (run(17, "<w:vanish/>") + run(18), "18"),
        (run(17) + run(1, '<w:vertAlign w:val="superscript"/>'), "17¹"),
        ("<w:r><w:noBreakHyphen/></w:r>" + run(3), "-3"),
        (run(17) + '<w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>' + run(2), "17±2"),
        (run("\uf02d3"), "-3"),
        (run(17) + "<w:r><w:br/></w:r>" + run(18), "17\n18"),
        ("<w:r><w:instrText>=SUM(LEFT)</w:instrText></w:r>" + run(20), "20"),
        (f"<w:sdt><w:sdtContent>{run(17)}</w:sdtContent></w:sdt>", "17"),
    ],
)
def test_a_cells_text(grid_of, xml, text):
    assert grid_of(with_cell(xml), "a.docx").cell(1, 1).text == text


def test_a_cell_that_is_all_hidden_or_struck(grid_of):
    hidden, struck = (
        grid_of(with_cell(run(17, font)), "a.docx").cell(1, 1)
        for font in ("<w:vanish/>", "<w:dstrike/>")
    )
    assert (hidden.text, hidden.is_hidden, hidden.is_struck) == ("17", True, False)
    assert (struck.text, struck.is_hidden, struck.is_struck) == ("17", False, True)


def test_a_deleted_row_is_left_out(grid_of, texts):
    document = document_of([*TABLE, ["g", "36"]])
    document.tables[0].rows[2]._tr.get_or_add_trPr().append(parse_xml(f"<w:del {nsdecls('w')}/>"))
    assert texts(grid_of(document, "a.docx")) == TABLE


def test_a_footnote_of_the_page_becomes_a_row(rewritten, grid_of, texts):
    document = with_cell(run(17) + '<w:r><w:footnoteReference w:id="2"/></w:r>')
    note = f'<w:footnote w:id="2"><w:p>{run("Per chain")}</w:p></w:footnote>'
    part = {"word/footnotes.xml": f"<w:footnotes {nsdecls('w')}>{note}</w:footnotes>"}
    data = rewritten(document, (b"webSettings", b"footnotes"), added=part)
    assert texts(grid_of(data, "a.docx")) == [["17*"], ["* Per chain"]]


def test_a_table_inside_another_is_a_sheet_too(sheets_of, texts):
    document = document_of([["Frame"]])
    fill(document.tables[0].cell(0, 0).add_table(2, 2), TABLE)
    outer, inner = sheets_of(document, "a.docx")
    assert texts(outer.read()) == [["Frame"]]
    assert texts(inner.read()) == [["Frame", "Frame"], *TABLE]
