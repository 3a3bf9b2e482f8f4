"""One task over many jobs, on several cores.

The standard pools will not do: when a worker dies, one hangs and the other fails every job left.
Workers are spawned on every system, as Windows needs, and hold one job each.
"""

import gc
import itertools
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from rfreport.problems import Location, Problem, ReportError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Job = TypeVar("Job")
News = TypeVar("News")
_MOST_ON_WINDOWS = 60  # It cannot wait on more pipes than that.
_SECONDS_TO_STOP = 2


@dataclass(frozen=True)
class End:
    """The last word on a job."""

    errors: tuple[Problem, ...] = ()
    """What a `ReportError` said."""
    fault: str = ""
    """Any other reason why it stopped short, with the remedy."""

    @classmethod
    def of(cls, error: Exception) -> "End":
        cause: BaseException | None = error
        while cause := cause and (cause.__cause__ or cause.__context__):
            if isinstance(cause, KeyboardInterrupt):  # Python wraps one that falls in a class body.
                raise cause
        if isinstance(error, ReportError):
            return cls(error.problems)
        if isinstance(error, MemoryError):
            return cls(fault="there is not enough memory for it; try again with --jobs 1")
        said = " ".join(f"{type(error).__name__}: {error}".split())
        return cls(fault=f"rfreport failed on it ({said}); please report this, with the spec")

    def problems(self, spec: Path, key: str = "") -> tuple[Problem, ...]:
        fault = Problem(Location(str(spec), key=key), self.fault, "failed")
        return (fault,) if self.fault else self.errors


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_each(
    task: Callable[[Job], Iterable[News]], waiting: deque[Job], workers: int
) -> Generator[tuple[Job, News | End], None, None]:
    """What the task yields for each job, as it comes, and then an `End`.

    With no workers it runs in this process. More jobs may be added meanwhile. Closing the generator
    ends the workers.
    """
    if workers:
        most = _MOST_ON_WINDOWS if sys.platform == "win32" else workers
        yield from _in_workers(task, waiting, min(workers, most, len(waiting)))
        return
    for number in itertools.count():
        if not waiting:
            return
        if number:
            _release_memory(first=number == 1)
        job = waiting.popleft()
        yield from ((job, news) for news in _attempt(task, job))


def _attempt(task: Callable[[Job], Iterable[News]], job: Job) -> Iterator[News | End]:
    end = End()
    try:
        yield from task(job)
    except Exception as error:
        end = End.of(error)  # Without the traceback, which holds the whole device.
    yield end


def _release_memory(*, first: bool) -> None:
    """Between jobs, when little is in use and a collection is quick."""
    gc.collect()
    if first:
        gc.freeze()  # The libraries are loaded by now, and need never be looked through again.


def _in_workers(
    task: Callable[[Job], object], waiting: deque[Job], count: int
) -> Iterator[tuple[Job, Any]]:
    from multiprocessing.connection import wait

    workers: list[_Worker[Job]] = []
    try:
        for _ in range(count):
            workers.append(_Worker(task))
            workers[-1].give(waiting.popleft())
        while busy := {worker.pipe: worker for worker in workers if worker.busy}:
            ready = wait(list(busy))
            for worker in (busy[pipe] for pipe in busy if pipe in ready):
                yield worker.take()
                if worker.busy:
                    continue
                if waiting:
                    worker.give(waiting.popleft())
                else:
                    worker.pipe.close()  # It exits while the others finish.
    finally:
        for worker in workers:
            worker.stop()


class _Worker(Generic[Job]):
    def __init__(self, task: Callable[[Job], object]) -> None:
        self._task = task
        self.busy = False
        self._start()

    def _start(self) -> None:
        import multiprocessing

        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        arguments = theirs, self._task, gc.get_threshold()
        self._process = context.Process(target=_serve, args=arguments, daemon=True)
        with theirs, _children_deaf_to_ctrl_c():
            self._process.start()

    def give(self, job: Job) -> None:
        if not self._process.is_alive():
            self.stop()
            self._start()
        self._job, self.busy = job, True
        with suppress(OSError):  # It has just died, which `take` will say.
            self.pipe.send(job)

    def take(self) -> tuple[Job, Any]:
        try:
            news = self.pipe.recv()
        except (EOFError, OSError):
            self.stop()
            news = End(
                fault=f"the process working on it died (exit code {self._process.exitcode}), "
                "perhaps for lack of memory; run it again, by itself or with fewer --jobs"
            )
        self.busy = not isinstance(news, End)
        return self._job, news

    def stop(self) -> None:
        self.pipe.close()
        if self.busy:
            self._process.terminate()
        self._process.join(_SECONDS_TO_STOP)
        self._process.kill()
        self._process.join()


@contextmanager
def _children_deaf_to_ctrl_c() -> Iterator[None]:
    """A child inherits this, so Ctrl-C draws no traceback from one that is still starting."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # Started later, it would lift the block.
        # Blocked rather than ignored: this process still hears of it afterwards.
        usual = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, usual)


def _serve(
    pipe: "Connection", task: Callable[[Any], Iterable[object]], pace: tuple[int, int, int]
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Unwinding ends a browser that is printing, and removes its files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    gc.set_threshold(*pace)
    with suppress(EOFError, OSError):  # The run is over, or its main process is gone.
        for number in itertools.count():
            for news in _attempt(task, pipe.recv()):
                pipe.send(news)
            _release_memory(first=number == 0)
