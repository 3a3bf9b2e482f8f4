"""A report is skipped only when nothing that shapes it has changed."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

import rfreport
from rfreport.batch import making
from rfreport.problems import Location, Problem

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"><!-- 1 --></svg>'
LINE = "specs --templates own"
OPTIONS = ("--layout test-13", "--format md", "--detail brief", "--rules eu", "--per-rules")


@pytest.fixture
def built(build, write_spec):
    """One spec that uses every kind of file, and one that uses none."""
    write_spec(SVG, file="specs/top.svg")
    write_spec(SVG, file="specs/logo.svg")
    write_spec("name: Lab 1\nlogo: logo.svg", file="specs/lab.yaml")
    write_spec("Mode,Frequency (MHz),Power (dBm)\nb,2462,1\n", file="specs/powers.csv")
    for name in ("layouts/mine.html", ".logo.svg", ".parts/a.html"):
        write_spec("1", file=f"own/{name}")
    radios = [{"name": "Radio 1", "gain": "2 dBi", "modes": "powers.csv"}]
    write_spec(file="specs/a.yaml", lab="lab.yaml", figures=[{"file": "top.svg"}], radios=radios)
    write_spec(file="specs/b.yaml")
    assert "2 built, 0 unchanged" in build(LINE).out


def edit_unseen(path):
    """Changes its last 1 to a 2, and keeps its size and date."""
    was = path.stat()
    path.write_bytes(b"2".join(path.read_bytes().rsplit(b"1", 1)))
    os.utime(path, ns=(was.st_atime_ns, was.st_mtime_ns))


def test_new_dates_rebuild_nothing_and_force_everything(built, build, tmp_path):
    for file in tmp_path.rglob("*"):
        os.utime(file, (1, 1))
    assert "0 built, 2 unchanged" in build(LINE).out
    assert {file.stat().st_mtime for file in (tmp_path / "output").iterdir()} == {1}
    assert "2 built, 0 unchanged" in build(f"{LINE} --force").out
    assert 1 not in {file.stat().st_mtime for file in (tmp_path / "output").iterdir()}


@pytest.mark.parametrize(
    ("file", "rebuilt"),
    [
        *[(f"specs/{name}", 1) for name in ("a.yaml", "lab.yaml", "powers.csv")],
        *[(name, 1) for name in ("specs/top.svg", "specs/logo.svg", "output/a.json")],
        *[(f"own/{name}", 2) for name in ("layouts/mine.html", ".logo.svg", ".parts/a.html")],
    ],
)
def test_a_change_rebuilds_what_it_touches(built, build, file, rebuilt):
    edit_unseen(Path(file))
    assert f"{rebuilt} built, {2 - rebuilt} unchanged" in build(LINE).out
    assert "0 built" in build(LINE).out


@pytest.mark.parametrize("line", ["specs", *(f"{LINE} {option}" for option in OPTIONS)])
def test_other_options_rebuild(built, build, line):
    assert "2 built" in build(line).out


@pytest.mark.parametrize("file", ["tool/rules/limits.py", "tool/bands.csv", "shipped/report.css"])
def test_a_change_in_the_tool_rebuilds(build, write_spec, tmp_path, monkeypatch, file):
    write_spec()
    changed = write_spec("1", file=file)
    monkeypatch.setattr(rfreport, "__file__", str(tmp_path / "tool/__init__.py"))
    monkeypatch.setattr("rfreport.batch.cache.TEMPLATES", tmp_path / "shipped")
    build("device.yaml")
    assert "1 unchanged" in build("device.yaml").out
    edit_unseen(changed)
    assert "1 built" in build("device.yaml").out


def test_another_library_version_rebuilds(built, build, tmp_path, monkeypatch):
    (tmp_path / "site/weasyprint-99.dist-info").mkdir(parents=True)
    monkeypatch.syspath_prepend(tmp_path / "site")
    assert "2 built" in build(LINE).out


def test_output_inside_the_template_folder_is_not_a_template(built, build):
    build(f"{LINE} -o own/reports")
    assert "0 built" in build(f"{LINE} -o own/reports").out


@pytest.mark.parametrize("name", ["a.json", "index.html", "summary.csv"])
def test_a_deleted_output_comes_back(built, build, tmp_path, files_in, name):
    before = files_in(tmp_path)
    (tmp_path / "output" / name).unlink()
    build(LINE)
    assert files_in(tmp_path) == before


def test_a_skipped_report_keeps_its_warnings_and_exit_code(build, write_spec, loud):
    write_spec(rules=["ised-5", "ised-6"], **loud)
    first, second = build("device.yaml"), build("device.yaml")
    assert "exceeds-limit (unchanged)" in second.out
    assert "warning" in first.err
    assert (second.code, second.err) == (1, first.err)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[:-9],
        lambda _: b"\xff",
        lambda data: data.replace(b"exceeds-limit", b"pass"),
    ],
)
def test_a_damaged_cache_only_costs_a_rebuild(build, write_spec, tmp_path, loud, damage):
    write_spec(**loud)
    build("device.yaml")
    for record in (tmp_path / "output/.rfreport-cache").iterdir():
        record.write_bytes(damage(record.read_bytes()))
    done = build("device.yaml")
    assert done.code == 1
    assert "1 built" in done.out


def test_a_cache_that_cannot_be_written_is_no_error(build, write_spec):
    write_spec()
    write_spec("in the way", file="output/.rfreport-cache")
    assert build("device.yaml").code == 0


def test_a_spec_saved_while_it_is_read_is_built_again(build, write_spec, monkeypatch, loud):
    load = making.load

    def load_then_save(*arguments, **keywords):
        device = load(*arguments, **keywords)
        write_spec(**loud)
        return device

    write_spec()
    monkeypatch.setattr(making, "load", load_then_save)
    assert [build("device.yaml").code, build("device.yaml").code] == [0, 1]


def test_a_report_that_lacked_a_font_is_built_again(build, write_spec, monkeypatch):
    class Boxed(making.Report):
        def content(self, format):
            self.warnings.append(Problem(Location("device.yaml"), "no font", "missing-font"))
            return b""

    write_spec()
    monkeypatch.setattr(making, "Report", Boxed)
    build("device.yaml")
    assert "1 built" in build("device.yaml").out


def test_a_run_with_nothing_to_do_loads_no_heavy_library(start, write_spec):
    write_spec("name: Lab", file="specs/lab.yaml")
    write_spec(file="specs/a.yaml", lab="lab.yaml")
    start("build specs --format json").communicate()
    out, err = start("build specs --format json", {"PYTHONPROFILEIMPORTTIME": "1"}).communicate()
    imported = {line.split("|")[-1].strip() for line in err.decode().splitlines()}
    assert b"1 unchanged" in out
    assert "typer" in imported
    assert not imported & {"pint", "rfreport.spec.loader", "jinja2", "multiprocessing"}


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_git_does_not_see_the_cache(built):
    subprocess.run(["git", "init", "-q"], check=True)
    seen = subprocess.check_output(["git", "status", "--porcelain", "-uall", "output"], text=True)
    assert "a.json" in seen
    assert "cache" not in seen
