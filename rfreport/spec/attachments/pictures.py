"""Figures and logos. What a file holds decides what it is, not its name."""

import io
import warnings

from rfreport.spec import limits
from rfreport.spec.keys.forms import SCALAR, Form, scalar
from rfreport.spec.nodes import Invalid, Node
from rfreport.spec.particulars import Picture
from rfreport.spec.reading import Reading, named_path
from rfreport.spec.words import quoted

_RASTERS = {b"\x89PNG\r\n\x1a\n": "PNG", b"\xff\xd8\xff": "JPEG"}


def _picture(node: Node, reading: Reading) -> Picture:
    path = named_path(scalar(node))
    data, name = reading.read(path, limits.PICTURE_BYTES), quoted(path.name)
    if media_type := checked_raster(data, name):
        return Picture(media_type, data)
    if b"svg" not in data[:100_000].replace(b"\0", b""):
        raise Invalid(f"{name} is not a PNG, JPEG or SVG picture; save it as one of these")
    from rfreport.spec.attachments.svg import check_svg

    check_svg(data, name, checked_raster)
    # A checkout on Windows changes line ends, which must not change the report.
    return Picture("image/svg+xml", data if b"\0" in data else data.replace(b"\r\n", b"\n"))


def checked_raster(data: bytes, name: str) -> str | None:
    """The media type of a whole PNG or JPEG, or None if it does not begin like one."""
    kind = next((kind for magic, kind in _RASTERS.items() if data.startswith(magic)), None)
    if kind is None:
        return None
    from PIL import Image, ImageFile

    # Importing WeasyPrint makes Pillow lenient for the whole process.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="ignore"):
            with Image.open(io.BytesIO(data), formats=[kind]) as image:
                if image.width * image.height > limits.PICTURE_PIXELS:
                    raise Image.DecompressionBombError
                image.verify()
            with Image.open(io.BytesIO(data), formats=[kind]) as image:
                image.draft(None, (1, 1))
                image.load()
    except Image.DecompressionBombError:
        megapixels = limits.PICTURE_PIXELS // 1_000_000
        raise Invalid(f"{name} is over the limit of {megapixels} megapixels; shrink it") from None
    except Exception:  # Pillow has many ways to say that a picture is damaged
        raise Invalid(f"{name} is a damaged or incomplete {kind}; save or copy it again") from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
    return f"image/{kind.lower()}"


PICTURE = Form(_picture, lambda: SCALAR)
