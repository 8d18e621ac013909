"""A word's run, as the ids of the states and edges to light at each step."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from fsaspec.algorithms.naming import set_name
from fsaspec.drawing.draw import edge_id, state_id
from fsaspec.ide.panel.answers import Run, Step
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.running import active_sets
from fsaspec.model.symbols import Word
from fsaspec.queries.reasons import why_accepted, why_rejected
from fsaspec.text.quoting import format_symbol, printable
from fsaspec.text.wording import clipped

# Each id is named, sorted and sent, which costs far more than finding it.
_STEPS_PER_ID = 100
_LONGEST_LABEL = 200
_LONGEST_PLACE = 40


def run_word(automaton: Automaton, word: Word, budget: Budget) -> Run:
    symbols = shown_symbols(word)
    if not automaton.graph.initial:
        return undecided(symbols, "There is no start state, so no word can be run.")
    try:
        steps = list(steps_of(automaton, word, budget))
        accepted = automaton.accepts(word)
        find_reason = why_accepted if accepted else why_rejected
        reason = find_reason(automaton, word, budget)
    except LimitExceeded as refusal:
        return undecided(symbols, str(refusal))
    cause = None if accepted else _cause(automaton, word, steps)
    return {"symbols": symbols, "steps": steps, "accepted": accepted, "cause": cause, "reason": reason}


def shown_symbols(word: Iterable[str]) -> list[str]:
    return ["␣" if symbol == " " else printable(symbol) for symbol in word]


def undecided(symbols: list[str], reason: str) -> Run:
    return {"symbols": symbols, "steps": [], "accepted": None, "cause": None, "reason": reason}


def _cause(automaton: Automaton, word: Word, steps: Sequence[Step]) -> str | None:
    """Why the word is rejected, short enough to be read before the trace."""
    if steps[-1]["states"]:
        place = clipped(steps[-1]["label"], _LONGEST_PLACE)
        if automaton.graph.is_deterministic:
            return f"The word ends in {place}, which is not accepting."
        return f"The word ends in {place}, which holds no accepting state."
    if len(steps) == 1:
        return None
    position = len(steps) - 1
    symbol, place = word[position - 1], clipped(steps[-2]["label"], _LONGEST_PLACE)
    shown = clipped(format_symbol(symbol), _LONGEST_PLACE)
    lack = f"no transition on {shown}" if symbol in automaton.alphabet else f"{shown} is not in the alphabet"
    return f"Stuck in {place} at symbol {position:,}: {lack}."


def steps_of(automaton: Automaton, word: Word, budget: Budget) -> Iterator[Step]:
    graph, names = automaton.graph, automaton.states
    before: frozenset[int] = frozenset()
    for symbols_read, active in enumerate(active_sets(graph, word)):
        moves = {(state, target) for state in active for target in graph.epsilon.get(state, ())}
        if symbols_read > 0:
            moves.update(_moves_on(graph, before, word[symbols_read - 1]))
        budget.spend(_STEPS_PER_ID * (1 + len(active) + len(moves)), "Stepping through the word")
        label = set_name(names[state] for state in active)
        if active and graph.is_deterministic:
            # A DFA is in one state, so its name needs no braces.
            label = label[1:-1]
        yield {
            "states": [state_id(state) for state in sorted(active)],
            "edges": [edge_id(*move) for move in sorted(moves)],
            "label": clipped(label, _LONGEST_LABEL),
        }
        before = active


def _moves_on(graph: Graph, states: frozenset[int], symbol: str) -> Iterator[tuple[int, int]]:
    number = graph.class_of[symbol]
    return ((state, target) for state in states for target in graph.rows[state].get(number, ()))
