"""Turns a change to an automaton's states and arrows into the edits of its block."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from functools import partial
from types import MappingProxyType
from typing import NamedTuple

from fsaspec.checks.edits.chains import remaining_hops, written_hops, written_list
from fsaspec.checks.edits.lines import insert_into, replace_statement
from fsaspec.model.diagnostic import TextEdit
from fsaspec.model.symbols import SymbolSet
from fsaspec.semantics.expressions import names_in
from fsaspec.semantics.first_mentions import states_in
from fsaspec.semantics.machine import Label, Special, label_of
from fsaspec.semantics.source_map import Arrow, SourceMap
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.syntax.printing.writer import alphabet_items
from fsaspec.text.quoting import format_name

ArrowKey = tuple[int, int | None, int, int]
"""An arrow by its line and the columns of its source, item and target. `else -> q` has no source."""


def arrow_key(arrow: Arrow) -> ArrowKey:
    source = arrow.source_name.start if arrow.source_name else None
    return arrow.line, source, arrow.item.start, arrow.target_name.start


class Change(NamedTuple):
    dropped: Set[ArrowKey] = frozenset()
    unlisted: Set[tuple[str, str]] = frozenset()
    """Pairs of `states`, `start`, `accept`, `else` or `place` and a state that is to leave that line."""
    renamed: Mapping[str, str] = MappingProxyType({})
    added: Sequence[str] = ()
    """Transitions for the end of the block."""
    keeps_alphabet: bool = True
    """Whether to declare the alphabet if a symbol that some language depends on would leave it."""


def edits_for(change: Change, source: SourceMap, spec: Spec) -> list[TextEdit]:
    """The block must be free of syntax errors."""
    document, block = spec.document, source.block
    shortened_lines = {line for line, _, _, _ in change.dropped}
    listed = {(keyword, name) for keyword, names in source.machine.lists.items() for name in names}
    labels: set[Label] = set()
    edits = []
    for line, statement in block.body:
        text = document.texts[line]
        new = None
        if isinstance(statement, st.StateList):
            new = _state_list(text, statement, change, listed)
        elif isinstance(statement, st.Fallback):
            new = _fallback(text, line, statement, change)
        elif isinstance(statement, st.Places):
            new = _places(text, statement, change)
        elif isinstance(statement, st.Transitions):
            kept = statement.labels
            if line in shortened_lines or any(name.text in change.renamed for name in states_in(statement)):
                hops = list(remaining_hops(statement, partial(_keeps, change, line)))
                new = written_hops(text, statement, hops, change.renamed)
                kept = tuple(hop.items for hop in hops)
            labels.update(label_of(item) for items in kept for item in items)
        if new is not None and new != [text[statement.start : statement.end]]:
            edits.append(replace_statement(document, line, statement, new))
    if change.added:
        edits.append(insert_into(document, block, block.last_line, change.added))
    if not change.keeps_alphabet:
        return edits
    named = SymbolSet.union(source.machine.named[label] for label in labels if not isinstance(label, Special))
    return [*keep_alphabet(named, source, spec), *edits]


def _keeps(change: Change, line: int, source: st.Name, item: st.LabelItem, target: st.Name) -> bool:
    return (line, source.start, item.start, target.start) not in change.dropped


def _state_list(
    text: str, old: st.StateList, change: Change, listed: set[tuple[str, str]]
) -> list[str] | None:
    kept = []
    for name in old.states:
        entry = (old.keyword, change.renamed.get(name.text, name.text))
        repeats = name.text in change.renamed and entry in listed
        if not repeats and (old.keyword, name.text) not in change.unlisted:
            kept.append(name)
            listed.add(entry)
    if len(kept) == len(old.states) and not any(name.text in change.renamed for name in kept):
        return None
    keyword = text[old.start : old.states[0].start]
    # `start'+'` needs no space, but the next name may.
    if keyword == old.keyword:
        keyword += " "
    return [keyword + written_list(text, old.states, kept, change.renamed)] if kept else []


def _places(text: str, old: st.Places, change: Change) -> list[str] | None:
    """A state that is merged into another gives up its place."""
    kept = [
        text[each.state.start : each.end]
        for each in old.items
        if ("place", each.state.text) not in change.unlisted and each.state.text not in change.renamed
    ]
    if len(kept) == len(old.items):
        return None
    return [f"place {', '.join(kept)}"] if kept else []


def _fallback(text: str, line: int, old: st.Fallback, change: Change) -> list[str] | None:
    target = old.target
    if ("else", target.text) in change.unlisted or (line, None, old.start, target.start) in change.dropped:
        return []
    if target.text in change.renamed:
        return [text[old.start : target.start] + format_name(change.renamed[target.text])]
    return None


def keep_alphabet(still_named: SymbolSet, source: SourceMap, spec: Spec) -> list[TextEdit]:
    """Declares the alphabet if the labels no longer name all of it, and some language depends on it."""
    machine = source.machine
    if machine.declared or still_named == machine.alphabet:
        return []
    uses_it = machine.fallbacks or machine.keywords & {Special.ANY, Special.ELSE}
    if not uses_it and not _is_ranged_over(machine.name, spec):
        return []
    line = "alphabet " + ", ".join(alphabet_items(machine.graph.classes))
    return [insert_into(spec.document, source.block, source.block.line + 1, [line])]


def _is_ranged_over(name: str, spec: Spec) -> bool:
    """Whether an expression names the automaton, and one has `~` or `any`, which range over its alphabet."""
    expression_meanings = spec.expression_meanings
    is_named = any(
        each.text == name for meaning in expression_meanings for each in names_in(meaning.statement)
    )
    return is_named and any(meaning.ranges_over_universe for meaning in expression_meanings)
