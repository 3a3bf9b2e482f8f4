"""Finds the files that a page asks for, since a browser does not say what it was refused."""

import re

from lxml.html import HTMLParser, document_fromstring

_ASKS = "//@src | //link[contains(@rel, 'stylesheet')]/@href | //image/@href | //object/@data"
# The last choice passes over a string, which may be a user's text.
_IN_CSS = re.compile(
    r"""(?:\burl\(\s*["']?|@import\s+["'])([^"')]+)["']?|"(?:[^"\\]|\\.)*\"""", re.IGNORECASE
)


def outside_addresses(html: str) -> list[str]:
    page = document_fromstring(html.encode(), HTMLParser(encoding="utf-8", huge_tree=True))
    found: list[str] = page.xpath(_ASKS)
    css = page.xpath("//style/text() | //@style")
    found += [address for text in css for address in _IN_CSS.findall(text)]
    addresses = dict.fromkeys(address.strip() for address in found)
    return [a for a in addresses if a and not a.lower().startswith(("data:", "#"))]
