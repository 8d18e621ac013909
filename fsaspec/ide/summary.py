"""Facts about a definition for an editor to show, each worked out once through `Meaning.once`."""

from __future__ import annotations

from fsaspec.algorithms.decide.words import first_words
from fsaspec.algorithms.from_regex.compile_regex import compile_regex
from fsaspec.algorithms.lexing.token_automata import JoinedRules, join_rules, minimal_token_dfa, token_dfa
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.reachability import ShortestWords, live
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import Word
from fsaspec.queries.facts import MinimalSize
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.definitions import LexerMeaning
from fsaspec.semantics.expressions import ExpressionMeaning
from fsaspec.semantics.machine import Machine
from fsaspec.text.wording import counted

WORDS_SHOWN = 8
_SMALL_ALPHABET = 10


class AssertionSide(Meaning):
    """One side of an assertion, which has no definition in which to cache its facts."""

    def __init__(self, line: int, regex: Regex) -> None:
        super().__init__(line)
        self.regex = regex


def minimal_size(meaning: Machine | ExpressionMeaning | AssertionSide, budget: Budget) -> str:
    return str(MinimalSize.of(minimize(_automaton(meaning, budget), budget).graph))


def example_words(meaning: Machine | ExpressionMeaning | AssertionSide, budget: Budget) -> list[Word]:
    """One more than WORDS_SHOWN, where there are more."""
    return first_words(_automaton(meaning, budget), WORDS_SHOWN + 1, budget)


def written_size(machine: Machine, _: Budget) -> str:
    """Transitions count symbol by symbol over a small alphabet. Over a large one, a class counts once."""
    graph, moves = machine.graph, machine.written_count
    if len(machine.alphabet) <= _SMALL_ALPHABET:
        moves = graph.transition_count
    return f"{counted(graph.size, 'state')}, {counted(moves, 'transition')}"


def shortest_words(machine: Machine, _: Budget) -> ShortestWords:
    return ShortestWords(machine.graph)


def live_states(machine: Machine, _: Budget) -> set[int]:
    return live(machine.graph)


def joined_rules(meaning: LexerMeaning, budget: Budget) -> JoinedRules:
    return join_rules(meaning.lexer, budget)


def minimal_lexer_size(meaning: LexerMeaning, budget: Budget) -> str:
    dfa = token_dfa(meaning.once(joined_rules, budget), budget).automaton
    return counted(minimal_token_dfa(dfa, budget).graph.size, "state")


def _automaton(meaning: Machine | ExpressionMeaning | AssertionSide, budget: Budget) -> Automaton:
    return meaning.automaton if isinstance(meaning, Machine) else meaning.once(_compiled, budget)


def _compiled(meaning: ExpressionMeaning | AssertionSide, budget: Budget) -> Automaton:
    return compile_regex(meaning.regex, budget)
