"""Who the students are: each folder or file directly in a class's folder is one."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from fsaspec.formats.registry import format_of
from fsaspec.grading.assignment.downloads import Download, recognise
from fsaspec.model.symbols import natural_key
from fsaspec.text.wording import counted

# In lower case. Systems and editors leave these behind, as they do names that start with a dot.
_CLUTTER = frozenset({"__macosx", "thumbs.db", "desktop.ini", "fsa.toml", "node_modules"})


class Entry(NamedTuple):
    """A file, a zip or a folder of one student."""

    path: str
    name: str
    """Without what a course system put in front."""


class Student(NamedTuple):
    name: str
    entries: tuple[Entry, ...]


class Roster(NamedTuple):
    students: list[Student]
    remarks: list[str]
    """What the teacher should know about how the files were grouped."""


def is_clutter(name: str) -> bool:
    return name.startswith(".") or name.lower() in _CLUTTER


def one_student(path: str) -> Student:
    """All that the path holds. A link to a file is not followed, since a wildcard may have found it."""
    name = os.path.basename(os.path.abspath(path))
    is_linked_folder = os.path.islink(path) and os.path.isdir(path)
    entry = Entry(os.path.realpath(path) if is_linked_folder else path, name)
    return Student(_name_of(entry), (entry,))


def find_students(paths: Sequence[str], is_teachers: Callable[[str], bool], question_count: int) -> Roster:
    """`is_teachers` tells the paths that are no student's, such as the reference. Raises OSError."""
    students, remarks = [], []
    downloads = _downloads_among(paths, is_teachers)
    for roster in downloads.values():
        students += roster.students
        remarks += roster.remarks
    for path in paths:
        if os.path.isdir(path):
            names = [name for name in _listing(path) if not is_teachers(os.path.join(path, name))]
            roster = _students_in(path, names, recognise(names))
            students += roster.students
            remarks += [*roster.remarks, *_doubts(path, roster.students, question_count)]
        elif os.path.dirname(path) not in downloads or not os.path.isfile(path):
            students.append(one_student(path))
            if path.lower().endswith(".zip"):
                remarks.append(f"warning: {path} counts as one student. If it holds a class, unpack it.")
    return Roster(_with_distinct_names(students), remarks)


def _downloads_among(paths: Sequence[str], is_teachers: Callable[[str], bool]) -> dict[str, Roster]:
    """By folder. A wildcard, such as download/*, gives a course system's files one by one."""
    names_by_folder: dict[str, list[str]] = {}
    for path in filter(os.path.isfile, paths):
        folder, name = os.path.split(path)
        if not is_teachers(path) and not is_clutter(name):
            names_by_folder.setdefault(folder, []).append(name)
    return {
        folder: _students_in(folder or os.curdir, names, download)
        for folder, names in names_by_folder.items()
        if (download := recognise(names))
    }


def _listing(folder: str) -> list[str]:
    names = (name for name in os.listdir(folder) if not is_clutter(name))
    return sorted(names, key=lambda name: (natural_key(name.casefold()), name))


def _students_in(folder: str, names: Sequence[str], download: Download | None) -> Roster:
    owners = download.owners if download else {}
    groups: dict[tuple[bool, str], list[Entry]] = {}
    for name in names:
        path = os.path.join(folder, name).removeprefix(f".{os.sep}")
        owner = owners.get(name)
        key = (True, owner.student) if owner else (False, name)
        groups.setdefault(key, []).append(Entry(path, owner.name if owner else name))
    students = []
    grouped_entries = grouped_students = 0
    for (is_owned, key_name), entries in groups.items():
        if is_owned and (len(entries) > 1 or not os.path.isdir(entries[0].path)):
            grouped_entries += len(entries)
            grouped_students += 1
        # A folder gives its name as it is, so that the teacher finds it again.
        is_named_by_entry = not is_owned or os.path.isdir(entries[0].path)
        students.append(Student(_name_of(entries[0]) if is_named_by_entry else key_name, tuple(entries)))
    if not download or not grouped_students:
        return Roster(students, [])
    remark = (
        f"{folder} is a download from {download.system}, so {grouped_entries:,} of its names "
        f"are grouped into {counted(grouped_students, 'student')}."
    )
    return Roster(students, [remark])


def _name_of(entry: Entry) -> str:
    if os.path.isdir(entry.path):
        return os.path.basename(os.path.abspath(entry.path))
    return os.path.splitext(entry.name)[0]


def _doubts(folder: str, students: Sequence[Student], question_count: int) -> Iterator[str]:
    """Warnings that the folder is not laid out with one entry for each student."""
    if len(students) == 1:
        only = students[0].entries[0]
        if os.path.isdir(only.path) or only.name.lower().endswith(".zip"):
            yield (
                f"warning: {folder} holds one student, {only.path}. "
                "If that holds a class, give it as the PATH, unpacked."
            )
    loose = [each.entries[0] for each in students if _is_lone_answer(each)]
    if question_count > 1 and len(loose) > 1:
        yield (
            f"warning: {counted(len(loose), 'file')} such as {loose[0].path} hold one answer each, and each "
            "counts as a student. Put each student's files into one folder."
        )


def _is_lone_answer(student: Student) -> bool:
    """Only a `.fsa` file can hold several answers."""
    path, name = student.entries[0]
    is_ungrouped = name == os.path.basename(path)
    return is_ungrouped and format_of(name) not in (None, "fsa") and os.path.isfile(path)


def _with_distinct_names(students: Sequence[Student]) -> list[Student]:
    """Students who share a name go by their paths."""
    by_path = {os.path.normcase(os.path.abspath(each.entries[0].path)): each for each in students}
    uses = Counter(student.name for student in by_path.values())
    return [
        student._replace(name=student.entries[0].path) if uses[student.name] > 1 else student
        for student in by_path.values()
    ]
