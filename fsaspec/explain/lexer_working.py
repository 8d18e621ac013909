"""The working that leads from a lexer's rules to one of its automata."""

from __future__ import annotations

from fsaspec.algorithms.lexing.token_automata import JoinedRules, token_dfa
from fsaspec.explain.notation import Stage
from fsaspec.explain.steps.complement import explain_completion
from fsaspec.explain.steps.epsilon_removal import explain_epsilon_removal
from fsaspec.explain.steps.lexer import explain_joining, explain_winners
from fsaspec.explain.steps.minimisation import Context
from fsaspec.explain.steps.partition import explain_partition
from fsaspec.explain.steps.subset import EmptySet, explain_subset
from fsaspec.model.budget import Budget
from fsaspec.model.lexer import Lexer
from fsaspec.queries.lexer_forms import check_lexer_form, joined_by, with_winners


def lexer_stages(lexer: Lexer, to: str, budget: Budget, method: str | None, complete: bool) -> list[Stage]:
    """The last holds the automaton that `convert_lexer` gives. Raises ConversionError."""
    check_lexer_form(lexer, to, method, complete)
    joined = joined_by(lexer, to, method, budget)
    first = explain_joining(joined, method if to == "enfa" else None)
    if to == "enfa":
        return [first]
    if to == "nfa":
        removal = explain_epsilon_removal(first.automaton, first.names, budget)
        return [first, removal._replace(automaton=with_winners(removal.automaton, joined))]
    if to == "min":
        dfa = _subsets(joined, first, "kept", budget)
        context = Context(table_shown=True, complete=complete)
        return [first, dfa, explain_partition(dfa.automaton, dfa.names, context, budget)]
    if complete or to == "complete":
        dfa = _subsets(joined, first, "postponed", budget)
        return [first, dfa, explain_completion(dfa.automaton, dfa.names, budget)]
    return [first, _subsets(joined, first, "dropped", budget)]


def _subsets(joined: JoinedRules, first: Stage, empty_set: EmptySet, budget: Budget) -> Stage:
    # Both number the subsets in the order in which they are found.
    dfa = token_dfa(joined, budget)
    stage = explain_subset(first.automaton, first.names, budget, empty_set)
    blocks = [*stage.blocks, *explain_winners(joined, dfa, stage.names)]
    return stage._replace(blocks=blocks, automaton=dfa.automaton)
