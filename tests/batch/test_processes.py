"""Workers: one's death or fault costs only its own spec."""

import multiprocessing
import os
import threading
from collections import deque

import pytest

from rfreport.batch.processes import End, run_each


def act(job):
    """Says which process it is in, then does as the job is named."""
    yield os.getpid()
    if job.startswith("die"):
        os._exit(9)
    if job == "fault":
        raise KeyError("oops")
    if job == "hang":
        threading.Event().wait()


def news(*jobs, workers):
    """By job: its process, and how it ended."""
    found = {job: [] for job in jobs}
    for job, said in run_each(act, deque(jobs), workers):
        found[job].append(said)
    return found


def test_no_workers_starts_no_process():
    assert news("a", "b", workers=0) == {job: [os.getpid(), End()] for job in "ab"}


def test_workers_are_as_many_as_asked_for_and_are_reused():
    processes = {process for process, _ in news(*"abcdefgh", workers=2).values()}
    assert len(processes) == 2
    assert os.getpid() not in processes


def test_a_dead_worker_costs_only_the_rest_of_its_own_job():
    found = news("die 1", "die 2", "a", "die 3", "b", "c", workers=2)
    assert [job for job, (_, end) in found.items() if end == End()] == ["a", "b", "c"]
    assert found["die 1"][1].fault.startswith("the process working on it died (exit code 9)")


@pytest.mark.parametrize("workers", [0, 2])
def test_a_fault_in_the_tool_is_that_jobs_error(workers):
    found = news("fault", "a", workers=workers)
    assert found["fault"][1].fault.startswith("rfreport failed on it (KeyError: 'oops')")
    assert found["a"][1] == End()


def test_ctrl_c_inside_another_error_is_still_ctrl_c():
    def wrapped(_):
        raise RuntimeError from KeyboardInterrupt()

    with pytest.raises(KeyboardInterrupt):
        list(run_each(wrapped, deque("a"), 0))


def test_stopping_early_ends_a_busy_worker():
    run = run_each(act, deque(["hang", "a"]), 2)
    assert ("a", End()) in run
    run.close()
    assert multiprocessing.active_children() == []
