"""An NFA whose parts can be switched on and off, and the words on which it differs from a DFA.

What: sets of states are the bits of an integer. A search of the pairs of such a set and a state of the
  DFA finds wrong words. For a wrong word, it lists the parts of which at least one has to be switched.
Source: the search is the subset construction, run beside the DFA.
Cost: exponential at worst to find no wrong word; usually a few steps to find one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fsaspec.algorithms.repair.edits import EPSILON, SUBJECT, Change
from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph
from fsaspec.model.state_bits import as_bits

START, ACCEPT = -2, -3
Part = tuple[int, int, int]
"""A class or EPSILON, a source and a target. A mark is START or ACCEPT, 0 and the state."""
ClassWord = tuple[int, ...]

_STEPS_PER_MOVE = 8
_STEPS_PER_STATE = 2
_STEPS_PER_PART = 2
# After the first wrong word, the search looks at this many more pairs for further ones.
_PAIRS_AFTER_A_WRONG_WORD = 10


def members(states: int) -> Iterator[int]:
    while states:
        lowest_bit = states & -states
        yield lowest_bit.bit_length() - 1
        states ^= lowest_bit


def _image(states: int, targets: Sequence[int]) -> int:
    image = 0
    while states:
        state = states.bit_length() - 1
        image |= targets[state]
        states ^= 1 << state
    return image


def parts_of(graph: Graph) -> Iterator[Part]:
    yield from ((START, 0, state) for state in graph.initial)
    yield from ((ACCEPT, 0, state) for state in sorted(graph.final))
    for source, row in enumerate(graph.rows):
        yield from ((EPSILON, source, target) for target in graph.epsilon.get(source, ()))
        yield from ((number, source, target) for number, targets in row.items() for target in targets)


class EditableNfa:
    def __init__(self, graph: Graph, minimal: Graph, may_add_epsilon: bool) -> None:
        self.size = graph.size
        self.may_add_epsilon = may_add_epsilon
        self._minimal = minimal
        # The last entry, which the index NO_STATE finds, is for the dead state.
        self._columns = [[*column, NO_STATE] for column in minimal.columns]
        kinds = (ACCEPT, START, EPSILON, *range(len(graph.classes)))
        self._targets = {kind: [0] * graph.size for kind in kinds}
        self._sources = {kind: [0] * graph.size for kind in kinds}
        self._epsilon_count = 0
        for part in parts_of(graph):
            self.switch(part)

    def has(self, part: Part) -> bool:
        kind, source, target = part
        return bool(self._targets[kind][source] >> target & 1)

    def switch(self, part: Part) -> None:
        kind, source, target = part
        self._targets[kind][source] ^= 1 << target
        self._sources[kind][target] ^= 1 << source
        if kind == EPSILON:
            self._epsilon_count += 1 if self.has(part) else -1

    def change_for(self, part: Part) -> Change:
        """The edit that switches the part."""
        kind, source, target = part
        if kind == START:
            return Change("remove-start" if self.has(part) else "add-start", target)
        if kind == ACCEPT:
            return Change("remove-accept" if self.has(part) else "add-accept", target)
        if self.has(part):
            return Change("remove-transition", source, kind, old=target)
        return Change("add-transition", source, kind, new=target)

    @property
    def has_start(self) -> bool:
        return bool(self._targets[START][0])

    def _closed(self, states: int, moves: dict[int, list[int]]) -> int:
        added = states if self._epsilon_count else 0
        while added:
            added = _image(added, moves[EPSILON]) & ~states
            states |= added
        return states

    def wrong_words(self, budget: Budget, *, one_is_enough: bool) -> tuple[list[ClassWord], list[ClassWord]]:
        """A few short words that are wrongly accepted, and a few wrongly rejected. Empty if it is right."""
        targets, final, wanted = self._targets, self._targets[ACCEPT][0], self._minimal.final
        first = self._closed(targets[START][0], targets), self._minimal.initial[0]
        words: dict[tuple[int, int], ClassWord] = {first: ()}
        pairs = [first]
        accepted: list[ClassWord] = []
        rejected: list[ClassWord] = []
        patience = 1 if one_is_enough else _PAIRS_AFTER_A_WRONG_WORD
        for pair in pairs:
            states, reference_state = pair
            word = words[pair]
            if bool(states & final) != (reference_state in wanted):
                (accepted if states & final else rejected).append(word)
            if accepted or rejected:
                patience -= 1
                if not patience or (accepted and rejected):
                    break
            steps = _STEPS_PER_MOVE + _STEPS_PER_STATE * states.bit_count() * (
                2 if self._epsilon_count else 1
            )
            budget.spend(steps * len(self._columns) + len(word), SUBJECT)
            for number, column in enumerate(self._columns):
                following = self._closed(_image(states, targets[number]), targets), column[reference_state]
                if following not in words:
                    words[following] = (*word, number)
                    pairs.append(following)
        return accepted, rejected

    def _along(self, word: Sequence[int], mark: int, moves: dict[int, list[int]]) -> list[int]:
        """The sets of states before and after each symbol, from the states with the mark."""
        sets = [self._closed(self._targets[mark][0], moves)]
        for number in word:
            sets.append(self._closed(_image(sets[-1], moves[number]), moves))
        return sets

    def accepting_run(self, word: ClassWord, budget: Budget) -> set[Part]:
        """The parts of one run that accepts the word. To reject the word, one of them has to go."""
        budget.spend(_STEPS_PER_MOVE * 3 * (len(word) + 1), SUBJECT)
        reached = self._along(word, START, self._targets)
        state = next(members(reached[-1] & self._targets[ACCEPT][0]))
        run = {(ACCEPT, 0, state)}
        for position in reversed(range(len(word))):
            number = word[position]
            state = self._back_to(_image(reached[position], self._targets[number]), state, run)
            source = next(members(self._sources[number][state] & reached[position]))
            run.add((number, source, state))
            state = source
        run.add((START, 0, self._back_to(self._targets[START][0], state, run)))
        return run

    def _back_to(self, entries: int, state: int, run: set[Part]) -> int:
        """One of the entries from which ε-moves lead to the state. Those moves are added to the run."""
        paths: dict[int, tuple[Part, ...]] = {state: ()}
        queue = [state]
        for target in queue:
            if entries >> target & 1:
                break
            for source in members(self._sources[EPSILON][target]):
                if source not in paths:
                    paths[source] = (*paths[target], (EPSILON, source, target))
                    queue.append(source)
        run.update(paths[target])
        return target

    def additions(self, word: ClassWord, alone: bool, budget: Budget) -> set[Part]:
        """The parts that could be the first new one in a run that accepts the word.

        If the part is to do it `alone`, then the rest of the word is accepted after its last use.
        """
        reached = self._along(word, START, self._targets)
        if alone:
            accepting = self._along(word[::-1], ACCEPT, self._sources)[::-1]
        else:
            accepting = [as_bits(range(self.size))] * len(reached)
        sources, targets = {START: 1, ACCEPT: 1}, {START: accepting[0], ACCEPT: reached[-1]}
        moves = [(number, position, position + 1) for position, number in enumerate(word)]
        if self.may_add_epsilon:
            moves += [(EPSILON, position, position) for position in range(len(reached))]
        for kind, before, after in moves:
            sources[kind] = sources.get(kind, 0) | reached[before]
            targets[kind] = targets.get(kind, 0) | accepting[after]
        count = sum(sources[kind].bit_count() * targets[kind].bit_count() for kind in sources)
        budget.spend(_STEPS_PER_MOVE * 4 * len(reached) + _STEPS_PER_PART * count, SUBJECT)
        return {
            (kind, source, target)
            for kind, states in sources.items()
            for source in members(states)
            for target in members(targets[kind] & ~self._targets[kind][source])
            if kind != EPSILON or source != target
        }
