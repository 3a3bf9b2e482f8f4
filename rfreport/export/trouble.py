"""How a converter tells the user that something is missing from its output."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from unicodedata import name

from rfreport.problems import Location, Problem, ReportError

UNKNOWN_CHARACTER = "\ufffd"
_SHOWN = 8
_CJK_FONT = "Noto Sans CJK (fonts-noto-cjk on Debian and Ubuntu)"
_FONT_BY_NAME = {
    **dict.fromkeys(
        ("CJK", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH", "HIRAGANA", "KATAKANA", "HANGUL"),
        _CJK_FONT,
    ),
    **dict.fromkeys(("LATIN", "GREEK", "CYRILLIC", "MATHEMATICAL"), "DejaVu Sans"),
}


@dataclass(frozen=True)
class Trouble:
    spec: Location
    sink: Callable[[Problem], None]

    def warn(self, code: str, message: str, *, once_per_run: bool = False) -> None:
        self.sink(Problem(self.spec, message, code, once_per_run=once_per_run))

    def error(self, message: str, *, once_per_run: bool = False) -> ReportError:
        return ReportError([Problem(self.spec, message, once_per_run=once_per_run)])

    def missing_glyphs(self, characters: Iterable[str]) -> None:
        missing = sorted(set(characters))
        if not missing:
            return
        listed = ", ".join(map(_described, missing[:_SHOWN]))
        if len(missing) > _SHOWN:
            listed += f" and {len(missing) - _SHOWN} more"
        remedies = "; ".join(dict.fromkeys(map(_remedy, missing)))
        self.warn(
            "missing-font", f"no installed font has {listed}, so a box is printed; {remedies}"
        )

    def picture_left_out(self, description: str, reason: Exception) -> None:
        message = f"the picture {description!r} is left out ({reason}); save it as a PNG"
        self.warn("lost-content", message)

    def not_embedded(self, address: str) -> None:
        self.warn(
            "lost-content",
            f"{shortened(address)!r} is left out, because a report loads no other file; "
            "name a picture under figures or lab.logo, or embed it in the template as a data: URL",
        )


def shortened(address: str) -> str:
    """Keeps the end, which names the file."""
    return address if len(address) <= 80 else f"{address[:30]}…{address[-30:]}"


def _described(character: str) -> str:
    if character == UNKNOWN_CHARACTER:
        return "one of the characters"
    code = f"U+{ord(character):04X}"
    return f"{character} ({code})" if character.isprintable() else code


def _remedy(character: str) -> str:
    words = name(character, "").split()
    if not words:
        return "retype the text: it holds a private or control character"
    if words[0] in _FONT_BY_NAME:
        return f"install the font {_FONT_BY_NAME[words[0]]}"
    if character >= "\U0001f300" and not character.isalnum():
        return "install the font Noto Emoji"
    for kind in ("LETTER", "CHARACTER", "SYLLABLE", "VOWEL", "DIGIT"):
        if kind in words[1:]:
            script = [
                word for word in words[: words.index(kind)] if word not in ("CAPITAL", "SMALL")
            ]
            return f"install the Noto Sans font for {' '.join(script).title()}"
    return "install the font DejaVu Sans, or a Noto font for that script"
