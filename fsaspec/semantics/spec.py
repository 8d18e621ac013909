"""A text's definitions and assertions with their meanings. No lint runs here, and no assertion is decided."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from fsaspec.model.budget import DEFAULT_LIMITS, Budget, Limits
from fsaspec.model.diagnostic import Diagnostic, TextEdit
from fsaspec.semantics.alphabets import DeclaredAlphabet
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.definitions import Assertion, Definition
from fsaspec.semantics.expressions import ExpressionMeaning
from fsaspec.semantics.imports.linking import ImportedDefinition, Imports
from fsaspec.semantics.imports.loader import NO_FOLDER, Loader
from fsaspec.semantics.resolver import Resolver
from fsaspec.semantics.source_map import SourceMap
from fsaspec.syntax.document import Document
from fsaspec.syntax.parser import parse_document
from fsaspec.text.edits import apply_edits

if TYPE_CHECKING:
    from fsaspec.semantics.imports.files import Link


class Spec(NamedTuple):
    document: Document
    definitions: Mapping[str, Definition]
    """By name, in the order of the text, with those that are imported."""
    every_definition: Sequence[Definition]
    """Those that are written in this text, also if their name is taken or cannot be read."""
    assertions: Sequence[Assertion]
    diagnostics: Sequence[Diagnostic]
    """The errors, in the order of the text."""
    alphabet: DeclaredAlphabet | None
    """The file's. None if it declares none, or if there are `alphabet_errors`."""
    alphabet_errors: Sequence[Diagnostic]
    imports: Imports
    loader: Loader = NO_FOLDER
    cache: Cache | None = None

    def edited(self, edits: Iterable[TextEdit], budget: Budget) -> Spec:
        """The spec of this text after the edits. It imports from the same place."""
        text = apply_edits("\n".join(self.document.texts), edits)
        cache = self.cache.fork() if self.cache else None
        return resolve(text, budget.limits, budget=budget, cache=cache, loader=self.loader)

    def is_imported(self, name: str) -> bool:
        return isinstance(self.definitions.get(name), ImportedDefinition)

    @property
    def expression_meanings(self) -> list[ExpressionMeaning]:
        """Those of the definitions, then those of the assertions."""
        defined = [meaning for each in self.every_definition for _, meaning in each.expression_meanings]
        return [*defined, *(each.meaning for each in self.assertions)]

    def placed_expressions(self) -> Iterator[tuple[int, ExpressionMeaning, str | None, bool]]:
        """The same, as (line, meaning, name of its definition, whether errors leave it in doubt)."""
        for definition in self.every_definition:
            for line, meaning in definition.expression_meanings:
                yield line, meaning, definition.name or None, bool(definition.errors)
        for assertion in self.assertions:
            yield assertion.line, assertion.meaning, None, bool(assertion.errors)

    def definition_at(self, line: int) -> Definition | None:
        return next((each for each in self.every_definition if each.line <= line <= each.last_line), None)

    def source_at(self, line: int) -> SourceMap | None:
        """The source map of the automaton whose block holds the line."""
        definition = self.definition_at(line)
        return definition.source if definition else None

    def assertion_at(self, line: int) -> Assertion | None:
        return next((each for each in self.assertions if each.line == line), None)


def resolve(
    text: str,
    limits: Limits = DEFAULT_LIMITS,
    *,
    budget: Budget | None = None,
    cache: Cache | None = None,
    loader: Loader = NO_FOLDER,
) -> Spec:
    """Never raises on bad text. A `budget` with the same limits makes it cancellable.

    No other file is read unless a `loader` is given.
    """
    budget, cache = budget or Budget(limits), cache or Cache()
    document = parse_document(text, limits, budget)
    make_spec = partial(_spec_of, budget=budget, cache=cache)
    links: Mapping[str, Link] = {}
    if document.imports():
        from fsaspec.semantics.imports.walk import follow_imports

        links = follow_imports(text, document, loader, budget, cache, make_spec)
    # The specs of imported files lie in the cache. If they held it too, no old version would ever be freed.
    return make_spec(document, links)._replace(loader=loader, cache=cache)


def _spec_of(document: Document, links: Mapping[str, Link], *, budget: Budget, cache: Cache) -> Spec:
    imports = Imports(document, links, cache)
    resolver = Resolver(document, budget, cache, imports)
    return Spec(
        document,
        resolver.by_name,
        resolver.definitions,
        resolver.assertions,
        sorted(resolver.errors, key=lambda error: error.span),
        resolver.alphabet,
        resolver.alphabet_errors,
        imports,
    )
