from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from fsaspec.checks.rule import FixStep, Rule
from fsaspec.checks.subjects import CheckedAutomaton
from fsaspec.model.diagnostic import Diagnostic, Fix, Related, TextEdit
from fsaspec.semantics.source_map import Arrow, SourceMap
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import listed_symbols

if TYPE_CHECKING:
    from fsaspec.checks.edits.block_edits import Change
    from fsaspec.checks.edits.editor import AutomatonEditor
    from fsaspec.checks.edits.lazy import LazyFix

# An ε-move reads no class of symbols. Here it gets a class number of its own, so that it can be compared.
_EPSILON_CLASS = (-1,)


def _detect(automaton: CheckedAutomaton) -> Iterator[Diagnostic]:
    source, names = automaton.source, automaton.machine.names
    reported = set()
    for arrow, original in _redundant_arrows(source):
        span, first = arrow.span, original.span
        if span in reported:
            continue
        reported.add(span)
        symbols, ends = source.symbols(arrow), (names[arrow.source], names[arrow.target])
        label = "ε" if symbols is None else listed_symbols(symbols)
        message = f"{format_name(ends[0])} already goes to {format_name(ends[1])} on {label}"
        note = "The repeat changes nothing. Remove it, unless another symbol or state was meant."
        related = () if first == span else (Related(first, "also written here"),)
        yield Diagnostic(
            RULE.code, RULE.severity, message, span, "", related, (note,), source.machine.owner, ends
        )


def _redundant_arrows(source: SourceMap) -> Iterator[tuple[Arrow, Arrow]]:
    """Each arrow that adds nothing, with a wider or earlier one that it repeats. All can go at once."""
    suspects = source.machine.states_with_repeats
    if not suspects:
        return
    by_ends: dict[tuple[int, int], list[Arrow]] = {}
    for arrow in source.arrows(suspects):
        by_ends.setdefault((arrow.source, arrow.target), []).append(arrow)
    for arrows in by_ends.values():
        first_reader: dict[int, Arrow] = {}
        widest_first = sorted(arrows, key=lambda each: len(each.classes or _EPSILON_CLASS), reverse=True)
        for arrow in widest_first:
            classes = _EPSILON_CLASS if arrow.classes is None else arrow.classes
            if classes and all(number in first_reader for number in classes):
                yield arrow, first_reader[classes[0]]
            else:
                for number in classes:
                    first_reader.setdefault(number, arrow)


def _fixes(found: Diagnostic, editor: AutomatonEditor) -> Iterator[Fix | LazyFix]:
    yield editor.offer("Remove the duplicate", lambda: _removal([found], editor.source), safe=True)


def _remove_all(findings: Sequence[Diagnostic], editor: AutomatonEditor) -> Sequence[TextEdit]:
    return editor.edits(_removal(findings, editor.source))


def _removal(findings: Sequence[Diagnostic], source: SourceMap) -> Change:
    from fsaspec.checks.edits.block_edits import Change, arrow_key

    spans = {found.span for found in findings}
    return Change({arrow_key(arrow) for arrow, _ in _redundant_arrows(source) if arrow.span in spans})


RULE = Rule(
    code="duplicate-transition",
    severity="warning",
    what="A transition is already written elsewhere.",
    why="The repeat changes nothing. Often another symbol or state was meant.",
    example="""\
dfa M {
  start p
  accept q
  p -a, b-> q
  p -a-> q
}
""",
    list_order=170,
    on_automaton=_detect,
    even_with_errors=True,
    report_order=-1,
    automaton_fixes=_fixes,
    fix_step=FixStep(30, _remove_all),
    editor_tag="faded",
)
