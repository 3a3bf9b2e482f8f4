"""`eu`: the low-power exclusion of EN 62479 and EN 50663, and power density by EN IEC 62311."""

from rfreport.rules.sets._european import PUBLIC, STANDARDS, european

_WORKERS = "Directive 2013/35/EU"

RULE_SET = european("eu", "EU", f"{STANDARDS}; {PUBLIC}; {_WORKERS}", _WORKERS, "Annex III")
