"""Specs to measure with. They are generated, so that the figures do not move with the examples."""

from pathlib import Path

import yaml
from openpyxl import Workbook

_LAYOUTS = ("section-5", "test-13")
_RULES = (["fcc", "ised-6"], ["fcc"], ["fcc-v06", "ised-5"], ["fcc"], ["fcc", "ised-6", "eu"])
_RADIOS = (
    ("Wi-Fi", "2412-2462 MHz", 16),
    ("BLE", "2402-2480 MHz", 4),
    ("LoRa", "902-928 MHz", 14),
)
_BANDS = (
    (2, 1850, 1910),
    (4, 1710, 1755),
    (5, 824, 849),
    (7, 2500, 2570),
    (25, 1850, 1915),
    (26, 814, 849),
    (38, 2570, 2620),
    (41, 2496, 2690),
    (66, 1710, 1780),
    (71, 663, 698),
)


def write_archive(folder: Path, count: int) -> int:
    """Passing devices of one to three radios, all different, that share a lab file."""
    _write(folder / "_lab.yaml", {"name": "Example Test Lab", "address": "1 Example Road"})
    for number in range(count):
        portable = number % 4 == 3
        less = number % 97 / 100 + (18 if portable else 0)
        radios = [
            {"name": name, "frequency": band, "power": f"{dbm - less:.2f} dBm", "gain": "2 dBi"}
            for name, band, dbm in _RADIOS[: 3 - number % 3]
        ]
        spec = {
            "layout": _LAYOUTS[number % len(_LAYOUTS)],
            "rules": _RULES[number % len(_RULES)],
            "lab": "_lab.yaml",
            "device": {"name": f"Example device {number}", "model": f"EX-{number}"},
            "separation": "10 mm" if portable else "20 cm",
            "radios": radios,
        }
        _write(folder / f"{number:04}.yaml", spec)
    return count


def write_module(folder: Path, rows: int) -> None:
    """A cellular module, whose workbook has a row for each band, bandwidth, channel and block."""
    book = Workbook()
    book.active.append(["Band", "Mode", "Frequency (MHz)", "Power (dBm)"])
    for row in range(rows):
        number, low, high = _BANDS[row % len(_BANDS)]
        bandwidth, channel = row // 10 % 4 + 1, row // 40 % 3
        mhz = (low + 2.5 * bandwidth, (low + high) / 2, high - 2.5 * bandwidth)[channel]
        dbm = round(23 - row * 37 % 400 / 100, 2)
        book.active.append([f"LTE {number}", f"{5 * bandwidth} MHz, block {row // 120}", mhz, dbm])
    folder.mkdir(parents=True, exist_ok=True)
    book.save(folder / "powers.xlsx")
    modem = {"name": "Modem", "gain": "2 dBi", "tune_up": "1 dB", "modes": "powers.xlsx"}
    ble = {"name": "BLE", "frequency": "2402-2480 MHz", "power": "4 dBm", "gain": "2 dBi"}
    spec = {"rules": _RULES[0], "device": {"name": "Example module"}, "separation": "20 cm"}
    _write(folder / "module.yaml", spec | {"radios": [modem, ble]})


def rewrite(source: Path, target: Path, **keys: object) -> None:
    """A spec with some of its top-level keys replaced."""
    _write(target, yaml.safe_load(source.read_text(encoding="utf-8")) | keys)


def _write(file: Path, content: object) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(yaml.safe_dump(content, sort_keys=False), encoding="utf-8")
