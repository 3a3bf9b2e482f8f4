import pytest
from bs4 import BeautifulSoup

import rfreport


@pytest.fixture
def page(assess):
    """The parsed HTML report of a spec given as to `write_spec`."""
    return lambda *text, **keys: BeautifulSoup(rfreport.render(assess(*text, **keys)), "lxml")


@pytest.fixture
def words(page):
    """That report's text, on one line."""
    return lambda *text, **keys: " ".join(page(*text, **keys).main.get_text().split())


@pytest.fixture
def lab_folder(tmp_path):
    """Saves one of a lab's own templates, and gives their folder."""

    def write(name, text):
        path = tmp_path / "lab" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return tmp_path / "lab"

    return write


@pytest.fixture(params=["section-5", "test-13", "exhibit"])
def layout(request):
    return request.param


@pytest.fixture(params=["brief", "full"])
def detail(request):
    return request.param
