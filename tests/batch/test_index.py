"""index.html and summary.csv, and the sameness of a whole build."""

import codecs
import csv
import io
import shutil
from urllib.parse import unquote

import pytest
from bs4 import BeautifulSoup

from rfreport.batch import index
from rfreport.batch.discovery import FoundSpec
from rfreport.batch.outcome import Outcome, Rating
from rfreport.rules.verdict import Verdict


def table(tmp_path, delimiter=","):
    text = (tmp_path / "output/summary.csv").read_bytes().decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


def page(tmp_path):
    return BeautifulSoup((tmp_path / "output/index.html").read_bytes(), "html.parser")


@pytest.fixture
def archive(write_spec, loud):
    write_spec(file="specs/a #1 & é.yaml", device={"name": "<script>蓝"}, rules=["fcc", "eu"])
    write_spec(file="specs/sub/loud.yaml", **loud)
    write_spec(file="specs/sub/bad.yaml", figures=[{"file": "absent.png"}])
    write_spec(file="specs/worse.yaml", lab="absent.yaml")


def test_the_summary_has_a_row_for_each_spec(archive, build, tmp_path):
    build("specs --format html,json")
    data = (tmp_path / "output/summary.csv").read_bytes()
    assert data.startswith(codecs.BOM_UTF8)
    assert data.count(b"\r\n") == data.count(b"\n") == 5
    header, passing, bad, loud, _ = table(tmp_path)
    assert header == [
        *("spec", "device", "verdict", "eu verdict", "eu worst ratio"),
        *("fcc verdict", "fcc worst ratio", "report", "error"),
    ]
    # 19 dBm is 79.43 mW, over 5026.5 cm², against 1 mW/cm² under both.
    assert passing[1:] == ["<script>蓝", "pass", *["pass", "0.01580"] * 2, "a #1 & é.html", ""]
    assert loud[2:8] == ["exceeds-limit", "", "", "exceeds-limit", "1.989", "sub/loud.html"]
    assert bad[:3] == ["sub/bad.yaml", "", "error"]
    assert bad[-1].startswith("sub/bad.yaml:10: ")


def test_the_page_has_verdicts_working_links_and_the_failures(archive, build, tmp_path):
    build("specs --format html,json")
    found = page(tmp_path)
    links = [unquote(link["href"]) for link in found("a") if "#" not in link["href"]]
    assert links == ["a #1 & é.html", "a #1 & é.json", "sub/loud.html", "sub/loud.json"]
    assert all((tmp_path / "output" / link).is_file() for link in links)
    assert [cell.text for cell in found.tbody("tr")[1]("td")][:3] == [
        *("Exceeds limit", "", "Exceeds limit 1.989")
    ]
    assert [name.text for name in found("dt")] == ["sub/bad.yaml", "worse.yaml"]
    assert "<script>蓝" in found.tbody.text
    assert not found("script")


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "＝1", "x;=1+1", 'x;"=1'])
@pytest.mark.parametrize("delimiter", ",;")
def test_no_cell_can_become_a_formula(build, write_spec, tmp_path, name, delimiter):
    write_spec(file="specs/=a.yaml", device={"name": name})
    write_spec(file="specs/=b.yaml", separation="20")
    build("specs")
    cells = [cell for row in table(tmp_path, delimiter) for cell in row]
    assert not [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@＝"))]
    assert table(tmp_path)[1][1].replace("'", "") == name


@pytest.mark.usefixtures("pango")
def test_building_pdfs_too_changes_no_text_file(build, write_spec, tmp_path, files_in):
    write_spec(file="specs/a.yaml")
    build("specs --format html,md,json")
    text = files_in(tmp_path / "output")
    build("specs --format html,pdf,md,json")
    assert text.items() < files_in(tmp_path / "output").items()
    assert build("specs --format html,md,json --check").code == 0


@pytest.mark.parametrize("fresh_clone", [False, True])
def test_formats_of_earlier_runs_are_linked_while_they_are_current(
    build, write_spec, tmp_path, loud, fresh_clone
):
    def links_after(line):
        if fresh_clone:
            shutil.rmtree(tmp_path / "output/.rfreport-cache", ignore_errors=True)
        build(line)
        return [link["href"] for link in page(tmp_path)("a")]

    write_spec(file="specs/a.yaml")
    write_spec("My notes", file="output/a.md")
    assert links_after("specs --format html") == ["a.html"]
    assert links_after("specs --format json") == ["a.html", "a.json"]
    assert build("specs --format html,json --check").code == 0
    write_spec(file="specs/a.yaml", **loud)
    assert links_after("specs --format json") == links_after("specs --format json") == ["a.json"]


def test_a_name_cannot_turn_the_text_around_it(build, write_spec, tmp_path):
    write_spec(file="specs/a\u202e.yaml", device={"name": "שלום"})
    done = build("specs")
    assert [each.text for each in page(tmp_path)("bdi")] == ["שלום"]
    assert "\u202e" not in done.out + table(tmp_path)[1][0] + page(tmp_path).text


def test_two_populations_are_both_on_the_page_and_the_worse_is_in_the_table(tmp_path):
    ratings = (
        Rating("fcc", "FCC", "general", Verdict.EXCEEDS_LIMIT, 2.0, "2.000"),
        Rating("fcc", "FCC", "occupational", Verdict.PASS, 0.4, "0.4000"),
    )
    outcome = Outcome(device="Link", verdict=Verdict.EXCEEDS_LIMIT, ratings=ratings)
    files = index.files(
        [index.row(FoundSpec(tmp_path / "a.yaml", "a.yaml"), outcome, {}, tmp_path)]
    )
    cell = BeautifulSoup(files["index.html"], "html.parser")("td")[1]
    assert cell.text == "Public Exceeds limit 2.000 Workers Pass 0.4000"
    assert b"a.yaml,Link,exceeds-limit,exceeds-limit,2.000,," in files["summary.csv"]


def test_without_html_the_index_links_to_what_there_is(build, write_spec, tmp_path):
    write_spec(file="specs/a.yaml")
    build("specs --format docx")
    assert [link["href"] for link in page(tmp_path)("a")] == ["a.docx"]


def test_the_index_follows_the_folder_while_reports_are_skipped(build, write_spec, tmp_path):
    gone = write_spec(file="specs/a.yaml")
    write_spec(file="specs/b.yaml")
    build("specs")
    gone.unlink()
    assert "0 built" in build("specs").out
    assert [row[0] for row in table(tmp_path)] == ["spec", "b.yaml"]


def test_same_bytes_whatever_the_folder_zone_locale_seed_and_jobs(
    archive, start, tmp_path, files_in
):
    far = shutil.copytree(tmp_path / "specs", tmp_path / "far/away")
    here = {"TZ": "UTC", "LC_ALL": "C.UTF-8", "PYTHONHASHSEED": "1"}
    there = {"TZ": "XYZ-14", "LC_ALL": "POSIX", "PYTHONHASHSEED": "2"}
    formats = "--format html,md,json"
    runs = [
        start(f"build specs -o one {formats} --jobs 1", here),
        start(f"build . -o ../../two {formats} --jobs 3", there, cwd=far),
    ]
    assert [(b"2 built" in run.communicate()[0], run.returncode) for run in runs] == [(True, 2)] * 2
    assert files_in(tmp_path / "one") == files_in(tmp_path / "two")
