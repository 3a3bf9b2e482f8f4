"""A source as the rules see it: what is known of it, in each band, and whose limits it takes."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rfreport.engine.finding import Conditions
from rfreport.engine.power import PowerChain, power_chain
from rfreport.rules.emission import Emission, Readings
from rfreport.rules.exposure import Band, Body, Exposure, Population, is_portable
from rfreport.spec.device import Source


def exposures(source: Source, conditions: Conditions) -> Iterator[tuple[PowerChain, Exposure[Any]]]:
    assert source.separation is not None, "`auto` is settled before anything is assessed"
    rule_set = conditions.rule_set
    evaluated = source.evaluated.get(rule_set.name)
    if evaluated and source.scaling:
        evaluated = evaluated.times(source.scaling.factor)
    if evaluated:
        rated = source.scaling.rated_duty if source.scaling else 1
        evaluated = replace(evaluated, share=min(source.duty_cycle.fraction, rated))
    split = evaluated is not None or is_portable(source.separation, source.body)
    for listed in source.bands:
        for band in listed.split_at_sar_range() if split else (listed,):
            population, _ = exposed(source, band, conditions)
            chain = power_chain(source, rule_set.averaging.time(population, source.bands))
            readings = None
            if source.fields or not (evaluated or chain.emission):
                readings = Readings(
                    probes=source.fields, tune_up=source.tune_up, share=chain.duty_cycle
                )
            emission: Emission | None = evaluated or readings or chain.emission
            assert emission is not None, "a source with nothing else has readings, if none yet"
            yield (
                chain,
                Exposure(
                    emission=emission,
                    band=band,
                    separation=source.separation,
                    body=source.body,
                    population=population,
                    options=conditions.options,
                    reflection=source.reflection,
                    readings=readings,
                    dish=source.dish,
                    coil=source.coil,
                    charger=source.charger,
                ),
            )


def exposed(source: Source, band: Band, conditions: Conditions) -> tuple[Population, str | None]:
    """Whose limits hold, and why if the spec asked for the workers' and cannot have them."""
    wanted = source.population or conditions.population
    # With both tiers asked for, the public's assessment is never lent the workers' limits.
    if wanted is Population.GENERAL or (conditions.both and conditions.population != wanted):
        return Population.GENERAL, None
    if conditions.rule_set.has_one_tier:
        return Population.GENERAL, "these rules have no limits for workers"
    if source.body is Body.IMPLANT:
        return Population.GENERAL, "whoever carries an implant cannot control the exposure"
    # On the radio itself, `occupational` says that it is licensed.
    reason = None if source.population else conditions.rule_set.public_only(band)
    return (Population.GENERAL, reason) if reason else (wanted, None)
