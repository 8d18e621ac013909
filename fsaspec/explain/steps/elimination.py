"""The working of state elimination."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from fsaspec.algorithms.naming import fresh_name
from fsaspec.algorithms.to_regex.elimination import eliminate
from fsaspec.algorithms.to_regex.gnfa import END, START, Bypass, Removal, Setup
from fsaspec.explain.pictures.board import board_of
from fsaspec.explain.pictures.stages import EliminationFigures
from fsaspec.explain.steps.removals import RemovalRecorder, dropped_states, state_order
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Figure,
    Heading,
    Math,
    Table,
    Text,
    cut_note,
    math,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.regex import EMPTY, EPSILON, Concat, Regex, Repeat, Union, postorder
from fsaspec.syntax.printing.regex_notation import Writer, write_notation, write_textbook
from fsaspec.text.wording import counted


def explain_elimination(
    automaton: Automaton, budget: Budget, textbook: bool = False
) -> tuple[list[Block], Regex]:
    run = RemovalRecorder()
    regex = eliminate(automaton, budget, run)
    return list(_blocks(automaton, run, regex, textbook)), regex


def _end_names(automaton: Automaton) -> tuple[str, str]:
    return fresh_name("S", automaton.states), fresh_name("F", automaton.states)


def _blocks(given: Automaton, run: RemovalRecorder, regex: Regex, textbook: bool) -> Iterator[Block]:
    write: Writer = write_textbook if textbook else write_notation
    automaton = run.setup.automaton
    names = {state: math(name) for state, name in enumerate(automaton.states)}
    names[START], names[END] = map(math, _end_names(automaton))
    place = state_order(automaton)
    figures = EliminationFigures(run.setup, run.removals, *_end_names(automaton), write)

    yield Heading("State elimination")
    if automaton is not given:
        yield paragraph(
            f"The DFA is minimised first, from {given.graph.size:,} states to {automaton.graph.size:,}, "
            "since each state makes the regex longer."
        )
        yield Figure(board_of(automaton, automaton.states), "The minimal DFA.", title="minimal DFA")
    yield from _first_edges(run.setup, names, place, write)
    yield figures.first()
    if not run.count:
        yield paragraph(
            "No path leads from ", names[START], " to ", names[END], ", so the regex is ", math("∅"), "."
        )
        return
    yield paragraph(*_method(textbook))
    for count, removal in enumerate(run.removals, 1):
        yield from _removal(removal, names, place, write)
        yield figures.after(count, names[removal.state])
    yield from cut_note(len(run.removals), run.count, "removals")
    yield Heading("The answer", 2)
    yield paragraph(
        "Only the edge from ", names[START], " to ", names[END], " is left: ", math(write(regex.root))
    )
    has_plus = any(
        isinstance(each, Repeat) and (each.least, each.most) == (1, None) for each in postorder(regex.root)
    )
    if has_plus and not textbook:
        yield paragraph("Here ", math("r+"), " is ", math("rr*"), ", and not a union.")


def _method(textbook: bool) -> Iterator[Text]:
    yield "To remove a state, each path through it becomes an edge: the label in, the state's loop starred, "
    yield ("the label out. That is joined by ", math("+" if textbook else "|"))
    yield " to any edge that is already there. "
    yield "Any order of removal gives a right regex; this one is chosen to keep it short. "
    if not textbook:
        yield (math("r+"), " stands for ", math("rr*"), ", and ", math("r?"), " for ", math("r|ε"), ". ")
    plain, factored = ("b + ab", "(ε + a) b") if textbook else ("b|ab", "a?b")
    yield "Labels are simplified by factoring out what alternatives have in common: "
    yield (math(plain), " is ", math(factored), ".")


def _first_edges(
    setup: Setup, names: Mapping[int, Math], place: Mapping[int, int], write: Writer
) -> Iterator[Block]:
    yield paragraph(
        "Add a new start state ",
        names[START],
        " with an ε-move to each old one, and a new accepting state ",
        names[END],
        " with an ε-move from each old one. From now on, each edge carries a regex.",
    )
    yield from dropped_states(setup, names)
    dropped = {*setup.unreachable, *setup.dead}
    edges = [(p, label, q) for p, label, q in setup.edges if p not in dropped and q not in dropped]
    edges.sort(key=lambda edge: (place[edge[0]], place[edge[2]]))
    if edges:
        yield Table(
            ["from", "to", "label"], [[names[p], names[q], math(write(r))] for p, r, q in edges[:MAX_ROWS]], 2
        )
        yield from cut_note(min(len(edges), MAX_ROWS), len(edges), "edges")


def _removal(
    removal: Removal, names: Mapping[int, Math], place: Mapping[int, int], write: Writer
) -> Iterator[Block]:
    yield Heading(("Remove ", names[removal.state]), 2)
    ends = f"It has {counted(len(removal.incoming), 'edge')} in, {len(removal.outgoing):,} out and "
    yield paragraph(
        ends, "no loop." if removal.loop is EMPTY else ("the loop ", math(write(removal.loop)), ".")
    )
    bypasses = sorted(removal.bypasses, key=lambda bypass: (place[bypass.source], place[bypass.target]))
    rows = [_bypass(removal, bypass, names, write) for bypass in bypasses[:MAX_ROWS]]
    header = ["from", "to", "old label", "path through", "new label", "simplified"]
    used = [column for column in range(len(header)) if any(row[column] for row in rows)]
    yield Table(_columns(header, used), [_columns(row, used) for row in rows], keys=2)
    yield from cut_note(len(rows), len(removal.bypasses), "paths")


def _columns(row: Sequence[Text], used: Sequence[int]) -> list[Text]:
    return [row[column] for column in used]


def _bypass(removal: Removal, bypass: Bypass, names: Mapping[int, Math], write: Writer) -> list[Text]:
    """The new label as the rule gives it, and then, where that differs, as the run simplified it."""
    loop = [] if removal.loop is EMPTY else [Repeat(removal.loop, 0, None)]
    parts = [removal.incoming[bypass.source], *loop, removal.outgoing[bypass.target]]
    visible = [part for part in parts if part is not EPSILON] or [EPSILON]
    through = visible[0] if len(visible) == 1 else Concat(*visible)
    plain = math(write(through if bypass.before is EMPTY else Union(bypass.before, through)))
    simplified = math(write(bypass.after))
    return [
        names[bypass.source],
        names[bypass.target],
        "" if bypass.before is EMPTY else math(write(bypass.before)),
        math(" · ".join(write(part, as_factor=True) for part in parts)),
        plain,
        "" if simplified == plain else simplified,
    ]
