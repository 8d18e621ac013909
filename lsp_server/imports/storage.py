"""The saved files that imports read. Natively that is the disk; `wasm/client_storage.py` asks the client."""

from __future__ import annotations

import os
from collections.abc import Awaitable, Callable, Iterable
from pathlib import Path
from typing import Protocol

from fsaspec.formats.disk import Disk, regular_status
from fsaspec.formats.loader import FileSystem
from fsaspec.semantics.imports.loader import Content, Loader
from lsp_server.documents import path_of


class NotReadYet(Exception):
    """Work needs what only the client can give. `Server.work` awaits that, and starts the work again."""

    def __init__(self, readings: Iterable[Callable[[], Awaitable[None]]]) -> None:
        super().__init__()
        self.readings = list(readings)


class Storage(FileSystem, Protocol):
    """Any method that looks at a file may raise NotReadYet."""

    @property
    def refusal(self) -> Loader | None:
        """Set where no file can be read at all."""

    def path_of(self, uri: str) -> str | None:
        """None if the URI names no file in a folder."""

    def uri_of(self, path: str) -> str: ...

    def forget(self, is_stale: Callable[[str], bool]) -> None:
        """Drops what is remembered of these paths."""


class DiskStorage(Disk):
    """A file is read again only when its status has changed, whether or not a watcher told of that."""

    refusal = None

    def __init__(self) -> None:
        self._contents: dict[str, tuple[tuple[int, ...], Content]] = {}

    def path_of(self, uri: str) -> str | None:
        path = path_of(uri) if uri.lower().startswith("file:") else None
        return path and os.path.normpath(path)

    def uri_of(self, path: str) -> str:
        return Path(path).absolute().as_uri()

    def read(self, path: str, most_bytes: int) -> Content | None:
        status = regular_status(path)
        stamp = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
        known = self._contents.get(path)
        if known and known[0] == stamp and status.st_size <= most_bytes:
            return known[1]
        content = super().read(path, most_bytes)
        if content is not None:
            self._contents[path] = stamp, content
        return content

    def forget(self, is_stale: Callable[[str], bool]) -> None:
        for path in filter(is_stale, list(self._contents)):
            self._contents.pop(path, None)
