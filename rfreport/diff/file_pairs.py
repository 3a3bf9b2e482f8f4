"""Which old file goes with which new: the same path within its folder, whatever its suffix."""

from dataclasses import dataclass
from pathlib import Path

from rfreport.atomic import is_kept
from rfreport.batch.discovery import SPEC_SUFFIXES, files_under, find_specs, is_folder
from rfreport.diff.results_file import is_unrelated
from rfreport.problems import Location, Problem


@dataclass(frozen=True)
class Pair:
    """One side is None for a device that was added or removed."""

    label: str
    old: Path | None
    new: Path | None


def is_spec(path: Path) -> bool:
    return path.suffix.lower() in SPEC_SUFFIXES


def are_folders(old: Path, new: Path) -> bool:
    return is_folder(old) and is_folder(new)


def pair_up(old: Path, new: Path, problems: list[Problem]) -> list[Pair]:
    if not is_folder(old) and not is_folder(new):
        return [Pair(new.name, old, new)]
    if not is_folder(old):
        return [Pair(old.name, old, found) for found in _namesake(old, new, problems)]
    if not is_folder(new):
        return [Pair(new.name, found, new) for found in _namesake(new, old, problems)]
    was, now = _by_stem(old, problems), _by_stem(new, problems)
    return [
        pair
        for stem in sorted(was | now, key=lambda stem: (stem.casefold(), stem))
        for pair in _pairs(stem, was.get(stem, []), now.get(stem, []))
    ]


def _pairs(stem: str, old: list[Path], new: list[Path]) -> list[Pair]:
    """Where specs lie beside their results, each goes with its own kind."""
    alike = [(was, now) for was in old for now in new if is_spec(was) == is_spec(now)]
    if len(alike) > 1:
        return [Pair(stem + now.suffix, was, now) for was, now in alike]
    return [Pair(stem, *(alike[0] if alike else (next(iter(old), None), next(iter(new), None))))]


def _by_stem(folder: Path, problems: list[Problem]) -> dict[str, list[Path]]:
    """A spec comes before its results file. A file that a build set aside is no device."""
    files = list(files_under(folder, ".", problems))
    specs = find_specs([folder]).specs if any(map(is_spec, files)) else ()
    found: dict[str, list[Path]] = {}
    results = [file for file in files if file.suffix.lower() == ".json" and not is_kept(file.name)]
    for path in [spec.path for spec in specs] + results:
        namesakes = found.setdefault(path.relative_to(folder).with_suffix("").as_posix(), [])
        if twin := next((each for each in namesakes if is_spec(each) == is_spec(path)), None):
            message = f"cannot be told from {twin.name} beside it; rename one of them"
            problems.append(Problem(Location(str(path)), message))
        elif not (namesakes and is_unrelated(path)):
            namesakes.append(path)
    return found


def _namesake(file: Path, folder: Path, problems: list[Problem]) -> list[Path]:
    """The one file in the folder to compare with a file that was named directly."""
    if not file.exists():
        problems.append(Problem(Location(str(file)), "there is no such file or folder"))
        return []
    by_stem = _by_stem(folder, problems)
    stems = [stem for stem in by_stem if stem.rpartition("/")[2] == file.stem]
    if file.stem in stems or len(stems) == 1:
        found = by_stem[file.stem if file.stem in stems else stems[0]]
        return [min(found, key=lambda path: is_spec(path) != is_spec(file))]
    holds = "several specs or results files" if stems else "no spec or results file"
    message = f"holds {holds} named '{file.stem}'; name two files, or two folders"
    problems.append(Problem(Location(str(folder)), message))
    return []
