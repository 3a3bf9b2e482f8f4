"""A technology's name and its channel numbers, to frequencies."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from rfreport.rules.exposure import Band
from rfreport.spec import limits
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities.numbers import tidied
from rfreport.spec.spectrum import plans
from rfreport.spec.spectrum.plans import Family, Plan, Span
from rfreport.spec.words import quoted, series

_LETTERS = "a[cdxy]|be|[abgn]"
_AMENDED = re.compile(
    rf"(?:(?:ieee ?)?802\.11|(?<![\d.])11|(?<=wifi)|(?<=wi fi)|(?<=wlan)) ?\(?"
    rf"((?:(?:{_LETTERS})(?:[/,+] ?)?)+)(?![a-z])(?:20|40|80|160|320)?"
)
_UNII_LIST = re.compile(r"(u ?nii ?(?:band ?)?\d[ac]?) ?[/,&+] ?(?=\d[ac]?(?![\d.]| ?g))")
_HARMLESS = re.compile(
    r"\b(?:and|only|band|bands|ism|radio|module|dual|mode|mesh|class \d|proprietary|srd|mimo|siso"
    r"|\dx\d|[12] ?m(?:bps)?|coded|phy|g?fsk|o ?qpsk|dsss|ofdma?|fhss|dts|css"
    r"|(?:v?ht|e?ht|he) ?\d+|\d+0 ?mhz(?= *$)|[467])\b|[ ()/,;+&]"
)
_CHANNEL = r"(?:ch(?:annels?)?\.? ?#?)?(\d{1,3})"
_CHANNEL_RANGE = re.compile(rf"{_CHANNEL}(?: ?(?:[-~]|to|through|\.\.) ?{_CHANNEL})?")
_OWN_CHANNELS = re.compile(r"\bch(?:annels?)?\.? ?\d[\d ,/~-]*(?:(?:and|to|ch) ?\d[\d ,/~-]*)*")


@dataclass(frozen=True)
class Technology:
    """What a text says of the technology in use."""

    families: tuple[Family, ...] = ()
    plans: tuple[Plan, ...] = ()
    unsettled: tuple[Family, ...] = ()
    """Named without the band or region that they need, as in plain `Wi-Fi`."""
    possible: tuple[Plan, ...] = ()
    """Where it may be used, if that is known: `Zigbee` is not always at 2.4 GHz."""
    channels: str = ""
    """Those that the text itself names, as in `UWB channel 9`."""
    unread: str = ""
    """The words that mean nothing here."""

    @property
    def name(self) -> str:
        return ", ".join([plan.name for plan in self.plans] + [f.name for f in self.unsettled])

    @property
    def bands(self) -> tuple[Band, ...]:
        """Empty unless the name settles them."""
        return () if self.unsettled else _bands(plan.span for plan in self.plans)

    def allows(self, band: Band) -> bool:
        """False only if the name rules these frequencies out."""
        edges = [plan.edges or plan.span for plan in self.possible]
        return not edges or all(any(a <= end <= b for a, b in edges) for end in band.mhz)


@lru_cache(maxsize=1024)
def find_technology(text: str) -> Technology | None:
    """The technologies and bands named anywhere in the text: `5.8G WLAN HT20`, `802.11b`."""
    if len(text) > limits.QUANTITY_LENGTH:
        return None
    typed = tidied(text).casefold()
    channels = _OWN_CHANNELS.search(typed)
    rest = re.sub(r"[-_ ]+", " ", _OWN_CHANNELS.sub(" ", typed))
    while _UNII_LIST.search(rest):
        rest = _UNII_LIST.sub(r"\1 unii ", rest)
    letters = re.findall(_LETTERS, " ".join(_AMENDED.findall(rest)))
    rest = _AMENDED.sub(" wifi ", rest)
    families = []
    for family in plans.FAMILIES:
        rest, found = re.subn(rf"(?<![a-z])(?:{family.pattern})(?:(?![a-z])|(?<![a-z]))", " ", rest)
        families += [family] if found else []

    named: list[Plan] = []
    possible: list[Plan] = []
    unsettled, unread, anywhere = [], rest, False
    for family in families or [plans.UNNAMED]:
        own, unread = _plans_in(rest, family)[0], _plans_in(unread, family)[1]
        if family is plans.WIFI:
            # 802.11ac is also offered at 2.4 GHz, and ax and be may be used anywhere.
            is_bound = {"a", "b", "g"} & set(letters) and not {"ax", "be"} & set(letters)
            anywhere |= not own and not is_bound
            told = [plans.AMENDMENTS.get(each) for each in letters if each != "ac" or not own]
            own += [one for one in told if one and not any(_is_part(part, one) for part in own)]
            own.sort(key=lambda plan: plan.span)
        named += own or family.default
        possible += own or family.plans
        anywhere |= family.used_elsewhere and not own
        unsettled += [] if own or family.default else [family]
    if not named and not families:
        return None
    return Technology(
        tuple(families),
        tuple(dict.fromkeys(named)),
        tuple(unsettled),
        () if anywhere else tuple(possible),
        channels[0].strip(" ,/-~") if channels else "",
        " ".join(_HARMLESS.sub(" ", unread).split()),
    )


def _plans_in(text: str, family: Family) -> tuple[list[Plan], str]:
    """The plans that the text names, lowest first, and the text without them."""
    found = []
    for plan in family.plans:
        text, count = re.subn(rf"(?<![a-z\d.])(?:{plan.pattern})(?![a-z\d]|\.\d)", " ", text)
        found += [plan] if count else []
    # '5 GHz U-NII-1' names one band, ever more closely.
    closest = [one for one in found if not any(_is_part(other, one) for other in found)]
    return sorted(closest, key=lambda plan: plan.span), text


def _is_part(part: Plan, whole: Plan) -> bool:
    is_wide = whole in (plans.WIFI_5, plans.WIFI_6) and part is not whole
    return is_wide and whole.span[0] <= part.span[0] <= whole.span[1] + 20


def parse_channels(text: str) -> tuple[tuple[int, int], ...]:
    """The first and last number of each run in `1-11` or `CH36~48, 149`."""
    runs = []
    for item in re.split(r" ?[,;/&] ?| and ", tidied(text).casefold()):
        match = _CHANNEL_RANGE.fullmatch(item)
        if match is None or int(match[1]) > int(match[2] or match[1]):
            raise Invalid(
                f"{quoted(text)} is not a list of channel numbers; write them as in '1-11' or "
                "'36-48, 149', and give frequencies as 'frequency'"
            )
        runs.append((int(match[1]), int(match[2] or match[1])))
    return tuple(runs)


def channel_bands(technology: Technology, channels: str) -> tuple[Band, ...]:
    """The channels' frequencies. A technology whose numbering varies gives its whole range."""
    offered = [*technology.plans]
    for family in technology.unsettled:
        # The numbers of 6 GHz repeat those of the other bands, so it has to be named.
        offered += (plans.WIFI_2_4, plans.WIFI_5) if family is plans.WIFI else family.plans
    if not all(plan.channels for plan in offered):
        return technology.bands
    spans = []
    for first, last in parse_channels(channels):
        having = [plan for plan in offered if first in plan.channels and last in plan.channels]
        starts = [plan for plan in offered if first in plan.channels]
        if not having and not (starts and any(last in plan.channels for plan in offered)):
            raise Invalid(_not_channels(first, last, offered))
        for plan in having or offered:
            run = [span for number, span in plan.channels.items() if first <= number <= last]
            spans += [(min(low for low, _ in run), max(high for _, high in run))] if run else []
    return _bands(spans)


def _not_channels(first: int, last: int, offered: list[Plan]) -> str:
    stray = last if any(first in plan.channels for plan in offered) else first
    known = series(f"{p.name} has {min(p.channels)} to {max(p.channels)}" for p in offered)
    return (
        f"there is no channel {stray}: {known.replace(' or ', ' and ')}; "
        "correct it, or remove 'channels' to assess the whole band"
    )


def _bands(spans: Iterable[Span]) -> tuple[Band, ...]:
    return tuple(Band.from_mhz(*span) for span in dict.fromkeys(spans))
