"""A small assignment on the disk, and its class."""

import io
import json
import zipfile

from tests.support.importing import jff
from tests.support.process import fsa

EVEN = "dfa Even {\n  start p\n  accept p\n  p -a-> q -a-> p\n  p -b-> p\n  q -b-> q\n}\n"
ENDS = "regex Ends = /(a|b)*a/\n"
ENDS_JFF = jff((0, "a", 0), (0, "b", 0), (0, "a", 1))
ASSIGNMENT = """reference = "solutions.fsa"

[[question]]
name = "Even"
prompt = "An even number of a."
points = 4
require = ["dfa"]
max-states = 2

[[question]]
name = "Ends"
prompt = "Ends in a."
points = 1.5
"""


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def lay_out(folder, handed_in=(), assignment=ASSIGNMENT, solutions=EVEN + ENDS):
    write(folder, {"assignment.toml": assignment, "solutions.fsa": solutions})
    write(folder / "class", dict(handed_in))


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def grade_class(folder, *options):
    """By student and then by question, the JSON rows. And what went to standard error."""
    result = fsa("grade", "assignment.toml", "class", "--format", "json", *options, cwd=folder)
    assert result.returncode in (0, 1), result.stderr
    students = json.loads(result.stdout)
    rows = {each["student"]: {row["name"]: row for row in each["questions"]} for each in students}
    return rows, result.stderr


def verdicts(rows):
    return {student: " ".join(row["verdict"] for row in each.values()) for student, each in rows.items()}
