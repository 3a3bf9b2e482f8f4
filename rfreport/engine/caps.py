"""A cellular source against the FCC's cap on its radiated burst power."""

from collections.abc import Iterator

from rfreport.engine.finding import Finding
from rfreport.rules.provision import Caution
from rfreport.rules.verdict import within_limit
from rfreport.spec.device import Source
from rfreport.units import Quantity, quotient, to_db


def cap_eirp(source: Source) -> Quantity | None:
    return source.cellular.cap_eirp if source.cellular else None


def cap_cautions(finding: Finding) -> Iterator[Caution]:
    band, eirp = finding.source.cellular, finding.chain.burst_eirp
    if band and eirp is not None and not within_limit(over := quotient(eirp, band.cap_eirp)):
        message = (
            f"its burst {band.cap_kind} is {to_db(over):.2f} dB over the cap of {band.clause}; "
            "lower the antenna gain or the power"
        )
        yield Caution("over-band-cap", message)
