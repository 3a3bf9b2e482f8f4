"""Prints the seconds that each folder of specs takes to become PDF, once all is loaded."""

import statistics
import sys
import time
from pathlib import Path

import rfreport


def seconds(folder: str) -> float:
    start = time.perf_counter()
    for spec in sorted(Path(folder).glob("*.yaml")):
        rfreport.render(rfreport.evaluate(rfreport.load(spec)), "pdf")
    return time.perf_counter() - start


_, *rounds = ([seconds(folder) for folder in sys.argv[1:]] for _ in range(6))
print(*map(statistics.median, zip(*rounds, strict=True)))
