"""rfreport replaces its own untouched outputs, and keeps every other file under another name."""

import io
import json
import shutil
import subprocess
from pathlib import Path

import docx
import pypdf
import pytest

from rfreport.atomic import write_atomically

FIRST_RELEASE = Path(__file__).parent / "data/release-1.0.0"
"""What `build specs` wrote in release 1.0.0, and its cache."""
TEXT = ["tag.html", "tag.md", "tag.json", "index.html", "summary.csv"]
EVERY = [*TEXT, "tag.pdf", "tag.docx"]
OUTPUT = Path("output")
git = pytest.mark.skipif(not shutil.which("git"), reason="needs git")


@pytest.fixture
def rebuild(build, write_spec, request):
    """Builds a device that differs each time, in the formats of the files named."""
    distances = iter(range(21, 99))

    def run(names, options=""):
        formats = {name[4:] for name in names if name.startswith("tag.")} or {"json"}
        if "pdf" in formats:
            request.getfixturevalue("pango")
        write_spec(file="specs/tag.yaml", separation=f"{next(distances)} cm")
        return build(f"specs --format {','.join(formats)} {options}")

    return run


@pytest.fixture
def first_release(cli):
    shutil.copytree(FIRST_RELEASE / "built", OUTPUT)


def kept():
    return {path.name: path.read_bytes() for path in OUTPUT.glob("*.kept*")}


def kept_name(name):
    return name.replace(".", ".kept.")


def lose_cache():
    shutil.rmtree(OUTPUT / ".rfreport-cache")


def damage_cache():
    for record in (OUTPUT / ".rfreport-cache").iterdir():
        record.write_bytes(record.read_bytes()[:-20])


def change_line_ends():
    for path in filter(Path.exists, (OUTPUT / name for name in TEXT)):
        ends = b"\n" if path.suffix == ".csv" else b"\r\n"
        path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", ends))


def edit(name):
    """As a program for that kind of file would."""
    path = OUTPUT / name
    if path.suffix == ".docx":
        document = docx.Document(path)
        document.add_paragraph("Checked")
        document.save(path)
    elif path.suffix == ".pdf":
        writer = pypdf.PdfWriter(io.BytesIO(path.read_bytes()), incremental=True)
        writer.add_metadata({"/Subject": "Checked"})
        writer.write(path)
    else:
        path.write_bytes(b"Sample".join(path.read_bytes().rsplit(b"Example", 1)))
    return path.read_bytes()


def commit():
    who = ["-c", "user.name=Example", "-c", "user.email=a@example.com", "-c", "commit.gpgsign=0"]
    for line in ("init -q", "add output", "commit -qm reports"):
        subprocess.run(["git", *who, *line.split()], check=True)


@pytest.mark.parametrize("name", EVERY)
def test_a_users_file_is_kept_and_never_over_an_earlier_one(rebuild, write_spec, name):
    write_spec("First", file=f"output/{name}")
    done = rebuild([name])
    assert done.code == 0
    assert f"is kept as {kept_name(name)}" in done.err
    write_spec("Second", file=f"output/{name}")
    rebuild([name], "--force")
    assert kept() == {kept_name(name): b"First", name.replace(".", ".kept-2."): b"Second"}
    assert rebuild([name]).err == ""


@pytest.mark.parametrize("mishap", [lambda: None, lose_cache, damage_cache])
def test_edited_outputs_are_kept_and_untouched_ones_are_not(rebuild, mishap):
    rebuild(EVERY)
    mishap()
    change_line_ends()
    assert (rebuild(EVERY).err, kept()) == ("", {})
    edited = {kept_name(name): edit(name) for name in EVERY}
    mishap()
    rebuild(EVERY)
    assert kept() == edited


def test_a_kept_file_is_named_once_and_check_moves_none(rebuild, build, files_in):
    rebuild(["tag.json"])
    edit("tag.json")
    before = files_in(OUTPUT)
    assert build("specs --check").code == 1
    assert files_in(OUTPUT) == before
    assert "kept as" in build("specs").err
    assert build("specs").err == ""


def test_a_checksum_leaves_each_file_what_it_was(rebuild):
    rebuild(EVERY)
    assert pypdf.PdfReader(OUTPUT / "tag.pdf", strict=True).pages
    assert docx.Document(OUTPUT / "tag.docx").tables
    assert json.loads((OUTPUT / "tag.json").read_bytes())["verdict"] == "pass"
    assert (OUTPUT / "tag.html").read_bytes().endswith(b"</body>\n</html>\n")


def test_a_page_with_no_place_for_a_checksum_is_known_by_the_record(build, write_spec):
    write_spec("{{ device.name }}", file="own/layouts/bare.html")
    for name in ("One", "Two"):
        for spec in ("a.yaml", "b.yaml"):
            write_spec(file=spec, device={"name": name})
            assert build(f"{spec} --templates own --layout bare --format html").err == ""
    assert (OUTPUT / "a.html").read_text().strip() == "Two"


@pytest.mark.parametrize("step", [1, 2])
@pytest.mark.parametrize("error", [KeyboardInterrupt, OSError])
def test_a_write_that_is_stopped_leaves_the_users_file_where_it_was(
    tmp_path, files_in, monkeypatch, step, error
):
    replace, calls = Path.replace, []

    def stop(source, target):
        calls.append(source)
        if len(calls) == step:
            raise error
        return replace(source, target)

    (tmp_path / "a.md").write_bytes(b"mine")
    monkeypatch.setattr(Path, "replace", stop)
    with pytest.raises(error):
        write_atomically(tmp_path / "a.md", b"report", keep=True)
    assert files_in(tmp_path) == {"a.md": b"mine"}


def test_a_stopped_run_says_what_it_kept(rebuild, write_spec, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    write_spec("Mine", file="output/tag.html")
    with monkeypatch.context() as patch:
        patch.setattr("rfreport.export.markdown.to_markdown", interrupt)
        done = rebuild(TEXT)
    assert (done.code, "kept as tag.kept.html" in done.err) == (130, True)
    rebuild(TEXT)
    assert kept() == {"tag.kept.html": b"Mine"}


@pytest.mark.usefixtures("first_release")
class TestOutputsOfTheFirstRelease:
    @pytest.mark.parametrize("checkout", [lambda: None, change_line_ends])
    def test_untouched_ones_are_replaced_without_a_cache(self, rebuild, checkout):
        checkout()
        assert (rebuild(EVERY).err, kept()) == ("", {})

    def test_one_format_at_a_time(self, rebuild):
        for name in TEXT[:3]:
            rebuild([name])
        assert kept() == {}

    @pytest.mark.parametrize("name", EVERY)
    def test_an_edited_one_is_kept(self, rebuild, name):
        edited = edit(name)
        rebuild([name])
        assert kept()[kept_name(name)] == edited

    @pytest.mark.parametrize(
        ("name", "old", "new"),
        [
            ("tag.html", b"</style>", b"p { color: red }</style>"),
            ("tag.html", b"</main>", b"<!-- checked --></main>"),
            ("tag.html", b"<td>", b'<td style="color: red">'),
            ("tag.json", b'"pass"', b'"exceeds-limit"'),
            ("tag.json", b'"limit": 1.0', b'"limit": 2.0'),
            ("tag.json", b'"groups": []', b'"groups": [],\n      "note": 1'),
            ("index.html", b"</table>", b"</table>\n<p>Filed</p>"),
        ],
    )
    def test_so_is_a_less_obvious_edit(self, rebuild, name, old, new):
        (OUTPUT / name).write_bytes((OUTPUT / name).read_bytes().replace(old, new, 1))
        rebuild([name])
        assert kept_name(name) in kept()

    def test_their_cache_tells_exactly(self, rebuild):
        shutil.copytree(FIRST_RELEASE / "cache", OUTPUT / ".rfreport-cache")
        edit("tag.md")
        edit("summary.csv")
        rebuild(TEXT)
        assert set(kept()) == {"tag.kept.md", "summary.kept.csv"}

    def test_one_without_a_witness_is_kept(self, rebuild):
        (OUTPUT / "tag.md").unlink()
        rebuild(["tag.html"])
        assert set(kept()) == {"tag.kept.html"}

    @git
    def test_git_is_a_witness_but_not_for_a_users_file(self, rebuild):
        (OUTPUT / "tag.md").write_text("My notes")
        commit()
        edit("summary.csv")
        rebuild(TEXT)
        assert set(kept()) == {"tag.kept.md", "summary.kept.csv"}

    @git
    def test_nor_for_an_edit_that_was_committed(self, rebuild):
        edit("tag.md")
        commit()
        rebuild(TEXT)
        assert "tag.kept.md" in kept()

    def test_one_whose_spec_is_gone_is_named(self, build, write_spec):
        write_spec(file="specs/renamed.yaml")
        assert "with tag.pdf, tag.md, tag.json, tag.docx" in build("specs --check").err
