"""How every working ends: its result as a course would write it, and then as `.fsa` source."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from fsaspec.conversions import Model
from fsaspec.explain.notation import MARKS_LEGEND, Names, moves_table
from fsaspec.explain.working import (
    Block,
    Equation,
    Equations,
    Heading,
    Listing,
    Note,
    Table,
    Text,
    joined,
    math,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.regex import Regex
from fsaspec.queries.transition_table import NO_MOVE
from fsaspec.syntax.printing.regex_notation import write_textbook
from fsaspec.syntax.printing.regex_writer import NoTextbookPattern
from fsaspec.syntax.printing.writer import write_model, write_textbook_regex
from fsaspec.syntax.table.notation import CAPTION_HEADER
from fsaspec.text.wording import counted

_MOST_STATES_LISTED = 300
_MOST_CHARACTERS_LISTED = 30_000
_TOO_LONG = "The result is too long to show here; fsa convert prints it whole."


def regex_result(regex: Regex, budget: Budget, textbook: bool = False) -> Iterator[Block]:
    """With `textbook`, the source has + for union too, unless a pattern cannot hold its symbols."""
    yield Heading("Result")
    union, source = "|", _source(regex, budget)
    if textbook and source is not None:
        with suppress(NoTextbookPattern):
            union, source = "+", _if_short(write_textbook_regex(regex, budget))
    if source is None:
        yield Note(_TOO_LONG)
        return
    yield paragraph("In textbook notation, where ", math("+"), " is union:")
    yield Equations([Equation(math(regex.name), math(write_textbook(regex.root)))])
    yield paragraph("As ", math(".fsa"), " source, where ", math(union), " is union:")
    yield Listing(source)


def automaton_result(
    automaton: Automaton, names: Names, budget: Budget, *, trap_switch: Text | None
) -> Iterator[Block]:
    """The table keeps the working's `names`. `trap_switch` names what would keep a trap state."""
    graph = automaton.graph
    yield Heading("Result")
    source = _source(automaton, budget) if graph.size <= _MOST_STATES_LISTED else None
    if source is None:
        yield Note(f"{_TOO_LONG} It has {counted(graph.size, 'state')}.")
        return
    gaps = "" if graph.is_complete else f", and {NO_MOVE} means no transition"
    yield paragraph(f"Below, {MARKS_LEGEND}{gaps}.")
    yield from _table(automaton, names)
    if trap_switch and not graph.is_complete:
        yield Note(joined("The result has no trap state. ", trap_switch, " keeps it."))
    yield paragraph("As ", math(".fsa"), " source:")
    yield Listing(source)


def _table(automaton: Automaton, names: Names) -> Iterator[Block]:
    order = names.in_order(range(automaton.graph.size))
    table, *notes = moves_table(automaton.graph, names, order)
    assert isinstance(table, Table)
    if automaton.captions:
        rules = [math(automaton.captions[state]) if state in automaton.captions else "" for state in order]
        with_rules = [[*row, rule] for row, rule in zip(table.rows, rules, strict=False)]
        table = Table([*table.header, CAPTION_HEADER], with_rules, table.keys)
    if [*names.texts] != [*automaton.states]:
        in_source = Names(automaton.states)
        rows = [[*row, in_source.one(state)] for row, state in zip(table.rows, order, strict=False)]
        table = Table([*table.header, "name in the source"], rows, table.keys)
    yield table
    yield from notes


def _source(model: Model, budget: Budget) -> str | None:
    return _if_short(write_model(model, budget))


def _if_short(source: str) -> str | None:
    return source if len(source) <= _MOST_CHARACTERS_LISTED else None
