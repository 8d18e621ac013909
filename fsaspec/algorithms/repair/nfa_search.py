"""The fewest edits to an NFA: a search that wrong words guide.

What: a wrongly accepted word loses a part of its run in every repair, and a wrongly rejected word gains
  one. So try each such part, and go on with a word that is still wrong. Search one edit deep, then
  two, and so on. No edit adds a state, so there may be no repair at all.
Source: a bounded search tree, as for hitting sets (Downey and Fellows, 1999), with iterative deepening.
Cost: about (n w)^d tests of equivalence, for n states, wrong words of length w, and d edits.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from math import inf

from fsaspec.algorithms.repair.editable_nfa import ACCEPT, START, EditableNfa, Part
from fsaspec.algorithms.repair.edits import SUBJECT, Change
from fsaspec.algorithms.repair.nfa_copy import parts_for_a_copy
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph

_STEPS_PER_NODE = 60
_STEPS_PER_CELL = 4
_MOST_WORDS_USED = 3
_MOST_EDITS_FOR_TIES = 3
# A set of states takes a machine word for this many states.
_STATES_PER_WORD = 64
# A first, shallow search gets one of these parts, and so does the copy of each reference.
_PARTS_OF_THE_BUDGET = 8
_DEPTH_BEFORE_A_COPY = 2


def nfa_changes(
    graph: Graph,
    references: Sequence[Graph],
    weights: Sequence[int],
    may_add_epsilon: bool,
    most: int | None,
    budget: Budget,
) -> tuple[list[Change], bool] | None:
    """The best changes found, and whether none are fewer. None if none were found within `most` edits.

    The references have one language, which is not the graph's. The first is its minimal DFA.
    """
    minimal = references[0]
    cells = (graph.size * (1 + graph.size // _STATES_PER_WORD) + minimal.size) * (len(weights) + 1)
    budget.spend(_STEPS_PER_CELL * cells, SUBJECT)

    def fresh() -> EditableNfa:
        return EditableNfa(graph, minimal, may_add_epsilon)

    search = _Search(fresh(), weights, most)
    with suppress(LimitExceeded):
        search.deepen(budget.portion(budget.remaining // _PARTS_OF_THE_BUDGET), _DEPTH_BEFORE_A_COPY)
    if most is None and not search.is_exact:
        for reference in references:
            share = budget.portion(budget.remaining // _PARTS_OF_THE_BUDGET)
            if parts := parts_for_a_copy(fresh(), graph, reference, search.cost_of, share):
                search.consider(parts)
    with suppress(LimitExceeded):
        search.deepen(budget, inf)
    if search.best is None:
        return None
    original = fresh()
    return [original.change_for(part) for part in sorted(search.best, key=_reading_order)], search.is_exact


def _reading_order(part: Part) -> tuple[bool, int, int, int]:
    kind, source, target = part
    return kind != START, target if kind in (START, ACCEPT) else source, kind, target


class _Search:
    def __init__(self, nfa: EditableNfa, weights: Sequence[int], most: int | None) -> None:
        self._nfa = nfa
        self._weights = weights
        self._chosen: list[Part] = []
        self._settled: set[Part] = set()
        """The parts that are chosen, or that an earlier branch has tried."""
        self._was_cut_short = False
        self._depth = 1
        """All repairs of fewer parts have been seen."""
        self._is_exhausted = False
        self.best: list[Part] | None = None
        self.best_cost: float = inf if most is None else most

    def cost_of(self, part: Part) -> int:
        return self._weights[part[0]] if part[0] >= 0 else 1

    def _rank(self, parts: Collection[Part]) -> tuple[int, int, int, list[Part]]:
        """Of equally short repairs, people prefer one that leaves the starts alone and is in one place."""
        starts = sum(kind == START for kind, _, _ in parts)
        places = {(kind, source) for kind, source, _ in parts}
        return sum(map(self.cost_of, parts)), starts, len(places), sorted(parts)

    def consider(self, parts: Collection[Part]) -> None:
        if self.best is None or self._rank(parts) < self._rank(self.best):
            self.best, self.best_cost = list(parts), sum(map(self.cost_of, parts))

    @property
    def is_exact(self) -> bool:
        # Each part costs at least 1.
        return self._is_exhausted or self.best_cost <= self._depth

    def deepen(self, budget: Budget, deepest: float) -> None:
        """Goes on from where it last stopped. For a short repair, it also sees all that are equally short."""
        while self._depth <= min(deepest, self.best_cost) and not self._is_exhausted:
            if self.is_exact and self._depth > _MOST_EDITS_FOR_TIES:
                return
            self._run(self._depth, budget)
            self._is_exhausted = not self._was_cut_short
            self._depth += 1

    def _run(self, depth: int, budget: Budget) -> None:
        """Tries the repairs of up to `depth` parts."""
        # A run that the budget stopped has left its parts switched.
        while self._chosen:
            self._nfa.switch(self._chosen.pop())
        self._settled.clear()
        self._was_cut_short = False
        stack = [self._branches(depth, budget)]
        while stack:
            if next(stack[-1], None) is None:
                stack.pop()
            else:
                stack.append(self._branches(depth - len(self._chosen), budget))

    def _branches(self, depth: int, budget: Budget) -> Iterator[Part]:
        """Switches each candidate in turn, for as long as the caller looks at that branch."""
        budget.spend(_STEPS_PER_NODE, SUBJECT)
        spent = sum(map(self.cost_of, self._chosen))
        candidates = sorted(self._candidates(depth, budget))
        for part in candidates:
            self._settled.add(part)
            if spent + self.cost_of(part) <= self.best_cost:
                self._chosen.append(part)
                self._nfa.switch(part)
                yield part
                self._nfa.switch(self._chosen.pop())
        self._settled.difference_update(candidates)

    def _candidates(self, depth: int, budget: Budget) -> set[Part]:
        """Parts of which each repair from here switches at least one."""
        nfa = self._nfa
        accepted, rejected = nfa.wrong_words(budget, one_is_enough=not depth)
        if not accepted and not rejected:
            if nfa.has_start:
                self.consider(self._chosen)
                return set()
            # The language is empty, but an automaton needs a start state.
            needs = [{(START, 0, state) for state in range(nfa.size)}]
        elif depth < bool(accepted) + bool(rejected):
            needs = []
        elif accepted:
            needs = [nfa.accepting_run(word, budget) for word in accepted[:_MOST_WORDS_USED]]
        else:
            needs = [nfa.additions(word, depth == 1, budget) for word in rejected[:_MOST_WORDS_USED]]
        if depth <= 1:
            self._was_cut_short = True
            return set.intersection(*needs) - self._settled if needs and depth else set()
        return min((parts - self._settled for parts in needs), key=len)
