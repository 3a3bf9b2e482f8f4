"""Lets through what people type that YAML would refuse or garble, and words its other errors."""

import re

from rfreport.problems import Location
from rfreport.spec import limits
from rfreport.spec.nodes import Invalid
from rfreport.spec.words import CONTROL

# Unicode keeps these two code points for a program's own use, so no text holds them.
_GREATER, _BACKSLASH = "\ufdd0", "\ufdd1"
_UNMASK = str.maketrans({_GREATER: ">", _BACKSLASH: "\\"})
_SOFT_BREAKS = re.compile("[\x0b\x0c\x85\u2028\u2029]")
_WIDE = "\u00a0\u2000-\u200a\u202f\u3000"
_WIDE_SPACES = re.compile(f"[{_WIDE}]")
_MARGIN = re.compile(rf"^[-\t {_WIDE}]*(?:[\w -]{{1,40}}:[^\S\n]+)?", re.MULTILINE)
_AT_LEAST = re.compile(r"(?<=: )( {0,40})>(?==? ?[\d.,]{1,9} ?[A-Za-z%])")
_QUOTED_PATH = re.compile(r'"[^"\n]{1,260}\.(?:png|jpe?g|svg|csv|xls[xm]|ya?ml|do[ct]x)"', re.I)
_MEANT_ESCAPE = re.compile(r"\\(?:\\|/|x[0-9A-F]{2}|[uU][0-9A-Fa-f]{4})")

_QUOTE_IT = "put the whole value in 'single quotes'"
_LINE_UP = "line it up with the lines that it belongs with, and begin each list item with '- '"
TOO_DEEP = f"nested more than {limits.NESTING} deep; check the brackets"
_PLAIN_WORDS = (
    ("nesting|depth", TOO_DEEP),
    ("escape|hexdecimal|hexadecimal", "in \"double quotes\" a \\ is a code; use 'single quotes'"),
    ("quoted scalar", "a quotation mark is never closed; add the closing one"),
    ("flow sequence", "a [ list ] is not closed, or lacks a comma; check its brackets and commas"),
    (
        "flow mapping",
        "a { block } is not closed, or lacks a comma; check its braces and commas, "
        "and put text that holds any of , : [ ] { } in 'single quotes'",
    ),
    ("flow node", "something is missing in [ ] or { }; check the brackets and commas"),
    ("simple key", "this is not 'key: value'; add the colon, and a space after it"),
    (
        "mapping values",
        "there is one colon too many here, or this line and the one above do not line up; "
        "put text that holds ': ' in 'single quotes', and check the indentation and that the "
        "line above has a colon and a space after its key",
    ),
    ("(sequence|block sequence) entries", f"a value cannot begin with '- '; {_QUOTE_IT}"),
    ("block mapping|block collection", f"this line is out of place; {_LINE_UP}"),
    (
        "block scalar|alias|anchor|tag|directive|cannot start any token",
        f"a value cannot begin with any of > | * & ! % @ `; {_QUOTE_IT}",
    ),
)
_TEXT_AFTER_QUOTE = re.compile(r"""(:|-) +("[^"]*"|'[^']*'|\[[^][]*\]) *[^\s#,:\]}]""")


def prepared(text: str, file: str) -> str:
    """The same lines and columns, with `>20 cm` and "figs\\new.png" masked from the parser."""
    text = _SOFT_BREAKS.sub(" ", text)
    if control := CONTROL.search(text):
        raise Invalid(
            f"this line holds a control character (U+{ord(control[0]):04X}); "
            "delete it, and check that the file is saved as plain text",
            Location(file, text.count("\n", 0, control.start()) + 1),
        )
    if _WIDE_SPACES.search(text):
        text = _MARGIN.sub(lambda margin: _WIDE_SPACES.sub(" ", margin[0]), text)
    text = re.sub(r"(?m)^[ \t]+$", lambda blank: blank[0].replace("\t", " "), text)
    text = _AT_LEAST.sub(rf"\1{_GREATER}", text)
    return _QUOTED_PATH.sub(_mask_backslashes, text) if "\\" in text else text


def _mask_backslashes(path: re.Match[str]) -> str:
    return path[0] if _MEANT_ESCAPE.search(path[0]) else path[0].replace("\\", _BACKSLASH)


def unmasked(text: str) -> str:
    return text if text.isascii() else text.translate(_UNMASK)


def syntax_error(error: Exception, lines: list[str], file: str) -> Invalid:
    said = f"{getattr(error, 'context', '')} {getattr(error, 'problem', '')}"
    # For something left open, the place to look is where it began.
    at_start = re.search("quoted scalar|flow (sequence|mapping)|simple key", said)
    mark = getattr(error, "context_mark" if at_start else "problem_mark", None)
    index = min(mark.line, len(lines) - 1) if mark else 0
    key = re.match(r"[\s-]*(\w[\w -]{0,40}):", lines[index])
    at = Location(file, index + 1, key[1].strip() if key else "")
    return Invalid(_in_plain_words(said, lines[index]), at)


def _in_plain_words(said: str, line: str) -> str:
    if re.match(r" *-?\t", line):
        return "this line is indented with a tab; indent with spaces"
    if line.startswith("```"):
        return "this line is a Markdown fence; delete it, and the one at the end"
    if re.match(r"<{7}|={7}|>{7}", line):
        return "this line marks a merge conflict; keep one version and delete the marks"
    if re.match(r"[\w -]+：", line):
        return "the colon on this line is a full-width one; type ':' and a space"
    if re.search(r"\d *\] *(?:[kMG]?Hz|dB[mid]|m?W)\b", line):
        return "a unit follows the list; give each item its own, as in [2412 MHz, 2462 MHz]"
    if "block" in said and _TEXT_AFTER_QUOTE.search(line):
        return f"text follows a closing quotation mark or bracket; {_QUOTE_IT}"
    found = (words for pattern, words in _PLAIN_WORDS if re.search(pattern, said))
    return next(found, f"this line cannot be read as 'key: value'; {_LINE_UP}")
