"""For each conversion of a definition: preview it, insert it, put it in place, or show its working."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from lsprotocol import types

from fsaspec.conversions import Model
from fsaspec.ide import conversion_edits
from fsaspec.ide.conversions import (
    CannotConvert,
    Conversion,
    find_previewed,
    offered_at,
    previews_at,
    result_as_fsa,
    working_as_markdown,
)
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import TextEdit
from fsaspec.model.lexer import Lexer
from fsaspec.semantics.spec import Spec
from lsp_server.actions import Arguments, Offer, document_of, reporting_refusals
from lsp_server.documents import Document
from lsp_server.previews import Previews
from lsp_server.protocol import RequestFailed
from lsp_server.server import Server

PREVIEW = "fsa.preview"
SHOW_WORKING = "fsa.showWorking"
INSERT_BELOW = "fsa.insertBelow"
REPLACE = "fsa.replace"

_ACTIONS = (
    (PREVIEW, "Preview {}", types.CodeActionKind.Refactor),
    (SHOW_WORKING, "Show the working: {}", types.CodeActionKind.Refactor),
    (INSERT_BELOW, "Insert below: {}", types.CodeActionKind.RefactorRewrite),
    (REPLACE, "Replace with {}", types.CodeActionKind.RefactorRewrite),
)


def arguments_for(document: Document, conversion: Conversion) -> Arguments:
    return {"uri": document.uri, "name": conversion.name, "form": conversion.form}


def _conversion_from(arguments: Arguments) -> Conversion:
    name, form, method = str(arguments.get("name")), str(arguments.get("form")), arguments.get("method")
    return Conversion(name, form, None if method is None else str(method), arguments.get("complete") is True)


def offers(document: Document, line: int) -> Iterator[Offer]:
    for command, title, kind in _ACTIONS:
        find = offered_at if command in EDIT_COMMANDS else previews_at
        for conversion in find(document.spec, line):
            yield Offer(title.format(conversion.title), kind, command, arguments_for(document, conversion))


def _edits(
    make_edit: Callable[[Spec, Conversion, Budget], TextEdit],
    document: Document,
    arguments: Arguments,
    budget: Budget,
) -> list[TextEdit]:
    try:
        return [make_edit(document.spec, _conversion_from(arguments), budget)]
    except CannotConvert as problem:
        raise RequestFailed(str(problem)) from None


EDIT_COMMANDS = {
    INSERT_BELOW: partial(_edits, conversion_edits.insert_below),
    REPLACE: partial(_edits, conversion_edits.replace),
}


def register(server: Server) -> None:
    previews = Previews(server)

    async def show(
        write: Callable[[Model | Lexer, str, Budget], str], suffix: str, arguments: Arguments
    ) -> str:
        document = document_of(server, arguments)
        spec = await server.work(lambda _: document.spec, document)
        conversion = _conversion_from(arguments)
        try:
            model = find_previewed(spec, conversion)
        except CannotConvert as problem:
            raise RequestFailed(str(problem)) from None
        title = f"{conversion.name} ({conversion.title})"
        text = await server.work(partial(write, model, conversion.form), document, lane="asked", title=title)
        await previews.show(title, suffix, text)
        return text

    server.command(PREVIEW)(reporting_refusals(server, partial(show, result_as_fsa, ".fsa")))
    server.command(SHOW_WORKING)(reporting_refusals(server, partial(show, working_as_markdown, ".md")))
