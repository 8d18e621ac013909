"""A gesture on the diagram as one edit of the least text. It loses no comment and no state, or is refused."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import assert_never

from fsaspec.checks.edits.lines import remove_line
from fsaspec.checks.registry import RULES
from fsaspec.ide.gestures import arrows, states
from fsaspec.ide.gestures import changes as ch
from fsaspec.ide.gestures.draft import Draft
from fsaspec.ide.names.rename import Refused
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, TextEdit
from fsaspec.model.places import Point
from fsaspec.semantics.spec import Spec, resolve
from fsaspec.text.edits import least_edits

_NEW_NAME = "M"


def gesture_edits(
    spec: Spec, name: str | None, changes: Sequence[ch.Change], drawn: Mapping[str, Point], budget: Budget
) -> list[TextEdit]:
    """Raises Refused. Without a name, a new automaton is begun at the end of the text.

    `drawn` says where the diagram shows the states now. Once a gesture places one state, the others are given
    those places, so that the file opens with the same picture.
    """
    draft = Draft(spec, name, budget) if name else _new_automaton(spec, budget)
    if draft.spec.is_imported(draft.name):
        raise Refused(f"{draft.name} is imported. Draw on it in its own file.")
    if draft.name not in draft.spec.definitions or draft.spec.definitions[draft.name].category != "automaton":
        raise Refused(f"{draft.name} is not written as an automaton, so it cannot be drawn on.")
    if error := _blocking_error(draft):
        raise Refused(f"Mend line {error.line} first: {error.message}.")
    gesture = _Gesture(draft, drawn, {each.state for each in changes if isinstance(each, ch.RemoveState)})
    was_tidy = not draft.spare_blank_lines()
    for change in changes:
        budget.poll()
        gesture.make(change)
    if was_tidy:
        draft.edit(map(remove_line, draft.spare_blank_lines()))
    if error := _blocking_error(draft):
        sentences = [f"That cannot be written: {error.message}.", *error.notes[:1]]
        if error.code == "unknown-symbol":
            sentences.append("To use a new symbol, add it to the alphabet line in the text.")
        raise Refused(" ".join(sentences))
    return least_edits(spec.document.texts, draft.spec.document.texts)


def _new_automaton(spec: Spec, budget: Budget) -> Draft:
    if spec.document.errors or not all(each.is_sealed for each in spec.every_definition):
        raise Refused("There is no automaton here to draw on.")
    lines = list(spec.document.texts)
    while lines and not lines[-1].strip():
        lines.pop()
    if lines:
        lines.append("")
    name = _NEW_NAME
    while name in spec.definitions:
        name += "'"
    text = "\n".join([*lines, f"dfa {name} {{", "}", ""])
    return Draft(resolve(text, budget.limits, budget=budget, loader=spec.loader), name, budget)


def _blocking_error(draft: Draft) -> Diagnostic | None:
    definition = draft.spec.definitions.get(draft.name)
    errors = definition.errors if definition else draft.spec.diagnostics
    return next((each for each in errors if not RULES[each.code].still_drawable), None)


class _Gesture:
    def __init__(self, draft: Draft, drawn: Mapping[str, Point], leaving: set[str]) -> None:
        """`leaving` holds the states that some change of the gesture removes."""
        for name in leaving:
            draft.require_state(name)
        self._draft = draft
        self._leaving = leaving
        self._drawn = dict(drawn)

    def make(self, change: ch.Change) -> None:
        draft = self._draft
        kept = [name for name in draft.machine.names if name not in self._leaving]
        for name in _existing_states(change):
            draft.require_state(name)
        match change:
            case ch.AddState():
                self._add_state(draft.fresh_state() if change.name is None else change.name, change.at)
            case ch.Move(places):
                self._place(places)
            case ch.AddTransition():
                self._add_transition(change)
            case ch.Relabel(source, target, label):
                arrows.relabel_arrow(draft, source, target, arrows.read_label(draft, label))
            case ch.RemoveTransition(source, target):
                arrows.remove_arrow(draft, source, target)
            case ch.RemoveState(state):
                # It may have gone already, with the state that held its last mention.
                if state in draft.machine.numbers:
                    states.remove_state(draft, state)
            case ch.SetStart(state, True) if draft.machine.is_dfa:
                states.set_only_start(draft, state)
            case ch.SetStart(state, value):
                states.set_listed(draft, "start", state, value)
            case ch.SetAccepting(state, value):
                states.set_listed(draft, "accept", state, value)
            case ch.Rename(state, name):
                states.rename_state(draft, state, name)
                kept = [each for each in kept if each != state]
                if state in self._drawn:
                    self._drawn[name] = self._drawn.pop(state)
            case _:
                assert_never(change)
        states.restore_states(draft, kept, self._drawn)
        if isinstance(change, ch.Relabel | ch.RemoveTransition):
            arrows.leave_out_of_fallback(draft, change.source, change.target)
            states.restore_states(draft, kept, self._drawn)

    def _add_state(self, name: str, at: Point) -> None:
        is_first = not self._draft.machine.names
        states.declare_new_state(self._draft, name)
        self._place({name: at})
        if is_first:
            states.set_listed(self._draft, "start", name, True)

    def _add_transition(self, change: ch.AddTransition) -> None:
        draft = self._draft
        label = arrows.read_label(draft, change.label)
        target = draft.fresh_state() if change.target is None else change.target
        if target not in draft.machine.numbers:
            states.declare_new_state(draft, target)
        arrows.add_arrow(draft, change.source, target, label)
        if change.at is not None:
            self._place({target: change.at})

    def _place(self, places: Mapping[str, Point]) -> None:
        machine = self._draft.machine
        unplaced = [name for name in machine.names if name not in machine.places and name in self._drawn]
        states.set_places(self._draft, {name: self._drawn[name] for name in unplaced} | dict(places))


def _existing_states(change: ch.Change) -> list[str]:
    """The states that the change takes for granted."""
    match change:
        case ch.AddState() | ch.RemoveState():
            return []
        case ch.Move(places):
            return list(places)
        case ch.AddTransition(source):
            return [source]
        case ch.Relabel(source, target) | ch.RemoveTransition(source, target):
            return [source, target]
        case _:
            return [change.state]
