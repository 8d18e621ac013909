"""The working of every conversion: the constructions that `convert` runs, one after another."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from fsaspec import conversions
from fsaspec.conversions import (
    FORMS,
    ConversionError,
    Method,
    Model,
    as_regex,
    as_textbook_automaton,
    chosen_method,
    convert,
)
from fsaspec.explain.lexer_working import lexer_stages
from fsaspec.explain.notation import Names, Stage
from fsaspec.explain.pictures.automata import given_figure, illustrated, result_figure
from fsaspec.explain.result import automaton_result, regex_result
from fsaspec.explain.steps.arden import explain_arden
from fsaspec.explain.steps.complement import explain_completion, explain_swap, why_complete_first
from fsaspec.explain.steps.derivatives import explain_derivatives
from fsaspec.explain.steps.elimination import explain_elimination
from fsaspec.explain.steps.epsilon_removal import explain_epsilon_removal
from fsaspec.explain.steps.hopcroft import explain_hopcroft
from fsaspec.explain.steps.minimisation import Context
from fsaspec.explain.steps.pair_table import explain_pair_table
from fsaspec.explain.steps.partition import explain_partition
from fsaspec.explain.steps.product import explain_product
from fsaspec.explain.steps.reverse import explain_reverse
from fsaspec.explain.steps.subset import EmptySet, explain_powerset, explain_subset
from fsaspec.explain.steps.thompson import LINKED, THOMPSON, URBAN, Variant, explain_thompson
from fsaspec.explain.steps.trim import explain_trim
from fsaspec.explain.working import Block, Note, Text, Working, math, paragraph
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.lexer import Lexer
from fsaspec.model.regex import Embedded, Regex
from fsaspec.text.wording import counted

_TRAP_OPTION = ("The option ", math("--complete"))


class _Task(NamedTuple):
    model: Model
    complete: bool
    """The result must be a complete DFA."""
    budget: Budget


def explain(
    model: Model | Lexer,
    to: str,
    budget: Budget,
    method: str | None = None,
    complete: bool = False,
    textbook: bool = False,
    trap_switch: Text = _TRAP_OPTION,
) -> Working:
    """The steps, then the result that `convert` gives by the same method. Raises ConversionError.

    With `textbook`, the way to a regex is written with + for union. `trap_switch` is how the reader asks
    for `complete`.
    """
    chosen = chosen_method(to, method, complete)
    form = FORMS[to]
    if method is None:
        chosen = form.working_default
    if isinstance(model, Lexer) or chosen in _AUTOMATON_WORKINGS:
        if isinstance(model, Lexer):
            *earlier, last = lexer_stages(model, to, budget, method, complete)
        else:
            *earlier, last = _AUTOMATON_WORKINGS[chosen](_Task(model, complete, budget))
        adds_trap = chosen in (conversions.PARTITION, conversions.PAIR_TABLE)
        switch = trap_switch if form.completable else None
        heading, *result = automaton_result(last.automaton, last.names, budget, trap_switch=switch)
        blocks = [*illustrated(earlier, model, adds_trap=adds_trap), *last.blocks]
        blocks += [heading, result_figure(last, form.title), *result]
    elif chosen in _REGEX_WORKINGS:
        first = _first_automaton(model, budget)
        steps, regex = _REGEX_WORKINGS[chosen](first.automaton, budget, textbook)
        blocks = [*illustrated([first], model), *steps, *regex_result(regex, budget, textbook)]
    else:
        raise ConversionError(f"the working of the method {chosen.name} cannot be shown")
    return Working((math(model.name), f": the {form.title}"), [*given_figure(model), *blocks])


def _fragments(variant: Variant, task: _Task) -> list[Stage]:
    if isinstance(task.model, Regex):
        return [explain_thompson(task.model, task.budget, variant)]
    remark = paragraph(math(task.model.name), " is an automaton already, and every automaton is an ε-NFA.")
    return [_plain_stage([remark], _automaton(convert(task.model, "enfa", task.budget)))]


def _epsilon_removal(task: _Task) -> list[Stage]:
    first = _first_automaton(task.model, task.budget)
    return [first, explain_epsilon_removal(first.automaton, first.names, task.budget)]


def _subset(task: _Task) -> list[Stage]:
    first = _first_automaton(task.model, task.budget)
    empty_set: EmptySet = "postponed" if task.complete else "dropped"
    subsets = explain_subset(first.automaton, first.names, task.budget, empty_set)
    return _completed_if_asked([first, subsets], task)


def _powerset(task: _Task) -> list[Stage]:
    first = _first_automaton(task.model, task.budget)
    return _completed_if_asked([first, explain_powerset(first.automaton, first.names, task.budget)], task)


def _derivatives(task: _Task) -> list[Stage]:
    blocks, dfa = explain_derivatives(as_regex(task.model), task.budget)
    return _completed_if_asked([_plain_stage(blocks, dfa)], task)


def _product(task: _Task) -> list[Stage]:
    regex = conversions.PRODUCT.prepare(task.model, task.budget)
    return _completed_if_asked([explain_product(regex, task.budget)], task)


def _hopcroft(task: _Task) -> list[Stage]:
    stages, context = _before_minimizing(task, "postponed" if task.complete else "dropped")
    dfa = stages[-1]
    named_as = None
    if isinstance(task.model, Regex):
        # `convert` does not use Thompson's construction here, so its states have other names. Show those.
        named_as = _automaton(convert(task.model, "min", task.budget))
    return [*stages, explain_hopcroft(dfa.automaton, dfa.names, context, task.budget, named_as=named_as)]


def _partition(task: _Task) -> list[Stage]:
    stages, context = _before_minimizing(task, "kept")
    dfa = stages[-1]
    return [*stages, explain_partition(dfa.automaton, dfa.names, context, task.budget)]


def _pair_table(task: _Task) -> list[Stage]:
    stages, context = _before_minimizing(task, "kept")
    dfa = stages[-1]
    return [*stages, explain_pair_table(dfa.automaton, dfa.names, context, task.budget)]


def _completion(task: _Task) -> list[Stage]:
    first = _first_automaton(task.model, task.budget)
    return _then_complete(_then_determinize([first], "postponed", task.budget), task.budget)


def _trimming(task: _Task) -> list[Stage]:
    first = _first_automaton(task.model, task.budget)
    return [first, explain_trim(first.automaton, first.names, task.budget)]


def _complement(task: _Task) -> list[Stage]:
    first = _first_automaton(task.model, task.budget)
    stages = [first, first._replace(blocks=list(why_complete_first(first.automaton)))]
    stages = _then_complete(_then_determinize(stages, "postponed", task.budget), task.budget)
    dfa = stages[-1]
    return [*stages, explain_swap(dfa.automaton, dfa.names, task.budget)]


def _reversal(task: _Task) -> list[Stage]:
    first = _first_automaton(task.model, task.budget)
    return [first, explain_reverse(first.automaton, task.budget)]


_AUTOMATON_WORKINGS: dict[Method[Any], Callable[[_Task], list[Stage]]] = {
    conversions.THOMPSON: partial(_fragments, THOMPSON),
    conversions.LINKED: partial(_fragments, LINKED),
    conversions.URBAN: partial(_fragments, URBAN),
    conversions.EPSILON_REMOVAL: _epsilon_removal,
    conversions.SUBSET: _subset,
    conversions.POWERSET: _powerset,
    conversions.DERIVATIVES: _derivatives,
    conversions.PRODUCT: _product,
    conversions.HOPCROFT: _hopcroft,
    conversions.PARTITION: _partition,
    conversions.PAIR_TABLE: _pair_table,
    conversions.COMPLETION: _completion,
    conversions.TRIMMING: _trimming,
    conversions.COMPLEMENT: _complement,
    conversions.REVERSAL: _reversal,
}
"""Each gives the stages of its method. The last stage holds the result."""

_REGEX_WORKINGS: dict[Method[Any], Callable[[Automaton, Budget, bool], tuple[list[Block], Regex]]] = {
    conversions.ELIMINATION: explain_elimination,
    conversions.ARDEN: explain_arden,
}


def _before_minimizing(task: _Task, empty_set: EmptySet) -> tuple[list[Stage], Context]:
    first = _first_automaton(task.model, task.budget)
    needs_subsets = not first.automaton.graph.is_deterministic
    return _then_determinize([first], empty_set, task.budget), Context(needs_subsets, task.complete)


def _then_determinize(stages: list[Stage], empty_set: EmptySet, budget: Budget) -> list[Stage]:
    """Adds the subset construction, unless the last stage has a DFA already."""
    last = stages[-1]
    if last.automaton.graph.is_deterministic:
        return stages
    return [*stages, explain_subset(last.automaton, last.names, budget, empty_set)]


def _then_complete(stages: list[Stage], budget: Budget) -> list[Stage]:
    last = stages[-1]
    return [*stages, explain_completion(last.automaton, last.names, budget)]


def _completed_if_asked(stages: list[Stage], task: _Task) -> list[Stage]:
    return _then_complete(stages, task.budget) if task.complete else stages


def _first_automaton(model: Model, budget: Budget) -> Stage:
    automaton = as_textbook_automaton(model, budget)
    if isinstance(model, Automaton) or isinstance(model.root, Embedded):
        return _plain_stage([], automaton)
    if automaton.given_names is not None:
        return explain_thompson(model, budget)
    note = Note(
        "The regex is too large to follow through Thompson's construction. The working starts from a more "
        f"compact automaton of it, with {counted(automaton.graph.size, 'state')}."
    )
    return _plain_stage([note], automaton)


def _plain_stage(blocks: list[Block], automaton: Automaton) -> Stage:
    return Stage(blocks, automaton, Names(automaton.states))


def _automaton(model: Model) -> Automaton:
    assert isinstance(model, Automaton)
    return model
