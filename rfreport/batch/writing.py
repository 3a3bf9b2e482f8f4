"""Puts finished files on disk, or compares them with it. No file of the user's is ever lost."""

import os
import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from rfreport.atomic import why_not_written, write_atomically
from rfreport.batch.cache import digest, file_digest
from rfreport.batch.discovery import inputs_by_name
from rfreport.problems import Location, Problem


@dataclass(frozen=True)
class Written:
    digest: str | None = None
    """Of the file that is there now, or that would be. None after an error."""
    was: str | None = None
    """`missing` or `stale`, unless it was right already."""
    warnings: tuple[Problem, ...] = ()
    errors: tuple[Problem, ...] = ()


class Inputs:
    """The files that specs read. They are listed only once a file is about to be replaced."""

    def __init__(self, list_files: Callable[[], Iterable[Path]], folders: Iterable[Path]) -> None:
        self._list_files, self._folders = list_files, folders
        self._read: set[str] = set()

    def add(self, files: Iterable[Path]) -> None:
        self._read.update(map(_identity, files))

    def __contains__(self, path: Path) -> bool:
        if not os.path.lexists(path):
            return False
        if _identity(path) in self._read or _identity(path) in self._named:
            return True
        # A letterhead or a power table may belong to a spec that is not in this run.
        is_shared = path.suffix in (".docx", ".csv")
        return is_shared and _identity(path) in map(_identity, self._neighbours(path.name))

    @cached_property
    def _named(self) -> set[str]:
        return set(map(_identity, set(self._list_files())))

    @cached_property
    def _neighbours(self) -> Callable[[str], Iterable[Path]]:
        return inputs_by_name(self._folders)


def put(
    path: Path, content: bytes, inputs: Inputs, may_replace: Callable[[], bool], *, write: bool
) -> Written:
    """A file that is there, and that may not be replaced, is kept under another name."""
    at = Location(str(path))
    if path in inputs:
        message = (
            "is an input of this build or of a spec beside it, so it is left as it is; "
            "rename it, or choose another folder with -o"
        )
        return Written(errors=(Problem(at, message, "not-written"),))
    wanted, was = digest(content), None
    if file_digest(path) != wanted:
        was = "stale" if os.path.lexists(path) else "missing"
    if not write:
        return Written(wanted, was)
    if was is None:
        with suppress(OSError):  # A PDF that is open in a viewer does no harm if it is right.
            write_atomically(path, content)
        return Written(wanted)
    try:
        kept = write_atomically(path, content, keep=was == "stale" and not may_replace())
    except OSError as error:
        old = ". What is there now is stale" if was == "stale" else ""
        return Written(
            None, was, errors=(Problem(at, why_not_written(error) + old, "not-written"),)
        )
    if kept is None:
        return Written(wanted, was)
    message = f"the file that was here may hold your own work, so it is kept as {kept.name}"
    return Written(wanted, was, warnings=(Problem(at, message, "file-kept"),))


def _identity(path: Path) -> str:
    return folded(os.path.realpath(path))


def folded(name: str) -> str:
    """As the least discerning file system sees it, so that a folder builds alike on all."""
    return unicodedata.normalize("NFC", name).casefold()
