"""The names that course systems give to handed-in files, so that one student's files can be put together.

Moodle:     Ann Lee_4711_assignsubmission_file_q1.jff, or a folder whose name ends before "q1.jff"
Canvas:     leeann_LATE_4711_880123_q1-1.jff, with the numbers of the student and of the file
Blackboard: Homework 1_alee_attempt_2025-01-31-23-59-00_q1.jff, and a receipt that ends in "-00.txt"
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

_MOODLE = re.compile(r"(?P<student>.+?)_assignsubmission_(?:file|onlinetext|comments)(?:_(?P<name>.*))?")
_BLACKBOARD = re.compile(r"(?P<student>.+?)_attempt_\d{4}(?:-\d\d){5}(?:_(?P<name>.+)|\.txt)?")
_CANVAS = re.compile(
    r"(?P<student>[^A-Z]+?)(?:_LATE|_late)?_(?P<number>\d+)_(?:\d+_(?P<name>.+)|(?:text|link)\.html)"
)


class Owner(NamedTuple):
    student: str
    name: str
    """What the student called the file. Empty for the system's own folder or receipt."""


class Download(NamedTuple):
    system: str
    owners: dict[str, Owner]
    """By the name on the disk. A name that does not fit the system's pattern is left out."""


def recognise(names: Sequence[str]) -> Download | None:
    """The course system that named the entries of a folder, if there is no doubt about it."""
    for system, find_owners in _SYSTEMS.items():
        if owners := find_owners(names):
            return Download(system, owners)
    return None


def _owners(pattern: re.Pattern[str], names: Sequence[str]) -> dict[str, Owner]:
    matches = filter(None, map(pattern.fullmatch, names))
    return {match[0]: Owner(match["student"], match["name"] or "") for match in matches}


def _moodle(names: Sequence[str]) -> dict[str, Owner]:
    return _owners(_MOODLE, names)


def _blackboard(names: Sequence[str]) -> dict[str, Owner]:
    """Every name starts with the assignment's title, which is left out."""
    owners = _owners(_BLACKBOARD, names)
    students = [owner.student for owner in owners.values()]
    title = students[0] if students else ""
    while title and not (title.endswith("_") and all(each.startswith(title) for each in students)):
        title = title[:-1]
    return {name: owner._replace(student=owner.student.removeprefix(title)) for name, owner in owners.items()}


def _canvas(names: Sequence[str]) -> dict[str, Owner]:
    """No word marks these names, and `hw_3_1_ann.fsa` fits too. So most names must fit, with two owners."""
    matches = list(filter(None, map(_CANVAS.fullmatch, names)))
    if 2 * len(matches) <= len(names) or len({match["student"] for match in matches}) < 2:
        return {}
    return {
        match[0]: Owner(f"{match['student']}_{match['number']}", match["name"] or "") for match in matches
    }


_SYSTEMS: dict[str, Callable[[Sequence[str]], dict[str, Owner]]] = {
    "Moodle": _moodle,
    "Blackboard": _blackboard,
    "Canvas": _canvas,
}
