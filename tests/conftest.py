"""Fixtures and settings that every test shares."""

import json
import os
import shutil
import subprocess
import textwrap
from pathlib import Path

import pytest
import yaml
from hypothesis import settings

import rfreport

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture
def write_spec(tmp_path):
    """Saves a spec and gives its path. Takes YAML text, or keys to put over a Wi-Fi device."""

    def write(text=None, /, file="device.yaml", **keys):
        wifi = {"name": "Wi-Fi", "frequency": "2412-2462 MHz", "power": "17 dBm", "gain": "2 dBi"}
        spec = {"device": {"name": "Example"}, "separation": "20 cm", "radios": [wifi]} | keys
        dumped = yaml.safe_dump(spec, sort_keys=False, allow_unicode=True)
        path = tmp_path / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dumped if text is None else textwrap.dedent(text), encoding="utf-8")
        return path

    return write


@pytest.fixture
def assess(write_spec):
    """The `Result` of a spec given as to `write_spec`."""
    return lambda *text, **keys: rfreport.evaluate(rfreport.load(write_spec(*text, **keys)))


@pytest.fixture
def results_of(assess):
    """The parsed results file of a spec given as to `write_spec`."""
    return lambda *text, **keys: json.loads(rfreport.render(assess(*text, **keys), "json"))


def _missing(what):
    # CI installs everything, so a skip there would hide a broken set-up.
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def _program(*names):
    return next(filter(None, map(shutil.which, names)), None) or _missing(names[0])


@pytest.fixture(scope="session")
def chromium():
    return _program("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="session")
def pdftoppm():
    return _program("pdftoppm")


@pytest.fixture(scope="session")
def pango():
    """WeasyPrint can make a PDF."""
    try:
        import weasyprint  # noqa: F401
    except OSError:
        _missing("Pango")


@pytest.fixture(scope="session")
def fonts():
    """The report's own, or those with the same widths: where pages break depends on them."""
    _need_font("Liberation Sans", ":family=Liberation Sans", ":family=Arial")
    _need_font("Liberation Serif", ":family=Liberation Serif", ":family=Times New Roman")


@pytest.fixture(scope="session")
def chinese_font():
    _need_font("A font with Chinese characters", ":lang=zh-cn")


def _need_font(name, *patterns):
    listings = ([_program("fc-list"), pattern] for pattern in patterns)
    if not any(subprocess.run(listing, capture_output=True).stdout for listing in listings):
        _missing(name)


@pytest.fixture(scope="session")
def calc(tmp_path_factory):
    """`calc(path, "xls")` has LibreOffice Calc save a file as that kind, and gives the new path."""
    return _libreoffice("calc", tmp_path_factory)


@pytest.fixture(scope="session")
def writer(tmp_path_factory):
    """As `calc`, for LibreOffice Writer."""
    return _libreoffice("writer", tmp_path_factory)


@pytest.fixture(scope="session")
def writer_with_math(tmp_path_factory):
    """As `writer`, which draws formulas only if LibreOffice Math is there too."""
    _libreoffice("math", tmp_path_factory)
    return _libreoffice("writer", tmp_path_factory)


def _libreoffice(component, folders):
    """Its components are installed one by one, and share one command."""
    program = _program("soffice", "libreoffice")
    if not any(Path(program).resolve().parents[1].glob(f"*/registry/{component}.xcd")):
        _missing(f"LibreOffice {component.title()}")
    profile = f"-env:UserInstallation={(folders.getbasetemp() / 'libreoffice').as_uri()}"

    def convert(path, kind):
        folder = folders.mktemp("converted")
        options = ["--headless", "--convert-to", kind, "--outdir", folder]
        subprocess.run([program, profile, *options, path], check=True, capture_output=True)
        [saved] = folder.iterdir()
        return saved

    return convert
