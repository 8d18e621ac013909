from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from fsaspec.algorithms.reachability import live, reachable, successors
from fsaspec.checks.rule import FixStep, Rule
from fsaspec.checks.state_hints import may_be_mistyped, with_name_guess
from fsaspec.checks.subjects import CheckedAutomaton
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.semantics.machine import Machine
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import shown_word

if TYPE_CHECKING:
    from fsaspec.checks.edits.editor import AutomatonEditor
    from fsaspec.checks.edits.lazy import LazyFix


def _detect(automaton: CheckedAutomaton) -> Iterator[Diagnostic]:
    machine = automaton.machine
    if automaton.accepts_nothing:
        return
    dead = sorted(automaton.reached - automaton.useful)
    is_only_the_trap = len(dead) == 1 and machine.is_dfa and machine.graph.is_complete
    if is_only_the_trap:
        return
    for state in dead:
        name, witness = machine.names[state], automaton.witnesses.to(state)
        notes = _notes(f", such as the run on {shown_word(witness, machine.alphabet)}," if witness else "")
        message = f"{format_name(name)} is dead: no accepting state can be reached from it"
        yield with_name_guess(automaton.about_state(RULE, name, message, notes, witness), automaton)


@lru_cache(maxsize=1)
def _notes(example: str) -> tuple[str]:
    advice = "Add a transition out of it, make it accepting, or remove it."
    return (f"A run that enters it{example} can never accept. {advice}",)


def _fixes(found: Diagnostic, editor: AutomatonEditor) -> Iterator[Fix | LazyFix]:
    from fsaspec.checks.edits.states import removal, with_dependants

    machine, graph = editor.machine, editor.machine.graph
    safe = not may_be_mistyped(found)
    if _needs_trap(machine):
        group = _trap_first(machine, set(reachable(graph)) - live(graph))
        if len(group) > 1:
            yield editor.offer_merge(group, safe=safe)
    if machine.is_declared_complete:
        return
    gone = with_dependants(graph, editor.states_of(found)[0])
    if change := removal(editor.source, gone):
        title = f"Remove the dead {editor.describe_states(gone)}"
        if change.added:
            title += " and spell out else"
        yield editor.offer(title, lambda: change, safe=safe and not change.added and not _needs_trap(machine))


def _remove_or_merge_all(findings: Sequence[Diagnostic], editor: AutomatonEditor) -> Sequence[TextEdit]:
    from fsaspec.checks.edits.states import merger, removal

    dead = {editor.states_of(found)[0] for found in findings}
    if not _needs_trap(editor.machine):
        change = removal(editor.source, dead)
        if change is not None and not change.added:
            return editor.edits(change)
    return editor.edits(merger(editor.source, [_trap_first(editor.machine, dead)]))


def _needs_trap(machine: Machine) -> bool:
    return machine.is_declared_complete or (machine.is_dfa and machine.graph.is_complete)


def _trap_first(machine: Machine, dead: Iterable[int]) -> list[int]:
    """The dead states, with the one that is most like a trap first."""

    def rank(state: int) -> tuple[bool, bool, int]:
        is_else_target = machine.names[state] in machine.fallbacks
        only_loops = set(successors(machine.graph, state)) == {state}
        # False sorts before True, so a target of `else` comes first, then a state that only loops.
        return not is_else_target, not only_loops, state

    return sorted(dead, key=rank)


RULE = Rule(
    code="dead-state",
    severity="warning",
    what="No accepting state can be reached from this state.",
    why=(
        "Every run that enters it rejects. A transition or an `accept` is missing, or it can go. The only "
        "dead state of a `dfa` with no missing transition is its trap, and is not reported."
    ),
    example="""\
dfa M {
  start p
  accept p
  p -a-> p
  p -b-> stuck
}
""",
    list_order=130,
    on_automaton=_detect,
    automaton_fixes=_fixes,
    fix_step=FixStep(20, _remove_or_merge_all, needs_author=may_be_mistyped),
    editor_tag="faded",
)
