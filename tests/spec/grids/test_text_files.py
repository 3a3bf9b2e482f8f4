"""One table, saved in each way that a spreadsheet or an editor saves it."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rfreport.spec.grids import list_sheets

CLEAN = "Mode,Frequency (MHz),Power (dBm)\nb µ,2412,17.5\ng,2437.5,-3\n"
CELLS = [line.split(",") for line in CLEAN.splitlines()]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "table",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",\n", "\n\n,,\n")),
        *(CLEAN.replace(",", separator) for separator in ("\t", ";", " | ", " , ")),
        CLEAN.rstrip(),
        CLEAN + ",,\n" * 20_000,
        CLEAN.replace("17.5", '"17.5" '),
        CLEAN.replace("17.5", "\u200b17.5\u00a0"),
        CLEAN.replace("2412", '="2412"'),
        CLEAN.replace("-3", "'-3"),
        CLEAN.replace("\n", "\n,").replace("Mode", ",Mode"),
        "sep=:\n" + CLEAN.replace(",", ":"),
    ],
    ids=lambda _: "",
)
def test_it_reads_like_the_clean_one(grid_of, texts, table):
    assert texts(grid_of(table, "a.csv")) == CELLS


@pytest.mark.parametrize("name", ["a.tsv", "a.TXT", "a.xls", "a.xlsx"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_tabs_under_any_suffix(grid_of, texts, name, encoding):
    assert texts(grid_of(CLEAN.replace(",", "\t").encode(encoding), name)) == CELLS


@pytest.mark.parametrize(
    ("table", "separator"),
    [
        (SEMICOLONS, ";"),
        ("Results, by mode, final\n" + SEMICOLONS, ";"),
        (SEMICOLONS.replace(" (MHz)", ", MHz").replace(" (dBm)", ", dBm"), ";"),
        ("Power (dBm)\n17,5\n18,5\n", "\t"),
        ("Power, dBm\n17,5\n18,5\n", "\t"),
        ("Frequency,Power\n2412,17\n2437,18\n", ","),
        ("Mode,Power\nb,17;18;19\ng,17;18;19\n", ","),
        ("Lab | Project | Date\n" + CLEAN, ","),
        ("Kanal,Pegel\n1,17\n6,18\n", ","),
        ("Kanal,Pegel\n1,17\n", ","),
        ("Power\n17,5\nNote: 25 C, 3.3 V, 50 ohm\n", "\t"),
        ("Kanal;Pegel\n1;17,5\n6;18,5\n", ";"),
    ],
)
def test_the_separator(table, separator):
    def is_heading(text):
        return text.startswith(("Mode", "Frequency", "Power"))

    [sheet] = list_sheets(table.encode(), Path("a.csv"), is_heading)
    assert sheet.read().separator == separator


def test_the_line_runs_ahead_of_the_row_after_a_heading_of_two_lines(grid_of):
    grid = grid_of('Mode,"Power\n(dBm)"\nb,17,\n', "a.csv")
    assert grid.cell(1, 2).lines == ["Power", "(dBm)"]
    assert str(grid.at(2, 2, "Power")) == "a.csv:3: B2, Power"
    assert grid.fields == {1: 2, 2: 3}


@pytest.mark.parametrize(
    ("typed", "trouble"),
    [("#DIV/0!", "shows the error #DIV/0!"), ("=A1+1", "holds a formula with no stored value")],
)
def test_a_cell_without_a_value(grid_of, typed, trouble):
    assert grid_of(CLEAN.replace("17.5", typed), "a.csv").cell(2, 3).trouble.startswith(trouble)


def test_a_stray_quotation_mark_swallows_no_rows(refusal):
    error = refusal(CLEAN.replace("b µ", '"b'), "a.csv")
    assert error.startswith("a.csv:2 a quotation mark is never closed")


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        *(
            ("gbk", w)
            for w in ("频率（MHz）", "功率", "17±1", "16～18", "低信道测试", "审核人签字")
        ),
        *(("cp932", w) for w in ("周波数", "出力", "17±1", "16～18", "モード", "お客様の出力")),
        *(("cp950", w) for w in ("頻率", "功率", "17±1", "天線增益", "模式", "審核人簽字")),
        *(("cp949", w) for w in ("주파수", "출력", "17±1", "안테나 이득", "모드", "시험자 서명")),
    ],
)
def test_an_asian_code_page(grid_of, encoding, words):
    assert grid_of(CLEAN.replace("b µ", words).encode(encoding), "a.csv").cell(2, 1).text == words


@pytest.mark.parametrize(
    "words", ["µW", "25°C", "Größe", "±½", "l’été", "créé", "ÖÐ", "«\xa0max\xa0»", "µs ×2", "±µ"]
)
def test_windows_1252_stays_so(grid_of, words):
    assert grid_of(CLEAN.replace("b µ", words).encode("cp1252"), "a.csv").cell(2, 1).text == words


ACCENTED = st.text("äöüßéèêàçñõå", min_size=1, max_size=2).map("l{}t".format)
SIGNS = st.tuples(st.sampled_from("µ°±×²–’"), st.sampled_from("CWVsdm1 ")).map("".join)


@given(st.lists(ACCENTED | SIGNS))
def test_any_western_words_stay_so(grid_of, words):
    text = " ".join(["x", *words, "x"])
    assert grid_of(text.encode("cp1252"), "a.csv").cell(1, 1).text == text


def test_another_code_page_is_refused(refusal):
    table = CLEAN.replace("b µ", "Режим передачи").encode("cp1251")
    assert refusal(table, "a.csv").startswith("a.csv:2 this line is not text in")
