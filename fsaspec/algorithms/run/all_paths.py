"""All the accepting runs of a word: the first few, and how many there are.

What: a run that goes round an ε-cycle could do so any number of times, so only the runs that never do are
  taken. First keep, for each position, the states from which the rest of the word is accepted. A depth-first
  search among those lists the runs. They are counted by adding up, position by position, how many reach
  each state.
Source: counting the paths of an acyclic graph by dynamic programming. The rule for ε-cycles is our own.
Cost: O(n + m) for each symbol and each run listed, for n states and m transitions. Among states that
  ε-moves join in cycles, every way through has to be tried, which can be exponential.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from fsaspec.algorithms.operations.reverse import reverse_graph
from fsaspec.algorithms.reachability import components
from fsaspec.algorithms.run.accepting_path import Step
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph

T = TypeVar("T")

MOST_COUNTED = 10**15
"""A larger count is given as this. JSON's readers still hold it exactly."""
_SUBJECT = "Listing the accepting paths"
_STEPS_PER_TRY = 12

_Place = tuple[int, int]
"""How many symbols are read, and a state."""


class Path(NamedTuple):
    start: int
    steps: Sequence[Step]


class AllPaths(NamedTuple):
    first: list[Path]
    total: int | None
    """None if the budget ran out."""
    has_cycle: bool
    """Some accepting run goes round an ε-cycle."""


def all_paths(
    graph: Graph, word: Sequence[str], active: Sequence[frozenset[int]], most: int, budget: Budget
) -> AllPaths:
    """For a word that is accepted, with its active sets. If the budget runs out, it gives what it has."""
    first: list[Path] = []
    has_cycle = False
    try:
        useful = _useful_states(graph, word, active, budget)
        cycles = _EpsilonCycles(graph, budget)
        has_cycle = any(cycles.is_on_one(state) for state in set().union(*useful))
        first.extend(islice(_paths(graph, word, useful, budget), most))
        total = len(first) if len(first) < most else _count(graph, word, useful, cycles, budget)
    except LimitExceeded:
        return AllPaths(first, None, has_cycle)
    return AllPaths(first, total, has_cycle)


def _useful_states(
    graph: Graph, word: Sequence[str], active: Sequence[frozenset[int]], budget: Budget
) -> list[frozenset[int]]:
    """For each position, the active states from which the rest of the word is accepted."""
    backwards = reverse_graph(graph)
    useful = [active[-1] & backwards.closure(graph.final)]
    for position in reversed(range(len(word))):
        before = backwards.closure(backwards.move(useful[-1], graph.class_of[word[position]]))
        budget.spend(_STEPS_PER_TRY + len(before), _SUBJECT)
        useful.append(active[position] & before)
    return useful[::-1]


def _simple_paths(
    starts: Iterable[T], following: Callable[[T], Iterable[T]], budget: Budget
) -> Iterator[list[T]]:
    """Each path that repeats no node, depth first. The one list is changed from each path to the next."""
    path: list[T] = []
    on_path: set[T] = set()
    choices = [iter(starts)]
    while choices:
        budget.spend(_STEPS_PER_TRY, _SUBJECT)
        node = next((each for each in choices[-1] if each not in on_path), None)
        if node is None:
            choices.pop()
            if path:
                on_path.remove(path.pop())
        else:
            path.append(node)
            on_path.add(node)
            choices.append(iter(following(node)))
            yield path


def _paths(graph: Graph, word: Sequence[str], useful: list[frozenset[int]], budget: Budget) -> Iterator[Path]:
    def following(place: _Place) -> Iterator[_Place]:
        position, state = place
        reading = graph.rows[state].get(graph.class_of[word[position]], ()) if position < len(word) else ()
        yield from ((position + 1, target) for target in reading if target in useful[position + 1])
        yield from (
            (position, target) for target in graph.epsilon.get(state, ()) if target in useful[position]
        )

    def step(source: _Place, target: _Place) -> Step:
        return Step(source[1], word[source[0]] if target[0] > source[0] else None, target[1])

    starts = [(0, state) for state in graph.initial if state in useful[0]]
    for places in _simple_paths(starts, following, budget):
        position, state = places[-1]
        if position == len(word) and state in graph.final:
            budget.spend(_STEPS_PER_TRY * len(places), _SUBJECT)
            yield Path(places[0][1], list(map(step, places, places[1:])))


class _EpsilonCycles:
    """The strongly connected components of the ε-moves."""

    def __init__(self, graph: Graph, budget: Budget) -> None:
        self._epsilon = graph.epsilon
        self._budget = budget
        no_moves: list[dict[int, tuple[int, ...]]] = [{}] * graph.size
        self.component = components(
            Graph(graph.size, (), range(graph.size), (), rows=no_moves, epsilon=graph.epsilon)
        )
        self._ways: dict[int, Counter[int]] = {}

    def is_on_one(self, state: int) -> bool:
        return bool(self._targets_inside(state))

    def ways_from(self, state: int) -> Counter[int]:
        """For each state of its component, how many paths of ε-moves lead there and repeat no state."""
        if state not in self._ways:
            paths = _simple_paths([state], self._targets_inside, self._budget)
            self._ways[state] = Counter(path[-1] for path in paths)
        return self._ways[state]

    def _targets_inside(self, state: int) -> list[int]:
        return [
            each for each in self._epsilon.get(state, ()) if self.component[each] == self.component[state]
        ]


def _count(
    graph: Graph, word: Sequence[str], useful: list[frozenset[int]], cycles: _EpsilonCycles, budget: Budget
) -> int:
    component = cycles.component
    entering = Counter(graph.initial)
    # Core loop: `runs` counts the runs that reach a state, and `entering` those that enter a component there.
    for states, symbol in zip(useful, chain(word, [None]), strict=True):
        runs: Counter[int] = Counter()
        for entry in sorted(states, key=component.__getitem__):
            if not entering[entry]:
                continue
            for state, ways in cycles.ways_from(entry).items():
                count = min(entering[entry] * ways, MOST_COUNTED)
                runs[state] += count
                targets = graph.epsilon.get(state, ())
                budget.spend(_STEPS_PER_TRY + len(targets), _SUBJECT)
                for target in targets:
                    if component[target] != component[state]:
                        entering[target] += count
        if symbol is not None:
            entering = Counter()
            for state, count in runs.items():
                for target in graph.rows[state].get(graph.class_of[symbol], ()):
                    entering[target] += count
    return min(sum(runs[state] for state in graph.final), MOST_COUNTED)
