"""Loads a document's imports: from the editor where a file is open, and else as it is saved."""

from __future__ import annotations

from importlib.util import find_spec
from typing import TYPE_CHECKING

from fsaspec.formats.loader import FileLoader
from fsaspec.formats.registry import format_of
from fsaspec.model.budget import Budget
from fsaspec.semantics.imports.loader import (
    NO_FOLDER,
    Address,
    Content,
    Failure,
    Loader,
    Translation,
    Unreadable,
)

if TYPE_CHECKING:
    from lsp_server.server import Server


def loader_for(server: Server, uri: str) -> Loader:
    path = server.storage.path_of(uri)
    return server.storage.refusal or (EditorLoader(server, path) if path else NO_FOLDER)


def workspace_paths(server: Server) -> list[str]:
    return [path for uri in server.folder_uris if (path := server.storage.path_of(uri))]


def uri_for(server: Server, path: str) -> str:
    """The client's own spelling if the file is open. On Windows, there are several."""
    storage = server.storage
    for uri in list(server.documents):
        if (other := storage.path_of(uri)) and is_same(server, path, other):
            return uri
    return storage.uri_of(path)


def is_same(server: Server, path: str, other: str) -> bool:
    """Whether they are two spellings of one path. Links are not followed."""
    return server.storage.is_inside(path, other) and server.storage.is_inside(other, path)


class EditorLoader(FileLoader):
    def __init__(self, server: Server, path: str) -> None:
        within = None
        if server.options.get("trusted") is False:
            within = workspace_paths(server) or [server.storage.beside(path, ".")]
        super().__init__(server.storage, path, within=within)
        self._server = server
        self.paths: set[str] = set()
        """Those that it has read or tried to read. Workers add to it."""
        self._keys: dict[str, str | None] = {}
        """Of the open documents, by URI."""

    def uri_if_open(self, address: Address) -> str | None:
        storage = self._server.storage
        for uri in list(self._server.documents):
            if uri not in self._keys:
                path = storage.path_of(uri)
                self._keys[uri] = path and storage.real(path)
            if self._keys[uri] == address.key:
                return uri
        return None

    def translate(self, address: Address, content: Content, budget: Budget) -> Translation:
        # The extension's own copy of the server has no compiled package, and pip cannot give it one.
        if format_of(address.path) == "dot" and find_spec("pygraphviz") is None:
            message = f"cannot import {address.name} here: this server has no Graphviz to read DOT with"
            note = "In VS Code, set fsaspec.pythonPath to an installed fsa command. Or use fsa convert."
            raise Unreadable(Failure(message, (note,)))
        return super().translate(address, content, budget)

    def read(self, address: Address, most_bytes: int) -> Content | None:
        # Noted first. A change that comes after this causes a new check, and one before it is seen below.
        self.paths.update(address)
        document = self._server.documents.get(self.uri_if_open(address) or "")
        if document is None:
            return super().read(address, most_bytes)
        return document.text if len(document.text) <= most_bytes else None
