"""Time and memory of a whole Python process with its workers. Linux and macOS."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

_BYTES_IN_MAXRSS = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Usage:
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak resident memory of the largest process."""
    output: str


class Bench:
    def __init__(self, scratch: Path, scale: float, rounds: int) -> None:
        self.folder, self._scale, self._rounds = scratch / "work", scale, rounds
        # Both sides of a ratio run from compiled modules, whatever this shell's settings.
        self._environment = os.environ | {"PYTHONPYCACHEPREFIX": str(scratch / "compiled")}
        self._environment.pop("PYTHONDONTWRITEBYTECODE", None)

    def size(self, full: int) -> int:
        return max(2, round(full * self._scale))

    def compare(
        self, first: Sequence[str], second: Sequence[str], *, rounds: int = 1
    ) -> tuple[Usage, Usage]:
        """The medians of alternate runs."""
        pairs = [(self.run(*first), self.run(*second)) for _ in range(rounds * self._rounds)]
        return _median([pair[0] for pair in pairs]), _median([pair[1] for pair in pairs])

    def run(self, *arguments: str) -> Usage:
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            process = subprocess.Popen(
                [sys.executable, *arguments],
                cwd=self.folder,
                env=self._environment,
                stdout=output,
                stderr=output,
            )
            _, status, used = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            text = output.read()
        if process.returncode:
            sys.exit(f"{' '.join(arguments)} failed:\n{text}")
        megabytes = used.ru_maxrss * _BYTES_IN_MAXRSS / 1e6
        return Usage(seconds, used.ru_utime + used.ru_stime, megabytes, text)


def _median(runs: Sequence[Usage]) -> Usage:
    return Usage(
        statistics.median(run.seconds for run in runs),
        statistics.median(run.cpu_seconds for run in runs),
        statistics.median(run.megabytes for run in runs),
        runs[-1].output,
    )
