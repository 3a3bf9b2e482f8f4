"""Starting a spec from an example."""

import itertools
import os
import re
from contextlib import suppress
from pathlib import Path

from rfreport.atomic import why_not_written, write_new
from rfreport.problems import Location, Problem, ReportError


def write_example(source: Path, file: Path) -> list[Path]:
    """Gives the files written. Raises `ReportError` rather than overwrite any."""
    if os.path.lexists(file):
        message = "exists already, and is left as it is; choose another name"
        raise ReportError([Problem(Location(str(file)), message)])
    files = _copies(source, file)
    _write_all(files)
    return list(files)


def _copies(source: Path, file: Path) -> dict[Path, bytes]:
    """The files that the example names go into a new folder, where none can meet the user's."""
    from rfreport.spec.references import named_files

    text = source.read_text(encoding="utf-8")
    named = [Path(os.path.normpath(path)) for path in named_files(source).all]
    folder, copies = _unused_folder(file.parent, f"_{source.stem}-files"), {}
    for path in named:
        # They keep their places relative to each other, as a lab file names its logo.
        copy = folder / path.relative_to(os.path.commonpath([each.parent for each in named]))
        copies[copy] = path.read_bytes()
        old = Path(os.path.relpath(path, source.parent)).as_posix()
        moved = copy.relative_to(file.parent).as_posix()
        text = re.sub(rf"(?<![\w./-]){re.escape(old)}\b", moved, text)
    return {file: text.encode(), **copies}


def _unused_folder(parent: Path, name: str) -> Path:
    names = itertools.chain([name], (f"{name}-{number}" for number in itertools.count(2)))
    return next(parent / each for each in names if not os.path.lexists(parent / each))


def _write_all(files: dict[Path, bytes]) -> None:
    """All or none."""
    written: list[Path] = []
    for path, content in files.items():
        try:
            write_new(path, content)
        except OSError as error:
            for each in written:
                with suppress(OSError):
                    each.unlink()
            raise ReportError([Problem(Location(str(path)), why_not_written(error))]) from None
        written.append(path)
