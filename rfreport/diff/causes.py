"""Which results a changed input could have moved. Any other moved with the rules or the tool."""

from functools import cached_property

from rfreport.diff.flat_inputs import (
    BY_RULE_SET,
    DESCRIPTIVE,
    PRINTED,
    FlatInputs,
    Key,
    SourceName,
    differing,
)
from rfreport.diff.results_file import Members

_ONLY_PRINTED = (*PRINTED, *DESCRIPTIVE, "simultaneous_assumed")
# The first two reach a source through its own copy; the last bears only on groups.
_NOT_OF_EVERY_SOURCE = ("separation_mm", "body", "antenna_spacing_mm")
_SEPARATION = ("separation_mm",)


class Causes:
    """The changes of input that bear on one rule set."""

    def __init__(self, old: FlatInputs, new: FlatInputs, rules: str) -> None:
        self.old, self.new, self.rules = old, new, rules

    @property
    def any(self) -> bool:
        return bool(self._everywhere or self._sources or self._through_groups)

    def of_source(self, name: SourceName, *, method_moved: bool) -> bool:
        """A radio may change method for the sake of a group, and otherwise stands alone."""
        by_group = method_moved and name[0] in self._through_groups
        return self._everywhere or name in self._sources or by_group

    def of_group(self, members: Members) -> bool:
        radios = {name for member in members for name in member}
        return self._everywhere or not radios.isdisjoint(self._through_groups)

    def moves_separation(self, name: SourceName) -> bool:
        """Whether a distance was typed on both sides, and differs."""
        typed = {side.sources.get(name, {}).get(_SEPARATION) for side in (self.old, self.new)}
        return len(typed) > 1 and typed.isdisjoint((None, "auto"))

    @cached_property
    def _device_keys(self) -> set[str]:
        old, new = self.old.device, self.new.device
        return {
            key[0]
            for key in differing(old, new)
            # An option on one side only belongs to a rule set that was added or removed.
            if key[0] not in _ONLY_PRINTED and (key[0] != "options" or (key in old) == (key in new))
        }

    @cached_property
    def _everywhere(self) -> bool:
        listed = (self.rules in self.old.rules) != (self.rules in self.new.rules)
        return listed or bool(self._device_keys.difference(_NOT_OF_EVERY_SOURCE))

    @cached_property
    def _sources(self) -> set[SourceName]:
        old, new = self.old.sources, self.new.sources
        keys = {name: differing(old[name], new[name]) for name in old.keys() & new.keys()}
        changed = old.keys() ^ new.keys()
        changed |= {name for name in keys if any(self._bears(key, name) for key in keys[name])}
        # `separation: auto` is settled by every radio, group and rule set together.
        if (
            changed
            or self._regrouped
            or self._device_keys
            or set(self.old.rules) != set(self.new.rules)
            or any(key[0] not in DESCRIPTIVE for each in keys.values() for key in each)
        ):
            changed |= {name for name in new if new[name].get(_SEPARATION) == "auto"}
        return changed

    def _bears(self, key: Key, name: SourceName) -> bool:
        if key == ("rules",):
            return self.old.assesses(self.rules, name) != self.new.assesses(self.rules, name)
        if key[0] in BY_RULE_SET and len(key) > 1:
            return key[1] == self.rules
        return key[0] not in DESCRIPTIVE

    @cached_property
    def _regrouped(self) -> set[Members]:
        old, new = set(self.old.groups), set(self.new.groups)
        return old | new if "antenna_spacing_mm" in self._device_keys else old ^ new

    @cached_property
    def _through_groups(self) -> set[str]:
        """The changed radios, and all that a chain of groups links to them."""
        reached = {radio for radio, _ in self._sources}
        reached.update(name for group in self._regrouped for member in group for name in member)
        groups = [frozenset().union(*group) for group in self.new.groups]
        while linked := [g for g in groups if g & reached and not g <= reached]:
            reached.update(*linked)
        return reached
