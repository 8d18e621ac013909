"""The words of a language: the first few, whether they are finitely many, and how many.

What: to list words, find for each length the states that accept a word of that length, and walk only
  through those. A language is finite if no useful cycle reads a symbol. Its words are then counted as
  the accepting paths of its minimal DFA.
Source: standard methods. The cycles are found as strongly connected components, by Kosaraju's algorithm.
Cost: O(n + m) for each symbol listed and for finiteness, for n states and m transitions. Counting
  determinises, which can be exponential.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.operations.reverse import reverse_graph
from fsaspec.algorithms.operations.trim import trim
from fsaspec.algorithms.reachability import components, finishing_order
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import SymbolSet, Word, symbol_key

_SUBJECT = "Listing words"
_STEPS_PER_LENGTH = 30
_STEPS_PER_FINISHER = 5
_STEPS_PER_PREFIX = 20
_STEPS_PER_ACTIVE_STATE = 2
_SYMBOLS_PER_STEP = 2
_STEPS_PER_STATE_COUNTED = 10
_BITS_ADDED_PER_STEP = 100


def first_words(automaton: Automaton, count: int, budget: Budget) -> list[Word]:
    """Up to `count` accepted words, shortest first, without determinising."""
    graph = trim(automaton, budget).graph
    backwards = reverse_graph(graph)
    symbols = [(symbol, n) for n, members in enumerate(graph.classes) for symbol in _examples(members, count)]
    symbols.sort(key=lambda entry: symbol_key(entry[0]))
    # finishers[k] holds the states that accept some word of exactly k symbols.
    finishers = [backwards.closure(graph.final)]
    words: list[Word] = []
    # Core loop: list the words of one length, then find the finishers for the next length.
    while finishers[-1] and len(words) < count:
        if not finishers[-1].isdisjoint(graph.initial):
            words += islice(_words_of_length(graph, finishers, symbols, budget), count - len(words))
        moves = backwards.moves(list(finishers[-1])).values()
        finishers.append(backwards.closure(set().union(*moves)))
        budget.spend(
            _STEPS_PER_LENGTH + sum(map(len, moves)) + _STEPS_PER_FINISHER * len(finishers[-1]), _SUBJECT
        )
    return words


def _examples(symbols: SymbolSet, count: int) -> Iterator[str]:
    """The first symbols of the set, but readable ones if it starts with a space or a control character."""
    starts_invisible = bool(symbols.ranges) and symbols.ranges[0][0] <= ord(" ")
    return islice(symbols.readable_first() if starts_invisible else symbols, count)


def _words_of_length(
    graph: Graph, finishers: list[set[int]], symbols: list[tuple[str, int]], budget: Budget
) -> Iterator[Word]:
    """Depth first. It takes only steps after which the rest of the length can be accepted."""

    def steps(active: set[int], remaining: int) -> Iterator[tuple[str, set[int]]]:
        moves = graph.moves(list(active))
        budget.spend(
            _STEPS_PER_PREFIX + len(symbols) // _SYMBOLS_PER_STEP + _STEPS_PER_ACTIVE_STATE * len(active),
            _SUBJECT,
        )
        for symbol, number in symbols:
            if number in moves and (targets := finishers[remaining - 1].intersection(moves[number])):
                yield symbol, graph.closure(targets)

    length = len(finishers) - 1
    if length == 0:
        yield ()
        return
    word: list[str] = []
    stack = [steps(graph.closure(graph.initial), length)]
    while stack:
        step = next(stack[-1], None)
        del word[len(stack) - 1 :]
        if step is None:
            stack.pop()
            continue
        symbol, active = step
        word.append(symbol)
        if len(word) == length:
            yield tuple(word)
        else:
            stack.append(steps(active, length - len(word)))


def is_finite(automaton: Automaton, budget: Budget) -> bool:
    """Whether no cycle that reads a symbol lies on an accepting run."""
    graph = trim(automaton, budget).graph
    component = components(graph)
    # A move lies on a cycle if both its ends are in one component. Only ε-moves (label None) may do so.
    return all(label is None or component[p] != component[q] for p, label, q in graph.edges())


def count_words(automaton: Automaton, budget: Budget) -> int | None:
    """How many words it accepts, or None for infinitely many."""
    if not is_finite(automaton, budget):
        return None
    graph = minimize(automaton, budget).graph
    sizes = list(map(len, graph.classes))
    counts: dict[int, int] = {}
    for state in finishing_order(graph):
        onward = sum(sizes[number] * counts[target] for number, (target,) in graph.rows[state].items())
        counts[state] = onward + 1 if state in graph.final else onward
        budget.spend(_STEPS_PER_STATE_COUNTED + onward.bit_length() // _BITS_ADDED_PER_STEP, "Counting words")
    return counts[graph.initial[0]]
