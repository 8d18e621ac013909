from __future__ import annotations

import argparse
import os

from fsaspec.cli import options, output
from fsaspec.cli.files import write_bytes
from fsaspec.cli.grading.assignment_file import OpenedAssignment, open_assignment
from fsaspec.cli.output import YES, CommandError
from fsaspec.grading.assignment.file import question_label
from fsaspec.grading.assignment.gradescope import autograder
from fsaspec.grading.assignment.handout import LONGEST_LINKED_TEXT, playground_fragment, starter


def configure(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(input_format=None, start=[], accept=[], scale_positions=False)
    parser.add_argument(
        "assignment", metavar="ASSIGNMENT.toml", help="the questions, and where their answers are"
    )
    parser.add_argument("--handout", metavar="DIR", help="write the starter file into this folder")
    parser.add_argument("--link", metavar="URL", help="print a link that opens it in the playground at URL")
    parser.add_argument("--gradescope", metavar="FILE.zip", help="write an autograder")
    parser.add_argument("--force", action="store_true", help="replace an earlier starter file or zip")
    parser.add_argument("--split-commas", action="store_true", help="in JFLAP files, read a,b as a or b")
    options.add_limit_options(parser)
    options.add_examples(
        parser,
        "fsa assign assignment.toml --handout handout/",
        "fsa assign assignment.toml --link https://example.org/playground/",
        "fsa assign assignment.toml --gradescope autograder.zip",
    )


def run(arguments: argparse.Namespace) -> int:
    if not (arguments.handout or arguments.link or arguments.gradescope):
        raise CommandError("say what to make: --handout DIR, --link URL or --gradescope FILE.zip")
    if arguments.gradescope and not arguments.gradescope.lower().endswith(".zip"):
        raise CommandError(f"--gradescope writes a zip, so {arguments.gradescope} must end in .zip")
    opened = open_assignment(arguments.assignment, arguments)
    assignment, settings = opened.marker.assignment, opened.settings
    contents: dict[str, bytes] = {}
    link = None
    if arguments.handout or arguments.link:
        name = os.path.splitext(os.path.basename(arguments.assignment))[0] + ".fsa"
        text = _starter(opened, arguments.assignment)
        if arguments.handout:
            contents[os.path.join(arguments.handout, name)] = text.encode()
        if arguments.link:
            link = _link(arguments.link, name, text)
    if arguments.gradescope:
        contents[arguments.gradescope] = autograder(
            assignment, opened.references, settings, arguments.split_commas
        )
    for path, data in contents.items():
        _refuse_to_lose(path, data, opened, arguments.force)
    if arguments.handout:
        os.makedirs(arguments.handout, exist_ok=True)
    for path, data in contents.items():
        write_bytes(path, data)
        output.remark(f"Wrote {path}.")
    if arguments.handout and _holds_reference(arguments.handout, opened):
        output.remark(
            f"warning: {arguments.handout} also holds the reference. Hand out only the starter file."
        )
    if link:
        output.result(link)
    return YES


def _starter(opened: OpenedAssignment, path: str) -> str:
    assignment = opened.marker.assignment
    for number, question in enumerate(assignment.questions, 1):
        if not question.prompt.strip():
            output.remark(f"warning: {path}: {question_label(number, question.name)} has no prompt")
    return starter(assignment, opened.references, opened.settings.limits)


def _link(address: str, name: str, text: str) -> str:
    fragment = playground_fragment(name, text)
    if fragment is None:
        raise CommandError(f"a link holds at most {LONGEST_LINKED_TEXT:,} bytes. Hand out the file instead.")
    return output.printable_line(address.partition("#")[0]) + fragment


def _holds_reference(folder: str, opened: OpenedAssignment) -> bool:
    return os.path.realpath(opened.own_files[-1]).startswith(os.path.join(os.path.realpath(folder), ""))


def _refuse_to_lose(path: str, data: bytes, opened: OpenedAssignment, force: bool) -> None:
    if not os.path.isfile(path):
        return
    if any(os.path.samefile(path, own) for own in opened.own_files):
        raise CommandError(f"{path} is the assignment's own file. Choose another folder.")
    with open(path, "rb") as file:
        is_same = file.read(len(data) + 1) == data
    if not is_same and not force:
        raise CommandError(f"{path} exists and differs, so nothing is written. Add --force to replace it.")
