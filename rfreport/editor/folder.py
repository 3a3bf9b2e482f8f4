"""The one folder that the editor opens specs from and writes to."""

import hashlib
import itertools
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath, PureWindowsPath
from threading import Lock

from rfreport.atomic import why_not_written, write_atomically, write_new
from rfreport.batch.discovery import SPEC_SUFFIXES
from rfreport.editor.encoding import encoded
from rfreport.spec import grids, limits
from rfreport.spec.files import decode, read_bytes
from rfreport.spec.nodes import Invalid
from rfreport.spec.words import quoted, series

_NOT_IN_A_NAME = re.compile(r'[<>:"/\\|?*#\x00-\x1f\ud800-\udfff]')
_MOST_LOOKED_AT = 20_000
"""Started on a home folder, the list still comes at once."""


@dataclass(frozen=True)
class FileKind:
    suffixes: tuple[str, ...]
    limit: int


FILE_KINDS = (
    FileKind(SPEC_SUFFIXES, limits.YAML_BYTES),
    FileKind(grids.SUFFIXES, limits.TABLE_BYTES),
    FileKind((".png", ".jpg", ".jpeg", ".svg"), limits.PICTURE_BYTES),
    FileKind((".dotx", ".docx"), limits.TEMPLATE_BYTES),
)
"""A key takes the kind whose suffix its example has. Reading may hold a file to a lower limit."""
_SUFFIXES = dict.fromkeys(suffix for kind in FILE_KINDS for suffix in kind.suffixes)


class Refused(Exception):
    """Says why, and what to do instead."""

    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.message, self.status = message, status


class Folder:
    """Files are named by their paths from it, with `/`."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self._saving = Lock()

    def spec(self, name: str) -> Path:
        path = self._inside(name)
        if path.suffix.lower() not in SPEC_SUFFIXES:
            raise Refused(f"{quoted(name)} is not a spec; a spec's name ends in .yaml or .yml.")
        return path

    def _inside(self, name: str) -> Path:
        with suppress(OSError, ValueError, RuntimeError):
            # On Windows even a look at \\server\share would connect to it.
            plain = not PureWindowsPath(name).anchor and ".." not in PureWindowsPath(name).parts
            if plain and (path := self.root / name).resolve().is_relative_to(self.root):
                return path
        message = f"{quoted(name)} is outside the folder that the editor was started on."
        raise Refused(f"{message} Start it on that file's own folder.", 403)

    def files(self) -> list[str]:
        """Those that a spec can be or name."""
        paths = itertools.islice(self._walk(), _MOST_LOOKED_AT)
        found = (path for path in paths if path.suffix.lower() in _SUFFIXES)
        return sorted((path.relative_to(self.root).as_posix() for path in found), key=str.casefold)

    def _walk(self) -> Iterator[Path]:
        # Breadth first, so that a cut-off loses the deepest files.
        folders = [self.root]
        for folder in folders:
            with suppress(OSError), os.scandir(folder) as entries:
                for entry in entries:
                    if entry.name.startswith((".", "~$")):
                        continue
                    if entry.is_dir(follow_symlinks=False):
                        folders.append(Path(entry))
                    yield Path(entry)

    def read(self, name: str) -> tuple[str, str]:
        """A spec's text, and the version to give back with it when saving."""
        try:
            data = read_bytes(self.spec(name), limits.YAML_BYTES)
            return decode(data, name), _version(data)
        except Invalid as invalid:
            place = f"{invalid.at}: " if invalid.at else ""
            raise Refused(f"{place}{invalid.message}.") from None

    def save(self, name: str, text: str, version: str) -> str:
        path = self.spec(name).resolve()
        with self._saving, _writing(name):
            try:
                on_disk = read_bytes(path, limits.YAML_BYTES)
            except Invalid as invalid:
                raise Refused(f"{invalid.message}.", 409) from None
            data = encoded(text, on_disk)
            if data != on_disk:
                if _version(on_disk) != version:
                    raise Refused(f"{name} was changed on disk after you opened it.", 409)
                _replace(path, _within(limits.YAML_BYTES, data, name))
        return _version(data)

    def unused_spec(self, typed: str, beside: str = "") -> str:
        """The name for a new spec: a file's own, or what a user calls the device."""
        file = _file_name(typed)
        file += "" if file.lower().endswith(SPEC_SUFFIXES) else ".yaml"
        name = (PurePosixPath(beside).parent / file).as_posix()
        if os.path.lexists(self.spec(name)):
            raise Refused(f"{name} exists already, and is left as it is. Choose another name.")
        return name

    def create(self, name: str, text: str) -> None:
        data = _within(limits.YAML_BYTES, text.encode(errors="replace"), name)
        with _writing(name):
            write_new(self.spec(name), data)

    def add(self, spec: str, typed: str, data: bytes) -> str:
        """Puts an upload beside a spec, under a name that is free or holds the same; gives that."""
        file = PurePosixPath(_file_name(PureWindowsPath(typed).name))
        kinds = [kind for kind in FILE_KINDS if file.suffix.lower() in kind.suffixes]
        if not kinds:
            known = series(_SUFFIXES)
            raise Refused(f"{quoted(typed)} is not a kind of file that a spec names; use {known}.")
        _within(max(kind.limit for kind in kinds), data, file.name)
        # Without the _, a build of the folder would take a module or lab file for a spec.
        is_yaml = file.suffix.lower() in SPEC_SUFFIXES
        stem = "_" + file.stem.removeprefix("_") if is_yaml else file.stem
        folder = self.spec(spec).parent
        self._inside(folder.relative_to(self.root).as_posix())
        number, path = 1, folder / (stem + file.suffix)
        with self._saving, _writing(file.name):
            while os.path.lexists(path) and not _holds(path, data):
                path = folder / f"{stem}-{(number := number + 1)}{file.suffix}"
            if not os.path.lexists(path):
                write_new(path, data)
        return path.name


def _version(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _holds(path: Path, data: bytes) -> bool:
    with suppress(Invalid):
        return not path.is_symlink() and read_bytes(path, len(data)) == data
    return False


def _file_name(typed: str) -> str:
    """One that Windows takes too, and that a spec can name."""
    name = _NOT_IN_A_NAME.sub("-", typed).strip(". ")[-120:]
    if not name:
        raise Refused("Type a name.")
    return f"a-{name}" if re.match(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", name) else name


def _within(limit: int, data: bytes, name: str) -> bytes:
    if len(data) > limit:
        size = limits.megabytes(limit)
        raise Refused(f"{quoted(name)} is over the limit of {size}; make it smaller.", 413)
    return data


def _replace(path: Path, data: bytes) -> None:
    # Replacing a file asks only its folder's leave, and gives it a new file's permissions.
    path.open("r+b").close()
    mode = path.stat().st_mode
    write_atomically(path, data)
    with suppress(OSError):
        path.chmod(mode)


@contextmanager
def _writing(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Refused(f"{name} {why_not_written(error)}.", 500) from None
