"""An old value beside a new one, in the words and units that engineers use."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, Literal

from rfreport.diff.results_file import (
    AssessmentRecord,
    GroupRecord,
    Members,
    RegionRecord,
    SourceRecord,
)
from rfreport.export.json_numbers import number
from rfreport.render.numbers import Toward, significant
from rfreport.rules.verdict import Verdict, within_limit
from rfreport.units import from_db, to_db

Presence = Literal["added", "removed"]
Record = AssessmentRecord | SourceRecord | GroupRecord | RegionRecord

_NONE = "none"

_UNITS = {
    "_mhz": "MHz",
    "_mm": "mm",
    "_mw": "mW",
    "_w": "W",
    "_a": "A",
    "_v_m": "V/m",
    "_a_m": "A/m",
    "_dbm": "dBm",
    "_dbi": "dBi",
    "_db": "dB",
    "_dbuv_m": "dBµV/m",
    "_percent": "%",
    "_s": "s",
    "_w_kg": "W/kg",
    "_w_m2": "W/m²",
    "_sha256": "",
}
_NAMES = {
    "fields": "field readings",
    "sha256": "file",
    "density": "power density",
    "tune_up": "tune-up",
    "period": "duty cycle period",
    "pulse": "pulse width",
    "word_template": "Word template",
    "options": "option",
    "simultaneous_assumed": "all radios assumed to transmit together",
    "min_separation": "smallest separation",
    "max_gain": "highest gain",
    "max_power": "highest power",
    "cap_gain": "highest gain under the band's cap",
}
_CAPITALS = {
    *("fcc", "ised", "id", "ic", "pmn", "hvin", "fvin", "hmn"),
    *("eirp", "erp", "sar", "apd", "mimo", "e", "h"),
}
_MOST_DIGITS = 10
_TRAILING_ZEROS = re.compile(r"(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)")


@dataclass(frozen=True)
class Change:
    """`old` is None for something added and `new` for something removed. They may be equal."""

    what: str
    old: str | None
    new: str | None
    unit: str = ""
    slight: bool = False
    """No more than the rounding of a value retyped in another unit."""

    @property
    def moved(self) -> bool:
        return self.old != self.new

    @property
    def is_news(self) -> bool:
        """Of a verdict. That of something added or removed counts only if it is not a pass."""
        return self.moved and not {self.old, self.new} <= {None, Verdict.PASS.value}

    @property
    def label(self) -> str:
        return " ".join(filter(None, (self.what, presence_of(self.old, self.new))))


@dataclass(frozen=True)
class Entry:
    """A change and the radio, mode or rule set that it is about; none for the device itself."""

    subject: str
    change: Change
    scope: str = ""
    """How many modes or radios it holds for, if it is said once for several."""
    names: tuple[str, ...] = ()
    """Which they are."""
    items: tuple["Entry", ...] = ()
    """The many changes that it sums up, the weightiest first."""

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.subject, self.change.label)))


def presence_of(old: object, new: object) -> Presence | None:
    return "added" if old is None else "removed" if new is None else None


def summed_up(subject: str, what: str, gist: str, items: Sequence[Entry]) -> Entry:
    slight = all(item.change.slight for item in items)
    return Entry(subject, Change(what, gist, gist, slight=slight), items=tuple(items))


@lru_cache(maxsize=1024)
def name_and_unit(key: str) -> tuple[str, str]:
    suffix = next((suffix for suffix in _UNITS if key.endswith(suffix)), "")
    stem = key.removesuffix(suffix)
    words = (word.upper() if word in _CAPITALS else word for word in stem.split("_"))
    return _NAMES.get(stem, " ".join(words)), _UNITS.get(suffix, "")


def verdict_change(old: Record | None, new: Record | None) -> Change:
    was, now = (side.verdict.value if side and side.verdict else None for side in (old, new))
    return Change("", was, now)


def source_label(radio: str, mode: str | None) -> str:
    return radio if mode is None else f"{radio}, {mode}"


def group_label(members: Members) -> str:
    alternatives = sorted(sorted(member) for member in members)
    return " + ".join(m[0] if len(m) == 1 else f"({' or '.join(m)})" for m in alternatives)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")


def _figure(value: float, digits: int, toward: Toward = "nearest") -> str:
    """With a hyphen for a minus, which every console can show."""
    if not math.isfinite(value) or abs(value) >= 1e15:
        return f"{value:g}"
    return significant(value, digits, toward).replace("−", "-")


def _told_apart(old: Any, new: Any, write: Callable[[Any, int], str], digits: int) -> list[str]:
    """Both values, with as many digits as it takes to see that they differ."""
    while True:
        texts = [write(old, digits), write(new, digits)]
        bare = {_TRAILING_ZEROS.sub(r"\1", text) for text in texts}
        if len(bare) > 1 or old == new or digits >= _MOST_DIGITS:
            return texts
        digits += 1


def _written(value: Any, digits: int, toward: Toward = "nearest") -> str:
    match value:
        case None:
            return _NONE
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return _figure(float(value), digits, toward) if abs(value) < 1e300 else str(value)
        case list() | tuple():
            return ", ".join(_list_item(item, digits) for item in value) or _NONE
        case dict():
            return described(value)
    return str(value)


def described(item: Mapping[str, Any]) -> str:
    """An item of a list on one line: `position Top, H 0.7 A/m`."""
    return ", ".join(f"{name_and_unit(k)[0]} {amount(k, v)}".strip() for k, v in item.items())


def amount(key: str, value: Any) -> str:
    return f"{_written(value, 7)} {name_and_unit(key)[1]}".strip()


def _list_item(item: Any, digits: int) -> str:
    """A list within a list is a frequency range."""
    edges: Iterable[Any] = item if isinstance(item, list | tuple) else [item]
    return "-".join(dict.fromkeys(_written(edge, digits) for edge in edges))


def change(
    what: str, old: Any, new: Any, unit: str = "", digits: int = 4, toward: Toward = "nearest"
) -> Change:
    was, now = _told_apart(old, new, partial(_written, toward=toward), digits)
    return _with_unit(what, was, now, unit, _is_slight(old, new, unit))


def _with_unit(what: str, old: str, new: str, unit: str, slight: bool = False) -> Change:
    """The unit is written once if it can be: a word such as `none` or `auto` takes none."""
    if unit and (old.isalpha() or new.isalpha()):
        old, new = (text if text.isalpha() else f"{text} {unit}" for text in (old, new))
        unit = ""
    return Change(what, old, new, unit, slight)


def _is_slight(old: Any, new: Any, unit: str) -> bool:
    if not (isinstance(old, float) and isinstance(new, float)):
        return False
    if unit.startswith("dB"):
        return abs(old - new) < 1.5e-4
    return math.isclose(old, new, rel_tol=2e-5)


def power_change(what: str, old: Any, new: Any) -> Change:
    """A power that is not a round number of dBm was typed in mW, so that is shown as well."""
    in_dbm = change(what, old, new, "dBm", digits=5)
    powers = [each for each in (old, new) if isinstance(each, float) and abs(each) < 200]
    if len(powers) < 2 or all(round(each, 3) == each for each in powers):
        return in_dbm
    in_mw = change(what, number(from_db(old)), number(from_db(new)), digits=5)
    was, now = f"{in_dbm.old} dBm ({in_mw.old} mW)", f"{in_dbm.new} dBm ({in_mw.new} mW)"
    return Change(what, was, now, slight=in_dbm.slight)


def ratio_change(old: float | None, new: float | None, what: str = "") -> Change:
    was, now = _told_apart(old, new, _ratio, 4)
    return Change(what, was, now, slight=_is_slight(old, new, ""))


def _ratio(ratio: float | None, digits: int) -> str:
    """One that fails never reads 1."""
    text = _written(ratio, digits)
    hides_failure = ratio is not None and not within_limit(ratio) and float(text) <= 1
    return _written(ratio, _MOST_DIGITS) if hides_failure else text


def margin_change(old_ratio: float | None, new_ratio: float | None) -> Change:
    """How far the ratio is below 1, in dB."""
    slight = _is_slight(old_ratio, new_ratio, "")
    return _with_unit("", _margin(old_ratio), _margin(new_ratio), "dB", slight)


def _margin(ratio: float | None) -> str:
    if ratio is None:
        return _NONE
    if ratio <= 0:
        return "unlimited"
    decibels = 0 - to_db(ratio)
    return _figure(decibels, 1) if abs(decibels) < 0.005 else f"{decibels:.2f}"
