"""`uk`: the Radio Equipment Regulations 2017, which set no limits, so the European ones serve."""

from rfreport.rules.sets._european import PUBLIC, STANDARDS, european

_DUTY = "Radio Equipment Regulations 2017 (SI 2017/1206), regulation 6(1)(a)"
_WORKERS = "SI 2016/588"

RULE_SET = european(
    "uk", "UK", f"{_DUTY}; {STANDARDS}; {PUBLIC}; {_WORKERS}", _WORKERS, "Schedule, Part 2"
)
