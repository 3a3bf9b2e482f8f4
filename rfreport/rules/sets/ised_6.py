"""`ised-6`: RSS-102 Issue 6, mandatory since 2024-12-15."""

from dataclasses import replace

from rfreport.rules.density import DensityLimits
from rfreport.rules.emission import Radiating
from rfreport.rules.exposure import Body, Exposure, Population
from rfreport.rules.provision import Provision, Sourcing
from rfreport.rules.sets._rss102 import EirpExemption, IpdExemption, rss_102
from rfreport.rules.sets._rss102_fields import ISSUE_6_NERVES
from rfreport.rules.sets._rss102_sar import ExemptionTable, SarExemption, SarProvisions
from rfreport.rules.table import Formula, FrequencyTable, Row, outside
from rfreport.units import W_PER_M2

_SAR_CLAUSE = "RSS-102 Issue 6, 6.3"

TABLE_11 = ExemptionTable(
    {
        300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
        450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
        835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
        1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
        2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
        3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
        5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
    }
)
SAR = SarProvisions(
    table=Provision("SAR exemption limits", f"{_SAR_CLAUSE}, Table 11", Sourcing.UNVERIFIED),
    limb=Provision("Limit × 2.5 for limbs", _SAR_CLAUSE, Sourcing.SECONDARY),
    occupational=Provision("Limit × 5 for controlled use", _SAR_CLAUSE, Sourcing.UNVERIFIED),
    implant=Provision("1 mW limit for implants", _SAR_CLAUSE, Sourcing.UNVERIFIED),
    estimate=Provision(
        "Estimated SAR in a sum", "RSS-102 Issue 6, estimated SAR", Sourcing.SECONDARY
    ),
)
EIRP = Provision("EIRP exemption limits", "RSS-102 Issue 6, 6.6", Sourcing.UNVERIFIED)

_APD_CLAUSE = "RSS-102 Issue 6, 6.4"
_AT_7_GHZ = (3, 13, 26, 40, 57, 82, 117, 161, 201, 240)
# No rule for 6 to 7 GHz is known, so it takes the lower of the rows on either side.
_BELOW_7_GHZ = tuple(min(pair) for pair in zip(TABLE_11.rows[5800], _AT_7_GHZ, strict=True))
TABLE_12 = ExemptionTable(
    {
        7000: _AT_7_GHZ,
        9000: (3, 13, 21, 35, 57, 80, 108, 146, 186, 229),
        20_000: (3, 9, 15, 24, 36, 49, 65, 85, 106, 131),
        30_000: (3, 14, 24, 38, 56, 78, 105, 137, 173, 214),
    },
    below=(6000, _BELOW_7_GHZ),
)
APD = replace(
    SAR,
    table=Provision("APD exemption limits", f"{_APD_CLAUSE}, Table 12", Sourcing.UNVERIFIED),
    occupational=Provision("Limit × 5 for controlled use", _APD_CLAUSE, Sourcing.UNVERIFIED),
    estimate=Provision("Estimated APD in a sum", _APD_CLAUSE, Sourcing.UNVERIFIED),
)
LOCAL = Provision("Local power density", "RSS-102 Issue 6, local levels", Sourcing.UNVERIFIED)
_LOCAL_LIMITS = {
    population: DensityLimits(
        FrequencyTable(W_PER_M2, (Row(6000, 300_000, Formula(level, -0.177, per=1000)),)), LOCAL
    )
    for population, level in ((Population.GENERAL, 55), (Population.OCCUPATIONAL, 275))
}


class ApdExemption(SarExemption):
    name = "apd-exemption"
    title = "Absorbed power density exemption"
    limb_factor = None

    def is_for(self, exposure: Exposure[Radiating]) -> bool:
        return exposure.band.above_sar_range

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        if exposure.body is Body.IMPLANT:
            return "it is not open to implants"
        return outside(exposure.band, 6000, 30_000)


RULE_SET = rss_102(
    6,
    "reference levels",
    (SarExemption(TABLE_11, SAR), IpdExemption(), ApdExemption(TABLE_12, APD)),
    EirpExemption(EIRP),
    ISSUE_6_NERVES,
    _LOCAL_LIMITS,
)
