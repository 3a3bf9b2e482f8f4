"""What a title, a footnote or a label states about the figures that it covers."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from rfreport.spec.grids import Cell
from rfreport.spec.quantities.measures import unit_key
from rfreport.spec.quantities.rounding import LOOSE_ROUNDING
from rfreport.spec.tables.label.headings import LEVELS, heading, in_english, normal
from rfreport.spec.tables.label.vocabulary import BESIDE
from rfreport.units import from_db, to_db

_LONGEST = 1000
_NUMBER = r"\d+(?:[.,]\d+)?"
_TOLERANCE = re.compile(
    rf"(?:tune.?up|tolerance|power accuracy)[^\d±+]{{0,40}}?(?:±|\+/?-|\+)? ?({_NUMBER})"
    r" ?(db\b|%|(?=/ ?-)|(?=\.?$)|(?=[,;] ))"
    rf"|(?:±|\+ ?/? ?-) ?({_NUMBER}) ?(db)m?\b|\+({_NUMBER}) ?(?:db)? ?/ ?-{_NUMBER} ?(db)"
)
_NOT_A_TOLERANCE = re.compile(
    r"uncertaint|(?<!power )accuracy|frequency (?:tolerance|error)|flatness|drift"
)
_GAIN = re.compile(
    rf"(?<![\d.,])([-+]? ?{_NUMBER}) ?(db[id])(?:c\b|\b)"
    rf"|gain(?: ?\((db[id])\))?(?: is| of)?[ :=]*([-+]?{_NUMBER}) ?(?:db\b|\.?$)"
)
_WORKED_GAIN = re.compile(
    rf"(?:directional|antenna) gain ?=(?:(?!limit|[,;] |>).)*= ?({_NUMBER}) ?(?:db)?\.?$"
)
_NUMERIC_GAIN = re.compile(rf"gain[^\d]{{0,12}}({_NUMBER}) ?\(?(?:numeric|linear)")
_ARRAY_GAIN = re.compile(rf"^(?!.*directional).*array gain\b.*(?:=|is|:) ?({_NUMBER}) ?db\.?$")
_WATTS = re.compile(rf"(?<![\d.,])({_NUMBER}) ?(m?w)\b(?!/)")
_EIRP = re.compile(rf"max\w*\.? e\.?i\.?r\.?p\.? ?(?:is|=|:|of)? ?({_NUMBER}) ?dbm\b(?!/)")
_POWER = re.compile(
    rf"(?<![\d.,±])-?{_NUMBER} ?(?:± ?{_NUMBER} ?dbm|dbm(?: ?± ?{_NUMBER} ?db)?)\b(?!/)"
)
_A_BOUND = re.compile(r"(?:[<>≤≥]=?|than|up to|exceeds?|exceeding|above|below|over|under) ?$")
_RAISING = re.compile(
    r"\b(?:add(?:s|ing|itional)?|plus|higher|more|extra|increase[ds]?|raises?|boost\w*|amplifier"
    r"|excludes?|(?:not |un)(?:includ|compensat|correct)\w*)\b"
)
_PLUS = re.compile(rf"\+ ?{_NUMBER} ?db\b")
_APPLIED = re.compile("added|includ|offset|already|compensat")
_KIND = re.compile(r"\b(e\.?i\.?r\.?p|e\.?r\.?p|conducted)\b")
_NOT_ABOUT_THE_FIGURES = re.compile(r"limit|=|exceed|threshold|calculat|formula|\bnot\b")
_UNIT = re.compile(r"(?:\bin |\bunits? ?:? ?|[(\[])(dbm|dbw|mw|w|milliwatts?|watts?)\b(?!/)")
_UNITS = {"dbm": "dBm", "dbw": "dBW", "mw": "mW", "w": "W"}
_CHAIN_COUNT = re.compile(
    r"(?<![\d.])([2-8]) ?(?:[x×*] ?[1-8]\b|tx\b(?! ?slot)|t[1-8]r\b|chains\b|antennas\b)"
    r"|\b(both|two|three|four) (?:identical |transmit |tx )?(?:chains|antennas|ports)"
    r"|\b(?:ntx|chains) ([2-8])\b"
)
_COUNTS = {"both": 2, "two": 2, "three": 3, "four": 4}
_TOGETHER = re.compile(r"mimo|\bcdd\b|\bstbc\b|beamforming|\btxbf\b")
_DENIED = re.compile(r"\b(?:no|not|non|without|cannot)\b[ \w-]{0,20}(?:mimo|cdd|beamforming)")
_SLOTS = re.compile(
    r"\b([1-8]) ?(?:(?:tx|ul|up|uplink|time)[ -]*)*slots?\b|(?:gprs|edge)\b.*\b([1-8]) ?(?:tx|up)\b"
)
_DISTANCE = re.compile(rf"(?:@|\bat|distance ?(?:of|is|:)?) ?({_NUMBER} ?m)(?:et(?:er|re)s?)?\b")


@dataclass(frozen=True)
class Stated:
    tolerances: tuple[str, ...] = ()
    gains: tuple[str, ...] = ()
    is_directional: bool = False
    powers: tuple[str, ...] = ()
    is_tune_up: bool = False
    """Its powers are tune-up powers."""
    eirp: float = 0
    """The highest that it declares, in mW."""
    has_array_gain: bool = False
    is_raising: bool = False
    """It speaks of decibels to add, in words that are not understood."""
    kind: str = ""
    """`power`, `eirp` or `erp`."""
    unit: str = ""
    measured_at: str = ""
    includes_tolerance: bool = False
    is_averaged: bool = False
    """Over time, and not only over a burst."""
    is_burst: bool = False
    slots: int = 0
    chain: str = ""
    chains: int = 0
    is_per_chain: bool = False
    is_total: bool = False
    is_mimo: bool = False
    is_siso: bool = False

    @property
    def is_binding(self) -> bool:
        """It holds for the whole table, wherever it stands."""
        return bool(self.gains or self.tolerances or self.powers)


NOTHING = Stated()


@lru_cache(maxsize=8192)
def stated(typed: str) -> Stated:
    """`NOTHING` itself, if the text has no bearing on the exposure."""
    text = in_english(normal(typed[:_LONGEST])).lower().replace("−", "-").replace("_", " ")
    text = re.sub(r"\b(?:no|not|non|without)[ -](?:a )?conducted", "", text)
    said = heading(typed)
    is_averaged = bool(re.search(r"(?:frame|time)[ -](?:based )?(?:av|power)", text))
    is_burst = "burst" in text
    slots, count = _SLOTS.search(text), _CHAIN_COUNT.search(text)
    chains = 0 if slots or not count else int(count[1] or count[3] or _COUNTS[count[2]])
    is_mimo = bool(chains or _TOGETHER.search(text)) and not _DENIED.search(text)
    is_about_figures = not _NOT_ABOUT_THE_FIGURES.search(text)
    kinds = {kind.replace(".", "").replace("conducted", "power") for kind in _KIND.findall(text)}
    unit, distance = _UNIT.search(text), _DISTANCE.search(text)
    gains, tolerances = _gains(text), _tolerances(text)
    powers = _powers(text) if is_about_figures and kinds <= {"power"} else ()
    eirp = None if re.search("limit|allow|permi", text) else _EIRP.search(text)
    array = _ARRAY_GAIN.search(text)
    found = Stated(
        eirp=from_db(min(float_of(eirp[1]), 200)) if eirp else 0,
        has_array_gain=bool(array and float_of(array[1])),
        tolerances=tolerances,
        powers=powers,
        is_tune_up=bool(powers and re.search("tune|target", text)),
        is_raising=not (gains or tolerances) and _is_raising(text),
        gains=gains,
        is_directional=bool(gains) and "directional" in text.replace("omnidirectional", ""),
        kind=kinds.pop() if len(kinds) == 1 and is_about_figures else "",
        unit=_UNITS[unit_key(unit[1])] if unit and is_about_figures else "",
        measured_at=distance[1] if distance else "",
        includes_tolerance=is_about_figures and bool(re.search(r"inclu.{0,25}(tune|toler)", text)),
        is_averaged=is_averaged and not is_burst and is_about_figures,
        is_burst=is_burst and not is_averaged,
        slots=int(slots[1] or slots[2]) if slots else 0,
        chain="" if len(re.findall(r"\b(?:ant|chain|port)", text)) > 1 else said.chain,
        chains=chains,
        is_per_chain=bool(re.search(r"\b(?:per|each|single)[ -](?:tx )?(?:chain|ant|port)", text)),
        is_total=said.says("total") or bool(re.search(r"\b(total|sum|summed|combined)\b", text)),
        is_mimo=is_mimo,
        is_siso=bool(
            re.search(r"siso|\b1 ?tx\b(?! ?slot)|\b1x1\b|\b(?:ntx|chains) 1\b|diversity", text)
        )
        and not is_mimo,
    )
    return NOTHING if found == NOTHING else found


def _tolerances(text: str) -> tuple[str, ...]:
    found = []
    for clause in re.split(r"[;\n]|\. ", text):
        for match in () if _NOT_A_TOLERANCE.search(clause) else _TOLERANCE.finditer(clause):
            number, unit = [*(part for part in match.groups() if part), "db"][:2]
            found.append(f"{number} {unit.replace('db', 'dB')}")
    return tuple(found)


def _powers(text: str) -> tuple[str, ...]:
    is_about = re.search(r"tune|target|power|output", text) and "sensitivity" not in text
    found = [power.replace("db", "dB") for power in _POWER.findall(text)]
    is_bound = re.search(r"[<≤]|less than|below|under|exempt|exclu", text)
    if not (found or is_bound) and re.search(r"(?:output|tx|transmit|tune.?up|target) power", text):
        milliwatts = (
            float_of(n) * (1000 if unit == "w" else 1) for n, unit in _WATTS.findall(text)
        )
        found = [f"{to_db(each):.2f} dBm" for each in milliwatts if each]
    return tuple(found) if is_about else ()


def _is_raising(text: str) -> bool:
    words = _RAISING.search(text) or (_PLUS.search(text) and not _APPLIED.search(text))
    is_other = _NOT_A_TOLERANCE.search(text) or re.search("limit|sar|margin", text)
    return bool(words and not is_other and re.search(r"\d ?db\b", text))


def _gains(text: str) -> tuple[str, ...]:
    """'Less than 6 dBi' is about the limit, and is not the gain."""
    found = [
        (match[1] or match[4], (match[2] or match[3] or "dbi").replace("db", "dB"))
        for match in _GAIN.finditer(text)
        if not (_A_BOUND.search(text[: match.start()]) and float_of(match[1] or match[4]) == 6)
    ]
    # One without a unit in decibels counts too, unless it only restates another.
    others = [float_of(number) for number in _WORKED_GAIN.findall(text)]
    others += [to_db(ratio) for ratio in map(float_of, _NUMERIC_GAIN.findall(text)) if ratio]
    covered = max((float_of(number) for number, _ in found), default=-math.inf)
    found += [(f"{dbi:.10f}", "dBi") for dbi in others if dbi > covered + to_db(LOOSE_ROUNDING)]
    return tuple(f"{number} {unit}".strip() for number, unit in found)


def float_of(number: str) -> float:
    return float(number.replace(",", ".").replace(" ", ""))


@dataclass(frozen=True, eq=False)
class Remark:
    """A title, a banner or a footnote."""

    cell: Cell
    text: str
    stated: Stated
    is_title: bool
    sorts: frozenset[str]
    """What it speaks of, such as a mode or a band."""
    quantity: str
    """A heading for figures that have none, if it names a power or some other quantity."""

    is_name: bool = False
    """Of the sheet, and so in no cell."""


def remark(cell: Cell, text: str, is_title: bool) -> Remark:
    says, said = stated(text), heading(text)
    sorts = {key for key, _ in said.labels}
    sorts |= {"chains"} if says.is_mimo or says.is_siso else set()
    sorts |= {"chain"} if says.chain else set()
    sorts |= {"gain"} if says.gains else set()
    sorts |= {"tolerance"} if says.tolerances else set()
    quantity = ""
    if is_title and said.key in LEVELS:
        words = " ".join(sorted(said.words & BESIDE[said.key] - {"limit", "mimo", "tolerance"}))
        quantity = f"{words or 'power'} ({said.unit})"
    elif is_title and said.says("sensitivity", "receiver", "consumption", "current", "density"):
        quantity = "sensitivity"
    elif says.unit:
        quantity = f"power ({says.unit})"
    sorts |= {"quantity"} if quantity and not sorts else set()
    return Remark(cell, text, says, is_title, frozenset(sorts or {"other"}), quantity)
