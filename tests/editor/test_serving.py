"""Who gets in, what is written where, and what a save may replace."""

import base64
import json
import os
import shutil
import stat
import subprocess
import sys
from urllib.parse import urlencode

import pytest

SPEC = """\
device: {name: Unreleased}  # café
separation: 20 cm
radios:
  - {name: Wi-Fi, frequency: 2450 MHz, power: 1 W, gain: 0 dBi}
"""
TABLE = b"Mode,Frequency (MHz),Power (dBm)\nb,2412,17\n"


@pytest.fixture(scope="module")
def served(tmp_path_factory, start_editor):
    folder = tmp_path_factory.mktemp("served") / "specs"
    folder.mkdir()
    return folder, start_editor(folder)


@pytest.fixture
def folder(served):
    """With one spec in it, and another just outside."""
    folder = served[0]
    shutil.rmtree(folder)
    folder.mkdir()
    for spec in (folder / "a.yaml", folder.parent / "outside.yaml"):
        spec.write_bytes(SPEC.encode())
    return folder


@pytest.fixture
def editor(served, folder):
    return served[1]


def contents(folder):
    return {path: path.read_bytes() for path in folder.parent.rglob("*") if path.is_file()}


def upload(editor, file, data=TABLE, spec="a.yaml"):
    return editor.send("api/upload?" + urlencode({"name": spec, "file": file}), data)


def test_nothing_is_served_without_the_secret(editor):
    wrong = editor.root[:-2] + "/"
    for path in ("/", "/main.js", "/api/files", wrong, wrong + "api/files", "/%C3%A9/"):
        assert editor.send(path).status == 403
    assert editor.send(wrong + "api/open", '{"name": "a.yaml"}').status == 403
    assert "a.yaml" in editor.send("api/files").text


def test_each_start_has_a_secret_of_its_own(editor, folder, start_editor):
    other = start_editor(folder / "a.yaml")
    assert json.loads(other.send("api/model").text)["first"] == "a.yaml"
    assert other.send(editor.root).status == 403
    other.stop()


def test_it_answers_only_to_its_own_name_and_page(editor, folder):
    before, sent, port = contents(folder), '{"title": "new"}', editor.port
    for host in (f"lab.example:{port}", f"127.0.0.1:{port + 1}", ""):
        assert editor.send("api/files", Host=host, Origin=None).status == 403
    for origin in ("http://lab.example", f"http://127.0.0.1:{port + 1}", "null", None):
        assert editor.send("api/new", sent, Origin=origin).status == 403
    assert contents(folder) == before
    named = f"localhost:{port}"
    assert editor.send("api/new", sent, Host=named, Origin=f"http://{named}").status == 200


def test_it_serves_its_own_files_and_none_of_the_folder(editor):
    assert editor.send("main.js").getheader("Content-Type").startswith("text/javascript")
    for path in ("a.yaml", "../report.css", "..%2Freport.css", "..%5Creport.css"):
        assert editor.send(path).status == 404


def test_the_page_loads_nothing_from_elsewhere_and_the_report_runs_no_script(editor):
    page = editor.send("").getheader("Content-Security-Policy").split("; ")
    assert {"default-src 'none'", "frame-ancestors 'none'"} <= set(page)
    assert {rule.split(" ", 1)[1] for rule in page} == {"'none'", "'self'"}
    number = editor.ask("check", name="a.yaml", text=SPEC)["number"]
    report = editor.send(f"report/{number}")
    assert "Unreleased" in report.text
    assert "sandbox" in report.getheader("Content-Security-Policy")
    assert "script" not in report.getheader("Content-Security-Policy")


def assert_out_of_reach(editor, folder, name):
    before, version = contents(folder), editor.ask("open", name="a.yaml")["version"]
    assert editor.post("open", name=name).status == 403
    assert editor.post("save", name=name, text="a: 1", version=version).status == 403
    assert upload(editor, "powers.csv", spec=name).status == 403
    assert contents(folder) == before


def test_no_name_leads_out_of_the_folder(editor, folder):
    outside = str(folder.parent / "outside.yaml")
    for name in ("../outside.yaml", "b/../../outside.yaml", "..\\outside.yaml", outside):
        assert_out_of_reach(editor, folder, name)
    assert editor.ask("new", title="../up")["name"] == "-up.yaml"
    assert json.loads(upload(editor, "../up.csv").text) == {"file": "up.csv"}
    assert sorted(path.name for path in folder.parent.iterdir()) == ["outside.yaml", "specs"]


@pytest.mark.skipif(os.name == "nt", reason="making a link takes a privilege on Windows")
def test_no_link_leads_out_of_the_folder(editor, folder):
    (folder / "link.yaml").symlink_to(folder.parent / "outside.yaml")
    (folder / "up").symlink_to(folder.parent)
    (folder / "powers.csv").symlink_to(folder.parent / "planted.csv")
    for name in ("link.yaml", "up/outside.yaml"):
        assert_out_of_reach(editor, folder, name)
    assert editor.post("copy", name="up/outside.yaml", title="copy").status == 403
    assert json.loads(upload(editor, "powers.csv").text) == {"file": "powers-2.csv"}
    assert sorted(path.name for path in folder.parent.iterdir()) == ["outside.yaml", "specs"]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such permissions")
def test_a_save_keeps_a_link_and_the_permissions(editor, folder):
    (folder / "a.yaml").chmod(0o640)
    (folder / "link.yaml").symlink_to("a.yaml")
    editor.ask("save", name="link.yaml", **editor.ask("open", name="link.yaml") | {"text": "a: 1"})
    assert (folder / "a.yaml").read_text() == "a: 1"
    assert stat.S_IMODE((folder / "a.yaml").stat().st_mode) == 0o640


def test_only_a_spec_is_opened_or_saved(editor, folder):
    (folder / "notes.txt").write_text("mine")
    assert editor.post("open", name="notes.txt").status == 400
    assert editor.post("save", name="notes.txt", text="a: 1").status == 400


def test_an_upload_or_a_new_spec_never_replaces_a_file(editor, folder):
    names = [json.loads(upload(editor, "p.csv", data).text)["file"] for data in (b"1", b"2", b"1")]
    assert names == ["p.csv", "p-2.csv", "p.csv"]
    assert json.loads(upload(editor, "a.yaml", b"power: 1 W").text) == {"file": "_a.yaml"}
    before = contents(folder)
    for route, example in (("new", ""), ("new", "starter"), ("copy", "")):
        assert "exists already" in editor.post(route, title="a", example=example).text
    assert contents(folder) == before


def test_an_upload_is_of_a_known_kind_and_within_its_limit(editor, folder):
    before = contents(folder)
    assert upload(editor, "run.bat").status == 400
    for file, size, limit in (("p.yaml", 2_000_001, "2 MB"), ("p.xlsx", 50_000_001, "50 MB")):
        refused = upload(editor, file, bytes(size))
        assert (refused.status, limit in refused.text) == (413, True)
    assert contents(folder) == before


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_saving_changes_only_what_was_edited(editor, folder, encoding):
    typed, spec = SPEC.replace("\n", "\r\n"), folder / "a.yaml"
    spec.write_bytes(typed.encode(encoding))
    opened = editor.ask("open", name="a.yaml")
    editor.ask("save", name="a.yaml", **opened)
    assert spec.read_bytes() == typed.encode(encoding)

    half_typed = {"do": "set", "path": ["radios", 0, "power"], "value": "17"}
    text = editor.ask("edit", text=opened["text"], changes=[half_typed])["text"]
    editor.ask("save", name="a.yaml", text=text, version=opened["version"])
    assert spec.read_bytes() == typed.replace("1 W", "17").encode(encoding)


def test_a_file_changed_or_removed_meanwhile_is_not_written(editor, folder):
    mine = editor.ask("open", name="a.yaml") | {"name": "a.yaml", "text": "mine: 1\n"}
    (folder / "a.yaml").write_bytes(b"theirs: 1\n")
    assert editor.post("save", **mine).status == 409
    assert (folder / "a.yaml").read_bytes() == b"theirs: 1\n"
    (folder / "a.yaml").unlink()
    assert editor.post("save", **mine).status == 409


def test_unsaved_text_is_checked_and_downloaded(editor):
    # 1 W over 4π(20 cm)² is 0.1989 mW/cm², and the limit is 1.
    [market] = editor.ask("check", name="a.yaml", text=SPEC)["markets"]
    assert (market["words"], market["share"], market["advice"]) == ("Pass", "19.89 %", [])
    assert market["margin"] == "7.01"
    text = SPEC.replace("1 W", "10 W")
    [market] = editor.ask("check", name="a.yaml", text=text)["markets"]
    assert market["words"] == "Exceeds limit"
    assert "Lower its power by 2.99 dB." in market["advice"][0]["steps"]
    made = editor.ask("download", name="a.yaml", text=text, format="html")
    assert "Exceeds limit" in base64.b64decode(made["content"]).decode()
    assert editor.post("download", name="a.yaml", text="a: [", format="html").status == 422


def test_a_faulty_template_is_shown_in_the_reports_place(folder, start_editor, tmp_path):
    (tmp_path / "layouts").mkdir()
    (tmp_path / "layouts" / "ours.html").write_text("{{ device.nmae }}")
    editor = start_editor(folder, "--templates", tmp_path)
    assert (
        "ours" in json.loads(editor.send("api/model").text)["fields"]["keys"]["layout"]["choices"]
    )
    number = editor.ask("check", name="a.yaml", text=SPEC + "layout: ours")["number"]
    report = editor.send(f"report/{number}")
    assert "ours.html:1" in report.text
    assert "frame-ancestors 'self'" in report.getheader("Content-Security-Policy")
    editor.stop()


def test_an_example_comes_with_its_files(editor):
    name = editor.ask("new", title="Router", example="mimo-router")["name"]
    checked = editor.ask("check", name=name, text=editor.ask("open", name=name)["text"])
    assert {market["words"] for market in checked["markets"]} == {"Pass"}


@pytest.mark.parametrize("name", ["missing.yaml", "powers.csv"])
def test_it_starts_only_on_a_spec_or_a_folder(tmp_path, name):
    (tmp_path / "powers.csv").write_bytes(TABLE)
    command = [sys.executable, "-m", "rfreport", "edit", tmp_path / name, "--no-browser"]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert ended.returncode == 2
    assert name in ended.stderr
    assert "Traceback" not in ended.stderr
