"""Office files, which are zip archives of XML."""

import io
import posixpath
import re
from collections.abc import Container, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import TYPE_CHECKING

from rfreport.spec import limits
from rfreport.spec.nodes import Invalid

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_ATTRIBUTES = rb"""(?:\s(?:[^<>"']|"[^<"]*+"|'[^<']*+')*+)?>"""
_TAG = rb"<(/?)(?:\w++:)?%s" + _ATTRIBUTES
_ROOT = re.compile(rb"<([\w:.-]++)" + _ATTRIBUTES)


class TooLarge(Invalid):
    """Past a limit. Other sheets of the file may still be read."""


def damaged(name: str, save_as: str) -> Invalid:
    return Invalid(f"{name} is damaged or is not a {save_as} file; open it and save it as one")


def locked(name: str) -> Invalid:
    return Invalid(f"{name} has a password; open it, and save a copy without one")


@contextmanager
def refusing_damage(name: str, save_as: str) -> Iterator[None]:
    try:
        yield
    except Invalid:
        raise
    except Exception:  # Zip, XML and the values in it have many ways to be damaged.
        raise damaged(name, save_as) from None


def unpack(data: bytes, name: str, save_as: str, limit: int) -> dict[str, bytes]:
    """Every part by name. `name` is the quoted file name, and `limit` the most to unpack."""
    with refusing_damage(name, save_as):
        archive = Archive(data, name, save_as)
        parts = archive.zip.infolist()
        if sum(part.file_size for part in parts) > limit:
            raise archive.too_large(limits.megabytes(limit))
        return {part.filename: archive.read(part.filename, limit) for part in parts}


class Archive:
    """Unpacks only what is asked for. Use it inside `refusing_damage`."""

    def __init__(self, data: bytes, name: str, save_as: str) -> None:
        import zipfile

        if data.startswith(OLD_OFFICE):
            raise Invalid(
                f"{name} has a password or is in an old format; save it as a plain {save_as}"
            )
        self.name = name
        # Counted before they are listed, which takes far more memory than the file.
        if data.count(b"PK\1\2") > 10 * limits.ARCHIVE_PARTS:
            raise self.too_large(f"{limits.ARCHIVE_PARTS:,} parts")
        self.zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {_key(part.filename): part for part in self.zip.infolist()}
        if len(self._parts) > limits.ARCHIVE_PARTS:
            raise self.too_large(f"{limits.ARCHIVE_PARTS:,} parts")

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._parts

    def too_large(self, limit: str) -> TooLarge:
        return TooLarge(
            f"{self.name} unpacks to over the limit of {limit}; "
            "copy only what is needed to a new file"
        )

    def read(self, part: str, limit: int, elements: int | None = None) -> bytes:
        """Asks for no more than the stated size, which may be a lie."""
        import zipfile

        entry = self._parts[_key(part)]
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        if entry.file_size > limit:
            raise self.too_large(limits.megabytes(limit))
        with self.zip.open(entry) as file:
            content = file.read(entry.file_size + 1)
        is_xml = elements is not None or part.endswith((".xml", ".rels"))
        if is_xml and (b"<!ENTITY" in content or b"<\0!\0E\0N\0T" in content):
            raise zipfile.BadZipFile
        if elements is not None:
            self.count(content, elements)
        return content

    def count(self, xml: bytes, most: int) -> None:
        """Each element becomes an object, so a few megabytes of empty ones take far more."""
        if xml.count(b"<") - xml.count(b"</") > most:
            raise self.too_large(f"{most:,} XML elements")

    def tree(self, part: str, elements: int = limits.SHEET_ELEMENTS) -> "Element":
        from xml.etree.ElementTree import fromstring

        return fromstring(self.read(part, limits.SHEET_UNPACKED, elements))

    def stream(self, xml: bytes, tags: Container[str]) -> Iterator["Element"]:
        """The elements with these tags, each forgotten once the next is asked for."""
        from xml.etree.ElementTree import iterparse

        for count, (_, element) in enumerate(iterparse(io.BytesIO(xml))):
            if count > limits.SHEET_ELEMENTS:
                raise self.too_large(f"{limits.SHEET_ELEMENTS:,} XML elements")
            if local(element.tag) in tags:
                yield element
                element.clear()

    def outline(self, part: str, tag: str) -> "Outline":
        return Outline(self, self.read(part, limits.SHARED_UNPACKED), tag)

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and name of each part that this one refers to."""
        folder, file = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in (self.tree(listing) if listing in self else ())
        }

    def main_part(self) -> str:
        named = (part for kind, part in self.related("").values() if kind == "officeDocument")
        return next(named, "xl/workbook.xml")


class Outline:
    """A part that holds every table of a file, parsed without what is in those tables."""

    def __init__(self, archive: Archive, xml: bytes, tag: str) -> None:
        from xml.etree.ElementTree import fromstring

        self._archive, self._xml = archive, xml
        self._spans: list[slice] = []
        pieces, done, opened = [], 0, None
        for count, found in enumerate(re.finditer(_TAG % tag.encode(), xml)):
            if count >= 2 * limits.SHEETS:
                raise archive.too_large(f"{limits.SHEETS:,} tables")
            if found[1] and opened:  # A table with another inside it stays in the outline.
                stub = b' stub="%d"/>' % len(self._spans)
                pieces += [xml[done : opened.end() - 1], stub]
                self._spans.append(slice(opened.start(), found.end()))
                done = found.end()
            opened = None if found[1] or found[0].endswith(b"/>") else found
        rest = b"".join([*pieces, xml[done:]])
        archive.count(rest, limits.SHEET_ELEMENTS)
        self.root = fromstring(rest)

    def whole(self, table: "Element") -> "Element":
        from xml.etree.ElementTree import fromstring

        if "stub" not in table.attrib:
            return table
        span = self._spans[int(table.attrib["stub"])]
        if span.stop - span.start > limits.SHEET_UNPACKED:
            raise self._archive.too_large(limits.megabytes(limits.SHEET_UNPACKED))
        xml = self._xml[span]
        self._archive.count(xml, limits.SHEET_ELEMENTS)
        # The root declares the namespaces.
        root = next(_ROOT.finditer(self._xml))
        return fromstring(self._xml[: root.end()] + xml + b"</%s>" % root[1])[0]


def _key(part: str) -> str:
    return part.replace("\\", "/").lstrip("/").lower()


@lru_cache(maxsize=512)
def local(tag: str) -> str:
    """Without its namespace, which differs between dialects."""
    return tag.rpartition("}")[2]


def attribute(element: "Element", name: str, default: str = "") -> str:
    """In whichever namespace."""
    return next((value for key, value in element.items() if local(key) == name), default)
