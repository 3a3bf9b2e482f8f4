"""Output on poor consoles, into closed pipes and on a terminal."""

import os
import sys
import time
from contextlib import suppress

import pytest

import rfreport

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files or terminals")


@pytest.mark.parametrize(
    ("encoding", "name", "unit"),
    [
        ("ascii", r"Cafe <= \u84dd", "mW/cm2"),
        ("cp1252", r"Café <= \u84dd", "mW/cm²"),
    ],
)
def test_what_a_console_lacks_is_spelled_out(start, write_spec, encoding, name, unit):
    near_field = {"name": "RFID", "frequency": "13.56 MHz", "eirp": "2 mW"}
    write_spec(device={"name": "Café ≤ 蓝"}, radios=[near_field])
    process = start("check device.yaml", env={"PYTHONIOENCODING": encoding})
    out, err = (data.decode(encoding) for data in process.communicate())
    assert process.returncode == 0
    assert name in out
    assert unit in out
    assert "lambda/2pi" in err


def test_a_closed_pipe_changes_neither_the_work_nor_the_exit_code(start, write_spec, tmp_path):
    write_spec(file="specs/a.yaml", rules="ised-5")
    write_spec(file="specs/b.yaml")
    reader, writer = os.pipe()
    os.close(reader)
    process = start("build specs --format json --jobs 1", stdout=writer, stderr=writer)
    os.close(writer)
    assert process.wait() == 0
    assert (tmp_path / "output/b.json").exists()


@posix
def test_a_file_name_cannot_drive_the_terminal(cli, write_spec):
    write_spec(file="\x1b[2J.yaml")
    assert cli("check .").out.startswith(r"\x1b[2J.yaml: Example")


def on_a_terminal(start, line):
    screen, terminal = os.openpty()
    process = start(line, env={"TERM": "xterm"}, stdout=terminal, stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    return process.wait(), shown


@posix
def test_a_terminal_gets_a_bar_and_only_the_lines_that_matter(start, write_spec, loud):
    write_spec(file="specs/quiet.yaml")
    write_spec(file="specs/[bold]loud.yaml", **loud)
    code, shown = on_a_terminal(start, "build specs --format json --jobs 1")
    assert code == 1
    assert b"2/2" in shown
    assert b"[bold]loud.yaml: exceeds-limit" in shown
    assert b"quiet.yaml: pass" not in shown


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setattr("rfreport.cli.progress.is_terminal", lambda: True)
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")


@pytest.mark.usefixtures("terminal")
@pytest.mark.parametrize("line", ["check", "build --format json"])
def test_only_long_work_on_one_spec_shows_its_stage(cli, write_spec, monkeypatch, capsys, line):
    evaluate, seen = rfreport.evaluate, []

    def until_it_is_shown(device):
        for _ in range(600):
            seen.append(capsys.readouterr().err)
            if "device.yaml: assessing" in seen[-1]:
                break
            time.sleep(0.05)
        return evaluate(device)

    write_spec()
    monkeypatch.setattr("rfreport.cli.progress.SECONDS_UNSEEN", 600)
    assert cli(f"{line} device.yaml").err == ""
    write_spec(separation="30 cm")
    monkeypatch.setattr("rfreport.cli.progress.SECONDS_UNSEEN", 0)
    monkeypatch.setattr(rfreport, "evaluate", until_it_is_shown)
    assert cli(f"{line} device.yaml").code == 0
    assert "device.yaml: assessing" in seen[-1]
