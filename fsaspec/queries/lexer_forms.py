"""A lexer in those of the forms that make sense for it, as an automaton whose captions are the rules."""

from __future__ import annotations

from typing import Any

from fsaspec import conversions
from fsaspec.algorithms.determinize.epsilon_removal import remove_epsilon
from fsaspec.algorithms.lexing.token_automata import JoinedRules, join_rules, minimal_token_dfa, token_dfa
from fsaspec.algorithms.operations.complete import complete as with_trap
from fsaspec.conversions import FORMS, ConversionError, Method, Model, chosen_method
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.lexer import Lexer
from fsaspec.model.regex import Regex
from fsaspec.text.wording import listed

LEXER_METHODS: dict[str, tuple[Method[Any], ...]] = {
    "enfa": FORMS["enfa"].methods,
    "nfa": (),
    "dfa": (conversions.SUBSET,),
    "min": (conversions.PARTITION,),
    "complete": (),
}
"""The forms of a lexer, each with the methods that can be asked for."""


def check_lexer_form(lexer: Lexer, to: str, method: str | None, complete: bool) -> None:
    """Raises ConversionError."""
    if to not in LEXER_METHODS:
        forms = [FORMS[form].title for form in LEXER_METHODS]
        raise ConversionError(
            f"{lexer.name} is a lexer, and its {FORMS[to].title} would not say which rule wins. "
            f"A lexer can be shown as its {listed(forms, len(forms), 'or')}."
        )
    chosen = chosen_method(to, method, complete)
    if method is not None and chosen not in LEXER_METHODS[to]:
        names = ", ".join(each.name for each in LEXER_METHODS[to])
        raise ConversionError(f"for a lexer, --to {to} has the method {names}, and not {method}")


def joined_by(lexer: Lexer, to: str, method: str | None, budget: Budget) -> JoinedRules:
    """A method of `enfa` builds each rule's automaton. Otherwise that is as small as it can be."""
    if to != "enfa" or method is None:
        return join_rules(lexer, budget)

    def build(regex: Regex, budget: Budget) -> Automaton:
        return conversions.as_automaton(chosen_method(to, method).run(regex, budget), budget)

    return join_rules(lexer, budget, build)


def convert_lexer(
    lexer: Lexer, to: str, budget: Budget, method: str | None = None, complete: bool = False
) -> Automaton:
    """Raises ConversionError."""
    check_lexer_form(lexer, to, method, complete)
    joined = joined_by(lexer, to, method, budget)
    if to == "enfa":
        return joined.automaton
    if to == "nfa":
        return with_winners(remove_epsilon(joined.automaton, budget), joined)
    dfa = token_dfa(joined, budget).automaton
    if to == "min":
        dfa = minimal_token_dfa(dfa, budget)
    return with_trap(dfa, budget) if complete or to == "complete" else dfa


def convert_definition(
    model: Model | Lexer, to: str, budget: Budget, method: str | None = None, complete: bool = False
) -> Model:
    """As `convert`, for a lexer too."""
    if isinstance(model, Lexer):
        return convert_lexer(model, to, budget, method, complete)
    return conversions.convert(model, to, budget, method, complete)


def with_winners(nfa: Automaton, joined: JoinedRules) -> Automaton:
    """For the joined rules without their ε-moves, whose states keep their names."""
    graph = joined.automaton.graph
    numbers = {name: state for state, name in enumerate(joined.automaton.states)}
    closures = {state: graph.closure([numbers[nfa.states[state]]]) for state in sorted(nfa.graph.final)}
    return nfa.with_captions({state: joined.matching(closure)[0] for state, closure in closures.items()})
