"""Why an automaton accepts or rejects a word, in a sentence."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Sequence
from weakref import WeakKeyDictionary

from fsaspec.algorithms.reachability import live
from fsaspec.algorithms.run.accepting_path import accepting_path
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.classes import NO_CLASS
from fsaspec.model.graph import Graph
from fsaspec.model.running import active_sets
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet, natural_key
from fsaspec.text.quoting import format_name, format_symbol, format_word, label_items
from fsaspec.text.wording import clipped

_STEPS_SHOWN = 12
_ITEMS_SHOWN = 12
_SYMBOLS_SHOWN = 40
# A cache, because a list of words asks about one automaton many times.
_live_states: WeakKeyDictionary[Graph, set[int]] = WeakKeyDictionary()


def why_rejected(
    automaton: Automaton, word: Sequence[str], budget: Budget, subject: str | None = None
) -> str:
    """Where the run stopped. States are named only if they have names of their own, unlike a regex's."""
    graph, subject = automaton.graph, subject or automaton.name
    named = automaton.given_names is not None
    recent: deque[frozenset[int]] = deque(maxlen=_STEPS_SHOWN + 1)
    read, alive = -1, _live(graph)
    for active in active_sets(graph, word):
        budget.spend(len(active), "Running the word")
        if active:
            recent.append(active)
            read += 1
            # Stop at the step that enters a trap. The steps after it explain nothing.
            if named and read and alive.isdisjoint(active) and not alive.isdisjoint(recent[-2]):
                return _why_trapped(automaton, word, read, recent, subject)
    stuck = format_symbol(word[read]) if read < len(word) else None
    if named and graph.is_deterministic:
        run = _dfa_run(automaton, word, read, recent)
        if stuck is None:
            ending = f"and {format_name(automaton.states[min(recent[-1])])} is not accepting"
            return f"{subject} runs {run}, {ending}." if read else f"{subject} stays in {run}, {ending}."
        opening = f"{subject} runs {run}" if read else f"{subject} starts in {run}"
        place = f" (symbol {read + 1:,})" if read > _STEPS_SHOWN else ""
        note = _alphabet_note(automaton, word[read])
        return f"{opening} and has no transition on {stuck}{place} from there{note}."

    position = f"After {prefix_text(automaton.alphabet, word, read)}" if read else "At the start"
    if named:
        inside = f"{position}, {subject} is in {set_text(automaton, recent[-1])}"
        if stuck is None:
            return f"{inside}, which holds no accepting state."
        return f"{inside}, with no transition on {stuck} from there{_alphabet_note(automaton, word[read])}."
    options = _options(automaton, recent[-1])
    if stuck is None:
        needs = f"needs more, such as {options}" if options else "has no match and can read no more"
        ending = f"{position}, the word ends" if read else "The word is empty"
        return f"{ending}, but {subject} {needs}."
    instead = f"can read {options}" if options else "reads no more"
    return f"{position}, {subject} cannot read {stuck}; it {instead}."


def why_accepted(
    automaton: Automaton, word: Sequence[str], budget: Budget, subject: str | None = None
) -> str:
    """One accepting run of a word that the automaton accepts."""
    graph, subject = automaton.graph, subject or automaton.name
    if automaton.given_names is None:
        return f"{subject} matches the whole word."
    path = accepting_path(graph, word, budget)
    if not path:
        start = next(state for state in graph.initial if state in graph.final)
        return f"{subject} stays in {format_name(automaton.states[start])}, which is accepting."
    shown = path[-_STEPS_SHOWN:]
    states = [format_name(automaton.states[state]) for state in [shown[0].source, *(s.target for s in shown)]]
    labels = ["ε" if step.symbol is None else format_symbol(step.symbol) for step in shown]
    return f"{subject} runs {_path_text(states, labels, len(path))}, and {states[-1]} is accepting."


def _why_trapped(
    automaton: Automaton, word: Sequence[str], read: int, recent: Sequence[frozenset[int]], subject: str
) -> str:
    """The reason for a run that has just entered states from which no word is accepted."""
    if automaton.graph.is_deterministic:
        place = f" at symbol {read:,}" if read > _STEPS_SHOWN else ""
        run = f"{subject} runs {_dfa_run(automaton, word, read, recent)}{place}"
    else:
        states = set_text(automaton, recent[-1])
        run = f"After {prefix_text(automaton.alphabet, word, read)}, {subject} is in {states}"
    return f"{run}, and accepts nothing from there."


def _dfa_run(automaton: Automaton, word: Sequence[str], read: int, recent: Sequence[frozenset[int]]) -> str:
    states = [format_name(automaton.states[min(active)]) for active in recent]
    return _path_text(states, list(map(format_symbol, word[read - len(states) + 1 : read])), read)


def _live(graph: Graph) -> set[int]:
    if graph not in _live_states:
        _live_states[graph] = live(graph)
    return _live_states[graph]


def _path_text(states: Sequence[str], labels: Sequence[str], length: int) -> str:
    arrows = "".join(f" -{label}-> {state}" for label, state in zip(labels, states[1:], strict=True))
    ellipsis = "… " if length > len(labels) else ""
    return f"{ellipsis}{states[0]}{arrows}"


def prefix_text(alphabet: SymbolSet, word: Sequence[str], read: int) -> str:
    if read > _SYMBOLS_SHOWN:
        return f"{read:,} symbols"
    return format_word(word[:read], named=bool(alphabet.names))


def set_text(automaton: Automaton, states: Collection[int]) -> str:
    names = sorted((automaton.states[state] for state in states), key=natural_key)
    return "{" + ",".join(_shortened(list(map(format_name, names)))) + "}"


def _options(automaton: Automaton, states: Collection[int]) -> str:
    """The symbols with which the word could go on and still be accepted."""
    graph = automaton.graph
    alive = _live(graph)
    onward = (
        number for number, targets in graph.moves(list(states)).items() if not alive.isdisjoint(targets)
    )
    symbols = graph.symbols_of(onward)
    if symbols >= ALL_CHARACTERS:
        return ", ".join(_shortened(["any character", *label_items(symbols - ALL_CHARACTERS)]))
    return ", ".join(_shortened(label_items(symbols)))


def _shortened(items: list[str]) -> list[str]:
    shown = [clipped(item) for item in items[:_ITEMS_SHOWN]]
    return shown if len(items) <= _ITEMS_SHOWN else [*shown, "…"]


def _alphabet_note(automaton: Automaton, symbol: str) -> str:
    if automaton.graph.class_of[symbol] == NO_CLASS:
        return f": {format_symbol(symbol)} is not in its alphabet"
    return ""
