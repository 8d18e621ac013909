"""The working of the subset construction and of the powerset construction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from string import ascii_uppercase
from typing import Literal

from fsaspec.algorithms.determinize.powerset import PowersetRow, powerset
from fsaspec.algorithms.determinize.subset import SUBJECT, SubsetStep, determinize_by_subsets
from fsaspec.algorithms.reachability import reachable
from fsaspec.explain.notation import (
    MARKS_LEGEND,
    MAX_COLUMNS,
    Names,
    Stage,
    marks,
    moves_table,
    symbols,
    table_with_trap,
    with_legend,
)
from fsaspec.explain.pictures.automata import board_with_trap
from fsaspec.explain.pictures.board import board_of
from fsaspec.explain.pictures.growth import Cell, growth_figures, start_figure
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Equation,
    Equations,
    Heading,
    Recorder,
    Table,
    Text,
    cut_note,
    joined,
    math,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph
from fsaspec.queries.transition_table import NO_MOVE
from fsaspec.text.wording import counted, noun_for

EmptySet = Literal["kept", "postponed", "dropped"]
"""Whether the working shows it as a trap state: at once, in a later step, or never."""

# With more classes than this, moves to the empty set are not listed: they would fill the table.
_FEW_CLASSES = 4
# All the subsets of eight states.
_MOST_SUBSETS = 256
_STEPS_PER_RECORDED_MOVE = 20
_POWERSET_MOVE = "On a symbol, a subset goes to the set of all its states' targets. "
_POWERSET_MOVE_WITH_CLOSURES = (
    "To find where a subset goes on a symbol, take its ε-closure, then all the targets of those states, and "
    "then the ε-closure of the targets. "
)


def explain_subset(automaton: Automaton, names: Names, budget: Budget, empty_set: EmptySet) -> Stage:
    graph = automaton.graph
    steps: Recorder[SubsetStep] = Recorder(MAX_ROWS + 1)
    with_empty_moves = len(graph.classes) <= _FEW_CLASSES

    def record(step: SubsetStep) -> None:
        budget.spend(_STEPS_PER_RECORDED_MOVE + len(step.closure), SUBJECT)
        if step.moved or with_empty_moves:
            steps(step)

    dfa = determinize_by_subsets(automaton, budget, record)
    if graph.is_deterministic or dfa.given_names is None:
        labels = Names(dfa.states)
    else:
        labels = Names(_letters(dfa.graph.size, names))
    shows_trap = empty_set == "kept" and not dfa.graph.is_complete
    shown = labels.with_trap() if shows_trap else labels
    empty = shown.one(dfa.graph.size) if shows_trap else None
    first, *cells = steps.steps
    first_subset: Text = names.as_set(first.closure)
    if graph.epsilon:
        first_subset = joined(math(f"ε-closure({names.as_set(first.moved).text})"), " = ", first_subset)
    board = board_with_trap(dfa, shown) if shows_trap else board_of(dfa, labels.texts)
    blocks: list[Block] = [
        Heading("Subset construction"),
        paragraph(*_introduction(automaton)),
        Equations([Equation(labels.one(0), first_subset)]),
        start_figure(board, dfa.graph, labels),
        paragraph(*_method(graph, with_empty_moves)),
    ]
    if cells:
        blocks.append(_subset_table(graph, names, labels, steps.steps, empty))
        blocks += growth_figures(
            board, dfa.graph, shown, _cells(cells, dfa.graph.size if shows_trap else None)
        )
    blocks += cut_note(len(cells), steps.count - 1)
    blocks.append(paragraph(*_conclusion(graph, names, dfa.graph, empty, postponed=empty_set == "postponed")))
    make_table = table_with_trap if shows_trap else moves_table
    table = make_table(dfa.graph, shown, range(len(shown.texts)))
    return Stage(blocks, dfa, labels, with_legend(table))


def _cells(steps: Sequence[SubsetStep], trap: int | None) -> list[Cell]:
    return [
        Cell(step.source, step.class_number, trap if step.target == NO_STATE else step.target, row)
        for row, step in enumerate(steps)
        if step.class_number is not None
    ]


def _letters(size: int, names: Names) -> Sequence[str]:
    """Short names for the subsets, which differ from the names of the states."""
    taken = set(names.texts)
    if size <= len(ascii_uppercase) and taken.isdisjoint(ascii_uppercase):
        return ascii_uppercase[:size]
    prefix = "S"
    while any(name.startswith(prefix) and name[len(prefix) :].isdigit() for name in taken):
        prefix += "S"
    return [f"{prefix}{number}" for number in range(size)]


def _introduction(automaton: Automaton) -> Iterator[Text]:
    graph = automaton.graph
    if graph.is_deterministic:
        yield joined(math(automaton.name), " is deterministic already, so each subset holds one state. ")
    yield "A state of the DFA is a subset: all the states that the automaton can be in after some word. "
    starts = noun_for(len(graph.initial), "the start state")
    yield f"The first is the ε-closure of {starts}:" if graph.epsilon else f"The first holds {starts}:"


def _method(graph: Graph, with_empty_moves: bool) -> Iterator[Text]:
    yield "For each subset and symbol, the move is where the subset's states go on that symbol. "
    if graph.epsilon:
        yield "Its ε-closure, which adds all that ε-moves then reach, is the next subset. "
    else:
        yield "There are no ε-moves, so the move is its own closure, and is the next subset. "
    yield "Each new subset gets its turn."
    if not with_empty_moves:
        yield " Empty moves are not listed."


def _subset_table(
    graph: Graph, names: Names, labels: Names, steps: Sequence[SubsetStep], trap: Text | None
) -> Table:
    subsets: dict[int, tuple[int, ...]] = {}
    rows: list[list[Text]] = []
    previous = NO_STATE
    for step in steps:
        new = step.target not in subsets
        subsets[step.target] = step.closure
        if step.class_number is None:
            continue
        lead: list[Text] = ["", ""]
        if step.source != previous:
            lead = [labels.one(step.source), names.as_set(subsets[step.source])]
            previous = step.source
        sets = map(names.as_set, (step.moved, step.closure) if graph.epsilon else (step.moved,))
        name = trap if step.target == NO_STATE else labels.one(step.target)
        target: Text = NO_MOVE
        if name is not None:
            target = joined(name, " (new)") if new else name
        rows.append([*lead, symbols(graph, step.class_number), *sets, target])
    header = ["state", "subset", "symbol", "move"]
    if graph.epsilon:
        header.append("ε-closure")
    return Table([*header, "next"], rows)


def _conclusion(
    graph: Graph, names: Names, dfa: Graph, trap: Text | None, *, postponed: bool
) -> Iterator[Text]:
    size = dfa.size if trap is None else dfa.size + 1
    yield f"No new subset is left, so the DFA has {counted(size, 'state')}. "
    if trap is not None:
        yield joined("One of them, ", trap, ", is the empty set, which goes to itself on every symbol. ")
    yield _acceptance(graph, names)
    if trap is None and not dfa.is_complete:
        fate = "is a trap, which a later step adds" if postponed else "would be a trap, and is left out"
        yield f" The empty set {fate}: {NO_MOVE} means no transition."


def _acceptance(graph: Graph, names: Names) -> Text:
    if not graph.final:
        return "There is no accepting state, so no subset accepts."
    one = len(graph.final) == 1
    holding = joined(names.each(graph.final)) if one else joined("a state of ", names.as_set(graph.final))
    return joined("A subset accepts when it holds ", holding, ".")


def explain_powerset(automaton: Automaton, names: Names, budget: Budget) -> Stage:
    graph = automaton.graph
    recorded: list[PowersetRow] = []
    dfa = powerset(automaton, budget, recorded.append)
    reached = set(reachable(dfa.graph))
    order = list(range(len(recorded)))
    cut = len(order) > _MOST_SUBSETS
    if cut:
        order = sorted(order, key=lambda row: row not in reached)[:MAX_ROWS]
    classes = range(min(len(graph.classes), MAX_COLUMNS))

    def row(number: int) -> list[Text]:
        subset, targets = recorded[number]
        cells = [names.as_set(recorded[targets[each]].subset) for each in classes]
        return [
            marks(dfa.graph, number),
            names.as_set(subset),
            *cells,
            "" if number in reached else "unreachable",
        ]

    start = names.as_set(recorded[dfa.graph.initial[0]].subset)
    blocks: list[Block] = [
        Heading("Powerset construction"),
        paragraph(
            f"The automaton has {counted(graph.size, 'state')}, and each of their {len(recorded):,} subsets ",
            "is a state of the DFA. ",
            _POWERSET_MOVE_WITH_CLOSURES if graph.epsilon else _POWERSET_MOVE,
            *("The start is ", start, ", the ε-closure of the old start. " if graph.epsilon else ". "),
            _acceptance(graph, names),
            f" Below, {MARKS_LEGEND}",
            "; the reachable subsets come first." if cut else ".",
        ),
        Table(
            ["", "subset", *(symbols(graph, each) for each in classes), "remark"],
            list(map(row, order)),
            keys=2,
        ),
        *cut_note(len(order), len(recorded), "subsets"),
        *cut_note(len(classes), len(graph.classes), "columns"),
        paragraph(
            f"Words reach {len(reached):,} of the {len(recorded):,} subsets. ",
            "The subset construction builds only those, and leaves out the empty set, which is a trap.",
        ),
    ]
    return Stage(blocks, dfa, Names(dfa.states))
