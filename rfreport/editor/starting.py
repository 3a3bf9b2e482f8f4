"""A new spec, from an example or from nothing."""

import re

from rfreport.batch.examples import write_example
from rfreport.editor.folder import Folder, Refused
from rfreport.editor.spelling import cleaned, lines
from rfreport.resources import examples
from rfreport.spec.device import Device


def example_names() -> dict[str, str]:
    """Each with what its first comment says that it is."""
    found = {}
    for name, file in examples().items():
        said = re.match(r"# Example: (.*?)\.?\n", file.read_text(encoding="utf-8"))
        found[name] = said[1] if said else ""
    return found


def start_spec(folder: Folder, title: str, example: str) -> str:
    """Gives the spec's name. Never overwrites."""
    name = folder.unused_spec(title)
    if not example:
        # No separation is assumed: it decides which rules apply.
        device = re.sub(r"(?i)\.ya?ml$", "", cleaned(title))
        start = lines({"rules": [*Device.rules], "device": {"name": device}, "separation": ""})
        folder.create(name, "\n".join(["detail: brief", *start, "radios:", ""]))
    elif example in examples():
        write_example(examples()[example], folder.spec(name))
    else:
        raise Refused("There is no such example.")
    return name
