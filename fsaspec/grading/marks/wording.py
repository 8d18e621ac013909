"""Sentences that say how far an answer is from right, and where its mistakes are."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from fsaspec.algorithms.repair.edits import Repair
from fsaspec.checks.settings import HintLevel
from fsaspec.conversions import Model
from fsaspec.grading.marks.regex_slips import Slip
from fsaspec.grading.marks.score import Mark
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.queries.repair_wording import double_uses, edit_in_words, merged, place_in_words, places_of
from fsaspec.syntax.printing.regex_writer import write_expression
from fsaspec.text.wording import clipped, counted

_MOST_SHOWN = 3
_STEPS_FOR_A_REASON = 50_000


def on_mark(mark: Mark, model: Model, level: HintLevel) -> Iterator[str]:
    if level == "witness":
        return
    with suppress(LimitExceeded):
        if mark.slip:
            yield "It is one slip from right."
            yield _on_slip(mark.slip, level)
        if mark.repair and mark.repair.edits and isinstance(model, Automaton):
            yield from _on_repair(mark.repair, model, level, is_near=mark.score > 0 and not mark.dfa_repair)
        if mark.dfa_repair and mark.dfa_repair.edits and not mark.slip:
            yield f"Its minimal DFA is {_distance(mark.dfa_repair)} from right."


def _on_repair(repair: Repair, automaton: Automaton, level: HintLevel, is_near: bool) -> Iterator[str]:
    """Far from right, the edits make another automaton rather than mend this one, so they are left out."""
    becomes_dfa = repair.repaired.kind == "dfa" and not automaton.graph.is_deterministic
    distance = f"It is {_distance(repair)} from {'a right DFA' if becomes_dfa else 'right'}"
    edits = merged(repair.edits)
    places = places_of(repair.edits, automaton)
    if not places or not automaton.graph.move_count or not (is_near or len(edits) <= _MOST_SHOWN):
        yield f"{distance}."
    elif level == "place":
        yield f"{distance}. Look at {_first_few([place_in_words(place) for place in places])}."
    else:
        yield f"{distance}: {_first_few([edit_in_words(edit) for edit in edits])}."
        yield from islice(double_uses(automaton, repair, Budget().portion(_STEPS_FOR_A_REASON)), 1)


def _first_few(items: Sequence[str]) -> str:
    """With semicolons, since a label has commas."""
    more = [f"and {len(items) - _MOST_SHOWN:,} more"] if len(items) > _MOST_SHOWN else []
    return "; ".join([*items[:_MOST_SHOWN], *more])


def _distance(repair: Repair) -> str:
    edits = counted(repair.distance, "edit")
    return edits if repair.exact else f"at most {edits}"


def _on_slip(slip: Slip, level: HintLevel) -> str:
    place = _written(slip.part)
    if slip.parent:
        place += f" in {_written(slip.parent)}"
    return f"Look at {place}." if level == "place" else f"{place} should be {_written(slip.mended)}."


def _written(node: rx.Node) -> str:
    return clipped(write_expression(node, Budget()))
