from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from fsaspec.checks.rule import FixStep, Rule
from fsaspec.checks.state_hints import empty_alphabet_notes, may_be_mistyped, with_name_guess
from fsaspec.checks.subjects import CheckedAutomaton
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import listed

if TYPE_CHECKING:
    from fsaspec.checks.edits.editor import AutomatonEditor
    from fsaspec.checks.edits.lazy import LazyFix


def _detect(automaton: CheckedAutomaton) -> Iterator[Diagnostic]:
    machine = automaton.machine
    if len(automaton.reached) == len(machine.names):
        return
    starts = [format_name(machine.names[state]) for state in machine.graph.initial]
    origin = listed(starts, len(starts), "or")
    reason = f"No word leads there from {origin}. Add a transition into it, or remove it."
    notes = (reason, *empty_alphabet_notes(machine))
    reached = automaton.reached
    for state, name in enumerate(machine.names):
        if state not in reached:
            found = automaton.about_state(RULE, name, f"{format_name(name)} is unreachable", notes)
            yield with_name_guess(found, automaton)


def _fixes(found: Diagnostic, editor: AutomatonEditor) -> Iterator[Fix | LazyFix]:
    from fsaspec.checks.edits.states import removal, with_predecessors

    gone = with_predecessors(editor.machine.graph, editor.states_of(found)[0])
    title = f"Remove the unreachable {editor.describe_states(gone)}"
    yield editor.offer(title, lambda: removal(editor.source, gone), safe=not may_be_mistyped(found))


def _remove_all(findings: Sequence[Diagnostic], editor: AutomatonEditor) -> Sequence[TextEdit]:
    from fsaspec.checks.edits.states import removable_unreachable, removal

    unreachable = {editor.states_of(found)[0] for found in findings}
    return editor.edits(removal(editor.source, removable_unreachable(editor.machine.graph, unreachable)))


RULE = Rule(
    code="unreachable-state",
    severity="warning",
    what="No word leads from the start to this state.",
    why="It has no effect on the language. A transition into it is missing, or it can go.",
    example="""\
dfa M {
  start p
  accept p
  p -a-> p
  lost -a-> p
}
""",
    list_order=120,
    on_automaton=_detect,
    automaton_fixes=_fixes,
    fix_step=FixStep(10, _remove_all, needs_author=may_be_mistyped),
    editor_tag="faded",
)
