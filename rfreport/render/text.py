"""Filters for words, and the line discipline that keeps reports easy to diff."""

import re
from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

from rfreport.spec.particulars import Variant

_SENTENCE_END = re.compile(r"(?<=[a-z0-9)%][.!?]) (?=[A-Z])")
_ONE_LINE = re.compile(r'<tr[ >].*?</tr>|<p class="formula">.*?</p>', re.DOTALL)
_AROUND_CELLS = re.compile(r"\n(?=</?t[dhr]\b)|(?<=<t[dh]>)\n|(?<=<br>)\n")


def series(words: Iterable[str]) -> str:
    """A, B and C, without repeats."""
    *most, last = list(dict.fromkeys(words)) or [""]
    return f"{', '.join(most)} and {last}" if most else last


def sentence(message: str) -> str:
    """With a full stop, unless it ends as a sentence does."""
    return message if message.endswith((".", "?", "!")) else f"{message}."


def clauses(cited: Iterable[str]) -> str:
    """Several clauses of one document name it once: KDB 447498, 4.3.1 a) and 4.3.1 b)."""
    by_document: dict[str, list[str]] = {}
    for citation in sorted(set(cited)):
        document, _, clause = citation.partition(", ")
        by_document.setdefault(document, []).append(clause)
    return "; ".join(
        ", ".join(filter(None, (document, series(own)))) for document, own in by_document.items()
    )


def group_name(members: Iterable[Sequence[str]]) -> str:
    """(Wi-Fi or BLE) + Cellular."""
    return " + ".join(
        names[0] if len(names) == 1 else f"({' or '.join(names)})" for names in members
    )


def variant_text(variant: Variant) -> str:
    return ": ".join(filter(None, (variant.model, variant.difference)))


def paragraphs(text: str) -> Markup:
    """A user's prose, a sentence to a line. A blank line parts paragraphs."""
    blocks = (
        _SENTENCE_END.sub("\n", " ".join(each.split())) for each in re.split(r"\n\s*\n", text)
    )
    return Markup("\n").join(Markup("<p>{}</p>").format(block) for block in blocks)


def lines(text: str) -> Markup:
    """Keeps the line breaks, as of an address."""
    return Markup("<br>").join(escape(line.strip()) for line in text.splitlines())


def css_string(text: str) -> Markup:
    """Quoted for CSS, with everything escaped that could end the string or the style element."""
    escaped = re.sub(r"""["'\\<>&{}\x00-\x1f]""", lambda found: f"\\{ord(found[0]):06x} ", text)
    return Markup(f'"{escaped}"')


def tidy(html: str) -> str:
    """Drops the templates' indentation and blank lines; a row or formula gets one line."""
    stripped = "\n".join(filter(None, (line.strip(" \t") for line in html.split("\n"))))
    joined = _ONE_LINE.sub(lambda row: _AROUND_CELLS.sub("", row[0]).replace("\n", " "), stripped)
    return joined + "\n"
