"""Just past each stated limit there is one clear refusal."""

import docx
import pytest
import xlwt

CELL = '<table:table-cell table:number-columns-repeated="{}"><text:p>1</text:p></table:table-cell>'
ROW = '<table:table-row table:number-rows-repeated="{}">' + CELL + "</table:table-row>"


@pytest.mark.parametrize(
    ("table", "error"),
    [
        ("x" * 10_000_001, "over the limit of 10 MB"),
        ("Mode,Power (dBm)\n" + "a,1\n" * 12_000, "over the limit of 12,000 rows"),
        ("Mode,Power," + "a," * 199, "200 columns"),
        ("Mode,Power\n" + ("a," * 100 + "\n") * 2001, "200,000 filled cells"),
    ],
    ids=lambda _: "",
)
def test_a_text_file(refusal, table, error):
    assert error in refusal(table, "a.csv")


def test_the_last_cell_within_the_limits(book_of, grid_of):
    book = book_of()
    book.active["GR12000"] = 1
    assert [cell[:2] for cell in grid_of(book).cells()] == [(12_000, 200)]


@pytest.mark.parametrize(
    ("end", "filler", "count", "error"),
    [
        (b"</sheetData>", b" ", 20_000_000, "unpacks to over the limit of 20 MB"),
        (b"</sheetData>", b"<row/>", 1_000_000, "1,000,000 XML elements"),
        (b"</cellXfs>", b"<xf/>", 200_000, "200,000 XML elements"),
    ],
)
def test_a_small_workbook_that_unpacks_to_a_large_one(
    book_of, rewritten, refusal, end, filler, count, error
):
    assert error in refusal(rewritten(book_of([1]), (end, lambda _: filler * count + end)))


def test_a_large_sheet_that_is_not_read_does_not_count(book_of, zipped, rewritten, grid_of):
    book = book_of([17])
    book.create_sheet("Trace")
    data = rewritten(book, added={"xl/worksheets/sheet2.xml": bytes(30_000_000)})
    assert grid_of(data).cell(1, 1).text == "17"


def test_a_merged_range_counts_as_far_as_the_sheet_is_filled(book_of, rewritten, grid_of, refusal):
    merge = (
        b"</sheetData>",
        b'</sheetData><mergeCells><mergeCell ref="A2:XFD1048576"/></mergeCells>',
    )
    book = book_of([1, 2], [3])
    cell = grid_of(rewritten(book, merge)).cell(2, 2)
    assert (cell.text, cell.height, cell.width) == ("3", 1, 2)
    book.active["GR12000"] = 1
    assert "200,000 filled cells" in refusal(rewritten(book, merge))


@pytest.mark.parametrize("repeats", [(10**9, 1), (1, 10**9), (10_000, 200)])
def test_repeated_rows_and_cells(ods_of, sheets_of, refusal, texts, repeats):
    assert "200,000 filled cells" in refusal(ods_of(ROW.format(*repeats)))
    second = sheets_of(ods_of(ROW.format(*repeats), ROW.format(1, 2)))[1]
    assert texts(second.read()) == [["1", "1"]]


def test_a_long_text_repeated(ods_of, refusal):
    assert "20 MB of text" in refusal(ods_of(ROW.format(9000, 1).replace(">1<", f">{'x' * 9000}<")))


def test_an_xls_file(refusal):
    book = xlwt.Workbook()
    sheet = book.add_sheet("WLAN")
    for row in range(4000):
        sheet.write(row, 255)
    assert "1,000,000 cells, with the empty ones" in refusal(book, "a.xls")
    assert "20 MB" in refusal(b"\xd0\xcf\x11\xe0" + bytes(20_000_000), "a.xls")


def test_too_many_tables(ods_of, refusal):
    assert "2,000 tables" in refusal(ods_of(*[""] * 2001))


def test_a_word_cell_that_spans_far(rewritten, refusal):
    document = docx.Document()
    document.add_table(1, 2).cell(0, 1).text = "17"
    wide = b"<w:tcPr>", b'<w:tcPr><w:gridSpan w:val="1000000000"/>'
    assert "200 columns" in refusal(rewritten(document, wide), "a.docx")
