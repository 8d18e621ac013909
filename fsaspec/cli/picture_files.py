"""The SVG files beside a Markdown document: `notes-1.svg`, `notes-2.svg` and so on for `notes.md`.

Each ends with a checksum of itself and of the document's name. Only a file whose checksum holds is ever
replaced or removed, so a user's own file is safe, and so is a picture that they have edited.
"""

from __future__ import annotations

import contextlib
import os
import re
from hashlib import sha256
from itertools import count

from fsaspec.cli.files import write_bytes
from fsaspec.cli.paths import is_device

# Of characters. With a number and the suffix, a name stays within the 255 bytes that file systems allow.
_LONGEST_STEM = 60
_LARGEST_PICTURE = 2_000_000
_MARK = b"<!-- Written by fsa explain, which replaces it while it is unchanged: "


def can_stand_beside(path: str) -> bool:
    """False for a device or a pipe, and for a name of standard output such as /dev/stdout."""
    if is_device(path) or os.path.abspath(path).startswith(("/dev/std", "/dev/fd/", "/proc/")):
        return False
    return os.path.isfile(path) or not os.path.exists(path)


class PictureFiles:
    def __init__(self, document: str) -> None:
        self._folder, self._document = os.path.split(document)
        self._stem = os.path.splitext(self._document)[0][:_LONGEST_STEM]
        self._numbers = count(1)
        self._pictures: dict[str, bytes] = {}

    def add(self, svg: str) -> str:
        """The name that the picture will have. A number that another file has taken is skipped."""
        names = (f"{self._stem}-{number}.svg" for number in self._numbers)
        name = next(name for name in names if not os.path.lexists(self._path(name)) or self._is_ours(name))
        self._pictures[name] = self._signed(svg.encode())
        return name

    def write(self) -> None:
        """Also removes the pictures of an earlier run that are no longer linked."""
        for name, data in self._pictures.items():
            write_bytes(self._path(name), data)
        numbered = re.compile(rf"{re.escape(self._stem)}-[0-9]+\.svg")
        # A picture that is left over does no harm.
        with contextlib.suppress(OSError):
            for name in os.listdir(self._folder or os.curdir):
                if numbered.fullmatch(name) and name not in self._pictures and self._is_ours(name):
                    os.unlink(self._path(name))

    def _path(self, name: str) -> str:
        return os.path.join(self._folder, name)

    def _signed(self, svg: bytes) -> bytes:
        checksum = sha256(os.fsencode(self._document) + svg).hexdigest()[:16]
        return svg + _MARK + checksum.encode() + b" -->\n"

    def _is_ours(self, name: str) -> bool:
        path = self._path(name)
        if os.path.islink(path) or not os.path.isfile(path):
            return False
        try:
            with open(path, "rb") as file:
                # Git on Windows may have changed the line ends.
                data = file.read(_LARGEST_PICTURE).replace(b"\r\n", b"\n")
        except OSError:
            return False
        return data == self._signed(data.rpartition(_MARK)[0])
