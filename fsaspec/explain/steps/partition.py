"""The working of minimising by partition."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from fsaspec.algorithms.minimize.partition import SUBJECT, Round, minimize_by_partition
from fsaspec.algorithms.minimize.total_dfa import dead_block, total_dfa
from fsaspec.explain.notation import Names, Stage, symbols
from fsaspec.explain.pictures.blocks import LEGEND, BlockFigures
from fsaspec.explain.steps.minimisation import Context, explain_merging, explain_preparation, total_board
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Equation,
    Equations,
    Heading,
    Math,
    Recorder,
    Table,
    Text,
    cut_note,
    math,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph

_MOST_ROUNDS = 30
_WHAT_SPLIT = "Thick lines mark what has split, and the moves that split it."


def explain_partition(dfa: Automaton, names: Names, context: Context, budget: Budget) -> Stage:
    rounds: Recorder[Round] = Recorder(_MOST_ROUNDS)
    minimal = minimize_by_partition(dfa, budget, rounds)
    graph, names = dfa.graph, names.with_trap()
    total = total_dfa(graph, budget, SUBJECT)
    board = total_board(dfa, total, names)
    figures = BlockFigures(board, lambda: [each.blocks for each in rounds.steps])
    blocks: list[Block] = [
        Heading("Minimisation by partition"),
        *explain_preparation(graph, total, names, board, table_shown=context.table_shown),
    ]
    rows = number = 0
    for number, each in enumerate(rounds.steps):
        blocks += _round(number, each, dfa, names)
        if number == 0 or each.splits:
            split_on = [(split.block, split.class_number) for split in each.splits]
            caption = ("The blocks of ", _name(number, dfa), f". {_WHAT_SPLIT if number else LEGEND}")
            blocks.append(figures.at(number, caption, split_on=split_on))
        rows += sum(len(split.parts) for split in each.splits)
        if rows > MAX_ROWS:
            break
    blocks += cut_note(number + 1, rounds.count, "rounds")
    return explain_merging(
        blocks, dfa, names, minimal, dead_block(graph, total, rounds.last.blocks), context, budget
    )


def _name(number: int, dfa: Automaton) -> Math:
    """Of a round's partition. The rules of a lexer are often called P1, P2 and so on."""
    return math(f"Π{number}" if dfa.captions else f"P{number}")


def _round(number: int, current: Round, dfa: Automaton, names: Names) -> Iterator[Block]:
    graph = dfa.graph
    yield Heading(f"Round {number}", 2)
    before = _name(number - 1, dfa)
    if number == 0 and dfa.captions:
        yield paragraph(
            "States in which different rules win must never be merged. So each rule starts with a block of "
            "its own, and the states that do not accept are one more."
        )
    elif number == 0 and len(current.blocks) == 2:
        yield paragraph("The empty word tells the accepting states from the others.")
    elif number == 0:
        kind = "Every state accepts" if current.blocks[0][0] in graph.final else "No state accepts"
        yield paragraph(f"{kind}, so all start in one block.")
    elif not current.splits:
        yield paragraph("No symbol splits a block of ", before, ", so each block's states are equivalent.")
        return
    else:
        if number == 1:
            yield paragraph(
                "A symbol splits a block when it takes its states into different blocks of ", before, "."
            )
        yield from _splits(current, graph, names)
    yield Equations([Equation(_name(number, dfa), names.as_sets(current.blocks))])


def _splits(current: Round, graph: Graph, names: Names) -> Iterator[Block]:
    def rows() -> Iterator[list[Text]]:
        for split in current.splits:
            lead: list[Text] = [names.as_set(split.block), symbols(graph, split.class_number)]
            for part, into in zip(split.parts, split.into, strict=True):
                yield [*lead, names.as_set(part), names.as_set(into)]
                lead = ["", ""]

    yield Table(["block", "splits on", "part", "goes into"], list(islice(rows(), MAX_ROWS)))
    yield from cut_note(MAX_ROWS, sum(len(split.parts) for split in current.splits))
