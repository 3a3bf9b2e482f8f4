"""The JSON Schema agrees with the reader, the examples and the key reference."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml

from rfreport.spec.schema import json_schema

ROOT = Path(__file__).parents[2]
SCHEMA = json.loads(json.dumps(json_schema()))
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
EXAMPLES = sorted(path for path in (ROOT / "specs").rglob("*.yaml") if path.name[0] != "_")
RADIO = {"name": "A", "frequency": "1 GHz", "power": "1 mW"}
SPEC = {"device": {"name": "X"}, "separation": "20 cm", "radios": [RADIO]}


def keys_of(schema):
    if isinstance(schema, dict):
        yield from schema.get("properties", {}).items()
    for part in schema.values() if isinstance(schema, dict) else schema:
        if isinstance(part, dict | list):
            yield from keys_of(part)


def test_it_is_a_valid_schema_that_takes_the_smallest_spec():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    assert VALIDATOR.is_valid(SPEC)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_example_specs_fit(path):
    assert [e.message for e in VALIDATOR.iter_errors(yaml.safe_load(path.read_bytes()))] == []


def test_each_key_has_help_and_examples_that_fit():
    for name, key in keys_of(SCHEMA):
        assert key["description"], name
        assert all(map(jsonschema.Draft7Validator(key).is_valid, key.get("examples", ()))), name


@pytest.mark.parametrize(
    "keys",
    [
        {"rules": "ised"},
        {"populaton": "general"},
        {"device": {"model": "Y"}},
        {"radios": [RADIO | {"gian": "2 dBi"}]},
        {"simultaneous": ["A", "B"]},
    ],
)
def test_an_editor_would_mark_a_slip(keys):
    assert not VALIDATOR.is_valid(SPEC | keys)


def test_the_reference_names_every_key():
    pages = "".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    named = set(re.findall(r"`([\w-]+)`", pages))
    assert {name for name, _ in keys_of(SCHEMA)} <= named
