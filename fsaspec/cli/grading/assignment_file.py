"""From the path of `assignment.toml` to its questions, each with its reference and its grader."""

from __future__ import annotations

import argparse
import os
from collections.abc import Sequence
from typing import NamedTuple

from fsaspec.checks.settings import Settings
from fsaspec.cli import options, output
from fsaspec.cli.files import read_bytes
from fsaspec.cli.output import CommandError
from fsaspec.cli.targets import TargetFile, open_every_spec
from fsaspec.conversions import Model
from fsaspec.formats.registry import format_of
from fsaspec.grading.assignment.file import (
    LARGEST_FILE,
    Assignment,
    BadAssignment,
    Question,
    did_you_mean,
    question_label,
    read_assignment,
)
from fsaspec.grading.assignment.marker import Marker
from fsaspec.grading.grader import Grader
from fsaspec.grading.requirements import size_with_trap
from fsaspec.grading.submission import Reader
from fsaspec.model.budget import LimitExceeded, Limits
from fsaspec.text.wording import clipped

_MOST_PROBLEMS_SHOWN = 20


class OpenedAssignment(NamedTuple):
    marker: Marker
    references: dict[str, Model]
    settings: Settings
    own_files: tuple[str, ...]
    """The paths of the assignment and of its reference."""


def open_assignment(path: str, arguments: argparse.Namespace) -> OpenedAssignment:
    """Raises CommandError, with a line for each mistake."""
    try:
        assignment = read_assignment(_content(path))
        return _with_references(path, assignment, arguments)
    except BadAssignment as problem:
        lines = [f"{path}: {each}" for each in problem.problems[:_MOST_PROBLEMS_SHOWN]]
        if more := len(problem.problems) - len(lines):
            lines.append(f"… and {more:,} more.")
        raise CommandError("\n".join(lines)) from None


def _content(path: str) -> bytes:
    try:
        return read_bytes(path, Limits(max_file_size=LARGEST_FILE))
    except LimitExceeded:
        raise BadAssignment(f"it has more than {LARGEST_FILE:,} bytes, which is the limit") from None


def _with_references(path: str, assignment: Assignment, arguments: argparse.Namespace) -> OpenedAssignment:
    # An assignment written on Windows must work elsewhere too.
    reference = os.path.join(os.path.dirname(path), assignment.reference.replace("\\", "/"))
    if not os.path.isfile(reference):
        raise BadAssignment(f"reference names {clipped(reference, 200)}, and there is no such file")
    own_format = format_of(reference) or arguments.input_format
    files = open_every_spec(reference, argparse.Namespace(**{**vars(arguments), "input_format": own_format}))
    settings = options.settings_for(reference, arguments)
    reader = Reader(settings.limits, arguments.split_commas, arguments.input_format)
    references, graders, problems = {}, {}, []
    for number, question in enumerate(assignment.questions, 1):
        label = question_label(number, question.name)
        try:
            model = references[question.name] = _reference_of(question, files)
            form = question.form
            if form.contradiction:
                raise BadAssignment(f"require: {form.contradiction}")
            grader = graders[question.name] = Grader(model, form, reader, settings.repair_hint)
            _check_cap(question, grader)
        except (BadAssignment, CommandError, LimitExceeded) as problem:
            problems.append(f"{label}: {problem}")
            continue
        keys = [key for key, value in (("require", form.required), ("max-states", form.max_states)) if value]
        for doubt in (*question.doubts(), *grader.doubts(" and ".join(keys))):
            output.remark(f"warning: {path}: {label}: {doubt}")
    if problems:
        raise BadAssignment(*problems)
    return OpenedAssignment(Marker(assignment, graders, reader), references, settings, (path, reference))


def _reference_of(question: Question, files: Sequence[TargetFile]) -> Model:
    """A Markdown file has a TargetFile for each fence."""
    defining = [file for file in files if question.name in file.spec.definitions]
    if len(defining) > 1:
        raise BadAssignment(f"name is defined in {len(defining):,} fences of {files[0].path}")
    if defining:
        return defining[0].language(question.name, allow_sealed=True)
    names = [name for file in files for name in file.spec.definitions]
    if not names:
        files[0].refuse_any_error()
    advice = did_you_mean(question.name, names, "it defines") if names else "(it defines nothing)"
    raise BadAssignment(f"name is not a definition of {files[0].path} {advice}")


def _check_cap(question: Question, grader: Grader) -> None:
    """Only for DFAs: the fewest states of an NFA are too hard to find."""
    if question.max_states is None or not question.require or grader.scale is None:
        return
    minimal = grader.scale.minimal.graph
    kind, fewest = "DFA", minimal.size
    if "complete" in question.require:
        kind, fewest = "complete DFA", size_with_trap(minimal)
    if fewest > question.max_states:
        raise BadAssignment(
            f"max-states is {question.max_states:,}, but a {kind} for the reference needs {fewest:,} states"
        )
