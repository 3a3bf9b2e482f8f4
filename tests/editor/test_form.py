"""The form follows the model, shows a spec however it is typed, and keeps it typed so."""

import pytest

from rfreport.editor import checking, fields
from rfreport.editor.changes import Change, changed
from rfreport.editor.form import Form
from rfreport.editor.messages import messages
from rfreport.editor.offers import with_offers
from rfreport.editor.splice import NeedsText
from rfreport.resources import examples
from rfreport.spec.keys.details import FigureKeys
from rfreport.spec.keys.forms import each
from rfreport.spec.keys.radio import RadioKeys
from rfreport.spec.keys.written import Key

R0 = ("radios", 0)


def shown(text, *path):
    node = Form(text).for_page()
    for step in path:
        node = node["items" if isinstance(step, int) else "keys"][step]
    return node


def after(text, path, value="", do="set"):
    return changed(text, Change(do=do, path=path, value=value))


def test_a_new_key_needs_no_second_definition(monkeypatch):
    photos = Key(each(FigureKeys.form(), 5), "Of the antenna.", [{"file": "a.png"}])
    monkeypatch.setitem(RadioKeys.keys, "test_photos", photos)
    monkeypatch.setattr("rfreport.editor.form.spec_fields", fields.spec_fields.__wrapped__)
    made = fields.spec_fields.__wrapped__().keys["radios"].item.keys["test_photos"]
    assert (made.label, made.help, made.common) == ("Test photos", "Of the antenna.", False)
    assert ".png" in made.item.keys["file"].suffixes
    text = after("radios:\n  - name: A\n", (*R0, "test_photos"), {"file": "a.png"}, "add")
    assert text == "radios:\n  - name: A\n    test_photos:\n      - file: a.png\n"


@pytest.mark.parametrize("example", examples().values(), ids=examples())
def test_every_value_of_an_example_has_a_field_that_changes_only_its_line(example):
    text = example.read_text(encoding="utf-8")
    form = Form(text)
    assert not form.unshown
    lines = text.split("\n")
    for slot in form.root.walk():
        # A name is in its groups too, a lab may be one, and a paragraph may take several lines.
        if slot.text and slot.path[-1] not in ("name", "lab") and not slot.kind.prose:
            new = after(text, slot.path, "a, b: #1").split("\n")
            assert sum(one != other for one, other in zip(lines, new, strict=True)) == 1
            assert shown("\n".join(new), *slot.path)["text"] == "a, b: #1"


SETS = [
    ("radios:\n- {name: A, power_dbm: 17}\n", (*R0, "power"), "18", "17", "18"),
    ("radios:\n- name: A\n  TX Power:\n", (*R0, "power"), "1 W", "Power:", "Power: 1 W"),
    ("radios:\n- {name: A, antenna: {type: PCB, gain: 1 dBi}}", (*R0, "gain"), "2 dBi", "1", "2"),
    ("radios:\n  A: {power: 1 W}\n", (*R0, "power"), "2 W", "1", "2"),
    ("radios:\n  A: {power: 1 W}\n", (*R0, "name"), "B", "A", "B"),
    ("radios:\n  A: {power: 1 W}\n", (*R0, "gain"), "1 dBi", "W}", "W, gain: 1 dBi}"),
    ("radios:\n- band: LTE 2\n", (*R0, "name"), "Modem", "2\n", "2\n  name: Modem\n"),
    (
        "radios:\n- tx_power: 1 W\n  gain: 0 dBi",
        (*R0, "tune_up"),
        "1 dB",
        "W",
        "W\n  tune_up: 1 dB",
    ),
    ("device: Tag\n", ("device", "name"), "Band", "Tag", "Band"),
    ("device: Tag\n", ("device", "model"), "T", " Tag", "\n  name: Tag\n  model: T"),
    ("model: T\n", ("device", "ic"), "1-T", "T\n", "T\ndevice:\n  ic: 1-T\n"),
    ("device: {model: T}\n", ("device", "name"), "Tag", "T}", "T, name: Tag}"),
    ("frequency: 1 GHz\npower: 1 W\n", (*R0, "gain"), "1 dBi", "z\n", "z\ngain: 1 dBi\n"),
    ("Markets: [FCC, CE]\n", ("rules",), ["eu", "ised-6"], "FCC, CE", "CE, ised-6"),
    (
        "radios:\n- {name: A, gain: 1 dBi}",
        (*R0, "gain"),
        "[1 dBi, 2 dBi]",
        "1 dBi",
        "[1 dBi, 2 dBi]",
    ),
    ("radios:\n- modes: p.xlsx#A\n", (*R0, "modes", "file"), "p.xlsx", "#A", ""),
    ("device: {name: A}", ("device", "name"), "[draft]", "A", "'[draft]'"),
    (
        "radios:\n- name: A\n  modes: p.csv\n",
        (*R0, "modes", "columns", "C"),
        "power",
        " p.csv",
        "\n    file: p.csv\n    columns:\n      C: power",
    ),
]


@pytest.mark.parametrize(("text", "path", "value", "old", "new"), SETS)
def test_a_value_is_changed_where_and_how_it_was_typed(text, path, value, old, new):
    assert after(text, path, value) == text.replace(old, new)


def test_another_spelling_is_shown_with_its_reading():
    power = shown("radios:\n- {name: A, power_dbm: 17}\n", *R0, "power")
    assert power == {"line": 2, "text": "17", "read": "17 dBm", "spelled": "power_dbm"}


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ("frequency: {low: 902, high: 928, unit: MHz}", "frequency"),
        ("field_strength: 94 dBuV/m at 3 m", "measured_at"),
        ("modulation: GFSK", "note"),
        ("tune_up: [1 dB, {a: b}]", "tune_up"),
    ],
)
def test_what_one_field_cannot_stand_for_is_left_to_the_text(keys, key):
    text = f"radios:\n- name: A\n  {keys}\n"
    assert shown(text, *R0, key)["locked"]
    with pytest.raises(NeedsText):
        after(text, (*R0, key), "1 m")


def test_a_key_that_holds_another_is_not_overwritten():
    text = "radios:\n- {name: A, antenna: {gain: 9 dBi}}\n"
    with pytest.raises(NeedsText):
        after(text, (*R0, "antenna"), "Dish")


def test_what_has_no_field_is_named_and_an_anchor_is_marked():
    text = "_own: &own {gain: 1 dBi}\nradios:\n- {<<: *own, name: A, power: &p 1 W, pwoer: 2 W}\n"
    radio = shown(text, *R0)
    assert "others" not in shown(text)
    assert radio["others"] == [{"key": "pwoer", "line": 3}]
    assert radio["keys"]["gain"] == {"line": 1, "text": "1 dBi"}
    assert radio["keys"]["power"]["shared"]


@pytest.mark.parametrize(
    ("text", "added"),
    [
        ("radios:\n", "radios:\n  - name: B\n    power: 2 W\n"),
        (
            "radios:\n  A:\n    power: 1 W\n",
            "radios:\n  A:\n    power: 1 W\n  B:\n    power: 2 W\n",
        ),
        (
            "radio:\n  name: A  # c\n  power: 1 W\n",
            "radio:\n  - name: A  # c\n    power: 1 W\n  - name: B\n    power: 2 W\n",
        ),
    ],
)
def test_a_radio_is_added_in_the_shape_of_the_others(text, added):
    assert after(text, ("radios",), {"name": "B", "power": "2 W"}, "add") == added


def test_a_note_gets_a_line_of_its_own():
    text = after(after("notes: One\n", ("notes",), do="add"), ("notes", 1), "Two, and three")
    assert text == "notes:\n  - One\n  - Two, and three\n"


RADIOS = "radios: [{name: A}, {name: B}, {name: C}]\n"


def test_groups_follow_a_radio_that_is_renamed_or_removed():
    text = RADIOS + "simultaneous:\n- [[a, B], C]  # first\n- [A, B]\n"
    assert after(text, (*R0, "name"), "D") == text.replace("A", "D").replace("[a", "[D")
    assert after(text, (*R0, "name"), "B") == text.replace("name: A", "name: B")
    rest = "radios: [{name: B}, {name: C}]\n"
    assert after(text, R0, do="remove") == rest + "simultaneous:\n- [[B], C]  # first\n"
    assert after(RADIOS + "simultaneous: [[A, B]]\n", R0, do="remove") == rest


def test_each_problem_is_at_its_field(tmp_path):
    (tmp_path / "p.csv").write_text("Mode,Frequency (MHz),Power (dBm)\nb,2412,9999\n")
    text = """\
device: {model: [a]}
radios:
  - {name: A, frequency: 1 GHz, TX Power: 17}
  - name: B
    modes:
      - {name: One, band: LTE 2, power: 1 W}
      - {name: Two, band: LTE 2, power: 1 W, gain: 2 MHz}
  - {name: C, modes: p.csv}
  - {name: D, frequency: 1 GHz, power: 1 W, pwoer: 1 W}
"""
    problems = messages(checking.check(tmp_path / "a.yaml", text, None))
    assert {path for problem in problems for path in problem["paths"]} >= {
        ("separation",),
        ("device", "model"),
        (*R0, "power"),
        ("radios", 1, "modes", 1, "gain"),
        ("radios", 2, "modes"),
        ("radios", 3),
    }


def test_what_is_missing_is_asked_for_once_at_its_empty_field(tmp_path):
    rows = "".join(f"Mode {number},2412,30\n" for number in range(10))
    (tmp_path / "p.csv").write_text("Mode,Frequency (MHz),Power (dBm)\n" + rows)
    text = "device: A\nseparation: 20 cm\nradios:\n- {name: A, modes: p.csv}\n- band: LTE 2\n"
    for more, paths in (("", [("radios", 1, "power")]), ("  eirp: 1 W", [(*R0, "gain")])):
        problems = messages(checking.check(tmp_path / "a.yaml", text + more, None))
        assert [each["paths"] for each in problems if each["kind"] == "error"] == [paths]


@pytest.mark.parametrize("modes", ["it's.csv", "{file: it's.csv}"])
def test_a_tables_remedy_is_a_button_that_mends_it(tmp_path, modes):
    (tmp_path / "it's.csv").write_text("Mode,Frequency (MHz),Pout\nb,2412,30\n")
    text = f"device: A\nseparation: 20 cm\nradios:\n- name: A\n  gain: 0 dBi\n  modes: {modes}\n"
    [problem] = messages(checking.check(tmp_path / "a.yaml", text, None))
    [offer] = problem["offers"]
    assert f"press “{offer.label}”" in problem["in_form"]
    for change in offer.changes:
        text = changed(text, Change(**change))
    # 1 W over 4π(20 cm)² is 0.1989 mW/cm², and the limit is 1.
    [market] = checking.markets(checking.check(tmp_path / "a.yaml", text, None))
    assert market["share"] == "19.89 %"


def test_a_column_that_is_only_an_example_gets_no_button(tmp_path):
    (tmp_path / "p.csv").write_text("Foo,Bar,Baz,Qux\nb,2412,3,30\n")
    text = "device: A\nseparation: 20 cm\nradios:\n- {name: A, gain: 0 dBi, modes: p.csv}\n"
    [problem] = messages(checking.check(tmp_path / "a.yaml", text, None))
    assert problem["offers"] == []
    assert "click a column" in problem["in_form"]


def test_each_remedy_of_a_doubt_gets_its_button():
    message = (
        "add columns: {F: frequency (GHz)} under 'modes', or 'frequency (MHz)' there, "
        "or write modes: {file: p.csv, ignore_rows: [3]}"
    )
    _, offers = with_offers(message, (*R0, "modes"))
    labels = ["Read F as frequency (GHz)", "Read F as frequency (MHz)", "Leave out row 3"]
    assert [offer.label for offer in offers] == labels


@pytest.mark.parametrize(("gain", "key"), [("", "gain"), ("gain: 2 MHz", "from")])
def test_a_module_files_missing_gain_is_the_hosts_to_type(tmp_path, gain, key):
    (tmp_path / "_m.yaml").write_text(f"frequency: 2450 MHz\npower: 1 W\n{gain}")
    text = "device: A\nseparation: 20 cm\nradios:\n- {name: A, from: _m.yaml}\n"
    [problem] = messages(checking.check(tmp_path / "a.yaml", text, None))
    assert problem["paths"] == [(*R0, key)]


def test_a_fault_of_our_own_is_shown_as_an_error(write_spec, monkeypatch):
    monkeypatch.setattr(checking, "evaluate_device", lambda device: 1 / 0)
    spec = write_spec()
    checked = checking.check(spec, spec.read_text(encoding="utf-8"), None)
    assert checking.markets(checked) == []
    assert "ZeroDivisionError" in messages(checked)[0]["message"]
