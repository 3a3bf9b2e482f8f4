"""What a title, a heading or a row's name says about the figures that it stands for."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from rfreport.rules.emission import Field
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities import measures
from rfreport.spec.quantities.numbers import NUMBER, tidied
from rfreport.spec.quantities.values import parse_value


def _words(pattern: str, unspaced: str = "") -> re.Pattern[str]:
    """`unspaced` is for scripts and compounds in which a word has no bounds."""
    return re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])" + f"|{unspaced}" * bool(unspaced), re.I)


ABOUT_THE_TEST = "about the test"
UNITS: dict[Field, re.Pattern[str]] = {
    "E": _words(r"(?:dB ?\(?)?[umk]?V ?/ ?m"),
    "H": _words(r"(?:dB ?\(?)?[umk]?A ?/ ?m|[unm]T|mG|gauss|(?<=[(\[])[GT](?=[)\]])"),
}
_NAMES: dict[Field, re.Pattern[str]] = {
    "E": _words(r"E[- ]?f(?:ield|iled|eld)s?|electric(?:al)?", "电场|電場|電界|elektrisch\\w*"),
    "H": _words(
        r"[HB][- ]?f(?:ield|iled|eld)s?|magnetic|flux(?: density)?",
        "磁场|磁場|磁界|磁感应|磁束|magnetisch\\w*",
    ),
}
_LETTERS: dict[str, Field] = {"E": "E", "H": "H", "B": "H"}
_LENGTH = re.compile(rf"(?<![\w.,])({NUMBER}) ?-?(mm|cm|m)(?![a-z/])", re.I)
_LENGTH_UNIT = _words("(?<!/)(?:mm|cm|m)")
_HERTZ = _words("[kMG]?Hz")
_ROLES = {
    "distance": _words("distances?|dist|separation|spacing|abstand", "距离|距離"),
    "frequency": _words("frequency|frequencies|freq|frequenz", "频率|頻率|周波数"),
    "position": _words("positions?|pos|sides?|locations?|points?|direction|surface", "位置"),
    "state": _words(
        "modes?|state|status|battery|charge|charging|load(?:ing)?|conditions?|config(?:uration)?"
        "|soc|power|client|coil",
        "模式|状态|狀態|电量",
    ),
    "unit": _words("units?|quantity|type|parameter", "单位"),
    "remark": _words("remarks?|notes?|comments?", "备注"),
}
_ABOUT = _words(
    r"no|nr|item|index|s/n|serial|model|manufacturer|equipment|instrument|cal|calibrat\w+|date"
    r"|tested by|engineer|temp|temperature|humidity|pressure|voltage|uncertainty|fcc id|averaging",
    "^#$|序号",
)
_LIMIT = _words(
    r"limits?|(?:reference|action|ref\.?) levels?|RL|threshold"
    r"|criteri(?:on|a)|grenzwert\w*",
    "限值|限制|限度",
)
_OUTCOME = _words(
    r"margins?|ratios?|percent(?:age)?|verdict|TER|pass|fail|complie[sd]", "结论|判定"
)
_MEASURED = _words(r"measured|measurements?|readings?|results?|data", "测量|测试值|结果")
_SUMMARY = _words(r"max|maximum|highest|worst(?:[- ]case)?|results?", "最大|结果")
_TOTAL = _words(r"total|sum|rss|isotropic|resultant|combined|aggregate|xyz")
_OTHER = _words(
    r"factor|duty|correction|gain|ambient|background|noise|SAR|EIRP|ERP|dBm|dBi|dB|W/kg|m?W/c?m"
    r"|current|time"
)
_AXIS = re.compile(r"[EHB]?[- ]?([xyz])(?:[- ]?axis)?|axis ([xyz])", re.I)
_STATE = _words(r"idle|stand-?by|empty|full|half|\d+ ?(?:%|W)", "待机")
_PLACE = _words(r"top|bottom|front|rear|back|left|right|above|below|edge")
_MAY_NAME = _words("charging|side|surface")
ABOVE = _words("top|above", "上|顶")
_FILLER = _words(
    r"table [\d.-]+|fields?|strengths?|intensity|density|values?|levels?|test(?:ed|ing)?|rms|probe"
    r"|at|in|of|from|the|for|and|to|with|EUT|DUT|device|surrounding|around|edges|emissions?"
    r"|RF|exposure|evaluation|MPE|sheet ?\d*|all|are|is",
    "强度|测试",
)


@dataclass(frozen=True)
class Label:
    name: str = ""
    """What is left of its text, to name a position or a state."""
    fields: frozenset[Field] = frozenset()
    units: tuple[tuple[Field, str], ...] = ()
    distances: tuple[float, ...] = ()
    """In mm."""
    distance_above: float | None = None
    """Of several, the one for the top."""
    role: str = ""
    """What the cells that it heads are, if they are labels themselves."""
    own_unit: str = ""
    """That of the distances, frequencies or states that it heads."""
    kind: str = ""
    """`position` or `state`, if its words say which it names."""
    no_reading: str = ""
    """`limit`, `result`, `about the test` or `other`: its figures are not readings."""
    is_measured: bool = False
    is_summary: bool = False
    axis: str = ""
    """x, y, z, or `total`."""


@lru_cache(maxsize=4096)
def label(typed: str, lettered: bool = False) -> Label:
    """With `lettered`, the labels beside it are A, B, C and so on, and so E is a position."""
    text = plain(typed)
    units = tuple((field, unit) for field, each in UNITS.items() for unit in each.findall(text))
    fields = {field for field, pattern in _NAMES.items() if pattern.search(text)}
    rest = _without(text, *UNITS.values(), *_NAMES.values())
    distances, above = _distances(rest)
    rest = _without(rest, _LENGTH)
    own_unit = _LENGTH_UNIT.search(rest) or _HERTZ.search(rest) or _words("%|W").search(rest)
    rest = _without(rest, _LENGTH_UNIT, _ROLES["distance"] if distances else _LENGTH)
    # `Max load` is a state, and no maximum.
    is_summary = bool(_SUMMARY.search(text)) and not _ROLES["state"].search(text)
    name = _trimmed(_without(rest, _FILLER, _MEASURED, _TOTAL, *[_SUMMARY] * is_summary))
    axis = _AXIS.fullmatch(name)
    first, _, others = name.partition(" ")
    if not lettered and (letter := _LETTERS.get(name[:1] if axis else first.rstrip(",").upper())):
        fields.add(letter)
        name = others
    roles = [role for role, pattern in _ROLES.items() if pattern.search(name)]
    bare = _trimmed(_without(name, *_ROLES.values(), _HERTZ, _words(r"(?<![\d] )(?<!\d)(?:%|W)")))
    names_a_column = roles and not (units or fields) and not re.search(r"\d|\b[A-Z]\b", bare)
    role = (
        roles[0] if names_a_column and not _PLACE.search(bare) and not _STATE.search(bare) else ""
    )
    kind = "position" if _PLACE.search(name) or "position" in roles else ""
    kind = kind or ("state" if _STATE.search(name) or "state" in roles else "")
    if not role and not name and own_unit and _LENGTH_UNIT.fullmatch(own_unit[0]):
        role = "distance"
    return Label(
        name="" if axis or (roles and not bare and not _MAY_NAME.fullmatch(name)) else name,
        fields=frozenset(fields),
        units=tuple(dict.fromkeys(units)),
        distances=distances,
        distance_above=above,
        role=role,
        own_unit=own_unit[0] if own_unit else "",
        kind=kind,
        no_reading=_no_reading(text, rest, bool(role), bool(units)),
        is_measured=bool(_MEASURED.search(text)),
        is_summary=is_summary,
        axis=(axis[1] or axis[2]).lower() if axis else "total" * bool(_TOTAL.search(text)),
    )


def plain(typed: str) -> str:
    return tidied(typed[:500]).replace("_", " ")


def _no_reading(text: str, rest: str, has_role: bool, has_unit: bool) -> str:
    if _LIMIT.search(text):
        return "limit"
    is_share = re.search(r"(?<![\d ]) ?%|^%", text) and not has_role and not has_unit
    if _OUTCOME.search(text) or is_share:
        return "result"
    if _OTHER.search(rest) and not (has_unit and re.search(r"(?i)with|incl|after", rest)):
        return "other"
    # `Model B` and `Low voltage` may well name readings.
    others = _without(
        re.sub(r"\(.*?\)", " ", text), _ABOUT, _FILLER, _words("number|due|last|next")
    )
    is_about = _ABOUT.search(text) and not _trimmed(others)
    return ABOUT_THE_TEST if is_about and not has_role and not has_unit else ""


def _distances(text: str) -> tuple[tuple[float, ...], float | None]:
    """As in `15 cm around and 20 cm above the top`, or `sides 15 cm, top 20 cm`."""
    found: dict[float, bool] = {}
    for part in re.split(r", |;| and ", text):
        for match in _LENGTH.finditer(part):
            with suppress(Invalid):
                digits = match[1].lstrip("-+ ")
                mm = parse_value(f"{digits} {match[2]}", measures.DISTANCE)
                found[mm] = bool(ABOVE.search(part))
    above = [mm for mm, is_above in found.items() if is_above]
    return tuple(found), above[0] if len(above) == 1 < len(found) else None


def _without(text: str, *patterns: re.Pattern[str]) -> str:
    for pattern in patterns:
        text = pattern.sub(" ", text)
    return text


def _trimmed(text: str) -> str:
    return " ".join(re.sub(r"[()\[\]@:|]", " ", text).split()).strip(" ,.;/-=&")
