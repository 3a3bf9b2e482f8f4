"""A remedy that says what to type under a radio's `modes`, as a button that types it."""

import re
from dataclasses import dataclass

import yaml

from rfreport.editor.outline import PARSER
from rfreport.editor.places import Path

_TEXT = r"(?:'(?:[^']|'')*+'|[^'\[\]{}])*+"
_REMEDY = re.compile(
    rf"write modes: (\{{file: {_TEXT}(?:\{{{_TEXT}\}}|\[{_TEXT}\])\}})"
    rf"|add (\w+: (?:\{{{_TEXT}\}}|\[{_TEXT}\])) under 'modes'"
)
_OTHER_MEANING = re.compile(r"'([\w ]+)' there")


@dataclass(frozen=True)
class Offer:
    label: str
    changes: list[dict[str, object]]


def with_offers(message: str, modes: Path) -> tuple[str, list[Offer]]:
    """The message, now naming its buttons. One that is worded otherwise stays as it is."""
    offers: list[Offer] = []

    def press(offer: Offer) -> str:
        offers.append(offer)
        return f"press “{offer.label}”"

    found = _REMEDY.search(message)
    try:
        keys = yaml.load(found[1] or found[2], PARSER) if found else {}
    except yaml.YAMLError:
        keys = {}
    if not found or not keys.keys() & {"columns", "ignore_rows", "sheet"}:
        return message, []
    rest = message[found.end() :]
    if "columns" in keys:
        name, meaning = next(iter(keys["columns"].items()))
        said = press(_column(modes, name, meaning))
        rest = _OTHER_MEANING.sub(lambda other: press(_column(modes, name, other[1])), rest)
    elif rows := keys.get("ignore_rows"):
        added = [{"do": "add", "path": (*modes, "ignore_rows"), "value": row} for row in rows]
        said = press(Offer(f"Leave out row {', '.join(rows)}", added))
    else:
        changes = [{"do": "set", "path": (*modes, key), "value": keys[key]} for key in keys]
        said = press(Offer(f"Read {' and '.join(keys['sheet'])}", changes))
    return message[: found.start()] + said + rest, offers


def _column(modes: Path, name: str, meaning: str) -> Offer:
    label = f"Leave out {name}" if meaning == "ignore" else f"Read {name} as {meaning}"
    return Offer(label, [{"do": "set", "path": (*modes, "columns", name), "value": meaning}])
