"""Imported files under Pyodide, which has no disk. The client is asked for each, and the answer is kept.

A path here is a URI without its escapes, such as `file:///c:/my specs/a.fsa`.
"""

from __future__ import annotations

import asyncio
import errno
import posixpath
import re
from base64 import b64decode
from collections.abc import Callable
from functools import partial
from typing import Any
from urllib.parse import quote, unquote

from fsaspec.formats.disk import not_regular
from fsaspec.semantics.imports.loader import Content, Loader
from lsp_server.imports.storage import NotReadYet
from lsp_server.panel.params import Json
from lsp_server.server import Server

_INFO, _FILE, _FOLDER = "fsa/fileInfo", "fsa/readFile", "fsa/readFolder"
_URI = re.compile(r"(?!untitled:)([\w+.-]+):(?://([^/]*))?(/[^?#]*)")
_ON_A_DRIVE = re.compile(r"[^/]*//[^/]*/[A-Za-z]:(?:/|$)")
_NO_FILES = Loader(
    "nothing can be imported here, since this editor keeps its files in no folder",
    "Copy the definition into this file, or use the fsa command or the VS Code extension.",
)

_Question = tuple[str, str]
"""A method and a path."""


def _split(path: str) -> tuple[str, str]:
    """The scheme with the host and any drive, and the rest."""
    drive = _ON_A_DRIVE.match(path)
    start = len(drive[0].rstrip("/")) if drive else path.index("/", path.index("//") + 2)
    return path[:start], path[start:] or "/"


def _folded(path: str) -> str:
    """Windows does not tell upper case from lower case."""
    return path.lower() if _ON_A_DRIVE.match(path) else path


class ClientStorage:
    def __init__(self) -> None:
        self._answers: dict[_Question, Json] = {}
        self._asked: dict[_Question, asyncio.Future[Any]] = {}

    def register(self, server: Server) -> None:
        self._server = server

    @property
    def refusal(self) -> Loader | None:
        return None if self._server.options.get("readsFiles") else _NO_FILES

    def path_of(self, uri: str) -> str | None:
        parts = _URI.fullmatch(uri)
        if parts is None:
            return None
        return f"{parts[1]}://{parts[2] or ''}{posixpath.normpath('/' + unquote(parts[3]).lstrip('/'))}"

    def uri_of(self, path: str) -> str:
        start = path.index("/", path.index("//") + 2)
        return path[:start] + quote(path[start:], errors="replace")

    def beside(self, path: str, written: str) -> str:
        root, rest = _split(path)
        return root + posixpath.normpath(posixpath.join(posixpath.dirname(rest), written))

    def real(self, path: str) -> str:
        real = self._answer(_INFO, path).get("uri", self.uri_of(path))
        # The client cannot always follow a link. Then it leads to a place that lies in no folder.
        return _folded((real and self.path_of(real)) or f"unknown-{path}")

    def is_inside(self, path: str, folder: str) -> bool:
        return (_folded(path) + "/").startswith(_folded(folder).rstrip("/") + "/")

    def read(self, path: str, most_bytes: int) -> Content | None:
        info = self._checked(_INFO, path)
        if info["kind"] == "missing":
            raise FileNotFoundError
        if info["kind"] != "file":
            raise not_regular(is_folder=info["kind"] == "folder")
        if info["size"] > most_bytes:
            return None
        if info["size"] == 0:
            return b""  # As on the disk: files such as those in /proc say so, and never end.
        file = self._checked(_FILE, path)
        if "bytes" not in file:
            file["bytes"] = b64decode(file.pop("base64"))
        content: bytes = file["bytes"]
        return content if len(content) <= most_bytes else None

    def names_in(self, folder: str) -> list[str]:
        return list(self._checked(_FOLDER, folder)["names"])

    def forget(self, is_stale: Callable[[str], bool]) -> None:
        for question in [*self._answers, *self._asked]:
            # A change anywhere in a folder may change its list of names.
            if question[0] == _FOLDER or is_stale(question[1]):
                self._answers.pop(question, None)
                self._asked.pop(question, None)

    def _checked(self, method: str, path: str) -> Json:
        answer = self._answer(method, path)
        if "error" in answer:
            raise OSError(errno.EIO, answer["error"])
        return answer

    def _answer(self, method: str, path: str) -> Json:
        if (method, path) not in self._answers:
            raise NotReadYet([partial(self._ask, (method, path))])
        return self._answers[method, path]

    async def _ask(self, question: _Question) -> None:
        if question in self._answers:
            return
        method, path = question
        if question not in self._asked:
            self._asked[question] = asyncio.ensure_future(
                self._server.ask(method, {"uri": self.uri_of(path)})
            )
        asked = self._asked[question]
        answer = await asyncio.shield(asked)
        # If the file has changed meanwhile, the answer may be stale, and the work asks again.
        if self._asked.get(question) is asked:
            del self._asked[question]
            self._answers[question] = answer or {"error": "the editor did not give it"}
