"""The warnings that came or went, and the doubts that were opened or settled."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rfreport.diff.old_and_new import Change, Entry, source_label, summed_up
from rfreport.diff.renames import Names, Renames
from rfreport.diff.results_file import Results
from rfreport.problems import DOUBT

_Kind = tuple[str, str | None, str | None]
"""A code, a rule set and a radio."""

_SUM_UP_OVER = 5
_DOUBTS_APART = 20
_AFTER_A_LABEL = re.compile(r"[,:] ")
_AND_MORE = re.compile(r" and (\d{1,9}) more of its modes")
_DIGITS = re.compile(r"\d+(?:\.\d+)?")


class _Warning(NamedTuple):
    mode: str | None
    """The one that its message opens with, under its new name."""
    message: str
    radio: str | None
    """Under the name in the message."""


def changed_warnings(
    old: Results, new: Results, renames: Renames
) -> tuple[tuple[Entry, ...], tuple[Entry, ...]]:
    """The doubts, and the other warnings. Those about how the spec is typed are passed over."""
    was, now = _by_kind(old, renames), _by_kind(new, Renames())
    doubts: list[Entry] = []
    others: list[Entry] = []
    for kind in now | was:
        code, rules, radio = kind
        if code == DOUBT:
            for before, after in _by_mode(was[kind], now[kind]):
                doubts += _doubts(*_unmatched(before, after, renames))
        elif rules or radio:
            others += _came_and_went(radio or "", was[kind], now[kind], renames)
    return tuple(_listed_by_fate(doubts)), tuple(dict.fromkeys(others))


def _listed_by_fate(doubts: list[Entry]) -> Iterator[Entry]:
    for fate in ("opened", "changed", "settled"):
        alike = [entry for entry in doubts if entry.change.what == f"doubt {fate}"]
        if len(alike) > _DOUBTS_APART:
            yield summed_up("", f"doubts {fate}", str(len(alike)), alike)
        else:
            yield from alike


def _by_kind(results: Results, renames: Renames) -> dict[_Kind, list[_Warning]]:
    sources = (source for each in results.assessments for source in each.sources)
    labels = {source_label(s.radio, s.mode): s.mode for s in sources} if results.warnings else {}
    kinds = defaultdict(list)
    for each in results.warnings:
        radio, mode = each.radio, _mode_named(each.message, labels)
        if radio:
            radio, mode = renames.source(radio, mode)
        kinds[each.code, each.rules, radio].append(_Warning(mode, each.message, each.radio))
    return kinds


def _mode_named(message: str, labels: Mapping[str, str | None]) -> str | None:
    openings = [message[: end.start()] for end in _AFTER_A_LABEL.finditer(message)]
    return next((labels[each] for each in reversed(openings) if each in labels), None)


def _by_mode(
    old: list[_Warning], new: list[_Warning]
) -> Iterator[tuple[list[_Warning], list[_Warning]]]:
    """All together if any does not open with its mode, since messages may be reworded."""
    each_names_one = all(warning.mode for warning in old + new)
    sides: dict[str | None, tuple[list[_Warning], list[_Warning]]] = defaultdict(lambda: ([], []))
    for side, warnings in enumerate((old, new)):
        for warning in warnings:
            sides[warning.mode if each_names_one else None][side].append(warning)
    yield from sides.values()


def _came_and_went(
    radio: str, old: list[_Warning], new: list[_Warning], renames: Renames
) -> Iterator[Entry]:
    """As many of a kind as before are the same ones, with other figures or other words."""
    found: dict[str, list[str]] = {"added": [], "removed": []}
    for before, after in _by_mode(old, new):
        if _count(before) != _count(after):
            gone, fresh = _unmatched(before, after, renames)
            found["added"] += fresh
            found["removed"] += gone
    for fate, messages in found.items():
        if len(messages) > _SUM_UP_OVER:
            items = [Entry("", Change("", message, message)) for message in messages]
            yield summed_up(radio, f"warnings {fate}", str(len(items)), items)
        else:
            yield from (Entry("", Change(f"warning {fate}", m, m)) for m in messages)


def _count(warnings: list[_Warning]) -> int:
    """One message may stand for many modes, each of which had its own in 1.0.0."""
    others = (_AND_MORE.search(warning.message) for warning in warnings)
    return sum(1 + int(found[1]) if found else 1 for found in others)


def _doubts(gone: list[str], fresh: list[str]) -> Iterator[Entry]:
    """One whose figures or cell moved is neither settled nor new."""
    earlier = defaultdict(list)
    for message in gone:
        earlier[_DIGITS.sub("0", message)].append(message)
    for message in fresh:
        if alike := earlier[_DIGITS.sub("0", message)]:
            yield Entry("", Change("doubt changed", alike.pop(0), message))
        else:
            yield Entry("", Change("doubt opened", message, message))
    for messages in earlier.values():
        yield from (Entry("", Change("doubt settled", each, each)) for each in messages)


def _unmatched(
    old: list[_Warning], new: list[_Warning], renames: Renames
) -> tuple[list[str], list[str]]:
    """The messages that only the old has, and only the new, renames aside."""
    fresh = dict.fromkeys(warning.message for warning in new)
    gone = []
    for warning in old:
        names = {**renames.modes.get(warning.radio or "", {}), **renames.radios} if fresh else {}
        spellings = (_with_names(warning.message, names), warning.message)
        if (same := next((each for each in spellings if each in fresh), None)) is None:
            gone.append(warning.message)
        else:
            del fresh[same]
    return gone, list(fresh)


def _with_names(message: str, names: Names) -> str:
    present = sorted((name for name in names if name in message), key=len, reverse=True)
    if not present:
        return message
    pattern = rf"(?<!\w)(?:{'|'.join(map(re.escape, present))})(?!\w)"
    return re.sub(pattern, lambda found: names[found[0]], message)
