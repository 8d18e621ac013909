"""What the `import` and `alphabet from` lines of one file give it, and their findings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, cast

from fsaspec.model.diagnostic import FILE_START, Diagnostic, Elsewhere, Span
from fsaspec.semantics.alphabets import DeclaredAlphabet
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.definitions import Definition, LexerMeaning
from fsaspec.semantics.expressions import ExpressionMeaning, ExpressionStatement, names_in
from fsaspec.semantics.findings import error, suggesting
from fsaspec.semantics.imports.loader import MOST_GUESSES, Failure, file_name
from fsaspec.semantics.machine import Machine
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Document
from fsaspec.syntax.statements import span_of
from fsaspec.text.did_you_mean import closest
from fsaspec.text.quoting import quote
from fsaspec.text.wording import clipped, counted, listed

if TYPE_CHECKING:
    from fsaspec.semantics.imports.files import ImportedFile, Link

_CODE = "import-failed"
_DEFINING = st.Header | st.RegexDefinition | st.Broken
_MOST_WARNINGS = 20
"""For one imported name. Its own file shows them all."""


class ImportedDefinition(Definition):
    """A name that an import brings in. It has the original's meaning, and no block in this file."""

    def __init__(self, line: int, item: st.ImportedName) -> None:
        super().__init__("regex", line, item)
        self.original_name = item.original.text
        """The name that is asked for."""
        self.original_span = span_of(line, item.original)
        self.has_alias = item.original != item.name
        self.file: ImportedFile | None = None
        self.original: Definition | None = None
        """What `file` calls it, which may be an import too. None if it is not found."""
        self.home: tuple[ImportedFile, Definition] | None = None
        """Where it is written out."""
        self.warnings: Sequence[Elsewhere] = ()
        """Of the files in other formats that it depends on."""


class Imports:
    def __init__(self, document: Document, links: Mapping[str, Link], cache: Cache) -> None:
        self.links = links
        """For each path that is written in the file, what it gives."""
        self.definitions: list[ImportedDefinition] = []
        self.alphabets: dict[int, DeclaredAlphabet] = {}
        """By line, what each `alphabet from` gives. Those that fail are in `alphabet_errors`."""
        self.alphabet_errors: dict[int, Diagnostic] = {}
        self.errors: list[Diagnostic] = []
        self.warnings: list[Diagnostic] = []
        self._causes: dict[Span, Elsewhere] = {}
        """For an error that comes from an error in another file, the first of that chain."""
        self._doubts: dict[Elsewhere, Diagnostic] = {}
        """Each warning as its own file has it."""
        for line, statement in document.imports() if links else ():
            link = links[statement.path.text]
            if isinstance(link, Failure):
                self._fail(line, statement, _failure_at(span_of(line, statement.path), link))
            elif isinstance(statement, st.Import):
                self._import(line, statement, link, cache)
            else:
                self._import_alphabet(line, statement, link)
        self.warnings += _doubtful_names(self.definitions)
        if document.errors:
            self._name_broken_imports(document)

    def _name_broken_imports(self, document: Document) -> None:
        """These names get their line's syntax error, so that their uses get none."""
        statements = [*(each for _, each in document.statements), *(each.header for each in document.blocks)]
        taken = {each.name.text for each in statements if isinstance(each, _DEFINING) and each.name}
        taken.update(each.name for each in self.definitions)
        for line, statement in document.statements:
            for name in statement.imported if isinstance(statement, st.Broken) else ():
                if name.text not in taken:
                    taken.add(name.text)
                    self.definitions.append(ImportedDefinition(line, st.ImportedName(name, name)))

    def _fail(self, line: int, statement: st.Import | st.AlphabetFrom, found: Diagnostic) -> None:
        self.errors.append(found)
        if isinstance(statement, st.AlphabetFrom):
            self.alphabet_errors[line] = found
            return
        for item in statement.items:
            self.definitions.append(ImportedDefinition(line, item))
            self.definitions[-1].errors.append(found)

    def _import(self, line: int, statement: st.Import, file: ImportedFile, cache: Cache) -> None:
        reported: dict[Diagnostic, Diagnostic] = {}
        for item in statement.items:
            imported = ImportedDefinition(line, item)
            self.definitions.append(imported)
            imported.file = file
            span = span_of(line, item.original)
            original = imported.original = file.definition(item.original.text)
            if original is None:
                self.errors.append(
                    _not_defined(
                        item.original.text, span, file, with_guess=len(self.errors) < MOST_GUESSES
                    )._replace(definition=imported.name)
                )
                imported.errors.append(self.errors[-1])
                continue
            imported.category = original.category
            imported.home = original.home if isinstance(original, ImportedDefinition) else (file, original)
            if original.errors:
                # Several names may suffer from one error.
                if original.errors[0] not in reported:
                    found = self._inherited(item.original.text, span, file, original.errors)
                    reported[original.errors[0]] = found._replace(definition=imported.name)
                    self.errors.append(reported[original.errors[0]])
                imported.errors.append(reported[original.errors[0]])
            else:
                _take_meaning(imported, original, cache)
                imported.warnings = self._warn(span, imported.name, file, original)

    def _import_alphabet(self, line: int, statement: st.AlphabetFrom, file: ImportedFile) -> None:
        spec, span = file.spec, span_of(line, statement.path)
        if spec.alphabet_errors:
            self._fail(line, statement, self._inherited("the alphabet", span, file, spec.alphabet_errors))
        elif spec.alphabet:
            self.alphabets[line] = spec.alphabet
        elif file.parsed.is_foreign and (
            machines := [each.machine for each in spec.every_definition if each.machine]
        ):
            # Other formats have no alphabet apart from those of their automata.
            classes = [symbols for each in machines for symbols in each.graph.classes]
            self.alphabets[line] = DeclaredAlphabet(classes)
            self._warn(span, None, file, spec.every_definition[0])
        else:
            note = "A file's alphabet is that of its alphabet lines outside any block."
            found = error(_CODE, f"{file.address.name} declares no alphabet", span, note)
            place = file.parsed.place(FILE_START, "this file has no such line")
            self._fail(line, statement, found._replace(elsewhere=(place,)))

    def _inherited(
        self, what: str, span: Span, file: ImportedFile, errors: Sequence[Diagnostic]
    ) -> Diagnostic:
        """One finding for the errors of something in another file. It names the first cause."""
        first = errors[0]
        cause = file.spec.imports._causes.get(first.span)
        if cause is None:
            cause = file.parsed.place(first.span, first.message)
            places: tuple[Elsewhere, ...] = (cause,)
        else:
            places = (file.parsed.place(first.span, "it depends on this import"), cause)
        self._causes[span] = cause
        where = file_name(cause.path)
        if cause.span != FILE_START:
            where = f"line {cause.span.line + 1} of {where}"
        notes = list(first.notes)
        if len(errors) > 1:
            notes.append(f"It has {counted(len(errors) - 1, 'more error')}: fsa check {file.address.path}")
        code = first.code if first.code == "limit-exceeded" else _CODE
        message = f"cannot import {what}, because of {where}: {cause.message}"
        return error(code, message, span, *notes)._replace(elsewhere=places)

    def _warn(
        self, span: Span, name: str | None, file: ImportedFile, original: Definition
    ) -> list[Elsewhere]:
        """Passes on the doubts about the files in other formats that the original depends on."""
        doubts = dict(_warnings_of(file, original))
        places = list(doubts)[:_MOST_WARNINGS]
        for place in places:
            if place not in self._doubts:
                doubt = self._doubts[place] = doubts[place]
                message = f"in {file_name(place.path)}: {place.message}"
                found = Diagnostic("import-warning", doubt.severity, message, span, notes=doubt.notes)
                source = place._replace(message="the warning is about this")
                self.warnings.append(found._replace(definition=name, elsewhere=(source,)))
        return places


def _doubtful_names(definitions: Sequence[ImportedDefinition]) -> Iterator[Diagnostic]:
    """A spec's one definition, taken for a name that it lacks, where another was probably meant.

    That is so if the spec imports other names, or if the definition is also asked for by its own.
    """
    by_own_name = {
        each.original for each in definitions if each.original and each.original.name == each.original_name
    }
    for each in definitions:
        file, original = each.file, each.original
        if not file or not original or file.parsed.is_foreign or each.original_name == original.name:
            continue
        if original in by_own_name or len(file.spec.definitions) > 1:
            asked, own = clipped(each.original_name), clipped(original.name)
            message = f"{file.address.name} does not define {asked}, so this is {own}, its only definition"
            note = f"If that is meant, write: {own} as {clipped(each.name)}"
            place = file.parsed.place(original.name_span, f"{own} is defined here")
            found = Diagnostic("import-warning", "warning", message, each.original_span, notes=(note,))
            yield found._replace(definition=each.name, elsewhere=(place,))


def _failure_at(span: Span, failure: Failure) -> Diagnostic:
    found = error(failure.code, failure.message, span, *failure.notes)._replace(elsewhere=failure.elsewhere)
    return suggesting(found, failure.guess and quote(failure.guess, '"'))


def _not_defined(name: str, span: Span, file: ImportedFile, *, with_guess: bool) -> Diagnostic:
    spec, names = file.spec, list(file.spec.definitions)
    notes = [f"It defines {listed(map(clipped, names), len(names)) or 'nothing'}."]
    place = file.parsed.place(FILE_START, f"{name} is not in this file")
    guess = closest(name, names) if with_guess else None
    if guess:
        place = file.parsed.place(spec.definitions[guess].name_span, f"{guess} is defined here")
    elif spec.document.errors:
        line = Span.on_line(spec.document.errors[0].span.line, 0, 0)
        place = Elsewhere(file.address.path, line, "this line cannot be read")
        notes.append("It also has a syntax error, which may hide the definition.")
    found = error(_CODE, f"{file.address.name} does not define {name}", span, *notes)
    return suggesting(found._replace(elsewhere=(place,)), guess)


def _take_meaning(imported: ImportedDefinition, original: Definition, cache: Cache) -> None:
    meaning = original.meaning
    if meaning is not None and imported.name != original.name:
        renamed = cache.get((meaning, imported.name), partial(meaning.renamed, imported.name))
        meaning = cast(Machine | ExpressionMeaning | LexerMeaning, renamed)
    imported.meaning = meaning
    imported.expression_meanings = [
        (imported.line, meaning if each is original.meaning and isinstance(meaning, type(each)) else each)
        for _, each in original.expression_meanings
    ]


def _warnings_of(file: ImportedFile, original: Definition) -> Iterator[tuple[Elsewhere, Diagnostic]]:
    for found in file.parsed.translation.warnings:
        yield file.parsed.place_in_original(found.span, found.message), found
    spec = file.spec
    if not spec.imports.warnings:
        return
    pending, seen = [original], {original}
    for definition in pending:
        if isinstance(definition, ImportedDefinition):
            if not spec.document.is_ignored("import-warning", definition.line):
                yield from ((place, spec.imports._doubts[place]) for place in definition.warnings)
            continue
        statements = (spec.document.lines[line].statement for line, _ in definition.expression_meanings)
        for statement in statements:
            for name in names_in(statement) if isinstance(statement, ExpressionStatement) else ():
                if (named := spec.definitions[name.text]) not in seen:
                    seen.add(named)
                    pending.append(named)
