"""Prints each dependency pinned to its lower bound, as constraints for pip."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
for dependency in project["project"]["dependencies"]:
    name, bounds = dependency.split(">=")
    print(f"{name}=={bounds.partition(',')[0]}")
