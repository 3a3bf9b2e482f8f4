"""Which specs need no rebuild. Dates and sizes are never trusted: copying a file can keep both."""

import hashlib
import json
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from typing import Any

import rfreport
from rfreport.atomic import write_atomically, write_new
from rfreport.batch.discovery import FoundSpec, files_under
from rfreport.batch.options import Options, report_name
from rfreport.batch.outcome import Outcome, Rating
from rfreport.problems import Location, Problem
from rfreport.resources import EXAMPLES, TEMPLATES
from rfreport.rules.verdict import Verdict

FOLDER = ".rfreport-cache"
LARGEST_BYTES = 1_000_000_000
# Mended by installing a font, which changes no file that a record covers.
_MENDED_ELSEWHERE = "missing-font"
_HOLD_NO_TEMPLATES = (FOLDER, ".git", ".hg", ".svn", ".venv")


class Cache:
    """A file for each record, so that a killed run keeps its work and two runs can overlap."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._fingerprint = _fingerprint(options)
        self._input_digest = cache(file_digest)  # A thousand specs may share one letterhead.

    def recall(self, spec: FoundSpec) -> Outcome | None:
        """Only if every input and every output is as it was."""
        record = read_record(self._file(spec.stem), self._fingerprint, str(spec.path))
        if record is None:
            return None
        outcome = _outcome(record)
        inputs = (self._input_digest(Path(file)) == was for file, was in outcome.inputs.items())
        outputs = {
            self._options.target(report_name(spec.stem, rules), format): was
            for rules, files in outcome.outputs.items()
            for format, was in files.items()
        }
        return outcome if all(inputs) and _unchanged(outputs) else None

    def remember(self, spec: FoundSpec, outcome: Outcome) -> None:
        lasting = all(warning.code != _MENDED_ELSEWHERE for warning in outcome.warnings)
        if lasting and not outcome.errors and all(outcome.inputs.values()):
            write_record(self._file(spec.stem), asdict(outcome), self._fingerprint, str(spec.path))

    def has_index(self, rows: str) -> bool:
        record = read_record(self._file(""), self._fingerprint, rows)
        return record is not None and _unchanged(
            {self._options.output / name: was for name, was in record.items()}
        )

    def remember_index(self, rows: str, digests: Mapping[str, str]) -> None:
        write_record(self._file(""), digests, self._fingerprint, rows)

    def _file(self, name: str) -> Path:
        return record_file(self._options.output, name, ".built")


def record_file(output: Path, name: str, kind: str) -> Path:
    return output / FOLDER / (digest(ascii(name).encode())[:20] + kind)


def read_record(file: Path, *subject: str) -> Any:
    """None unless it is whole, and was written about the same subject."""
    with suppress(OSError):
        seal, _, body = file.read_bytes().partition(b"\n")
        if seal == _seal(subject, body):
            return json.loads(body)
    return None


def write_record(file: Path, record: Mapping[str, Any], *subject: str) -> None:
    body = json.dumps(record).encode()
    with suppress(OSError):
        with suppress(FileExistsError):
            write_new(file.with_name(".gitignore"), b"*\n")
        write_atomically(file, _seal(subject, body) + b"\n" + body)


def _seal(subject: tuple[str, ...], body: bytes) -> bytes:
    return digest(ascii(subject).encode() + body).encode()


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def file_digest(path: Path) -> str | None:
    """None unless it is an ordinary file that can be read."""
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= LARGEST_BYTES:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def own_templates(options: Options) -> Iterator[Path]:
    """Every file under `--templates`: a template may include any, even one named `.logo`."""
    if options.templates is not None:
        skipped = (options.output, *(options.templates / name for name in _HOLD_NO_TEMPLATES))
        yield from files_under(options.templates, "", [], without=skipped)


def _fingerprint(options: Options) -> str:
    """Of all that shapes a report, other than its spec and the files that the spec names."""
    shipped = [*_shipped(Path(rfreport.__file__).parent), *_shipped(TEMPLATES)]
    settings = replace(options, output=Path(), templates=None)
    contents = [*shipped, *((str(file), file_digest(file)) for file in own_templates(options))]
    return digest(ascii((settings, contents, sys.version, _libraries())).encode())


def _shipped(top: Path) -> Iterator[tuple[str, str]]:
    """Code, with the data that it reads. Without `Path`, since every build waits for this."""
    for folder, inside, names in os.walk(top):
        inside[:] = sorted(set(inside) - {"__pycache__", TEMPLATES.name, EXAMPLES.name})
        for name in sorted(names):
            with suppress(OSError), open(f"{folder}/{name}", "rb", buffering=0) as file:  # noqa: PTH123
                yield file.name, digest(file.read())


def _libraries() -> list[str]:
    """Names and versions, from folder names: importlib.metadata takes a hundred times as long."""
    found: set[str] = set()
    for folder in sys.path:
        with suppress(OSError):
            found.update(name for name in os.listdir(folder or ".") if name.endswith(".dist-info"))  # noqa: PTH208
    return sorted(found)


def _unchanged(digests: Mapping[Path, str]) -> bool:
    return all(file_digest(path) == was for path, was in digests.items())


def _outcome(record: Any) -> Outcome:
    ratings = (Rating(**each | {"verdict": Verdict(each["verdict"])}) for each in record["ratings"])
    warnings = (
        Problem(**each | {"location": Location(**each["location"])}) for each in record["warnings"]
    )
    return replace(
        Outcome(**record),
        verdict=Verdict(record["verdict"]),
        ratings=tuple(ratings),
        warnings=tuple(warnings),
        errors=(),
        skipped=True,
    )
