"""What a teacher may ask of a submission's form, beyond its language."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.operations.align import over_alphabet
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import SymbolSet
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import clipped, counted, listed_symbols

REQUIREMENTS = ("dfa", "complete", "minimal", "regex")
_BEYOND_A_REGEX: dict[type[rx.Node], str] = {
    rx.Embedded: "an automaton",
    rx.Intersection: "&",
    rx.Difference: "-",
    rx.Complement: "~",
    rx.Reverse: "reverse",
    rx.LookPattern: "look-around",
}


class Form(NamedTuple):
    required: Collection[str] = ()
    max_states: int | None = None

    @property
    def asks_anything(self) -> bool:
        return bool(self.required or self.max_states)

    @property
    def wants_regex(self) -> bool:
        return "regex" in self.required

    @property
    def contradiction(self) -> str | None:
        if self.wants_regex and self.max_states:
            return "a regex has no states, so regex does not go with max-states"
        if self.wants_regex and set(self.required) != {"regex"}:
            return "no answer is both a regex and an automaton, so regex must be the only requirement"
        return None

    def unmet_by(self, model: Automaton | Regex, alphabet: SymbolSet, budget: Budget) -> str | None:
        """Why the model does not have this form, or None. `alphabet` is the reference's."""
        if self.wants_regex:
            return _why_not_a_regex(model)
        reasons = [self.over_cap(model)]
        if self.required:
            reasons.insert(0, unmet_requirement(model, self.required, alphabet, budget))
        return " ".join(filter(None, reasons)) or None

    def over_cap(self, model: Automaton | Regex) -> str | None:
        if self.max_states is None:
            return None
        if isinstance(model, Regex):
            return f"It must be an automaton of at most {counted(self.max_states, 'state')}."
        if model.graph.size > self.max_states:
            return f"Too large: it has {model.graph.size:,} states, and may have {self.max_states:,}."
        return None

    def allows_size(self, size: int, minimal: Graph) -> bool:
        """Whether a right answer may have that many states. `minimal` is the reference's minimal DFA."""
        if "minimal" in self.required and size > size_with_trap(minimal):
            return False
        return self.max_states is None or size <= self.max_states


def size_with_trap(minimal: Graph) -> int:
    """The states of the smallest complete DFA. That of the empty language is a trap already."""
    return minimal.size if minimal.is_complete or not minimal.final else minimal.size + 1


def unmet_requirement(
    model: Automaton | Regex, required: Collection[str], alphabet: SymbolSet, budget: Budget
) -> str | None:
    """Why the model does not meet the requirements, or None. `alphabet` is the reference's."""
    if isinstance(model, Regex):
        return "Not a DFA: it is a regex."
    if not model.graph.is_deterministic:
        return f"Not a DFA: {_why_not_deterministic(model)}."
    dfa = over_alphabet(model, model.alphabet | alphabet, budget)
    if "complete" in required and not dfa.graph.is_complete:
        return f"Not complete: {_missing_transition(dfa)}."
    if "minimal" in required:
        smallest = minimize(dfa, budget).graph
        # Courses differ on the trap state, so a complete DFA is held to the smallest complete one.
        size = size_with_trap(smallest) if dfa.graph.is_complete else smallest.size
        if dfa.graph.size > size:
            states = counted(dfa.graph.size, "state")
            return f"Not minimal: it has {states}, and {size:,} would do for the same words."
    return None


def _why_not_a_regex(model: Automaton | Regex) -> str | None:
    """With an automaton's name, or a complement, there would be little left of the task."""
    if isinstance(model, Automaton):
        return "Not a regex: it is an automaton."
    for node in rx.postorder(model.root):
        is_anchored = isinstance(node, rx.LookPattern) and node.only_anchors
        if type(node) in _BEYOND_A_REGEX and not is_anchored:
            return f"Not a plain regex: it uses {_BEYOND_A_REGEX[type(node)]}."
    return None


def _name(automaton: Automaton, state: int) -> str:
    return clipped(format_name(automaton.states[state]))


def _why_not_deterministic(automaton: Automaton) -> str:
    graph = automaton.graph
    if len(graph.initial) > 1:
        return f"it has {len(graph.initial)} start states"
    if graph.epsilon:
        return f"{_name(automaton, min(graph.epsilon))} has an ε-move"
    state, number = min(
        (p, n) for p, row in enumerate(graph.rows) for n, ends in row.items() if len(ends) > 1
    )
    return f"{_name(automaton, state)} has several transitions on {listed_symbols(graph.classes[number])}"


def _missing_transition(dfa: Automaton) -> str:
    graph = dfa.graph
    state = graph.incomplete_states()[0]
    missing = graph.symbols_of(graph.gaps(state))
    return f"{_name(dfa, state)} has no transition on {listed_symbols(missing, 'or')}"
