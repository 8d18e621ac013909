"""A fast path: the subset construction for an NFA that searches, and so never leaves its start state.

What: each subset of such an NFA is an earlier subset, its base, and a few more states. Its row of moves
  is a copy of the base's row, changed only on the symbols that those few states read.
Source: the base is the failure link of Aho and Corasick, "Efficient string matching", 1975. This use for
  any NFA without ε-moves is our own. The result is that of `subset.py`.
Cost: at worst that of `subset.py`. For a list of words, about one new set for each subset.
"""

from __future__ import annotations

from fsaspec.algorithms.determinize.subset import STEPS_PER_CELL, STEPS_PER_ROW, STEPS_PER_TARGET, SUBJECT
from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph, Row

_ROWS_BETWEEN_POLLS = 64


def keeps_its_start(graph: Graph) -> bool:
    """Whether there is no ε-move, and one start state, which has a loop and a choice on one symbol."""
    if graph.epsilon or len(graph.initial) != 1 or graph.is_deterministic:
        return False
    (start,) = graph.initial
    return any(len(targets) > 1 and start in targets for targets in graph.rows[start].values())


def subsets_by_bases(graph: Graph, budget: Budget) -> tuple[Graph, list[tuple[int, ...]]] | None:
    """The DFA, numbered as `Subsets` numbers it, and the members of each of its states.

    It pays what `Subsets` would. If that goes past a limit it pays nothing and gives None.
    """
    (start,) = graph.initial
    state_steps = [1 + STEPS_PER_TARGET * sum(map(len, row.values())) for row in graph.rows]
    members: list[tuple[int, ...]] = [(start,)]
    known = {members[0]: (0,)}
    # For each subset, the number of its base or NO_STATE, and its states that the base lacks.
    parts: list[tuple[int, tuple[int, ...]]] = [(NO_STATE, (start,))]
    rows: list[Row] = []
    member_steps: list[int] = []
    final: set[int] = set()
    steps, most_steps = 0, budget.remaining
    # Core loop: copy the base's row, and add the moves of the other states.
    for number, (base, others) in enumerate(parts):
        row = {} if base == NO_STATE else rows[base].copy()
        for class_number, targets in sorted(graph.moves(others).items()):
            (next_base,) = row.get(class_number, (NO_STATE,))
            if next_base == NO_STATE and start in targets:
                next_base = 0
            inherited = () if next_base == NO_STATE else members[next_base]
            added = tuple(set(targets).difference(inherited))
            subset = tuple(sorted(inherited + added))
            row[class_number] = known.setdefault(subset, (len(members),))
            if len(known) > len(members):
                members.append(subset)
                parts.append((next_base, added))
        rows.append(row)
        if base in final or not graph.final.isdisjoint(others):
            final.add(number)

        base_steps = 0 if base == NO_STATE else member_steps[base]
        member_steps.append(base_steps + sum(map(state_steps.__getitem__, others)))
        steps += STEPS_PER_ROW + STEPS_PER_CELL * len(row) + member_steps[number]
        if steps > most_steps or len(members) > budget.limits.max_states:
            return None
        if number % _ROWS_BETWEEN_POLLS == 0:
            budget.poll()
    budget.spend(steps, SUBJECT)
    return Graph(len(members), graph.classes, [0], final, rows=rows), members
