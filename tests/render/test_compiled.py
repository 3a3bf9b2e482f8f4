import sys

import pytest
from jinja2 import Environment, FileSystemLoader

from rfreport.render import compiled


@pytest.fixture
def render(tmp_path, monkeypatch):
    """Renders a template as a new process would, and tells whether it had to be compiled."""
    monkeypatch.setattr(sys, "pycache_prefix", str(tmp_path / "kept"))
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    monkeypatch.setattr(compiled, "TEMPLATES", tmp_path / "ours")

    def render(text, folder="ours"):
        (tmp_path / folder).mkdir(exist_ok=True)
        (tmp_path / folder / "a.html").write_text(text)
        loader, calls = FileSystemLoader(tmp_path / folder), []
        jinja = Environment(loader=loader, bytecode_cache=compiled.CompiledTemplates())
        jinja.compile = lambda *given: calls.append(given) or Environment.compile(jinja, *given)
        return jinja.get_template("a.html").render(), bool(calls)

    return render


def test_a_template_is_compiled_again_only_after_a_change(render, monkeypatch):
    assert render("{{ 1 + 1 }}") == ("2", True)
    assert render("{{ 1 + 1 }}") == ("2", False)
    assert render("{{ 1 + 2 }}") == ("3", True)
    monkeypatch.setattr(compiled, "_compiler", lambda: "another release")
    assert render("{{ 1 + 2 }}") == ("3", True)


@pytest.mark.parametrize("length", [0, 20, 100])
def test_a_damaged_copy_is_replaced(render, tmp_path, length):
    render("a")
    [file] = (tmp_path / "kept").rglob("template-*")
    file.write_bytes(file.read_bytes()[:length])
    assert [render("a"), render("a")] == [("a", True), ("a", False)]


def test_nothing_is_kept_of_a_labs_template_or_where_python_keeps_nothing(render, tmp_path):
    assert render("a", "lab") == ("a", True)
    sys.dont_write_bytecode = True
    assert render("a") == ("a", True)
    assert not [*tmp_path.rglob("template-*")]


def test_an_installation_that_cannot_be_written_to_still_renders(render, tmp_path):
    (tmp_path / "kept").write_text("in the way")
    assert render("a") == ("a", True)
