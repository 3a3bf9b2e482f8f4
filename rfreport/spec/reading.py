"""One pass over a spec and the files that it names, gathering every problem on the way."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from rfreport.problems import DOUBT, Location, Problem
from rfreport.spec import limits
from rfreport.spec.files import beside, decode, read_bytes
from rfreport.spec.ledger import Ledger
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.yaml_reader import Document, read_yaml


class Stopped(Exception):
    """A limit was passed, and the error that says so is recorded."""


@dataclass
class Reading:
    layouts: Sequence[str] = ()
    rules: tuple[str, ...] | None = None
    """The rule sets to assess under, in place of the spec's own."""
    own_rules: tuple[str, ...] = ()
    unsaved: Mapping[Path, bytes] = field(default_factory=dict)
    """Read in place of these files."""
    table_reader: Callable[..., Any] | None = None
    """In place of `read_table`, for a caller that keeps what was read."""
    ledgers: list[Ledger] = field(default_factory=list)
    """One for each sheet read, even if it was then refused."""
    errors: dict[Problem, None] = field(default_factory=dict)
    warnings: dict[Problem, None] = field(default_factory=dict)
    files: dict[Path, None] = field(default_factory=dict)
    bytes_read: int = 0
    modes: int = 0
    faults: int = 0
    """How often an error was found; one in a file that two radios share is listed once."""

    def error(self, at: Location, message: str) -> None:
        self.errors[Problem(at, message)] = None
        self.faults += 1
        if len(self.errors) >= limits.ERRORS:
            self.stop(at, f"reading stopped after {limits.ERRORS} errors; mend these first")

    def warn(self, at: Location, code: str, message: str) -> None:
        self.warnings[Problem(at, message, code)] = None

    def doubt(self, at: Location, message: str, radio: str | None = None) -> None:
        self.warnings[Problem(at, message, DOUBT, radio=radio)] = None

    def name_doubts(self, since: int, subject: str) -> None:
        """A value does not know whose it is, and a report's head must say."""
        later = [self.warnings.popitem()[0] for _ in range(len(self.warnings) - since)]
        for each in reversed(later):
            is_doubt = each.code == DOUBT
            self.warnings[
                replace(each, message=f"{subject}: {each.message}") if is_doubt else each
            ] = None

    def stop(self, at: Location, message: str) -> None:
        self.errors[Problem(at, message)] = None
        raise Stopped

    @contextmanager
    def checking(self, at: Location) -> Iterator[None]:
        """Record an `Invalid` raised inside, and carry on after it."""
        try:
            yield
        except Invalid as invalid:
            self.error(invalid.at or at, invalid.message)

    def count_modes(self, count: int, at: Location) -> None:
        self.modes += count
        if self.modes > limits.MODES:
            self.stop(at, f"the spec is over the limit of {limits.MODES:,} modes; keep the worst")

    def read(self, path: Path, limit: int) -> bytes:
        self.files[path] = None
        if self.bytes_read > limits.ALL_FILES_BYTES:
            size = limits.megabytes(limits.ALL_FILES_BYTES)
            raise Invalid(f"the spec's files are together over the limit of {size}; use fewer")
        data = self.unsaved[path] if path in self.unsaved else read_bytes(path, limit)
        self.bytes_read += len(data)
        return data

    def read_yaml(self, path: Path) -> Document:
        document = read_yaml(decode(self.read(path, limits.YAML_BYTES), str(path)), str(path))
        for problem in document.problems:
            self.error(problem.location, problem.message)
        return document

    def in_order(self, problems: dict[Problem, None]) -> tuple[Problem, ...]:
        """File by file as they were read, and by line in each."""
        rank = {str(path): index for index, path in enumerate(self.files)}
        return tuple(
            sorted(problems, key=lambda p: (rank.get(p.location.file, 0), p.location.line or 0))
        )


def named_path(name: Text) -> Path:
    return beside(Path(name.at.file), name.text)
