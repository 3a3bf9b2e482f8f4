"""`new` and `schema`."""

import errno
import json

import pytest

import rfreport
from rfreport.resources import EXAMPLES, examples


def test_the_default_is_the_starter(cli, tmp_path):
    assert cli("new deep/mine.yaml").code == 0
    assert (tmp_path / "deep/mine.yaml").read_bytes() == (EXAMPLES / "starter.yaml").read_bytes()


@pytest.mark.parametrize("name", examples())
def test_each_example_is_the_same_device_where_it_lands(cli, tmp_path, name):
    assert cli(f"new --example {name}", "my specs/#1, new.yaml").code == 0
    assert rfreport.load(tmp_path / "my specs/#1, new.yaml") == rfreport.load(examples()[name])
    assert "\n1 spec: " in cli("check", "my specs").out
    assert [path.name for path in tmp_path.iterdir()] == ["my specs"]


def test_the_files_of_an_example_neither_replace_nor_borrow_yours(
    cli, write_spec, tmp_path, files_in
):
    write_spec("name: My lab", file="_lab.yaml")
    cli("new first.yaml --example ble-wearable")
    write_spec("name: Edited", file="_ble-wearable-files/_lab.yaml")
    before = files_in(tmp_path)
    assert cli("new second.yaml --example ble-wearable").code == 0
    assert before.items() < files_in(tmp_path).items()
    assert rfreport.load("second.yaml") == rfreport.load(examples()["ble-wearable"])


def test_it_never_overwrites(cli, write_spec, tmp_path, files_in):
    write_spec("mine")
    done = cli("new device.yaml --example ble-wearable")
    assert (done.code, done.err[:27]) == (2, "device.yaml: exists already")
    assert files_in(tmp_path) == {"device.yaml": b"mine"}


def test_a_full_disk_leaves_no_spec_without_its_files(cli, tmp_path, files_in, monkeypatch):
    def fill_up(path, content):
        if path.name != "mine.yaml":
            raise OSError(errno.ENOSPC, "No space left on device")
        path.write_bytes(content)

    monkeypatch.setattr("rfreport.batch.examples.write_new", fill_up)
    done = cli("new mine.yaml --example ble-wearable")
    assert (done.code, files_in(tmp_path)) == (2, {})
    assert "free some space" in done.err


def test_an_unknown_example_gets_a_suggestion(cli):
    done = cli("new mine.yaml --example startr")
    assert done.code == 2
    assert "did you mean 'starter'?" in done.err


def test_the_schema_is_json_in_ascii(cli):
    done = cli("schema")
    assert done.out.isascii()
    assert json.loads(done.out)["required"] == ["device", "radios"]


@pytest.mark.parametrize(
    ("typed", "written"), [("foo", "foo.yaml"), ("GW-2.1", "GW-2.1.yaml"), ("a.YML", "a.YML")]
)
def test_a_name_gets_the_suffix_by_which_a_folder_build_finds_it(cli, tmp_path, typed, written):
    assert cli(f"new {typed}").out.startswith(f"Wrote {written}\n")
    assert [path.name for path in tmp_path.iterdir()] == [written]


def test_a_folder_is_no_name_for_a_spec(cli, tmp_path):
    assert cli("new .").code == 2
    assert list(tmp_path.iterdir()) == []
