"""Boolean conditions over numbered variables, as reduced ordered binary decision diagrams.

What: a condition is a number. It tests its lowest variable, and goes on as one of two other conditions.
  Equal conditions have equal numbers, so a search over conditions comes to an end.
Source: Bryant, "Graph-based algorithms for Boolean function manipulation", 1986, with the one operator
  if-then-else of Brace, Rudell and Bryant, 1990.
Cost: `choose` takes at most the product of the sizes of its operands.
"""

from __future__ import annotations

import sys
from collections.abc import Callable

from fsaspec.model.budget import Budget

FALSE, TRUE = 0, 1
_NO_VARIABLE = sys.maxsize
_STEPS_PER_CHOICE = 20
_STEPS_PER_SUBSTITUTION = 10

_Test = tuple[int, int, int]
"""A variable, the condition that is left if it is true, and the one if it is false."""
_Choice = tuple[int, int, int]


class Conditions:
    def __init__(self, budget: Budget, subject: str) -> None:
        self._budget = budget
        self._subject = subject
        self._tests: list[_Test] = [(_NO_VARIABLE, FALSE, FALSE), (_NO_VARIABLE, TRUE, TRUE)]
        self._numbers: dict[_Test, int] = {}
        self._chosen: dict[_Choice, int] = {}
        self.holds_when_all_are_false = [False, True]
        """For each condition."""

    def variable(self, number: int) -> int:
        return self._test(number, TRUE, FALSE)

    def both(self, left: int, right: int) -> int:
        return self.choose(left, right, FALSE)

    def either(self, left: int, right: int) -> int:
        return self.choose(left, TRUE, right)

    def negation(self, condition: int) -> int:
        return self.choose(condition, FALSE, TRUE)

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        """If `condition`, then `then`, else `otherwise`."""
        whole = condition, then, otherwise
        stack = [whole]
        while (result := self._known(whole)) is None:
            self._budget.spend(_STEPS_PER_CHOICE, self._subject)
            choice = stack[-1]
            variable = min(self._tests[each][0] for each in choice)
            if_true, if_false = zip(*[self._branches(each, variable) for each in choice], strict=True)
            high, low = self._known(if_true), self._known(if_false)
            if high is None:
                stack.append(if_true)
            elif low is None:
                stack.append(if_false)
            else:
                self._chosen[stack.pop()] = self._test(variable, high, low)
        return result

    def substituted(self, condition: int, value_of: Callable[[int], int], done: dict[int, int]) -> int:
        """With `value_of(variable)` for each variable. `done` keeps the results of this one substitution."""
        done[FALSE], done[TRUE] = FALSE, TRUE
        stack = [condition]
        while condition not in done:
            self._budget.spend(_STEPS_PER_SUBSTITUTION, self._subject)
            variable, high, low = self._tests[stack[-1]]
            if high not in done:
                stack.append(high)
            elif low not in done:
                stack.append(low)
            else:
                done[stack.pop()] = self.choose(value_of(variable), done[high], done[low])
        return done[condition]

    def _known(self, choice: _Choice) -> int | None:
        condition, then, otherwise = choice
        if condition == TRUE or then == otherwise:
            return then
        if condition == FALSE:
            return otherwise
        if then == TRUE and otherwise == FALSE:
            return condition
        return self._chosen.get(choice)

    def _branches(self, condition: int, variable: int) -> tuple[int, int]:
        tested, high, low = self._tests[condition]
        return (high, low) if tested == variable else (condition, condition)

    def _test(self, variable: int, high: int, low: int) -> int:
        if high == low:
            return high
        test = variable, high, low
        if test not in self._numbers:
            self._numbers[test] = len(self._tests)
            self._tests.append(test)
            self.holds_when_all_are_false.append(self.holds_when_all_are_false[low])
        return self._numbers[test]
