"""A record's frequencies: from its figures, or else from its band, its channel or its name."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from rfreport.rules.exposure import Band
from rfreport.spec.ledger import Fate
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities.frequencies import parse_frequencies
from rfreport.spec.reading import Reading
from rfreport.spec.spectrum.cellular import find_bands, is_cellular, parse_bands
from rfreport.spec.spectrum.technologies import Technology, channel_bands, find_technology
from rfreport.spec.spectrum.tuning import tunings
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.cells import Sort, is_figure, sort_of
from rfreport.spec.tables.label.headings import heading, in_english
from rfreport.spec.tables.label.vocabulary import HIGH_END, LOW_END
from rfreport.spec.tables.reconcile.draft import Draft
from rfreport.spec.tables.unfold.records import Figure, Label, Record
from rfreport.spec.words import quoted, series

_NAMING = ("name", "mode", "band", "technology", "modulation", "condition")
_NOT_A_BAND = re.compile(
    r"[\d.]+ ?(?:[mk]bps|v\b|db\w*)|\b(?:mcs|rb|ant|chain) ?\d+", re.IGNORECASE
)
_UNII_BY_NUMBER = re.compile(r"\b(?:band ?|b)([1-4]|iv|i{1,3})\b", re.IGNORECASE)
_UNII = {"1": "1", "2": "2A", "3": "2C", "4": "3", "i": "1", "ii": "2A", "iii": "2C", "iv": "3"}
_CHANNELS = re.compile(r"\d+(?:\s*[-~,/]\s*\d+)*")
_NEAR_MHZ = 12


@dataclass(frozen=True)
class Named:
    """What some labels say of the frequencies."""

    bands: tuple[Band, ...] = ()
    technology: Technology | None = None
    cellular: str = ""
    """As the key `band` takes it."""

    def allows(self, band: Band) -> bool:
        low, high = band.mhz
        if self.technology:
            ends = (Band.from_mhz(end, end) for end in band.mhz)
            is_inside = any(low <= each.mhz[0] <= high for each in self.bands)
            return is_inside or any(map(self.technology.allows, ends))
        return any(
            a - _NEAR_MHZ <= high and low <= b + _NEAR_MHZ for a, b in (x.mhz for x in self.bands)
        )


@lru_cache(maxsize=4096)
def named_by(text: str, hint: str = "") -> Named:
    """`hint` is the radio's name or technology, which tells U-NII band 4 from LTE band 4."""
    text = _NOT_A_BAND.sub(" ", in_english(text[:200]))
    known = find_technology(text)
    hinted = known if known and known.families else find_technology(hint)
    families = [family.name for family in hinted.families] if hinted else []
    if not families or re.search(r"lte|gsm|gprs|cdma|umts|\bnr\b|iot", text, re.IGNORECASE):
        found = find_bands(text)
        with suppress(Invalid):
            found = found or (parse_bands(text) if re.search("[a-z]", text, re.I) else ())
        if found:
            names = ", ".join(band.name for band in found)
            return Named(tuple(band.uplink for band in found), cellular=names)
    if families == ["Wi-Fi"]:
        text = _UNII_BY_NUMBER.sub(lambda match: f"U-NII-{_UNII[match[1].lower()]}", text)
        known = find_technology(f"Wi-Fi {text}")
    elif families and not (known and known.families):
        known = find_technology(f"{hint} {text}") if known else None
    return Named(known.bands, known) if known else Named()


class Tuner:
    def __init__(self, account: Account) -> None:
        self.account, radio = account, account.radio
        tuned = tunings(account.name, None, radio, Reading())
        self.own = tuple(band for each in tuned for band in each.bands)
        """The radio's frequencies."""
        self.hint = radio.technology or account.name
        self.parsed: dict[str, tuple[Band, ...]] = {}
        self.allowed: dict[tuple[int, int], bool] = {}

    def tune(self, draft: Draft) -> None:
        record = draft.record
        figures = record.own("frequency") or self._above(record)
        across = [label for label in record.labels if label.key == "frequency"]
        worded = [f for f in figures if sort_of(f.cell) is not Sort.NUMBER and self._is_name(f)]
        if worded:
            self._by_name(draft, Label(0, "band", worded[0].cell.text, worded[0].cell), True)
        elif figures:
            self._by_figures(draft, figures)
        elif across and (bands := self._bands(across[0].text)):
            self._give(draft, bands, across[0])
            self._add_band(draft, bands, self.account.radio.band or "")
        else:
            self._by_labels(draft)

    def _above(self, record: Record) -> list[Figure]:
        """A frequency typed once for the rows of each antenna, rate or temperature."""
        figures = record.figures.get("frequency", [])
        if any(
            x.key == "channel" and x.cell.row > f.cell.row for x in record.labels for f in figures
        ):
            return []
        return [
            figure
            for figure in figures
            if (record.continues(figure) and not self.own)
            or (not self.own and any(x.place > figure.column.number for x in record.labels))
        ]

    def _is_name(self, figure: Figure) -> bool:
        text = figure.cell.text
        is_channel = heading(text).labels[:1] and heading(text).labels[0][0] == "channel"
        is_worded = not is_figure(figure.cell) and not is_channel
        return bool(
            (is_worded or re.fullmatch(r"[\d.]+ ?G", text)) and named_by(text, self.hint).bands
        )

    def _bands(self, text: str) -> tuple[Band, ...]:
        if text not in self.parsed:
            try:
                self.parsed[text] = parse_frequencies(text.strip("() "))
            except Invalid:
                self.parsed[text] = ()
        return self.parsed[text]

    def _give(self, draft: Draft, bands: tuple[Band, ...], label: Label) -> None:
        draft.give("frequency", (bands,), label.cell)
        self.account.mark(label.cell, Fate.USED, "frequency")

    def _by_figures(self, draft: Draft, figures: list[Figure]) -> None:
        read = [draft.cells.read(figure, is_needed=not self.own) for figure in figures]
        if None in read:
            if not self.own or figures[0].column.said.is_plain:
                draft.give("frequency", None, figures[0])
            return
        value = read[0]
        if len(read) > 1:
            bands = [band for each in read for item in each for band in item]
            if all(map(_is_an_end, figures)):
                ends = [end for band in bands for end in band.mhz]
                bands = [Band.from_mhz(min(ends), max(ends))]
            value = (tuple(dict.fromkeys(bands)),)
        draft.give("frequency", value, figures[0])
        if len(read) == 1 and value[0][0].mhz[1] < 200:
            self._check_is_frequency(draft, figures[0], value[0])
        if "band" in draft.record.figures:
            self._add_band(draft, value[0], self._band_text(draft.record.figures["band"][0], draft))

    def _add_band(self, draft: Draft, bands: tuple[Band, ...], text: str) -> None:
        """If the band holds the frequency, its cap on radiated power applies to the channel."""
        with suppress(Invalid):
            found = parse_bands(text)
            if len(found) == 1 and all(band.within(*found[0].uplink.mhz) for band in bands):
                draft.give("band", text, draft.record.cell)

    def _band_text(self, figure: Figure, draft: Draft) -> str:
        text, said = " ".join(figure.cell.text.split()), figure.column.said
        systems = [word for word in ("lte", "nr") if said.says(word)]
        systems += [x.text for x in draft.record.labels if x.key != "band" and is_cellular(x.text)]
        is_bare = re.fullmatch(r"(?:band ?|b)?[\divx/, ]+", text, re.IGNORECASE)
        return f"{systems[0].upper()} {text}" if systems and is_bare else text

    def _check_is_frequency(self, draft: Draft, figure: Figure, bands: tuple[Band, ...]) -> None:
        """A small number may be a channel's, or be in GHz."""
        named = self._named(draft.record)[0]
        named = named if named.technology or named.bands else named_by(self.hint, self.hint)
        if named.bands or named.technology:
            if all(map(named.allows, bands)) and named.bands:
                return
        elif not self.own or any(_overlap(a, b) for a in bands for b in self.own):
            return
        scaled = tuple(Band.from_mhz(*(1000 * end for end in band.mhz)) for band in bands)
        text, column = figure.cell.text, figure.column
        numbered = self._channel(text, named) if text.isdecimal() else ()
        if numbered and column.said.says("channel"):
            draft.give("frequency", (numbered,), figure)
            return
        is_scaled = all(b.within(2400, 2500) or b.within(4900, 7125) for b in scaled)
        is_scaled = is_scaled and (named.allows(scaled[0]) or not named.bands)
        other = numbered or (
            scaled if is_scaled else self.own if column.said.says("channel") else ()
        )
        if other and not column.is_settled:
            message = f"{quoted(text)} could be {_mhz(bands)} or {_mhz(other)}; both are assessed"
            second = "frequency (GHz)" if other is scaled else "channel"
            cases = ("For the second", second), ("for the first", f"frequency ({column.said.unit})")
            draft.doubt(figure, "scale", message, *cases)
            draft.give("frequency", ((*bands, *other),), figure)

    def _channel(self, text: str, named: Named) -> tuple[Band, ...]:
        numbers = _CHANNELS.search(text)
        if numbers and named.technology and named.technology.families:
            with suppress(Invalid):
                return _channel_bands(named.technology, numbers[0])
        return ()

    def _named(self, record: Record) -> tuple[Named, Label | None]:
        """By the row's labels, with as many remarks as it takes to tell the band."""
        labels = [x for x in record.labels if x.key in _NAMING and not x.is_muted]
        labels.sort(key=lambda label: label.key != "band")
        text = " ".join(label.text for label in labels)
        named = named_by(text, self.hint)
        if named.bands:
            return named, next((x for x in labels if named_by(x.text, self.hint).bands), labels[0])
        for remark in record.remarks:
            wider = named_by(f"{text} {remark.text}" if remark.is_title else remark.text, self.hint)
            if wider.bands and (remark.is_title or self.own):
                return wider, Label(-1, "title", remark.text, remark.cell, is_muted=remark.is_name)
            if remark.is_title and wider.technology and not named.technology:
                named, text = wider, f"{text} {remark.text}"
        return named, None

    def _by_labels(self, draft: Draft) -> None:
        record = draft.record
        band = next(
            (f for f in record.figures.get("band", ()) if not f.blank or record.continues(f)), None
        )
        if band and not band.column.said.unknown:
            label = Label(0, "band", self._band_text(band, draft), band.cell, band.column.name)
            if self._by_name(draft, label, False):
                return None
        for label in record.labels if not self.own else ():
            ranges = [text for key, text in heading(label.text).labels if key == "frequency"]
            if ranges and (bands := self._bands(ranges[0])):
                return self._give(draft, bands, label)
        named, source = self._named(record)
        channel = next((x for x in record.labels if x.key == "channel"), None)
        hinted = (
            named
            if named.technology and named.technology.families
            else named_by(self.hint, self.hint)
        )
        numbered = self._channel(channel.text, hinted) if channel else ()
        radio = self.account.radio
        if channel and numbered and not radio.has("frequency") and not radio.has("band"):
            self._give(draft, numbered, channel)
        elif self.own:
            self._beside_the_radios(draft, named, source)
        elif source and named.cellular:
            draft.give("band", named.cellular, source.cell)
        elif source:
            self._give(draft, named.bands, source)
        else:
            self._by_titles(draft)
        return None

    def _by_titles(self, draft: Draft) -> None:
        for remark in draft.record.remarks:
            ranges = [text for key, text in heading(remark.text).labels if key == "frequency"]
            if bands := tuple(band for text in ranges for band in self._bands(text)):
                return self._give(draft, bands, Label(-1, "title", remark.text, remark.cell))
        return None

    def _by_name(self, draft: Draft, label: Label, is_needed: bool) -> bool:
        """A cell for the band or the frequency, which holds a range or a band's name."""
        ranges = self._bands(label.text)
        # A lone '5 GHz' is the name of a band, not a frequency in it.
        if ranges and all(band.mhz[0] < band.mhz[1] for band in ranges):
            self._give(draft, ranges, label)
            return True
        text = f"Band {label.text}" if label.text.isdecimal() else label.text
        others = " ".join(x.text for x in draft.record.labels if x.key in ("mode", "technology"))
        is_wifi = named_by(others).technology is not None and not find_bands(
            text.replace("B", "", 1)
        )
        named = named_by(text, others if is_wifi else self.hint)
        is_bare = re.fullmatch(r"band ?\w+", text, re.IGNORECASE) and self.account.radio.has(
            "frequency"
        )
        if named.cellular and not (is_bare and not any(map(named.allows, self.own))):
            with suppress(Invalid):
                parse_bands(text)
                named = Named(named.bands, cellular=text)
            draft.give("band", named.cellular, label.cell)
            self.account.mark(label.cell, Fate.USED, "band")
            return True
        is_exact = named.technology and "U-NII" in named.technology.name
        is_covered = any(map(named.allows, self.own))
        if named.bands and not is_covered and (is_needed or (is_exact and self.own)):
            self._give(draft, named.bands, label)
            return True
        if is_bare and not is_covered and not any(band.mhz[1] > 4900 for band in self.own):
            self._beside_the_radios(draft, named, label)
        return is_needed or bool(is_bare)

    def _beside_the_radios(self, draft: Draft, named: Named, source: Label | None) -> None:
        if source is None or (source.is_muted and source.key != "title"):
            return
        index = id(named), 0
        if index not in self.allowed:
            self.allowed[index] = any(map(named.allows, self.own))
        if self.allowed[index]:
            return
        account = self.account
        remedy = (
            account.to_read(source.column, "label")
            if source.column
            else account.to_ignore(source.cell)
        )
        message = (
            f"{quoted(source.text)} is at {_mhz(named.bands)}, outside the radio's "
            f"{_mhz(self.own)}; both are assessed. List both as the radio's 'frequency'"
        )
        message += "" if source.is_muted else f", or if it is only a name, {remedy}"
        account.doubt(source.cell, ("band", named.bands), message)
        draft.give("frequency", ((*self.own, *named.bands),), source.cell)


@lru_cache(maxsize=1024)
def _channel_bands(technology: Technology, channels: str) -> tuple[Band, ...]:
    return channel_bands(technology, channels)


def _is_an_end(figure: Figure) -> bool:
    said = figure.column.said
    ends = LOW_END | HIGH_END
    return said.says(*ends, "to") or any(text.lower() in ends for _, text in said.labels)


def _overlap(one: Band, other: Band) -> bool:
    return one.mhz[0] <= other.mhz[1] and other.mhz[0] <= one.mhz[1]


def _mhz(bands: tuple[Band, ...]) -> str:
    spans = ("-".join(f"{end:.10g}" for end in dict.fromkeys(band.mhz)) for band in bands)
    return f"{series(spans, 'and')} MHz"
