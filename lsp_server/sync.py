"""Keeping the open documents and their settings in step with the editor."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from lsprotocol import types

from fsaspec.checks.settings import FILE_NAME, Loaded, Settings, apply_tables
from lsp_server.changes import changed_text
from lsp_server.diagnostics import Publisher
from lsp_server.documents import Document
from lsp_server.imports.dependants import Dependants
from lsp_server.imports.loader import loader_for
from lsp_server.server import Server

_SECTION = "fsaspec"
_TABLES = ("limits", "rules", "hints")
# An editor caches these results until the text changes. With the capability, we can ask it to refresh them.
_REFRESH_REQUESTS = {
    "workspace.code_lens.refresh_support": types.WORKSPACE_CODE_LENS_REFRESH,
    "workspace.inlay_hint.refresh_support": types.WORKSPACE_INLAY_HINT_REFRESH,
    "workspace.semantic_tokens.refresh_support": types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
    "workspace.folding_range.refresh_support": types.WORKSPACE_FOLDING_RANGE_REFRESH,
}


class Sync:
    def __init__(self, server: Server) -> None:
        self._server = server
        self.dependants = Dependants(server, self._imports_changed)
        self._publisher = Publisher(server, self.dependants.watch)
        self._client = apply_tables({})
        self._told: set[str] = set()

    def put(self, uri: str, version: int, text: str) -> None:
        self._check(uri, version, text)
        self.dependants.edited(uri)

    def _check(self, uri: str, version: int, text: str) -> None:
        server = self._server
        previous = server.documents.get(uri)
        if previous:
            previous.outdate()
        server.documents[uri] = Document(
            uri,
            version,
            text,
            self.settings_for(uri),
            server.encoding,
            server.workers,
            previous,
            loader_for(server, uri),
        )
        self._publisher.check(server.documents[uri])

    def close(self, uri: str) -> None:
        if document := self._server.documents.pop(uri, None):
            document.outdate()
        self._publisher.clear(uri)
        self.dependants.closed(uri)

    def configure(self, section: object) -> None:
        """Takes the client's settings. Keys other than `limits`, `rules` and `hints` are ignored."""
        if isinstance(section, Mapping):
            section = section.get(_SECTION, section)
        if isinstance(section, Mapping):
            # An empty table arrives from Lua as an empty list.
            settings, problems = apply_tables({key: section.get(key) or {} for key in _TABLES})
            self._client = Loaded(settings, tuple(f"Editor settings: {each}" for each in problems))
        self.refresh()

    def refresh(self) -> None:
        """Checks again each document whose settings have changed."""
        documents = self._server.documents.values()
        self._check_again([each for each in documents if self.settings_for(each.uri) != each.settings])

    def _imports_changed(self, stale: Sequence[Document]) -> None:
        self._check_again(stale)
        if stale and self._server.options.get("importNotifications"):
            self._server.protocol.notify("fsa/importsChanged", {"uris": [each.uri for each in stale]})

    def _check_again(self, stale: Sequence[Document]) -> None:
        server = self._server
        if not stale:
            return
        for document in stale:
            self._check(document.uri, document.version, document.text)
        for capability, method in _REFRESH_REQUESTS.items():
            if server.capability(capability):
                server.spawn(server.ask(method))

    async def fetch_configuration(self) -> None:
        if self._server.capability("workspace.configuration"):
            params = types.ConfigurationParams([types.ConfigurationItem(section=_SECTION)])
            if sections := await self._server.ask(types.WORKSPACE_CONFIGURATION, params):
                self.configure(sections[0])

    async def watch_configuration(self) -> None:
        """Some editors tell of a change only to a server that has registered for it."""
        if self._server.capability("workspace.did_change_configuration.dynamic_registration"):
            method = types.WORKSPACE_DID_CHANGE_CONFIGURATION
            watcher = types.Registration(_SECTION, method, {"section": _SECTION})
            await self._server.ask(types.CLIENT_REGISTER_CAPABILITY, types.RegistrationParams([watcher]))

    async def watch_settings_files(self) -> None:
        if self._server.capability("workspace.did_change_watched_files.dynamic_registration"):
            options = {"watchers": [{"globPattern": f"**/{FILE_NAME}"}]}
            watcher = types.Registration(FILE_NAME, types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
            await self._server.ask(types.CLIENT_REGISTER_CAPABILITY, types.RegistrationParams([watcher]))

    def settings_for(self, uri: str) -> Settings:
        root_uri = self._server.workspace.root_uri or ""
        settings, problems = self._server.files.settings(uri, root_uri, self._client.settings)
        for problem in (*self._client.problems, *problems):
            if problem not in self._told:
                self._told.add(problem)
                self._server.tell(problem)
        return settings


def register(server: Server) -> None:
    sync = Sync(server)
    server.settings_for = sync.settings_for
    server.on_initialize.append(lambda: sync.configure(server.options.get("settings")))

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams) -> None:
        server.spawn(sync.fetch_configuration())
        server.spawn(sync.watch_configuration())
        server.spawn(sync.watch_settings_files())

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        sync.put(params.text_document.uri, params.text_document.version, params.text_document.text)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        if document := server.documents.get(params.text_document.uri):
            text = changed_text(document.text, params.content_changes, server.encoding)
            sync.put(document.uri, params.text_document.version, text)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        sync.close(params.text_document.uri)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change_configuration(params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, Mapping) and params.settings.keys() & {_SECTION, *_TABLES}:
            sync.configure(params.settings)
        else:
            server.spawn(sync.fetch_configuration())

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def did_change_watched_files(params: types.DidChangeWatchedFilesParams) -> None:
        sync.dependants.changed_on_disk(params.changes)
        sync.refresh()
