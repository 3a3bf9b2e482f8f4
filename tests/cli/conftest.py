"""Two ways to run the command line inside a test's own folder."""

import os
import subprocess
import sys
from dataclasses import dataclass

import pytest

from rfreport.cli.app import run


@dataclass
class Finished:
    code: int
    out: str
    err: str


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """In this process, which is quick. Takes the arguments as one line, then any with spaces."""
    monkeypatch.chdir(tmp_path)

    def invoke(line, *more):
        monkeypatch.setattr(sys, "argv", ["rfreport", *line.split(), *map(str, more)])
        with pytest.raises(SystemExit) as stopped:
            run()
        return Finished(stopped.value.code or 0, *capsys.readouterr())

    return invoke


@pytest.fixture
def build(cli):
    """`build` without a pool, and to JSON unless the line names formats."""
    return lambda line, *more: cli(
        f"build --jobs 1 {'' if '--format' in line else '--format json'} {line}", *more
    )


@pytest.fixture
def start(tmp_path):
    """As a process of its own. Keywords go to `Popen`, and `env` adds to the environment."""
    started = []

    def spawn(line, env=None, **keywords):
        defaults = {"cwd": tmp_path, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        command = [sys.executable, "-m", "rfreport", *line.split()]
        started.append(
            subprocess.Popen(command, env=os.environ | (env or {}), **defaults | keywords)
        )
        return started[-1]

    yield spawn
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def files_in():
    """Every file under a folder with its bytes, but for the cache."""
    return lambda folder: {
        file.relative_to(folder).as_posix(): file.read_bytes()
        for file in folder.rglob("*")
        if file.is_file() and ".rfreport-cache" not in file.parts
    }


@pytest.fixture
def loud():
    """Keys for `write_spec`: 10 W EIRP at 20 cm is 10000 / (4π × 400) = 1.989 mW/cm²."""
    return {"radios": [{"name": "Link", "frequency": "2450 MHz", "eirp": "10 W"}]}
