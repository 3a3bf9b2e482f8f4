"""A device's inputs laid flat, with each mode holding all that it inherits."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Any

from rfreport.diff.results_file import Inputs, Members, Results, as_members, members_of

Key = tuple[str, ...]
"""A path such as ("device", "fcc_id") or ("evaluated", "fcc", "sar_w_kg")."""
Values = dict[Key, Any]
"""Lists are tuples, so that any value can be a key."""
SourceName = tuple[str, str | None]

# A key that is in neither of these two is taken to bear on the figures.
PRINTED = ("device", "report", "lab", "layout", "detail", "charts", "figures", "notes")
DESCRIPTIVE = (
    *("module", "antenna", "note"),
    *("measured_power_dbm", "power_source", "gain_source", "duty_basis"),
)
BY_RULE_SET = ("method", "evaluated")
_UNRECORDED = ("measured_power_dbm", "technology", "pulse_s")
_PERIOD = ("period_s",)
"""1.0.0 stored it only if it was longer than the averaging time."""
_DIGEST_SHOWN = 12


class Item(dict[str, Any]):
    """A map within a list, such as one field reading."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


@dataclass(frozen=True)
class FlatInputs:
    device: Values
    rules: list[str]
    radios: dict[str, Values]
    """What is stored once for all of its modes."""
    sources: dict[SourceName, Values]
    groups: list[Members]

    def assesses(self, rules: str, name: SourceName) -> bool:
        listed = self.sources[name].get(("rules",))
        return not isinstance(listed, tuple) or rules in listed

    def modes(self) -> dict[str, dict[str | None, Values]]:
        """By radio. One without modes has the one mode None."""
        found: dict[str, dict[str | None, Values]] = {radio: {} for radio in self.radios}
        for (radio, mode), values in self.sources.items():
            found[radio][mode] = values
        return found


def flat_inputs(old: Results, new: Results) -> tuple[FlatInputs, FlatInputs]:
    """If either has no inputs, both are cut down to the names that their results show."""
    if not (old.inputs and new.inputs):
        was, now = _names_alone(old), _names_alone(new)
        groups = [g for side in (old, new) for each in side.assessments for g in each.groups]
        if all(group.members for group in groups):
            return was, now
        return replace(was, groups=[]), replace(now, groups=[])
    # A key of the device is inherited if some radio or mode has one of its own.
    inherited = {"separation_mm", "body"}
    for radio in (*old.inputs.radios.values(), *new.inputs.radios.values()):
        inherited.update(radio.keys, *radio.modes.values())
    was, now = _flattened(old.inputs, inherited), _flattened(new.inputs, inherited)
    if old.is_of_first_release != new.is_of_first_release:
        _drop_unrecorded(*((was, now) if old.is_of_first_release else (now, was)))
    return was, now


def _flattened(inputs: Inputs, inherited: Collection[str]) -> FlatInputs:
    of_device = {key: value for key, value in inputs.keys.items() if key in inherited}
    radios, sources = {}, {}
    for name, radio in inputs.radios.items():
        radios[name] = dict(_flat(radio.keys))
        shared = dict(_flat(of_device | radio.keys))
        for mode, own in radio.modes.items() or [(None, {})]:
            values = {key: value for key, value in shared.items() if key[0] not in own}
            sources[name, mode] = values | dict(_flat(own))
    groups = [as_members(group) for group in inputs.simultaneous]
    return FlatInputs(dict(_flat(inputs.keys)), inputs.rules, radios, sources, groups)


def _drop_unrecorded(first: FlatInputs, later: FlatInputs) -> None:
    """What 1.0.0 did not store of a spec that it opened is no news against its file."""
    for_public = first.device.get(("population",)) == "general"
    minutes = 30 if for_public and set(first.rules) <= {"fcc", "fcc-v06"} else 6
    for name, values in later.sources.items():
        for key in _UNRECORDED:
            values.pop((key,), None)
        period = values.get(_PERIOD)
        is_short = isinstance(period, float | int) and period <= minutes * 60
        # Above 10 GHz the time is shorter, so it did store some of these.
        if is_short and _PERIOD not in first.sources.get(name, {}):
            del values[_PERIOD]


def _names_alone(results: Results) -> FlatInputs:
    sources = [source for each in results.assessments for source in each.sources]
    groups = [group for each in results.assessments for group in each.groups]
    return FlatInputs(
        device={},
        rules=list(dict.fromkeys(each.rules for each in results.assessments)),
        radios={source.radio: {} for source in sources},
        sources={(source.radio, source.mode): {} for source in sources},
        groups=[members_of(group) for group in groups if group.members],
    )


def differing(old: Values, new: Values) -> list[Key]:
    return [] if old == new else [key for key in old | new if old.get(key) != new.get(key)]


def _flat(keys: dict[str, Any], within: Key = ()) -> Iterator[tuple[Key, Any]]:
    for key, value in keys.items():
        if isinstance(value, dict):
            yield from _flat(value, (*within, key))
        elif key.endswith("sha256") and isinstance(value, str):
            yield (*within, key), ("" if key == "sha256" else "file ") + value[:_DIGEST_SHOWN]
        elif value is not None:
            yield (*within, key), _frozen(value)


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return Item({"_".join(key): each for key, each in _flat(value)})
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
