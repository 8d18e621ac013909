"""Renaming a definition or a symbol in every file that shares it, or in none."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from fsaspec.ide.names.mentions import Mention, named_mentions
from fsaspec.ide.names.project import Binding, File, Project
from fsaspec.ide.names.rename import Refused, new_name, rename, renamed_in
from fsaspec.ide.names.scopes import every_statement
from fsaspec.model.budget import Limits
from fsaspec.model.diagnostic import TextEdit
from fsaspec.semantics.imports.linking import ImportedDefinition
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Numbered

FileEdits = list[tuple[File, list[TextEdit]]]


def rename_in_project(project: Project, mention: Mention, typed: str, limits: Limits) -> FileEdits:
    """The mention is in the project's home file. Raises Refused."""
    if mention.category in ("state", "rule"):
        return [(project.home, rename(project.home.spec.document, mention, typed, limits))]
    new = new_name(mention, typed, limits)
    edits: dict[str, list[TextEdit]] = {project.home.address.key: []}
    if new != mention.name:
        rename_kind = _rename_symbol if mention.category == "symbol" else _rename_definition
        for file, more in rename_kind(project, mention, new, limits):
            if more and file.foreign:
                raise Refused(f"It is also in {file.address.name}, and only .fsa files can be changed.")
            edits.setdefault(file.address.key, []).extend(more)
    changed = [(project.files[key], sorted(set(each))) for key, each in edits.items()]
    return [(file, each) for file, each in changed if each or file is project.home]


@contextmanager
def _naming(file: File, project: Project) -> Iterator[None]:
    """A refusal speaks of lines, so it must say when those are in another file."""
    try:
        yield
    except Refused as refusal:
        if file is project.home:
            raise
        raise Refused(f"In {file.address.name}: {refusal}") from None


def _rename_symbol(
    project: Project, mention: Mention, new: str, limits: Limits
) -> Iterator[tuple[File, list[TextEdit]]]:
    for file, scope in project.symbol_scopes(mention.span.line):
        with _naming(file, project):
            _refuse_failed_imports(file, scope)
            edits = renamed_in(file.spec.document, scope, mention, new, limits)
        yield file, edits


def _refuse_failed_imports(file: File, scope: Sequence[Numbered]) -> None:
    """What a failed import would bring may have the symbol too."""
    imports = file.spec.imports
    lost = {each.name: each.line for each in imports.definitions if each.home is None}
    if not (lost or imports.alphabet_errors):
        return
    for line, statement in scope:
        names = (each.name for each in named_mentions(line, statement) if each.category == "definition")
        failed = (
            line
            if line in imports.alphabet_errors
            else next((lost[each] for each in names if each in lost), None)
        )
        if failed is not None:
            raise Refused(
                f"The import on line {failed + 1} fails, and may bring the symbol too. Mend it first."
            )


def _rename_definition(
    project: Project, mention: Mention, new: str, limits: Limits
) -> Iterator[tuple[File, list[TextEdit]]]:
    old, importers = mention.name, project.importers()
    _refuse_broken_imports(project, old)
    start: Binding = project.home.address.key, old
    if mention.category == "original":
        imported = project.imported_at(mention)
        if not (imported and imported.file and _asks_by_name(imported)):
            raise Refused(
                "This name is not written in a .fsa file that could be changed. Rename the one after as."
            )
        start = imported.file.address.key, old
    pending = [_first_giver(project, start)]
    for key, _ in pending:
        file = project.files[key]
        as_defined = mention._replace(category="definition")
        with _naming(file, project):
            edits = renamed_in(
                file.spec.document, every_statement(file.spec.document), as_defined, new, limits
            )
        yield file, _keeping_the_original(file, old, new, edits) if key == pending[0][0] else edits
        for importer, each in importers.get((key, old), ()):
            if each.original_name == old and each.has_alias:
                yield importer, [TextEdit(each.original_span, new)]
            elif each.original_name == old and (importer.address.key, old) not in pending:
                pending.append((importer.address.key, old))
    renamed = {key for key, _ in pending}
    for file, each, (key, name) in project.imports():
        # It gets the only definition of that file now, and would get the renamed one.
        if key in renamed and each.original_name == new and name != old:
            raise Refused(
                f"{file.address.name} imports another definition as {new}, on line {each.line + 1}."
            )


def _asks_by_name(imported: ImportedDefinition) -> bool:
    """Whether the name is that of a definition in a `.fsa` file, so that the two must change together."""
    file, original = imported.file, imported.original
    return bool(file and original and original.name == imported.original_name and not file.parsed.is_foreign)


def _first_giver(project: Project, binding: Binding) -> Binding:
    """Follows the imports that keep the name, to the file that gave it."""
    key, name = binding
    while True:
        each = project.files[key].spec.definitions.get(name)
        if not (isinstance(each, ImportedDefinition) and each.file and _asks_by_name(each)) or each.has_alias:
            return key, name
        key = each.file.address.key


def _keeping_the_original(file: File, old: str, new: str, edits: list[TextEdit]) -> list[TextEdit]:
    """An import from a file that stays as it is gets an `as`, unless any name will do there."""
    imported = file.spec.definitions.get(old)
    if not isinstance(imported, ImportedDefinition) or imported.has_alias or imported.file is None:
        return edits
    if imported.file.definition(new) is imported.original:
        return edits
    return [
        each._replace(text=f"{old} as {new}") if each.span == imported.name_span else each for each in edits
    ]


def _refuse_broken_imports(project: Project, name: str) -> None:
    for file in project.files.values():
        for line, statement in file.spec.document.statements:
            if isinstance(statement, st.Broken) and any(each.text == name for each in statement.imported):
                where = f"Line {line + 1} of {file.address.name}"
                raise Refused(f"{where} has a syntax error and may import it. Mend that line first.")
