"""3GPP uplink bands, the parts of each that the US allocates, and the FCC's caps on burst power.

Uplinks are those of TS 36.104 and TS 38.104, Release 19: an LTE, NR or WCDMA band of the same
number has the same uplink. Bands 47 and 254 to 256 are from secondary sources.
The caps are from copies of 47 CFR of 2017 to about 2021. A cap for
each 5 or 10 MHz is applied to the whole power, which is the cautious reading, as is holding all of
band 26 to 22.913(a)(5), though 90.635 is looser below 824 MHz.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Literal

from rfreport.rules.exposure import Band
from rfreport.units import DIPOLE_GAIN, MW, Quantity, from_db, quantity

Kind = Literal["EIRP", "ERP"]


@dataclass(frozen=True)
class Cap:
    power: Quantity
    kind: Kind
    clause: str

    @cached_property
    def eirp(self) -> Quantity:
        eirp: Quantity = self.power * (DIPOLE_GAIN if self.kind == "ERP" else 1)
        return eirp


@dataclass(frozen=True)
class Segment:
    """A range in which the US lets user equipment transmit."""

    band: Band
    cap: Cap | None = None
    """None where we hold no figure."""
    mobile_cap: Cap | None = None
    """The looser one for equipment that is not hand-held."""


@dataclass(frozen=True)
class CellularBand:
    number: int
    uplink: Band
    segments: tuple[Segment, ...]
    """Those in use: none if the US does not allocate the band."""
    name: str = field(default="", compare=False)

    @cached_property
    def strictest(self) -> Cap | None:
        caps = (segment.cap for segment in self.segments if segment.cap)
        return min(caps, key=lambda cap: cap.eirp, default=None)

    @property
    def cap(self) -> Quantity | None:
        return self.strictest.power if self.strictest else None

    @property
    def cap_kind(self) -> Kind | None:
        return self.strictest.kind if self.strictest else None

    @property
    def clause(self) -> str | None:
        return self.strictest.clause if self.strictest else None

    def used_at(self, bands: Sequence[Band]) -> "CellularBand":
        """With the segments that these frequencies reach into, which may be any of the band's."""
        if not bands or self.uplink in bands:
            return self
        allocated = _segments(self.number) if self.segments else ()
        return replace(self, segments=tuple(s for s in allocated if _reaches(bands, s.band)))

    @cached_property
    def allocated(self) -> tuple[Band, ...]:
        """The parts of the uplink that are in use in the US; those that adjoin are one."""
        bottom, top = self.uplink.mhz
        spans: list[tuple[float, float]] = []
        for low, high in (segment.band.mhz for segment in self.segments):
            start = spans.pop()[0] if spans and spans[-1][1] == low else max(low, bottom)
            spans.append((start, min(high, top)))
        return tuple(Band.from_mhz(*span) for span in spans)

    def not_hand_held(self) -> "CellularBand":
        looser = (replace(each, cap=each.mobile_cap or each.cap) for each in self.segments)
        return replace(self, segments=tuple(looser))


def _reaches(bands: Sequence[Band], segment: Band) -> bool:
    """A range that only ends on a segment's edge is not in it."""
    low, high = segment.mhz
    return any(b.within(low, high) or (b.mhz[0] < high and low < b.mhz[1]) for b in bands)


UPLINKS: dict[int, tuple[float, float]] = {
    1: (1920, 1980),        2: (1850, 1910),        3: (1710, 1785),        4: (1710, 1755),
    5: (824, 849),          6: (830, 840),          7: (2500, 2570),        8: (880, 915),
    9: (1749.9, 1784.9),    10: (1710, 1770),       11: (1427.9, 1447.9),   12: (699, 716),
    13: (777, 787),         14: (788, 798),         17: (704, 716),         18: (815, 830),
    19: (830, 845),         20: (832, 862),         21: (1447.9, 1462.9),   22: (3410, 3490),
    23: (2000, 2020),       24: (1626.5, 1660.5),   25: (1850, 1915),       26: (814, 849),
    27: (807, 824),         28: (703, 748),         30: (2305, 2315),       31: (452.5, 457.5),
    33: (1900, 1920),       34: (2010, 2025),       35: (1850, 1910),       36: (1930, 1990),
    37: (1910, 1930),       38: (2570, 2620),       39: (1880, 1920),       40: (2300, 2400),
    41: (2496, 2690),       42: (3400, 3600),       43: (3600, 3800),       44: (703, 803),
    45: (1447, 1467),       46: (5150, 5925),       47: (5855, 5925),       48: (3550, 3700),
    49: (3550, 3700),       50: (1432, 1517),       51: (1427, 1432),       52: (3300, 3400),
    53: (2483.5, 2495),     54: (1670, 1675),       65: (1920, 2010),       66: (1710, 1780),
    68: (698, 728),         70: (1695, 1710),       71: (663, 698),         72: (451, 456),
    73: (450, 455),         74: (1427, 1470),       77: (3300, 4200),       78: (3300, 3800),
    79: (4400, 5000),       80: (1710, 1785),       81: (880, 915),         82: (832, 862),
    83: (703, 748),         84: (1920, 1980),       85: (698, 716),         86: (1710, 1780),
    87: (410, 415),         88: (412, 417),         89: (824, 849),         90: (2496, 2690),
    91: (832, 862),         92: (832, 862),         93: (880, 915),         94: (880, 915),
    95: (2010, 2025),       96: (5925, 7125),       97: (2300, 2400),       98: (1880, 1920),
    99: (1626.5, 1660.5),   100: (874.4, 880),      101: (1900, 1910),      102: (5925, 6425),
    103: (787, 788),        104: (6425, 7125),      105: (663, 703),        106: (896, 901),
    109: (703, 733),        110: (1390, 1395),      111: (1800, 1810),      254: (1610, 1626.5),
    255: (1626.5, 1660.5),  256: (1980, 2010),      257: (26500, 29500),    258: (24250, 27500),
    259: (39500, 43500),    260: (37000, 40000),    261: (27500, 28350),    262: (47200, 48200),
    263: (57000, 71000),
}  # fmt: skip
"""In MHz, by band."""


def _cap(milliwatts: float, kind: Kind, clause: str) -> Cap:
    return Cap(quantity(milliwatts, MW), kind, f"47 CFR {clause}")


def _us(low: float, high: float, cap: Cap | None = None, mobile: Cap | None = None) -> Segment:
    return Segment(Band.from_mhz(low, high), cap, mobile)


_LOWER_700 = _cap(3000, "ERP", "27.50(c)(10)")
_UPPER_700 = _cap(3000, "ERP", "27.50(b)(10)"), _cap(30_000, "ERP", "27.50(b)(9)")
_BROADBAND_900 = _cap(3000, "ERP", "27.1507(a)(4)"), _cap(10_000, "ERP", "27.1507(a)(3)")
_WCS = _cap(250, "EIRP", "27.50(a)(3)")
_CBRS = _us(3550, 3700, _cap(from_db(23), "EIRP", "96.41(b)"))

# Each allocation, and the bands that are used in it. Overlap alone does not make a US band: 20
# reaches into the cellular uplink, but pairs it with a downlink that the US does not have.
_ALLOCATIONS: tuple[tuple[Segment, tuple[int, ...]], ...] = (
    (_us(663, 698, _LOWER_700), (71,)),
    (_us(698, 716, _LOWER_700, _cap(30_000, "ERP", "27.50(c)(9)")), (12, 17, 85)),
    (_us(777, 788, *_UPPER_700), (13, 103)),
    (_us(788, 798, _cap(3000, "ERP", "90.542(a)(7)")), (14,)),
    (_us(814, 849, _cap(7000, "ERP", "22.913(a)(5)")), (5, 26, 89)),
    (_us(897.5, 900.5, *_BROADBAND_900), (8, 106)),
    (_us(1390, 1392, _cap(4000, "EIRP", "27.50(e)(2)")), (110,)),
    (_us(1392, 1395, _cap(1000, "EIRP", "27.50(e)(2)")), (110,)),
    (_us(1610, 1626.5), (254,)),
    (_us(1626.5, 1660.5, _cap(1000, "EIRP", "25.253(g)(1)")), (24, 99)),
    (_us(1626.5, 1660.5), (255,)),
    (_us(1670, 1675, _cap(4000, "EIRP", "27.50(f)(2)")), (54,)),
    (_us(1695, 1780, _cap(1000, "EIRP", "27.50(d)(4)")), (4, 10, 66, 70, 86)),
    (_us(1850, 1915, _cap(2000, "EIRP", "24.232(c)")), (2, 25, 35)),
    (_us(2000, 2005, _cap(5, "EIRP", "27.50(d)(7)")), (23,)),
    (_us(2005, 2020, _cap(2000, "EIRP", "27.50(d)(7)")), (23,)),
    (_us(2305, 2315, _WCS), (30, 40)),
    (_us(2350, 2360, _WCS), (40,)),
    (_us(2483.5, 2495, _cap(from_db(36), "EIRP", "25.149(c)(4)(iii)")), (53,)),
    (_us(2496, 2690, _cap(2000, "EIRP", "27.50(h)(2)")), (7, 38, 41, 90)),
    (_us(3450, 3550, _cap(1000, "EIRP", "27.50(k)(3)")), (42, 77, 78)),
    (_CBRS, (42, 43, 48, 49, 77, 78)),
    (_us(3700, 3980, _cap(1000, "EIRP", "27.50(j)(3)")), (43, 77, 78)),
    (_us(5150, 7125), (46, 47, 96, 102)),
    (_us(24_250, 71_000), (257, 258, 259, 260, 261, 262, 263)),
)
_FILED_WITHOUT_CBRS = (77, 78)
"""Their 3550-3700 MHz is filed as n48, unless the spec gives frequencies there."""


@cache
def _segments(number: int) -> tuple[Segment, ...]:
    """The band's allocations, each cut to its uplink."""
    return tuple(
        replace(segment, band=Band.from_mhz(max(low, bottom), min(high, top)))
        for segment, numbers in _ALLOCATIONS
        if number in numbers
        for (low, high), (bottom, top) in [(segment.band.mhz, UPLINKS[number])]
    )


def cellular_band(number: int, name: str) -> CellularBand:
    segments = _segments(number)
    if number in _FILED_WITHOUT_CBRS:
        segments = tuple(each for each in segments if each != _CBRS)
    return CellularBand(number, Band.from_mhz(*UPLINKS[number]), segments, name)
