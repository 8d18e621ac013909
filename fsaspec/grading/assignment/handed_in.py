"""One student's files, from folders and zips at any depth. No link is followed, and nothing is unpacked."""

from __future__ import annotations

import os
import posixpath
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import islice
from typing import BinaryIO, NamedTuple, cast

from fsaspec.formats.source import failure_cause, read_limited
from fsaspec.grading.assignment.students import Entry, Student, is_clutter
from fsaspec.model.budget import Limits
from fsaspec.text.wording import clipped

MOST_FILES = 1_000
# What is read of one student may be this many times max-file-size. A small zip can hold far more.
_MOST_FULL_FILES = 3
# The reparse tag of a Windows junction, which is a link to a folder that `stat` does not call a link.
_JUNCTION = 0xA0000003


class HandedFile(NamedTuple):
    path: str
    """For the teacher. A file in a zip follows the zip's path."""
    name: str
    """For the student: the path within the submission, with / between folders."""
    read: Callable[[], bytes]
    """Raises OSError or LimitExceeded."""


class HandedIn:
    """Use it in a `with` statement, which closes the zips."""

    def __init__(self, student: Student, limits: Limits) -> None:
        self._limits = limits
        self._open_zips = ExitStack()
        self._bytes_left = _MOST_FULL_FILES * limits.max_file_size
        self.notes: list[str] = []
        """Sentences about what could not be looked at."""
        found = (file for entry in student.entries for file in self._files_of(entry))
        self.files = list(islice(found, MOST_FILES))
        if next(found, None):
            self.notes.append(f"Only the first {MOST_FILES:,} files were looked at.")

    def __enter__(self) -> HandedIn:
        return self

    def __exit__(self, *_: object) -> None:
        self._open_zips.close()

    def _files_of(self, entry: Entry) -> Iterator[HandedFile]:
        pending = [entry]
        while pending:
            path, name = current = pending.pop()
            try:
                status = os.lstat(path)
                if stat.S_ISLNK(status.st_mode) or getattr(status, "st_reparse_tag", 0) == _JUNCTION:
                    self.notes.append(f"{clipped(name)} is a link, and links are not followed.")
                elif stat.S_ISDIR(status.st_mode):
                    folder = "" if current is entry else name
                    pending += [
                        Entry(os.path.join(path, each), posixpath.join(folder, each))
                        for each in sorted(os.listdir(path), reverse=True)
                        if not is_clutter(each)
                    ]
                elif not stat.S_ISREG(status.st_mode):
                    self.notes.append(f"{clipped(name)} is not a regular file.")
                elif name.lower().endswith(".zip"):
                    yield from self._files_in_zip(path, name)
                elif name:
                    yield HandedFile(path, _composed(name), partial(self._read_file, path))
            except OSError as problem:
                self.notes.append(f"{clipped(name)} cannot be read: {failure_cause(problem, path)}.")

    def _read(self, file: BinaryIO) -> bytes:
        if self._bytes_left <= 0:
            raise OSError(f"the files together are over {_MOST_FULL_FILES} times the limit max-file-size")
        try:
            return read_limited(file, self._limits)
        finally:
            self._bytes_left -= file.tell()

    def _read_file(self, path: str) -> bytes:
        with open(path, "rb") as file:
            return self._read(file)

    def _files_in_zip(self, path: str, name: str) -> Iterator[HandedFile]:
        try:
            archive = self._open_zips.enter_context(zipfile.ZipFile(path))
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            raise OSError("it is damaged, or not a zip") from None
        for member in archive.infolist():
            # Some Windows tools write a backslash between folders.
            parts = [part for part in member.filename.replace("\\", "/").split("/") if part != "."]
            if parts and parts[-1] and not any(map(is_clutter, parts)):
                read = partial(self._read_member, archive, member)
                yield HandedFile("/".join([path, *parts]), _composed("/".join([name, *parts])), read)

    def _read_member(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
        # With other methods, zipfile unpacks a block whole, however large it turns out to be.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise OSError("its zip uses an unusual method of compression")
        try:
            with archive.open(member) as file:
                return self._read(cast(BinaryIO, file))
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
            raise OSError("its zip is damaged, or has a password") from None


def _composed(name: str) -> str:
    """macOS writes é as two characters, and the name of a question has it as one."""
    return unicodedata.normalize("NFC", name)
