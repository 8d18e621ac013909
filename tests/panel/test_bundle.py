"""The extension's bundle is kept in step with the Python package."""

import json
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

from fsaspec.version import __version__

ROOT = Path(__file__).parents[2]
EXTENSION = ROOT / "vscode-extension"


def test_the_bundle_pins_each_pure_python_dependency_within_its_range():
    lines = (EXTENSION / "bundled/requirements.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    dependencies = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    for requirement in map(Requirement, dependencies):
        if requirement.name != "pygraphviz":
            assert pins[requirement.name] in requirement.specifier


def test_the_extension_has_the_version_of_the_package():
    assert json.loads((EXTENSION / "package.json").read_text("utf-8"))["version"] == __version__
