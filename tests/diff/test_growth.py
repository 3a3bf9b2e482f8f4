"""Results files of the first release, and of releases with keys that this one has not met."""

import json
from copy import deepcopy
from pathlib import Path

import pytest

from tests.diff.devices import ble, modes, radios, wifi

FIRST = Path(__file__).parent / "first_release"


@pytest.fixture
def diff_edits(run_diff, write_results):
    """Compares the results of one spec, edited in two ways."""

    def run(old, new, **keys):
        return run_diff(write_results("a.json", old, **keys), write_results("b.json", new, **keys))

    return run


def at(*path, **keys):
    def edit(results):
        for step in path:
            results = results[step]
        results.update(keys)

    return edit


def radio(**keys):
    return at("inputs", "radios", "Wi-Fi", **keys)


def source(**keys):
    return at("assessments", 0, "sources", 0, **keys)


def test_a_file_of_the_first_release_equals_its_spec(run_diff):
    files = FIRST / "gateway.json", FIRST / "gateway.yaml"
    assert run_diff(*files).out == run_diff(*files[::-1]).out == "No difference: still pass\n"


@pytest.mark.parametrize(("period", "said"), [(7.0, []), (700.0, ["duty cycle period added"])])
def test_a_period_that_the_first_release_left_out(run_diff, tmp_path, period, said):
    later = json.loads((FIRST / "gateway.json").read_bytes())
    later["inputs"]["radios"]["LTE"] |= {"period_s": period, "technology": "LTE"}
    for each in later["assessments"]:
        each["population"] = "general"
    later["assessments"][0]["sources"][2]["ratio"] *= 1.01
    (tmp_path / "later.json").write_text(json.dumps(later))
    found = run_diff(FIRST / "gateway.json", tmp_path / "later.json")
    assert found.section("Inputs changed") == [f"LTE, {each}: 700 s" for each in said]
    assert ("the rules or the tool changed" in found.out) == (not said)


@pytest.mark.parametrize(
    ("suffix", "unit"),
    [
        *(("mm", "mm"), ("dbm", "dBm"), ("db", "dB"), ("dbi", "dBi"), ("s", "s"), ("mhz", "MHz")),
        *(("percent", "%"), ("mw", "mW"), ("w", "W"), ("a", "A"), ("v_m", "V/m"), ("a_m", "A/m")),
        *(("w_kg", "W/kg"), ("w_m2", "W/m²")),
    ],
)
def test_a_key_ends_in_its_unit(diff_edits, suffix, unit):
    found = diff_edits(*(radio(part={f"some_thing_{suffix}": n}) for n in (1.0, 2.0)))
    assert found.section("Inputs changed") == [f"Wi-Fi, part some thing: 1 -> 2 {unit}"]


def reading(position, distance, h):
    return {"position": position, "distance_mm": distance, "h_a_m": h}


READINGS = [reading("Top", 150.0, 0.7), reading("Top", 200.0, 0.4), reading("Side", 150.0, 0.3)]


@pytest.mark.parametrize(
    ("new", "said"),
    [
        (READINGS[::-1], None),
        ([reading("Top", 150.0, 0.8), *READINGS[1:]], " (Top, 150 mm), H: 0.7 -> 0.8 A/m"),
        ([*READINGS[:2], reading("Left", 150.0, 0.3)], " (Left, 150 mm), position: Side -> Left"),
        (READINGS[1:], " removed: position Top, distance 150 mm, H 0.7 A/m"),
    ],
)
def test_a_list_of_maps_is_read_item_by_item(diff_edits, new, said):
    found = diff_edits(radio(fields=READINGS), radio(fields=new))
    assert found.section("Inputs changed") == ([f"Wi-Fi, field reading{said}"] if said else [])


def test_a_new_key_of_the_device_is_said_once_though_a_radio_overrides_it(diff_edits):
    def ground(factor):
        def edit(results):
            at("inputs", ground_factor=factor)(results)
            if factor != 4.0:
                radio(ground_factor=4.0)(results)

        return edit

    found = diff_edits(ground(2.0), ground(4.0), **radios(wifi(), ble(modes=modes(3))))
    assert found.section("Inputs changed") == ["ground factor: 2 -> 4"]


def test_two_populations_are_told_apart(diff_edits):
    def both(results):
        [public] = results["assessments"]
        workers = deepcopy(public) | {"population": "occupational", "verdict": "exceeds-limit"}
        results["assessments"] = [workers, public | {"population": "general"}]
        results["inputs"]["population"] = "both"

    found = diff_edits(lambda results: results["assessments"][0].pop("population", None), both)
    assert "  fcc occupational, added: exceeds-limit" in found.out
    assert found.section("Figures moved")[0].startswith("fcc occupational")
    assert len(found.section("Figures moved")) == 2


def test_a_period_that_matters_only_to_workers_is_no_edit(diff_specs):
    # Ten minutes fit the public's 30 three times, and are longer than the workers' 6.
    old = radios(wifi(duty_cycle="5 min / 10 min"))
    found = diff_specs(old, old | {"population": "both"})
    assert found.section("Inputs changed") == ["population: general -> both"]
    assert found.section("Figures moved")[0].startswith("fcc occupational")


def test_what_fails_under_its_limit_has_no_margin(diff_edits):
    found = diff_edits(None, source(verdict="evaluation-required"))
    assert "Smallest margin: fcc 18.01 dB -> none" in found.out


def test_a_peak_ratio_sets_the_margin(diff_edits):
    found = diff_edits(source(peak_ratio=0.1), source(peak_ratio=0.5))
    assert "Smallest margin: fcc 10.00 -> 3.01 dB" in found.out
    assert "peak ratio 0.1 -> 0.5" in found.out


def test_a_field_has_the_margin_of_its_square(diff_edits):
    found = diff_edits(*(source(method="fields", ratio=ratio) for ratio in (0.1, 0.5)))
    assert "Smallest margin: fcc 20.00 -> 6.02 dB" in found.out


def test_a_region_has_a_verdict_of_its_own(diff_edits):
    near = {"name": "near field", "from_mm": 0.0, "to_mm": 900.0, "density": 0.9, "verdict": "pass"}
    over = near | {"density": 1.1, "verdict": "exceeds-limit"}
    found = diff_edits(source(regions=[near]), source(regions=[over]))
    assert "  Wi-Fi, near field (fcc): pass -> exceeds-limit" in found.out
    assert "near field 0.9 -> 1.1 mW/cm²" in found.out


def test_a_lesser_sum_and_a_sum_that_splsr_clears(diff_edits):
    def group(body):
        sums = [{"name": "Head", "sum": 1.2}, {"name": "Body", "sum": body}]
        return at("assessments", 0, "groups", 0, method="splsr", sum=1.2, sums=sums)

    found = diff_edits(group(0.5), group(0.6), **radios(wifi(), ble()))
    assert "sum (Body) 0.5 -> 0.6" in found.out
    assert "Smallest margin: fcc 18.01 dB" in found.out


def doubts(*messages):
    found = [{"code": "doubtful-input", "message": each} for each in messages]
    return at(warnings=found)


def test_doubts_are_opened_and_settled_by_no_change_of_input(diff_edits):
    found = diff_edits(doubts("Peak?", "ERP in D7?"), doubts("ERP in D8?", "Per chain?"))
    assert found.code == 1
    assert found.section("Doubts") == [
        "doubt opened: Per chain?",
        "doubt changed: ERP in D7? -> ERP in D8?",
        "doubt settled: Peak?",
    ]
    assert "tool" not in found.out
