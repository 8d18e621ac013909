"""What an edit costs for one reference. Only its language and alphabet matter, and not how it is written.

All of it is exact arithmetic, and every search stops after a count of steps, so each machine gives one score.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

from fsaspec.algorithms.repair.edits import Edit, Repair
from fsaspec.algorithms.repair.fewest_edits import fewest_edits
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.sealed_text import seal, unseal

# A random automaton needs about this share of the size in edits. `python -m benchmarks marks` measures it.
SHARE_OF_SIZE = Fraction(2, 5)
# Else the 24 letters that a question does not care about would outweigh the two that it does.
_MOST_WEIGHT_OF_A_GROUP = 2

_STEPS_FOR_A_TRY = 100_000
"""For an automaton that the student did not write, whose edits matter only if they are few."""
_STEPS_PER_MOVE = 300


class Scale:
    def __init__(self, reference: Automaton, limits: Limits) -> None:
        """Raises LimitExceeded."""
        self._limits = limits
        # A search follows the order of states and classes. Sealed text has one order for each language.
        self.minimal = unseal(seal(reference, Budget(limits)), reference.name, Budget(limits))
        self.groups = self.minimal.graph.classes
        """The sets of symbols that the reference treats alike."""
        self.allowance = self._allowance()
        """The cost at which the score is 0: what a guess would need, whether random or all or nothing."""

    def repair(self, answer: Automaton, steps: int = _STEPS_FOR_A_TRY) -> Repair | None:
        """None if the search finds none in its steps."""
        steps += _STEPS_PER_MOVE * answer.graph.move_count
        with suppress(LimitExceeded):
            return fewest_edits(answer, self.minimal, self.budget(steps))
        return None

    def budget(self, steps: int) -> Budget:
        """With more for a large reference, and never more than max-work."""
        steps += _STEPS_PER_MOVE * self.minimal.graph.move_count
        return Budget(self._limits).portion(min(steps, self._limits.work))

    def cost(self, edits: Iterable[Edit]) -> Fraction:
        labels = Counter(edit.symbols for edit in edits)
        return sum((count * self.weight(symbols) for symbols, count in labels.items()), Fraction(0))

    def weight(self, symbols: SymbolSet | None) -> Fraction:
        """Of an edit or a transition on these symbols. None is ε, or an edit of a state."""
        if symbols is None:
            return Fraction(1)
        total = Fraction(min(len(symbols - self.minimal.alphabet), _MOST_WEIGHT_OF_A_GROUP))
        for group in self.groups:
            total += len(symbols & group) * min(Fraction(_MOST_WEIGHT_OF_A_GROUP, len(group)), Fraction(1))
        return total

    def size(self, graph: Graph) -> Fraction:
        """Its states and its transitions."""
        counts = [0] * len(graph.classes)
        for row in graph.rows:
            for number, targets in row.items():
                counts[number] += len(targets)
        moves = (count * self.weight(symbols) for symbols, count in zip(graph.classes, counts, strict=True))
        return sum(moves, Fraction(graph.size + sum(map(len, graph.epsilon.values()))))

    def _allowance(self) -> Fraction:
        graph = self.minimal.graph
        costs = [SHARE_OF_SIZE * self.size(graph)]
        for final in ([], [0]):
            guess = Graph(1, graph.classes, [0], final, columns=[[0] for _ in graph.classes])
            repair = self.repair(Automaton(guess, "Guess"))
            if repair and repair.edits:
                costs.append(self.cost(repair.edits))
        return min(costs)
