from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from fsaspec.checks.rule import Rule
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.syntax import statements as st
from fsaspec.syntax.statements import span_of
from fsaspec.text.wording import clipped

if TYPE_CHECKING:
    from fsaspec.checks.edits.editor import AutomatonEditor
    from fsaspec.checks.edits.lazy import LazyFix

_STEPS_PER_WRITTEN_MOVE = 20


def _fixes(found: Diagnostic, editor: AutomatonEditor) -> Iterator[Fix | LazyFix]:
    from fsaspec.checks.edits.lazy import LazyFix

    machine = editor.machine
    yield editor.change_kind("enfa" if machine.graph.epsilon else "nfa", safe=False)
    yield LazyFix(f"Determinise {machine.name} in place", lambda budget: _determinise(editor, budget))
    yield from _deletions(found, editor)


def _deletions(found: Diagnostic, editor: AutomatonEditor) -> Iterator[Fix | LazyFix]:
    """Either of the two transitions may be the one that is left over. This changes the language."""
    from fsaspec.checks.edits.block_edits import Change, arrow_key
    from fsaspec.checks.edits.states import written_arrow

    spans = {found.span, *(each.span for each in found.related)}
    rivals = [
        arrow
        for arrow in editor.source.arrows(editor.states_of(found)[:1])
        if arrow.span in spans or span_of(arrow.line, arrow.target_name) in spans
    ]
    if len(rivals) != 2:
        return
    for arrow in rivals:
        title = clipped(f"Delete {written_arrow(editor.source, arrow)}")
        yield editor.offer(title, partial(Change, dropped={arrow_key(arrow)}), safe=False)


def _determinise(editor: AutomatonEditor, budget: Budget) -> list[TextEdit]:
    """Replaces the block's statements by those of its subset construction. Alphabet and comments stay."""
    from fsaspec.algorithms.determinize.fast import determinize
    from fsaspec.algorithms.operations.complete import complete
    from fsaspec.checks.edits.block_edits import keep_alphabet
    from fsaspec.checks.edits.lines import insert_into, remove_line, replace_statement
    from fsaspec.syntax.printing.writer import write_automaton

    machine, block, document = editor.machine, editor.source.block, editor.spec.document
    dfa = determinize(machine.automaton, budget)
    if machine.is_declared_complete:
        dfa = complete(dfa, budget)
    budget.spend(_STEPS_PER_WRITTEN_MOVE * dfa.graph.move_count, "Writing the DFA")
    body = [line.strip() for line in write_automaton(dfa).split("\n")[1:-2]]
    statements = [line for line in body if not line.startswith("alphabet ")]
    old = [
        (line, statement)
        for line, statement in block.body
        if not isinstance(statement, st.Alphabet | st.AlphabetFrom)
    ]
    blank = [line for line in range(old[0][0], block.last_line) if not document.texts[line].strip()]
    return [
        *keep_alphabet(dfa.graph.symbols_read(), editor.source, editor.spec),
        *(replace_statement(document, line, statement, []) for line, statement in old),
        *(remove_line(line) for line in blank),
        insert_into(document, block, block.last_line, statements),
    ]


RULE = Rule(
    code="nondeterministic",
    severity="error",
    adjustable=False,
    what="A `dfa` has two targets for one state and symbol, an ε-move, or two start states.",
    why=(
        "A DFA has at most one run on each word. Remove the choice, declare the automaton an `nfa` or an "
        "`enfa`, or determinise it."
    ),
    example="""\
dfa M {
  start p
  accept q
  p -[a-f]-> p
  p -[f-k]-> q
}
""",
    list_order=90,
    found_in="semantics/machine_errors.py",
    automaton_fixes=_fixes,
    still_drawable=True,
)
