"""A cellular source against the FCC's cap on its radiated burst power."""

from collections.abc import Iterator
from dataclasses import replace

from rfreport.engine.finding import Finding
from rfreport.rules.provision import Caution
from rfreport.rules.verdict import within_limit
from rfreport.spec.device import Source
from rfreport.units import Quantity, quotient, to_db


def as_allocated(source: Source) -> Source:
    """The source as it is used in the US. Frequencies that the spec itself gives stand."""
    band = source.cellular
    if band is None or not band.segments or "frequency" in source.places.keys:
        return source
    return source if band.allocated == source.bands else replace(source, bands=band.allocated)


def cap_eirp(source: Source) -> Quantity | None:
    cap = source.cellular and source.cellular.strictest
    return cap.eirp if cap else None


def cap_cautions(finding: Finding) -> Iterator[Caution]:
    band, eirp = finding.source.cellular, finding.chain.burst_eirp
    if band is None:
        return
    if not band.segments:
        message = (
            f"the US does not allocate {band.name} at these frequencies, so no cap applies; if the "
            "device does not use it there, name the rule sets that it is for in its own 'rules'"
        )
        yield Caution("band-not-allocated", message)
    cap = band.strictest
    if cap and eirp is not None and not within_limit(over := quotient(eirp, cap.eirp)):
        message = (
            f"its burst {cap.kind} is {to_db(over):.2f} dB over the cap of {cap.clause}; "
            "the device needs less antenna gain or less power"
        )
        yield Caution("over-band-cap", message)
