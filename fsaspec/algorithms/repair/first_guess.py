"""A good labelling of a DFA, found quickly, for the exact search to beat.

What: run the DFA beside the reference, and give each state the label that it is reached with. A wrong
  move would spread wrong labels, so the pairs that agree best on their next few moves go first.
  Then change single labels for as long as that is cheaper.
Source: our own.
Cost: near linear in the transition table, for each of a few rounds.
"""

from __future__ import annotations

from collections import Counter
from heapq import heappop, heappush
from itertools import count, islice

from fsaspec.algorithms.repair.edits import SUBJECT
from fsaspec.algorithms.repair.labelling import Labelling, Labels
from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE

_PAIRS_LOOKED_AHEAD = 12
_MOST_SPARE_STATES_TRIED = 8
_MOST_ROUNDS = 4
_STEPS_PER_MOVE = 4


def first_guess(problem: Labelling, budget: Budget) -> Labels:
    labels = _spread(problem, budget)
    for _ in range(_MOST_ROUNDS):
        if not _improve(problem, labels, budget):
            break
    return labels


def _spread(problem: Labelling, budget: Budget) -> Labels:
    labels = [problem.unused] * problem.graph.size
    spare = dict.fromkeys(sorted(range(len(labels)), key=lambda state: len(problem.incoming[state])))
    """The states with no label yet. Those that few moves lead to may have lost one, and come first."""
    given = {problem.dead}
    wanted = [problem.start_label]
    offers: list[tuple[int, int, int, int]] = []
    offered: set[tuple[int, int]] = set()
    order = count()

    def offer(state: int, label: int) -> None:
        if state in spare and (state, label) not in offered:
            offered.add((state, label))
            heappush(offers, (_disagreements(problem, state, label, budget), next(order), state, label))

    offer(problem.start, problem.start_label)
    while offers or wanted:
        if wanted and (not offers or offers[0][0] > 0):
            # No move leads to a good state for this label, so try states that no move has led to.
            label = wanted.pop()
            if label not in given:
                for state in islice(spare, _MOST_SPARE_STATES_TRIED):
                    offer(state, label)
            continue
        _, _, state, label = heappop(offers)
        if state in spare:
            del spare[state]
            labels[state] = label
            given.add(label)
            wanted += [problem.needs[number][label] for number in problem.move_costs]
            for number, target in problem.outgoing[state]:
                offer(target, problem.needs[number][label])
    return labels


def _disagreements(problem: Labelling, state: int, label: int, budget: Budget) -> int:
    """How many wrong marks and missing moves the first few pairs from here have."""
    columns, final = problem.graph.columns, problem.graph.final
    pairs = [(state, label)]
    found = 0
    for state, label in pairs:
        found += (state in final) != (label in problem.accepting)
        for number in problem.move_costs:
            pair = columns[number][state], problem.needs[number][label]
            if pair[0] == NO_STATE:
                found += pair[1] != problem.dead
            elif len(pairs) < _PAIRS_LOOKED_AHEAD and pair not in pairs:
                pairs.append(pair)
    budget.spend(_STEPS_PER_MOVE * len(pairs) * len(problem.move_costs), SUBJECT)
    return found


def _improve(problem: Labelling, labels: Labels, budget: Budget) -> bool:
    """Gives each state in turn the cheapest of a few likely labels. Returns whether any changed."""
    holder_counts = Counter(labels)
    missing = set(problem.required).difference(labels)

    def cost(state: int, label: int) -> int:
        total = problem.own_cost(state, label)
        for number, target in problem.outgoing[state]:
            total += problem.move_cost(number, label, labels[target])
        for number, source in problem.incoming[state]:
            total += problem.move_cost(number, labels[source], label)
        return total - (problem.new_state_costs[label] if label in missing else 0)

    changed = False
    for state, old in enumerate(labels):
        holder_counts[old] -= 1
        if not holder_counts[old] and old in problem.required:
            missing.add(old)
        sources = [(number, labels[source]) for number, source in problem.incoming[state]]
        likely = {problem.needs[number][label] for number, label in sources if label != problem.unused}
        likely.update((problem.dead, problem.unused), islice(missing, _MOST_SPARE_STATES_TRIED))
        new = min([old, *sorted(likely - {old})], key=lambda label: cost(state, label))
        budget.spend(_STEPS_PER_MOVE * len(likely) * (2 * len(problem.move_costs) + len(sources)), SUBJECT)
        labels[state] = new
        holder_counts[new] += 1
        missing.discard(new)
        changed |= new != old
    return changed
