"""Workbooks as programs other than Excel and LibreOffice write them."""

import pytest
import xlwt

ROWS = [["Mode", "Power"], ["b", 17], ["g", 20]]
TEXTS = [["Mode", "Power"], ["b", "17"], ["g", "20"]]
NO_VALUE = rb"</f><v ?(/>|></v>)"


@pytest.mark.parametrize(
    "changes",
    [
        [
            (rb"schemas.openxmlformats.org/(\w+)/2006/(main|rel)", rb"purl.oclc.org/ooxml/\1/\2"),
            (b"<workbook ", b'<workbook conformance="strict" '),
        ],
        [
            (
                rb"openxmlformats-officedocument.spreadsheetml.sheet\.",
                b"ms-excel.sheet.macroEnabled.",
            )
        ],
        [(b'ref="A1:B3"', b'ref="A1:A2"')],
        [(rb' r="[A-Z]?\d"', b"")],
        [(rb'Target="/xl/', b'Target="')],
        [(rb"<(/?)(row|c|v|is|t)\b", rb"<\1x:\2"), (b"<sheetData", b'<sheetData xmlns:x="x"')],
        [(b"<t>b</t>", '<t>b</t><rPh sb="0" eb="1"><t>ビー</t></rPh>'.encode())],
        [(b"<t>b</t>", b"<t>b_x000D_</t>")],
    ],
    ids=["strict", "macros", "false size", "no places", "relative", "prefix", "phonetic", "return"],
)
def test_an_xlsx_file(book_of, rewritten, grid_of, texts, changes):
    assert texts(grid_of(rewritten(book_of(*ROWS), *changes))) == TEXTS


def test_a_formula_gives_its_stored_value(book_of, rewritten, grid_of, texts):
    stored = (rb"16\+1" + NO_VALUE, b"16+1</f><v>17</v>"), (b'<c r="B1"', b'<c r="B1" t="str"')
    assert texts(grid_of(rewritten(book_of(["=16+1", '=""']), *stored))) == [["17"]]


def test_a_zero_that_stands_in_for_a_formulas_value(book_of, rewritten, grid_of):
    data = rewritten(book_of(["=1-1"]), (NO_VALUE, b"</f><v>0</v>"))
    assert "formula with no stored value" in grid_of(data).cell(1, 1).trouble
    cell = grid_of(rewritten(data, (b'fullCalcOnLoad="1"', b""))).cell(1, 1)
    assert (cell.text, cell.trouble) == ("0", "")


def test_an_xls_file_that_was_never_calculated(grid_of):
    book = xlwt.Workbook()
    sheet = book.add_sheet("WLAN")
    for column, formula in enumerate(["16+1", 'IF(A1>30;A1;"")']):
        sheet.write(0, column, xlwt.Formula(formula))
    [cell] = grid_of(book, "a.xls").cells()
    assert cell.column == 1 and "no stored value" in cell.trouble


def test_a_truth_value_is_not_a_number(book_of, grid_of, texts):
    assert texts(grid_of(book_of([True, False]))) == [["True", "False"]]


def test_an_ods_file_of_values_alone(ods_of, grid_of, texts):
    rows = """<table:table-row-group><table:table-row table:number-rows-repeated="2">
      <table:table-cell office:value-type="percentage" office:value="0.25"/>
      <table:table-cell office:value-type="float" office:value="3"
        table:number-columns-repeated="2"/>
      <table:table-cell table:formula="of:=1+1"/>
      <table:table-cell table:number-columns-repeated="16380"/>
    </table:table-row></table:table-row-group>
    <table:table-row table:number-rows-repeated="1048574"><table:table-cell/></table:table-row>"""
    grid = grid_of(ods_of(rows))
    assert texts(grid) == [["25 %", "3", "3", "="]] * 2
    assert "no stored value" in grid.cell(2, 4).trouble


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (b"", "is damaged or is not a .xlsx file"),
        (b"Mode,Power", "is damaged or is not a .xlsx file"),
        (b"PK\x05\x06" + bytes(18), "is damaged or is not a .xlsx file"),
        (b"\xd0\xcf\x11\xe0", "is damaged or is not a .xlsx file"),
        (b"<html><table><tr><td>17,5\n", "is a web page"),
    ],
)
def test_a_file_that_is_not_a_workbook(refusal, content, error):
    assert error in refusal(content)


def test_an_ods_file_with_a_password(zipped, refusal):
    manifest = '<manifest xmlns="m"><file-entry><encryption-data/></file-entry></manifest>'
    assert "has a password" in refusal(zipped({"META-INF/manifest.xml": manifest}), "a.ods")


def test_a_binary_workbook(book_of, rewritten, refusal):
    assert ".xlsb" in refusal(rewritten(book_of(), (rb"workbook\.xml", b"workbook.bin")))


def test_entities_are_not_expanded(book_of, rewritten, refusal):
    declared = b"<worksheet ", b'<!DOCTYPE w [<!ENTITY e "17">]><worksheet '
    assert "is damaged" in refusal(rewritten(book_of(["x"]), declared, (b">x<", b">&e;<")))
