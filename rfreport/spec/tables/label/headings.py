"""What a heading says: a key, a unit, a chain, and labels such as a channel or a rate."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.quantities import measures
from rfreport.spec.quantities.measures import unit_key
from rfreport.spec.tables.keys import NOT_IN_A_CELL
from rfreport.spec.tables.label import vocabulary
from rfreport.spec.tables.label.vocabulary import BESIDE, FILLER, LABELS, NAMING
from rfreport.spec.words import INVISIBLE, squash

LEVELS = ("power", "eirp", "erp", "field_strength")
FIGURES = frozenset(BESIDE) - {"band"} | {"correction"}
"""The keys whose cells are numbers."""

PART_OF_ARRAY = re.compile(r"\d(?: ?\+ ?\d)+ ?\((\d)\)")
"""As in `Ant 1+2(1)`: chain 1 while both are on."""

_LONGEST = 200
_KEY_BY_UNIT = (
    dict.fromkeys(measures.POWER.units, "power")
    | dict.fromkeys(measures.FIELD.units, "field_strength")
    | dict.fromkeys(("dbi", "dbd", "dbic"), "gain")
    | dict.fromkeys(measures.FREQUENCY.units, "frequency")
    | dict.fromkeys((*measures.SAR.units, *measures.DENSITY.units, "ppm", "dbc", "ms"), "harmless")
)
_UNITS = {
    *_KEY_BY_UNIT,
    *measures.DISTANCE.units,
    "db",
    "%",
    "numeric",
    "numerical",
    "num",
    "linear",
    "MW",
}
_UNITS |= {"mbps"}
_UNIT_CANDIDATE = re.compile(
    r"dB ?\(\w+/m\)|[a-z]+/[ck]?[mg](?:\^?2)?\b|%|(?<=[(\[])in(?=[)\]])|(?!in\b|w/)[a-z]+", re.I
)
_PER_BANDWIDTH = re.compile(r"(?:dBm|mW) ?/ ?\d* ?[kM]?Hz", re.IGNORECASE)
_CHAIN = re.compile(
    r"\b(?:antenna|ant|chain|port|tx|core|path|rf|wf|j)"
    r"[ .#_-]*(\d{1,2}|(?<=[ ._-])[a-h]|(?<=ant)[ab])\b"
    r"(?![.,]\d| ?(?:tx )?slot)( ?[+&] ?\w+ ?\d?)*"
)
_WORD = re.compile(r"[^\W_]+")
_SPLIT_UNIT = re.compile(r"(?<=\b[dkmg]) (?=(?:b[mid]?|hz)\b)", re.IGNORECASE)
_RUN_TOGETHER = re.compile(r"(?<=[a-z]{2})(?=(?!B[dim])[A-Z][a-z]|dB|[kMG]Hz|mW)|_")
_AT_DISTANCE = re.compile(r"(?:@|\bat\b) ?(\d+(?:[.,]\d+)? ?(?:c?m|met(?:er|re)s?))\b", re.I)
_FOOTNOTE = re.compile(r"[¹²³⁴-⁹]+$|\(?(?:see )?\bnote ?\d+\)?|\(note\)|[(\[]\d[)\]]|\*\d?", re.I)
_OWN_TOLERANCE = re.compile(r"(?<=[^\d\s]) ?(?:±|\+/-) ?[\d.,]+ ?dB\b")
_ACCENTS = re.compile("[\u0300-\u036f]")
_ENGLISH = {
    word: english for english, words in vocabulary.TRANSLATIONS.items() for word in words.split()
}
_FOREIGN = re.compile("|".join(map(re.escape, sorted(_ENGLISH, key=len, reverse=True))))
_PHRASES = [(re.compile(phrase), word) for phrase, word in vocabulary.PHRASES]
_LABELS = [(key, re.compile(text, re.IGNORECASE)) for key, text in vocabulary.LABEL_PATTERNS]
_KNOWN = FILLER.union(vocabulary.HARMLESS, *BESIDE.values(), *LABELS.values())


@dataclass(frozen=True)
class Heading:
    key: str = ""
    """A key of a mode, one of `LABELS` or `FIGURES`, or `harmless`. Empty if it names none."""
    unit: str = ""
    words: frozenset[str] = frozenset()
    unknown: frozenset[str] = frozenset()
    """Its words that could give it another meaning."""
    chain: str = ""
    labels: tuple[tuple[str, str], ...] = ()
    """The kind and the text of each."""
    measured_at: str = ""
    is_plain: bool = False
    """It names its key in English and in full, so a cell under it must be a value of that key."""

    @property
    def is_pure(self) -> bool:
        return bool(self.key) and not (self.unknown or self.labels or self.chain or self.says("a"))

    def says(self, *words: str) -> bool:
        return not self.words.isdisjoint(words)


def normal(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKD", INVISIBLE.sub("", text)).replace("μ", "u")
        text = unicodedata.normalize("NFC", _ACCENTS.sub("", text))
    return " ".join(text.split())


def in_english(text: str) -> str:
    """Word for word. A word in Latin letters must be made wholly of known parts."""

    def translated(word: re.Match[str]) -> str:
        typed = word[0].lower()
        if typed.isascii() and (typed in _KNOWN or _FOREIGN.sub("", typed) not in ("", "s")):
            return word[0]
        return _FOREIGN.sub(lambda part: f" {_ENGLISH[part[0]]} ", typed).removesuffix("s")

    return " ".join(re.sub(r"[A-Za-z]{3,}|[^\W\x00-\u024f]+", translated, text).split())


@lru_cache(maxsize=4096)
def unit_in(text: str) -> str:
    """As typed: the first unit of power in the text, or else the first unit."""
    units = _units(normal(text[:_LONGEST]))
    return min(units, key=lambda unit: key_of_unit(unit) not in LEVELS, default="")


def _units(text: str) -> list[str]:
    return [word for word in _UNIT_CANDIDATE.findall(text) if _is_unit(word)]


@lru_cache(maxsize=4096)
def _is_unit(word: str) -> bool:
    return unit_key(word) in _UNITS


@lru_cache(maxsize=256)
def key_of_unit(unit: str) -> str:
    return _KEY_BY_UNIT.get(unit_key(unit), "")


@lru_cache(maxsize=8192)
def heading(typed: str, unit_in_cells: str = "") -> Heading:
    if len(typed) > _LONGEST:
        return Heading()
    if re.search(r"\bignored?\b", typed, re.IGNORECASE):
        return Heading("ignore")
    if len(distances := _AT_DISTANCE.findall(typed)) == 1:
        level = heading(_AT_DISTANCE.sub("", typed), unit_in_cells)
        if level.key in LEVELS:
            return replace(level, measured_at=distances[0])
    typed = PART_OF_ARRAY.sub(r"\1", typed)
    text = _SPLIT_UNIT.sub("", normal(_OWN_TOLERANCE.sub(" ", _FOOTNOTE.sub(" ", typed))))
    if _PER_BANDWIDTH.search(text):
        return Heading("harmless", words=frozenset({"density"}))
    if literal := _literal(text):
        return literal
    english = in_english(text)
    rest, labels = _without_labels(" ".join(_RUN_TOGETHER.sub(" ", english).split()))
    units = _units(rest)
    rest = _UNIT_CANDIDATE.sub(lambda m: " " if _is_unit(m[0]) else m[0], rest).lower().strip()
    words, chain = _words(rest)
    if words == {"mimo"} and "mode" in dict(labels):
        words, labels = frozenset(), (*labels, ("siso", "MIMO"))
    if any(word.isascii() for word in _WORD.findall(text) if word.lower() in NAMING):
        words = frozenset(filter(str.isascii, words))  # The English says it all.
    # In 'Frequency (MHz) Power (dBm)', stacked over channels, the figures are powers.
    units = [unit for unit in units if key_of_unit(unit) != "frequency"] or units
    units = [unit for unit in units if unit_key(unit) != "mbps"] or units
    unit = units[-1] if units else ""
    key = _key(words, unit_key(unit or unit_in_cells), bool(chain))
    key = key or ("" if labels else _by_name(rest))
    unknown = words - FILLER - BESIDE.get(key, words if key else vocabulary.ROLES)
    unknown -= {word for word in unknown if key and len(word) == 1 and word.isascii()}
    if key in LEVELS and len({unit_key(each) for each in units if key_of_unit(each) in LEVELS}) > 1:
        unit = ""  # 'dBm/mW' leaves it to the cells.
    is_named = any(NAMING.get(word) for word in words) or bool(chain or key_of_unit(unit))
    is_aside = words & vocabulary.MAKERS or re.search(r"\bread(?:ings|out)?\b", rest)
    is_plain = is_named and not unknown and english == text and not (is_aside and key in LEVELS)
    return Heading(key, unit, words, unknown, chain, labels, "", is_plain)


def _literal(text: str) -> Heading | None:
    """A key as a spec spells it, where its words alone would mean something else."""
    name = re.sub(r" ?[(\[].*", "", text).lower()
    if name in ModeKeys.keys and name not in (*BESIDE, "measured_power") and "_" in name:
        return Heading(name, unit_in(text), frozenset({name}))
    return Heading(name, unit_in(text)) if name == "drift" else None


def _without_labels(text: str) -> tuple[str, tuple[tuple[str, str], ...]]:
    found = []
    for key, pattern in _LABELS:
        for match in pattern.finditer(text):
            label = match[0].strip()
            found.append(
                (match.start(), key, label.replace("(", " ") if ")" not in label else label)
            )
        text = pattern.sub(lambda match: " " * len(match[0]), text)
    return text, tuple((key, label) for _, key, label in sorted(found))


def _words(text: str) -> tuple[frozenset[str], str]:
    text = re.sub(r"\b(main|primary)\b", "chain 1", text)
    text = re.sub(r"\b(aux|auxiliary|secondary)\b", "chain 2", text)
    chain = ""
    if match := _CHAIN.search(text):
        chain = "" if match[2] else match[1].lstrip("0") or "0"
        text = _CHAIN.sub(" " if chain else " total ", text)
    for phrase, word in _PHRASES:
        text = phrase.sub(word, text)
    return frozenset(_WORD.findall(text)), chain


def _by_name(text: str) -> str:
    name = squash("".join(_WORD.findall(text))).removeprefix("test")
    for key in (*(k for k in ModeKeys.keys if k not in NOT_IN_A_CELL), *vocabulary.OTHER_NAMES):
        if {name, name.removesuffix("s")} & {squash(key), *vocabulary.OTHER_NAMES.get(key, ())}:
            return key
    return ""


def _key(words: frozenset[str], unit: str, has_chain: bool) -> str:
    by_unit = _KEY_BY_UNIT.get(unit, "")
    named = next((key for word, key in NAMING.items() if word in words), "")
    is_level = by_unit in LEVELS
    if named == "evaluated":
        return named
    if named in ("", "band") and not is_level and by_unit != "gain" and (label := _label(words)):
        return label
    if not is_level and _is_correction(words, unit, named):
        return "correction"
    if (by_unit == "harmless" and named != "duty_cycle") or _is_harmless(words, named, is_level):
        return "harmless"
    if is_level and named not in ("eirp", "erp", "field_strength", "gain", "cable_loss"):
        return by_unit
    return _named(words, unit, named) or ("" if has_chain else _unnamed(words))


def _unnamed(words: frozenset[str]) -> str:
    return "harmless" if words & {"result", "no"} and words <= FILLER | {"result", "no"} else ""


def _named(words: frozenset[str], unit: str, named: str) -> str:
    by_unit = _KEY_BY_UNIT.get(unit, "")
    if named == "power" and words & {"tuneup", "tolerance"} and unit in ("db", "%"):
        return "tune_up"
    if named == "gain" and words & {"array", "beamforming", "bf", "txbf"} and unit != "dbi":
        return "array_gain"
    if by_unit == "frequency" and (named == "band" or words <= BESIDE["frequency"] | FILLER):
        return "frequency"
    if named == "separation" and "separation" not in words and words & {"measurement", "measuring"}:
        return "measured_at"
    if named or "conducted" in words:
        return named or "power"
    return "gain" if by_unit == "gain" else ""


def _is_correction(words: frozenset[str], unit: str, named: str) -> bool:
    """Decibels to add to what an instrument read. A duty factor in % is a duty cycle."""
    if words & {"scaling", "frequency"} or unit not in ("", "db"):
        return False
    is_path = named == "cable_loss" and bool(words & {"path", "test", "setup"})
    is_amplifier = named == "gain" and bool(words & vocabulary.AMPLIFIERS)
    return (
        is_path
        or is_amplifier
        or (bool(words & vocabulary.CORRECTIONS) and named in ("", "duty_cycle"))
    )


def _is_harmless(words: frozenset[str], named: str, is_level: bool) -> bool:
    if named == "duty_cycle":
        return "limit" in words
    if named == "tune_up" and words & {"frequency", "lower", "min", "minus"} and not is_level:
        return True
    # A maker's own limit is the most that the device transmits.
    own = (
        {"limit", "margin"}
        if words & {"tuneup", "upper", "lower", "target", *vocabulary.MAKERS}
        else set()
    )
    own |= {"allowed", "downlink", "dl", "class"} if named == "power" and is_level else set()
    if is_level and named in (*LEVELS, "tune_up"):
        own |= vocabulary.PURPOSES
        own |= {"exemption", "exclusion"} if "for" in words else set()
        own |= {"setting", "set"} if words & {"max", "tuneup", "target"} else set()
    own |= {"input"} if "antenna" in words else set()
    own |= {"source"} if "timeaveraged" in words else set()
    own |= {"time"} if named or is_level else set()
    return bool(words & vocabulary.HARMLESS - own)


def _label(words: frozenset[str]) -> str:
    every = vocabulary.BESIDE_LABEL.union(FILLER, {"band"}, *LABELS.values())
    named = (label for label, names in LABELS.items() if words & names)
    return next(named, "") if words <= every else ""
