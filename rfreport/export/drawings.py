"""SVG as PNG, which every version of Word shows, for a bounded amount of work."""

import io
import math
import re
import subprocess
import sys
from copy import copy
from html import escape
from typing import Any
from xml.etree import ElementTree

import resvg_py
import tinyhtml5
from bs4 import Tag
from lxml import etree
from PIL import Image

from rfreport.export.trouble import shortened

_SVG = "http://www.w3.org/2000/svg"
_CELL = 24
_NO_SUCH_CHARACTER = "\u0378"
_MOST_CHARACTERS = 5_000
_MOST_ELEMENTS = 500_000
_SMALLEST_PX, _LARGEST_PX = 4, 1_000_000
_REFERENCE = re.compile(r"#([^\s\"')]+)")
_LENGTH = re.compile(r"\s*([-+]?[\d.]+(?:e[-+]?\d+)?)([a-z]*)\s*", re.IGNORECASE)
_PX = {"": 1, "px": 1, "pt": 4 / 3, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}
_PX |= {"em": 16, "ex": 8}

TIME_LIMIT_S = 30
_MEMORY_LIMIT = 1_000_000_000
# A pattern or a filter can ask for any time or memory, and resvg aborts its process when refused.
_DRAW_APART = f"""
import sys, resvg_py
try:
    import resource
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_DATA, ({_MEMORY_LIMIT}, {_MEMORY_LIMIT}))
except (ImportError, ValueError, OSError):
    pass
svg, (width, height) = sys.stdin.buffer.read().decode(), map(int, sys.argv[1:])
sys.stdout.buffer.write(resvg_py.svg_to_bytes(svg_string=svg, width=width, height=height, dpi=96))
"""


def standalone(svg: Tag) -> bytes:
    """An HTML parser gives `viewbox`; this one knows SVG's own spelling."""
    root = tinyhtml5.parse(str(svg)).find(f".//{{{_SVG}}}svg")
    for node in root.iter():  # it keeps namespace declarations as attributes, which XML forbids
        node.attrib = {name: value for name, value in node.items() if "xmlns" not in name}
    return ElementTree.tostring(root)


class Drawing:
    """Raises `ValueError` for what is not an SVG, or cannot be drawn."""

    def __init__(self, data: bytes) -> None:
        try:
            root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, huge_tree=True))
        except etree.XMLSyntaxError as error:
            raise ValueError(error.msg) from None
        for image in root.iter("{*}image", "{*}feImage"):
            for name, target in image.items():
                if name.endswith("href") and not target.strip().startswith(("data:", "#")):
                    raise ValueError(f"it refers to {shortened(target)!r}, outside itself")
        texts = list(root.iter("{*}text"))
        self._characters = sorted({c for text in texts for c in "".join(text.itertext())})
        self._root = root

    def size_px(self) -> tuple[float, float] | None:
        """In a browser's pixels. None if it states no size, or one too small to see."""
        stated = self._stated_px()
        return stated if stated and max(stated) >= _SMALLEST_PX else None

    def is_ordinary(self) -> bool:
        """Whether it states a sensible size, and its parts do not repeat one another endlessly."""
        size = self._stated_px()
        sensible = size is not None and 1 <= min(size) <= max(size) <= _LARGEST_PX
        return sensible and self._is_drawn_within(_MOST_ELEMENTS)

    def _is_drawn_within(self, steps: int) -> bool:
        by_id = {node.get("id"): node for node in self._root.iter("{*}*")}
        waiting = [self._root]
        while waiting and (steps := steps - 1) > 0:
            node = waiting.pop()
            names = _REFERENCE.findall(" ".join(node.values()))
            waiting += [*node.iterchildren("{*}*"), *(by_id[n] for n in names if n in by_id)]
            if len(waiting) > steps:
                return False
        return not waiting

    def _stated_px(self) -> tuple[float, float] | None:
        width, height = (_px(self._root.get(side, "")) for side in ("width", "height"))
        box = [_px(each) for each in re.findall(r"[^\s,]+", self._root.get("viewBox", ""))]
        if len(box) == 4 and box[2] and box[3]:
            if width is None:
                width = box[2] if height is None else height * box[2] / box[3]
            if height is None:
                height = width * box[3] / box[2]
        if width is None or height is None:
            return None
        if not all(0 < side < math.inf for side in (width, height)):
            raise ValueError("its width or height is zero, negative or endless")
        return width, height

    def scalable(self) -> bytes:
        """Without a `viewBox`, WeasyPrint cuts a drawing off where it should shrink it."""
        return bytes(etree.tostring(self._with_view_box(), encoding="utf-8"))

    def _with_view_box(self) -> Any:
        root = copy(self._root)
        if stated := self._stated_px():
            root.set("viewBox", root.get("viewBox") or "0 0 {} {}".format(*stated))
        return root

    def png(self, width: int, height: int) -> bytes:
        """Drawn to fit these pixels, whatever size it states."""
        root = self._with_view_box()
        if stated := self._stated_px():
            scale = min(width / stated[0], height / stated[1])
            width, height = (max(1, round(side * scale)) for side in stated)
            root.attrib.update({"width": str(width), "height": str(height)})
        try:
            drawn: bytes = subprocess.run(
                [sys.executable, "-P", "-c", _DRAW_APART, str(width), str(height)],
                input=etree.tostring(root, encoding="utf-8"),
                capture_output=True,
                timeout=TIME_LIMIT_S,
                check=True,
            ).stdout
        except subprocess.TimeoutExpired:
            raise ValueError(f"it was not drawn within {TIME_LIMIT_S} seconds") from None
        except subprocess.CalledProcessError:
            raise ValueError("it is malformed, or needs too much memory to draw") from None
        return drawn

    def missing_characters(self) -> list[str]:
        """resvg does not say, so each is drawn beside a character that no font has."""
        wanted = [c for c in self._characters if not c.isspace() and c.isprintable()]
        del wanted[_MOST_CHARACTERS:]
        if not wanted:
            return []
        places = range(len(wanted) + 1)
        cells = "".join(
            f'<text x="4" y="{i * _CELL + 18}" font-size="14">{escape(character)}</text>'
            for i, character in enumerate([_NO_SUCH_CHARACTER, *wanted])
        )
        strip = f'<svg xmlns="{_SVG}" width="{_CELL}" height="{_CELL * len(places)}">{cells}</svg>'
        image = Image.open(io.BytesIO(resvg_py.svg_to_bytes(svg_string=strip, dpi=96)))
        box, *drawn = (image.crop((0, i * _CELL, _CELL, (i + 1) * _CELL)).tobytes() for i in places)
        return [character for character, cell in zip(wanted, drawn, strict=True) if cell == box]


def _px(length: str) -> float | None:
    """None for a percentage, or anything else that is not a length."""
    found = _LENGTH.fullmatch(length)
    try:
        return float(found[1]) * _PX[found[2].lower()] if found else None
    except (KeyError, ValueError):
        return None
