"""The sources and groups whose results moved, and which of many to show."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any

from rfreport.diff.causes import Causes
from rfreport.diff.old_and_new import (
    Change,
    Presence,
    change,
    counted,
    group_label,
    margin_change,
    name_and_unit,
    presence_of,
    ratio_change,
    source_label,
    verdict_change,
)
from rfreport.diff.results_file import (
    AssessmentRecord,
    GroupRecord,
    Members,
    RegionRecord,
    SourceRecord,
    as_members,
    members_of,
)
from rfreport.render.numbers import Toward

Record = SourceRecord | GroupRecord

COLUMNS = {"value": "Result", "limit": "Limit", "ratio": "Ratio or sum", "margin": "Margin"}
BY_THE_RULES = "Moved by the rules or the tool, not by an input"

_BASIS = ("method", "frequency_mhz", "separation_mm")
_BOUNDS: dict[str, Toward] = {
    "min_separation_mm": "up",
    "max_gain_dbi": "down",
    "max_power_dbm": "down",
    "cap_gain_dbi": "down",
}
"""Rounded to the side that passes, as in the report."""
_DETAILS = ("clause", "power_mw", "eirp_mw", "erp_mw", *_BOUNDS)
_FOLD_OVER, _HIGHEST_SHOWN, _VERDICTS_SHOWN = 6, 3, 6
_RADIOS_APART = 20
"""More radios than this are folded as one."""


@dataclass(frozen=True)
class Row:
    """One source or group in one assessment. Its figures are written out only if it is shown."""

    assessment: str
    subject: str
    old: Record | None
    new: Record | None
    explained: bool
    """Whether a changed input could have moved it."""

    @property
    def _sides(self) -> tuple[Record, Record]:
        before, after = self.old or self.new, self.new or self.old
        assert before and after
        return before, after

    @property
    def source(self) -> SourceRecord | None:
        after = self._sides[1]
        return after if isinstance(after, SourceRecord) else None

    @property
    def presence(self) -> Presence | None:
        return presence_of(self.old, self.new)

    @property
    def title(self) -> str:
        return self.subject + (f" ({self.presence})" if self.presence else "")

    @cached_property
    def verdict(self) -> Change:
        return verdict_change(self.old, self.new)

    @property
    def nearest_limit_first(self) -> tuple[bool, bool, float]:
        ratio = self._sides[1].power_ratio
        return self.new is None, ratio is not None, -(ratio or 0)

    @property
    def moved(self) -> bool:
        old, new = self._sides
        keys = ("value", "limit", "ratio", *_BASIS, *_DETAILS)
        if self.verdict.moved or any(_differing(old, new, keys)):
            return True
        return any(each.moved for each in (*self.headline.values(), *self.basis, *self.details))

    @cached_property
    def headline(self) -> dict[str, Change]:
        """Of `COLUMNS`, those that apply, whether or not they moved."""
        old, new = self._sides
        # A peak that only one release reckons with is no move of the margin.
        alike = ("peak_ratio" in old.model_fields_set) == ("peak_ratio" in new.model_fields_set)
        unmoved = not alike and old.ratio == new.ratio and not self.verdict.moved
        headline = {
            "ratio": ratio_change(old.ratio, new.ratio),
            "margin": margin_change((new if unmoved else old).power_ratio, new.power_ratio),
        }
        if isinstance(old, GroupRecord) or isinstance(new, GroupRecord):
            return headline
        return {
            "value": _amount("", old.value, new.value, old.unit, new.unit),
            "limit": _amount("", old.limit, new.limit, old.unit, new.unit),
            **headline,
        }

    @cached_property
    def basis(self) -> tuple[Change, ...]:
        """What moved of the method, frequency and distance, and of other ratios that decide."""
        old, new = self._sides
        found = list(_moved(old, new, _BASIS))
        if isinstance(old, GroupRecord) and isinstance(new, GroupRecord):
            return (*found, *_sums(old, new), *_worst_case(old, new))
        return (*found, *self._peak(deciding=True))

    def _peak(self, *, deciding: bool) -> Iterator[Change]:
        """A ratio during a pulse is a lesser figure unless it is above the average's."""
        old, new = self._sides
        for _, was, now in _differing(old, new, ("peak_ratio",)):
            if deciding == ((was or 0) > (old.ratio or 0) or (now or 0) > (new.ratio or 0)):
                yield ratio_change(was, now, "peak ratio")

    @cached_property
    def details(self) -> tuple[Change, ...]:
        """The other figures that moved."""
        old, new = self._sides
        found = [*_moved(old, new, _DETAILS), *self._peak(deciding=False)]
        for was, now in self.regions:
            assert isinstance(old, SourceRecord) and isinstance(new, SourceRecord)
            found += _region_changes(was, now, old.unit, new.unit)
        return tuple(found)

    @property
    def regions(self) -> list[tuple[RegionRecord | None, RegionRecord | None]]:
        """Of a dish on both sides, each as it was and as it is."""
        old, new = self._sides
        if not (isinstance(old, SourceRecord) and isinstance(new, SourceRecord)):
            return []
        if not (old.regions and new.regions):
            return []
        was, now = ({each.name: each for each in side} for side in (old.regions, new.regions))
        return [(was.get(name), now.get(name)) for name in now | was]

    @property
    def changes(self) -> list[Change]:
        every = (self.verdict, *self.headline.values(), *self.basis, *self.details)
        return [each for each in every if each.moved]


def moved_rows(
    label: str, old: AssessmentRecord, new: AssessmentRecord, causes: Causes | None
) -> list[Row]:
    """`causes` is None if the inputs are not known, and then nothing is laid to the rules."""
    rows = []
    was = {(each.radio, each.mode): each for each in old.sources}
    now = {(each.radio, each.mode): each for each in new.sources}
    for name in now | was:
        before, after = was.get(name), now.get(name)
        if before and after and causes and causes.moves_separation(name):
            # It is listed among the inputs already.
            before = before.model_copy(update={"separation_mm": after.separation_mm})
        if not (before and after and _alike(before, after)):
            # Of several bands, another may become the worst when one changes method.
            moved = _how(before) != _how(after)
            explained = causes is None or causes.of_source(name, method_moved=moved)
            rows.append(Row(label, source_label(*name), before, after, explained))

    with_members = all(group.members for group in (*old.groups, *new.groups))
    old_groups, new_groups = _groups(old, with_members), _groups(new, with_members)
    for members in new_groups | old_groups:
        explained = causes is None or causes.of_group(members)
        pair = old_groups.get(members), new_groups.get(members)
        rows.append(Row(label, group_label(members), *pair, explained))
    return [row for row in rows if row.moved]


def _alike(old: SourceRecord, new: SourceRecord) -> bool:
    return not any(_differing(old, new, tuple(old.model_fields_set)))


def _how(source: SourceRecord | None) -> tuple[object, ...] | None:
    return (source.method, source.frequency_mhz) if source else None


def _groups(assessment: AssessmentRecord, with_members: bool) -> dict[Members, GroupRecord]:
    """Of groups known only by the same worst alternatives, the worst."""
    if with_members:
        return {members_of(group): group for group in assessment.groups}
    ranked = sorted(assessment.groups, key=lambda group: (group.verdict.severity, group.ratio or 0))
    return {as_members([[name] for name in group.radios]): group for group in ranked}


def _amount(what: str, old: float | None, new: float | None, *units: str | None) -> Change:
    was, now = ((unit or "").replace("m2", "m²") for unit in units)
    if was == now or None in units:
        return change(what, old, new, was or now)
    each = change(what, old, new)
    return Change(what, f"{each.old} {was}".strip(), f"{each.new} {now}".strip())


def _differing(old: Record, new: Record, keys: Sequence[str]) -> Iterator[tuple[str, Any, Any]]:
    """A key that only one of the files has is no change: releases add keys."""
    in_both = old.model_fields_set & new.model_fields_set
    for key in keys:
        if key in in_both and (was := getattr(old, key)) != (now := getattr(new, key)):
            yield key, was, now


def _moved(old: Record, new: Record, keys: Sequence[str]) -> Iterator[Change]:
    for key, was, now in _differing(old, new, keys):
        name, unit = name_and_unit(key)
        name = {"power": "average power", "frequency": "worst frequency"}.get(name, name)
        digits = 6 if key in _BASIS else 4
        yield change(name, was, now, unit, digits, _BOUNDS.get(key, "nearest"))


def _region_changes(
    old: RegionRecord | None, new: RegionRecord | None, *units: str | None
) -> Iterator[Change]:
    either = new or old
    assert either
    for key in ("density", "from_mm", "to_mm"):
        was, now = (getattr(side, key, None) for side in (old, new))
        if was != now and key == "density":
            yield _amount(either.name, was, now, *units)
        elif was != now:
            yield change(f"{either.name} {key.removesuffix('_mm')}", was, now, "mm")


def _sums(old: GroupRecord, new: GroupRecord) -> Iterator[Change]:
    """A group's only sum is in its row already."""
    was, now = ({each.name: each.sum for each in group.sums or ()} for group in (old, new))
    if was and now and len(was | now) > 1:
        for name in now | was:
            if was.get(name) != now.get(name):
                yield ratio_change(was.get(name), now.get(name), f"sum ({name})" if name else "sum")


def _worst_case(old: GroupRecord, new: GroupRecord) -> Iterator[Change]:
    """Of equal alternatives the first is named, so with the same sum it is only a reordering."""
    was, now = (" + ".join(sorted(group.radios)) for group in (old, new))
    if was != now and old.ratio != new.ratio:
        yield Change("worst case", was, now)


@dataclass(frozen=True)
class Run:
    """The rows of one radio, or of the groups, in one assessment."""

    shown: Sequence[Row]
    folded: Sequence[Row] = ()
    rest: str = ""
    """What stands in for the folded ones."""


def runs(rows: Sequence[Row], *, explained: bool) -> dict[str, list[Run]]:
    """By assessment."""
    rows = [row for row in rows if row.explained == explained]
    apart = len({source.radio for row in rows if (source := row.source)}) <= _RADIOS_APART
    found: dict[str, dict[tuple[str, str], list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        if (source := row.source) is None:
            kind = "", "group"
        else:
            kind = (f"{source.radio}: ", "mode") if apart else ("", "source")
        found[row.assessment][kind].append(row)
    return {label: [_run(r, *kind) for kind, r in kinds.items()] for label, kinds in found.items()}


def _run(rows: list[Row], whose: str, noun: str) -> Run:
    """Of many, those nearest the limit are shown, and then those whose verdict changed."""
    if len(rows) <= (_FOLD_OVER if whose else _RADIOS_APART):
        return Run(rows)
    ranked = sorted(rows, key=attrgetter("nearest_limit_first"))
    highest, rest = ranked[:_HIGHEST_SHOWN], ranked[_HIGHEST_SHOWN:]
    rest.sort(key=lambda row: not row.verdict.is_news)
    news = sum(row.verdict.is_news for row in rest)
    count = news if news <= _VERDICTS_SHOWN else 0
    words = f"{whose}{counted(len(rest) - count, f'more {noun}')}, none with a higher ratio"
    if news > count:
        words += f"; {news} with a changed verdict"
    return Run([*highest, *rest[:count]], rest[count:], words)
