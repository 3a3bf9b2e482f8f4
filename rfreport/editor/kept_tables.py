"""A power table is read again only if something that its reading looked at has changed."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rfreport.spec import limits
from rfreport.spec.files import split_sheet
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.nodes import Invalid
from rfreport.spec.reading import Reading, Stopped, named_path
from rfreport.spec.tables.keys import TableKeys
from rfreport.spec.tables.modes import read_table

_MOST_KEPT = 8
_Modes = tuple[ModeKeys, ...] | None


class _Watched(Mapping[str, Any]):
    """A radio's values, which note each key that is looked up."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values
        self.asked: set[str] = set()

    def __getitem__(self, key: str) -> Any:
        self.asked.add(key)
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


@dataclass(frozen=True)
class _Kept:
    given: object
    """All that the reading depends on, but for the radio's values."""
    looked_at: dict[str, object]
    modes: _Modes
    reading: Reading
    """Of this table alone."""

    def holds(self, given: object, radio: ModeKeys) -> bool:
        return self.given == given and all(
            _exactly(radio, key) == old for key, old in self.looked_at.items()
        )


class KeptTables:
    """For one thread at a time."""

    def __init__(self) -> None:
        self._kept: deque[_Kept] = deque(maxlen=_MOST_KEPT)

    def read(self, keys: TableKeys, name: str, radio: ModeKeys, reading: Reading) -> _Modes:
        """As `read_table`."""
        if keys.file is None:
            return read_table(keys, name, radio, reading)
        try:
            path = named_path(replace(keys.file, text=split_sheet(keys.file.text)[0]))
            kept = self._reading(path, reading.read(path, limits.TABLE_BYTES), keys, name, radio)
        except (Invalid, Stopped):
            return read_table(keys, name, radio, reading)  # which says why
        reading.count_modes(kept.reading.modes, keys.file.at)
        reading.ledgers += kept.reading.ledgers
        reading.warnings |= kept.reading.warnings
        for error in kept.reading.errors:
            reading.error(error.location, error.message)
        return kept.modes

    def _reading(
        self, path: Path, data: bytes, keys: TableKeys, name: str, radio: ModeKeys
    ) -> _Kept:
        given = keys, name, radio.places, list(radio.values), data
        kept = next((each for each in self._kept if each.holds(given, radio)), None)
        if kept is None:
            values, alone = _Watched(radio.values), Reading(unsaved={path: data})
            modes = read_table(keys, name, ModeKeys(values, radio.places), alone)
            kept = _Kept(given, {key: _exactly(radio, key) for key in values.asked}, modes, alone)
            self._kept.append(kept)
        return kept


def _exactly(radio: ModeKeys, key: str) -> object:
    """1 m equals 100 cm, but a message would print it otherwise."""
    return repr(radio.values.get(key)), radio.values.get(key)
