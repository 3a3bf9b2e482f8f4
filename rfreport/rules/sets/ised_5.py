"""`ised-5`: RSS-102 Issue 5, kept for regenerating older reports."""

from dataclasses import replace

from rfreport.rules.provision import Caution, Provision, Sourcing
from rfreport.rules.sets._rss102 import EirpExemption, IpdExemption, rss_102
from rfreport.rules.sets._rss102_fields import ISSUE_5_NERVES
from rfreport.rules.sets._rss102_sar import ExemptionTable, SarExemption, SarProvisions

_SAR_CLAUSE = "RSS-102 Issue 5, 2.5.1"

TABLE_1 = ExemptionTable(
    {
        300: (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
        450: (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
        835: (17, 30, 42, 55, 67, 80, 92, 105, 117, 130),
        1900: (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
        2450: (4, 7, 15, 30, 52, 83, 123, 173, 235, 309),
        3500: (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
        5800: (1, 6, 15, 27, 41, 56, 71, 85, 97, 106),
    }
)
SAR = SarProvisions(
    table=Provision("SAR exemption limits", f"{_SAR_CLAUSE}, Table 1", Sourcing.TEXT),
    limb=Provision("Limit × 2.5 for limbs", _SAR_CLAUSE, Sourcing.TEXT),
    occupational=Provision("Limit × 5 for controlled use", _SAR_CLAUSE, Sourcing.UNVERIFIED),
    implant=Provision("1 mW limit for implants", _SAR_CLAUSE, Sourcing.UNVERIFIED),
    estimate=Provision(
        "Estimated SAR in a sum", "RSS-102 Issue 5, estimated SAR", Sourcing.SECONDARY
    ),
)
EIRP = Provision("EIRP exemption limits", "RSS-102 Issue 5, 2.5.2", Sourcing.TEXT)

_SUPERSEDED = Caution(
    "superseded",
    "RSS-102 Issue 6 has been mandatory since 2024-12-15; use ised-6 for a new filing",
)

_PORTABLE = (SarExemption(TABLE_1, SAR), IpdExemption())

RULE_SET = replace(
    rss_102(5, "4", _PORTABLE, EirpExemption(EIRP), ISSUE_5_NERVES),
    notice=_SUPERSEDED,
)
