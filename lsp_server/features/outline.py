"""Document symbols, workspace symbols and folding."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from lsprotocol import types

from fsaspec.ide.outline import Entry, folds, outline
from fsaspec.ide.symbol_search import matches
from fsaspec.model.budget import Budget
from lsp_server.documents import Document
from lsp_server.files import SavedSpec
from lsp_server.positions import Positions
from lsp_server.server import Server

_KINDS = {
    "automaton": types.SymbolKind.Class,
    "regex": types.SymbolKind.Constant,
    "lexer": types.SymbolKind.Module,
    "state": types.SymbolKind.Variable,
    "rule": types.SymbolKind.Field,
}
_MOST_PARTS = 1_000
_MOST_MATCHES = 1_000


def register(server: Server) -> None:
    @server.answer(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    def document_symbols(
        document: Document, _: types.DocumentSymbolParams, __: Budget
    ) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
        entries = outline(document.spec.document)
        if server.capability("text_document.document_symbol.hierarchical_document_symbol_support"):
            return [_nested(entry, document) for entry in entries]
        return list(_flat(entries, "", document.uri, document))

    @server.answer(types.TEXT_DOCUMENT_FOLDING_RANGE)
    def folding(document: Document, _: types.FoldingRangeParams, __: Budget) -> list[types.FoldingRange]:
        return [
            types.FoldingRange(line, last_line, kind=types.FoldingRangeKind.Comment if is_comment else None)
            for line, last_line, is_comment in folds(document.spec.document)
        ]

    @server.feature(types.WORKSPACE_SYMBOL)
    async def workspace_symbols(params: types.WorkspaceSymbolParams) -> list[types.SymbolInformation]:
        documents = list(server.documents.values())
        folders = server.folder_uris

        def search(budget: Budget) -> list[types.SymbolInformation]:
            saved = server.files.saved_specs(folders, [each.uri for each in documents], budget)
            found = _in_workspace(params.query, documents, saved, server.encoding)
            return list(islice(found, _MOST_MATCHES))

        return await server.work(search, lane="asked")


def _nested(entry: Entry, positions: Positions) -> types.DocumentSymbol:
    return types.DocumentSymbol(
        entry.name,
        _KINDS[entry.category],
        positions.range(entry.span),
        positions.range(entry.name_span),
        detail=entry.detail or None,
        children=[_nested(part, positions) for part in entry.parts[:_MOST_PARTS]] or None,
    )


def _flat(
    entries: Sequence[Entry], query: str, uri: str, positions: Positions
) -> Iterator[types.SymbolInformation]:
    for entry, container in matches(entries, query):
        yield types.SymbolInformation(
            name=entry.name,
            kind=_KINDS[entry.category],
            location=types.Location(uri, positions.range(entry.name_span)),
            container_name=container,
        )


def _in_workspace(
    query: str, documents: Sequence[Document], saved: Iterable[SavedSpec], encoding: str
) -> Iterator[types.SymbolInformation]:
    for document in documents:
        yield from _flat(outline(document.spec.document), query, document.uri, document)
    for file in saved:
        yield from _flat(file.outline, query, file.uri, Positions(file.lines, encoding))
