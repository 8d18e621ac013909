"""Completion."""

from __future__ import annotations

from lsprotocol import types

from fsaspec.ide.completion import complete
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Span
from lsp_server.documents import Document
from lsp_server.server import Server

_KINDS = {
    "keyword": types.CompletionItemKind.Keyword,
    "state": types.CompletionItemKind.Variable,
    "symbol": types.CompletionItemKind.EnumMember,
    "definition": types.CompletionItemKind.Class,
    "code": types.CompletionItemKind.Value,
    "file": types.CompletionItemKind.File,
    "folder": types.CompletionItemKind.Folder,
}
_FIRST_KINDS = {**_KINDS, "symbol": types.CompletionItemKind.Value, "folder": types.CompletionItemKind.File}
# These also end words and patterns, where no list is wanted.
_PATH_TRIGGERS = ('"', "/")
# Past this, the list is narrowed by what is typed, and the editor asks again as more is.
_MOST_ITEMS = 300


def register(server: Server) -> None:
    @server.answer(
        types.TEXT_DOCUMENT_COMPLETION,
        types.CompletionOptions(trigger_characters=["-", "<", "[", *_PATH_TRIGGERS]),
    )
    def completion(
        document: Document, params: types.CompletionParams, budget: Budget
    ) -> types.CompletionList:
        line, column = document.point(params.position)
        start, suggestions = complete(document.spec, line, column, budget)
        if params.context and params.context.trigger_character in _PATH_TRIGGERS:
            suggestions = [each for each in suggestions if each.category in ("file", "folder")]
        is_long = len(suggestions) > _MOST_ITEMS
        if is_long:
            typed = document.lines[line][start:column].casefold()
            fitting = (each for each in suggestions if typed in each.label.casefold())
            suggestions = sorted(fitting, key=lambda each: not each.label.casefold().startswith(typed))
        takes_snippets = server.capability("text_document.completion.completion_item.snippet_support")
        # A client that lists no kinds knows only those of the protocol's first version.
        knows_new_kinds = server.capability("text_document.completion.completion_item_kind.value_set")
        kinds = _KINDS if knows_new_kinds else _FIRST_KINDS
        replaced = document.range(Span.on_line(line, start, column))
        items = []
        for rank, (label, category, detail, snippet) in enumerate(suggestions[:_MOST_ITEMS]):
            snippet = snippet if takes_snippets else None
            items.append(
                types.CompletionItem(
                    label,
                    kind=kinds[category],
                    detail=detail or None,
                    sort_text=f"{rank:03}",
                    text_edit=types.TextEdit(replaced, snippet or label),
                    insert_text_format=types.InsertTextFormat.Snippet if snippet else None,
                )
            )
        return types.CompletionList(is_long, items)
