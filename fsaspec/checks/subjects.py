"""What a detector is given. Each fact is worked out when a rule first asks, and is shared by all rules."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from fsaspec.algorithms.reachability import live_among, reachable
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.symbols import Word
from fsaspec.queries.witnesses import Witnesses
from fsaspec.semantics.definitions import LexerMeaning
from fsaspec.semantics.expressions import ExpressionMeaning
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.source_map import SourceMap
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.statements import span_of
from fsaspec.text.did_you_mean import Speller

if TYPE_CHECKING:
    from fsaspec.algorithms.lexing.lexer_automaton import LexerAutomaton
    from fsaspec.checks.rule import Rule


class CheckedAutomaton:
    """An automaton's block. States are numbers, and `machine.names[state]` is the name of one."""

    def __init__(self, machine: Machine, budget: Budget) -> None:
        self.machine = machine
        """Its names, its alphabet and its `graph`."""
        self.source = SourceMap(machine)
        """Where things are written. `source.block.body` holds each statement with its line number."""
        self.budget = budget

    @cached_property
    def reached(self) -> set[int]:
        """The states that some word leads to."""
        return set(reachable(self.machine.graph))

    @cached_property
    def useful(self) -> set[int]:
        """The reached states from which an accepting state can be reached."""
        return live_among(self.machine.graph, self.reached)

    @property
    def accepts_nothing(self) -> bool:
        return self.reached.isdisjoint(self.machine.graph.final)

    def about_state(
        self, rule: Rule, state: str, message: str, notes: tuple[str, ...], witness: Word | None = None
    ) -> Diagnostic:
        """A finding at the state's first mention. It is made in one go, as there can be a million."""
        span, owner = self.source.first_mention(state), self.machine.owner
        return Diagnostic(rule.code, rule.severity, message, span, "", (), notes, owner, (state,), witness)

    @cached_property
    def witnesses(self) -> Witnesses:
        return Witnesses(self.machine.graph, reached=self.reached)

    @cached_property
    def mentions(self) -> dict[str, list[Span]]:
        """Every place where each state's name is written."""
        spans: dict[str, list[Span]] = {}
        for line, name in self.source.mentions():
            spans.setdefault(name.text, []).append(span_of(line, name))
        return spans

    @cached_property
    def state_speller(self) -> Speller:
        return Speller(self.machine.names)


class CheckedExpression:
    """A regex definition, one rule of a lexer, or an assertion. Its line is `meaning.origin`."""

    def __init__(self, meaning: ExpressionMeaning, budget: Budget) -> None:
        self.meaning = meaning
        self.budget = budget


class CheckedLexer:
    """A lexer's block. Its rules are numbered from 0."""

    def __init__(self, meaning: LexerMeaning, budget: Budget) -> None:
        self.lexer = meaning.lexer
        self.name_spans = meaning.name_spans
        """Where the name of each rule is written."""
        self.budget = budget

    @cached_property
    def automaton(self) -> LexerAutomaton:
        """Only for an expensive detector."""
        from fsaspec.algorithms.lexing.lexer_automaton import LexerAutomaton

        return LexerAutomaton(self.lexer, self.budget)

    @cached_property
    def shortest_texts(self) -> Mapping[int, str]:
        """A shortest non-empty match of each rule that has one. Only for an expensive detector."""
        from fsaspec.algorithms.lexing.shadowing import shortest_texts

        return shortest_texts(self.automaton, self.budget)


class CheckedFile:
    """A whole file, which may have errors."""

    def __init__(self, spec: Spec, budget: Budget) -> None:
        self.spec = spec
        self.budget = budget
