"""Figures, logos and charts, at their own size or as much of it as fits."""

import io
from itertools import count

from bs4 import Tag
from docx.document import Document
from docx.shared import Pt
from PIL import ExifTags, Image, ImageOps, UnidentifiedImageError

from rfreport.export.drawings import Drawing, standalone
from rfreport.export.markup import embedded, has_class, words
from rfreport.export.trouble import Trouble
from rfreport.export.word.ooxml import TWIPS_PER_PT, Element, element, run, writable

_PT_PER_PX = 0.75
_DRAWING_PX_PER_PT = 4
_LOGO_PT = (156, 45)
_TALLEST_PT = 300
_THINNEST_PT = 1
_LONGEST_REDRAWN_PX = 3000


class Pictures:
    def __init__(self, document: Document, trouble: Trouble) -> None:
        self._part: Element = document.part
        self._trouble = trouble
        self._ids = count(1001)  # clear of those in a template's header

    def run(self, tag: Tag, width: int) -> Element:
        """The picture of an `img` or `svg`, at most `width` twips wide."""
        description = words(tag.find("desc")) or str(tag.get("alt", ""))
        data = standalone(tag) if tag.name == "svg" else embedded(tag)
        if data is None:
            self._trouble.not_embedded(str(tag.get("src", "")))
            return run(description)
        room = _LOGO_PT if has_class(tag, "logo") else (width / TWIPS_PER_PT, _TALLEST_PT)
        try:
            data, size = self._fitted(data, room)
        except (OSError, ValueError, Image.DecompressionBombError) as error:
            self._trouble.picture_left_out(description, error)
            return run(description)
        inline = self._part.new_pic_inline(io.BytesIO(data), Pt(size[0]), Pt(size[1]))
        for side in "TBLR":  # or LibreOffice leaves a gap, and a full-width picture sticks out
            inline.set(f"dist{side}", "0")
        inline.docPr.id = number = next(self._ids)
        inline.docPr.name = f"Picture {number}"
        inline.docPr.set("descr", writable(description))
        return element("w:r", element("w:drawing", inline))

    def _fitted(self, data: bytes, room: tuple[float, float]) -> tuple[bytes, tuple[float, float]]:
        try:
            data, size_px = _raster(data)
        except UnidentifiedImageError:
            drawing = Drawing(data)
            self._trouble.missing_glyphs(drawing.missing_characters())
            stated = drawing.size_px()
            size = _fit(stated, room) if stated else room
            data = drawing.png(*(round(side * _DRAWING_PX_PER_PT) for side in size))
            return data, size if stated else _fit(Image.open(io.BytesIO(data)).size, room)
        return data, _fit(size_px, room)


def _fit(size_px: tuple[float, float], room: tuple[float, float]) -> tuple[float, float]:
    scale = min(_PT_PER_PX, room[0] / size_px[0], room[1] / size_px[1])
    return max(size_px[0] * scale, _THINNEST_PT), max(size_px[1] * scale, _THINNEST_PT)


def _raster(data: bytes) -> tuple[bytes, tuple[int, int]]:
    """Word does not turn a photograph upright, and python-docx reads only the plainest JPEG."""
    image = Image.open(io.BytesIO(data))
    upright = image.getexif().get(ExifTags.Base.Orientation, 1) == 1
    if upright and (image.format == "PNG" or (data[6:10] == b"JFIF" and image.mode != "CMYK")):
        return data, image.size
    image.thumbnail((_LONGEST_REDRAWN_PX, _LONGEST_REDRAWN_PX))
    turned = ImageOps.exif_transpose(image)
    output = io.BytesIO()
    if image.format in ("JPEG", "MPO"):
        turned.convert("RGB").save(output, "JPEG", quality=95)
    else:
        turned.convert("RGBA").save(output, "PNG")
    return output.getvalue(), turned.size
