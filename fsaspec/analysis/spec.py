"""A text's definitions and assertions with their meanings. No lint runs here, and no assertion is decided."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fsaspec.analysis.definitions import Assertion, Definition
from fsaspec.analysis.formula import Formula
from fsaspec.analysis.resolved import Cache
from fsaspec.analysis.resolver import Resolver
from fsaspec.diagnostic import Diagnostic
from fsaspec.model.budget import DEFAULT_LIMITS, Budget, Limits
from fsaspec.syntax.document import Document
from fsaspec.syntax.parser import parse_document


class Spec(NamedTuple):
    document: Document
    definitions: Mapping[str, Definition]
    """By name, in the order of the text."""
    every_definition: Sequence[Definition]
    """Also those whose name is taken or cannot be read."""
    assertions: Sequence[Assertion]
    diagnostics: Sequence[Diagnostic]
    """The errors, in the order of the text."""

    @property
    def formulas(self) -> list[Formula]:
        """Those of the definitions, then those of the assertions."""
        defined = [formula for each in self.every_definition for _, formula in each.formulas]
        return [*defined, *(each.formula for each in self.assertions)]

    def definition_at(self, line: int) -> Definition | None:
        return next((each for each in self.every_definition if each.line <= line <= each.last_line), None)

    def assertion_at(self, line: int) -> Assertion | None:
        return next((each for each in self.assertions if each.line == line), None)


def resolve(
    text: str, limits: Limits = DEFAULT_LIMITS, *, budget: Budget | None = None, cache: Cache | None = None
) -> Spec:
    """Never raises on bad text. A `budget` with the same limits makes it cancellable."""
    budget = budget or Budget(limits)
    document = parse_document(text, limits, budget)
    resolver = Resolver(document, budget, cache or Cache())
    errors = sorted(resolver.errors, key=lambda error: error.span)
    return Spec(document, resolver.by_name, resolver.definitions, resolver.assertions, errors)
