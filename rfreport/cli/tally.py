"""A run's errors and warnings as they come, and its closing summary and exit code."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from rfreport.batch.outcome import Outcome
from rfreport.cli import console
from rfreport.problems import Problem
from rfreport.rules.verdict import Verdict

_WORDS = {
    Verdict.PASS: ("passes", "pass"),
    Verdict.EVALUATION_REQUIRED: ("needs evaluation", "need evaluation"),
    Verdict.EXCEEDS_LIMIT: ("exceeds a limit", "exceed a limit"),
    None: ("could not be assessed", "could not be assessed"),
}


class Tally:
    def __init__(self, *, strict: bool) -> None:
        self._strict = strict
        self.verdicts: Counter[Verdict | None] = Counter()
        self.errors = self.doubts = 0
        self.has_left_behind = False
        """Whether an old report was named that this run does not renew."""
        self._shown: set[object] = set()

    def add(self, outcome: Outcome) -> None:
        self.verdicts[outcome.verdict] += 1
        self.doubts += len({doubt.message for doubt in outcome.doubts})
        self.fail(outcome.errors)
        self.warn(outcome.warnings)

    def warn(self, warnings: Iterable[Problem]) -> None:
        for warning in filter(self._is_new, warnings):
            self.has_left_behind |= warning.code in ("stale-outputs", "orphaned-outputs")
            console.report([replace(warning, message=f"warning: {warning.message}")])

    def fail(self, errors: Iterable[Problem]) -> None:
        for error in errors:
            self.errors += 1
            if self._is_new(error):
                console.report([error])

    def _is_new(self, problem: Problem) -> bool:
        """A mistake in a shared lab file or template is shown once too."""
        identity = problem.message if problem.once_per_run else str(problem)
        is_new = identity not in self._shown
        self._shown.add(identity)
        return is_new

    def summary(self) -> str:
        parts = [
            counted(self.verdicts[verdict], *words)
            for verdict, words in _WORDS.items()
            if self.verdicts[verdict]
        ]
        specs = counted(self.verdicts.total(), "spec", "specs")
        errors = f"; {counted(self.errors, 'error', 'errors')}" if self.errors else ""
        doubts = f"; {self.open_doubts()}" if self.doubts else ""
        return f"{specs}{': ' if parts else ''}{', '.join(parts)}{errors}{doubts}."

    def open_doubts(self) -> str:
        count = counted(self.doubts, "open doubt", "open doubts")
        return f"{count}, which --strict does not allow" if self._strict else count

    def is_invalid(self) -> bool:
        return bool(self.errors or (self._strict and self.doubts))

    def exit_code(self) -> int:
        return 2 if self.is_invalid() else int(set(self.verdicts) != {Verdict.PASS})


def counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"
