"""What the code actions and their commands have in common."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from typing import Any, NamedTuple

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcInvalidParams

from lsp_server.documents import Document
from lsp_server.protocol import RequestFailed
from lsp_server.server import Command, Server

Arguments = dict[str, Any]
"""The one argument of each of our commands. It always holds the document's `uri`."""


class Offer(NamedTuple):
    """An action that is computed when it is chosen."""

    title: str
    kind: types.CodeActionKind
    command: str
    arguments: Arguments


def document_of(server: Server, arguments: Arguments) -> Document:
    document = server.documents.get(str(arguments.get("uri")))
    if document is None:
        raise RequestFailed("The document is not open.")
    return document


def reporting_refusals(server: Server, run: Callable[[Arguments], Awaitable[Any]]) -> Command:
    """As a command. Editors differ in what they do with a command's error, but all show a message."""

    async def command(*arguments: Any) -> Any:
        if len(arguments) != 1 or not isinstance(arguments[0], dict):
            raise JsonRpcInvalidParams("The command takes one object")
        try:
            return await run(arguments[0])
        except RequestFailed as refusal:
            server.tell(refusal.message)
        except JsonRpcContentModified:
            server.tell("The text changed before the result was ready. Choose the action again.")
        return None

    return command
