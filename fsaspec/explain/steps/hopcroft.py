"""The working of Hopcroft's minimisation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fsaspec.algorithms.minimize.hopcroft import HopcroftSplit, minimize_by_hopcroft
from fsaspec.algorithms.reachability import live, reachable
from fsaspec.explain.notation import MARKS_LEGEND, Names, Stage, moves_table, symbols
from fsaspec.explain.pictures.blocks import LEGEND, BlockFigures, Partition
from fsaspec.explain.pictures.board import board_of
from fsaspec.explain.steps.minimisation import Context, explain_merging
from fsaspec.explain.working import (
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
from fsaspec.model.graph import Graph
from fsaspec.text.wording import agreeing

_SUBJECT = "Recording Hopcroft's algorithm"


def explain_hopcroft(
    dfa: Automaton, names: Names, context: Context, budget: Budget, *, named_as: Automaton | None = None
) -> Stage:
    """`named_as` is the same minimal DFA with other names for its states, which the result is to take."""
    splits: Recorder[HopcroftSplit] = Recorder()

    def record(split: HopcroftSplit) -> None:
        budget.spend(len(split.splitter) + len(split.entering) + len(split.others), _SUBJECT)
        splits(split)

    minimal = minimize_by_hopcroft(dfa, budget, record)
    if named_as is not None:
        minimal = named_as
    graph = dfa.graph
    alive = live(graph)
    blocks: list[Block] = [Heading("Hopcroft's minimisation")]
    if context.table_shown:
        blocks.append(paragraph(*_preparation(graph, names, alive)))
    else:
        blocks.append(paragraph(*_preparation(graph, names, alive), f" Below, {MARKS_LEGEND}."))
        blocks += moves_table(graph, names)
    if alive:
        first = [block for block in (alive - graph.final, graph.final) if block]
        figures = BlockFigures(board_of(dfa, names.texts), lambda: _partitions(first, splits.steps))
        blocks += [
            Heading("Splitting", 2),
            paragraph("The empty word tells the accepting states from the others."),
            Equations([Equation(math("P"), names.as_sets(first))]),
            figures.at(0, f"The first blocks. {LEGEND}"),
            *_splitting(graph, names, splits, figures),
        ]
    return explain_merging(blocks, dfa, names, minimal, (), context, budget)


def _preparation(graph: Graph, names: Names, alive: set[int]) -> Iterator[Text]:
    dead = set(range(graph.size)) - alive
    unreachable = alive.difference(reachable(graph))
    if dead:
        verb = agreeing(
            len(dead), " is dead: it accepts no word, and is", " are dead: they accept no word, and are"
        )
        yield joined(names.each(dead), verb, " removed first. ")
    else:
        yield "No state is dead. "
    if unreachable:
        verb = agreeing(
            len(unreachable),
            " is unreachable; it takes part, and is",
            " are unreachable; they take part, and are",
        )
        yield joined(names.each(unreachable), verb, " dropped at the end. ")
    elif dead:
        yield "No other state is unreachable. "
    else:
        yield "No state is unreachable. "
    yield "The method needs no trap state, as a missing transition simply enters no block."


def _partitions(first: Partition, splits: Sequence[HopcroftSplit]) -> Iterator[Partition]:
    current = first
    yield current
    for split in splits:
        current = [block for block in current if split.entering[0] not in block]
        current += [split.entering, split.others]
        yield current


def _splitting(
    graph: Graph, names: Names, splits: Recorder[HopcroftSplit], figures: BlockFigures
) -> Iterator[Block]:
    yield paragraph(
        "Blocks wait their turn as the splitter. A block splits when, on one symbol, some of its states ",
        "enter the splitter and the others do not. The smaller half then joins those that wait.",
    )
    rows = [
        [
            names.as_set(split.splitter),
            symbols(graph, split.class_number),
            *map(names.as_set, (split.entering + split.others, split.entering, split.others)),
        ]
        for split in splits.steps
    ]
    if rows:
        yield Table(["splitter", "symbol", "block", "enter the splitter", "do not"], rows)
        for row, split in enumerate(splits.steps):
            splitter, symbol, block, *_ = rows[row]
            caption = joined(splitter, " splits ", block, " on ", symbol, ".")
            split_on = [(split.entering, split.class_number)]
            yield figures.at(row + 1, caption, split_on=split_on, rows=range(row, row + 1))
        yield from cut_note(len(rows), splits.count, "splits")
    subject = "No other splitter" if rows else "No splitter"
    yield paragraph(f"{subject} splits a block, so each block's states are equivalent.")
