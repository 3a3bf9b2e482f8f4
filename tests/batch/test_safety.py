"""Whatever goes wrong, nothing else is lost and no file is half written."""

import json
import os
import signal
import sys
from pathlib import Path

import docx
import pytest

from rfreport.atomic import write_atomically

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or limits")
POWERS = "Mode,Frequency (MHz),Power (dBm)\nb,2412,10\n"


@pytest.fixture
def lock(monkeypatch):
    """Makes a file impossible to replace, as Windows does while a viewer has it open."""
    replace, locked = Path.replace, set()

    def refuse(source, target):
        if target.name in locked:
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refuse)
    return locked


def test_a_locked_file_stays_whole_and_is_tried_again(build, write_spec, tmp_path, files_in, lock):
    line = "device.yaml --format md,json"
    write_spec()
    build(line)
    before = files_in(tmp_path / "output")
    lock.add("device.md")
    assert build(f"{line} --force").code == 0  # It is already right.
    write_spec(separation="30 cm")
    done, after = build(line), files_in(tmp_path / "output")
    assert done.code == 2
    assert "device.md: cannot be written (Access is denied); close it" in done.err
    assert "stale" in done.err
    assert {name for name in after if after[name] != before.get(name)} == {"device.json"}
    lock.clear()
    assert "1 built" in build(line).out


@posix
def test_a_write_that_fails_midway_keeps_the_old_file(start, build, write_spec, tmp_path, files_in):
    import resource

    write_spec()
    build("device.yaml --format html")
    before = files_in(tmp_path / "output")
    write_spec(separation="30 cm")
    process = start(
        "build device.yaml --format html",
        env={"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
    )
    assert process.communicate()[1].startswith(b"output/device.html: cannot be written")
    assert process.returncode == 2
    assert files_in(tmp_path / "output") == before


def test_ctrl_c_during_a_write_leaves_no_temporary_file(tmp_path, files_in, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    write_atomically(tmp_path / "report", b"old")
    monkeypatch.setattr(Path, "replace", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "report", b"new")
    assert files_in(tmp_path) == {"report": b"old"}


@posix
def test_ctrl_c_keeps_the_finished_reports(start, write_spec, tmp_path, files_in):
    for number in range(300):
        write_spec(file=f"specs/{number:03}.yaml")
    process = start("build specs --format json --jobs 2", start_new_session=True)
    process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    _, err = process.communicate()  # This ends only once every worker has.
    assert (process.returncode, err.count(b"\n")) == (130, 1)
    assert err.startswith(b"Stopped")
    files = files_in(tmp_path / "output")
    assert 0 < len(files) < 300
    assert {json.loads(content)["verdict"] for content in files.values()} == {"pass"}
    again = start("build specs/000.yaml --format json").communicate()[0]
    assert b"1 unchanged" in again


def test_a_fault_in_one_format_costs_no_other(build, write_spec, tmp_path, files_in, monkeypatch):
    monkeypatch.setattr("rfreport.export.markdown.to_markdown", lambda *_, **__: 1 / 0)
    write_spec()
    done = build("device.yaml --format html,md,json,docx")
    assert done.code == 2
    assert done.err.startswith("device.yaml: md: ")
    assert set(files_in(tmp_path / "output")) == {"device.html", "device.json", "device.docx"}


def with_hook(write_spec, code):
    """An environment in which each Python process runs `code` first."""
    folder = write_spec(code, file="hook/sitecustomize.py").parent
    return {"PYTHONPATH": os.pathsep.join([str(folder), os.environ.get("PYTHONPATH", "")])}


ON_IMPORT = """
import os, signal, sys
class Finaliser:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)
class Named:
    def __set_name__(self, *_):
        signal.raise_signal(signal.SIGINT)
class Hook:
    def find_spec(self, name, *_):
        if name == {!r}:
            {}
sys.meta_path.insert(0, Hook())
"""


@pytest.mark.parametrize(
    ("jobs", "formats", "left"),
    [(2, "html,docx,pdf", {"device.html", "device.pdf"}), (1, "html,docx", {"device.html"})],
)
@pytest.mark.usefixtures("pango")
def test_nor_does_a_process_that_dies_in_one(
    start, write_spec, tmp_path, files_in, jobs, formats, left
):
    write_spec()
    env = with_hook(write_spec, ON_IMPORT.format("rfreport.export.word", "os._exit(9)"))
    err = start(f"build device.yaml --format {formats} --jobs {jobs}", env).communicate()[1]
    assert set(files_in(tmp_path / "output")) == left
    assert (b"docx: the process working on it died" in err) == (jobs > 1)


@pytest.mark.parametrize("module", ["typer", "pint"])
@pytest.mark.parametrize(
    "how", ["signal.raise_signal(signal.SIGINT)", "Finaliser()", "type('', (), {'a': Named()})"]
)
def test_ctrl_c_during_an_import_is_no_traceback(start, write_spec, module, how):
    write_spec()
    process = start("check device.yaml", with_hook(write_spec, ON_IMPORT.format(module, how)))
    assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 130


@posix
def test_a_worker_that_is_starting_does_not_hear_ctrl_c(start, write_spec):
    write_spec(file="specs/a.yaml")
    write_spec(file="specs/b.yaml")
    code = """
        import signal, sys
        if "--multiprocessing-fork" in sys.orig_argv:
            signal.raise_signal(signal.SIGINT)
    """
    process = start("build specs --format json --jobs 2", with_hook(write_spec, code))
    assert (process.communicate()[1], process.returncode) == (b"", 0)


def test_a_file_in_a_folders_place_stops_only_its_spec(build, write_spec):
    write_spec(file="specs/sub/a.yaml")
    write_spec(file="specs/z.yaml")
    write_spec("in the way", file="output/sub")
    done = build("specs")
    assert done.code == 2
    assert "a.json: cannot be written" in done.err
    assert "z.yaml: pass (wrote json)" in done.out


def test_the_outputs_of_a_spec_gone_invalid_are_kept_and_called_stale(build, write_spec, tmp_path):
    write_spec(file="specs/a.yaml")
    build("specs --format md,json")
    write_spec(file="specs/a.yaml", separation="20")
    for _ in range(2):
        done = build("specs")
        assert done.code == 2
        assert "are stale: output/a.md, output/a.json" in done.err.replace("\\", "/")
    assert (tmp_path / "output/a.json").exists()
    assert "href" not in (tmp_path / "output/index.html").read_text(encoding="utf-8")


def test_a_format_left_behind_by_a_changed_report_is_called_stale(build, write_spec):
    write_spec()
    build("device.yaml --format md,json")
    assert build("device.yaml --format json").err == ""
    write_spec(separation="30 cm")
    assert build("device.yaml --format json").err.endswith(f"stale: output{os.sep}device.md\n")


def test_a_stale_format_is_named_until_it_is_rebuilt(build, write_spec, loud):
    write_spec()
    build("device.yaml --format md")
    write_spec(**loud)
    for _ in range(2):
        assert f"stale: output{os.sep}device.md" in build("device.yaml --format json").err
    assert "stale" not in build("device.yaml --format md").err
    assert "stale" not in build("device.yaml --format json").err


def test_another_layout_leaves_the_results_file_current(build, write_spec):
    write_spec()
    build("device.yaml --format html,md,json")
    done = build("device.yaml --format html --layout exhibit")
    assert done.err.endswith(f"stale: output{os.sep}device.md\n")


def test_an_index_is_stale_after_a_change_built_in_another_format(build, write_spec, loud):
    write_spec(file="specs/a.yaml")
    build("specs")
    write_spec(file="specs/a.yaml", **loud)
    assert "index.html may now be stale" in build("specs/a.yaml --format md").err


def test_an_index_left_behind_by_a_changed_report_is_called_stale(build, write_spec, loud):
    write_spec(file="specs/a.yaml")
    build("specs")
    assert build("specs/a.yaml --force").err == ""
    write_spec(file="specs/a.yaml", **loud)
    assert "index.html may now be stale" in build("specs/a.yaml").err
    assert build("specs").err == ""


def test_without_a_way_to_print_the_rest_is_built(build, write_spec, tmp_path, monkeypatch):
    monkeypatch.setattr("rfreport.export.pdf.weasy.is_usable", lambda: False)
    monkeypatch.setattr("rfreport.export.pdf.installed.browser", lambda: None)
    write_spec(file="specs/a.yaml")
    write_spec(file="specs/b.yaml")
    done = build("specs --format html,pdf,json")
    assert (done.code, done.err.count("brew install pango")) == (2, 1)
    assert {file.name for file in tmp_path.glob("output/b.*")} == {"b.html", "b.json"}


@pytest.mark.parametrize("keys", [{}, {"separation": "20"}], ids=["valid", "invalid"])
@pytest.mark.parametrize("content", [POWERS, "spec,device,verdict\n"], ids=["table", "lookalike"])
def test_a_power_table_named_summary_is_never_replaced(build, write_spec, keys, content):
    table = write_spec(content, file="specs/summary.csv")
    radios = [{"name": "Wi-Fi", "gain": "0 dBi", "modes": "summary.csv"}]
    write_spec(file="specs/a.yaml", radios=radios, **keys)
    for force in ("", "", "--force"):
        done = build(f"specs -o specs/../specs {force}")
        assert (done.code, table.read_text()) == (2, content)
        assert "so it is left as it is" in done.err


def test_nor_is_the_input_of_a_spec_outside_the_build(build, write_spec, tmp_path):
    table = write_spec(POWERS, file="summary.csv")
    docx.Document().save(tmp_path / "a.docx")
    letterhead = (tmp_path / "a.docx").read_bytes()
    radios = [{"name": "Wi-Fi", "gain": "0 dBi", "modes": "summary.csv"}]
    write_spec("word_template: a.docx", file="_lab.yaml")
    write_spec(file="other.yaml", radios=radios, lab="_lab.yaml")
    write_spec(file="specs/a.yaml")
    assert build("specs -o . --format docx --force").code == 2
    assert (table.read_text(), (tmp_path / "a.docx").read_bytes()) == (POWERS, letterhead)
    assert not list(tmp_path.glob("*.kept*"))


def test_nor_is_an_old_report_that_became_the_letterhead(build, write_spec, tmp_path):
    write_spec()
    build("device.yaml -o . --format docx")
    before = (tmp_path / "device.docx").read_bytes()
    write_spec(separation="30 cm", lab={"word_template": "device.docx"})
    assert build("device.yaml -o . --format docx").code == 2
    assert (tmp_path / "device.docx").read_bytes() == before


def test_a_spec_is_not_replaced_by_its_results(build, write_spec):
    spec = write_spec(file="device.json")
    before = spec.read_bytes()
    done = build("device.json -o .")
    assert (done.code, spec.read_bytes()) == (2, before)
    assert done.err.startswith("device.json: is an input of this build")


def test_a_report_does_not_replace_another_specs_word_template(build, write_spec, tmp_path):
    write_spec(file="a.yaml")
    write_spec(file="z.yaml", lab={"word_template": "a.docx"})
    docx.Document().save(tmp_path / "a.docx")
    before = (tmp_path / "a.docx").read_bytes()
    assert build(". -o . --format docx").code == 2
    assert (tmp_path / "a.docx").read_bytes() == before
    assert (tmp_path / "z.docx").exists()
