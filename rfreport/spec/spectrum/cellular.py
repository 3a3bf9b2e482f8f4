"""Cellular bands as labs spell them: `LTE Cat M/NB Band 2`, `B25/2`, `WCDMA II`, `DCS1800`."""

import re
from dataclasses import replace
from functools import lru_cache

from rfreport.rules.cellular import UPLINKS, CellularBand, cellular_band
from rfreport.rules.exposure import Band
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities.frequencies import parse_frequencies
from rfreport.spec.quantities.numbers import tidied
from rfreport.spec.words import quoted, squash

_SYSTEMS = {
    "GSM": r"(?:e?[per] ?)?gsm|e?gprs|edge|pcs|dcs|2 ?g",
    "WCDMA": r"w ?cdma|umts|(?:dc ?)?hs[du]?pa\+?|utra|3 ?g",
    "LTE": r"lte(?: ?a\b| ?m(?:1(?!\d))?)?|e ?utran?|4 ?g|emtc|nb ?iot"
    r"|cat\.? ?(?:m ?1(?!\d)|m[12]?|nb ?[12](?!\d)|nb[12]?|\d\d?(?: ?bis)?)|nb[12]?\b",
    "NR": r"5 ?g|nr|fr ?[12]|redcap",
    "Cellular": r"cellular|wwan",
}
_TOKEN = re.compile(
    "|".join(f"(?P<{name}>{pattern})" for name, pattern in _SYSTEMS.items())
    + r"|(?P<filler>bands?|aws|cbrs|ntn|part ?(?:2[247]|9[06])[a-z]?\b|[ft]dd|"
    r"n?sa\b|hpue|pc ?(?:1\.5|[235])|(?<=850|[789]00) ?mhz|[ ():])"
    r"|(?P<comma>[,;/&]|and\b)"
    r"|(?P<prefix>[bn]?) ?(?P<number>\d{1,4}(?![\d.])|[ivx]{1,5}\b)"
)
_RUN_TOGETHER = re.compile(
    r"(?:gsm|e?gprs|edge|pcs|[2-5]g|lte(?:m1?(?=b))?m?|eutra|nr|fr1|wcdma|umts|hs[du]?pa\+?|[ft]dd"
    r"|nbiot|cat(?:m1|nb[12]))*(?:band)?[bn]?(\d{1,4}|ii|iv|v|vii)"
)
"""One band whose words are parted anyhow, as in `HSPA+-B/2`, once they are squashed."""
_ROMAN_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = {"x" * (n // 10) + _ROMAN_UNITS[n % 10]: n for n in (*range(1, 15), *range(19, 27))}
_NOMINAL = {850: 5, 1900: 2, 900: 8, 1800: 3}
_WCDMA_NOMINAL = _NOMINAL | {1700: 4, 2100: 1}
# TS 45.005's bands that are no LTE band's uplink, by their names.
_GSM_ONLY = {
    "GSM 380": (380.2, 389.8),
    "GSM 410": (410.2, 419.8),
    "GSM 450": (450.4, 457.6),
    "GSM 480": (478.8, 486),
    "GSM 710": (698, 716),
    "GSM 750": (777, 793),
    "GSM 810": (806, 821),
    "P-GSM 900": (890, 915),
    "R-GSM 900": (876, 915),
    "ER-GSM 900": (873, 915),
}
_NO_UPLINK = (29, 32, 67, 69, 75, 76, 107, 108, 112, 113)
_WITH_RANGE = re.compile(
    r"(.+?)[ ,:]*[ (\[]([\d.]+ ?(?:[MG]Hz)? ?[-~] ?[\d.]+ ?[MG]Hz)[)\]]?", re.I
)
_DASH_BETWEEN_NUMBERS = re.compile(r"(?<![a-z]\d)(?<=\d) ?[-~] ?[bn]?\d|\b[bn]\d+ ?[-~] ?[bn]?\d")
_NAMED_IN_TEXT = re.compile(
    rf"(?<![a-z0-9.])(?:(?:{'|'.join(_SYSTEMS.values())}|[ft]dd)[ /]*)+(?:band ?|[bn] ?)?"
    r"(?:\d+|[ivx]+)(?:/[bn]?\d+)*(?![\d.a-z])(?! ?(?:[mk]hz|m\b|qam|rb|slot|tx|ts))"
    r"|(?<![a-z0-9.])(?:b\d+|n(?!20\b|40\b|80\b)\d+)(?:/[bn]?\d+)*(?![\d.a-z])"
)


@lru_cache(maxsize=1024)
def parse_bands(text: str) -> tuple[CellularBand, ...]:
    """One band or several. A range after one names its part in use: `n77 (3700-3980 MHz)`."""
    if ranged := _WITH_RANGE.fullmatch(tidied(text)):
        (used,), bands = parse_frequencies(ranged[2]), parse_bands(ranged[1])
        if len(bands) > 1 or not used.within(*bands[0].uplink.mhz):
            raise Invalid(
                f"{quoted(ranged[2])} is not in the uplink of {quoted(ranged[1])}; "
                "name the band alone, and its whole uplink is assessed"
            )
        return (replace(bands[0].used_at([used]), uplink=used),)
    bands = tuple(dict.fromkeys(_band(*each) for each in _numbers(text)))
    # 'B25/2' is one band, with the narrower one that it covers.
    widest = [one for one in bands if all(each.uplink.within(*one.uplink.mhz) for each in bands)]
    is_pair = "/" in text and len(bands) == 2 and bands[0].strictest == bands[1].strictest
    return (widest[0],) if widest and is_pair else bands


def find_bands(text: str) -> tuple[CellularBand, ...]:
    """The bands named inside other words, as in `LTE B13 QPSK 10 MHz`. A bare number is not one."""
    try:
        named = _NAMED_IN_TEXT.findall(_spaced(text))
        return tuple(dict.fromkeys(band for each in named for band in parse_bands(each)))
    except Invalid:
        return ()


@lru_cache(maxsize=1024)
def is_cellular(text: str) -> bool:
    """Whether the text is only of cellular words and bands, and names a system such as LTE."""
    tokens = _tokens(text)
    return tokens is not None and any(token.lastgroup in _SYSTEMS for token in tokens)


def suggestions() -> list[str]:
    systems = [f"GSM {nominal}" for nominal in sorted(_NOMINAL)]
    return systems + [f"Band {number}" for number in UPLINKS]


def _spaced(text: str) -> str:
    return re.sub(r"[-_ ]+", " ", tidied(text).casefold())


def _tokens(text: str) -> list[re.Match[str]] | None:
    spaced = _spaced(text)
    tokens = list(_TOKEN.finditer(spaced))
    return tokens if sum(len(token[0]) for token in tokens) == len(spaced) else None


def _numbers(text: str) -> list[tuple[str, str, str]]:
    """Each band's system, the word that named that, and its number."""
    found, system, word, parted = [], "", "", True
    tokens = _tokens(text)
    if tokens is None and (one := _RUN_TOGETHER.fullmatch(squash(text))):
        # The number must be in one piece as typed, or 'B/2/5' would be band 25.
        tokens = _tokens(f"band {one[1]}") if one[1] in text.casefold() else None
    for token in tokens or ():
        if token.lastgroup in _SYSTEMS:
            system, word, parted = str(token.lastgroup), squash(token[0]), True
        elif token["number"] and (parted or token["prefix"]):
            found.append(("NR" if token["prefix"] == "n" else system, word, token["number"]))
            parted = False
        elif token["number"]:
            raise _unknown(text)
        else:
            parted |= bool(token["comma"]) or token[0].startswith("band")
    if not found or (len(found) > 1 and _DASH_BETWEEN_NUMBERS.search(tidied(text).casefold())):
        raise _unknown(text)
    return found


def _unknown(text: str) -> Invalid:
    return Invalid(
        f"{quoted(text)} is not a known cellular band; name it as in 'LTE 13', 'n77', "
        "'GSM 850' or 'LTE 2, 4, 12', or give 'frequency' instead"
    )


def _band(system: str, word: str, typed: str) -> CellularBand:
    number = int(typed) if typed.isdigit() else _ROMAN.get(typed, 0)
    nominal = _WCDMA_NOMINAL if system == "WCDMA" else _NOMINAL
    own = f"{word[:-3].upper()}-GSM 900" if number == 900 else f"GSM {number}"
    if system == "GSM" and own in _GSM_ONLY:
        return CellularBand(number, Band.from_mhz(*_GSM_ONLY[own]), (), own)
    if number in nominal and (system or number != 900):
        band = cellular_band(nominal[number], f"{system or 'GSM'} {number}")
    elif number in UPLINKS and system != "GSM":
        name = f"n{number}" if system == "NR" else typed.upper()
        band = cellular_band(number, f"{system or 'Band'} {name}")
    elif number in _NO_UPLINK:
        raise Invalid(f"band {number} has no uplink, so the device only receives there; remove it")
    else:
        raise _unknown(f"{system} {typed.upper()}")
    # The US part of band 8 is for broadband alone.
    return replace(band, segments=()) if band.number == 8 and system in ("GSM", "WCDMA") else band
