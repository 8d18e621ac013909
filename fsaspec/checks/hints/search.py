"""Which failed assertions get a hint, and the bounded search for each one's repair.

It runs after every other check, on steps of its own. So it never changes a verdict, and it fails in silence.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from fsaspec.checks.expensive import ASSERTION_KEY
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.semantics.cache import Outcome
from fsaspec.semantics.definitions import Assertion
from fsaspec.semantics.expressions import ExpressionMeaning, Side
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.statements import Comparison, Name

if TYPE_CHECKING:
    from fsaspec.algorithms.repair.edits import Repair

_MOST_EDITS = 3
_MOST_HINTS = 20
_MOST_STATES = 2_000
_STEPS_PER_HINT = 600_000
_STEPS_FOR_A_REASON = 100_000
_STEPS_PER_NAME = 10


class Found(NamedTuple):
    name: str
    """Of the automaton to mend."""
    repair: Repair
    reason: str | None
    """What a state is wrongly used for."""


class HintTask(NamedTuple):
    assertion: Assertion
    search: Callable[[ExpressionMeaning, Budget], Found | None]
    """The assertion's meaning keeps its result, and has an outcome under this key once it has ended."""

    @property
    def lines(self) -> range:
        return range(self.assertion.line, self.assertion.line + 1)

    @property
    def is_done(self) -> bool:
        return self.search in self.assertion.meaning.outcomes

    def run(self, budget: Budget) -> Found | None:
        meaning = self.assertion.meaning
        found = meaning.once(self.search, budget.portion(_STEPS_PER_HINT))
        meaning.outcomes[self.search] = Outcome(())
        return found


def hint_tasks(spec: Spec) -> list[HintTask]:
    """For the first assertions that are known to fail. Of two written automata, the left is to be mended."""
    tasks: list[HintTask] = []
    for assertion in spec.assertions:
        statement, outcome = assertion.statement, assertion.meaning.outcomes.get(ASSERTION_KEY)
        if assertion.errors or not isinstance(statement, Comparison) or statement.operator != "==":
            continue
        if outcome and any(each.witness is not None for each in outcome.findings):
            for side, search in zip(assertion.meaning.sides, (_mend_left, _mend_right), strict=True):
                if isinstance(side.alias, Machine) and not spec.is_imported(side.alias.name):
                    tasks.append(HintTask(assertion, search))
                    break
    return tasks[:_MOST_HINTS]


def repairs_found(spec: Spec) -> Iterator[tuple[Assertion, Found]]:
    """Of the tasks that have ended. It does no searching."""
    for task in hint_tasks(spec):
        if task.is_done and (found := task.run(Budget())):
            yield task.assertion, found


def _mend_left(meaning: ExpressionMeaning, budget: Budget) -> Found | None:
    return _search(meaning, meaning.sides[0], meaning.sides[1], budget)


def _mend_right(meaning: ExpressionMeaning, budget: Budget) -> Found | None:
    return _search(meaning, meaning.sides[1], meaning.sides[0], budget)


def _search(meaning: ExpressionMeaning, side: Side, other: Side, budget: Budget) -> Found | None:
    from fsaspec.algorithms.repair.fewest_edits import few_edits
    from fsaspec.checks.assertions import side_automaton
    from fsaspec.queries.repair_wording import double_uses

    machine, found = side.alias, None
    assert isinstance(machine, Machine)
    with suppress(LimitExceeded):
        # If the other side names the automaton, an edit would change both.
        if machine.graph.size > _MOST_STATES or _depends_on(meaning, other, machine, budget):
            return None
        reference = side_automaton(other, budget)
        if reference.graph.size > _MOST_STATES:
            return None
        if repair := few_edits(machine.automaton, reference, _MOST_EDITS, budget):
            found = Found(machine.name, repair, None)
            reasons = double_uses(machine.automaton, repair, budget.portion(_STEPS_FOR_A_REASON))
            found = found._replace(reason=next(reasons, None))
    return found


def _depends_on(meaning: ExpressionMeaning, side: Side, machine: Machine, budget: Budget) -> bool:
    pending = [meaning.named[term.text] for term in side.expression.terms if isinstance(term, Name)]
    seen = set(pending)
    for each in pending:
        if isinstance(each, ExpressionMeaning):
            budget.spend(_STEPS_PER_NAME * len(each.named), "Following the names")
            pending += [named for named in each.named.values() if named not in seen]
            seen.update(each.named.values())
    return machine in seen
