"""The ways in which `fsa run` can run a word, and what each has to show."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from fsaspec.algorithms.run.accepting_path import Step
from fsaspec.conversions import Model, as_automaton, as_regex, as_textbook_automaton
from fsaspec.explain.derivative_trace import trace_derivatives
from fsaspec.explain.notation import Names
from fsaspec.explain.trace import Trace, trace_backtracking, trace_sets
from fsaspec.explain.working import Block
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import Word
from fsaspec.queries.matchers import AutomatonMatcher, DerivativeMatcher, Matcher, matcher_for
from fsaspec.syntax.printing.regex_notation import write_whole_notation


class Outcome(NamedTuple):
    accepted: bool
    steps: int | None = None
    blocks: Sequence[Block] = ()
    """What is shown under the verdict."""
    gives_reason: bool = False
    """The blocks say why a word is rejected."""
    details: Callable[[], dict[str, object]] = dict
    """Makes the keys that JSON gets beside the verdict and the steps."""


class Strategy(NamedTuple):
    run: Callable[[Word, Budget], Outcome]
    matcher: Matcher
    """For the reason of a rejection."""
    remark: str | None = None
    """Said once, before the first word."""


def plain(model: Model, budget: Budget) -> Strategy:
    """The quickest way to the verdict."""
    matcher: Matcher
    if isinstance(model, Automaton):
        matcher = AutomatonMatcher(model, model.name)
    else:
        matcher, _ = matcher_for(model, lambda part: _unnamed(as_automaton(model, part)), budget)

    def run(word: Word, budget: Budget) -> Outcome:
        if isinstance(matcher, AutomatonMatcher):
            # This is linear in the word, so a word of any length is let through.
            return Outcome(matcher.automaton.accepts(word))
        return Outcome(matcher.accepts(word, budget))

    return Strategy(run, matcher)


def _by_sets(model: Model, budget: Budget, tracing: bool) -> Strategy:
    return _on_automaton(partial(trace_sets, list_paths=tracing), model, budget, tracing)


def _by_backtracking(model: Model, budget: Budget, tracing: bool) -> Strategy:
    return _on_automaton(trace_backtracking, model, budget, tracing)


def _by_derivatives(model: Model, _budget: Budget, _tracing: bool) -> Strategy:
    """The regexes are all that this strategy is for, so it shows them with or without --trace."""
    regex = as_regex(model)

    def run(word: Word, budget: Budget) -> Outcome:
        accepted, regexes, blocks = trace_derivatives(regex, word, budget)

        def details() -> dict[str, object]:
            texts = {node: write_whole_notation(node, budget) for node in dict.fromkeys(regexes)}
            budget.spend(sum(len(texts[node]) for node in regexes), "Writing the derivatives")
            return {"derivatives": [texts[node] for node in regexes]}

        return Outcome(accepted, len(regexes) - 1, blocks, gives_reason=True, details=details)

    remark = None
    if isinstance(model, Automaton):
        remark = (
            f"{model.name} is an automaton, so each derivative is what it accepts from the active states: "
            f"{model.name}{{p,q}} is its words from p or q."
        )
    return Strategy(run, DerivativeMatcher(regex), remark)


STRATEGIES: dict[str, Callable[[Model, Budget, bool], Strategy]] = {
    "sets": _by_sets,
    "backtrack": _by_backtracking,
    "derivatives": _by_derivatives,
}
"""Each takes the model, the budget for preparing it, and whether --trace is given."""


def _on_automaton(
    follow: Callable[[Automaton, Names, Word, Budget], Trace], model: Model, budget: Budget, tracing: bool
) -> Strategy:
    automaton = as_textbook_automaton(model, budget)
    remark = None
    if isinstance(model, Regex) and tracing:
        remark = _remark_on_states(automaton)
    elif isinstance(model, Regex):
        automaton = _unnamed(automaton)
    names = Names(automaton.states)

    def run(word: Word, budget: Budget) -> Outcome:
        trace = follow(automaton, names, word, budget)
        accepted = trace.path is not None
        if not tracing:
            return Outcome(accepted, trace.steps)
        by_sets = trace.active is not None
        return Outcome(accepted, trace.steps, trace.blocks, by_sets, partial(_trace_details, trace, names))

    return Strategy(run, AutomatonMatcher(automaton, model.name), remark)


def _unnamed(automaton: Automaton) -> Automaton:
    """The states of a regex's automaton mean nothing to someone who has not seen them."""
    return Automaton(automaton.graph, automaton.name)


def _remark_on_states(automaton: Automaton) -> str:
    if automaton.given_names is None:
        return f"The states are those of a compact automaton of {automaton.name}."
    return f"The states are those of the ε-NFA of {automaton.name}, which fsa explain --to enfa shows."


def _trace_details(trace: Trace, names: Names) -> dict[str, object]:
    def moves(steps: Iterable[Step]) -> list[list[str | None]]:
        return [[names.texts[source], symbol, names.texts[target]] for source, symbol, target in steps]

    details: dict[str, object] = {}
    if trace.active is not None:
        details["active"] = [[names.texts[state] for state in names.in_order(each)] for each in trace.active]
    details["path"] = None if trace.path is None else moves(trace.path)
    if trace.paths is not None:
        details["paths"] = [moves(path.steps) for path in trace.paths.first]
        details["path_count"] = trace.paths.total
    return details
