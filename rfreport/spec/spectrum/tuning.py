"""What a source's `frequency`, `band`, `technology` and `channels` come to, taken together."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

from rfreport.rules.cellular import CellularBand
from rfreport.rules.exposure import Band
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities.frequencies import parse_frequencies
from rfreport.spec.reading import Reading
from rfreport.spec.spectrum import plans
from rfreport.spec.spectrum.cellular import find_bands, is_cellular, parse_bands
from rfreport.spec.spectrum.technologies import (
    Technology,
    channel_bands,
    find_technology,
    parse_channels,
)
from rfreport.spec.words import quoted, series

_BARE_NUMBER = re.compile(r"(?:band ?)?(?:\d{1,2}|[iv]{1,3})", re.IGNORECASE)
_ROUNDING_MHZ = 1
_SIX_GHZ = 5925
_KEYS = ("frequency", "band", "technology", "channels")


@dataclass(frozen=True)
class Tuning:
    bands: tuple[Band, ...] = ()
    cellular: CellularBand | None = None
    technology: str | None = None


def tunings(radio: str, mode: str | None, keys: ModeKeys, reading: Reading) -> list[Tuning]:
    """One for each cellular band, and otherwise one. After an error, one with no frequencies."""
    with reading.checking(keys.places.of("band" if keys.has("band") else "technology")):
        if all(key in keys.values for key in _KEYS if keys.has(key)):
            return _Tuner(radio, mode, keys, reading).tunings()
    return [Tuning()]


@dataclass
class _Tuner:
    radio: str
    mode: str | None
    keys: ModeKeys
    reading: Reading

    def __post_init__(self) -> None:
        self.label = self.radio if self.mode is None else f"{self.radio}, {self.mode}"
        self.given = tuple(dict.fromkeys(b for item in self.keys.frequency or () for b in item))
        self.technology = self.keys.technology or ""
        self.band = self.keys.band or ""

    def tunings(self) -> list[Tuning]:
        if not (self.band or self.technology or self.keys.channels):
            return [Tuning(self.given)] if self.given else self.by_name()
        if cellular := self.cellular_bands():
            return self.in_cellular_bands(cellular)
        if ranges := self.ranges():
            stray = [f for f in self.given if not any(f.within(*each.mhz) for each in ranges)]
            if stray:
                self.contradiction(stray, "its band", ranges)
            bands = (*self.given, *ranges) if stray else self.given or ranges
            return [Tuning(bands, technology=self.technology or None)]
        return [self.by_technology()]

    def by_name(self) -> list[Tuning]:
        """A name stands in for the frequency only if all of it is a technology or a band."""
        for name in (self.label, self.mode or self.radio):
            if find_bands(name):
                with suppress(Invalid):
                    return self.in_cellular_bands(parse_bands(name))
            named = find_technology(name)
            if named and named.families and named.bands and not named.unread:
                self.technology = name
                return [self.by_technology()]
        named = find_technology(self.label)
        remedy = "give it, as in '2402-2480 MHz', or a 'technology' or cellular 'band'"
        if named and named.bands:
            remedy = f"give it, or write 'technology: {named.name}' for {_mhz(named.bands)}"
        label = quoted(self.label) if self.radio else "this radio"
        raise Invalid(f"is missing for {label}; {remedy}", self.keys.places.of("frequency"))

    def doubt(self, key: str, message: str) -> None:
        self.reading.doubt(self.keys.places.of(key), f"{self.label}: {message}", self.radio)

    def cellular_bands(self) -> tuple[CellularBand, ...]:
        system = self.technology if is_cellular(self.technology) else ""
        other = None if system else find_technology(self.technology)
        if not self.band:
            with suppress(Invalid):
                return parse_bands(system)
            return ()
        if other and not is_cellular(self.band) and self.band[:1] not in "BbNn":
            return ()
        for text in (f"{system} {self.band}", self.band):
            try:
                found = parse_bands(text)
                break
            except Invalid as invalid:
                fault = invalid
        else:
            named = find_technology(f"{self.hint()} {self.band}")
            if other or self.given or self.ranges() or (named and not named.unread):
                return ()
            raise fault
        if other and other.families and not self.given:
            raise Invalid(
                f"{found[0].name} is a cellular band, but the technology is {other.name}; "
                "give each its own radio or mode, with its own 'technology'"
            )
        is_bare = _BARE_NUMBER.fullmatch(self.band) and not system and not self.given
        if is_bare and (named := find_technology(self.label)) and named.families:
            message = f"is read as cellular band {found[0].number}, {_mhz([found[0].uplink])}"
            self.doubt(
                "band",
                f"the band {quoted(self.band)} {message}, not as a band of {named.name}; "
                f"write 'band: LTE {found[0].number}', or give 'frequency' instead",
            )
        return found

    def ranges(self) -> tuple[Band, ...]:
        """Those typed as `band`. A lone '5 GHz' there is a band's name, not a frequency."""
        with suppress(Invalid):
            ranges = parse_frequencies(self.band)
            return ranges if all(each.low < each.high for each in ranges) else ()
        return ()

    def in_cellular_bands(self, cellular: tuple[CellularBand, ...]) -> list[Tuning]:
        """Frequencies beside a band name the part of it that is in use."""
        name = self.technology or None
        found = []
        for band in cellular:
            inside = tuple(each for each in self.given if each.within(*band.uplink.mhz))
            found.append(Tuning(inside or (band.uplink,), band.used_at(inside), name))
        stray = tuple(each for each in self.given if not any(each in one.bands for one in found))
        if stray:
            self.contradiction(
                stray, series(b.name for b in cellular), [b.uplink for b in cellular]
            )
            first = cellular[0]
            found[0] = Tuning((*stray, *found[0].bands), first, name)
        return found

    def contradiction(self, stray: Iterable[Band], name: str, named: Iterable[Band]) -> None:
        misfit = f"does not fit {name}, {_mhz(named)}; both are assessed."
        # A wrong technology on the radio contradicts every row of its table.
        if not any(w.radio == self.radio and misfit in w.message for w in self.reading.warnings):
            remedy = "Correct the one that is wrong"
            self.doubt("frequency", f"the frequency {_mhz(stray)} {misfit} {remedy}")

    def hint(self) -> str:
        """The technology in the source's name, which says how to read its band and channels."""
        named = find_technology(self.label)
        return " ".join(family.name for family in named.families) if named else ""

    def named(self) -> Technology | None:
        if is_cellular(self.technology):
            return None
        if not self.technology:
            own = find_technology(self.band)
            hinted = find_technology(f"{self.hint()} {self.band}" if self.band else self.label)
            if hinted and not self.band:
                return replace(hinted, unread="")
            usable = hinted and not hinted.unread and not (own and own.families)
            return hinted if usable else own
        whole = find_technology(self.technology)
        if whole and self.band and not whole.unread:
            # A dual-band radio's mode names one of its bands.
            part = find_technology(" ".join([*(f.name for f in whole.families), self.band]))
            if part and part.bands and not part.unread and all(map(whole.allows, part.bands)):
                return part
        return find_technology(f"{self.technology} {self.band}")

    def by_technology(self) -> Tuning:
        named = self.named()
        channels = self.keys.channels or (named.channels if named else "")
        understood = named is not None and not named.unread
        name = named.name if named and understood else self.technology or None
        if self.given:
            return Tuning(self.beside_frequency(named, channels), technology=name)
        if named is None or not understood:
            raise self.unknown(named)
        bands = self.of_channels(named, channels) if channels else named.bands
        if not bands:
            raise self.ambiguous(named)
        return Tuning(bands, technology=name)

    def of_channels(self, named: Technology, channels: str) -> tuple[Band, ...]:
        key = "channels" if self.keys.channels else "technology"
        try:
            return channel_bands(named, self.uncounted(named, channels))
        except Invalid as invalid:
            raise Invalid(invalid.message, self.keys.places.of(key)) from None

    def uncounted(self, named: Technology, channels: str) -> str:
        """A radio's `channels: 11` may say how many there are."""
        offered = [*named.plans, *(plan for family in named.unsettled for plan in family.plans)]
        if not channels.isdecimal():
            return channels
        count = parse_channels(channels)[0][0]
        for plan in (plan for plan in offered if count in plan.counts):
            first, last = min(plan.channels), max(plan.channels)
            run = f"{first}-{count if plan is plans.WIFI_2_4 else last}"
            if count in plan.channels and count <= 16:
                self.doubt(
                    "channels",
                    f"'channels: {count}' may be one channel or how many there are; channels {run} "
                    f"are assessed. Write '{run}' or 'CH {count}'",
                )
            return run
        return channels

    def beside_frequency(self, named: Technology | None, channels: str) -> tuple[Band, ...]:
        if named is None or not (self.technology or self.band or named.families):
            return self.given
        stray = [each for each in self.given if not named.allows(each)]
        if stray and (self.technology or self.band):
            self.contradiction(stray, named.name, named.bands)
            return (*self.given, *named.bands)
        low, high = min(b.mhz[0] for b in self.given), max(b.mhz[1] for b in self.given)
        numbered: tuple[Band, ...] = ()
        # The frequency may be of a band whose numbers the name does not settle.
        with suppress(Invalid):
            is_numbered = all(plan.channels for plan in named.plans)
            is_count = channels.isdecimal()
            if channels and is_numbered and not is_count and (named.bands or high < _SIX_GHZ):
                numbered = channel_bands(named, channels)
        if all(each.within(low - _ROUNDING_MHZ, high + _ROUNDING_MHZ) for each in numbered):
            return self.given
        self.contradiction(self.given, f"channels {channels}", numbered)
        return (*self.given, *numbered)

    def unknown(self, named: Technology | None) -> Invalid:
        at = self.keys.places.of
        if is_cellular(self.technology):
            message = f"{quoted(self.technology)} has many bands; add those in use, as in "
            return Invalid(f"{message}'band: [2, 4, 12]' or 'band: GSM 850'", at("technology"))
        if not self.technology and not self.band:
            message = "needs the technology that numbers them; add one such as 'technology: Wi-Fi'"
            return Invalid(message, at("channels"))
        typed = f"{self.technology} {self.band}"
        what = f"{quoted(named.unread)} in {quoted(typed)}" if named else quoted(typed)
        return Invalid(
            f"{what} is not a known technology or band; give 'frequency' as well, "
            "or name one as in 'BLE', 'Wi-Fi 2.4 GHz', 'U-NII-3', 'Zigbee' or 'LoRa US915'"
        )

    def ambiguous(self, named: Technology) -> Invalid:
        family = named.unsettled[0]
        offered = (plans.WIFI_2_4, plans.WIFI_5, plans.WIFI_6) if family is plans.WIFI else None
        names = [f"'{plan.name}'" for plan in offered or family.plans]
        remedy = f"write {series(names)}, or a list of all that it uses"
        if len(names) == 1:
            remedy = "add all the channels that it uses, as in 'channels: 5, 9'"
        return Invalid(f"{family.name} is used in several bands; {remedy}, or give 'frequency'")


def _mhz(bands: Iterable[Band]) -> str:
    spans = ("-".join(f"{end:.10g}" for end in dict.fromkeys(band.mhz)) for band in bands)
    return f"{series(spans, 'and')} MHz"
