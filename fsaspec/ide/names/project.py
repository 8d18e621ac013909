"""The files that imports tie together, and which mentions in them mean the same thing."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.ide.names import scopes
from fsaspec.ide.names.mentions import Mention
from fsaspec.model.diagnostic import Elsewhere, Span
from fsaspec.semantics.imports.files import ImportedFile
from fsaspec.semantics.imports.linking import ImportedDefinition
from fsaspec.semantics.imports.loader import Address
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Numbered

Binding = tuple[str, str]
"""The key of a file, and the name that a definition has there."""


class File(NamedTuple):
    address: Address
    spec: Spec
    foreign: ImportedFile | None = None
    """Set if `spec` is only a translation of the file."""

    @staticmethod
    def imported(file: ImportedFile) -> File:
        return File(file.address, file.spec, file if file.parsed.is_foreign else None)

    def place(self, span: Span) -> Elsewhere:
        if self.foreign:
            return self.foreign.parsed.place(span, "")
        return Elsewhere(self.address.path, span, "", self.spec.document.texts[span.line])


class Found(NamedTuple):
    file: File
    mention: Mention


class Project:
    """One file, all that it imports, and the other files that were added because they may import these."""

    def __init__(self, home: File) -> None:
        self.home = home
        self.files: dict[str, File] = {}
        """By their keys."""
        self.add(home)

    def add(self, file: File) -> None:
        pending = [file]
        for each in pending:
            if each.address.key not in self.files:
                self.files[each.address.key] = each
                links = each.spec.imports.links.values()
                pending += (File.imported(link) for link in links if isinstance(link, ImportedFile))

    def imports(self) -> Iterator[tuple[File, ImportedDefinition, Binding]]:
        """Each imported name that was found, with what it stands for in the other file."""
        for file in self.files.values():
            for each in file.spec.imports.definitions:
                if each.file and each.original:
                    yield file, each, (each.file.address.key, each.original.name)

    def imported_at(self, mention: Mention) -> ImportedDefinition | None:
        """The import that a mention in the home file refers to, if any."""
        spec = self.home.spec
        if mention.category == "original":
            return next(
                (each for each in spec.imports.definitions if each.original_span == mention.span), None
            )
        definition = spec.definitions.get(mention.name) if mention.category == "definition" else None
        return definition if isinstance(definition, ImportedDefinition) else None

    def declaration(self, mention: Mention) -> Found | None:
        """Where an imported definition is written out, or a symbol of a shared alphabet is declared."""
        imported = self.imported_at(mention)
        if imported and imported.home:
            file, original = imported.home
            return Found(File.imported(file), Mention("definition", original.name, original.name_span, True))
        document = self.home.spec.document
        if mention.category == "symbol" and len(self.files) > 1:
            declaring = [each for each in self._symbol_mentions(mention) if each.mention.declares]
            if declaring and all(each.file is not self.home for each in declaring):
                return declaring[0]
        own = scopes.declaration(document, mention)
        return Found(self.home, own) if own else None

    def references(self, mention: Mention) -> list[Found]:
        """Every mention of the same thing, under whatever name. An import does not count as declaring."""
        if len(self.files) == 1 or mention.category in ("state", "rule"):
            return [Found(self.home, each) for each in scopes.references(self.home.spec.document, mention)]
        if mention.category == "symbol":
            return self._symbol_mentions(mention)
        start = (self.home.address.key, mention.name)
        if (imported := self.imported_at(mention)) and imported.home:
            start = imported.home[0].address.key, imported.home[1].name
        elif mention.category == "original":
            return [Found(self.home, mention)]
        importers = self.importers()
        found, pending = list(self._definition_mentions(start, declares=True)), [start]
        for binding in pending:
            for file, each in importers.pop(binding, ()):
                if each.has_alias:
                    found.append(Found(file, Mention("original", binding[1], each.original_span)))
                pending.append((file.address.key, each.name))
                found += self._definition_mentions(pending[-1], declares=False)
        return found

    def importers(self) -> dict[Binding, list[tuple[File, ImportedDefinition]]]:
        found: dict[Binding, list[tuple[File, ImportedDefinition]]] = {}
        for file, imported, binding in self.imports():
            found.setdefault(binding, []).append((file, imported))
        return found

    def _definition_mentions(self, binding: Binding, *, declares: bool) -> Iterator[Found]:
        file = self.files[binding[0]]
        anywhere = Mention("definition", binding[1], Span(0, 0, 0, 0))
        for each in scopes.references(file.spec.document, anywhere):
            yield Found(file, each._replace(declares=declares and each.declares))

    def _symbol_mentions(self, mention: Mention) -> list[Found]:
        return [
            Found(file, each)
            for file, scope in self.symbol_scopes(mention.span.line)
            for each in scopes.mentions_in(file.spec.document, scope, "symbol")
            if each.name == mention.name
        ]

    def symbol_scopes(self, line: int) -> list[tuple[File, list[Numbered]]]:
        """The statements of each file that share their symbols with this line of the home file."""
        units = [
            (file, unit) for file in self.files.values() for unit in scopes.tied_units(file.spec.document)
        ]
        ties = [_ties(file, unit) for file, unit in units]
        ties += ({(file.address.key, each.name), binding} for file, each, binding in self.imports())
        starts = [
            number
            for number, (file, unit) in enumerate(units)
            if file is self.home and any(entry[0] == line for entry in unit.statements)
        ]
        found: dict[str, list[Numbered]] = {}
        for number in scopes.connected(ties, starts):
            if number < len(units):
                file, unit = units[number]
                found.setdefault(file.address.key, []).extend(unit.statements)
        return [(self.files[key], statements) for key, statements in found.items()]


def _ties(file: File, unit: scopes.Unit) -> set[Binding]:
    ties = {(file.address.key, name) for name in unit.ties}
    if file.foreign:
        # `alphabet from` takes the symbols of all the automata of such a file.
        ties.add((file.address.key, scopes.FILE_ALPHABET))
    for _, statement in unit.statements:
        if isinstance(statement, st.AlphabetFrom):
            link = file.spec.imports.links[statement.path.text]
            if isinstance(link, ImportedFile):
                ties.add((link.address.key, scopes.FILE_ALPHABET))
    return ties
