"""The files that a spec names, found quickly and without judging the spec."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from rfreport.spec import limits
from rfreport.spec.files import beside, decode, read_bytes, split_sheet
from rfreport.spec.nodes import Block, Invalid, Node, Text, listed
from rfreport.spec.words import squash
from rfreport.spec.yaml_reader import read_yaml

_SUFFIX = r"\.(?:ya?ml|png|jpe?g|svg|do[ct][xm]|csv|tsv|txt|xls[xm]?|ods)"
_LOOKS_LIKE_PATH = re.compile(
    rf"""\b([\w -]{{1,30}}) *: *["']?([^\n"'{{}}:]{{1,260}}?{_SUFFIX})\b""", re.IGNORECASE
)
_PATH = re.compile(rf"[^\n]{{1,260}}{_SUFFIX}(?:#.*)?", re.IGNORECASE)
_MOST_FILES = 100
_PATH_KEYS = ("logo", "wordtemplate", "file", "modes", "from")
_YAML_KEYS = ("lab", "laboratory", "testlab", "from")


@dataclass(frozen=True)
class NamedFiles:
    lab: Path | None
    all: tuple[Path, ...]
    """The lab and module files, tables, pictures, logo and Word template."""
    included: tuple[Path, ...] = ()
    """The YAML files among them, which are not specs themselves."""


def named_files(path: Path) -> NamedFiles:
    """Best effort: never raises, even if the spec is not YAML."""
    named: list[tuple[str, Path]] = []
    holders = [path]
    for holder in holders:
        found = list(_paths(holder))
        named += found
        included = dict.fromkeys(file for key, file in found if key in _YAML_KEYS)
        # Through '..' a circle never repeats a path, so the count ends it.
        holders += [file for file in included if file not in holders][: _MOST_FILES - len(holders)]
    lab = next((file for key, file in named if key in _YAML_KEYS and key != "from"), None)
    return NamedFiles(lab, tuple(dict.fromkeys(file for _, file in named)), tuple(holders[1:]))


def lab_block(root: Node) -> Node:
    """A lab file holds the lab's keys, either bare or under `lab:` as cut from a spec."""
    is_wrapped = isinstance(root, Block) and list(root.entries) == ["lab"]
    return root.entries["lab"].value if isinstance(root, Block) and is_wrapped else root


def _paths(holder: Path) -> Iterator[tuple[str, Path]]:
    for key, typed in _names(holder):
        with suppress(Invalid):
            yield key, beside(holder, split_sheet(typed)[0])


def _names(path: Path) -> list[tuple[str, str]]:
    text = ""
    try:
        data = read_bytes(path, limits.YAML_BYTES)
        text = data.decode(errors="replace")
        text = decode(data, str(path))
        return list(_walk(read_yaml(text, str(path)).root))
    except Invalid:
        return [(squash(key), typed) for key, typed in _LOOKS_LIKE_PATH.findall(text)]


def _walk(node: Node, key: str = "") -> Iterator[tuple[str, str]]:
    """Under any key, as a key has many spellings."""
    for item in listed(node):
        if isinstance(item, Block):
            for word, entry in item.entries.items():
                yield from _walk(entry.value, word)
        elif isinstance(item, Text) and (key in _PATH_KEYS or _PATH.fullmatch(item.text)):
            yield key, item.text
