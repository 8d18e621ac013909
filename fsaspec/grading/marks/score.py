"""The score of an answer that is not correct: the best that any way of counting its edits gives."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.operations.align import over_alphabet
from fsaspec.algorithms.repair.edits import Repair
from fsaspec.conversions import Model
from fsaspec.grading.marks.near_dfa import repair_into_dfa
from fsaspec.grading.marks.regex_slips import Slip, find_slip, node_count
from fsaspec.grading.marks.scale import SHARE_OF_SIZE, Scale
from fsaspec.grading.requirements import Form
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.regex import Regex

_LEAST_FOR_ONE_SLIP = Fraction(7, 10)
_STATES_FOR_ONE_SLIP = 4
_SHARE_FOR_A_WRONG_FORM = Fraction(1, 2)
# The score is a multiple of 1 / _STEPS.
_STEPS = 10_000
# A search that is far off uses all of its steps, and a class may have hundreds of those.
_STEPS_FOR_A_DFA = 2_000_000
_STEPS_FOR_AN_NFA = 400_000
_STEPS_FOR_A_SLIP = 2_000_000
_STEPS_FOR_A_TABLE = 2_000_000


class Mark(NamedTuple):
    score: float
    edits: int | None
    """Of the automaton as it is written, for the language alone."""
    repair: Repair | None
    """Those edits, or the ones that also make it the DFA that is required."""
    slip: Slip | None = None
    dfa_repair: Repair | None = None
    """Of the answer's minimal DFA, if the score comes from that."""


class _Count(NamedTuple):
    """One way to count an answer's mistakes."""

    cost: Fraction
    allowance: Fraction
    is_one_slip: bool = False
    slip: Slip | None = None
    dfa_repair: Repair | None = None

    @property
    def score(self) -> Fraction:
        score = max(1 - self.cost / self.allowance, Fraction(0))
        return max(score, _LEAST_FOR_ONE_SLIP) if self.is_one_slip else score


def mark_answer(model: Model, answer: Automaton, scale: Scale, unmet: Form | None) -> Mark:
    """`answer` is the model as an automaton. `unmet` is the form asked for, if the model does not have it."""
    repair = None
    if isinstance(model, Automaton):
        repair = scale.repair(model, _STEPS_FOR_A_DFA if model.kind == "dfa" else _STEPS_FOR_AN_NFA)
    edits = repair.distance if repair else None
    if repair and edits and not answer.graph.move_count:  # It is blank, however near that is.
        return Mark(0.0, edits, repair)
    counts = list(_counts(model, answer, repair, scale))
    best = max(counts, key=lambda count: count.score, default=_Count(Fraction(1), Fraction(1)))
    score, dfa_repair = best.score, best.dfa_repair
    if unmet:
        score *= _SHARE_FOR_A_WRONG_FORM
    if unmet and isinstance(model, Automaton) and not unmet.wants_regex:
        if unmet.required and model.kind != "dfa":
            repair, dfa_repair = repair_into_dfa(model, scale), None
        if repair:
            score = max(score, _score_with_form(model, repair, scale, unmet))
    slip = next((count.slip for count in counts if count.slip), None)
    return Mark(min(round(score * _STEPS), _STEPS - 1) / _STEPS, edits, repair, slip, dfa_repair)


def _counts(model: Model, answer: Automaton, repair: Repair | None, scale: Scale) -> Iterator[_Count]:
    if isinstance(model, Automaton):
        if repair:
            yield _as_written(model, repair, scale)
        if model.kind == "dfa":
            return
        # It is declared as an NFA, so a transition with the wrong target has counted twice.
        if model.graph.is_deterministic:
            dfa = Automaton(model.graph, model.name, model.states)
            if as_dfa := scale.repair(dfa):
                yield _as_written(dfa, as_dfa, scale)
    with suppress(LimitExceeded):
        minimal = minimize(answer, scale.budget(_STEPS_FOR_A_TABLE))
        if dfa_repair := scale.repair(minimal):
            yield _Count(scale.cost(dfa_repair.edits), scale.allowance, dfa_repair=dfa_repair)
            if not dfa_repair.edits or _is_all_or_nothing(minimal, scale):
                return
    if isinstance(model, Regex):
        with suppress(LimitExceeded):
            if slip := find_slip(model, scale.minimal, scale.groups, scale.budget(_STEPS_FOR_A_SLIP)):
                allowance = min(scale.allowance, SHARE_OF_SIZE * node_count(model.root))
                yield _Count(Fraction(1), allowance, slip=slip)


def _as_written(model: Automaton, repair: Repair, scale: Scale) -> _Count:
    allowance = scale.allowance
    if repair.repaired.kind != "dfa":
        # An NFA can be far smaller than the minimal DFA, and then each edit is a larger part of it.
        allowance = min(allowance, SHARE_OF_SIZE * scale.size(repair.repaired.graph))
    is_one_slip = len(repair.edits) == 1 and model.graph.size >= _STATES_FOR_ONE_SLIP
    return _Count(scale.cost(repair.edits), allowance, is_one_slip)


def _is_all_or_nothing(minimal: Automaton, scale: Scale) -> bool:
    """Such a regex is a guess, though `(a|b)*` is one symbol from the words that end in a."""
    graph = minimal.graph
    return graph.size == 1 and (not graph.final or scale.minimal.alphabet <= graph.symbols_read())


def _score_with_form(model: Automaton, repair: Repair, scale: Scale, form: Form) -> Fraction:
    """Where the repair and some more transitions give it the form, those transitions count as edits."""
    mended = repair.repaired
    if not form.allows_size(model.graph.size, scale.minimal.graph):
        return Fraction(0)
    gaps = []
    if "complete" in form.required or not repair.edits:
        alphabet = mended.alphabet | scale.minimal.alphabet
        try:
            gaps = _gap_weights(
                over_alphabet(mended, alphabet, scale.budget(_STEPS_FOR_A_TABLE)).graph, scale
            )
        except LimitExceeded:
            return Fraction(0)
    edit_count = len(repair.edits) + len(gaps)
    if not edit_count:
        return Fraction(0)
    count = _as_written(model, repair, scale)
    is_one_slip = edit_count == 1 and model.graph.size >= _STATES_FOR_ONE_SLIP
    return count._replace(cost=count.cost + sum(gaps), is_one_slip=is_one_slip).score


def _gap_weights(graph: Graph, scale: Scale) -> list[Fraction]:
    weights = list(map(scale.weight, graph.classes))
    return [weights[number] for state in range(graph.size) for number in graph.gaps(state)]
