"""`rfreport build`."""

from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from rfreport.batch.discovery import FoundSpec, find_specs, is_folder
from rfreport.batch.options import Options
from rfreport.batch.outcome import Outcome
from rfreport.batch.processes import cores
from rfreport.cli import console
from rfreport.cli.arguments import (
    Paths,
    Rules,
    Strict,
    Templates,
    check_output,
    chosen_formats,
    chosen_rules,
    one_of,
)
from rfreport.cli.progress import is_terminal, progress
from rfreport.cli.tally import Tally, counted
from rfreport.resources import layout_names
from rfreport.rules.verdict import Verdict

if TYPE_CHECKING:
    from rfreport.batch.build import Build

_DEFAULT_FORMATS = "html,pdf,md,json"
_DETAILS: dict[str, Literal["brief", "full"]] = {"brief": "brief", "full": "full"}


def build(
    paths: Paths,
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="DIR", help="The folder for the reports.")
    ] = Path("output"),
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="LIST",
            help=f"Any of html, pdf, md, json and docx.  [default: {_DEFAULT_FORMATS}]",
        ),
    ] = None,
    layout: Annotated[
        str | None, typer.Option(metavar="NAME", help="Use this layout instead of each spec's.")
    ] = None,
    detail: Annotated[
        str | None,
        typer.Option(metavar="brief|full", help="Use this detail instead of each spec's."),
    ] = None,
    rules: Rules = None,
    per_rules: Annotated[
        bool, typer.Option("--per-rules", help="Write a report for each rule set: NAME.fcc.pdf.")
    ] = False,
    strict: Strict = False,
    templates: Templates = None,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Specs to build at once.  [default: one a core]"),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Rebuild unchanged reports too.")] = False,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; list missing and stale outputs.")
    ] = False,
) -> None:
    """Write the report of each spec, and an index of a folder."""
    from rfreport.batch.build import Build

    check_output(output, templates)
    options = Options(
        output=output,
        formats=chosen_formats(formats or [_DEFAULT_FORMATS]),
        layout=None if layout is None else one_of(layout_names(templates), layout, "--layout"),
        templates=templates,
        detail=None if detail is None else _DETAILS[one_of(list(_DETAILS), detail, "--detail")],
        rules=chosen_rules(rules),
        per_rules=per_rules,
    )
    tally, found = Tally(strict=strict), find_specs(paths)
    tally.fail(found.problems)
    if not found.specs:
        raise typer.Exit(2)
    folders = list(filter(is_folder, paths))
    run = Build(found.specs, options, folders=folders, force=force, write=not check)
    try:
        outcomes = _follow(run, jobs or cores(), tally, lines=not check)
    except KeyboardInterrupt:
        tally.warn(run.kept_so_far())
        console.complain("Stopped before the end. Every file is whole; run it again for the rest.")
        raise typer.Exit(130) from None
    rest = run.finish()
    tally.fail(rest.errors)
    tally.warn(rest.warnings)
    if check:
        raise typer.Exit(_conclude_check(run.differences, tally, output))
    skipped = sum(outcome.skipped for outcome in outcomes)
    built = sum(bool(outcome.outputs) for outcome in outcomes) - skipped
    console.say(f"{tally.summary()} {built} built, {skipped} unchanged, in {output}")
    raise typer.Exit(tally.exit_code())


def _follow(run: "Build", jobs: int, tally: Tally, *, lines: bool) -> list[Outcome]:
    outcomes, pending = [], set(run.pending)
    has_bar = len(pending) > 1 and is_terminal()
    with (
        progress(len(pending), at_once=has_bar) as shown,
        closing(run.run(jobs, shown.tell)) as finished,
    ):
        for spec, outcome in finished:
            outcomes.append(outcome)
            tally.add(outcome)
            needs_attention = outcome.errors or outcome.verdict is not Verdict.PASS
            if lines and (needs_attention or not (has_bar or outcome.skipped)):
                console.say(_line(spec, outcome))
            if spec in pending:
                shown.advance(spec.path)
    return outcomes


def _line(spec: FoundSpec, outcome: Outcome) -> str:
    formats = dict.fromkeys(format for files in outcome.outputs.values() for format in files)
    done = f"wrote {', '.join(formats) or 'nothing'}"
    if apart := ", ".join(filter(None, outcome.outputs)):
        done += f" for {apart}"
    return f"{spec.path}: {outcome.verdict or 'error'} ({'unchanged' if outcome.skipped else done})"


def _conclude_check(differences: Mapping[Path, str], tally: Tally, output: Path) -> int:
    for path, difference in differences.items():
        console.say(f"{path}: {difference}")
    said = []
    if differences:
        count = counted(len(differences), "output is", "outputs are")
        said.append(f"{count} out of date; build again without --check.")
    if tally.errors:
        said.append(
            f"Not everything could be compared: {counted(tally.errors, 'error', 'errors')}."
        )
    if not said:
        what = "What was compared" if tally.has_left_behind else "Everything"
        said.append(f"{what} in {output} is up to date.")
    if tally.doubts:
        said[-1] += f" {tally.open_doubts()}."
    console.say("\n".join(said))
    return 2 if tally.is_invalid() else int(bool(differences))
