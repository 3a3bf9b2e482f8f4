"""What an edit does to the text. Meanings are read back by PyYAML, not by the code under test."""

import codecs
import difflib
import re

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from rfreport.editor.encoding import encoded
from rfreport.editor.spelling import Flow, cleaned, typed_value
from rfreport.editor.splice import NeedsText, clear, put, remove, rename
from rfreport.spec.files import decode
from rfreport.spec.yaml_reader import read_yaml

SPEC = """\
# The head of the file
_common: &common
  gain: &gain 2 dBi   # from the data sheet
  Tune Up: 1 dB
rules: [fcc,   eu]  # the markets
device: {name: "Café 😀", model: 'EX-1', ic: }
report:
    number:     # not yet known
    title: !!str 12
separation: 20 cm
radios:
- name: Wi-Fi
  <<: *common
  power:
    - 17 dBm  # chain 0
    - 18 dBm  # chain 1
  # cable_loss: 1 dB

-   {name: BLE, gain: *gain,   # the same antenna
     power: 4 dBm}
notes: [One]"""
FIELDS = [
    ("rules", 1),
    ("device", "name"),
    ("device", "model"),
    ("device", "ic"),
    ("device", "fcc_id"),
    ("report", "number"),
    ("report", "title"),
    ("report", "revision"),
    ("separation",),
    ("body",),
    ("radios", 0, "name"),
    ("radios", 0, "gain"),
    ("radios", 0, "power", 1),
    ("radios", 0, "note"),
    ("radios", 1, "gain"),
    ("radios", 1, "power"),
    ("radios", 1, "note"),
    ("notes", 0),
]
AWKWARD = ["#1", "a #1", "a: b", "- a", "null", "~", "*a", "&a", "!a", ">20 cm", "20,5 dBm", "it's"]
AWKWARD += ['"a"', "[a", "{a}", "a\nb", "c:\\new\\a.png", '"a" c:\\new.png', "%", "|", "? a", "a:"]
TEXTS = (
    st.sampled_from(AWKWARD) | st.text("ab1 ,:#'\"\\[]{}-?\n.", max_size=8) | st.text(max_size=8)
).map(cleaned)


def meaning(text):
    class Loader(yaml.SafeLoader):
        pass

    for kind in ("int", "float", "bool", "timestamp", "value", "merge"):
        Loader.add_constructor(f"tag:yaml.org,2002:{kind}", Loader.construct_yaml_str)
    return yaml.load(text, Loader)


def differing(old, new):
    changes = list(difflib.ndiff(old, new))
    return tuple(sum(line[0] == sign for line in changes) for sign in "-+")


def holder(data, steps):
    for step in steps[:-1]:
        data = data[step]
    return data


@settings(max_examples=400)
@given(st.sampled_from(FIELDS), TEXTS.filter(bool))
def test_one_field_changes_one_line_and_one_value(steps, value):
    after, expected = put(SPEC, steps, value), meaning(SPEC)
    holder(expected, steps)[steps[-1]] = value
    assert meaning(after) == expected
    assert differing(SPEC.split("\n"), after.split("\n")) in [(1, 1), (0, 1)]
    assert not read_yaml(after, "").problems
    assert put(after, steps, value) == after


@given(st.lists(st.tuples(st.sampled_from(FIELDS), TEXTS), max_size=10))
def test_no_run_of_edits_loses_a_comment_or_an_anchor(edits):
    text = SPEC
    for steps, value in edits:
        keyed = isinstance(steps[-1], str)
        text = put(text, steps, value or "x") if value or not keyed else clear(text, steps)
        if keyed:
            assert (holder(meaning(text), steps).get(steps[-1]) or "") == value
    for kept in re.findall(r"#.*|&\w+", SPEC):
        assert kept in text


PUTS = [
    ("a:  1   # c\n", ["a"], "2", "a:  2   # c\n"),
    ("Tune Up: 1\n", ["tune_up"], "2", "Tune Up: 2\n"),
    ("a: '1'\nb: \"1\"\n", ["b"], "2", "a: '1'\nb: \"2\"\n"),
    ("a: &x 1\nb: *x\n", ["a"], "2", "a: &x 2\nb: *x\n"),
    ("a: &x {p: 1}\nb: *x\n", ["b", "p"], "2", "a: &x {p: 1}\nb: {<<: *x, p: 2}\n"),
    ("a: &x [1,5 W, 2]\nb: *x\n", ["b", 3], "3", "a: &x [1,5 W, 2]\nb: [1,5 W, 2, 3]\n"),
    (
        "a: &x {m: {p: 1, q: 2}}\nb:\n  <<: *x\n",
        ["b", "m", "p"],
        "3",
        "a: &x {m: {p: 1, q: 2}}\nb:\n  <<: *x\n  m: {p: 3, q: 2}\n",
    ),
    ("a: {p: 20,37 dBm, q: 1}\n", ["a", "p"], "3 W", "a: {p: 3 W, q: 1}\n"),
    ("a: {p, q: 1}\n", ["a", "p"], "3", "a: {p: 3, q: 1}\n"),
    ("a: >20 cm\nb: 1\n", ["b"], "2", "a: >20 cm\nb: 2\n"),
    ("a: |  # c\n  x\n  y\n\nb: 1\n", ["a"], "x\nz", "a: |  # c\n  x\n  z\n\nb: 1\n"),
    ("a: >\n  x\n  y\nb: 1\n", ["a"], "p\nq", "a: >\n  p\n\n  q\nb: 1\n"),
    ("# c", ["a", "b"], "1", "# c\na:\n  b: 1\n"),
    ("", ["r", 0], {"n": "1", "p": "2"}, "r:\n  - n: 1\n    p: 2\n"),
    ("r: []  # c\n", ["r", 0], {"n": "1"}, "r:  # c\n  - n: 1\n"),
    ("r:\n- n: 1\n  # p: 2\n# c\n", ["r", 1], {"n": "2"}, "r:\n- n: 1\n  # p: 2\n- n: 2\n# c\n"),
    ("r:\n  - {n: 1}\n", ["r", 1], {"n": "2"}, "r:\n  - {n: 1}\n  - {n: 2}\n"),
    ("r:\n  -\n  - a\n", ["r", 0, "n"], "2", "r:\n  -\n    n: 2\n  - a\n"),
    ("r: [a,  b] # c\n", ["r"], ["a", "b", "c"], "r: [a,  b, c] # c\n"),
    ("r:\n- a # 1\n- b # 2\n- c # 3\n", ["r"], ["a", "c"], "r:\n- a # 1\n- c # 3\n"),
    ("r:\n- a # 1\n- b # 2\n", ["r"], Flow("[a, x]"), "r:\n- a # 1\n- x # 2\n"),
    ("r: # c\n- [a, b]\nz: 1\n", ["r"], "none", "r: none # c\nz: 1\n"),
    ("r: none # c\n", ["r"], [["a", "b"]], "r: # c\n  - [a, b]\n"),
]


@pytest.mark.parametrize(("before", "steps", "value", "after"), PUTS)
def test_put(before, steps, value, after):
    assert put(before, steps, value) == after


@pytest.mark.parametrize(
    ("change", "before", "steps", "after"),
    [
        (clear, "a: 1\nb: 2\n", ["a"], "b: 2\n"),
        (clear, "a: 1  # c\nb: 2\n", ["a"], "a:  # c\nb: 2\n"),
        (clear, "a: 1\n", ["b", "c"], "a: 1\n"),
        (clear, "- a: 1\n  b: 2\n", [0, "a"], "- b: 2\n"),
        (clear, "x: {a: 1, b: 2}\n", ["x", "b"], "x: {a: 1}\n"),
        (clear, "x: &x {a: 1}\ny: {<<: *x}\n", ["y", "a"], "x: &x {a: 1}\ny: {<<: *x, a: }\n"),
        (remove, "r:\n- a: 1\n  b: 2\n# c\n- a: 3\n", ["r", 0], "r:\n# c\n- a: 3\n"),
        (remove, "r:\n  - a\nz: 1\n", ["r", 0], "r:\nz: 1\n"),
        (remove, "r: [a, b, c]\n", ["r", 1], "r: [a, c]\n"),
        (remove, "r: [a,  # c\n  b]\n", ["r", 1], "r: [a,  # c\n  ]\n"),
    ],
)
def test_taking_away(change, before, steps, after):
    assert change(before, steps) == after


def test_a_key_can_be_renamed():
    assert rename("r:\n  A: {p: 1}  # c\n", ["r", "A"], "B: 2") == "r:\n  'B: 2': {p: 1}  # c\n"


def test_a_change_that_would_drop_an_anchor_in_use_is_refused():
    with pytest.raises(NeedsText):
        remove("r:\n- {gain: &g 1}\n- {gain: *g}\n", ["r", 0])


@pytest.mark.parametrize("typed", ["[1 W, 2 W", "[a], b: [c]", "[a] # ]", "[*a]", "[a], [b]", "a"])
def test_only_a_whole_list_is_written_unquoted(typed):
    assert typed_value(typed) == typed
    assert typed_value("[1 W, 2 W]") == Flow("[1 W, 2 W]")


ENCODINGS = [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (b"", "cp1252"), (b"", "utf-16-le")]
ENCODINGS += [(codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be")]
WESTERN = SPEC.replace(" 😀", "").split("\n")
LINE_ENDS = st.sampled_from(["\n", "\r\n", "\r\r\n"])


@given(
    st.sampled_from(ENCODINGS),
    st.lists(LINE_ENDS, min_size=len(WESTERN), max_size=len(WESTERN)),
    st.sampled_from(["", "\x1a"]),
)
def test_every_other_byte_survives_a_save(encoding, ends, tail):
    mark, name = encoding
    raw = "".join(line + end for line, end in zip(WESTERN, ends, strict=True)) + tail
    original = mark + raw.encode(name)
    text = decode(original, "")
    assert encoded(text, original) == original
    expected = mark + raw.replace("20 cm", "5 ± 1 mm").encode(name)
    assert encoded(put(text, ["separation"], "5 ± 1 mm"), original) == expected


def test_a_new_line_takes_the_usual_line_end():
    assert encoded("a: 1\nb: 2\nc: 3\n", b"a: 1\r\nb: 2") == b"a: 1\r\nb: 2\r\nc: 3\r\n"


@pytest.mark.parametrize("added", ["天线", "éééé"])
def test_text_that_windows_1252_would_garble_is_saved_as_utf_8(added):
    saved = encoded(f"a: é\nb: {added}\n", "a: é\r\n".encode("cp1252"))
    assert saved == f"\ufeffa: é\r\nb: {added}\r\n".encode()
