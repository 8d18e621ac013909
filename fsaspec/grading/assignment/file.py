"""Reads and writes `assignment.toml`. It is a stored format: docs/grading.md describes it."""

from __future__ import annotations

import json
import re
import tomllib
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any, NamedTuple

from fsaspec.grading.requirements import REQUIREMENTS, Form
from fsaspec.model.diagnostic import SpecError
from fsaspec.text.decoding import decode
from fsaspec.text.did_you_mean import closest
from fsaspec.text.edits import split_lines
from fsaspec.text.wording import SHORT, clipped

LARGEST_FILE = 1_000_000
MOST_QUESTIONS = 200
MOST_POINTS = 1_000_000
_BACKSLASH_ADVICE = "Text with a backslash goes in single quotes"
# What is left of LaTeX's \beta, \frac, \rightarrow, \times and \neq between double quotes.
_LOST_BACKSLASH = re.compile(r"[\b\f]|\r[a-z]|\$[^$]*(?:\t(?:imes|ext|o\b)|\n(?:eq?\b|otin))")


class Question(NamedTuple):
    """The fields are the keys of a `[[question]]`, which has a hyphen for the underscore."""

    name: str
    points: float
    prompt: str = ""
    require: tuple[str, ...] = ()
    max_states: int | None = None
    files: tuple[str, ...] = ()

    @property
    def form(self) -> Form:
        return Form(self.require, self.max_states)

    def doubts(self) -> Iterator[str]:
        if _LOST_BACKSLASH.search(self.prompt):
            yield f"prompt has a backslash that TOML took for an escape. {_BACKSLASH_ADVICE}"


class Assignment(NamedTuple):
    reference: str
    """A path from the folder of the assignment's file."""
    questions: tuple[Question, ...]

    @property
    def points(self) -> float:
        return sum(question.points for question in self.questions)


class BadAssignment(ValueError):
    """`problems` has one line for each mistake, which names its key."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems


class _Key(NamedTuple):
    wanted: str
    """Ends the sentence "KEY must be ..."."""
    fits: Callable[[Any], bool]
    is_needed: bool = False


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip()) and "\0" not in value


def _is_list_of_text(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_text, value))


def _is_list_of_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(each, dict) for each in value)


_TOP_KEYS = {
    "reference": _Key('the path of the solutions, as in "solutions.fsa"', _is_text, is_needed=True),
    "question": _Key("one or more tables that start with [[question]]", _is_list_of_tables, is_needed=True),
}
# `type`, not `isinstance`: to Python, true is a number.
_QUESTION_KEYS = {
    "name": _Key('a definition of the reference, as in "EvenA"', _is_text, is_needed=True),
    "prompt": _Key("text in quotes", lambda value: isinstance(value, str)),
    "points": _Key(
        f"a number from 0 to {MOST_POINTS:,}",
        lambda value: type(value) in (int, float) and 0 <= value <= MOST_POINTS,
        is_needed=True,
    ),
    "require": _Key('a list such as ["dfa"]', _is_list_of_text),
    "max-states": _Key("a whole number above 0", lambda value: type(value) is int and value > 0),
    "files": _Key('a list of file names, such as ["q1.*"]', _is_list_of_text),
}


def read_assignment(data: bytes) -> Assignment:
    """Raises BadAssignment, with every mistake that can be seen without the reference."""
    table = _parsed(data)
    problems = list(_key_problems(table, _TOP_KEYS))
    tables = table["question"] if _is_list_of_tables(table.get("question")) else []
    if len(tables) > MOST_QUESTIONS:
        raise BadAssignment(f"question is given {len(tables):,} times, and the limit is {MOST_QUESTIONS}")
    numbers: dict[str, int] = {}
    for number, each in enumerate(tables, 1):
        own = [*_key_problems(each, _QUESTION_KEYS), *_unknown_requirements(each.get("require"))]
        name = unicodedata.normalize("NFC", each["name"]) if _is_text(each.get("name")) else ""
        if name and numbers.setdefault(name, number) != number:
            own.append(f"name is already that of question {numbers[name]}")
        problems += [f"{question_label(number, name)}: {problem}" for problem in own]
    if problems:
        raise BadAssignment(*problems)
    return Assignment(table["reference"], tuple(map(_question, tables)))


def question_label(number: int, name: str) -> str:
    return f"question {number} ({clipped(name)})" if name else f"question {number}"


def write_assignment(assignment: Assignment) -> str:
    lines = [f"reference = {_as_toml(assignment.reference)}"]
    for question in assignment.questions:
        lines += ["", "[[question]]"]
        for field, value in question._asdict().items():
            if value not in (None, ()):
                lines.append(f"{field.replace('_', '-')} = {_as_toml(value)}")
    return "\n".join([*lines, ""])


def _as_toml(value: object) -> str:
    # TOML spells text, numbers and lists as JSON does, but it also wants the DEL character escaped.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _parsed(data: bytes) -> dict[str, Any]:
    if len(data) > LARGEST_FILE:
        raise BadAssignment(f"it has more than {LARGEST_FILE:,} bytes, which is the limit")
    try:
        lines = split_lines(decode(data, "an assignment").text)
    except SpecError as problem:
        error = problem.diagnostics[0]
        raise BadAssignment(". ".join([error.message, *error.notes])) from None
    try:
        return tomllib.loads("\n".join(lines))
    except RecursionError:
        raise BadAssignment("this is not valid TOML: its lists are nested too deeply") from None
    except ValueError as problem:
        raise BadAssignment(f"this is not valid TOML: {problem}{_faulty_line(str(problem), lines)}") from None


def _faulty_line(message: str, lines: list[str]) -> str:
    """The line shows the key. Before Python 3.14, tomllib gives its number only in the message."""
    number = message.rpartition("(at line ")[2].partition(",")[0]
    line = (lines[int(number) - 1] if number.isdecimal() else lines[-1]).strip()
    if not line:
        return ""
    advice = ""
    if "\\" in line:
        advice = f". {_BACKSLASH_ADVICE}"
    elif set(line) & set("“”‘’"):
        advice = '. TOML needs straight quotes: "'
    return f": {clipped(line)}{advice}"


def _key_problems(table: Mapping[str, object], keys: Mapping[str, _Key]) -> Iterator[str]:
    misspelt = set()
    for name, value in table.items():
        if name not in keys:
            misspelt.add(closest(name, keys))
            yield f"there is no key called {clipped(name)} {_advice_on_key(name, keys)}"
        elif not keys[name].fits(value):
            yield f"{name} must be {keys[name].wanted}, not {_shown(value)}"
    for name, key in keys.items():
        if key.is_needed and name not in table and name not in misspelt:
            yield f"{name} is missing. It must be {key.wanted}"


def _advice_on_key(name: str, keys: Mapping[str, _Key]) -> str:
    if name in _QUESTION_KEYS:
        return "here (it goes under a [[question]])"
    if name in ("hints", "limits", "rules"):
        return "here (it goes into fsa.toml, beside the solutions)"
    if name in _TOP_KEYS:
        return "here (it goes above the first [[question]])"
    return did_you_mean(name, keys, "the keys are")


def _unknown_requirements(values: Any) -> Iterator[str]:
    if _is_list_of_text(values):
        for value in values:
            if value in ("nfa", "enfa"):
                yield f"require cannot be {_shown(value)} (leave it out: then any automaton will do)"
            elif value not in REQUIREMENTS:
                yield f"require cannot be {_shown(value)} {did_you_mean(value, REQUIREMENTS, 'it takes')}"


def did_you_mean(name: str, known: Collection[str], lead: str) -> str:
    """In parentheses: the nearest known name, or else `lead` and the known names."""
    guess = closest(name, known)
    return f"(did you mean {guess}?)" if guess else f"({lead} {clipped(', '.join(known), 200)})"


def _shown(value: object) -> str:
    if isinstance(value, dict):
        return "a single table"
    return clipped(json.dumps(value, ensure_ascii=False, default=str), SHORT)


def _question(table: Mapping[str, Any]) -> Question:
    return Question(
        unicodedata.normalize("NFC", table["name"]),
        table["points"],
        table.get("prompt", ""),
        tuple(table.get("require", ())),
        table.get("max-states"),
        tuple(pattern.replace("\\", "/") for pattern in table.get("files", ())),
    )
