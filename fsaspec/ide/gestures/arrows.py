"""Steps that add, relabel and remove the arrow between two states."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.checks.edits.block_edits import Change, arrow_key
from fsaspec.checks.edits.lines import insertion, replace_statement
from fsaspec.ide.gestures.draft import Draft
from fsaspec.ide.names.rename import Refused
from fsaspec.model.diagnostic import Span, TextEdit
from fsaspec.semantics.machine import Label, label_of
from fsaspec.syntax import statements as st
from fsaspec.syntax.line_parser import parse_line
from fsaspec.text.edits import split_lines
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import clipped

_LABEL_HELP = (
    "List its symbols with commas, as in a, b. A sign goes in quotes, as in '+'. ε is the empty word."
)


class _Link(NamedTuple):
    """One `sources -label-> targets` of a chain."""

    line: int
    sources: tuple[st.Name, ...]
    items: tuple[st.LabelItem, ...]
    targets: tuple[st.Name, ...]

    @property
    def is_single(self) -> bool:
        """Whether its label belongs to one arrow only."""
        return len(self.sources) == len(self.targets) == 1

    @property
    def label_span(self) -> Span:
        return Span.on_line(self.line, self.items[0].start, self.items[-1].end)


def read_label(draft: Draft, label: str) -> dict[Label, str]:
    """Each item's meaning and its text. Raises Refused."""
    if not label.strip():
        raise Refused(f"An arrow needs a label. {_LABEL_HELP}")
    text = f"p -{label.strip()}-> q"
    statement, comment, error = parse_line(text, draft.budget.limits)
    is_one_arrow = isinstance(statement, st.Transitions) and len(statement.labels) == 1
    if error or comment or not is_one_arrow or len(split_lines(label)) > 1:
        raise Refused(f"{clipped(label)} is not a label. {_LABEL_HELP}")
    assert isinstance(statement, st.Transitions)
    return {label_of(item): text[item.start : item.end] for item in statement.labels[0]}


def add_arrow(draft: Draft, source: str, target: str, label: dict[Label, str]) -> None:
    links = list(_links(draft, source, target))
    present = {label_of(item) for link in links for item in link.items}
    text = ", ".join(written for item, written in label.items() if item not in present)
    if not text:
        return
    if single := next((link for link in links if link.is_single), None):
        draft.edit([insertion(single.line, single.items[-1].end, f", {text}")])
        return
    statement = f"{format_name(source)} -{text}-> {format_name(target)}"
    siblings = list(_links(draft, source, None))
    if siblings:
        draft.add_below(siblings[-1].line, [statement])
    else:
        draft.add_to_moves([statement])


def relabel_arrow(draft: Draft, source: str, target: str, label: dict[Label, str]) -> None:
    _require_arrow(draft, source, target)
    kept = next((link for link in _links(draft, source, target) if link.is_single), None)
    _drop_written(draft, source, target, kept)
    if kept:
        [link] = _links(draft, source, target)
        draft.edit([TextEdit(link.label_span, ", ".join(label.values()))])
    else:
        add_arrow(draft, source, target, label)


def remove_arrow(draft: Draft, source: str, target: str) -> None:
    _require_arrow(draft, source, target)
    _drop_written(draft, source, target, None)


def _require_arrow(draft: Draft, source: str, target: str) -> None:
    if not (any(_links(draft, source, target)) or _falls_back(draft, source, target)):
        ends = [clipped(format_name(name)) for name in (source, target)]
        raise Refused(f"{draft.name} has no arrow from {ends[0]} to {ends[1]}.")


def _links(draft: Draft, source: str, target: str | None) -> Iterator[_Link]:
    """Those from the source to the target, or with no target to anywhere."""
    for line, chain in draft.statements(st.Transitions):
        for sources, items, targets in zip(chain.states, chain.labels, chain.states[1:], strict=False):
            arrives = target is None or any(name.text == target for name in targets)
            if arrives and any(name.text == source for name in sources):
                yield _Link(line, sources, items, targets)


def _drop_written(draft: Draft, source: str, target: str, kept: _Link | None) -> None:
    numbers = draft.machine.numbers
    dropped = {
        arrow_key(arrow)
        for arrow in draft.source.arrows({numbers[source]})
        if arrow.source_name and arrow.target == numbers[target]
        if not (kept and arrow.line == kept.line and arrow.item in kept.items)
    }
    draft.remove(Change(dropped))


def _falls_back(draft: Draft, source: str, target: str) -> bool:
    """Whether `else -> target` gives the source an arrow."""
    machine = draft.machine
    state = machine.numbers[source]
    return (
        target in machine.fallbacks and state not in machine.else_targets and bool(machine.uncovered(state))
    )


def leave_out_of_fallback(draft: Draft, source: str, target: str) -> None:
    """`else -> trap` holds for every state, so it becomes `p, q -else-> trap` for all but the source."""
    if not _falls_back(draft, source, target):
        return
    machine, document = draft.machine, draft.spec.document
    users = [name for state, name in enumerate(machine.names) if state not in machine.else_targets]
    edits = []
    for line, fallback in draft.statements(st.Fallback):
        goal = fallback.target.text
        sources = ", ".join(format_name(name) for name in users if (name, goal) != (source, target))
        spelt_out = [f"{sources} -else-> {format_name(goal)}"] if sources else []
        edits.append(replace_statement(document, line, fallback, spelt_out))
    draft.edit(edits)
