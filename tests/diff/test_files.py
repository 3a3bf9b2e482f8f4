"""Results files and folders, good and bad."""

import json
import os
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from rfreport.diff.results_file import AssessmentRecord, GroupRecord, SourceRecord
from tests.diff.devices import ble, modes, radios, wifi

LOUD = radios(wifi(power="38 dBm"))


def test_a_spec_equals_its_own_results(run_diff, write_spec, write_results):
    keys = radios(wifi(modes=modes(3)), ble(), rules=["fcc", "ised-6"], notes=["One\nTwo"])
    spec, results = write_spec(**keys), write_results("a.json", **keys)
    assert run_diff(spec, results).code == run_diff(results, spec).code == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends(run_diff, write_results, tmp_path, encoding):
    plain = write_results("a.json", device={"name": "Détecteur"})
    text = json.dumps(json.loads(plain.read_bytes()), indent=1, ensure_ascii=False, sort_keys=True)
    (tmp_path / "b.json").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert run_diff(plain, tmp_path / "b.json").code == 0


def test_keys_that_only_one_release_writes(run_diff, write_results):
    def later(results):
        assessment = results["assessments"][0]
        for block in (results, assessment, assessment["sources"][0], assessment["groups"][0]):
            block["unknown"] = {"x": [1]}

    def earlier(results):
        del results["assessments"][0]["sources"][0]["max_gain_dbi"]
        del results["assessments"][0]["groups"][0]["members"]

    keys = radios(wifi(), ble(), wifi(name="C"), simultaneous=[[["Wi-Fi", "BLE"], "C"]])
    old, new = write_results("a.json", earlier, **keys), write_results("b.json", later, **keys)
    assert run_diff(old, new).code == 0


def test_an_unknown_input_is_compared(run_diff, write_results):
    def lossy(results):
        results["inputs"]["radios"]["Wi-Fi"]["radome_loss_db"] = 1.5
        results["assessments"][0]["sources"][0]["eirp_mw"] = 56.2341

    found = run_diff(write_results("a.json"), write_results("b.json", lossy))
    assert found.section("Inputs changed") == ["Wi-Fi, radome loss added: 1.5 dB"]
    assert "tool" not in found.out


def test_without_inputs_no_cause_is_guessed(run_diff, write_results):
    old = write_results("a.json", lambda results: results.pop("inputs"))
    same = run_diff(old, write_results("b.json"))
    assert same.code == 0
    assert "Only the results were compared: no inputs in OLD." in same.out
    found = run_diff(old, write_results("c.json", **radios(wifi(gain="3 dBi"), ble())))
    assert found.section("Inputs changed") == ["radio added: BLE", "group added: BLE + Wi-Fi"]
    assert "0.01580 -> 0.01989" in found.out
    assert "tool" not in found.out


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda text: text[:40], "b.json:4: is damaged or cut short"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "format: is newer than format 1"),
        (lambda text: '{"format": 2, "findings": []}', "upgrade rfreport"),
        (lambda text: text.replace('"pass"', '"fine"'), "b.json: verdict: does not hold"),
        (lambda text: text.replace('"limit": 1.0', '"limit": NaN'), "sources.0.limit: does not"),
        (lambda text: text.replace('"limit": 1.0', '"limit": "1"'), "sources.0.limit: does not"),
        (lambda text: text.replace('"ratio"', '"rato"'), "sources.0.ratio: is missing"),
        (lambda text: text.replace('"Example"', "[" * 100_000), "is damaged or cut short"),
        (lambda text: text.replace("Example", "\\ud800"), "is damaged or cut short"),
        (lambda text: "", "is not a results file"),
        (lambda text: "[1, 2]", "is not a results file"),
    ],
)
def test_a_bad_results_file(run_diff, write_results, tmp_path, damage, said):
    good = write_results("a.json")
    (tmp_path / "b.json").write_text(damage(good.read_text()))
    found = run_diff(good, tmp_path / "b.json")
    assert (found.code, found.out) == (2, "")
    assert said in found.err


def places(value):
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in keys:
        yield value, key
        yield from places(value[key])


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.randoms(use_true_random=True))
def test_no_value_in_a_results_file_gives_a_traceback(run_diff, write_results, tmp_path, random):
    odd = [None, True, 0, -1, 1e308, 5e-324, 10**400, float("nan"), "", "\x1b", [], [[]], [{}], {}]

    def spoil(results):
        holder, key = random.choice(list(places(results)))
        holder[key] = random.choice(odd)

    keys = radios(wifi(modes=modes(2), method="mpe"), ble(), notes=["A note"])
    files = [write_results("a.json", **keys), write_results("b.json", spoil, **keys)]
    found = run_diff(*random.sample(files, 2), "--html", tmp_path / "redline.html")
    assert (found.code == 2) == bool(found.err)


def test_a_backup_copy_is_known_by_its_content(run_diff, write_spec, write_results, tmp_path):
    assert run_diff(write_spec(file="a.yaml.bak"), write_results("a.json.orig")).code == 0
    (tmp_path / "a.html").write_text("<p>A report</p>")
    assert "a.html: is not a results file" in run_diff(tmp_path / "a.html", write_spec()).err


def test_both_sides_errors_are_reported(run_diff, write_spec, tmp_path):
    found = run_diff(write_spec(separation="20"), tmp_path / "absent.json")
    assert found.code == 2
    assert "device.yaml:3: separation:" in found.err
    assert "there is no file 'absent.json'" in found.err


def test_folders_of_specs(run_diff, write_spec, tmp_path):
    for side in ("old", "new"):
        write_spec(file=f"{side}/same.yaml", lab="lab.yaml")
        write_spec("name: Example Lab", file=f"{side}/lab.yaml")
        write_spec(file=f"{side}/only-{side}.yaml")
    write_spec(file="old/a.yaml")
    write_spec(file="new/a.yml", **radios(wifi(gain="3 dBi")))
    write_spec(file="old/deep/z.v2.yaml")
    write_spec(file="new/deep/z.v2.yaml", **LOUD)
    found = run_diff(tmp_path / "old", tmp_path / "new")
    assert found.code == 1
    assert found.out.splitlines()[:5] == [
        "5 devices: 1 with a changed verdict, 1 added, 1 removed, 1 changed, 1 unchanged.",
        "  Example (deep/z.v2): verdict changed: pass -> exceeds-limit; inputs changed; "
        "figures moved",
        "  Example (only-new): device added: pass",
        "  Example (only-old): device removed: pass",
        "  Example (a): verdict unchanged: pass; inputs changed; figures moved",
    ]


def test_specs_against_their_output_folder(run_diff, write_spec, write_results, tmp_path):
    write_spec(file="specs/sub/a.yaml")
    write_results("output/sub/a.json")
    others = {
        "output/sub/a.html": "<p>",
        "output/index.html": "<p>",
        "output/.cache/a.json": '{"assessments": 1}',
        "output/package.json": '{"format": "esm"}',
        "output/settings.json": "// not strict JSON",
        "specs/schema.json": "{}",
        "specs/sub/a.json": "[]",
    }
    for name, text in others.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    found = run_diff(tmp_path / "output", tmp_path / "specs")
    assert (found.code, found.out, found.err) == (0, "No difference in 1 device.\n", "")


def test_results_beside_their_specs_are_compared_too(run_diff, write_spec, write_results, tmp_path):
    for side, keys in (("old", {}), ("new", LOUD)):
        write_spec(file=f"{side}/a.yaml")
        write_results(f"{side}/a.json", **keys)
    assert "(a.json): verdict changed" in run_diff(tmp_path / "old", tmp_path / "new").out


@pytest.mark.parametrize("content", [b"", b'{"assessments": [', b"\xff\xfe\x00\xd8"])
def test_a_bad_file_stops_no_other_and_is_not_a_removal(run_diff, write_results, tmp_path, content):
    write_results("old/a.json")
    write_results("old/b.json")
    write_results("new/b.json", **LOUD)
    (tmp_path / "new/a.json").write_bytes(content)
    found = run_diff(tmp_path / "old", tmp_path / "new")
    assert found.code == 2
    assert found.out.startswith("2 devices: 1 with a changed verdict, 1 not compared.")
    assert "a.json" in found.err


def test_a_file_against_its_namesake_in_a_folder(run_diff, write_spec, write_results, tmp_path):
    write_results("output/sub/device.json")
    write_results("output/other.json", **LOUD)
    assert run_diff(tmp_path / "output", write_spec()).code == 0
    found = run_diff(write_spec(file="absent.yaml"), tmp_path / "output")
    assert found.code == 2
    assert "holds no spec or results file named 'absent'" in found.err


def test_a_file_that_a_build_set_aside_is_passed_over(run_diff, write_results, tmp_path):
    for file in ("old/a.json", "new/a.json", "new/a.kept.json"):
        write_results(file)
    assert run_diff(tmp_path / "old", tmp_path / "new").out == "No difference in 1 device.\n"


def test_empty_folders_are_not_called_equal(run_diff, tmp_path):
    found = run_diff(tmp_path, tmp_path)
    assert (found.code, found.out) == (2, "")
    assert "holds no spec and no results file" in found.err


def test_two_specs_of_one_name(run_diff, write_spec, tmp_path):
    write_spec(file="a.yaml")
    write_spec(file="a.yml")
    assert "a.yml: cannot be told from a.yaml" in run_diff(tmp_path, tmp_path).err


def test_on_a_windows_console(write_spec):
    old, new = (
        write_spec(),
        write_spec(file="new.yaml", **radios(wifi(name="无线"), separation="30 cm")),
    )
    done = subprocess.run(
        [sys.executable, "-m", "rfreport", "diff", old, new],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert (done.returncode, done.stderr) == (1, b"")
    assert "1 mW/cm²" in done.stdout.decode("cp1252")


def test_every_figure_that_is_written_is_also_read(results_of):
    """A key added to the results file would otherwise be passed over as unknown."""
    [assessment] = results_of(**radios(wifi(), ble()))["assessments"]
    for written, record in (
        (assessment, AssessmentRecord),
        (assessment["sources"][0], SourceRecord),
        (assessment["groups"][0], GroupRecord),
    ):
        assert set(written) <= {field.alias or name for name, field in record.model_fields.items()}
