"""Reports that outlive their spec, and reports by rule set."""

import csv
import json
import shutil
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

GONE = "renamed or removed"


@pytest.fixture(params=["cache", "fresh clone"])
def again(request, build):
    """`build`, where the records of earlier runs may be gone."""

    def run(line):
        if request.param != "cache":
            shutil.rmtree("output/.rfreport-cache", ignore_errors=True)
        done = build(line)
        done.err = done.err.replace("\\", "/")
        return done

    return run


@pytest.mark.parametrize("name", ["c.yaml", "sub/a.yaml", "_a.yaml"])
def test_the_report_of_a_renamed_spec_is_named_until_it_goes(again, write_spec, name):
    write_spec(file="specs/sub/b.yaml")
    spec = write_spec(file="specs/a.yaml")
    again("specs")
    spec.rename(spec.parent / name)
    for line in ("specs", "specs", "specs --check"):
        done = again(line)
        assert done.code == 0
        assert done.err.startswith("output/a.json: warning: ")
        assert GONE in done.err
        assert done.err.count("\n") == 1
    assert "Everything" not in done.out
    Path("output/a.json").unlink()
    assert again("specs").err == ""


def test_also_when_a_single_spec_is_built(build, write_spec):
    spec = write_spec()
    build("device.yaml")
    spec.rename("new.yaml")
    assert GONE in build("new.yaml").err


def test_building_some_of_the_specs_says_nothing_of_the_others(again, write_spec):
    for name in ("specs/a", "specs/sub/b", "more/c"):
        write_spec(file=f"{name}.yaml")
    lines = ("specs", "specs/a.yaml", "more", "specs --per-rules", "more", "specs/sub")
    assert [again(line).err for line in lines] == [""] * len(lines)


def test_nor_is_a_users_file_or_a_kept_one_named(again, write_spec):
    write_spec(file="specs/a.yaml")
    again("specs")
    shutil.copy("output/a.json", "output/a.kept.json")
    write_spec("{}", file="output/package.json")
    write_spec("# Notes", file="output/a.md")
    write_spec(file="specs/a.yaml", separation="30 cm")
    assert again("specs").err == ""


def test_taking_the_place_of_another_specs_report_is_said(build, write_spec, loud):
    write_spec(file="old/a.yaml")
    write_spec(file="new/a.yaml", **loud)
    build("old/a.yaml")
    assert f"took the place of that of {Path('old/a.yaml')}" in build("new/a.yaml").err


def assessed(name):
    return [each["rules"] for each in json.loads(Path(name).read_bytes())["assessments"]]


def test_so_is_taking_the_place_of_another_rule_sets(build, write_spec):
    write_spec(rules=["fcc", "eu"])
    assert build("device.yaml --rules fcc").err == ""
    assert "one that covered fcc; " in build("device.yaml --rules EU").err
    assert assessed("output/device.json") == ["eu"]
    assert build("device.yaml").err == ""
    write_spec(rules="fcc")
    assert build("device.yaml").err == ""


def test_a_report_for_each_rule_set_is_that_of_rules_and_is_linked(build, write_spec, files_in):
    write_spec(file="specs/a.yaml", rules=["fcc", "eu"])
    write_spec(file="specs/a.fcc.yaml")
    assert "wrote html for fcc, eu" in build("specs --per-rules --format html").out
    assert "2 unchanged" in build("specs --per-rules --format html").out
    assert build("specs --per-rules --format html --check").code == 0
    files, names = files_in(Path("output")), {"a.fcc.html", "a.eu.html", "a.fcc.fcc.html"}
    assert set(files) == {*names, "index.html", "summary.csv"}
    assert {
        link["href"] for link in BeautifulSoup(files["index.html"], "html.parser")("a")
    } == names
    row = list(csv.DictReader(files["summary.csv"].decode("utf-8-sig").splitlines()))[1]
    assert (row["eu report"], row["fcc report"]) == ("a.eu.html", "a.fcc.html")
    build("specs/a.yaml --rules eu --format html -o alone")
    assert files["a.eu.html"] == Path("alone/a.html").read_bytes()


def test_a_report_that_a_changed_spec_leaves_behind_is_stale(build, write_spec):
    write_spec(rules=["fcc", "eu"])
    build("device.yaml")
    assert build("device.yaml --per-rules").err == ""
    write_spec(rules="fcc")
    stale = [line.split()[-1] for line in build("device.yaml --per-rules").err.splitlines()]
    assert stale == [str(Path("output", name)) for name in ("device.json", "device.eu.json")]
