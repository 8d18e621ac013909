"""The working of minimising by the table of pairs."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence

from fsaspec.algorithms.minimize.pair_table import SUBJECT, Mark, Pair, minimize_by_table, unmarked_groups
from fsaspec.algorithms.minimize.total_dfa import TotalDfa, dead_block, total_dfa
from fsaspec.explain.notation import Names, Stage, symbols, word
from fsaspec.explain.pictures.blocks import LEGEND, BlockFigures, Partition
from fsaspec.explain.pictures.board import Board
from fsaspec.explain.steps.minimisation import Context, explain_merging, explain_preparation, total_board
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Heading,
    Math,
    Table,
    Text,
    cut_note,
    joined,
    math,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.text.wording import counted

_STEPS_PER_RECORDED_MARK = 15
_MOST_STATES = 24
_EQUIVALENT = math("=")
_UNMARKED = "Two states have the same number while their pair is unmarked."


def explain_pair_table(dfa: Automaton, names: Names, context: Context, budget: Budget) -> Stage:
    marks: dict[Pair, Mark] = {}

    def record(mark: Mark) -> None:
        budget.spend(_STEPS_PER_RECORDED_MARK, SUBJECT)
        marks[mark.pair] = mark

    minimal = minimize_by_table(dfa, budget, record)
    graph, names = dfa.graph, names.with_trap()
    total = total_dfa(graph, budget, SUBJECT)
    board = total_board(dfa, total, names)
    table = _PairTable(dfa, total, names, marks, board)
    groups = unmarked_groups(total.states, marks)
    blocks: list[Block] = [
        Heading("Minimisation by the table of pairs"),
        *explain_preparation(graph, total, names, board, table_shown=context.table_shown),
        *table.marking(),
        *table.triangle(),
        paragraph(
            "The pairs that stay unmarked are equivalent, which gives the blocks ", names.as_sets(groups), "."
        ),
        table.figures.at(table.last_round + 1, f"The blocks. {LEGEND}"),
    ]
    return explain_merging(blocks, dfa, names, minimal, dead_block(graph, total, groups), context, budget)


class _PairTable:
    def __init__(
        self, dfa: Automaton, total: TotalDfa, names: Names, marks: Mapping[Pair, Mark], board: Board
    ) -> None:
        self._dfa = dfa
        self._total = total
        self._names = names
        self._marks = marks
        self.last_round = max((mark.round for mark in marks.values()), default=0)
        self.figures = BlockFigures(board, self._partitions)

    def _partitions(self) -> Iterator[Partition]:
        """The groups of unmarked pairs after each round, up to the one that marks nothing."""
        for number in range(self.last_round + 2):
            marked = {pair for pair, mark in self._marks.items() if mark.round <= number}
            yield unmarked_groups(self._total.states, marked)

    def marking(self) -> Iterator[Block]:
        later = [mark for mark in self._marks.values() if mark.because is not None]
        first = counted(len(self._marks) - len(later), "pair")
        yield Heading("Marking", 2)
        yield paragraph(
            "A pair is marked when some word is accepted from one of its states and not from the other. ",
            f"Round 0 marks the pairs in which just one state accepts ({first}): the word is ε. ",
            "A later round marks a pair when a symbol takes it to a pair that the round before marked.",
        )
        yield self.figures.at(0, f"After round 0. {_UNMARKED}", printed=False)
        if later:
            shown = later[:MAX_ROWS]
            place = {state: index for index, state in enumerate(self._names.in_order(self._total.states))}
            shown.sort(key=lambda mark: (mark.round, sorted(map(place.__getitem__, mark.pair))))
            yield Table(
                ["round", "pair", "symbol", "goes to", "word"], list(map(self._reason, shown)), keys=2
            )
            rounds = [mark.round for mark in shown]
            for number in dict.fromkeys(rounds):
                rows = range(bisect_left(rounds, number), bisect_right(rounds, number))
                yield self.figures.at(number, f"After round {number}. {_UNMARKED}", rows=rows, printed=False)
            yield from cut_note(len(shown), len(later), "marks")
        yield paragraph(f"Round {self.last_round + 1} marks nothing, so the table is finished.")

    def _reason(self, mark: Mark) -> Sequence[Text]:
        assert mark.because is not None
        number, states = mark.because[0], self._names.in_order(mark.pair)
        targets = [self._total.columns[number][state] for state in states]
        symbol = symbols(self._dfa.graph, number)
        return [str(mark.round), self._pair(states), symbol, self._pair(targets), self._word(mark)]

    def _pair(self, states: Sequence[int]) -> Math:
        return math(f"({','.join(map(self._names.text, states))})")

    def _word(self, mark: Mark) -> Math:
        read = []
        while mark.because is not None:
            number, following = mark.because
            read.append(self._dfa.graph.classes[number].sample())
            mark = self._marks[following]
        return word(self._dfa, read)

    def triangle(self) -> Iterator[Block]:
        states = self._names.in_order(self._total.states)[:_MOST_STATES]
        yield Heading("The table", 2)
        if len(states) == 1:
            yield paragraph("With one state there is no pair.")
            return
        yield paragraph(
            "Each cell holds the round that marked the pair, and a shortest word that tells the two apart. ",
            *("The sign ", _EQUIVALENT, " stands for a pair that was never marked."),
        )
        rows: list[list[Text]] = []
        for index, state in enumerate(states[1:], 1):
            cells = [self._cell(state, other) for other in states[:index]]
            rows.append([self._names.one(state), *cells, *[""] * (len(states) - 1 - index)])
        yield Table(["", *map(self._names.one, states[:-1])], rows, ruled=True)
        yield from cut_note(len(states), len(self._total.states), "states")

    def _cell(self, state: int, other: int) -> Text:
        mark = self._marks.get((min(state, other), max(state, other)))
        return _EQUIVALENT if mark is None else joined(f"{mark.round}: ", self._word(mark))
