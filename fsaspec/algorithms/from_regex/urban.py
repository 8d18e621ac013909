"""An ε-NFA for a regex, from fragments that may have several starts and several accepting states.

What: a symbol has two states, and ε and ∅ have one. r|s is r and s side by side. rs has ε-moves from the
  accepting states of r to the starts of s. r* has one new state, its only start and its only accepting
  state, with ε-moves to the starts of r and from the accepting states of r.
Source: Christian Urban's handouts for "Compilers and Formal Languages", King's College London. The rules
  for r+, r? and counts such as r{2,5} are our own additions.
Cost: the states are linear in the regex with its counts written out. The ε-moves can be quadratic.
"""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms.from_regex.fragments import Builder, Construction, Fragment, Record
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph


def urban(regex: rx.Regex, budget: Budget, record: Record | None = None) -> Automaton:
    return _Urban(regex, budget, record).automaton()


class _Urban(Construction):
    subject = "Urban's construction"

    def _empty_word(self, node: rx.Node) -> Fragment:
        state = self._new_state()
        return self._finish(node, state, [state], [state], [], [])

    def _empty_language(self, node: rx.Node) -> Fragment:
        state = self._new_state()
        return self._finish(node, state, [state], [], [], [])

    def _union(self, node: rx.Union) -> Builder:
        first = self._size
        parts: list[Fragment] = []
        for option in node.children:
            parts.append((yield option))
        starts = self._gathered([part.starts for part in parts])
        accepting = self._gathered([part.accepting for part in parts])
        return self._finish(node, first, starts, accepting, parts, [])

    def _repeat(self, node: rx.Repeat) -> Builder:
        if (node.least, node.most) == rx.QUANTIFIERS["*"]:
            return (yield from self._star(node))
        first = self._size
        # If no copy is needed, the state of ε stands beside the copies, as in ε|r.
        empty_word = [self._new_state()] if node.least == 0 else []
        parts, edges = yield from self._row(node.children * rx.copies(node.least, node.most))
        if node.most is None:  # Go round the last copy again.
            edges += self._links(parts[-1].accepting, parts[-1].starts)
        enough = parts[max(node.least - 1, 0) :]
        starts = self._gathered([empty_word, parts[0].starts])
        accepting = self._gathered([empty_word, *(part.accepting for part in enough)])
        return self._finish(node, first, starts, accepting, parts, edges)

    def _star(self, node: rx.Repeat) -> Builder:
        hub = self._new_state()
        part = yield node.children[0]
        edges = self._links([hub], part.starts) + self._links(part.accepting, [hub])
        return self._finish(node, hub, [hub], [hub], [part], edges)

    def _embed(self, node: rx.Node, graph: Graph) -> Fragment:
        first = self._size
        starts, accepting, edges = self._copy(graph)
        return self._finish(node, first, starts, accepting, [], edges)

    def _gathered(self, groups: Sequence[Sequence[int]]) -> list[int]:
        # Nested unions gather the same states again at each level.
        self._budget.spend(sum(map(len, groups)), self.subject)
        return [state for group in groups for state in group]
