"""A definition and an assertion, each at its place in one version of a text."""

from __future__ import annotations

from functools import cached_property
from typing import Literal, Self

from fsaspec.model.automaton import Automaton
from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.lexer import Lexer
from fsaspec.model.regex import Regex
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.expressions import ExpressionMeaning
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.source_map import SourceMap
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Block
from fsaspec.syntax.statements import span_of


class LexerMeaning(Meaning):
    """A lexer's block."""

    def __init__(self, origin: int, lexer: Lexer, name_spans: list[Span]) -> None:
        super().__init__(origin)
        self.lexer = lexer
        self.name_spans = name_spans
        """Where the name of each rule is written."""

    def renamed(self, name: str) -> Self:
        other = super().renamed(name)
        other.lexer = self.lexer._replace(name=name)
        return other


class Definition:
    def __init__(
        self,
        category: Literal["automaton", "regex", "lexer"],
        line: int,
        statement: st.Header | st.RegexDefinition | st.Broken | st.ImportedName,
        block: Block | None = None,
    ) -> None:
        self.category = category
        self.line = line
        self.last_line = block.last_line if block else line
        self.statement = statement
        """What its first line says."""
        self.block = block
        self.name = statement.name.text if statement.name else ""
        self.name_span = span_of(line, statement.name or statement)
        self.errors: list[Diagnostic] = []
        """Why it has no model: its own errors, or else those of something that it depends on."""
        self.meaning: Machine | ExpressionMeaning | LexerMeaning | None = None
        self.expression_meanings: list[tuple[int, ExpressionMeaning]] = []
        """Its expressions, each with its line."""

    @property
    def is_sealed_statement(self) -> bool:
        """Whether its own line starts with `sealed`, even if the rest is damaged."""
        return (
            isinstance(self.statement, st.RegexDefinition | st.Broken) and self.statement.keyword == "sealed"
        )

    @property
    def is_sealed(self) -> bool:
        """Whether it is a `sealed` definition, or depends on one."""
        return self.is_sealed_statement or any(meaning.is_sealed for _, meaning in self.expression_meanings)

    @property
    def model(self) -> Automaton | Regex | Lexer | None:
        """None when it is sealed, and when it or anything that it depends on has errors."""
        return None if self.is_sealed else self.model_even_if_sealed

    @property
    def model_even_if_sealed(self) -> Automaton | Regex | Lexer | None:
        """Only for work that gives verdicts and counterexamples, and shows nothing else of it."""
        meaning = self.meaning
        if self.errors or meaning is None:
            return None
        if isinstance(meaning, Machine):
            return meaning.automaton
        return meaning.regex if isinstance(meaning, ExpressionMeaning) else meaning.lexer

    @property
    def machine(self) -> Machine | None:
        return self.meaning if isinstance(self.meaning, Machine) else None

    @property
    def automaton(self) -> Automaton | None:
        """A block's automaton, also where it breaks the promise of `dfa` or `complete dfa`.

        None while a line, a state or a symbol is in doubt.
        """
        machine = self.machine
        return machine.automaton if machine and machine.is_understood else None

    @property
    def convertible(self) -> Automaton | Regex | None:
        """What a conversion starts from: `automaton`, or the model of a regex."""
        model = self.automaton or self.model
        return None if isinstance(model, Lexer) else model

    @cached_property
    def source(self) -> SourceMap | None:
        """Where an automaton's states and transitions stand, even in a block with errors."""
        return SourceMap(self.machine, self.block) if self.machine and self.block else None


class Assertion:
    def __init__(
        self, line: int, statement: st.Assertion, meaning: ExpressionMeaning, errors: list[Diagnostic]
    ) -> None:
        self.line = line
        self.statement = statement
        self.meaning = meaning
        self.errors = errors
        """Why it cannot be tried: its own errors, or else those of something that it depends on."""

    @property
    def span(self) -> Span:
        return span_of(self.line, self.statement)

    @property
    def models(self) -> list[Automaton | Regex]:
        """One for each side: the automaton where the side is only its name, else a regex."""
        if self.errors:
            return []
        sides = self.meaning.sides
        return [side.alias.automaton if isinstance(side.alias, Machine) else side.regex for side in sides]
