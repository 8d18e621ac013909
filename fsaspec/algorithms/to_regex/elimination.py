"""State elimination: a regex for an automaton, by removing its states one at a time.

What: add a new start and a new end, and label the edges with regexes. To remove q, give each path
  p → q → r the edge (p to q)(loop of q)*(q to r). The last edge, from start to end, is the regex.
Source: Brzozowski and McCluskey, "Signal flow graph techniques for sequential circuit state diagrams",
  1963; Sipser, "Introduction to the Theory of Computation", third edition, Lemma 1.60.
Cost: O(n³) new labels for n states, but the regex can be exponentially long.

`gnfa.py` removes one state, and `elimination_order.py` chooses which one is next.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from fsaspec.algorithms.from_regex.compile_regex import leaf_automaton
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.reachability import useful
from fsaspec.algorithms.to_regex.counted_repeats import with_counts
from fsaspec.algorithms.to_regex.elimination_order import removal_order
from fsaspec.algorithms.to_regex.gnfa import END, START, Gnfa, Removal, Setup
from fsaspec.algorithms.to_regex.simplify import Simplifier
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.regex import Embedded, LookPattern, Node, Regex, fold, with_children

_SUBJECT = "State elimination"
# A DFA as small as an exercise keeps its states, so a student can follow. A larger one is minimised first.
_LARGEST_EXERCISE = 6


def eliminate(
    automaton: Automaton, budget: Budget, record: Callable[[Setup | Removal], None] | None = None
) -> Regex:
    source = _minimised_if_large(automaton, budget)
    gnfa = Gnfa(source.graph, Simplifier(budget, _SUBJECT))
    setup = gnfa.trim(source)
    if record is not None:
        record(setup)
    # Core loop: remove states until only START and END are left.
    for state in removal_order(gnfa):
        removal = gnfa.remove(state)
        if record is not None:
            record(removal)
    return Regex(automaton.name, with_counts(gnfa.label(START, END), budget), automaton.alphabet)


def without_automata(regex: Regex, budget: Budget) -> Regex:
    """The regex as it can stand alone in a file. Anchors are written out too, but look-around is kept."""
    regex = written_out(regex, budget, lambda leaf: isinstance(leaf, Embedded))
    try:
        share = budget.portion(budget.remaining // 2)
        return written_out(regex, share, lambda leaf: isinstance(leaf, LookPattern) and leaf.only_anchors)
    except LimitExceeded:
        return regex


def written_out(regex: Regex, budget: Budget, wanted: Callable[[Embedded | LookPattern], bool]) -> Regex:
    """With a plain regex in place of each automaton and each pattern with looks that is wanted."""

    def replace(node: Node, children: Sequence[Node]) -> Node:
        if isinstance(node, Embedded | LookPattern) and wanted(node):
            return eliminate(leaf_automaton(node, budget), budget).root
        return with_children(node, children)

    return regex._replace(root=fold(regex.root, replace))


def _minimised_if_large(automaton: Automaton, budget: Budget) -> Automaton:
    graph = automaton.graph
    if not graph.is_deterministic:
        return automaton
    count = len(useful(graph))
    if count <= _LARGEST_EXERCISE:
        return automaton
    minimal = minimize(automaton, budget)
    return minimal if minimal.graph.size < count else automaton
