"""The inputs that changed, each said once however many radios and modes inherit it.

A key is worded from its name and the unit that ends it, so a new one needs no code here.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from rfreport.diff.flat_inputs import (
    BY_RULE_SET,
    PRINTED,
    FlatInputs,
    Item,
    Key,
    differing,
)
from rfreport.diff.old_and_new import (
    Change,
    Entry,
    amount,
    change,
    counted,
    described,
    group_label,
    name_and_unit,
    power_change,
    source_label,
    summed_up,
)
from rfreport.diff.renames import Names, Renames

_Edit = tuple[Key, Any, Any]
"""A key with its old and its new value."""
_Edits = dict[_Edit, list[str | None]]
"""The modes of one radio that each was made to."""

_OF_THE_RADIO_ITSELF = ("module", "antenna", "note")
_TIMINGS = {("period_s",), ("pulse_s",)}
_TERMS = {("rules",), ("population",), ("frequency_mhz",)}
"""Timings are stored only where they matter, so they come and go as these change."""
_SUM_UP_OVER = 8


def changed_inputs(old: FlatInputs, new: FlatInputs, renames: Renames) -> tuple[Entry, ...]:
    """`old` bears the new names. What can move a figure comes before what is only printed."""
    edits = list(_device_edits(old, new))
    return (
        *_names(old, new, renames),
        *(Entry("", c) for edit in edits if edit[0][0] not in PRINTED for c in _changes(*edit)),
        *_source_changes(old, new, set(edits)),
        *(Entry("", c) for edit in edits if edit[0][0] in PRINTED for c in _changes(*edit)),
    )


def _names(old: FlatInputs, new: FlatInputs, renames: Renames) -> Iterator[Entry]:
    yield from _listed("", "rule set", old.rules, new.rules, {})
    yield from _listed("", "radio", old.radios, new.radios, renames.radios)
    renamed = {renames.radio(radio): names for radio, names in renames.modes.items()}
    was, now = old.modes(), new.modes()
    for radio in now:
        if radio in was:
            modes = ({mode: None for mode in side[radio] if mode} for side in (was, now))
            yield from _listed(radio, "mode", next(modes), next(modes), renamed.get(radio, {}))
    groups = (dict.fromkeys(map(group_label, side.groups)) for side in (old, new))
    yield from _listed("", "group", next(groups), next(groups), {})


def _listed(
    subject: str, what: str, old: Collection[str], new: Collection[str], renamed: Names
) -> Iterator[Entry]:
    own_name = {now: was for was, now in renamed.items()}
    found = {
        "added": [Change(what, None, name) for name in new if name not in old],
        "removed": [Change(what, own_name.get(n, n), None) for n in old if n not in new],
        "renamed": [Change(f"{what} renamed", a, b) for a, b in renamed.items() if b in new],
    }
    for fate, changes in found.items():
        if len(changes) > _SUM_UP_OVER:
            items = [Entry("", Change("", c.old or c.new, c.new or c.old)) for c in changes]
            yield summed_up(subject, f"{what}s {fate}", str(len(changes)), items)
        else:
            yield from (Entry(subject, each) for each in changes)


def _device_edits(old: FlatInputs, new: FlatInputs) -> Iterator[_Edit]:
    for key in differing(old.device, new.device):
        was, now = old.device.get(key), new.device.get(key)
        # These come and go with a rule set or a group, which is listed already.
        if key[0] == "options" and None in (was, now) and set(old.rules) != set(new.rules):
            continue
        if key == ("simultaneous_assumed",):
            if set(old.groups) != set(new.groups):
                continue
            was, now = bool(was), bool(now)
        yield key, was, now


def _source_edits(old: FlatInputs, new: FlatInputs, of_device: set[_Edit]) -> dict[str, _Edits]:
    """By radio, less what was inherited from the device."""
    rules = set(old.rules) & set(new.rules)
    same_rules = set(old.rules) == set(new.rules)
    same_terms = same_rules and old.device.get(("population",)) == new.device.get(("population",))
    found: dict[str, _Edits] = {radio: {} for radio in new.radios}
    for (radio, mode), now in new.sources.items():
        was = old.sources.get((radio, mode), now)
        keys = differing(was, now)
        if not same_terms or not _TERMS.isdisjoint(keys):
            keys = [key for key in keys if key not in _TIMINGS or (key in was and key in now)]
        for key in keys:
            edit = key, was.get(key), now.get(key)
            in_use = key[0] not in BY_RULE_SET or len(key) < 2 or key[1] in rules
            if in_use and edit not in of_device:
                found[radio].setdefault(edit, []).append(mode)
    return found


def _source_changes(old: FlatInputs, new: FlatInputs, of_device: set[_Edit]) -> Iterator[Entry]:
    found = _source_edits(old, new, of_device)
    kept = Counter(radio for radio, _ in old.sources.keys() & new.sources.keys())
    whole: dict[_Edit, list[str]] = defaultdict(list)
    for radio, edits in found.items():
        for edit in [edit for edit, modes in edits.items() if len(modes) == kept[radio]]:
            whole[edit].append(radio)
    for edit, radios in whole.items():
        if len(radios) > 1:
            scope = _share(len(radios), len(kept), "radio")
            yield from (Entry("", each, scope, tuple(radios)) for each in _changes(*edit))
    for radio, edits in found.items():
        by_key: dict[Key, _Edits] = defaultdict(dict)
        for edit, modes in edits.items():
            if len(modes) < kept[radio] or len(whole[edit]) == 1:
                by_key[edit[0]][edit] = modes
        for alike in by_key.values():
            yield from _of_one_key(radio, alike, kept[radio])
        yield from _overridden_descriptions(radio, old, new, {key for key, _, _ in edits})


def _share(count: int, of: int, noun: str) -> str:
    return f"all {counted(of, noun)}" if count == of > 2 else f"{count} of {counted(of, noun)}"


def _of_one_key(radio: str, edits: _Edits, of: int) -> list[Entry]:
    by_edit = {
        edit: [_for_modes(radio, each, modes, of) for each in _changes(*edit)]
        for edit, modes in edits.items()
    }
    entries = [entry for listed in by_edit.values() for entry in listed]
    if len(entries) <= _SUM_UP_OVER:
        return entries
    what, unit = _name_and_unit(next(iter(edits))[0])
    steps = {edit: _step(*edit[1:]) for edit in edits}
    largest_first = sorted(edits, key=lambda edit: -abs(steps[edit] or 0))
    items = [entry for edit in largest_first for entry in by_edit[edit]]
    gist = _gist(set(steps.values()), unit) or counted(len(items), "change")
    scope = _share(sum(map(len, edits.values())), of, "mode") if of > 1 else ""
    return [replace(summed_up(radio, what, gist, items), scope=scope)]


def _for_modes(radio: str, each: Change, modes: list[str | None], of: int) -> Entry:
    if len(modes) == 1:
        return Entry(source_label(radio, modes[0]), each)
    if len(modes) == of:
        return Entry(radio, each)
    return Entry(radio, each, _share(len(modes), of, "mode"), tuple(map(str, modes)))


def _step(old: Any, new: Any) -> float | None:
    if isinstance(old, float) and isinstance(new, float):
        return round(new - old, 6)
    return None


def _gist(steps: set[float | None], unit: str) -> str | None:
    known = [step for step in steps if step is not None]
    if len(known) < len(steps):
        return None
    ends = dict.fromkeys(f"{step:+.4g}" for step in (min(known), max(known)))
    return f"changed by {' to '.join(ends)} {'dB' if unit.startswith('dB') else unit}".strip()


def _overridden_descriptions(
    radio: str, old: FlatInputs, new: FlatInputs, listed: Collection[Key]
) -> Iterator[Entry]:
    """A radio's own module, antenna or note, where no mode inherits it."""
    now = new.radios[radio]
    was = old.radios.get(radio, now)
    for key in differing(was, now):
        if key[0] in _OF_THE_RADIO_ITSELF and key not in listed:
            yield from (Entry(radio, each) for each in _changes(key, was.get(key), now.get(key)))


def _name_and_unit(key: Key) -> tuple[str, str]:
    words, units = zip(*map(name_and_unit, key), strict=True)
    if key[0] == "options":
        words = (words[0], *key[1:])
    elif key[0] in BY_RULE_SET and len(key) > 1:
        words = (words[0], *words[2:], "under", key[1])
    elif key[0] == "device" and key[1:] not in ((), ("name",)):
        words = words[1:]
    return " ".join(words), next(filter(None, reversed(units)), "")


def _changes(key: Key, old: Any, new: Any) -> list[Change]:
    what, unit = _name_and_unit(key)
    if all(isinstance(side, tuple | None) for side in (old, new)):
        was, now = old or (), new or ()
        one = what.removesuffix("s")
        if all(isinstance(item, Item) for item in was + now):
            reordered = key[0] in PRINTED and was != now
            found = list(_item_changes(one, was, now))
            return found or ([Change(what, "reordered", "reordered")] if reordered else [])
        if key[0] in PRINTED and all(isinstance(item, str) for item in was + now):
            return list(_text_changes(one, was, now))
    if key == ("rules",):
        old, new = old or "all", new or "all"
    return [_change(what, old, new, unit)]


def _change(what: str, old: Any, new: Any, unit: str) -> Change:
    found = power_change(what, old, new) if unit == "dBm" else change(what, old, new, unit, 7)
    return replace(
        found, old=None if old is None else found.old, new=None if new is None else found.new
    )


def _text_changes(what: str, old: Sequence[str], new: Sequence[str]) -> Iterator[Change]:
    for kind, i, j, m, n in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind != "equal":
            yield from (Change(what, *pair) for pair in zip_longest(old[i:j], new[m:n]))


def _item_changes(what: str, old: Sequence[Item], new: Sequence[Item]) -> Iterator[Change]:
    """An item is known by what names it or, failing that, by all the rest."""
    naming = _naming_keys(old, new)
    gone = list((Counter(old) - Counter(new)).elements())
    fresh = list((Counter(new) - Counter(old)).elements())
    for by_name in (True, False):
        earlier = defaultdict(list)
        for item in gone:
            earlier[_part(item, naming, by_name)].append(item)
        unpaired = []
        for item in fresh:
            part = _part(item, naming, by_name)
            if not part or not earlier[part]:
                unpaired.append(item)
                continue
            was = earlier[part].pop(0)
            name = ", ".join(amount(key, item[key]) for key in naming if key in item)
            for key in was | item:
                if was.get(key) != item.get(key):
                    word, unit = name_and_unit(key)
                    label = f"{what} ({name}), {word}" if name else f"{what} {word}"
                    yield _change(label, was.get(key), item.get(key), unit)
        gone, fresh = [item for items in earlier.values() for item in items], unpaired
    yield from (Change(what, None, described(item)) for item in fresh)
    yield from (Change(what, described(item), None) for item in gone)


def _part(item: Item, naming: Collection[str], named: bool) -> Item:
    return Item({key: value for key, value in item.items() if (key in naming) == named})


def _naming_keys(*sides: Sequence[Item]) -> list[str]:
    """The first key that holds text, and as many more as it takes to tell the items apart."""
    samples = {key: value for side in sides for item in side for key, value in item.items()}
    keys = [key for key in samples if not key.endswith("sha256")]
    naming: list[str] = []
    told_apart = 0
    for key in sorted(keys, key=lambda key: not isinstance(samples[key], str)):
        trial = [*naming, key]
        count = sum(len({tuple(map(item.get, trial)) for item in side}) for side in sides)
        if count > told_apart:
            naming, told_apart = trial, count
    return naming
