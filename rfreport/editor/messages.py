"""Each error, doubt and warning, at the field that it is about."""

from collections import defaultdict
from contextlib import suppress
from pathlib import PurePath
from typing import Any

from rfreport.editor.checking import Checked
from rfreport.editor.form import Form, form_of
from rfreport.editor.offers import with_offers
from rfreport.editor.places import Path
from rfreport.problems import DOUBT, Problem
from rfreport.spec.files import beside, split_sheet
from rfreport.spec.keys.radio import RadioKeys
from rfreport.spec.nodes import Invalid

_SAME_ENDING = 50
"""Messages at one field that end in the same so many characters give the same remedy."""
_NO_GAIN = "without its antenna gain"


def messages(checked: Checked) -> list[dict[str, Any]]:
    """Errors, then doubts, then other warnings."""
    found = [("error", each) for each in checked.errors]
    found += [("doubt", each) for each in checked.warnings if each.code == DOUBT]
    found += [("warning", each) for each in checked.warnings if each.code != DOUBT]
    form = None
    with suppress(Invalid):
        form = form_of(checked.text) if found else None
    naming = _naming(form, checked) if form else {}
    alike: dict[object, list[dict[str, Any]]] = defaultdict(list)
    for kind, problem in found:
        at, paths = problem.location, []
        file = "" if at.file == str(checked.spec) else PurePath(at.file).name
        if form:
            paths = _in_file(form, naming.get(at.file, []), problem) if file else form.paths_at(at)
        shown: dict[str, Any] = {"kind": kind, "message": problem.message, "paths": paths}
        shown |= {"file": file, "line": at.line, "key": at.key}
        if len(paths) == 1 and paths[0][2:3] == ("modes",):
            shown["in_form"], shown["offers"] = with_offers(problem.message, paths[0][:3])
        # Each doubt is to be read, and may have buttons of its own.
        ending = problem.message if kind == "doubt" else problem.message[-_SAME_ENDING:]
        alike[kind, *paths, ending].append(shown)
    # A missing gain is an error in every row of a table, and is mended once.
    return [first | {"alike": len(others)} for first, *others in alike.values()]


def _naming(form: Form, checked: Checked) -> dict[str, list[Path]]:
    """Each file, with the fields that name it."""
    found = defaultdict(list)
    for slot in form.root.walk():
        if slot.kind.suffixes and slot.text:
            with suppress(Invalid):
                found[str(beside(checked.spec, split_sheet(slot.text)[0]))].append(slot.path)
    return found


def _in_file(form: Form, naming: list[Path], problem: Problem) -> list[Path]:
    """What a table or module lacks is typed once, at its radio. All else is at the file's field."""
    own = [path for path in naming if form.nearest((*path[:2], "name")).text == problem.radio]
    key = problem.location.key
    is_lacking = key in RadioKeys.keys
    # A module file's other errors are mended in that file.
    holders = {"modes", "from"} if key == "gain" and _NO_GAIN in problem.message else {"modes"}
    return [(*p[:2], key) if is_lacking and holders & {*p[2:3]} else p for p in own or naming]
