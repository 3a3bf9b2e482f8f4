"""An old device put in the order of the new, so that a reordering leaves no mark."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from rfreport.diff.renames import Renames
from rfreport.diff.results_file import Members
from rfreport.spec.device import Device, Group, Radio, Source

_T = TypeVar("_T")


def in_order_of(old: Device, new: Device, renames: Renames) -> Device:
    """What was renamed keeps its old name, in the place of its new one."""
    radios = {radio.name: radio for radio in new.radios}
    aligned = [_radio(r, radios.get(renames.radio(r.name), r), renames) for r in old.radios]
    groups = {_members(group): group for group in new.groups}
    old_name = {now: was for was, now in renames.radios.items()}

    def members(group: Group) -> Members:
        return renames.group(_members(group))

    def respelled(group: Group) -> Group:
        if (now := groups.get(members(group))) is None:
            return group
        return tuple(tuple(old_name.get(name, name) for name in member) for member in now)

    return replace(
        old,
        rules=_ordered(old.rules, new.rules, str),
        radios=_ordered(aligned, radios, lambda radio: renames.radio(radio.name)),
        simultaneous=old.simultaneous
        and _ordered([respelled(group) for group in old.simultaneous], groups, members),
    )


def _radio(old: Radio, new: Radio, renames: Renames) -> Radio:
    def mode(source: Source) -> str | None:
        return renames.source(source.radio, source.mode)[1]

    modes = {source.mode: source for source in new.sources}
    sources = [_source(source, modes.get(mode(source), source)) for source in old.sources]
    return replace(old, sources=_ordered(sources, modes, mode))


def _source(old: Source, new: Source) -> Source:
    if len(old.bands) < 2:
        return old
    bands = _ordered(old.bands, [band.mhz for band in new.bands], lambda band: band.mhz)
    return replace(old, bands=bands)


def _members(group: Group) -> Members:
    return frozenset(map(frozenset, group))


def _ordered(
    old: Sequence[_T], order: Iterable[Hashable], key: Callable[[_T], Hashable]
) -> tuple[_T, ...]:
    """What was removed keeps its place."""
    places = {each: place for place, each in enumerate(order)}
    kept = iter(sorted((e for e in old if key(e) in places), key=lambda each: places[key(each)]))
    return tuple(next(kept) if key(each) in places else each for each in old)
