"""From a keystroke in the editor to the new verdict and the new report, in headless Chromium."""

import re
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

from archive import write_archive
from measuring import Bench

_ROUNDS = 9
# Timed inside the page, from the input event to the frame in which each change is drawn.
_EDIT = """async (field, value) => {
  const drawn = () => new Promise((resolve) => requestAnimationFrame(resolve));
  const verdicts = () => document.getElementById("verdicts").textContent;
  const report = () => document.querySelector("iframe:not(.loading)")?.src;
  const [oldVerdicts, oldReport] = [verdicts(), report()];
  const start = performance.now();
  let [last, pause, verdict] = [start, 0, null];
  field.value = value;
  field.dispatchEvent(new Event("input"));
  while (report() === oldReport || verdict === null) {
    await drawn();
    const now = performance.now();
    [last, pause] = [now, Math.max(pause, now - last)];
    if (verdicts() !== oldVerdicts) verdict ??= now - start;
    if (now - start > 120000) throw new Error("the edit never showed");
  }
  return [verdict, last - start, pause].map((ms) => ms / 1000);
}"""


def editing(bench: Bench) -> None:
    write_archive(bench.folder / "one", 1)
    _measure(bench, "three radios", bench.folder / "one" / "0000.yaml")
    rows = bench.size(2000)
    _measure(bench, f"a table of {rows} rows", _write_table(bench.folder, rows))


def _write_table(folder: Path, count: int) -> Path:
    rows = (f"Mode {n},{2412 + n % 11 * 5},{n % 170 / 10}\n" for n in range(count))
    (folder / "powers.csv").write_text("Mode,Frequency (MHz),Power (dBm)\n" + "".join(rows))
    (folder / "table.yaml").write_text(
        "rules: [fcc, ised-6]\ndevice: {name: Example device}\nseparation: 20 cm\n"
        "radios:\n  - {name: Wi-Fi, gain: 2 dBi, modes: powers.csv}\n"
    )
    return folder / "table.yaml"


def _measure(bench: Bench, title: str, spec: Path) -> None:
    from playwright.sync_api import sync_playwright

    command = [sys.executable, "-m", "rfreport", "edit", str(spec), "--no-browser"]
    chromium = next(filter(None, map(shutil.which, ("chromium", "google-chrome"))), None)
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, **streams) as editor:
        try:
            with sync_playwright() as playwright:
                tab = playwright.chromium.launch(executable_path=chromium).new_page()
                tab.goto(re.search(r"http://\S+", editor.stdout.readline())[0])
                tab.wait_for_selector("iframe:not(.loading)", timeout=120_000)
                gain, runs = tab.get_by_label("Gain", exact=True).first, []
                for number in range(_ROUNDS):
                    check = bench.run("-m", "rfreport", "check", str(spec)).seconds
                    runs.append([check, *gain.evaluate(_EDIT, f"{number / 10} dBi")])
        finally:
            editor.terminate()
    check, verdict, report, pause = map(statistics.median, zip(*runs, strict=True))
    for name, seconds, target in (("verdict", verdict, 0.5), ("report", report, 1)):
        ratio = seconds / check
        print(
            f"edit to {name} / check, {title}: {seconds:.2f} s / {check:.2f} s = {ratio:.2f}, "
            f"{'meets' if ratio <= target else 'MISSES'} the target of {target}"
        )
    print(f"  longest that a keystroke could wait meanwhile: {1000 * pause:.0f} ms")
