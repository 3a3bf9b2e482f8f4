"""Mends each SVG that a printer would cut off or never finish, or draws it as a PNG."""

import base64
import re
from html import unescape

from rfreport.export.drawings import Drawing
from rfreport.export.trouble import Trouble

_SVG_PICTURE = re.compile(r'<img\b[^<>]*?\bsrc="data:image/(svg\+xml;base64,([\w+/=]*))"[^<>]*>')
_PAGE_PX = (2000, 1200)


def printable(html: str, trouble: Trouble) -> str:
    def replaced(picture: re.Match[str]) -> str:
        try:
            drawing = Drawing(base64.b64decode(picture[2]))
            if drawing.is_ordinary():
                kind, data = "svg+xml", drawing.scalable()
            else:
                kind, data = "png", drawing.png(*_PAGE_PX)
        except ValueError as error:
            description = "".join(re.findall(r'\balt="([^"]*)"', picture[0]))
            trouble.picture_left_out(unescape(description), error)
            return description
        return picture[0].replace(picture[1], f"{kind};base64,{base64.b64encode(data).decode()}")

    return _SVG_PICTURE.sub(replaced, html)
