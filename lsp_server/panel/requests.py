"""Puts the panel's requests on the server's workers, and turns the spans of the answers into ranges."""

from __future__ import annotations

from pygls.exceptions import JsonRpcContentModified

from fsaspec.ide.gestures.changes import MalformedChange, read_changes
from fsaspec.ide.names.rename import Refused
from fsaspec.ide.panel.answers import Choices, DecodedFile, ExportedFile, ExportGroup, ImportedFile, Refusal
from fsaspec.ide.panel.assertions import assertion_results
from fsaspec.ide.panel.choices import choices
from fsaspec.ide.panel.editing import edits_for_gesture
from fsaspec.ide.panel.exports import export, export_groups
from fsaspec.ide.panel.questions import WRITTEN, Target, ViewOptions
from fsaspec.ide.panel.transfer import decode_spec, import_file
from fsaspec.ide.panel.view import view
from fsaspec.model.budget import Budget
from lsp_server.documents import Document
from lsp_server.panel.params import (
    DocumentParams,
    EditParams,
    ExportParams,
    ImportParams,
    Json,
    ViewParams,
    read_params,
)
from lsp_server.server import Server
from lsp_server.workers import Lane

_OUTDATED = "The text has changed since the diagram was drawn. Try again."


def register(server: Server) -> None:
    def document_of(params: DocumentParams) -> Document | None:
        return server.documents.get(params.text_document.uri)

    @server.feature("fsa/view")
    async def answer_view(fields: Json) -> Json | None:
        params = read_params(fields, ViewParams)
        target = params.target()
        if (document := document_of(params)) is None:
            return None
        # The live diagram must not queue behind a long conversion.
        lane: Lane = "quick" if target.form == WRITTEN else "asked"
        return await server.work(
            lambda budget: view_as_json(document, target, params.options(), budget), document, lane=lane
        )

    @server.feature("fsa/edit")
    async def answer_edit(fields: Json) -> Json | None:
        params = read_params(fields, EditParams)
        target, drawn = params.target(), params.drawn()
        if (document := document_of(params)) is None:
            return None
        if params.text_document.version not in (None, document.version):
            return {"error": _OUTDATED}

        def edit(budget: Budget) -> Json:
            edits = edits_for_gesture(document.spec, target, read_changes(params.change), drawn, budget)
            return {"edit": server.workspace_edit(document, edits)}

        try:
            answer = await server.work(edit, document)
        except (Refused, MalformedChange) as refusal:
            return {"error": str(refusal)}
        except JsonRpcContentModified:
            return {"error": _OUTDATED}
        return {"error": _OUTDATED} if document.is_outdated else answer

    @server.feature("fsa/assertions")
    async def answer_assertions(fields: Json) -> list[Json] | None:
        if (document := document_of(read_params(fields, DocumentParams))) is None:
            return None
        await document.checked.wait()
        return await server.work(lambda budget: _assertions(document, budget), document)

    @server.feature("fsa/export")
    async def answer_export(fields: Json) -> ExportedFile | Refusal | None:
        params = read_params(fields, ExportParams)
        target = params.target()
        if (document := document_of(params)) is None:
            return None
        return await server.work(
            lambda budget: export(document.spec, target, params.format, params.options(), budget),
            document,
            lane="asked",
            title="Exporting",
        )

    @server.feature("fsa/exportGroups")
    async def answer_export_groups(fields: Json) -> list[ExportGroup] | Refusal | None:
        params = read_params(fields, ViewParams)
        target, shown = params.target(), params.options()
        if (document := document_of(params)) is None:
            return None
        lane: Lane = "asked" if shown.aspect == "working" else "quick"
        return await server.work(
            lambda budget: export_groups(document.spec, target, shown, budget), document, lane=lane
        )

    @server.feature("fsa/import")
    async def answer_import(fields: Json) -> ImportedFile | Refusal:
        params = read_params(fields, ImportParams)

        def read(budget: Budget) -> ImportedFile | Refusal:
            return import_file(params.name, params.data(), budget.limits, split_commas=params.split_commas)

        return await server.work(read, lane="asked", title="Importing")

    @server.feature("fsa/decode")
    async def answer_decode(fields: Json) -> DecodedFile | Refusal:
        params = read_params(fields, ImportParams)
        return await server.work(lambda _: decode_spec(params.data()), lane="asked")

    @server.feature("fsa/choices")
    def answer_choices(_: Json) -> Choices:
        return choices()


def view_as_json(document: Document, target: Target, options: ViewOptions, budget: Budget) -> Json:
    answer = view(document.spec, lambda: document.checker.findings(expensive=()), target, options, budget)
    subjects = [{**each, "range": document.range(each["range"])} for each in answer["subjects"]]
    sources = {element: list(map(document.range, spans)) for element, spans in answer["sources"].items()}
    return {**answer, "subjects": subjects, "sources": sources, "version": document.version}


def _assertions(document: Document, budget: Budget) -> list[Json]:
    results = assertion_results(document.checker, budget)
    return [{**each, "range": document.range(each["range"])} for each in results]
