"""Radios and modes that have another name but the same inputs."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from functools import lru_cache, partial
from itertools import pairwise

from rfreport.diff.flat_inputs import DESCRIPTIVE, FlatInputs, SourceName, Values, differing
from rfreport.diff.results_file import AssessmentRecord, Members

Names = dict[str, str]
"""The new name for each old one."""
_Marks = tuple[Mapping[str, Hashable], Mapping[str, Hashable]]
"""What each old and each new name is known by."""
_Fits = Callable[[str, str, Names], bool]
"""Whether an old and a new name go together, given those paired so far."""
_Modes = Mapping[str | None, Values]

_NUMBERING = re.compile(r"\W*(Mode )?\d+\W*$")
_MOST_WEIGHED = 20
"""More candidates than this are paired in their order."""


@dataclass(frozen=True)
class Renames:
    radios: Names = field(default_factory=dict)
    modes: dict[str, Names] = field(default_factory=dict)
    """By the radio's old name. Both also hold a name for what was removed and lost its own."""

    def radio(self, name: str) -> str:
        return self.radios.get(name, name)

    def source(self, radio: str, mode: str | None) -> SourceName:
        return self.radio(radio), mode and self.modes.get(radio, {}).get(mode, mode)

    def group(self, members: Members) -> Members:
        return frozenset(frozenset(map(self.radio, member)) for member in members)

    def inputs(self, old: FlatInputs) -> FlatInputs:
        return replace(
            old,
            radios={self.radio(name): values for name, values in old.radios.items()},
            sources={self.source(*name): values for name, values in old.sources.items()},
            groups=[self.group(members) for members in old.groups],
        )

    def assessment(self, old: AssessmentRecord) -> AssessmentRecord:
        if not self.radios and not self.modes:
            return old
        sources = []
        for source in old.sources:
            radio, mode = self.source(source.radio, source.mode)
            sources.append(source.model_copy(update={"radio": radio, "mode": mode}))
        groups = []
        for group in old.groups:
            members = group.members and [list(map(self.radio, each)) for each in group.members]
            radios = list(map(self.radio, group.radios))
            groups.append(group.model_copy(update={"radios": radios, "members": members}))
        return old.model_copy(update={"sources": sources, "groups": groups})

    def exchanged(self) -> Iterator[SourceName]:
        """Old names that went round in a ring. A mode of None stands for the whole radio."""
        yield from ((radio, None) for radio in _in_rings(self.radios))
        yield from ((r, mode) for r, names in self.modes.items() for mode in _in_rings(names))


def find_renames(old: FlatInputs, new: FlatInputs) -> Renames:
    was, now = old.modes(), new.modes()
    radios = _renamed_radios(old, new, was, now) if was != now else {}
    modes = {}
    for radio, before in was.items():
        name = radios.get(radio, radio)
        after = now.get(name, before)
        if after != before and None not in before and None not in after:
            shared = old.device | old.radios[radio], new.device | new.radios[name]
            if renamed := _renamed_modes(before, after, shared):
                modes[radio] = renamed
    return Renames(radios, modes)


def _mark(values: Values, inherited: Values | None = None) -> Hashable:
    """With `inherited`, only what it adds to that, and nothing that is merely printed."""
    if inherited is None:
        return frozenset(values.items())
    own = ((key, value) for key, value in values.items() if inherited.get(key) != value)
    return frozenset((key, value) for key, value in own if key[0] not in DESCRIPTIVE)


def _tally(marks: Iterable[Hashable]) -> Hashable:
    return frozenset(Counter(marks).items())


def _renamed_modes(old: _Modes, new: _Modes, shared: tuple[Values, Values]) -> Names:
    was, now = ({m: v for m, v in side.items() if m is not None} for side in (old, new))
    # The radio's gain may change in the same edit. A lone mode has nothing of its own.
    bases: list[tuple[Values | None, Values | None]] = [(None, None)]
    bases += [shared] if len(was) > 1 and len(now) > 1 else []
    tiers = [
        ({m: _mark(v, a) for m, v in was.items()}, {m: _mark(v, b) for m, v in now.items()})
        for a, b in bases
    ]
    return _renamed(tiers, lambda mode: len(differing(was[mode], now[mode])))


def _renamed_radios(
    old: FlatInputs, new: FlatInputs, was: Mapping[str, _Modes], now: Mapping[str, _Modes]
) -> Names:
    whole = [{r: _tally((m, _mark(v)) for m, v in s[r].items()) for r in s} for s in (was, now)]
    by_inputs = [
        {r: _tally(_mark(values, flat.device) for values in side[r].values()) for r in side}
        for flat, side in ((old, was), (new, now))
    ]

    def same_company(before: str, after: str, paired: Names) -> bool:
        """Of radios with equal inputs, the groups tell which is which."""
        known = {name: name for name in paired.values()}
        return _company(before, old, {**by_inputs[0], **paired}) == _company(
            after, new, {**by_inputs[1], **known}
        )

    def edits(radio: str) -> int:
        before, after = was[radio], now[radio]
        kept = before.keys() & after.keys()
        keys = {key for mode in kept for key in differing(before[mode], after[mode])}
        return len(keys) + len(before.keys() ^ after.keys())

    names = _renamed([(whole[0], whole[1]), (by_inputs[0], by_inputs[1])], edits, same_company)
    gone = {r: _rows(old, r, was[r]) for r in was if r not in now and r not in names}
    fresh = {r: _rows(new, r, now[r]) for r in now if r not in was and r not in names.values()}
    # A radio is also known by most of its modes, as when it gained one or its gain changed.
    for before, rows in gone.items() if len(gone) <= _MOST_WEIGHED else ():
        kept = {after: len(rows & others) for after, others in fresh.items()}
        after = max(kept, key=kept.__getitem__, default=None)
        if after is not None and 2 * kept[after] > max(len(rows), len(fresh[after]), 2):
            names[before] = after
            del fresh[after]
    return names


def _rows(side: FlatInputs, radio: str, modes: _Modes) -> set[Hashable]:
    shared = side.device | side.radios[radio]
    return {(_unnumbered(mode or ""), _mark(values, shared)) for mode, values in modes.items()}


def _company(radio: str, side: FlatInputs, known_as: Mapping[str, Hashable]) -> Counter[Hashable]:
    return Counter(
        frozenset(
            frozenset(None if name == radio else known_as.get(name) for name in member)
            for member in group
        )
        for group in side.groups
        if any(radio in member for member in group)
    )


def _renamed(
    tiers: Sequence[_Marks], edits: Callable[[str], int], fits: _Fits = lambda *_: True
) -> Names:
    """The pairings that explain more than names do. `edits` counts what differs under a name."""
    old, new = tiers[0]
    paired, unique = _paired(tiers, fits)
    lost = [name for name in old if name in new and name not in paired]
    taken = set(paired.values())
    edited = Counter(_unnumbered(name) for name in lost if name not in taken)
    names: Names = {}
    for chain in _chains({was: now for was, now in paired.items() if was != now}):
        first, last = chain[0], chain[-1]
        displaces = first != last and last in old
        # A name that passes to other inputs may as well be a row that took another's figures
        # by chance, as when a table is measured again. That needs few edits around it.
        evident = len(lost) < len(chain) and (not lost or unique.issuperset(chain[:-1]))
        if first == last:
            stands = evident
        elif first in new and last in old:
            # Powers that all rose by a step look like renames, with one added and one removed.
            stands = evident and sum(map(edits, chain)) > len(chain)
        else:
            stands = evident or not any(edited[_unnumbered(name)] for name in chain)
        if not stands:
            continue
        names.update(pairwise(chain))
        if displaces:
            names[last] = _unused(last, old, new)
    return {name: names[name] for name in old if name in names}


def _paired(tiers: Sequence[_Marks], fits: _Fits) -> tuple[Names, set[str]]:
    """Names with equal marks, tier by tier; and the old ones whose mark no other has."""
    old, new = tiers[0]
    # What is unchanged under its own name is never a candidate.
    paired = {name: name for name in old if any(was[name] == now.get(name) for was, now in tiers)}
    unique = set()
    for was, now in tiers:
        taken = set(paired.values())
        free: dict[Hashable, deque[str]] = defaultdict(deque)
        for name in new:
            if name not in taken:
                free[now[name]].append(name)
        counts = Counter(was.values()) + Counter(now.values())
        for name in old:
            if name not in paired and (candidates := free.get(was[name])):
                best = candidates[0]
                if 1 < len(candidates) <= _MOST_WEIGHED:
                    best = max(candidates, key=partial(_likeness, name, fits, paired))
                candidates.remove(best)
                paired[name] = best
                if counts[was[name]] == 2:
                    unique.add(name)
    return paired, unique


def _likeness(old: str, fits: _Fits, paired: Names, new: str) -> tuple[bool, float]:
    """Names that differ only in their numbers are all alike, and so keep their order."""
    return fits(old, new, paired), _name_likeness(_unnumbered(old), _unnumbered(new))


@lru_cache(maxsize=4096)
def _name_likeness(old: str, new: str) -> float:
    return SequenceMatcher(None, old, new).ratio()


def _unnumbered(name: str) -> str:
    return _NUMBERING.sub("", name)


def _unused(name: str, *used: Mapping[str, Hashable]) -> str:
    while any(name in names for names in used):
        name += " (old)"
    return name


def _chains(names: Names) -> Iterator[list[str]]:
    """Each name followed by the one that it became. A ring ends where it began."""
    left, targets = dict(names), set(names.values())
    for first in sorted(names, key=targets.__contains__):
        chain = [first]
        while chain[-1] in left:
            chain.append(left.pop(chain[-1]))
        if len(chain) > 1:
            yield chain


def _in_rings(names: Names) -> Iterator[str]:
    return (name for chain in _chains(names) if chain[0] == chain[-1] for name in chain[1:])
