"""What engineers type before they have read the manual. Patterns match a whole squashed word.

A block's own keys always come first, so a pattern may be broad.
"""

_HIGHEST = "(?:max(?:imum)?|peak)?"
_LEAST = "(?:min(?:imum)?)?"
_FREQUENCY = "(?:operating|operation|tx|transmit|cent(?:er|re)|carrier)?freq(?:uency|uencies)?"

# A name with a dot is a key of the block before the dot, and one with '..' of the enclosing block.
_USE = {
    "separation": rf"{_LEAST}(?:(?:user|body|exposure|evaluation)?(?:distance|separation)"
    rf"(?:distance|to(?:user|body)|from(?:user|body))?){_LEAST}",
    "body": "bodypart|bodyregion",
    "population": "exposure(?:category|class|type|environment|limits?)?|environment|category|tier",
    "hand_held": "ishandheld",
}
_MODE = _USE | {
    "name": "mode|modename|label|id",
    "frequency": f"{_FREQUENCY}(?:range)?",
    "frequency low": f"(?:min|low(?:er|est)?|start){_FREQUENCY}"
    f"|(?:f|{_FREQUENCY})(?:min|low|start)",
    "frequency high": f"(?:max|high(?:est)?|upper|stop|end){_FREQUENCY}"
    f"|(?:f|{_FREQUENCY})(?:max|high|stop|end)",
    "band": "(?:frequency|freq|operating|cellular|supported)?bands?|region",
    "technology": "tech|technologies|type|radiotype|protocols?|standards?",
    "channels": "channel|ch|channel(?:range|list|number)",
    "power": f"(?:{_HIGHEST}|rated|target|nominal|declared)(?:conducted|tx|rf|transmit(?:ter)?"
    "|output|tuneup|chain|max|peak){0,4}(?:power|pwr)(?:s|max|conducted|output)?|pout|conducted",
    "measured_power": "measured(?:conducted|output|tx){0,2}(?:power)?",
    "eirp": rf"{_HIGHEST}(?:tx)?e\.?i\.?r\.?p\.?(?:max|power)?",
    "erp": rf"{_HIGHEST}(?:tx)?e\.?r\.?p\.?(?:max|power)?",
    "field_strength": f"{_HIGHEST}(?:measured)?(?:e|electric)?fieldstrength",
    "measured_at": "measure(?:ment|d)distance",
    "tune_up": "(?:tuneup|power|manufacturing)?tol(?:erance)?",
    "gain": f"{_HIGHEST}(?:antenna|ant)?{_HIGHEST}gains?",
    "antenna": "antennas|ant|antenna(?:type|model|name)",
    "cable_loss": "(?:cable|feeder|feedline|line|coax)?loss(?:es)?",
    "duty_cycle": f"{_HIGHEST}(?:tx)?duty(?:cycle|factor)?",
    "evaluated": "(?:reported|measured)?sar",
    "note": "notes|comments?|remarks?|description",
}
_NOT_A_MODES_NAME = {
    "name": "radio|radioname|label|id",
    "technology": f"mode|{_MODE['technology']}",
}
_IDENTIFIERS = {"fcc_id": "(?:contains)?fccid", "ic": "(?:contains)?(?:ic|ised)(?:id|number|no)?"}
_DEVICE = _IDENTIFIERS | {
    "name": "(?:product|device|equipment|eut)(?:name)?",
    "model": "model(?:number|name|no)?",
    "manufacturer": "maker|manufacturername",
}

KEYS = {
    "a spec": _USE
    | {
        "device": "product|eut|dut|equipment",
        "radios": "radio|transmitters?|wireless",
        "rules": "rule|rulesets?|standards?|regulations?|regulators?|regions?|markets?",
        "simultaneous": "simultaneous(?:transmissions?|tx)|colocat(?:ed|ion)|concurrent",
        "notes": "note|comments?|remarks?",
        "lab": "laboratory|testlab",
        "figures": "figure",
        "device.name": "(?:product|device|eut)name",
        "device.applicant": "client|customer",
        "device.brand": "brandname",
        "report.number": "report(?:number|no|id)",
    }
    | {f"device.{key}": words for key, words in _DEVICE.items() if key != "name"},
    "a radio": _MODE
    | _NOT_A_MODES_NAME
    | {"modes": "(?:power|tuneup)?table|power(?:file|sheet)", "module.name": "model|chip(?:set)?"}
    | {f"module.{key}": words for key, words in _IDENTIFIERS.items()},
    "a mode": _MODE,
    "a module": _IDENTIFIERS | {"name": "model"},
    "the device": _DEVICE
    | {f"..{key}": _USE[key] for key in ("separation", "hand_held")}
    | {"..radios": "radios?|transmitters?"},
    "the report": {"number": "no|id|report(?:number|no)", "revision": "rev|version"},
    "a figure": {"file": "path|image", "caption": "title"},
}
"""By the block's noun: the other names of each key."""

DESCRIPTIVE = "modulations?|(?:channel)?bandwidth|datarate|spreadingfactor"
"""Keys of a radio or mode that play no part in exposure, and go into its note."""

_VALUE = "value|level"
PARTS = {
    "antenna": {"antenna": "type|name|model|description|partnumber|manufacturer"},
    "frequency": {
        "frequency": f"{_VALUE}|range",
        "frequency low": "low(?:er|est)?|min(?:imum)?|from|start",
        "frequency high": "high(?:est)?|upper|max(?:imum)?|to|stop|end",
        "frequency mid": "mid(?:dle)?|cent(?:er|re)",
    },
    "power": {"power": f"{_VALUE}|max(?:imum)?|target|nominal"},
    "field_strength": {"field_strength": _VALUE, "measured_at": "distance|at"},
    "population": {"population": "type|class"},
    "separation": {"separation": f"{_VALUE}|min(?:imum)?"},
} | {key: {key: f"{_VALUE}|max(?:imum)?|peak"} for key in ("eirp", "erp", "gain", "duty_cycle")}
"""Keys that may be typed as a block, and what is in it besides `unit` and the keys around it."""

_SYMBOLS = (
    "kHz",
    "MHz",
    "GHz",
    "Hz",
    "dBm",
    "dBW",
    "mW",
    "kW",
    "dB",
    "dBi",
    "dBd",
    "mm",
    "cm",
    "m",
)
UNITS = {unit: unit.lower().replace("/", "") for unit in (*_SYMBOLS, "ft", "V/m", "W/kg")} | {
    "W": "w|watts?",
    "in": "in|inch(?:es)?",
    "numeric": "numeric|linear",
    "%": "%|percent(?:age)?|pct",
    "dBuV/m": "db[uμ]v(?:per)?m",
}
"""At the end of a key, as in `power_dbm` and `Power (dBm)`."""

_NO = "no|false|off|none|never|n\\.?a\\.?"
VALUES = {
    "population": {
        "general": "(?:general(?:population|public)?|public|uncontrolled|exposure|environment)+",
        "occupational": "(?:occupational|controlled|workers?|exposure|environment)+",
    },
    "body": {
        "head-body": "head|body|bodyworn|trunk|torso|headand(?:body|trunk)",
        "limb": "limbs|extremit(?:y|ies)|wrist|wristworn",
    },
    "duty_cycle": {"100 %": "continuous|cw|full"},
    "channels": {"": "all"},
    "tune_up": {"0 dB": "none|included|0"},
    "cable_loss": {"0 dB": "none|0"},
    "mimo": {"": f"{_NO}|siso|1x1", "correlated": "beamforming|txbf"},
    "simultaneous": {"none": _NO},
}
"""Other words for a key's value."""
_CANADA = "(?:ised|ic|canada|rss102)+"
RULES_CALLED = {
    "fcc-v06": "(?:fcc)?(?:kdb)?(?:447498)?(?:d01)?v0?6",
    "fcc": r"usa?|(?:fcc|47cfr|cfr47|part|§)+(?:11307|11310|21091|21093)?(?:\(.\))*",
    "ised-5": f"{_CANADA}(?:issue|i)?5",
    "ised-6": f"{_CANADA}(?:(?:issue|i)?6)?",
    "eu": "ce|red|cered|europe|en(?:iec)?(?:62311|62479|50663|50665)",
    "uk": "ukca|gb|unitedkingdom",
    "au": "australia|acma|rcm|arpansa",
    "jp": "japan|mic",
}
BELOW_THE_MAXIMUM = "min(?:imum)?|typ(?:ical)?"
ALL_TOGETHER = "yes|true|all|always"

_AS_A_LIST = "list each chain's power and each antenna's gain, as in 'gain: [2 dBi, 2 dBi]'"
ADVICE = {
    "could be averaged over the burst or over time; give the highest burst power as 'power'": (
        f"{_HIGHEST}(?:time)?(?:avg|averaged?|mean)(?:output|conducted|tx)*power.*"
    ),
    "is not the highest; remove it, and give the highest power as 'power'": (
        "(?:min(?:imum)?|typ(?:ical)?)(?:output|conducted|tx)*power.*|power(?:min|typ).*"
    ),
    "does not say which; write 'eirp' or 'erp', which is the higher": "radiated(?:output)?power.*",
    "is written as 'gain', with 'mimo: directional'": "(?:directional|array)gain.*",
    f"is not read as a count; remove it, and {_AS_A_LIST}": (
        "(?:num(?:ber)?(?:of)?)?(?:tx)?(?:chains|streams|antennas)|(?:antenna|chain)count|ntx"
    ),
    "is not read; add it to 'power', which is at the antenna port": "(?:amp|amplifier|pa)gain.*",
    "could be two things; write 'separation' for the distance to the body, or 'measured_at' for "
    "that of a field strength": "testdistance.*",
    "is said once for the device; remove it, and all radios are taken to transmit together": (
        "(?:simultaneous|transmits?|colocated)with"
    ),
    "is not read; give the highest conducted power as 'power', with its tolerance as 'tune_up'": (
        "(?:ue)?powerclass"
    ),
    "could be either; under 'report', write 'test_date' or 'issue_date'": "date",
    "is not needed; remove it, as 'separation' decides whether the device is portable": (
        "portable|mobile|fixed|classification|devicetype|usage|usecase"
    ),
}
"""The step that mends each of the keys that are refused."""

NEIGHBOURS = {
    "a spec": ("a radio", "the device", "the report", "the lab", "the options"),
    "a radio": ("a spec", "a module", "a table"),
    "a mode": ("a radio", "a spec", "a module"),
    "a module": ("a radio",),
    "a table": ("a radio",),
} | dict.fromkeys(("the device", "the report", "the lab", "the options", "a figure"), ("a spec",))
"""The blocks that a key may have been meant for, had it been indented otherwise."""
