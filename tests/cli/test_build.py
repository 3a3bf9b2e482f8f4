"""Paths, options and exit codes of `build`."""

import json
import re

import pytest


@pytest.mark.usefixtures("pango")
def test_default_formats_go_to_output(cli, write_spec, tmp_path, files_in):
    write_spec(file="specs/a/b.yaml")
    done = cli("build specs/a/b.yaml")
    assert (done.code, done.err) == (0, "")
    files = files_in(tmp_path / "output")
    assert set(files) == {"b.html", "b.pdf", "b.md", "b.json"}
    assert files["b.pdf"].startswith(b"%PDF")
    assert done.out.endswith("1 spec: 1 passes. 1 built, 0 unchanged, in output\n")


def test_a_folder_keeps_its_shape_and_gets_an_index(build, write_spec, tmp_path, files_in):
    for name in ("a/b.yaml", "v1.2.yml", "v1.3.YAML"):
        write_spec(file=f"specs/{name}")
    assert build("specs -o deep/out").code == 0
    assert set(files_in(tmp_path / "deep/out")) == {
        *("a/b.json", "v1.2.json", "v1.3.json"),
        *("index.html", "summary.csv"),
    }


def test_a_device_that_does_not_pass_exits_1_with_its_report(build, write_spec, tmp_path, loud):
    write_spec(**loud)
    done = build("device.yaml")
    assert done.code == 1
    assert "device.yaml: exceeds-limit (wrote json)" in done.out
    assert json.loads((tmp_path / "output/device.json").read_text())["verdict"] == "exceeds-limit"


def test_invalid_and_missing_specs_exit_2_and_stop_no_other(build, write_spec, tmp_path, loud):
    write_spec(file="bad.yaml", separation="20")
    write_spec(file="loud.yaml", **loud)
    done = build("bad.yaml absent.yaml loud.yaml")
    assert done.code == 2
    assert re.match(r"bad\.yaml:3: separation: .*\nabsent\.yaml: there is no file", done.err)
    assert (tmp_path / "output/loud.json").exists()
    assert "3 specs: 1 exceeds a limit, 2 could not be assessed; 2 errors" in done.out


def test_a_folder_without_specs_is_an_error_and_writes_nothing(build, tmp_path):
    (tmp_path / "empty").mkdir()
    done = build("empty")
    assert (done.code, done.err[:20]) == (2, "empty: holds no spec")
    assert not (tmp_path / "output").exists()


def test_formats_in_any_case_and_repeated(build, write_spec, tmp_path, files_in):
    write_spec()
    assert build("device.yaml --format JSON, --format md,json").code == 0
    assert set(files_in(tmp_path / "output")) == {"device.json", "device.md"}


def test_layout_overrides_the_spec(build, write_spec, tmp_path):
    write_spec(file="plain.yaml")
    write_spec(file="named.yaml", layout="test-13")
    build("plain.yaml --format html --layout test-13")
    build("named.yaml --format html")
    assert (tmp_path / "output/plain.html").read_bytes() == (
        tmp_path / "output/named.html"
    ).read_bytes()


@pytest.mark.parametrize(
    ("option", "keys"),
    [("--detail Brief", {"detail": "brief"}), ("--rules EU;ised_6", {"rules": ["eu", "ised-6"]})],
)
def test_an_option_stands_in_for_its_key(build, write_spec, tmp_path, files_in, option, keys):
    write_spec()
    build(f"device.yaml --format html,json -o by-option {option}")
    write_spec(**keys)
    build("device.yaml --format html,json -o by-key")
    assert files_in(tmp_path / "by-option") == files_in(tmp_path / "by-key")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--format htlm", "did you mean 'html'?"),
        ("--format ,", "use html, pdf, md, json or docx"),
        ("--layout test13x", "did you mean 'test-13'?"),
        ("--templates nowhere", "there is no folder nowhere"),
        ("--detail short", "use brief or full"),
        ("--rules fcx", "--rules"),
        ("--rules ,", "names no rule set"),
        ("--rules fcc --rules fcc-v06", "may not mix"),
        ("--jobs 0", "--jobs"),
        ("-o device.yaml/out", "device.yaml is a file"),
        ("--templates . -o .", "could replace your templates"),
        ("--templates . -o layouts", "could replace your templates"),
    ],
)
def test_a_bad_option_is_refused_before_any_work(cli, write_spec, tmp_path, options, message):
    spec = write_spec()
    done = cli(f"build device.yaml {options}")
    assert done.code == 2
    assert message in done.err
    assert list(tmp_path.iterdir()) == [spec]


def test_a_template_error_is_shown_once_and_spares_the_results(build, write_spec, tmp_path):
    write_spec(file="specs/a.yaml")
    write_spec(file="specs/b.yaml")
    write_spec("\n{{ nonsense }}", file="own/layouts/mine.html")
    done = build("specs --templates own --layout mine --format html,md,json")
    assert done.code == 2
    assert done.err.count("mine.html:2") == 1
    assert (tmp_path / "output/b.json").exists()
    assert not (tmp_path / "output/b.html").exists()


def test_version_and_help(cli):
    assert re.fullmatch(r"rfreport \d+\.\d+\.\d+\n", cli("--version").out)
    listed = re.findall(r"^  (\w+)  ", cli("--help").out, re.MULTILINE)
    assert set(listed) == {"edit", "build", "check", "diff", "new", "schema", "preview"}
