"""Which open documents a change of a file concerns, and the watchers that tell of such changes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from lsprotocol import types

from lsp_server.documents import Document
from lsp_server.imports.loader import EditorLoader, is_same, workspace_paths
from lsp_server.imports.storage import NotReadYet
from lsp_server.server import Server

_WATCHING = "workspace.did_change_watched_files"


def _paths_read_by(document: Document) -> list[str]:
    """Also those that it reaches through other files."""
    return list(document.loader.paths) if isinstance(document.loader, EditorLoader) else []


class Dependants:
    def __init__(self, server: Server, check_again: Callable[[Sequence[Document]], None]) -> None:
        self._server = server
        self._storage = server.storage
        self._check_again = check_again
        self._watched: set[str] = set()
        """The folders outside the workspace, and "" for the workspace itself."""

    def edited(self, uri: str) -> None:
        """The document was opened, changed or closed."""
        path = self._storage.path_of(uri)
        others = [
            each for each in self._server.documents.values() if each.uri != uri and _paths_read_by(each)
        ]
        if not (path and others):
            return
        try:
            key = self._storage.real(path)
        except NotReadYet:
            self._server.spawn(self._edited_once_read(uri, path))
            return
        self._check_again([each for each in others if key in _paths_read_by(each)])

    async def _edited_once_read(self, uri: str, path: str) -> None:
        await self._server.work(lambda _: self._storage.real(path))
        self.edited(uri)

    def closed(self, uri: str) -> None:
        """Also frees the files that no open document needs any more."""
        needed = {path for each in self._server.documents.values() for path in _paths_read_by(each)}
        closed = self._storage.path_of(uri) or ""
        self._storage.forget(lambda path: path not in needed or is_same(self._server, path, closed))
        self.edited(uri)

    def changed_on_disk(self, events: Sequence[types.FileEvent]) -> None:
        """No event at all means that anything may have changed."""
        storage, server = self._storage, self._server
        files: set[str] = set()
        trees: set[str] = set()
        for event in events:
            # When a folder comes or goes, an editor tells only of the folder.
            changed = files if event.type == types.FileChangeType.Changed else trees
            changed.update(self._spellings(event.uri))
        shadowed = {path for uri in server.documents for path in self._spellings(uri)}

        def is_changed(path: str) -> bool:
            is_in_tree = any(storage.is_inside(path, each) for each in trees)
            return not events or is_in_tree or any(is_same(server, path, each) for each in files)

        storage.forget(is_changed)
        # An open file is read from the editor, so saving it changes nothing.
        self._check_again(
            [
                document
                for document in server.documents.values()
                if any(is_changed(path) and path not in shadowed for path in _paths_read_by(document))
            ]
        )

    def _spellings(self, uri: str) -> list[str]:
        path = self._storage.path_of(uri)
        if path is None:
            return []
        with suppress(NotReadYet):
            return [path, self._storage.real(path)]
        return [path]

    def watch(self, document: Document) -> None:
        """Nothing is watched until some document imports."""
        server, storage = self._server, self._storage
        paths = _paths_read_by(document)
        if not paths or not server.capability(f"{_WATCHING}.dynamic_registration"):
            return
        # An imported file may have any suffix.
        self._register("", "**/*")
        if server.capability(f"{_WATCHING}.relative_pattern_support"):
            workspace = workspace_paths(server)
            for path in paths:
                if not any(storage.is_inside(path, each) for each in workspace):
                    folder = storage.beside(path, ".")
                    self._register(folder, {"baseUri": storage.uri_of(folder), "pattern": "*"})

    def _register(self, folder: str, pattern: object) -> None:
        if folder not in self._watched:
            self._watched.add(folder)
            method, options = (
                types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
                {"watchers": [{"globPattern": pattern}]},
            )
            params = types.RegistrationParams([types.Registration(f"imports {folder}", method, options)])
            self._server.spawn(self._server.ask(types.CLIENT_REGISTER_CAPABILITY, params))
