"""Open doubts in the last line and the index, and `--strict`."""

from dataclasses import replace
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

import rfreport
from rfreport.problems import DOUBT, Location, Problem


@pytest.fixture(autouse=True)
def specs(write_spec, monkeypatch):
    """The device named Unsure has one doubt, whichever readings come to raise one."""
    evaluate = rfreport.evaluate

    def with_a_doubt(device):
        doubt = Problem(Location("a.yaml", 3), "Wi-Fi: <mW> or W", DOUBT)
        return evaluate(replace(device, warnings=(doubt,) * (device.name == "Unsure")))

    monkeypatch.setattr(rfreport, "evaluate", with_a_doubt)
    write_spec(file="specs/a.yaml", device={"name": "Unsure"}, rules=["fcc", "eu"])
    write_spec(file="specs/b.yaml")


@pytest.mark.parametrize("options", ["", "--per-rules"])
def test_a_doubt_is_in_the_last_line_and_fails_only_a_strict_run(cli, build, options):
    runs = [
        lambda more: cli(f"check specs {more}"),
        lambda more: build(f"specs {options} {more}"),  # the second is from the cache
        lambda more: build(f"specs {options} --check {more}"),
    ]
    for run in runs:
        for more, code in (("", 0), ("--strict", 2)):
            done = run(more)
            assert (done.code, "1 open doubt" in done.out.splitlines()[-1]) == (code, True)


def test_without_a_doubt_strict_changes_nothing(cli):
    assert cli("check specs/b.yaml --strict") == cli("check specs/b.yaml")


def test_the_index_shows_it_even_of_a_spec_that_is_skipped(build):
    build("specs/a.yaml --strict")
    assert "1 unchanged" in build("specs").out
    page = BeautifulSoup(Path("output/index.html").read_bytes(), "html.parser")
    assert [each.text for each in page.select(".doubts dd")] == ["Wi-Fi: <mW> or W"]
    assert ["1 open doubt" in row.text for row in page.tbody("tr")] == [True, False]
    rows = Path("output/summary.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [row.split(",")[-1] for row in rows] == ["doubts", "1", "0"]
