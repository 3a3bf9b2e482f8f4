"""Which files are specs, and which of them would write the same report."""

import sys

import pytest

from rfreport.batch.discovery import find_specs

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs links, and names that keep case")


def names(*paths):
    return [spec.name for spec in find_specs(paths).specs]


def test_any_depth_in_one_order_without_hidden_names(write_spec, tmp_path):
    wanted = ["a/deep/z.yml", "B.yaml", "c.YAML"]
    for name in [*wanted, "_lab.yaml", ".x.yaml", "_drafts/x.yaml", ".git/x.yaml", "x.txt"]:
        write_spec(file=name)
    assert names(tmp_path) == wanted
    assert names(tmp_path / "_drafts", tmp_path / "_lab.yaml") == ["x.yaml", "_lab.yaml"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("line", ["lab: ../our lab.yaml", r"{Lab: '..\our lab.yaml'}"])
def test_a_file_named_as_a_lab_is_no_spec(write_spec, tmp_path, line, encoding):
    lab, spec = write_spec("name: Lab", file="our lab.yaml"), write_spec(file="sub/a.yaml")
    spec.write_text(line, encoding=encoding)
    write_spec(file="sub/our lab.yaml")
    assert names(tmp_path) == ["sub/a.yaml", "sub/our lab.yaml"]
    assert names(lab, spec) == ["a.yaml"]


def test_a_radio_module_is_no_spec_but_a_spec_that_lacks_keys_is(write_spec, tmp_path):
    module = write_spec("name: BLE\nfrequency: 2440 MHz\npower: 0 dBm", file="ble.yaml")
    assert "holds no spec" in find_specs([tmp_path]).problems[0].message
    write_spec("device: {name: Tag}\nfrequency: 2440 MHz", file="flat.yaml")
    write_spec("separation: 20 cm", file="unfinished.yaml")
    assert names(tmp_path) == ["flat.yaml", "unfinished.yaml"]
    assert names(module) == ["ble.yaml"]


def test_nor_is_any_file_that_a_radio_is_taken_from_unless_it_is_a_spec(write_spec, tmp_path):
    write_spec("power: 0 dBm\nseparation: 5 mm", file="module.yaml")
    write_spec(file="other.yaml")
    write_spec(file="host.yaml", radios=[{"from": "module.yaml"}, {"from": "other.yaml"}])
    assert names(tmp_path) == ["host.yaml", "other.yaml"]


def test_a_mention_in_a_comment_hides_nothing(write_spec, tmp_path):
    write_spec("# lab: b.yaml\nnotes: [like b.yaml]", file="a.yaml")
    write_spec(file="b.yaml")
    assert names(tmp_path) == ["a.yaml", "b.yaml"]


def test_a_spec_named_twice_counts_once(write_spec, tmp_path):
    assert names(write_spec(), tmp_path, tmp_path) == ["device.yaml"]


@linux
def test_linked_folders_are_followed_but_not_in_circles(write_spec, tmp_path):
    write_spec(file="elsewhere/a.yaml")
    (tmp_path / "specs").mkdir()
    (tmp_path / "specs/linked").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "elsewhere/back").symlink_to(tmp_path / "specs")
    assert names(tmp_path / "specs") == ["linked/a.yaml"]


@pytest.mark.parametrize(
    ("first", "second"),
    [("a.yaml", "a.yaml"), ("a.yaml", "a.yml"), ("a.yaml", "A.yaml"), ("é.yaml", "e\u0301.yaml")],
)
def test_rivals_for_a_file_are_both_refused(build, write_spec, tmp_path, files_in, first, second):
    paths = [write_spec(file=name) for name in (f"x/{first}", f"y/{second}", "other.yaml")]
    done = build("", *paths)
    assert done.code == 2
    assert done.err.startswith(f"{paths[0]}: {paths[1]} would write ")
    assert set(files_in(tmp_path / "output")) == {"other.json"}


def test_only_a_spec_whose_report_would_be_the_index_is_refused(build, write_spec, tmp_path):
    for name in ("Index", "summary", "sub/index"):
        write_spec(file=f"specs/{name}.yaml")
    done = build("specs --format html")
    assert done.code == 2
    assert "Index.yaml: its report would replace the folder's index.html" in done.err
    assert "2 built" in done.out
    assert build("specs --format json").code == 0
    assert build("specs/Index.yaml --format html -o alone").code == 0
