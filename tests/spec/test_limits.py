"""Just past each stated limit there is one clear refusal."""

import pytest
from PIL import Image

import rfreport

HEAD = "device: {name: X}\nseparation: 20 cm\n"
RADIO = "radios:\n- name: A\n  frequency: 1 GHz\n  power: 1 mW\n"
ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("#" * 2_000_000, "over the limit of 2 MB"),
        ("notes: " + "[" * 22 + "]" * 22, "nested more than 20 deep"),
        ("notes: " + "[" * 5000, "nested more than 20 deep"),
        (ALIASES, "with its aliases written out, the file is over the limit"),
        (f"a: &a {'x' * 100_000}\nnotes: [{'*a, ' * 50}]", "or 5 MB"),
        (RADIO + f"  gain: [{'1 dBi, ' * 257}]", "over the limit of 256 items"),
        (RADIO + f"  gain: 1.{'0' * 1000} dBi", "too long to be a value"),
        ("radios:\n" + "- {name: A}\n" * 2001, "over the limit of 2,000 items"),
        (RADIO + "  modes:\n" + "  - {name: a}\n" * 12_001, "over the limit of 12,000 modes"),
        (RADIO + "figures:\n" + "- {file: a.png}\n" * 51, "over the limit of 50 items"),
    ],
    ids=lambda _: "",
)
def test_a_spec(write_spec, errors_of, text, error):
    [only] = errors_of(write_spec(HEAD + text))
    assert error in only


def test_reading_stops_after_500_errors(write_spec, errors_of):
    errors = errors_of(write_spec(HEAD + "".join(f"k{n}: x\n" for n in range(600))))
    assert len(errors) == 501
    assert "reading stopped after 500 errors" in errors[-1]


def test_a_picture(write_spec, errors_of, tmp_path):
    Image.new("1", (10_000, 5001)).save(tmp_path / "a.png")
    assert "over the limit of 50 megapixels" in errors_of(write_spec(lab={"logo": "a.png"}))[0]


def test_two_thousand_modes_are_within_the_limits(write_spec):
    write_spec("Mode,Power (dBm)\n" + "a,1\n" * 2000, file="a.csv")
    sources = rfreport.load(write_spec(HEAD + RADIO + "  modes: a.csv")).sources
    assert len({source.mode for source in sources}) == 2000
