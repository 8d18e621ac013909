from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from fsaspec.checks.rule import FixStep, Rule
from fsaspec.checks.subjects import CheckedAutomaton
from fsaspec.model.diagnostic import Diagnostic, Fix, Related, Span, TextEdit
from fsaspec.syntax.statements import Place, Places
from fsaspec.text.quoting import format_name

if TYPE_CHECKING:
    from fsaspec.checks.edits.editor import AutomatonEditor


def _detect(automaton: CheckedAutomaton) -> Iterator[Diagnostic]:
    spans_by_state: dict[str, list[Span]] = {}
    for line, statement in automaton.source.block.declarations:
        if isinstance(statement, Places):
            for place in statement.items:
                spans_by_state.setdefault(place.state.text, []).append(_span_with_name(line, place))
    for state, spans in spans_by_state.items():
        for earlier in spans[:-1]:
            found = RULE.finding(
                f"{format_name(state)} is placed again later",
                earlier,
                "Only the last place of a state is used. Remove this one, unless another state was meant.",
            )
            yield found._replace(related=(Related(spans[-1], "this place is used"),), states=(state,))


def _span_with_name(line: int, place: Place) -> Span:
    return Span.on_line(line, place.state.start, place.end)


def _fixes(found: Diagnostic, editor: AutomatonEditor) -> Iterator[Fix]:
    yield Fix("Remove the earlier place", tuple(_removal([found], editor)), safe=True)


def _removal(findings: Sequence[Diagnostic], editor: AutomatonEditor) -> list[TextEdit]:
    """One edit for each line, because edits must not overlap."""
    from fsaspec.checks.edits.lines import replace_statement

    document = editor.spec.document
    unwanted = {found.span for found in findings}
    edits = []
    for line in sorted({span.line for span in unwanted}):
        statement = document.lines[line].statement
        assert isinstance(statement, Places)
        spans = [_span_with_name(line, place) for place in statement.items]
        kept = [document.texts[line][span.start : span.end] for span in spans if span not in unwanted]
        replacement = [f"place {', '.join(kept)}"] if kept else []
        edits.append(replace_statement(document, line, statement, replacement))
    return edits


RULE = Rule(
    code="duplicate-place",
    severity="warning",
    what="A state is given more than one place.",
    why="Only the last place is used. Often another state was meant.",
    example="""\
dfa M {
  start p
  accept q
  p -a-> q
  place p (0, 0), q (2, 0)
  place p (0, 2)
}
""",
    list_order=175,
    on_automaton=_detect,
    even_with_errors=True,
    automaton_fixes=_fixes,
    fix_step=FixStep(35, _removal),
    editor_tag="faded",
)
