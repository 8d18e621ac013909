"""The server: its open documents, and its workers. The event loop only passes messages."""

from __future__ import annotations

import asyncio
import json
import logging
import threading
from collections.abc import Awaitable, Callable, Coroutine, Iterable
from typing import Any, NamedTuple, TypeVar

from lsprotocol import types
from pygls.exceptions import (
    JsonRpcContentModified,
    JsonRpcException,
    JsonRpcInvalidParams,
    JsonRpcParseError,
    JsonRpcRequestCancelled,
)
from pygls.lsp.server import LanguageServer

from fsaspec.checks.settings import DEFAULT_SETTINGS, Settings
from fsaspec.model.budget import DEFAULT_LIMITS, Budget, Cancelled, LimitExceeded
from fsaspec.model.diagnostic import TextEdit
from fsaspec.version import __version__
from lsp_server.documents import Document
from lsp_server.files import Files
from lsp_server.imports.storage import NotReadYet, Storage
from lsp_server.progress import report_progress
from lsp_server.protocol import EXPECTED_ERRORS, Protocol, RequestFailed, plain_converter
from lsp_server.workers import Lane, Workers

T = TypeVar("T")
Handler = TypeVar("Handler", bound=Callable[[Document, Any, Budget], Any])
Command = Callable[..., Awaitable[Any]]

logger = logging.getLogger("fsaspec")


class FileChange(NamedTuple):
    uri: str
    version: int | None
    """None for a file that is not open."""
    edits: list[types.TextEdit]


class Server(LanguageServer):
    protocol: Protocol

    def __init__(self, workers: Workers, files: Files, storage: Storage) -> None:
        super().__init__(
            "fsaspec",
            __version__,
            text_document_sync_kind=types.TextDocumentSyncKind.Full,
            protocol_cls=Protocol,
            converter_factory=plain_converter,
        )
        self.workers = workers
        self.files = files
        self.storage = storage
        self.documents: dict[str, Document] = {}
        """By their URIs as the client spells them."""
        self.options: dict[str, Any] = {}
        """The client's initializationOptions."""
        self.settings_for: Callable[[str], Settings] = lambda _: DEFAULT_SETTINGS
        """The settings that apply at a URI. `sync` fills it in."""
        self.on_initialize: list[Callable[[], None]] = []
        self.on_exit: list[Callable[[], None]] = []
        self._tasks: set[asyncio.Task[None]] = set()

        @self.feature(types.INITIALIZE)
        def initialize(params: types.InitializeParams) -> None:
            if isinstance(params.initialization_options, dict):
                self.options = params.initialization_options
            for step in self.on_initialize:
                step()

        @self.feature(types.WORKSPACE_EXECUTE_COMMAND)
        async def execute(params: types.ExecuteCommandParams) -> Any:
            # A lens that only informs has an empty command, and some editors let the user run it.
            if not params.command:
                return None
            command: Command | None = self.protocol.fm.commands.get(params.command)
            if command is None:
                raise JsonRpcInvalidParams(f"There is no command {params.command}")
            return await command(*(params.arguments or ()))

    @property
    def encoding(self) -> str:
        return types.PositionEncodingKind(self.workspace.position_encoding).value

    @property
    def folder_uris(self) -> list[str]:
        # The keys of `folders` are decoded already, so a # or a % in them would be misread.
        return [folder.uri for folder in self.workspace.folders.values()] or [self.workspace.root_uri or ""]

    def capability(self, path: str) -> Any:
        """The client's capability at a path such as `window.show_document.support`, or None."""
        value: Any = self.client_capabilities
        for name in path.split("."):
            value = getattr(value, name, None)
        return value

    async def ask(self, method: str, params: object = None) -> Any:
        """The client's answer to a request that we can do without. None if it refuses."""
        try:
            return await self.protocol.send_request_async(method, params)
        except JsonRpcException:
            return None

    def answer(self, method: str, options: object = None) -> Callable[[Handler], Handler]:
        """Registers `handler(document, params, budget)` to answer, on a worker, a request about a document.

        The answer is null if that document is not open.
        """

        def register(handler: Handler) -> Handler:
            async def respond(params: Any) -> Any:
                document = self.documents.get(params.text_document.uri)
                if document is None:
                    return None
                return await self.work(lambda budget: handler(document, params, budget), document)

            self.feature(method, options)(respond)
            return handler

        return register

    async def work(
        self,
        function: Callable[[Budget], T],
        document: Document | None = None,
        *,
        lane: Lane = "quick",
        title: str | None = None,
    ) -> T:
        """Runs the function on a worker. With a `title`, long work shows as progress.

        Its budget is cancelled with the request, and when the document is outdated, which raises
        ContentModified. LimitExceeded comes out as RequestFailed.
        """
        stop = threading.Event()
        budget = self.workers.budget(
            document.settings.limits if document else DEFAULT_LIMITS,
            lambda: stop.is_set() or (document is not None and document.is_outdated),
        )
        progress = None
        if title and self.capability("window.work_done_progress"):
            progress = self.spawn(report_progress(self, title, stop.set if lane == "asked" else None))
        try:
            while True:
                try:
                    return await self.workers.run(lane, lambda: _run(function, budget))
                except NotReadYet as wanted:
                    await asyncio.gather(*(reading() for reading in wanted.readings))
        except _Stopped as stopped:
            if stopped.refusal:
                raise RequestFailed(stopped.refusal) from None
            if stop.is_set():
                raise JsonRpcRequestCancelled from None
            raise JsonRpcContentModified from None
        finally:
            stop.set()
            if progress:
                progress.cancel()

    def spawn(self, coroutine: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Runs it beside the requests. A failure is only logged."""
        task = asyncio.ensure_future(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._on_task_done)
        return task

    def _on_task_done(self, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        error = None if task.cancelled() else task.exception()
        if error is not None and not isinstance(error, EXPECTED_ERRORS):
            logger.error("Background work failed", exc_info=error)

    def workspace_edit(self, document: Document, edits: Iterable[TextEdit]) -> types.WorkspaceEdit:
        """Tied to the document's version, where the client can check that."""
        return self.edit_of_files([FileChange(document.uri, document.version, document.text_edits(edits))])

    def edit_of_files(self, changes: Iterable[FileChange]) -> types.WorkspaceEdit:
        if not self.capability("workspace.workspace_edit.document_changes"):
            return types.WorkspaceEdit(changes={uri: edits for uri, _, edits in changes})
        return types.WorkspaceEdit(
            document_changes=[
                types.TextDocumentEdit(types.OptionalVersionedTextDocumentIdentifier(uri, version), edits)
                for uri, version, edits in changes
            ]
        )

    def tell(self, message: str, level: types.MessageType = types.MessageType.Warning) -> None:
        self.window_show_message(types.ShowMessageParams(level, message))

    def report_server_error(self, error: Exception, source: object) -> None:
        """To the log, not to a pop-up on every keystroke."""
        if source is JsonRpcException and isinstance(error, json.JSONDecodeError | UnicodeDecodeError):
            self.protocol.refuse(None, JsonRpcParseError(f"The message is not JSON: {error}"))
        if not isinstance(error, EXPECTED_ERRORS):
            details = error.data if isinstance(error, JsonRpcException) else None
            logger.error("%s %s", error, details or "")


class _Stopped(Exception):
    def __init__(self, refusal: str | None) -> None:
        self.refusal = refusal


def _run(function: Callable[[Budget], T], budget: Budget) -> T:
    # Raise a new exception, so that the memory of the stopped work is freed here, not on the event loop.
    try:
        return function(budget)
    except Cancelled:
        refusal = None
    except LimitExceeded as limit:
        refusal = str(limit)
    raise _Stopped(refusal)
