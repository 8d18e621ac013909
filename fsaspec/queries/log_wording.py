"""What the command line and the panel say about a log."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from fsaspec.model.automaton import Automaton
from fsaspec.model.symbols import SymbolSet, natural_key
from fsaspec.queries.log_check import Event, LogResult
from fsaspec.queries.reasons import set_text
from fsaspec.text.did_you_mean import closest
from fsaspec.text.quoting import format_name, format_symbol
from fsaspec.text.wording import clipped, counted, listed_symbols

_LONGEST_EVENT = 60
_MOST_GUESSED = 100


def state_names(automaton: Automaton, states: frozenset[int]) -> list[str]:
    """Empty for a regex, whose states have no names that a user knows."""
    if automaton.given_names is None:
        return []
    return sorted((automaton.states[state] for state in states), key=natural_key)


def states_text(automaton: Automaton, states: frozenset[int]) -> str:
    """`open` or `{p,q}`. Empty for a regex."""
    if automaton.given_names is None:
        return ""
    if automaton.graph.is_deterministic:
        return clipped(format_name(automaton.states[min(states)]))
    return set_text(automaton, states)


def shown_event(symbol: str) -> str:
    shown = format_symbol(symbol[:_LONGEST_EVENT])
    return shown if len(symbol) <= _LONGEST_EVENT else f"{shown}…"


def verdict_text(automaton: Automaton, result: LogResult) -> str:
    """One sentence that says where the log sticks or ends."""
    name, states = automaton.name, states_text(automaton, result.active)
    if result.forbidden is not None:
        event = shown_event(result.forbidden.symbol)
        if result.forbidden.symbol not in automaton.alphabet:
            place = f", which is in {states}" if states else ""
            return f"{event} is not an event of {name}{place}."
        return f"{name} does not allow {event} {f'in {states}' if states else 'here'}."
    ending = f"The log ends{f' in {states}' if states else ''} after {counted(result.read, 'event')}"
    if result.complete:
        return f"{ending}."
    if not result.allowed:
        return f"{ending}, and {name} accepts no word at all."
    if result.accepted:
        return f"{ending}. It is legal so far, and not complete."
    return f"{ending}, but {name} needs more."


def advice(automaton: Automaton, result: LogResult) -> Iterator[str]:
    """Sentences to follow `verdict_text`."""
    if result.accepted:
        return
    if result.forbidden is not None:
        yield from _about_the_event(automaton, result.forbidden, result.allowed)
    if result.allowed:
        ending = " The log could also end there." if result.complete else ""
        yield f"Allowed there: {listed_symbols(result.allowed, 'or')}.{ending}"
    elif result.complete:
        yield "Nothing more is allowed there: the log should have ended."
    elif result.forbidden is not None:
        yield f"{automaton.name} accepts no word at all."


def _about_the_event(automaton: Automaton, event: Event, allowed: SymbolSet) -> Iterator[str]:
    graph, alphabet, symbol = automaton.graph, automaton.alphabet, event.symbol
    if symbol in alphabet:
        targets = frozenset(graph.closure(graph.move(event.before, graph.class_of[symbol])))
        if targets and (names := states_text(automaton, targets)):
            yield f"It leads to {names}, from where nothing is accepted."
        return
    # Of two names that are equally near, the one that is allowed is more likely meant.
    names_first = [*sorted(allowed.names), *sorted(alphabet.names - allowed.names)]
    characters = islice((alphabet - SymbolSet(names=alphabet.names)).readable_first(), _MOST_GUESSED)
    parts = symbol.split() if alphabet.names else symbol
    if guess := closest(symbol, [*names_first, *characters]):
        yield f"Did you mean {shown_event(guess)}?"
    elif len(parts) > 1 and any(part in alphabet for part in parts):
        yield "A line of a log holds one event, and nothing else."
