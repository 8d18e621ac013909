"""A lexer as the automata that a course draws: an ε-NFA, its DFA and the minimal DFA.

What: give each rule an automaton, and join them under a new start state. In the subset construction, a
  subset that holds accepting states of several rules goes to the earliest. Minimisation starts with one
  block for each rule, so it never merges different tokens. Each accepting state has its rule as a caption.
Source: Aho, Lam, Sethi and Ullman, "Compilers" (the Dragon book), second edition, sections 3.8 and 3.9.7.
  The states are numbered as in its figures 3.52 and 3.54.
Cost: that of the subset construction, which can be exponential. `lexer_automaton.py` avoids it for lexing.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from fsaspec.algorithms.determinize.subset import Subsets, named_after_subsets
from fsaspec.algorithms.from_regex.compile_regex import compile_regex
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.minimize.hopcroft import incoming_moves, refine
from fsaspec.algorithms.minimize.quotient import quotient
from fsaspec.algorithms.operations.trim import trim
from fsaspec.algorithms.reachability import live
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Edge, Graph
from fsaspec.model.lexer import Lexer
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import ALL_CHARACTERS

# A rule whose DFA is no larger than its NFA is minimised in far fewer steps than these.
_STEPS_TO_MINIMIZE = 30_000
_STEPS_TO_MINIMIZE_PER_MOVE = 200

Build = Callable[[Regex, Budget], Automaton]


class JoinedRules(NamedTuple):
    lexer: Lexer
    automaton: Automaton
    parts: Sequence[range]
    """The states of each rule."""
    rule_of: Mapping[int, int]
    """The number of each accepting state's rule."""

    def matching(self, states: Iterable[int]) -> list[str]:
        """The rules that have an accepting state among these, the winner first."""
        numbers = {self.rule_of[state] for state in states if state in self.rule_of}
        return [self.lexer.rules[number].name for number in sorted(numbers)]


class TokenDfa(NamedTuple):
    automaton: Automaton
    members: Sequence[tuple[int, ...]]
    """For each state, its states of the joined rules."""


def small_automaton(regex: Regex, budget: Budget) -> Automaton:
    """The minimal DFA, unless the NFA is smaller. This is what one draws for a rule by hand."""
    compiled = compile_regex(regex, budget).graph
    edges = list(_character_edges(compiled, 0))
    graph = Graph.from_edges(compiled.size, edges, compiled.initial, compiled.final, (), budget)
    nfa = trim(Automaton(graph, regex.name), budget)
    try:
        dfa = minimize(nfa, budget.portion(_STEPS_TO_MINIMIZE + _STEPS_TO_MINIMIZE_PER_MOVE * len(edges)))
    except LimitExceeded:
        return nfa
    return dfa if dfa.graph.size <= nfa.graph.size else nfa


def join_rules(lexer: Lexer, budget: Budget, build: Build = small_automaton) -> JoinedRules:
    """State 0 is the new start, and the rules' states follow in the order of the rules."""
    edges: list[Edge] = []
    parts: list[range] = []
    rule_of: dict[int, int] = {}
    size = 1
    for number, rule in enumerate(lexer.rules):
        graph = build(rule.regex, budget).graph
        budget.check_states(size + graph.size, "The lexer")
        edges += [(0, None, size + state) for state in graph.initial]
        edges += _character_edges(graph, size)
        rule_of.update((size + state, number) for state in sorted(graph.final))
        parts.append(range(size, size + graph.size))
        size += graph.size
    joined = Graph.from_edges(size, edges, [0], rule_of, (), budget)
    captions = {state: lexer.rules[number].name for state, number in rule_of.items()}
    automaton = Automaton(joined, lexer.name, list(map(str, range(size))), "enfa", captions=captions)
    return JoinedRules(lexer, automaton, parts, rule_of)


def token_dfa(joined: JoinedRules, budget: Budget) -> TokenDfa:
    subsets = Subsets(joined.automaton.graph, budget)
    subsets.add(joined.automaton.graph.initial)
    subsets.explore(budget.limits.max_states + 1)
    dfa = named_after_subsets(joined.automaton, subsets.dfa(), subsets.members)
    captions = {state: joined.matching(subsets.members[state])[0] for state in sorted(dfa.graph.final)}
    return TokenDfa(dfa.with_captions(captions), subsets.members)


def minimal_token_dfa(dfa: Automaton, budget: Budget) -> Automaton:
    """Two states are merged only if each text leads both to the same caption, or both to none."""
    alive = live(dfa.graph)
    labels = [dfa.captions.get(state, "") if state in alive else None for state in range(dfa.graph.size)]
    return quotient(dfa, refine(labels, incoming_moves(dfa.graph), budget))


def _character_edges(graph: Graph, offset: int) -> Iterable[Edge]:
    """With the states moved up by `offset`. A text holds no named symbols, so moves on those are dropped."""
    for source in range(graph.size):
        for target in graph.epsilon.get(source, ()):
            yield offset + source, None, offset + target
        for target, label in graph.labels_by_target(source).items():
            if characters := label & ALL_CHARACTERS:
                yield offset + source, characters, offset + target
