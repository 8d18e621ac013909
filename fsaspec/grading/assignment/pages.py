"""One student's feedback: as a page of plain text, and as the results that Gradescope shows."""

from __future__ import annotations

import json
import re
import textwrap
import unicodedata
from collections.abc import Iterator

from fsaspec.grading.assignment.file import Assignment
from fsaspec.grading.assignment.marker import Marked, Result
from fsaspec.grading.assignment.sheets import points
from fsaspec.text.quoting import printable

PAGE_START = "Feedback for "
_LINE_WIDTH = 100
# In characters, which take up to four of the 255 bytes that a file's name may have.
_LONGEST_STEM = 55


def as_page(result: Result, assignment: Assignment) -> str:
    lines = [
        f"{PAGE_START}{printable(result.student)}",
        f"Total: {points(result.total)} of {points(assignment.points)}",
    ]
    for answer in result.answers:
        question = answer.question
        lines += ["", f"{question.name}: {points(answer.points)} of {points(question.points)}"]
        lines += [f"  > {line}".rstrip() for line in prompt_lines(question.prompt)]
        lines += [f"  {line}" for line in _comments(answer)]
    notes = [note for note in result.notes if all(note not in each.grade.message for each in result.answers)]
    if notes:
        lines += ["", *map(printable, notes)]
    return "\n".join([*lines, ""])


def page_stem(student: str) -> str:
    """The student's name, without what a file's name cannot hold on some system."""
    stem = re.sub(r"[^\w '-]", "_", unicodedata.normalize("NFC", student))
    return stem[:_LONGEST_STEM].strip(" -") or "_"


def as_gradescope(result: Result) -> str:
    """Without `text` as the format, Gradescope would read a word such as <open close> as HTML."""
    tests = [
        {
            "name": answer.question.name,
            "score": answer.points,
            "max_score": answer.question.points,
            "status": "passed" if answer.grade.verdict == "correct" else "failed",
            "output": "\n".join(_comments(answer)),
            "output_format": "text",
            "visibility": "visible",
        }
        for answer in result.answers
    ]
    output = "\n".join(map(printable, result.notes))
    results = {"score": result.total, "output": output, "output_format": "text", "tests": tests}
    return json.dumps(results, indent=2) + "\n"


def prompt_lines(prompt: str) -> Iterator[str]:
    """The teacher's own lines, wrapped where they are long, and with no control character."""
    for line in prompt.strip("\r\n").splitlines():
        shown = "".join(map(_shown_character, line.expandtabs())).rstrip()
        yield from textwrap.wrap(shown, _LINE_WIDTH, break_long_words=False, break_on_hyphens=False) or [""]


def _shown_character(character: str) -> str:
    # A no-break space or a joiner belongs to the prose of many languages, so it is not escaped.
    is_prose = unicodedata.category(character) == "Zs" or character in "\u200c\u200d"
    return character if is_prose else printable(character)


def _comments(answer: Marked) -> Iterator[str]:
    verdict = answer.grade.verdict.capitalize()
    yield f"{verdict} ({printable(answer.file)})." if answer.file else f"{verdict}."
    if answer.grade.message:
        yield printable(answer.grade.message)
