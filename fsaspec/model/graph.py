"""An automaton as the algorithms see it: states and classes of symbols are small integers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from operator import itemgetter

from fsaspec.model.budget import Budget
from fsaspec.model.classes import ClassIndex, split_into_classes
from fsaspec.model.moves import CELLS_PER_MOVE, KeyedEdges, dense_columns, rows_of
from fsaspec.model.moves import NO_STATE as NO_STATE
from fsaspec.model.moves import Row as Row
from fsaspec.model.symbols import SymbolSet

_STEPS_PER_EXTRA_MOVE = 3

Edge = tuple[int, SymbolSet | None, int]


class Graph:
    """States are 0 to size - 1. Nothing here is changed once it is built.

    The moves are given as `rows` or, for a DFA, as `columns`; the other form is derived when asked for.
    """

    def __init__(
        self,
        size: int,
        classes: tuple[SymbolSet, ...],
        initial: Iterable[int],
        final: Iterable[int],
        *,
        rows: Sequence[Row] | None = None,
        columns: Sequence[Sequence[int]] | None = None,
        epsilon: Mapping[int, tuple[int, ...]] | None = None,
    ) -> None:
        self.size = size
        self.classes = classes
        """Disjoint sets of symbols that together are the alphabet."""
        self.initial = tuple(initial)
        self.final = frozenset(final)
        self.epsilon: Mapping[int, tuple[int, ...]] = epsilon or {}
        """The ε-moves of the states that have any."""
        self._rows = rows
        self._columns = columns
        self.is_given_as_columns = rows is None
        """If so, work that can use the columns spares the making of the rows."""

    @staticmethod
    def from_edges(
        size: int,
        edges: Sequence[Edge],
        initial: Iterable[int],
        final: Iterable[int],
        alphabet: Iterable[SymbolSet],
        budget: Budget,
    ) -> Graph:
        """A label of None is ε. Each set in `alphabet` gets its own classes, as a label does."""
        # Labels are looked up by identity, which is many times quicker than by their hash.
        sources, labels, targets = (list(map(itemgetter(part), edges)) for part in range(3))
        keys = list(map(id, labels))
        keyed = KeyedEdges(sources, keys, targets, dict(zip(keys, labels, strict=True)))
        return Graph.from_keyed_edges(size, keyed, initial, final, alphabet, budget)

    @staticmethod
    def from_keyed_edges(
        size: int,
        edges: KeyedEdges,
        initial: Iterable[int],
        final: Iterable[int],
        alphabet: Iterable[SymbolSet],
        budget: Budget,
    ) -> Graph:
        labels = {key: label for key, label in edges.labels.items() if label is not None}
        classes, parts_by_label = split_into_classes(chain(alphabet, labels.values()), budget)
        parts = {key: parts_by_label[label] for key, label in labels.items()}
        if any(len(numbers) > 1 for numbers in parts_by_label.values()):
            # A label of several classes becomes several moves.
            extra_moves = sum([len(parts[key]) - 1 for key in edges.keys if key in parts])
            budget.spend(_STEPS_PER_EXTRA_MOVE * extra_moves, "The automaton")
        initial = dict.fromkeys(initial)
        if len(initial) == 1 and (columns := dense_columns(size, len(classes), edges, parts)):
            return Graph(size, classes, initial, final, columns=columns)
        rows, epsilon, has_choice = rows_of(size, edges, parts)
        graph = Graph(size, classes, initial, final, rows=rows, epsilon=epsilon)
        if not has_choice:
            graph.is_deterministic = not epsilon and len(initial) == 1
        return graph

    @property
    def rows(self) -> Sequence[Row]:
        """`rows[state][class]` holds the targets. A class with none is absent; the keys are in no order."""
        if self._rows is None:
            rows: list[Row] = [{} for _ in range(self.size)]
            only = [(state,) for state in range(self.size)]
            for number, column in enumerate(self.columns):
                for row, target in zip(rows, column, strict=True):
                    if target != NO_STATE:
                        row[number] = only[target]
            self._rows = rows
        return self._rows

    def row(self, state: int) -> Row:
        """`rows[state]`, without making the other rows."""
        if self._rows is not None:
            return self._rows[state]
        targets = (column[state] for column in self.columns)
        return {number: (target,) for number, target in enumerate(targets) if target != NO_STATE}

    @property
    def columns(self) -> Sequence[Sequence[int]]:
        """`columns[class][state]` is the target or NO_STATE. For a DFA only; ask `is_dense` first."""
        if self._columns is None:
            rows, numbers = self.rows, range(len(self.classes))
            self._columns = [
                [row[number][0] if number in row else NO_STATE for row in rows] for number in numbers
            ]
        return self._columns

    @cached_property
    def move_count(self) -> int:
        """How many pairs of a state and a class have a target."""
        if self._rows is not None:
            return sum(map(len, self._rows))
        return sum(self.size - column.count(NO_STATE) for column in self.columns)

    @property
    def is_dense(self) -> bool:
        """Whether this is a DFA whose `columns` are not mostly empty."""
        return self.is_deterministic and self.size * len(self.classes) <= CELLS_PER_MOVE * self.move_count

    @cached_property
    def is_deterministic(self) -> bool:
        if self.epsilon or len(self.initial) != 1:
            return False
        if self._rows is None:
            return True
        all_targets = chain.from_iterable(map(dict.values, self._rows))
        return sum(map(len, all_targets)) == self.move_count

    @property
    def is_complete(self) -> bool:
        return self.move_count == self.size * len(self.classes)

    @cached_property
    def alphabet(self) -> SymbolSet:
        return SymbolSet.union(self.classes)

    @cached_property
    def class_of(self) -> ClassIndex:
        return ClassIndex(self.classes)

    @property
    def transition_count(self) -> int:
        """Symbol by symbol, with each ε-move as one."""
        return sum(1 if label is None else len(label) for _, label, _ in self.edges())

    def symbols_of(self, class_numbers: Iterable[int]) -> SymbolSet:
        return SymbolSet.union(self.classes[number] for number in class_numbers)

    def symbols_read(self) -> SymbolSet:
        """The part of the alphabet that some move reads."""
        if self._rows is None:
            return self.symbols_of(
                number for number, each in enumerate(self.columns) if max(each) != NO_STATE
            )
        return self.symbols_of(set[int]().union(*self._rows))

    def gaps(self, state: int) -> Iterator[int]:
        """The classes on which the state has no move."""
        row = self.row(state)
        return (number for number in range(len(self.classes)) if number not in row)

    def incomplete_states(self) -> list[int]:
        if self._rows is None:
            gaps = (
                [state for state, target in enumerate(each) if target == NO_STATE] for each in self.columns
            )
            return sorted(set[int]().union(*gaps))
        width = len(self.classes)
        return [state for state, row in enumerate(self.rows) if len(row) < width]

    def edges(self) -> Iterator[Edge]:
        """One edge per source, class and target, in that order, with each state's ε-moves first."""
        for source, row in enumerate(self.rows):
            for target in self.epsilon.get(source, ()):
                yield source, None, target
            for number in sorted(row):
                for target in row[number]:
                    yield source, self.classes[number], target

    def labels_by_target(self, source: int) -> dict[int, SymbolSet]:
        """The state's moves on symbols, with parallel edges merged. ε-moves are left out."""
        labels: dict[int, list[SymbolSet]] = {}
        for number, targets in sorted(self.rows[source].items()):
            for target in targets:
                labels.setdefault(target, []).append(self.classes[number])
        return {target: SymbolSet.union(sets) for target, sets in labels.items()}

    def closure(self, states: Iterable[int]) -> set[int]:
        """The states, and all that ε-moves reach from them."""
        closed = set(states)
        epsilon = self.epsilon
        if epsilon:
            pending = [*filter(epsilon.__contains__, closed)]
            for state in pending:
                for target in epsilon[state]:
                    if target not in closed:
                        closed.add(target)
                        if target in epsilon:
                            pending.append(target)
        return closed

    def move(self, states: Iterable[int], class_number: int) -> set[int]:
        """Where the states go on one class, before any ε-move."""
        rows = self.rows
        return {target for state in states for target in rows[state].get(class_number, ())}

    def moves(self, states: Sequence[int]) -> Mapping[int, Sequence[int]]:
        """`move` for every class that has a target. A target may be listed more than once."""
        rows = self.rows
        if len(states) == 1:
            return rows[states[0]]
        gathered: dict[int, list[int]] = {}
        for state in states:
            for number, targets in rows[state].items():
                if number in gathered:
                    gathered[number] += targets
                else:
                    gathered[number] = [*targets]
        return gathered
