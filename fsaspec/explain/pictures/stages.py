"""Pictures of state elimination: the states that are left, with a regex on each arrow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from fsaspec.algorithms.to_regex.gnfa import END, START, Removal, Setup
from fsaspec.explain.pictures.board import Board, Frame, Pair
from fsaspec.explain.working import Figure, Text, joined, math
from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import Graph
from fsaspec.syntax.printing.regex_notation import Writer


class EliminationFigures:
    def __init__(
        self, setup: Setup, removals: Sequence[Removal], start: str, end: str, write: Writer
    ) -> None:
        self._write = write
        self._setup, self._removals = setup, removals
        self._start, self._end = start, end
        size = setup.automaton.graph.size
        self._number = {START: size, END: size + 1}
        self._board = Board(self._with_new_ends, regexes=self._every_label)

    def first(self) -> Figure:
        caption = joined("With the new states ", math(self._start), " and ", math(self._end), ".")
        title = f"With {self._start} and {self._end}"
        return Figure(self._board, caption, lambda: self._frames[0], title=title)

    def after(self, count: int, removed: Text) -> Figure:
        """When that many states have been removed."""
        caption = joined("Without ", removed, ". The thick arrows have new labels.")
        return Figure(self._board, caption, lambda: self._frames[count])

    def _with_new_ends(self) -> Automaton:
        automaton = self._setup.automaton
        graph = automaton.graph
        first, last = self._pair(START, END)
        epsilon = {**graph.epsilon, first: tuple(graph.initial)}
        for state in graph.final:
            epsilon[state] = (*epsilon.get(state, ()), last)
        rows = [*graph.rows, {}, {}]
        extended = Graph(last + 1, graph.classes, [first], [last], rows=rows, epsilon=epsilon)
        return Automaton(extended, automaton.name, [*automaton.states, self._start, self._end])

    def _pair(self, source: int, target: int) -> Pair:
        return self._number.get(source, source), self._number.get(target, target)

    def _every_label(self) -> Iterator[tuple[Pair, str]]:
        for frame in self._frames:
            yield from (frame.regexes or {}).items()

    @cached_property
    def _frames(self) -> list[Frame]:
        setup = self._setup
        states = set(range(setup.automaton.graph.size + 2)).difference(setup.unreachable, setup.dead)
        labels = {self._pair(source, target): self._write(label) for source, label, target in setup.edges}
        frames = [Frame(states, regexes=labels)]
        for removal in self._removals:
            states = states - {removal.state}
            new = {self._pair(each.source, each.target): self._write(each.after) for each in removal.bypasses}
            labels = {pair: label for pair, label in labels.items() if states.issuperset(pair)} | new
            frames.append(Frame(states, regexes=labels, marked_arrows=new))
        return frames
