"""Gathers the files that references and a rename must look at."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from fsaspec.formats.registry import format_of
from fsaspec.ide.names.project import File, Project
from fsaspec.model.budget import Budget
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.imports.loader import Address, Unreadable
from fsaspec.semantics.spec import resolve
from lsp_server.documents import Document
from lsp_server.imports.loader import EditorLoader, workspace_paths
from lsp_server.imports.storage import NotReadYet
from lsp_server.server import Server

_MAY_IMPORT = re.compile(r"\b(?:import|from)\b")
_NO_FILE = Address("", "")


def own_project(document: Document) -> Project:
    """The document and what it imports."""
    loader = document.loader
    return Project(File(loader.home() if isinstance(loader, EditorLoader) else _NO_FILE, document.spec))


def whole_project(server: Server, document: Document, budget: Budget) -> Project:
    """With every other file that has imports, open or not."""
    project = own_project(document)
    if not isinstance(document.loader, EditorLoader):
        return project
    cache = document.spec.cache.fork() if document.spec.cache else Cache()
    unread: list[NotReadYet] = []
    for path in dict.fromkeys(_candidates(server, project, budget)):
        try:
            _add(project, EditorLoader(server, path), cache, budget)
        except NotReadYet as wanted:
            unread.append(wanted)
    if unread:
        raise NotReadYet(reading for each in unread for reading in each.readings)
    return project


def _candidates(server: Server, project: Project, budget: Budget) -> Iterator[str]:
    storage, documents = server.storage, list(server.documents.values())
    uris = [each.uri for each in documents if _MAY_IMPORT.search(each.text)]
    saved = server.files.saved_specs(server.folder_uris, [each.uri for each in documents], budget)
    uris += (each.uri for each in saved if any(map(_MAY_IMPORT.search, each.lines)))
    yield from filter(None, map(storage.path_of, uris))
    # Outside a workspace, the files in the same folders are the best guess.
    workspace = workspace_paths(server)
    for address in [each.address for each in project.files.values()]:
        if not any(storage.is_inside(address.path, each) for each in workspace):
            with suppress(Unreadable):
                names = project.home.spec.loader.names_in(address, "")
                yield from (storage.beside(address.path, name) for name in names if format_of(name) == "fsa")


def _add(project: Project, loader: EditorLoader, cache: Cache, budget: Budget) -> None:
    """A file that cannot be read, or must not be, is left out."""
    with suppress(Unreadable):
        address = loader.allowed_home()
        if address.key in project.files:
            return
        content = loader.read(address, budget.limits.max_file_size)
        if content is not None:
            text, own = loader.translate(address, content, budget).text, budget.portion(budget.limits.work)
            project.add(File(address, resolve(text, budget.limits, budget=own, cache=cache, loader=loader)))
