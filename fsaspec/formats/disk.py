"""The disk, as imports see it."""

from __future__ import annotations

import errno
import os
import stat

from fsaspec.formats.loader import FileLoader
from fsaspec.semantics.imports.loader import Content

# If a file is swapped for a named pipe after it was looked at, opening it must still not wait.
_OPEN_FLAGS = os.O_RDONLY | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_BINARY", 0)


def disk_loader(path: str, *, split_commas: bool = False) -> FileLoader:
    """For the imports of the file at `path`."""
    return FileLoader(Disk(), path, split_commas=split_commas)


def not_regular(*, is_folder: bool) -> OSError:
    return OSError(errno.EINVAL, "it is a folder, not a file" if is_folder else "it is not a regular file")


class Disk:
    def beside(self, path: str, written: str) -> str:
        return os.path.normpath(os.path.join(os.path.dirname(path), written))

    def real(self, path: str) -> str:
        try:
            return os.path.normcase(os.path.realpath(path))
        except (OSError, ValueError, RecursionError):
            # No file can have such a path, and reading it will say so.
            return os.path.normcase(os.path.abspath(path))

    def is_inside(self, path: str, folder: str) -> bool:
        return (os.path.normcase(path) + os.sep).startswith(os.path.normcase(folder).rstrip(os.sep) + os.sep)

    def read(self, path: str, most_bytes: int) -> Content | None:
        # Opening a device can have effects of its own, so the file is looked at first.
        if regular_status(path).st_size > most_bytes:
            return None
        with open(os.open(path, _OPEN_FLAGS), "rb") as file:
            size = regular_status(file.fileno()).st_size
            # No more than its size: files such as those in /proc say that they are empty, and never end.
            return file.read(size) if size <= most_bytes else None

    def names_in(self, folder: str) -> list[str]:
        with os.scandir(folder) as entries:
            return [each.name + "/" if each.is_dir() else each.name for each in entries]


def regular_status(file: str | int) -> os.stat_result:
    """Raises OSError for anything but a regular file."""
    try:
        status = os.stat(file)
    except ValueError:
        raise FileNotFoundError from None
    if not stat.S_ISREG(status.st_mode):
        raise not_regular(is_folder=stat.S_ISDIR(status.st_mode))
    return status
