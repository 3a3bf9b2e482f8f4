"""A remedy that says what to type under a radio's `modes`, as a button that types it."""

import re
from dataclasses import dataclass
from typing import Any

import yaml

from rfreport.editor.outline import PARSER
from rfreport.editor.places import Path

_TEXT = r"(?:'(?:[^']|'')*+'|[^'\[\]{}])*+"
_REMEDY = re.compile(
    rf"write modes: (\{{file: {_TEXT}(?:\{{{_TEXT}\}}|\[{_TEXT}\])\}})"
    rf"|add (\w+: (?:\{{{_TEXT}\}}|\[{_TEXT}\])) under 'modes'"
    r"|'(?P<meaning>[\w ()/%-]+)' there"
)
_BY_EXAMPLE = re.compile(r"To name the columns by their letters, .*")


@dataclass(frozen=True)
class Offer:
    label: str
    changes: list[dict[str, object]]


def with_offers(message: str, modes: Path) -> tuple[str, list[Offer]]:
    """The message, now naming its buttons. One that is worded otherwise stays as it is."""
    offers: list[Offer] = []
    column = ""

    def press(found: re.Match[str]) -> str:
        nonlocal column
        if meaning := found["meaning"]:
            offer = _column(modes, column, meaning) if column else None
        else:
            keys = _keys(found[1] or found[2])
            column = next(iter(keys.get("columns", ())), column)
            offer = _offer(keys, modes)
        offers.extend([offer] if offer else [])
        return f"press “{offer.label}”" if offer else found[0]

    # That column is only an example, and a button would pass it off as a finding.
    message = _BY_EXAMPLE.sub("Or open the table, and click a column’s letter to name it", message)
    return _REMEDY.sub(press, message), offers


def _keys(typed: str) -> dict[str, Any]:
    try:
        return dict(yaml.load(typed, PARSER))
    except yaml.YAMLError:
        return {}


def _offer(keys: dict[str, Any], modes: Path) -> Offer | None:
    if columns := keys.get("columns"):
        return _column(modes, *next(iter(columns.items())))
    if rows := keys.get("ignore_rows"):
        added = [{"do": "add", "path": (*modes, "ignore_rows"), "value": row} for row in rows]
        return Offer(f"Leave out row {', '.join(rows)}", added)
    if sheets := keys.get("sheet"):
        changes = [{"do": "set", "path": (*modes, key), "value": keys[key]} for key in keys]
        return Offer(f"Read {' and '.join(sheets)}", changes)
    return None


def _column(modes: Path, name: str, meaning: str) -> Offer:
    label = f"Leave out {name}" if meaning == "ignore" else f"Read {name} as {meaning}"
    return Offer(label, [{"do": "set", "path": (*modes, "columns", name), "value": meaning}])
