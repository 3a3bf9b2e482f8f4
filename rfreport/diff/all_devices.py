"""Every device of OLD against NEW. A file that cannot be read stops only its own device."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import rfreport
from rfreport.diff.file_pairs import Pair, are_folders, is_spec, pair_up
from rfreport.diff.old_and_new import counted
from rfreport.diff.one_device import DeviceDiff, compare_device
from rfreport.diff.results_file import (
    NotResults,
    Results,
    is_unrelated,
    parse_results,
    read_results,
)
from rfreport.engine.result import Result
from rfreport.export.report import FORMATS
from rfreport.export.results import results
from rfreport.problems import Location, Problem, ReportError

_STATES = ("with a changed verdict", "added", "removed", "changed", "unchanged", "not compared")


@dataclass
class Comparison:
    old: Path
    new: Path
    of_folders: bool
    devices: list[DeviceDiff] = field(default_factory=list)
    """The most urgent first."""
    unread: list[str] = field(default_factory=list)
    """The labels of the devices that could not be compared."""
    problems: list[Problem] = field(default_factory=list)
    files: set[Path] = field(default_factory=set)
    """Every input, so that none is written over."""

    @property
    def differing(self) -> list[DeviceDiff]:
        return [device for device in self.devices if device.differs]

    @property
    def tally(self) -> str:
        """What became of the devices in two folders."""
        states = [device.state for device in self.devices] + ["not compared"] * len(self.unread)
        if set(states) == {"unchanged"}:
            return f"No difference in {counted(len(states), 'device')}."
        parts = [f"{states.count(state)} {state}" for state in _STATES if state in states]
        return f"{counted(len(states), 'device')}: {', '.join(parts)}."

    @property
    def notice(self) -> str | None:
        if count := sum(bool(device.lacks_inputs) for device in self.devices):
            devices = counted(count, "device")
            return f"For {devices} only the results were compared: a results file has no inputs."
        return None


@dataclass(frozen=True)
class Side:
    results: Results
    result: Result | None = None
    """Only a spec has one, and with it a report."""


OnSpecs = Callable[[DeviceDiff, Result | None, Result | None], None]


def compare(
    old: Path, new: Path, templates: Path | None = None, on_specs: OnSpecs | None = None
) -> Comparison:
    """`on_specs` is shown each device that comes from specs alone, while its results are held."""
    found = Comparison(old, new, are_folders(old, new), files={old, new})
    for pair in pair_up(old, new, found.problems):
        sides = _read(pair, found, templates)
        if sides is None:
            continue
        device = compare_device(pair.label, *(side.results if side else None for side in sides))
        found.devices.append(device)
        if on_specs and all(side is None or side.result for side in sides):
            try:
                on_specs(device, *(side.result if side else None for side in sides))
            except ReportError as error:
                found.problems += error.problems
    if not found.devices and not found.problems:
        message = f"holds no spec and no results file, and nor does {old}; check both names"
        found.problems.append(Problem(Location(str(new)), message))
    found.devices.sort(key=lambda device: device.urgency)
    found.problems = list(dict.fromkeys(found.problems))
    return found


def _read(pair: Pair, found: Comparison, templates: Path | None) -> list[Side | None] | None:
    sides: list[Side | None] = []
    errors: list[ReportError] = []
    for path in (pair.old, pair.new):
        try:
            sides.append(_read_side(path, templates) if path else None)
        except ReportError as error:
            errors.append(error)
            found.files.update(error.files)
    found.files.update(filter(None, (pair.old, pair.new)))
    found.files.update(
        f for side in sides if side and side.result for f in side.result.device.files
    )
    if not errors:
        return sides
    # Some other program's JSON is passed over, unless it stands where results stood or stand.
    unrelated = not any(sides) and all(isinstance(error, NotResults) for error in errors)
    if not (unrelated and found.of_folders):
        found.problems += [problem for error in errors for problem in error.problems]
        found.unread.append(pair.label)
    return None


def _read_side(path: Path, templates: Path | None) -> Side:
    """Raises `ReportError`. A spec goes through its results file, so both kinds compare alike."""
    if not _holds_a_spec(path):
        return Side(read_results(path))
    result = rfreport.evaluate(rfreport.load(path, templates=templates))
    return Side(parse_results(json.dumps(results(result)), str(path)), result)


def _holds_a_spec(path: Path) -> bool:
    """A copy such as device.yaml.bak is known by its content."""
    return is_spec(path) or (path.suffix.lower()[1:] not in FORMATS and is_unrelated(path))
