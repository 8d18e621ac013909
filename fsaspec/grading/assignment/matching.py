"""Which of a student's files and definitions answers which question. Each doubt is put into words."""

from __future__ import annotations

import posixpath
import re
import unicodedata
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from fsaspec.formats.registry import format_of
from fsaspec.formats.source import READABLE_FORMATS
from fsaspec.grading.assignment.file import Question
from fsaspec.grading.assignment.handed_in import HandedFile
from fsaspec.grading.submission import Reader, Submission, Unusable, is_blank
from fsaspec.semantics.definitions import Definition
from fsaspec.text.quoting import printable
from fsaspec.text.wording import agreeing, clipped, listed

# Canvas adds -1 to a file that is handed in again, a browser (1) to a second download, and Windows
# " - Copy" in the user's language.
_COPY_MARK = re.compile(r"(?:-\d+|(?: - [CK][oó]p\w+)? ?\(\d+\)| - [CK][oó]p\w+)(?=\.[^./]+$)")
# Windows hides a suffix, so people type it again, and Notepad adds its own.
_SECOND_SUFFIX = re.compile(r"(\.\w+)(?=\1$)|(?:(?<=\.fsa)|(?<=\.jff))\.txt$", re.IGNORECASE)


class Answer(NamedTuple):
    file: HandedFile
    submission: Submission
    definition: Definition
    note: str = ""
    """Why it was taken, if its name left a doubt."""


class Fault(NamedTuple):
    """A file stands where the answer should be, but cannot be graded."""

    file: HandedFile
    problem: Unusable


Candidate = Answer | Fault


class Matching:
    def __init__(self, questions: Sequence[Question], files: Sequence[HandedFile], reader: Reader) -> None:
        self._names = {question.name for question in questions}
        self._files = files
        self._reader = reader
        self._opened: dict[HandedFile, Submission | Unusable] = {}
        self._claims = _claims(questions, files)
        in_files = {each.name: list(self._in_named_files(each)) for each in questions}
        taken = {each.definition for found in in_files.values() for each in found if isinstance(each, Answer)}
        self._candidates = {
            name: [*found, *(each for each in self._definitions_called(name) if each.definition not in taken)]
            for name, found in in_files.items()
        }

    def answer_to(self, question: Question) -> Candidate | None:
        everything = self._candidates[question.name]
        written = [each for each in everything if isinstance(each, Fault) or not is_blank(each.definition)]
        if not written:
            return next(self._unreadable_specs(), everything[0] if everything else None)
        asked_for = _preferred(written, question)
        first = asked_for[0]
        if not all(_is_copy(first, other) for other in asked_for[1:]):
            places = _places(asked_for)
            message = f"There are {len(asked_for)} candidates, so none is graded: {places}. Keep only one."
            return Fault(first.file, Unusable(message))
        others = [each for each in written if each is not first]
        if others and isinstance(first, Answer):
            note = f"{first.note} Graded {_place(first)}, and not {_places(others)}."
            return first._replace(note=note.strip())
        return first

    def unused(self, answers: Sequence[Candidate | None]) -> Iterator[str]:
        """A sentence about the files and definitions that answer no question, as they may be misnamed."""
        candidates = [each for found in self._candidates.values() for each in found]
        used_files = {each.file for each in (*candidates, *answers) if each}
        taken = {each.definition for each in candidates if isinstance(each, Answer)}
        names = []
        for file in self._files:
            opened = self._opened.get(file)
            if isinstance(opened, Submission) and opened.is_fsa and opened.answers:
                names += [_place_of(file, each) for each in _outermost(opened.answers) if each not in taken]
            elif file not in used_files and not self._claims[file]:
                if isinstance(opened, Submission) and not any(map(str.strip, opened.spec.document.texts)):
                    yield f"{clipped(file.name)} is empty."
                else:
                    names.append(clipped(file.name))
        if names:
            verb = agreeing(len(names), "matches", "match")
            yield f"By name, {listed(names, len(names))} {verb} no question."

    def _open(self, file: HandedFile) -> Submission | Unusable:
        if file not in self._opened:
            try:
                self._opened[file] = self._reader.read(file.name, file.read)
            except Unusable as problem:
                self._opened[file] = problem
        return self._opened[file]

    def _specs(self) -> Iterator[HandedFile]:
        return (file for file in self._files if format_of(_SECOND_SUFFIX.sub("", file.name)) == "fsa")

    def _definitions_called(self, name: str) -> Iterator[Answer]:
        for file in self._specs():
            if isinstance(opened := self._open(file), Submission) and opened.is_fsa:
                note = "" if format_of(file.name) else f"{clipped(file.name)} is read as a .fsa file."
                yield from (Answer(file, opened, definition, note) for definition in opened.named(name))

    def _unreadable_specs(self) -> Iterator[Candidate]:
        """A file that cannot be read may hold any answer, unless its name says which."""
        for file in self._specs():
            if isinstance(opened := self._open(file), Unusable) and not self._claims[file]:
                yield Fault(file, opened)

    def _in_named_files(self, question: Question) -> Iterator[Candidate]:
        files = [file for file in self._files if question in self._claims[file]]
        # q1.pdf beside q1.jff is no second candidate.
        for file in [each for each in files if format_of(each.name) in READABLE_FORMATS] or files:
            opened = self._open(file)
            if isinstance(opened, Unusable):
                yield Fault(file, opened)
                continue
            try:
                yield from self._in_file(question, file, opened)
            except Unusable as problem:
                yield Fault(file, problem)

    def _in_file(self, question: Question, file: HandedFile, submission: Submission) -> Iterator[Answer]:
        """Raises Unusable."""
        note = ""
        if not _fits_exactly(file, question):
            note = f"{clipped(file.name)} is taken for {question.name}, though its name is not exact."
        if named := submission.named(question.name):
            yield from (Answer(file, submission, definition, note) for definition in named)
            return
        rivals = [each.name for each in self._claims[file]]
        for_others = any(each.name in self._names for each in submission.answers)
        if for_others and (len(rivals) > 1 or len(submission.answers) > 1):
            return
        definition = submission.choose(question.name)
        if len(rivals) > 1:
            raise Unusable(f"Its name fits {listed(rivals, len(rivals))}, but it can answer only one.")
        if for_others:
            note = f"{_place_of(file, definition)} is taken for {question.name}, by the name of the file."
        yield Answer(file, submission, definition, note)


def _preferred(written: Sequence[Candidate], question: Question) -> Sequence[Candidate]:
    """Those that fit the question's `files`, or else all."""
    fitting = [each for each in written if _fits_patterns(each.file, question)]
    if not fitting:
        return written
    if any(isinstance(each, Answer) for each in fitting):
        return fitting
    # A picture or a damaged backup that fits must not displace an answer.
    return [each for each in written if isinstance(each, Answer)] or fitting


def _claims(questions: Sequence[Question], files: Sequence[HandedFile]) -> dict[HandedFile, list[Question]]:
    """For each file, the questions that its name fits exactly, or else those that it nearly fits."""
    return {
        file: [each for each in questions if _fits_exactly(file, each)]
        or [each for each in questions if _nearly_fits(file, each)]
        for file in files
    }


def _spellings(file: HandedFile) -> list[str]:
    """A pattern may be written for the name alone, for its path, or for the course system's longer name."""
    return [posixpath.basename(file.name), file.name, _name_on_disk(file)]


def _name_on_disk(file: HandedFile) -> str:
    return posixpath.basename(file.path.replace("\\", "/"))


def _stem(name: str) -> str:
    return posixpath.splitext(posixpath.basename(name))[0]


def _fits_patterns(file: HandedFile, question: Question) -> bool:
    names = _spellings(file)
    names += [_COPY_MARK.sub("", name) for name in names]
    return any(fnmatchcase(name.casefold(), each.casefold()) for name in names for each in question.files)


def _fits_exactly(file: HandedFile, question: Question) -> bool:
    by_pattern = any(fnmatchcase(name, each) for each in question.files for name in _spellings(file))
    return by_pattern or _stem(file.name) == question.name


def _nearly_fits(file: HandedFile, question: Question) -> bool:
    """But for capitals, accents, the mark of a copy, and a doubled suffix."""
    stem = _stem(_SECOND_SUFFIX.sub("", _COPY_MARK.sub("", file.name)))
    return _plain(stem) == _plain(question.name) or _fits_patterns(file, question)


def _plain(name: str) -> str:
    letters = unicodedata.normalize("NFD", name.casefold())
    return "".join(each for each in letters if not unicodedata.combining(each))


def _outermost(definitions: Sequence[Definition]) -> list[Definition]:
    """Without those that only serve as parts of others."""
    parts = {
        name for each in definitions for _, meaning in each.expression_meanings for name in meaning.named
    }
    return [each for each in definitions if each.name not in parts]


def _is_copy(one: Candidate, other: Candidate) -> bool:
    if isinstance(one, Fault) or isinstance(other, Fault) or one.file is other.file:
        return False
    if _source(one) == _source(other):
        return True
    # A file in another format gives its own name to its definition, so only the bytes show a copy.
    try:
        return one.definition.line == other.definition.line and one.file.read() == other.file.read()
    except OSError:
        return False


def _source(answer: Answer) -> tuple[object, ...]:
    """All the text that the answer's meaning rests on."""
    spec, definition = answer.submission.spec, answer.definition
    if any(meaning.named for _, meaning in definition.expression_meanings):
        return spec.document.texts, definition.line
    return spec.document.texts[definition.line : definition.last_line + 1], spec.alphabet


def _places(candidates: Sequence[Candidate]) -> str:
    """Two attempts may have one name, once the course system's part of it is taken away."""
    places = list(map(_place, candidates))
    if len(set(places)) < len(places):
        places = [_place(each, printable(_name_on_disk(each.file))) for each in candidates]
    return listed(places, len(places))


def _place(candidate: Candidate, file_name: str = "") -> str:
    file_name = file_name or clipped(candidate.file.name)
    if isinstance(candidate, Answer) and candidate.submission.is_fsa:
        return f"line {candidate.definition.line + 1} of {file_name}"
    return file_name


def _place_of(file: HandedFile, definition: Definition) -> str:
    name = clipped(definition.name) or f"line {definition.line + 1}"
    return f"{name} in {clipped(file.name)}"
