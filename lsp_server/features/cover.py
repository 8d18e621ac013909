"""The action that inserts a definition's test words as assertions."""

from __future__ import annotations

from collections.abc import Iterator

from lsprotocol import types

from fsaspec.ide.cover_edit import coverable_at, insert_cover
from fsaspec.ide.names.rename import Refused
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import TextEdit
from lsp_server.actions import Arguments, Offer
from lsp_server.documents import Document
from lsp_server.protocol import RequestFailed

INSERT_COVER = "fsa.insertCover"
_TITLE = "Insert assertions that cover every transition"


def offers(document: Document, line: int) -> Iterator[Offer]:
    if name := coverable_at(document.spec, line):
        arguments = {"uri": document.uri, "name": name}
        yield Offer(_TITLE, types.CodeActionKind.RefactorRewrite, INSERT_COVER, arguments)


def edits(document: Document, arguments: Arguments, budget: Budget) -> list[TextEdit]:
    try:
        return [insert_cover(document.spec, str(arguments.get("name")), budget)]
    except Refused as refusal:
        raise RequestFailed(str(refusal)) from None
