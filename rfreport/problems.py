"""Errors and warnings, each tied to the place in the user's files that it is about."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

DOUBT = "doubtful-input"
"""The code of input with two plausible readings that matter to exposure. Its message gives both,
the one taken, and what to type to settle it; the report prints it, so it names its own subject."""


@dataclass(frozen=True)
class Location:
    """A place in a file. In a workbook, `line` is the row and `key` names the sheet and cell."""

    file: str
    line: int | None = None
    key: str = ""

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.key}" if self.key else place


@dataclass(frozen=True)
class Problem:
    """What is wrong and how to mend it.

    A warning's message goes into the results file, so it holds no folder and no line number.
    """

    location: Location
    message: str
    code: str = "invalid"
    rules: str | None = None
    radio: str | None = None
    once_per_run: bool = False
    """About a rule, not a device: a run over many specs shows it once."""

    def __str__(self) -> str:
        return f"{self.location}: {self.message}"


class ReportError(Exception):
    """No report can be made. `problems` lists every reason found."""

    def __init__(self, problems: Iterable[Problem], files: Iterable[Path] = ()) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        self.files = tuple(files)
        """The files that were read or looked for: mending one of them may mend the error."""
        super().__init__(self.problems, self.files)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class SpecError(ReportError):
    """The spec, or a file that it names, is invalid."""
