"""Progress on a terminal. A quick run never sees it, nor loads the library that draws it."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rfreport.cli import console

if TYPE_CHECKING:
    from rich.progress import Progress as Bar

SECONDS_UNSEEN = 1.5
_STAGES = {"html": "HTML", "pdf": "PDF", "md": "Markdown", "json": "results file", "docx": "Word"}


def is_terminal() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdout, sys.stderr))


class Progress:
    def __init__(self, total: int) -> None:
        self._total, self._done = total, 0
        self._began = time.monotonic()
        self._stages: dict[Path, tuple[float, str]] = {}
        """Of each spec under way: when it began, and what it is at."""
        self._bar: Bar | None = None
        self._lock = threading.Lock()

    def tell(self, spec: Path, stage: str) -> None:
        began = self._stages[spec][0] if spec in self._stages else time.monotonic()
        self._stages[spec] = began, f"making the {_STAGES[stage]}" if stage in _STAGES else stage

    def advance(self, spec: Path) -> None:
        self._stages.pop(spec, None)
        with self._lock:
            self._done += 1
            if self._bar:
                self._bar.advance(self._bar.task_ids[0])

    def __str__(self) -> str:
        """The stage of the spec that the run is waiting for, if that one is slow."""
        for spec, (began, stage) in list(self._stages.items())[:1]:
            if self._total == 1 or time.monotonic() - began > SECONDS_UNSEEN:
                return f"{console.printable(spec.name)[:30]}: {stage}"
        return ""

    def show(self) -> None:
        from rich import progress
        from rich.console import Console

        many = progress.BarColumn(20), progress.MofNCompleteColumn(), progress.TimeRemainingColumn()
        one = progress.SpinnerColumn("line"), progress.TimeElapsedColumn()
        bar = progress.Progress(
            *(many if self._total > 1 else one),
            progress.TextColumn("{task.fields[stage]}", markup=False),
            console=Console(stderr=True),
            transient=True,
            refresh_per_second=4,
            # Rich would read what it catches as markup, and wrap it.
            redirect_stdout=False,
            redirect_stderr=False,
            get_time=time.monotonic,
        )
        with self._lock:
            bar.add_task("", total=self._total, completed=self._done, stage=self)
            bar.tasks[0].start_time = self._began
            self._bar = bar
            bar.start()

    def print_above(self, line: str) -> bool:
        """Whether there is a bar to keep the line clear of."""
        with self._lock:
            if self._bar:
                self._bar.console.out(line, highlight=False)
            return self._bar is not None

    def hide(self) -> None:
        if self._bar:
            self._bar.stop()


@contextmanager
def progress(total: int, *, at_once: bool = False) -> Iterator[Progress]:
    """Of `total` specs, with the stage that one of them is at."""
    shown = Progress(total)
    if not total or not is_terminal():
        yield shown
        return
    timer = threading.Timer(0 if at_once else SECONDS_UNSEEN, shown.show)
    try:
        timer.start()
        if at_once:
            timer.join()
        with console.diverted(shown.print_above):
            yield shown
    finally:
        timer.cancel()
        timer.join()
        shown.hide()
