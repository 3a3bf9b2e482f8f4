"""The specs that the paths on a command line stand for."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from rfreport.problems import Location, Problem
from rfreport.spec import limits
from rfreport.spec.files import decode, read_bytes
from rfreport.spec.nodes import Invalid

SPEC_SUFFIXES = (".yaml", ".yml")
_YAML_NAME = re.compile(r"(?<!\w)\w*\.ya?ml")
# A file with a radio's keys at its top and none of a spec's is a module, used or not.
_RADIO_KEY = re.compile(r"^(modes|module|frequency|bands?|technology|channels|from) *:", re.M)
_SPEC_KEY = re.compile(
    r"^\W*(device|product|eut|radios?|transmitters?|separation|distance|lab|layout|simultaneous)\W*:",
    re.M,
)
_RADIOS = re.compile(r"^radios *:", re.M)


@dataclass(frozen=True)
class FoundSpec:
    path: Path
    name: str
    """Its path from the folder that was named, with `/`; for a spec named directly, its name."""

    @property
    def stem(self) -> str:
        """`name` without its suffix: `a/b` is built as `a/b.html`."""
        return self.name.removesuffix(self.path.suffix)


@dataclass(frozen=True)
class Discovery:
    specs: tuple[FoundSpec, ...]
    """In the order of the paths, and by name under each folder."""
    problems: tuple[Problem, ...]
    """Folders that cannot be read or that hold no spec."""


def find_specs(paths: Iterable[Path]) -> Discovery:
    """A path that is no folder is taken for a spec: reading it will say what is wrong."""
    found: dict[tuple[str, str], FoundSpec] = {}
    searched: dict[Path, set[str]] = {}
    problems: list[Problem] = []
    for path in paths:
        specs = [FoundSpec(path, path.name)]
        if is_folder(path):
            specs = [
                FoundSpec(file, file.relative_to(path).as_posix())
                for file in files_under(path, "_.", problems)
                if file.suffix.lower() in SPEC_SUFFIXES
            ]
            searched[path] = {_real(spec.path) for spec in specs}
        for spec in specs:
            found.setdefault((_real(spec.path), spec.name), spec)
    files = {real: spec.path for (real, _), spec in found.items()}
    shared = _shared_files(files, set().union(*searched.values()))
    kept = tuple(spec for (real, _), spec in found.items() if real not in shared)
    message = "holds no spec; a spec's name ends in .yaml or .yml and does not begin with _ or ."
    problems += (
        Problem(Location(str(folder)), message)
        for folder, held in searched.items()
        if not held or not kept
    )
    return Discovery(kept, tuple(dict.fromkeys(problems)))


def is_folder(path: Path) -> bool:
    # Unlike Path.is_dir, this does not raise on a name that is too long or is forbidden.
    return os.path.isdir(path)  # noqa: PTH112


def files_under(
    folder: Path, hidden: str, problems: list[Problem], without: tuple[Path, ...] = ()
) -> Iterator[Path]:
    """In the same order on every system, without names that begin with one of `hidden`."""
    if _real(folder) in map(_real, without):
        return
    try:
        names = sorted(os.listdir(folder), key=lambda name: (name.casefold(), name))  # noqa: PTH208
    except OSError as error:
        message = f"cannot be read ({error.strerror}); check its permissions"
        problems.append(Problem(Location(str(folder)), message))
        return
    for path in (folder / name for name in names if name[0] not in hidden):
        if is_folder(path):
            # Leaving out this folder ends a link that leads back to it.
            yield from files_under(path, hidden, problems, (*without, folder))
        else:
            yield path


def _real(path: Path) -> str:
    return os.path.normcase(os.path.realpath(path))


def inputs_of(spec: Path) -> tuple[Path, ...]:
    """The spec and the files that it names, even if it is invalid."""
    from rfreport.spec.references import named_files

    return spec, *named_files(spec).all


def inputs_by_name(folders: Iterable[Path]) -> Callable[[str], Iterator[Path]]:
    """A search of the specs in these folders: it gives the inputs of each that mentions a name."""
    texts = {
        path: _text(path)
        for folder in folders
        for name in next(os.walk(folder), ("", [], []))[2]
        if (path := folder / name).suffix.lower() in SPEC_SUFFIXES
    }
    return lambda name: (
        file for path, text in texts.items() if name.lower() in text for file in inputs_of(path)
    )


def _shared_files(files: dict[str, Path], searched: set[str]) -> set[str]:
    """Lab files and radio modules. Parsing is slow, so it is kept for a file that mentions
    another that may yet be one."""
    if len(files) < 2 and not searched:
        return set()
    texts = {real: _text(path) for real, path in files.items()}
    undecided: dict[str, set[str]] = {}
    for real, path in files.items():
        for name in _YAML_NAME.findall(path.name.lower()):
            undecided.setdefault(name, set()).add(real)
    shared = {
        real
        for real in searched
        if _RADIO_KEY.search(texts[real]) and not _SPEC_KEY.search(texts[real])
    }
    for real, path in files.items():
        lines = [line for line in texts[real].split("\n") if ".yaml" in line or ".yml" in line]
        mentioned = _YAML_NAME.findall("\n".join(lines))
        if any(undecided.get(name, set()) - shared - {real} for name in mentioned):
            from rfreport.spec.references import named_files

            included = set(map(_real, named_files(path).included)) - {real}
            # A whole spec that is named by mistake must still be built.
            shared |= {each for each in included if not _RADIOS.search(texts.get(each, ""))}
    return shared


def _text(path: Path) -> str:
    with suppress(Invalid):
        return decode(read_bytes(path, limits.YAML_BYTES), str(path)).lower()
    return ""
