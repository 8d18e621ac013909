"""The zip that Gradescope builds an autograder from. It carries fsaspec and Lark, so pip is not needed."""

from __future__ import annotations

import io
import stat
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from importlib import metadata
from pathlib import Path

import lark

from fsaspec.checks.settings import Settings
from fsaspec.conversions import Model, as_automaton
from fsaspec.grading.assignment.file import Assignment, write_assignment
from fsaspec.model.budget import Budget
from fsaspec.syntax.grammar import GRAMMARS
from fsaspec.syntax.sealed_text import sealed_statement

_REFERENCE = "solutions.fsa"
_CARRIED_SUFFIXES = (".py", ".lark", ".json")
_MADE_ON_UNIX = 3
"""Only then does unzip obey a file's mode."""

_SCRIPT_START = """\
#!/usr/bin/env bash
set -eu

# Gradescope runs a copy of run_autograder from the folder above source/.
here=$(cd "$(dirname "$0")" && pwd)
if [ -d "$here/source" ]; then source=$here/source; else source=$here; fi
root=$(dirname "$source")

find_python() {
  for name in python3 python3.14 python3.13 python3.12 python3.11; do
    if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$name"
      return
    fi
  done
  return 1
}

fsa() {
  python=$(find_python) || { echo "fsaspec needs Python 3.11 or later." >&2; return 2; }
  PYTHONPATH="$source/lib" PYTHONUTF8=1 "$python" -P -S -m fsaspec "$@"
}

"""
_SETUP = """\
# Ubuntu 22.04 has Python 3.10, which Gradescope itself uses. This goes beside it.
if ! find_python >/dev/null; then
  export DEBIAN_FRONTEND=noninteractive
  apt-get update
  apt-get install -y --no-install-recommends python3.11
fi

# A fault should stop the build, and not the first student.
fsa check "$source/solutions.fsa"
"""
_RUN = """\
mkdir -p "$root/results"
status=0
fsa grade "$source/assignment.toml" "$root/submission" {options} -o "$root/results/results.json" || status=$?
# Exit code 1 says only that some answer is not correct.
[ "$status" -le 1 ]
"""


def autograder(
    assignment: Assignment,
    references: Mapping[str, Model],
    settings: Settings,
    split_commas: bool,
) -> bytes:
    """The same bytes for the same input. Raises LimitExceeded.

    The answers go in sealed, so they need no other file, and a result never gives an edit away.
    """
    seals = []
    for name, reference in references.items():
        budget = Budget(settings.limits)
        seals.append(sealed_statement(name, as_automaton(reference, budget), budget) + "\n")
    options = "--format gradescope --split-commas" if split_commas else "--format gradescope"
    texts = {
        "assignment.toml": write_assignment(assignment._replace(reference=_REFERENCE)),
        _REFERENCE: "".join(seals),
        "fsa.toml": _as_toml(settings),
    }
    scripts = {"setup.sh": _SETUP, "run_autograder": _RUN.format(options=options)}
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, script in scripts.items():
            _add(archive, name, (_SCRIPT_START + script).encode(), mode=0o755)
        for name, text in texts.items():
            _add(archive, name, text.encode())
        for name, data in dict(_libraries()).items():
            _add(archive, f"lib/{name}", data)
    return content.getvalue()


def _as_toml(settings: Settings) -> str:
    limits = [
        f"{name.replace('_', '-')} = {value}" for name, value in settings.limits._asdict().items() if value
    ]
    return "\n".join(["[hints]", f'repair = "{settings.repair_hint}"', "", "[limits]", *limits, ""])


def _libraries() -> Iterator[tuple[str, bytes]]:
    folders = {
        "fsaspec": Path(__file__).parents[2],
        # In a checkout the grammars are beside the package.
        "fsaspec/grammar": Path(GRAMMARS),
        "lark": Path(lark.__file__).parent,
    }
    for name, folder in folders.items():
        for path in sorted(folder.rglob("*"), key=Path.as_posix):
            if path.suffix in _CARRIED_SUFFIXES:
                yield f"{name}/{path.relative_to(folder).as_posix()}", path.read_bytes()
    with suppress(metadata.PackageNotFoundError):
        for file in metadata.files("lark") or ():
            if file.name == "LICENSE":
                yield "lark/LICENSE", file.read_binary()


def _add(archive: zipfile.ZipFile, name: str, data: bytes, mode: int = 0o644) -> None:
    member = zipfile.ZipInfo(name)
    member.create_system = _MADE_ON_UNIX
    member.external_attr = (stat.S_IFREG | mode) << 16
    archive.writestr(member, data, zipfile.ZIP_DEFLATED)
