"""One device's old results against its new."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import NamedTuple

from rfreport.diff.causes import Causes
from rfreport.diff.changed_inputs import changed_inputs
from rfreport.diff.changed_warnings import changed_warnings
from rfreport.diff.flat_inputs import flat_inputs
from rfreport.diff.moved_figures import Row, Run, moved_rows, runs
from rfreport.diff.old_and_new import (
    Change,
    Entry,
    Presence,
    counted,
    margin_change,
    presence_of,
    source_label,
    verdict_change,
)
from rfreport.diff.renames import Renames, find_renames
from rfreport.diff.results_file import AssessmentRecord, GroupRecord, Results, SourceRecord
from rfreport.rules.verdict import Verdict

_RULES_CHANGED = "Results differ although their inputs do not: the rules or the tool changed."
_MODES_APART = 5


@dataclass(frozen=True, kw_only=True)
class DeviceDiff:
    label: str
    """Its file, within the folders compared."""
    name: str | None
    old_verdict: Verdict | None
    new_verdict: Verdict | None
    margins: tuple[Entry, ...] = ()
    """The smallest in each assessment."""
    verdicts: tuple[Entry, ...] = ()
    doubts: tuple[Entry, ...] = ()
    inputs: tuple[Entry, ...] = ()
    editions: tuple[Entry, ...] = ()
    rows: tuple[Row, ...] = ()
    warnings: tuple[Entry, ...] = ()
    renames: Renames = field(default_factory=Renames)
    rules_changed: bool = False
    """Something differs that no changed input accounts for."""
    lacks_inputs: tuple[str, ...] = ()
    """Which of OLD and NEW does not carry its inputs."""

    @property
    def title(self) -> str:
        return self.label if self.name is None else f"{self.name} ({self.label})"

    @property
    def presence(self) -> Presence | None:
        return presence_of(self.old_verdict, self.new_verdict)

    @property
    def entries(self) -> tuple[Entry, ...]:
        return (*self.verdicts, *self.doubts, *self.inputs, *self.editions, *self.warnings)

    @property
    def differs(self) -> bool:
        found = self.entries or self.rows or self.rules_changed
        return bool(found) or self.old_verdict != self.new_verdict

    @property
    def verdict_changed(self) -> bool:
        return not self.presence and (bool(self.verdicts) or self.old_verdict != self.new_verdict)

    @property
    def state(self) -> str:
        if self.verdict_changed:
            return "with a changed verdict"
        return self.presence or ("changed" if self.differs else "unchanged")

    @property
    def fails(self) -> bool:
        return self.new_verdict not in (None, Verdict.PASS)

    @property
    def matters(self) -> bool:
        return self.verdict_changed or (self.presence == "added" and self.fails)

    @property
    def urgency(self) -> tuple[bool, ...]:
        """Sorts what a reviewer must see first to the top."""
        worse = self.matters and self.fails
        order = (self.matters, worse, self.doubts, self.rules_changed, self.presence, self.rows)
        return tuple(not each for each in order)

    def headline(self, arrow: str = "→") -> str:
        old, new = self.old_verdict, self.new_verdict
        if self.presence:
            return f"Device {self.presence}: {new or old}"
        if old != new:
            return f"Verdict changed: {old} {arrow} {new}"
        if self.verdicts:
            return f"Verdicts changed within the device, which is still {new}"
        if not self.differs:
            return f"No difference: still {new}"
        return f"Verdict unchanged: {new}" + ("" if self.rows else "; no figure moved")

    @property
    def gist(self) -> str:
        """What differs, in a few words."""
        found = {
            **dict.fromkeys((entry.change.what for entry in self.doubts), True),
            "the rules or the tool changed": self.rules_changed,
            "inputs changed": self.inputs,
            "figures moved": self.rows,
            "warnings changed": self.warnings,
        }
        return "; ".join(words for words, applies in found.items() if applies)

    @property
    def notice(self) -> str | None:
        if self.lacks_inputs:
            return f"Only the results were compared: no inputs in {' or '.join(self.lacks_inputs)}."
        return _RULES_CHANGED if self.rules_changed else None

    def figures(self, *, explained: bool) -> dict[str, list[Run]]:
        return runs(self.rows, explained=explained)


class _Assessments(NamedTuple):
    """One rule set for one population, as it was and as it is."""

    label: str
    rules: str
    was: AssessmentRecord | None
    now: AssessmentRecord | None


def compare_device(label: str, old: Results | None, new: Results | None) -> DeviceDiff:
    either = new or old
    assert either
    found = DeviceDiff(
        label=label,
        name=_name(either),
        old_verdict=old.verdict if old else None,
        new_verdict=new.verdict if new else None,
        margins=tuple(_smallest_margins(old or either, either)),
    )
    if old is None or new is None:
        return found
    changed = _with_changes(found, old, new)
    return found if _only_respelled(changed) else changed


def _with_changes(found: DeviceDiff, old: Results, new: Results) -> DeviceDiff:
    lacking = tuple(side for side, each in (("OLD", old), ("NEW", new)) if each.inputs is None)
    before, after = flat_inputs(old, new)
    renames = Renames() if lacking else find_renames(before, after)
    before = renames.inputs(before)
    verdicts, editions, rows, unexplained = [], [], [], False
    explained_anywhere = bool(lacking)
    for label, rules, was, now in _paired(old, new):
        causes = None if lacking else Causes(before, after, rules)
        nothing = AssessmentRecord(rules=rules, verdict=Verdict.PASS, sources=[])
        own = moved_rows(label, renames.assessment(was or nothing), now or nothing, causes)
        verdict = verdict_change(was, now)
        verdicts.append((label, Entry("", verdict)))
        if was and now:
            within = (*_verdicts(own, now), *_verdicts_by_name(was, now, renames))
            verdicts += [(label, entry) for entry in within]
            if was.edition and now.edition and was.edition != now.edition:
                editions.append(Entry(rules, Change("edition", was.edition, now.edition)))
        # The figures of a rule set that is no longer applied say nothing about the device.
        rows += [row for row in own if now or not row.explained]
        explained = causes is None or causes.any
        explained_anywhere |= explained
        unexplained |= (verdict.moved and not explained) or not all(r.explained for r in own)
    # A doubt is settled by typing what was taken anyway, so it needs no changed input.
    doubts, warnings = changed_warnings(old, new, renames)
    unexplained |= not explained_anywhere and (bool(warnings) or old.verdict != new.verdict)
    return replace(
        found,
        verdicts=tuple(_across_assessments(verdicts)),
        doubts=doubts,
        inputs=changed_inputs(before, after, renames),
        editions=tuple(dict.fromkeys(editions)),
        rows=tuple(rows),
        warnings=warnings,
        renames=renames,
        rules_changed=unexplained or bool(editions),
        lacks_inputs=lacking,
    )


def _only_respelled(found: DeviceDiff) -> bool:
    """16 dBm retyped as 39.8107 mW may tip the last digit of a figure."""
    return (
        bool(found.inputs)
        and not found.rules_changed
        and all(entry.change.slight for entry in found.entries)
        and all(change.slight for row in found.rows for change in row.changes)
    )


def _name(results: Results) -> str | None:
    device = results.inputs and results.inputs.keys.get("device")
    return str(device["name"]) if isinstance(device, dict) and "name" in device else None


def _paired(old: Results, new: Results) -> Iterator[_Assessments]:
    """By rule set, and by population too where either side has more than one."""
    for rules in dict.fromkeys(each.rules for each in (*new.assessments, *old.assessments)):
        was, now = (
            {side.population_of(each): each for each in side.assessments if each.rules == rules}
            for side in (old, new)
        )
        if len(was) > 1 or len(now) > 1:
            for tier in now | was:
                yield _Assessments(f"{rules} {tier}", rules, was.get(tier), now.get(tier))
        else:
            yield _Assessments(rules, rules, *(next(iter(s.values()), None) for s in (was, now)))


def _verdicts(rows: Sequence[Row], new: AssessmentRecord) -> Iterator[Entry]:
    mode_counts = Counter(source.radio for source in new.sources)
    alike: dict[tuple[str | None, Change], list[Row]] = defaultdict(list)
    for row in rows:
        if row.verdict.is_news:
            alike[row.source.radio if row.source else None, row.verdict].append(row)
    for (radio, verdict), found in alike.items():
        if radio is None or len(found) <= _MODES_APART:
            yield from (Entry(row.subject, verdict) for row in found)
        elif verdict.new and len(found) == mode_counts[radio]:
            yield Entry(f"{radio}, {counted(len(found), 'mode')}", verdict, "all of its modes")
        else:
            found.sort(key=attrgetter("nearest_limit_first"))
            modes = tuple(str(row.source.mode) for row in found if row.source)
            yield Entry(f"{radio}, {counted(len(modes), 'mode')}", verdict, names=modes)
    for row in rows:
        for was, now in row.regions:
            if region := now or was:
                yield Entry(f"{row.subject}, {region.name}", verdict_change(was, now))


def _verdicts_by_name(
    old: AssessmentRecord, new: AssessmentRecord, renames: Renames
) -> Iterator[Entry]:
    """Exchanged names cannot be told from exchanged values, so neither reading is hidden."""
    if not (exchanged := set(renames.exchanged())):
        return
    was, now = (_worst_by_name(side) for side in (old, new))
    for radio, mode in was:
        if (radio, mode) in exchanged:
            name = (radio if mode is None else renames.radio(radio)), mode
            verdict = verdict_change(was[radio, mode], now.get(name))
            yield Entry(f"what is now named {source_label(*name)}", verdict)


def _worst_by_name(assessment: AssessmentRecord) -> dict[tuple[str, str | None], SourceRecord]:
    """Each mode, and under the mode None the worst of each radio."""
    ranked = sorted(assessment.sources, key=lambda source: source.verdict.severity)
    return {(source.radio, mode): source for source in ranked for mode in (source.mode, None)}


def _across_assessments(verdicts: list[tuple[str, Entry]]) -> Iterator[Entry]:
    """What happened alike in several assessments is said once, and their own verdicts first."""
    under: dict[tuple[str, Change, frozenset[str]], tuple[Entry, list[str]]] = {}
    for label, entry in sorted(verdicts, key=lambda each: bool(each[1].subject)):
        if entry.change.is_news:
            alike = entry.subject, entry.change, frozenset(entry.names)
            under.setdefault(alike, (entry, []))[1].append(label)
    for entry, labels in under.values():
        listed = ", ".join(labels)
        yield replace(entry, subject=f"{entry.subject} ({listed})" if entry.subject else listed)


def _smallest_margins(old: Results, new: Results) -> Iterator[Entry]:
    for label, _, was, now in _paired(old, new):
        if now:
            yield Entry(label, margin_change(_worst_ratio(was or now), _worst_ratio(now)))


def _worst_ratio(assessment: AssessmentRecord) -> float | None:
    """None if something fails with no figure, since the others' margin would then mislead."""
    records: list[SourceRecord | GroupRecord] = [*assessment.sources, *assessment.groups]
    ratios = [(each.power_ratio, each.verdict) for each in records]
    if any(ratio is None and verdict is not Verdict.PASS for ratio, verdict in ratios):
        return None
    return max((ratio for ratio, _ in ratios if ratio is not None), default=None)
