"""Measures the speed targets in docs/performance.md. Each ratio's two sides take turns in one run.

python benchmarks/run.py                      # everything
python benchmarks/run.py check unchanged      # some parts
python benchmarks/run.py pdf --scale 0.1      # a tenth of the specs
"""

import argparse
import os
import platform
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from archive import rewrite, write_archive, write_module
from editing import editing
from measuring import Bench, Usage

HERE = Path(__file__).parent
RFREPORT = ("-m", "rfreport")
TEXT_FORMATS = ("--format", "html,md,json")
QUICK = 15
"""Rounds for a quick command, whose time is noisy."""
ONE_CHECK = (*RFREPORT, "check", "one/0000.yaml")


def pdf(bench: Bench) -> None:
    count = write_archive(bench.folder / "specs", bench.size(100))
    build = (*RFREPORT, "build", "specs", "--force", "--format")
    bench.run(*build, "html")
    ours, bare = bench.compare((*build, "html,pdf"), (str(HERE / "bare_loop.py"), "output"))
    show(f"{count} specs to HTML and PDF / bare WeasyPrint loop", ours, bare, 0.6)
    pages = int(bare.output)
    print(
        f"  {pages} pages: {1000 * ours.seconds / pages:.0f} ms each, "
        f"{1000 * ours.cpu_seconds / pages:.0f} ms of CPU; "
        f"bare loop {1000 * bare.seconds / pages:.0f} ms each"
    )


def check(bench: Bench) -> None:
    write_archive(bench.folder / "one", 1)
    registry = ("-c", "import pint; pint.UnitRegistry()")
    show(
        "check of one spec / pint's registry",
        *bench.compare(ONE_CHECK, registry, rounds=QUICK),
        1.2,
    )


def unchanged(bench: Bench) -> None:
    write_archive(bench.folder / "one", 1)
    count = write_archive(bench.folder / "specs", bench.size(300))
    build = (*RFREPORT, "build", "specs")
    bench.run(*build)
    ours, one = bench.compare(build, ONE_CHECK, rounds=QUICK)
    if f"0 built, {count} unchanged" not in ours.output:
        sys.exit(f"something was rebuilt:\n{ours.output}")
    show(f"{count} specs, nothing changed / check of one spec", ours, one, 2)


def scaling(bench: Bench) -> None:
    few = write_archive(bench.folder / "few", bench.size(100))
    many = write_archive(bench.folder / "many", 10 * few)
    build = (*RFREPORT, "build", "--force", *TEXT_FORMATS)
    large, small = bench.compare((*build, "many", "-o", "a"), (*build, "few", "-o", "b"))
    show(f"{many} specs / {few}, text formats", large, small, 10.5)
    ratio = large.megabytes / small.megabytes
    print(
        f"  peak memory: {large.megabytes:.0f} MB / {small.megabytes:.0f} MB = {ratio:.2f}, "
        f"{judged(ratio, 1.3)}"
    )


def memory(bench: Bench) -> None:
    for name, size in (("few", 20), ("many", 200)):
        count = write_archive(bench.folder / name, bench.size(size))
        # With one job, one process does as a worker does, for every spec.
        usage = bench.run(*RFREPORT, "build", name, "--format", "pdf", "--jobs", "1")
        print(f"peak memory of one process over {count} PDFs: {usage.megabytes:.0f} MB")


def tables(bench: Bench) -> None:
    sizes = {"few": 10, "many": bench.size(2160), "most": bench.size(10_000)}
    for name, rows in sizes.items():
        write_module(bench.folder / name, rows)
    build = (*RFREPORT, "build", "--force", "--format", "html,pdf,md,json,docx")
    for title, command, target in (("check", (*RFREPORT, "check"), 4), ("five formats", build, 3)):
        few, many, most = ((*command, f"{name}/module.yaml") for name in sizes)
        large, small = bench.compare(many, few, rounds=3)
        show(f"{title}, {sizes['many']} rows / 10", large, small, target)
        print(f"  peak memory: {large.megabytes:.0f} MB, {judged(large.megabytes, 400)}")
        show(f"{title}, {sizes['most']} rows / {sizes['many']}", *bench.compare(most, many), 5)


def brief(bench: Bench) -> None:
    commands = []
    for detail in ("brief", "full"):
        shutil.copytree(HERE.parent / "specs", bench.folder / detail)
        for spec in (bench.folder / detail / "reference").glob("*.yaml"):
            rewrite(spec, spec, detail=detail)
        options = ("-o", f"{detail}/output", "--force", "--format", "pdf", "--jobs", "1")
        commands.append((*RFREPORT, "build", f"{detail}/reference", *options))
    loop = bench.run(str(HERE / "brief_loop.py"), "brief/reference", "full/reference")
    short, long = map(float, loop.output.split())
    print(
        f"the five references to PDF, brief / full: {short:.2f} s / {long:.2f} s = "
        f"{short / long:.2f}, {judged(short / long, 0.6)}"
    )
    show("the same as whole commands, with start-up", *bench.compare(*commands, rounds=5), 0.6)


def markets(bench: Bench) -> None:
    write_archive(bench.folder / "one", 1)
    every = ["fcc", "ised-6", "eu", "uk", "au", "jp"]
    for name, rules in (("six", every), ("single", every[:1])):
        rewrite(
            bench.folder / "one/0000.yaml",
            bench.folder / f"one/{name}.yaml",
            rules=rules,
            separation="50 cm",
        )
    six, single = ((*RFREPORT, "check", f"one/{name}.yaml") for name in ("six", "single"))
    show("check under six rule sets / one", *bench.compare(six, single, rounds=QUICK), 2)


def css(bench: Bench) -> None:
    count = write_archive(bench.folder / "specs", bench.size(4))
    bench.run(*RFREPORT, "build", "specs", "--format", "html")
    print(f"WeasyPrint's CPU time on {count} reports, with one change of style:")
    print(bench.run(str(HERE / "css_costs.py"), "output").output, end="")


def show(title: str, top: Usage, bottom: Usage, target: float) -> None:
    ratio = top.seconds / bottom.seconds
    print(f"{title}: {top.seconds:.2f} s / {bottom.seconds:.2f} s = {ratio:.2f}, ", end="")
    print(judged(ratio, target))
    cpu = top.cpu_seconds / bottom.cpu_seconds
    print(f"  CPU time: {top.cpu_seconds:.2f} s / {bottom.cpu_seconds:.2f} s = {cpu:.2f}")


def judged(ratio: float, target: float) -> str:
    return f"{'meets' if ratio <= target else 'MISSES'} the target of {target}"


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part
    for part in (pdf, check, unchanged, scaling, memory, tables, brief, markets, editing, css)
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--scale", type=float, default=1, help="multiplies every size")
    parser.add_argument("--rounds", type=int, default=1, help="the median is shown")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.scale, arguments.rounds)
        write_archive(bench.folder / "specs", 2)
        bench.run(*RFREPORT, "build", "specs")  # Compiles every module, as installing does.
        for name in arguments.parts or PARTS:
            shutil.rmtree(bench.folder)
            bench.folder.mkdir()
            PARTS[name](bench)


if __name__ == "__main__":
    main()
