"""Each technology's names, ranges and channel numbers. Patterns match lower-case words.

A range runs from the lowest channel's centre to the highest's, as labs state it, and takes in
every market's channels. Where channels vary from one network to the next it is the whole band.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

Span = tuple[float, float]
"""In MHz."""


@dataclass(frozen=True, eq=False)
class Plan:
    name: str
    """As printed, and as it can be typed."""
    pattern: str
    span: Span
    edges: Span | None = None
    """The allocation, if it is wider: a frequency within it does not contradict the name."""
    channels: Mapping[int, Span] = field(default_factory=dict)
    """A span, as some numbers are counted in two ways."""
    counts: tuple[int, ...] = ()
    """How many channels a data sheet may say that it has."""


@dataclass(frozen=True, eq=False)
class Family:
    name: str
    pattern: str
    plans: tuple[Plan, ...]
    default: tuple[Plan, ...] = ()
    """What the name alone means; nothing if it is ambiguous."""
    used_elsewhere: bool = False
    """It is also found outside these plans."""


def _raster(numbers: range, zero: float, step: float) -> dict[int, Span]:
    return {number: (zero + step * number,) * 2 for number in numbers}


def _ghz(number: str) -> str:
    return rf"(?:{number})(?: ?g(?:hz)?)?"


def _mhz(number: str) -> str:
    return rf"(?:{number})(?: ?m(?:hz)?)?"


_ISM = (2400, 2483.5)
_AT_2_4 = _ghz(r"2[.,]4|2\.45") + r"|2g4|2400 ?mhz"
_CHANNELS_5 = _raster(range(32, 69), 5000, 5) | _raster(range(96, 178), 5000, 5)
_CHANNELS_6 = _raster(range(1, 234, 2), 5950, 5) | {2: (5935, 5935)}


def _unii(part: str, also: str, span: Span, edges: Span) -> Plan:
    numbered = _CHANNELS_5 if edges[0] < 5925 else _CHANNELS_6
    channels = {n: at for n, at in numbered.items() if edges[0] <= at[0] <= edges[1]}
    pattern = rf"u ?nii ?(?:band ?)?{part.lower()}" + (f"|{also}" if also else "")
    return Plan(f"Wi-Fi U-NII-{part}", pattern, span, edges, channels)


WIFI_2_4 = Plan(
    "Wi-Fi 2.4 GHz",
    _AT_2_4 + "|2 ?g(?:hz)?",
    (2412, 2472),
    (2400, 2500),
    _raster(range(1, 14), 2407, 5) | {14: (2484, 2484)},
    (11, 13, 14),
)
WIFI_5 = Plan("Wi-Fi 5 GHz", _ghz(r"5(?:\.0)?"), (5180, 5825), (4900, 5925), _CHANNELS_5)
WIFI_6 = Plan("Wi-Fi 6 GHz", r"6 ?g(?:hz)?|6 ?e", (5955, 7115), (5925, 7125), _CHANNELS_6)
WIFI_60 = Plan("Wi-Fi 60 GHz", r"60 ?g(?:hz)?|wigig", (58_320, 69_120), (57_000, 71_000))
WIFI = Family(
    "Wi-Fi",
    r"wi ?fi|[wr]lan|(?:ieee ?)?802\.11|(?=u ?nii|wigig)",
    (
        _unii("1", _ghz(r"5\.[12]") + "|w52", (5180, 5240), (5150, 5250)),
        _unii("2C", _ghz(r"5\.[56]") + "|w56|u ?nii ?2 ?e(?:xt)?", (5500, 5720), (5470, 5730)),
        _unii("2A", _ghz(r"5\.3") + "|w53|u ?nii ?2", (5260, 5320), (5250, 5350)),
        _unii("3", _ghz(r"5\.[78]"), (5745, 5825), (5710, 5850)),
        _unii("4", _ghz(r"5\.9"), (5845, 5885), (5815, 5925)),
        _unii("5", "", (5955, 6415), (5925, 6425)),
        _unii("6", "", (6435, 6515), (6425, 6525)),
        _unii("7", "", (6535, 6875), (6525, 6875)),
        _unii("8", "", (6895, 7115), (6875, 7125)),
        WIFI_2_4,
        WIFI_5,
        WIFI_6,
        WIFI_60,
    ),
    used_elsewhere=True,
)
AMENDMENTS = {"b": WIFI_2_4, "g": WIFI_2_4, "a": WIFI_5, "ac": WIFI_5, "ad": WIFI_60, "ay": WIFI_60}
"""Those of 802.11 that tell the band. With none of them, n, ax and be do not."""

_VERSION = r"(?: ?v?[1-6]\.\d(?! ?g)| ?v?[456](?![\d.]| ?g))?"
# Labs number Bluetooth LE's channels upward; its link layer has 37 and 38 at 2402 and 2426 MHz.
_LE_CHANNELS = _raster(range(40), 2402, 2) | {37: (2402, 2476), 38: (2426, 2478)}
_CLASSIC_CHANNELS = _raster(range(79), 2402, 1) | {79: (2480, 2480)}
_EITHER = _CLASSIC_CHANNELS | {n: (min(a, 2402 + n), b) for n, (a, b) in _LE_CHANNELS.items()}


def _only(
    name: str, pattern: str, *plan: Span, channels: Mapping[int, Span] | None = None
) -> Family:
    """A technology that has one band, which its name may repeat."""
    span, edges = plan
    band = _AT_2_4 if edges == _ISM else _mhz(r"13[.,]56")
    plans = (Plan(name, band, span, edges, channels or {}, (40, 79) if channels else ()),)
    return Family(name, pattern, plans, plans)


def _ieee_802_15_4(name: str, pattern: str) -> Family:
    channels = _raster(range(11, 27), 2350, 5)
    usual = Plan(name, _AT_2_4, (2405, 2480), _ISM, channels, (16,))
    european = Plan(f"{name} 868 MHz", _mhz("868"), (863, 876))
    american = Plan(f"{name} 915 MHz", _mhz("915"), (902, 928), None, _raster(range(1, 11), 904, 2))
    return Family(name, pattern, (usual, european, american), (usual,))


def _regions(name: str, pattern: str, *regions: tuple[str, str, float, float]) -> Family:
    plans = tuple(Plan(f"{name} {each}", words, (low, high)) for each, words, low, high in regions)
    return Family(name, pattern, plans, used_elsewhere=True)


# IEEE 802.15.4's high-rate pulse channels, by their centres.
_UWB_CENTRES = (3494.4, 3993.6, 4492.8, 3993.6, 6489.6, 6988.8, 6489.6, 7488, 7987.2, 8486.4)
_UWB_CENTRES_ABOVE = (7987.2, 8985.6, 9484.8, 9984, 9484.8)
_UWB = {n: (at, at) for n, at in enumerate((*_UWB_CENTRES, *_UWB_CENTRES_ABOVE), start=1)}
_DECT = (
    Plan("DECT EU", "eu|europe|etsi", (1881.792, 1897.344), (1880, 1900)),
    Plan("DECT 6.0", r"6\.0|usa?|upcs", (1921.536, 1928.448), (1920, 1930)),
    Plan("DECT Japan", "jp?|japan", (1893.5, 1906.1)),
)

FAMILIES = (
    _only(
        "Bluetooth LE",
        rf"(?:(?:bluetooth|bt){_VERSION} ?\(?(?:b?le|low energy|smart)|ble){_VERSION}",
        (2402, 2480),
        _ISM,
        channels=_LE_CHANNELS,
    ),
    _only(
        "Bluetooth BR/EDR",
        rf"(?:(?:bluetooth|bt){_VERSION} ?[(+]? ?)?(?:classic|bd?r|edr)(?: bluetooth| bt)?",
        (2402, 2480),
        _ISM,
        channels=_CLASSIC_CHANNELS,
    ),
    _only("Bluetooth", rf"(?:bluetooth|bt){_VERSION}", (2402, 2480), _ISM, channels=_EITHER),
    _only("ANT+", r"ant\+", (2402, 2480), _ISM),
    _only("NFC", r"nfc|hf rfid", (13.56, 13.56), (13.11, 14.01)),
    _ieee_802_15_4("Zigbee", r"zig ?bee(?: ?3\.0| pro)?"),
    _ieee_802_15_4("Thread", r"(?:matter over |open ?)?thread"),
    Family(
        "UWB",
        r"uwb|ultra ?wide ?band|(?:ieee ?)?802\.15\.4[az]",
        (Plan("UWB", "(?!)", (3494.4, 9984), (3100, 10_600), _UWB),),
        used_elsewhere=True,
    ),
    _ieee_802_15_4("IEEE 802.15.4", r"(?:ieee ?)?802\.15\.4"),
    _regions(
        "LoRa",
        r"lora ?(?:wan)?|(?=(?:us|au) ?9(?:15|02)|eu ?(?:86[38]|433)|as ?923|in865|kr920|cn470)",
        ("AU915", r"au(?: ?915(?: 928)?)?|australia", 915, 928),
        ("AS923", r"as ?923(?: [1-4])?|jp|japan|" + _mhz("92[03]"), 915, 928),
        ("KR920", r"kr ?920(?: 923)?", 920, 923.5),
        ("IN865", r"in ?865(?: 867)?|india", 865, 868),
        ("RU864", r"ru ?864(?: 870)?", 864, 870),
        ("CN470", r"(?:cn ?)?" + _mhz("470(?: 510)?"), 470, 510),
        ("CN779", r"cn ?779(?: 787)?", 779, 787),
        ("EU433", r"(?:eu ?)?" + _mhz("433"), 433.05, 434.79),
        ("US915", r"(?:us ?)?" + _mhz("915|902(?: 928)?") + "|usa?|na", 902, 928),
        ("EU868", r"(?:eu ?)?" + _mhz("868|863(?: 870)?") + "|eu|europe", 863, 870),
        ("2.4 GHz", _AT_2_4, *_ISM),
    ),
    _regions(
        "Z-Wave",
        r"z ?wave(?: plus| lr| long range)?",
        ("US", "usa?|" + _mhz("908|91[56]"), 902, 928),
        ("EU", "eu|europe|" + _mhz("868"), 863, 870),
    ),
    _regions(
        "UHF RFID",
        r"(?:uhf |rain )?rfid",
        ("US", "usa?|fcc|" + _mhz("915"), 902, 928),
        ("EU", "eu|europe|etsi|" + _mhz("86[568]"), 865, 868),
    ),
    Family("DECT", r"dect(?: ule)?", _DECT, _DECT[:2]),
    WIFI,
)
"""In the order in which they are looked for: the longer of two like names comes first."""

UNNAMED = Family(
    "",
    "",
    (
        Plan("2.4 GHz band", _AT_2_4, _ISM, (2400, 2500)),
        Plan("5.8 GHz band", r"5\.8 ?g(?:hz)?", (5725, 5875)),
        Plan("5 GHz band", r"5 ?ghz", (5150, 5895), (4900, 5925)),
        Plan("6 GHz band", r"6 ?ghz", (5925, 7125)),
        Plan("915 MHz band", r"(?:915|900) ?mhz", (902, 928)),
        Plan("868 MHz band", r"868 ?mhz", (863, 870)),
        Plan("433 MHz band", r"43[34] ?mhz", (433.05, 434.79)),
    ),
    used_elsewhere=True,
)
"""A licence-free band that is named without a technology."""


def suggestions() -> list[str]:
    return [plan.name for family in FAMILIES for plan in family.plans]
