"""Hints at why a state is unreachable or dead: a mistyped name, or an alphabet with no symbols."""

from __future__ import annotations

from string import digits

from fsaspec.checks.subjects import CheckedAutomaton
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.semantics.findings import suggesting
from fsaspec.semantics.machine import Machine, Special
from fsaspec.text.did_you_mean import is_slip
from fsaspec.text.quoting import format_name

# Names such as q0, q1 and q2 are alike on purpose.
_SHORTEST_SERIES = 3


def with_name_guess(found: Diagnostic, automaton: CheckedAutomaton) -> Diagnostic:
    """The finding about one state, with a "did you mean" and its fix if the name looks mistyped."""
    machine, name = automaton.machine, found.states[0]
    if "states" in machine.lists or machine.family_sizes[name.rstrip(digits)] >= _SHORTEST_SERIES:
        return found
    guess = automaton.state_speller.guess(name)
    if not guess or not is_slip(name, guess):
        return found
    # A mistyped name is rarer in the text than the right one. In a tie, the useful state is the right one.
    uses, uses_of_guess = len(automaton.mentions[name]), len(automaton.mentions[guess])
    if uses < uses_of_guess or (uses == uses_of_guess and machine.numbers[guess] in automaton.useful):
        spelling = format_name(guess)
        edits = tuple(TextEdit(span, spelling) for span in automaton.mentions[name])
        return suggesting(found, spelling)._replace(fixes=(Fix(f"Change to {spelling}", edits),))
    return found


def may_be_mistyped(found: Diagnostic) -> bool:
    """Whether `with_name_guess` made a guess. One mistyped name can cut off the states that were meant."""
    return bool(found.fixes)


def empty_alphabet_notes(machine: Machine) -> list[str]:
    uses_alphabet = machine.keywords & {Special.ANY, Special.ELSE} or machine.fallbacks
    if machine.alphabet or not uses_alphabet:
        return []
    return [
        "any and else stand for symbols of the alphabet, and no label names one. "
        "Add a line such as: alphabet any"
    ]
