"""Finds and reads the files that `import` and `alphabet from` name.

The author of a spec need not be the one who runs it. So this reads only regular files, by relative paths,
and passes on no text of a file that it cannot read.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Protocol

from fsaspec.formats.registry import FORMATS, IMPORT_FORMATS, ImportOptions, format_of
from fsaspec.formats.source import READABLE_FORMATS, read_source
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Elsewhere, Span, SpecError
from fsaspec.semantics.imports.loader import Address, Content, Failure, Loader, Translation, Unreadable
from fsaspec.text.decoding import decode
from fsaspec.text.edits import split_lines
from fsaspec.text.wording import clipped

# A URL, a drive, a network share or the root.
_NOT_RELATIVE = re.compile(r"/|[^/]*:")
# The refusals of readers that hold nothing from the file.
_SAFE_REFUSALS = ("no start state is marked", "the file is empty", "DOT cannot be read: ")


class FileSystem(Protocol):
    """Where the files are. A method that fails raises OSError."""

    def beside(self, path: str, written: str) -> str:
        """Where `written` leads from the folder of `path`. It does not look at any file."""

    def real(self, path: str) -> str:
        """The one spelling of the path, with its links resolved. The file need not exist."""

    def is_inside(self, path: str, folder: str) -> bool:
        """It does not look at any file."""

    def read(self, path: str, most_bytes: int) -> Content | None:
        """A regular file's content, or None if that is larger."""

    def names_in(self, folder: str) -> Sequence[str]:
        """Those of folders end in /."""


class FileLoader(Loader):
    def __init__(
        self, files: FileSystem, path: str, *, split_commas: bool = False, within: Sequence[str] | None = None
    ) -> None:
        """For the text of the file at `path`. With `within`, nothing outside those folders is read."""
        self._files = files
        self._path = path
        self._options = ImportOptions(split_commas, scale_positions=False, needs_mark=True)
        self._within = within

    def home(self) -> Address:
        return Address(self._files.real(self._path), self._path)

    def allowed_home(self) -> Address:
        """As `home`, for a file that the user has not opened."""
        return Address(self._allowed(self._files.real(self._path), self._path), self._path)

    def locate(self, importer: Address, written: str) -> Address:
        if _NOT_RELATIVE.match(written):
            note = 'Write it from the folder of this file, as in "../rules.fsa".'
            raise Unreadable(Failure(f"cannot import {clipped(written)}: the path must be relative", (note,)))
        files = self._files
        # The path is judged before its links are followed too, so that nothing outside is even looked at.
        path = self._allowed(files.beside(importer.key, written), written)
        key = self._allowed(files.real(path), written)
        familiar = files.beside(importer.path, written)
        return Address(key, familiar if familiar in (path, key) or files.real(familiar) == key else key)

    def _allowed(self, path: str, written: str) -> str:
        files = self._files
        if self._within is None or any(files.is_inside(path, files.real(each)) for each in self._within):
            return path
        message = f"cannot import {clipped(written)}: it lies outside this workspace, which is not trusted"
        raise Unreadable(Failure(message, ("Trust the workspace, or move the file into it.",)))

    def read(self, address: Address, most_bytes: int) -> Content | None:
        try:
            return self._files.read(address.key, most_bytes)
        except OSError as problem:
            is_missing = isinstance(problem, FileNotFoundError | NotADirectoryError)
            cause = "there is no such file" if is_missing else (problem.strerror or str(problem)).lower()
            place = Elsewhere(address.path, FILE_START, cause)
            message = f"cannot import {clipped(address.name)}: {cause}"
            notes = ("A path starts at the folder of the file that imports it.",) if is_missing else ()
            raise Unreadable(Failure(message, notes, (place,), is_missing=is_missing)) from None

    def translate(self, address: Address, content: Content, budget: Budget) -> Translation:
        format = format_of(address.path) or "fsa"
        if format not in READABLE_FORMATS:
            message = f"cannot import {address.name}: {FORMATS[format].title} files cannot be imported"
            raise Unreadable(Failure(message, (f"These formats can: {', '.join(READABLE_FORMATS)}.",)))
        # A link called x.fsa may lead to any file.
        is_named_as_spec = format_of(address.path) == format_of(address.key) == "fsa"
        if format == "fsa" and isinstance(content, str):
            return Translation(content, is_named_as_spec)
        data = content if isinstance(content, bytes) else content.encode("utf-8", "replace")
        try:
            source = read_source(data, address.path, format, budget.limits, self._options, budget)
        except SpecError as problem:
            raise Unreadable(_unreadable(address, format, problem.diagnostics[0])) from None
        if source.saved is not None:
            return Translation(source.text, is_named_as_spec)
        return Translation(source.text, True, _lines(data), source.warnings, source.placed)

    def names_in(self, importer: Address, written_folder: str) -> list[str]:
        folder = self.locate(importer, written_folder or ".")
        try:
            names = self._files.names_in(folder.key)
        except OSError:
            return []
        wanted = (each for each in names if each.endswith("/") or format_of(each) in ("fsa", *IMPORT_FORMATS))
        return sorted(each for each in wanted if not each.startswith(".") and each.isprintable())


def _unreadable(address: Address, format: str, found: Diagnostic) -> Failure:
    """A reader's message may quote the file, so only its line is passed on."""
    notes: tuple[str, ...] = ()
    if found.message.startswith(_SAFE_REFUSALS):
        # After a semicolon, the DOT reader lists the nodes that could be the start.
        cause = found.message.partition("; it could be")[0]
    else:
        cause = (
            "it is not a spec" if format == "fsa" else f"it is not an automaton in {FORMATS[format].title}"
        )
        notes = (f"If it is meant as one, this says what is wrong: fsa check {address.path}",)
    place = Elsewhere(address.path, Span.on_line(found.span.line, 0, 0), cause)
    return Failure(f"cannot import {address.name}: {cause}", notes, (place,))


def _lines(data: bytes) -> list[str]:
    """None at all for XML in an encoding that only its own declaration tells."""
    try:
        return split_lines(decode(data).text)
    except SpecError:
        return []
