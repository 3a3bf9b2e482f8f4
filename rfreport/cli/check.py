"""`rfreport check`."""

import math
from collections import deque
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import rfreport
from rfreport.batch.discovery import find_specs
from rfreport.batch.outcome import Outcome
from rfreport.batch.processes import End, cores, run_each
from rfreport.cli import console
from rfreport.cli.arguments import Paths, Rules, Strict, Templates, chosen_rules
from rfreport.cli.progress import progress
from rfreport.cli.tally import Tally

_SPECS_WORTH_A_WORKER = 20


def check(
    paths: Paths,
    rules: Rules = None,
    strict: Strict = False,
    inputs: Annotated[
        bool, typer.Option("--inputs", help="Also show what was read from each spec and table.")
    ] = False,
    templates: Templates = None,
) -> None:
    """Show each spec's verdicts, and what would pass. Writes nothing."""
    task = partial(_assess, templates, chosen_rules(rules), inputs)
    tally, found = Tally(strict=strict), find_specs(paths)
    tally.fail(found.problems)
    specs = list(dict.fromkeys(spec.path for spec in found.specs))
    jobs = min(cores(), math.ceil(len(specs) / _SPECS_WORTH_A_WORKER))
    ready: dict[Path, tuple[Outcome, str]] = {}
    with (
        progress(len(specs)) as shown,
        closing(run_each(task, deque(specs), jobs if jobs > 1 else 0)) as all_news,
    ):
        for spec in specs:
            while spec not in ready:
                about, news = next(all_news)
                if isinstance(news, str):
                    shown.tell(about, news)
                elif not isinstance(news, End):
                    ready[about] = news
                elif errors := news.problems(about):
                    ready[about] = Outcome(errors=errors), ""
            outcome, text = ready.pop(spec)
            tally.add(outcome)
            if text:
                console.say(text)
            shown.advance(spec)
    console.say(tally.summary())
    raise typer.Exit(tally.exit_code())


def _assess(
    templates: Path | None, rules: tuple[str, ...] | None, with_inputs: bool, spec: Path
) -> Iterator[str | tuple[Outcome, str]]:
    """Words for each stage, then the outcome with what to print."""
    yield "reading"
    from rfreport.batch.making import load, summarise
    from rfreport.cli.verdict_table import verdict_table

    device, read = load(spec, templates, rules), ""
    if with_inputs:
        from rfreport.cli.inputs import inputs_text

        read = f"{inputs_text(device)}\n\n"
    yield "assessing"
    result = rfreport.evaluate(device)
    yield summarise([result]), read + verdict_table(spec, result)
