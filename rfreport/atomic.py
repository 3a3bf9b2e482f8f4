"""Writing a file whole or not at all."""

import errno
import itertools
import os
import re
import time
from contextlib import suppress
from pathlib import Path

_RETRY_AFTER_SECONDS = (0.02, 0.1)
_KEPT = re.compile(r"\.kept(-\d+)?\.\w+$")


def write_atomically(path: Path, content: bytes, *, keep: bool = False) -> Path | None:
    """Replace `path`, making its folder if need be. After an `OSError` it is as it was.

    With `keep`, the file that is there gets a free name beside it, which is returned.
    """
    temporary = path.parent / f".rfreport-{os.urandom(6).hex()}.tmp"
    kept = None
    try:
        write_new(temporary, content)
        if keep and not path.is_dir():
            kept = _reserved_beside(path)
            _replace(path, kept)
        _replace(temporary, path)
    except BaseException:
        _remove(temporary)
        if kept and not os.path.lexists(path):
            with suppress(OSError):
                kept.replace(path)
        elif kept and not kept.is_symlink() and not kept.stat().st_size:
            _remove(kept)
        raise
    return kept


def is_kept(name: str | Path) -> bool:
    return _KEPT.search(str(name)) is not None


def _reserved_beside(path: Path) -> Path:
    """Making the file is the one way to take a name that no other run can take too."""
    for number in itertools.count(1):
        kept = path.with_suffix(f".kept{f'-{number}' if number > 1 else ''}{path.suffix}")
        if not os.path.lexists(kept):
            with suppress(FileExistsError):
                write_new(kept, b"")
                break
    return kept


def write_new(path: Path, content: bytes) -> None:
    """Raises `FileExistsError` rather than replace anything."""
    with suppress(FileExistsError):  # A file in the folder's place: `open` names that better.
        path.parent.mkdir(parents=True, exist_ok=True)
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        _remove(path)
        raise


def why_not_written(error: OSError) -> str:
    """The cause and the remedy, to follow the file's name in a message."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        remedy = "free some space on the disk"
    elif isinstance(error, PermissionError):
        remedy = "close it if it is open in another program, and check its permissions"
    elif isinstance(error, IsADirectoryError | NotADirectoryError):
        remedy = "move away the file or folder that is in its place"
    else:
        remedy = "check the name and the disk, or write to another folder"
    return f"cannot be written ({error.strerror or error}); {remedy}"


def _replace(source: Path, path: Path) -> None:
    # On Windows a virus scanner holds a new file for a moment.
    for pause in _RETRY_AFTER_SECONDS:
        with suppress(PermissionError):
            source.replace(path)
            return
        time.sleep(pause)
    source.replace(path)


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
