"""Gives each definition and assertion of a document its meaning, from the cache where it can."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.lexer import Lexer, LexerRule
from fsaspec.model.symbols import SymbolSet
from fsaspec.semantics.alphabets import DeclaredAlphabet, items_of
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.definitions import Assertion, Definition, LexerMeaning
from fsaspec.semantics.expressions import ExpressionMeaning, ExpressionStatement, names_in
from fsaspec.semantics.findings import over_limit, owned
from fsaspec.semantics.imports.linking import Imports
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.machine_errors import machine_errors
from fsaspec.semantics.names import Scope, duplicate, in_dependency_order
from fsaspec.semantics.source_map import SourceMap
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Block, Document, Numbered
from fsaspec.syntax.statements import span_of

# Once the file's work is used up, each block may still take this many steps a line.
_STEPS_PER_LINE = 1_000
_ALPHABET_LINES = (st.Alphabet, st.AlphabetFrom)


class _Linked(NamedTuple):
    meaning: ExpressionMeaning
    own: list[Diagnostic]
    """The errors in the statement itself."""
    inherited: list[Diagnostic]
    """The errors of something that it depends on."""


class Resolver:
    def __init__(self, document: Document, budget: Budget, cache: Cache, imports: Imports) -> None:
        self._document = document
        self._budget = budget
        self._cache = cache
        self._syntax_errors = {error.span.line: error for error in document.errors}
        self._imports = imports
        self.errors = [*document.errors, *imports.errors]
        self.definitions = _find_definitions(document)
        self.by_name: dict[str, Definition] = {}
        self.alphabet, self.alphabet_errors = self._read_alphabet(document.statements)
        self._name_definitions()
        self._scope = Scope(self.by_name)

        for definition in self.definitions:
            if definition.block and definition.category == "automaton":
                self._resolve_automaton(definition, definition.block)
        regexes = [each for each in self.definitions if each.category == "regex"]
        for definition, cycles in in_dependency_order(regexes, self._scope):
            self._report(definition, cycles)
            self._resolve_regex(definition)
        for definition in self.definitions:
            if definition.block and definition.category == "lexer":
                self._resolve_lexer(definition, definition.block)
        self.assertions = [
            self._resolve_assertion(line, statement)
            for line, statement in document.statements
            if isinstance(statement, st.Assertion)
        ]

    def _read_alphabet(
        self, statements: Iterable[Numbered]
    ) -> tuple[DeclaredAlphabet | None, list[Diagnostic]]:
        """What the statements declare, or the errors that leave it in doubt."""
        items: list[Iterable[SymbolSet]] = []
        errors: list[Diagnostic] = []
        for line, statement in statements:
            if isinstance(statement, st.Alphabet):
                items.append(items_of(statement))
            elif line in self._imports.alphabets:
                items.append(self._imports.alphabets[line].items)
            elif line in self._imports.alphabet_errors:
                errors.append(self._imports.alphabet_errors[line])
            elif isinstance(statement, st.Broken) and statement.keyword == "alphabet":
                errors += self._syntax_errors_on([line])
        return DeclaredAlphabet(chain(*items)) if items and not errors else None, errors

    def _name_definitions(self) -> None:
        for definition in sorted([*self.definitions, *self._imports.definitions], key=lambda each: each.line):
            definition.errors += self._syntax_errors_on(range(definition.line, definition.last_line + 1))
            first = self.by_name.setdefault(definition.name, definition) if definition.name else definition
            if first is not definition:
                self._report(definition, [duplicate(first.name, definition.name_span, first.name_span)])
                first.errors.append(definition.errors[-1])

    def _syntax_errors_on(self, lines: Iterable[int]) -> list[Diagnostic]:
        errors = self._syntax_errors
        return [errors[line] for line in lines if line in errors] if errors else []

    def _report(self, definition: Definition, errors: Iterable[Diagnostic]) -> None:
        reported = owned(errors, definition.name or None)
        definition.errors += reported
        self.errors += reported

    def _resolve_automaton(self, definition: Definition, block: Block) -> None:
        texts = tuple(self._document.texts[block.line : block.last_line + 1])
        alphabet, alphabet_errors = self.alphabet, self.alphabet_errors
        # A block with an alphabet of its own does not depend on the file's.
        if own := [entry for entry in block.declarations if type(entry[1]) in _ALPHABET_LINES]:
            alphabet, alphabet_errors = self._read_alphabet(own)

        def build() -> Machine:
            budget = self._budget.portion(max(self._budget.remaining, _STEPS_PER_LINE * len(texts)))
            machine = Machine(block, texts, alphabet, budget)
            machine.errors = machine_errors(SourceMap(machine), doubtful_alphabet=bool(alphabet_errors))
            return machine

        self._budget.poll()
        try:
            machine = definition.meaning = self._cache.get(
                (texts, block.broken, alphabet, bool(alphabet_errors)), build
            )
        except LimitExceeded as refusal:
            lead = f"{definition.name or 'this automaton'} cannot be built"
            self._report(definition, [over_limit(lead, refusal, definition.name_span, "error")])
            return
        self._report(definition, machine.placed(machine.errors, block.line))
        definition.errors = definition.errors or alphabet_errors
        if block.broken and not definition.errors and not machine.graph.initial:
            # Its start is probably among the lines that stand after its }, which have a syntax error.
            definition.errors = [each for each in self._document.errors if each.span.line > block.line][:1]

    def _resolve_regex(self, definition: Definition) -> None:
        if isinstance(definition.statement, st.RegexDefinition):
            meaning, own, inherited = self._link(definition.line, definition.statement)
            self._report(definition, own)
            definition.errors = definition.errors or inherited
            definition.meaning = meaning
            definition.expression_meanings.append((definition.line, meaning))

    def _resolve_lexer(self, definition: Definition, block: Block) -> None:
        rules = [(line, each) for line, each in block.body if isinstance(each, st.TokenRule)]
        places: dict[str, Span] = {}
        inherited: list[Diagnostic] = []
        for line, rule in rules:
            span = span_of(line, rule.name)
            if places.setdefault(rule.name.text, span) != span:
                self._report(definition, [duplicate(rule.name.text, span, places[rule.name.text])])
            linked = self._link(line, rule)
            self._report(definition, linked.own)
            inherited = inherited or linked.inherited
            definition.expression_meanings.append((line, linked.meaning))
        definition.errors = definition.errors or inherited

        def build() -> LexerMeaning:
            pairs = zip(rules, definition.expression_meanings, strict=True)
            models = (LexerRule(rule.name.text, rule.skip, each.regex) for (_, rule), (_, each) in pairs)
            name_spans = [span_of(line, rule.name) for line, rule in rules]
            return LexerMeaning(block.line, Lexer(definition.name, tuple(models)), name_spans)

        layout = tuple((line - block.line, meaning) for line, meaning in definition.expression_meanings)
        definition.meaning = self._cache.get((self._document.texts[block.line], layout), build)

    def _resolve_assertion(self, line: int, statement: st.Assertion) -> Assertion:
        meaning, own, inherited = self._link(line, statement)
        self.errors += own
        return Assertion(line, statement, meaning, [*self._syntax_errors_on([line]), *own] or inherited)

    def _link(self, line: int, statement: ExpressionStatement) -> _Linked:
        self._budget.poll()
        own: list[Diagnostic] = []
        inherited = self.alphabet_errors
        named: dict[str, Machine | ExpressionMeaning] = {}
        names = names_in(statement)
        targets = {text: self._scope.get(text) for text in dict.fromkeys([name.text for name in names])}
        if None in targets.values():
            own = [self._scope.undefined(line, name) for name in names if targets[name.text] is None]
        for text, target in targets.items():
            if target is None:
                continue
            inherited = inherited or target.errors
            if isinstance(target.meaning, Machine | ExpressionMeaning):
                named[text] = target.meaning
        text = self._document.texts[line]
        meaning = self._cache.get(
            (text, self.alphabet, tuple(named.values())),
            lambda: ExpressionMeaning(line, text, statement, self.alphabet, named),
        )
        if meaning.errors:
            own += meaning.placed(meaning.errors, line)
        return _Linked(meaning, own, inherited)


def _find_definitions(document: Document) -> Sequence[Definition]:
    found = [
        Definition("lexer" if _is_lexer(each) else "automaton", each.line, each.header, each)
        for each in document.blocks
    ]
    for line, statement in document.statements:
        if isinstance(statement, st.RegexDefinition | st.Broken) and statement.name:
            found.append(Definition("regex", line, statement))
    return sorted(found, key=lambda each: each.line)


def _is_lexer(block: Block) -> bool:
    if isinstance(block.header, st.Broken):
        return block.header.keyword == "lexer" or any(type(each) is st.TokenRule for _, each in block.body)
    return isinstance(block.header, st.LexerHeader)
