"""Go to definition, references, highlights, rename and links."""

from __future__ import annotations

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from fsaspec.ide.names.mentions import Mention
from fsaspec.ide.names.project import Found, Project
from fsaspec.ide.names.rename import Refused, written
from fsaspec.ide.names.rename_in_project import FileEdits, rename_in_project
from fsaspec.ide.names.scopes import mention_at, references
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import FILE_START, Elsewhere, Span
from fsaspec.semantics.imports.files import ImportedFile
from fsaspec.syntax.statements import span_of
from fsaspec.text.edits import split_lines
from lsp_server.diagnostics import location_of
from lsp_server.documents import Document
from lsp_server.imports.loader import EditorLoader, uri_for
from lsp_server.imports.projects import own_project, whole_project
from lsp_server.positions import Positions
from lsp_server.protocol import RequestFailed
from lsp_server.server import FileChange, Server


def register(server: Server) -> None:
    server.answer(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)(_highlights)
    server.answer(types.TEXT_DOCUMENT_PREPARE_RENAME)(_prepare_rename)

    def project_for(document: Document, mention: Mention, budget: Budget) -> Project:
        is_local = mention.category in ("state", "rule")
        return own_project(document) if is_local else whole_project(server, document, budget)

    def location(document: Document, found: Found) -> types.Location:
        if found.file.spec is document.spec:
            return types.Location(document.uri, document.range(found.mention.span))
        return location_of(server, found.file.place(found.mention.span))

    @server.answer(types.TEXT_DOCUMENT_DEFINITION)
    def definition(document: Document, params: types.DefinitionParams, _: Budget) -> types.Location | None:
        line, column = document.point(params.position)
        for span, path in _imported_paths(document):
            if span.line == line and span.start <= column < span.end:
                return location_of(server, Elsewhere(path, FILE_START, ""))
        mention = _mention(document, params.position)
        found = own_project(document).declaration(mention) if mention else None
        return location(document, found) if found else None

    @server.answer(types.TEXT_DOCUMENT_REFERENCES)
    def find_references(
        document: Document, params: types.ReferenceParams, budget: Budget
    ) -> list[types.Location]:
        mention = _mention(document, params.position)
        found = project_for(document, mention, budget).references(mention) if mention else []
        wanted = (each for each in found if params.context.include_declaration or not each.mention.declares)
        # In a file of another format, only the definition itself has a place.
        return [location(document, each) for each in wanted if each.mention.declares or not each.file.foreign]

    @server.answer(types.TEXT_DOCUMENT_RENAME, types.RenameOptions(prepare_provider=True))
    def rename_mention(document: Document, params: types.RenameParams, budget: Budget) -> types.WorkspaceEdit:
        mention = _mention(document, params.position)
        if mention is None:
            raise RequestFailed("Only a state, a symbol, a definition or a lexer's rule can be renamed.")
        try:
            project = project_for(document, mention, budget)
            edits = rename_in_project(project, mention, params.new_name, budget.limits)
        except Refused as refusal:
            raise RequestFailed(str(refusal)) from None
        return server.edit_of_files(_changes(server, document, edits))

    @server.answer(types.TEXT_DOCUMENT_DOCUMENT_LINK, types.DocumentLinkOptions())
    def links(document: Document, _: types.DocumentLinkParams, __: Budget) -> list[types.DocumentLink]:
        paths = _imported_paths(document)
        return [types.DocumentLink(document.range(span), uri_for(server, path)) for span, path in paths]


def _imported_paths(document: Document) -> list[tuple[Span, str]]:
    """Of the imports whose files were read."""
    spec = document.spec
    if not spec.imports.links:
        return []
    return [
        (span_of(line, statement.path), link.address.path)
        for line, statement in spec.document.imports()
        if isinstance(link := spec.imports.links[statement.path.text], ImportedFile)
    ]


def _changes(server: Server, document: Document, edits: FileEdits) -> list[FileChange]:
    changes = []
    for file, its_edits in edits:
        if file.spec is document.spec:
            changes.append(FileChange(document.uri, document.version, document.text_edits(its_edits)))
            continue
        assert isinstance(document.loader, EditorLoader)
        uri = document.loader.uri_if_open(file.address) or server.storage.uri_of(file.address.path)
        opened, lines = server.documents.get(uri), file.spec.document.texts
        if opened and split_lines(opened.text) != lines:
            raise JsonRpcContentModified
        positions = Positions(lines, server.encoding)
        # A new name holds no line end, so that of the file does not matter.
        placed = [types.TextEdit(positions.range(span), text) for span, text in its_edits]
        changes.append(FileChange(uri, opened.version if opened else None, placed))
    return changes


def _mention(document: Document, position: types.Position) -> Mention | None:
    return mention_at(document.spec.document, *document.point(position))


def _highlights(
    document: Document, params: types.DocumentHighlightParams, _: Budget
) -> list[types.DocumentHighlight]:
    kinds, mention = types.DocumentHighlightKind, _mention(document, params.position)
    return [
        types.DocumentHighlight(document.range(each.span), kinds.Write if each.declares else kinds.Read)
        for each in (references(document.spec.document, mention) if mention else ())
    ]


def _prepare_rename(
    document: Document, params: types.PrepareRenameParams, _: Budget
) -> types.PrepareRenamePlaceholder | None:
    mention = _mention(document, params.position)
    if mention is None:
        return None
    return types.PrepareRenamePlaceholder(document.range(mention.span), written(mention, mention.name))
