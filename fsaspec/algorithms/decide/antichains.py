"""A fast path: inclusion of two NFAs without determinising them first.

What: search pairs of a left state and the set of right states that the same word reaches, breadth first.
  Skip a pair if its left state was already explored with a subset of its set: the smaller set rejects
  every word that the larger one rejects. The answer is that of `product_search.py` on the two DFAs,
  though the counterexample may be another word of the same length.
Source: De Wulf, Doyen, Henzinger and Raskin, "Antichains: a new algorithm for checking universality of
  finite automata", 2006. We never take back a pair that awaits exploring, so counterexamples are shortest.
Cost: exponential in the right automaton at worst, but usually far less than the subset construction.
"""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms.decide.product_search import SUBJECT, Search, Trail, word_of
from fsaspec.algorithms.decide.smallest_first import INSIDE_NO_SET, proves_inclusion
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph

_STEPS_PER_LEFT_STATE = 8
_STEPS_PER_GROUP = 3
_LOOKUPS_PER_STEP = 2
_STEPS_PER_MOVE = 20
_STEPS_PER_NEW_SET = 10
_STEPS_PER_NEW_SET_MEMBER = 4
_STEPS_BETWEEN_PAYMENTS = 10_000
# A move between sets with no more members than this, in all, is quicker to make again than to remember.
_FEW_MEMBERS = 8
# Most counterexamples are short. So `smallest_first.py` gets its one try only when the search has come to
# this many entries, and to this share of the left states.
_ENTRIES_BEFORE_SHORT_CUT = 100
_SHARE_BEFORE_SHORT_CUT = 1 / 16

_Entry = tuple[Sequence[int], frozenset[int], Trail]
"""Left states, the set of right states, and a word that reaches them."""

_RightMoves = dict[frozenset[int], dict[int, frozenset[int]]]
"""For a set of right states and a class, the set that it goes to."""


def search_antichains(left: Graph, right: Graph, budget: Budget) -> Search:
    """Both must have the same classes."""
    explored = _Explored(left, budget)
    right_moves: _RightMoves = {}
    level: list[_Entry] = [(left.initial, frozenset(right.closure(right.initial)), None)]
    entry_count = 0
    short_cut_at = max(_ENTRIES_BEFORE_SHORT_CUT, _SHARE_BEFORE_SHORT_CUT * left.size)
    # Core loop: `level` holds what the words of one length reach.
    while level:
        kept = explored.add_level(level)
        for left_states, right_set, trail in kept:
            if not left.final.isdisjoint(left_states) and right_set.isdisjoint(right.final):
                yield word_of(trail, left)
                return
        yield None
        if entry_count < short_cut_at <= entry_count + len(kept) and proves_inclusion(left, right, budget):
            return
        entry_count += len(kept)
        budget.check_states(entry_count - left.size, SUBJECT)
        level = _next_level(kept, left, right, right_moves, explored.smallest, budget)


def _next_level(
    entries: list[_Entry],
    left: Graph,
    right: Graph,
    right_moves: _RightMoves,
    smallest: Sequence[frozenset[int]],
    budget: Budget,
) -> list[_Entry]:
    """Where the entries go on each class. An entry that the smallest sets cover already is left out."""
    level: list[_Entry] = []
    right_rows, steps = right.rows, 0
    for left_states, right_set, trail in entries:
        left_moves = left.moves(left_states)
        remembered = right_moves.get(right_set, {})
        for class_number in sorted(left_moves):
            left_targets = left_moves[class_number]
            steps += _STEPS_PER_MOVE + len(left_targets)
            if class_number in remembered:
                next_set = remembered[class_number]
            else:
                moved: list[int] = []
                for state in right_set:
                    moved += right_rows[state].get(class_number, ())
                next_set = frozenset(right.closure(moved) if right.epsilon else moved)
                if len(right_set) + len(next_set) > _FEW_MEMBERS:
                    right_moves.setdefault(right_set, remembered)[class_number] = next_set
                    steps += _STEPS_PER_NEW_SET + len(right_set) + _STEPS_PER_NEW_SET_MEMBER * len(next_set)
            for state in left_targets:
                if not smallest[state] <= next_set:
                    level.append((left_targets, next_set, (class_number, trail)))
                    break
            if steps > _STEPS_BETWEEN_PAYMENTS:
                budget.spend(steps, SUBJECT)
                steps = 0
    budget.spend(steps, SUBJECT)
    return level


class _Explored:
    """For each left state, the sets of right states that it has been explored with."""

    def __init__(self, left: Graph, budget: Budget) -> None:
        self._epsilon = left.epsilon
        self._budget = budget
        self.smallest = [INSIDE_NO_SET] * left.size
        """Each state's smallest set. It is tried first, since it covers most new sets."""
        # Its other sets are grouped by their greatest member. A group can hold a subset of a new set only
        # if that member is in the new set.
        self._groups: dict[int, dict[int, list[frozenset[int]]]] = {}

    def add_level(self, level: list[_Entry]) -> list[_Entry]:
        """Adds each set to every state of its entry's ε-closure that has no subset of it.

        Returns the entries in their order, with only those states.
        """
        smallest, epsilon = self.smallest, self._epsilon
        set_sizes = [len(right_set) for _, right_set, _ in level]
        added: dict[int, list[int]] = {}
        steps = 0
        # Small sets are added first, so that they cover the larger sets of the same level.
        for index in sorted(range(len(level)), key=set_sizes.__getitem__):
            left_states, right_set, _ = level[index]
            pending = list(left_states)
            for state in pending:
                steps += _STEPS_PER_LEFT_STATE
                if smallest[state] <= right_set:
                    continue
                if state in self._groups and self._is_covered(self._groups[state], right_set):
                    continue
                self._add(state, right_set)
                added.setdefault(index, []).append(state)
                if state in epsilon:
                    pending += epsilon[state]
            if steps > _STEPS_BETWEEN_PAYMENTS:
                self._budget.spend(steps, SUBJECT)
                steps = 0
        self._budget.spend(steps, SUBJECT)
        return [(added[index], level[index][1], level[index][2]) for index in sorted(added)]

    def _is_covered(self, groups: dict[int, list[frozenset[int]]], right_set: frozenset[int]) -> bool:
        candidates = groups if len(groups) < len(right_set) else right_set
        steps, is_covered = len(candidates) // _LOOKUPS_PER_STEP, False
        for member in candidates:
            if member in right_set and member in groups:
                steps += _STEPS_PER_GROUP + len(groups[member]) // _LOOKUPS_PER_STEP
                if is_covered := any(map(right_set.issuperset, groups[member])):
                    break
        self._budget.spend(steps, SUBJECT)
        return is_covered

    def _add(self, state: int, right_set: frozenset[int]) -> None:
        smallest = self.smallest[state]
        if smallest is INSIDE_NO_SET or right_set < smallest:
            # The old set need not be kept: the new one covers all that it did.
            self.smallest[state] = right_set
            return
        if len(right_set) < len(smallest):
            self.smallest[state], right_set = right_set, smallest
        self._groups.setdefault(state, {}).setdefault(max(right_set), []).append(right_set)
