"""Thompson's construction, in the two forms that textbooks give.

What: a fragment has one start and one end. A symbol or ε is one move. r|s and r* each get a new start and
  a new end, joined to their parts by ε-moves. In rs, the end of r is the start of s. In the linked form,
  an ε-move leads from the one to the other.
Source: Thompson, "Regular expression search algorithm", 1968. The fragments and the numbers of the states
  are those of Algorithm 3.23 in Aho, Lam, Sethi and Ullman, "Compilers" (the Dragon book), second
  edition. The linked form is that of Hopcroft, Motwani and Ullman, "Introduction to Automata Theory,
  Languages, and Computation", third edition, section 3.2.3. Counts such as r{2,5} are our own addition.
Cost: linear in the regex with its counts written out, apart from embedded automata.

`compile_regex.py` builds a smaller automaton, and is used where nobody reads the result.
"""

from __future__ import annotations

from collections.abc import Generator, Sequence

from fsaspec.algorithms.from_regex.fragments import Builder, Construction, Fragment, Record, Row
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Edge, Graph


def thompson(regex: rx.Regex, budget: Budget, record: Record | None = None) -> Automaton:
    """An ε-NFA with one accepting state, no move into its start and none out of its end."""
    return _Shared(regex, budget, record).automaton()


def linked_thompson(regex: rx.Regex, budget: Budget, record: Record | None = None) -> Automaton:
    """As `thompson`, but the parts of a concatenation are joined by an ε-move and share no state."""
    return _Linked(regex, budget, record).automaton()


def _start(fragment: Fragment) -> int:
    return fragment.starts[0]


def _end(fragment: Fragment) -> int:
    return fragment.accepting[0]


class _Linked(Construction):
    """Each rule makes its start before its other states, and its end after them."""

    subject = "Thompson's construction"

    def _empty_word(self, node: rx.Node) -> Fragment:
        start, end = self._new_state(), self._new_state()
        return self._finish(node, start, [start], [end], [], [(start, None, end)])

    def _empty_language(self, node: rx.Node) -> Fragment:
        start, end = self._new_state(), self._new_state()
        return self._finish(node, start, [start], [end], [], [])

    def _union(self, node: rx.Union) -> Builder:
        # r|s|t is built as (r|s)|t. The start states are made first, so the outer union gets the lowest.
        whole, *others = node.children
        starts = [self._new_state() for _ in others]
        left = yield whole
        for other in others:
            right = yield other
            whole = rx.Union(whole, other)
            start, end = starts.pop(), self._new_state()
            edges: list[Edge] = [(start, None, _start(left)), (start, None, _start(right))]
            edges += [(_end(left), None, end), (_end(right), None, end)]
            left = self._finish(whole, start, [start], [end], [left, right], edges)
        return left

    def _repeat(self, node: rx.Repeat) -> Builder:
        # First come the copies that must be read. An ε-move leads to the others, which can be left early.
        start = self._size
        needed = node.least if node.most is not None else max(node.least - 1, 0)
        parts, edges = yield from self._row(node.children * needed)
        entry = _end(parts[-1]) if parts else self._new_state()
        others, links = yield from self._row(node.children * (rx.copies(node.least, node.most) - needed))
        end = self._new_state()
        edges += [(entry, None, _start(others[0])), *links]
        if node.least == needed:  # Skip the other copies.
            edges.append((entry, None, end))
        if node.most is None:  # Go round again.
            edges.append((_end(others[0]), None, _start(others[0])))
        edges += [(_end(part), None, end) for part in others]
        return self._finish(node, start, [start], [end], parts + others, edges)

    def _embed(self, node: rx.Node, graph: Graph) -> Fragment:
        start = self._new_state()
        inner_starts, inner_accepting, inner_edges = self._copy(graph)
        end = self._new_state()
        edges: list[Edge] = [(start, None, state) for state in inner_starts]
        edges += inner_edges
        edges += [(state, None, end) for state in inner_accepting]
        return self._finish(node, start, [start], [end], [], edges)


class _Shared(_Linked):
    def _row(self, nodes: Sequence[rx.Node]) -> Generator[rx.Node, Fragment, Row]:
        """The end of each part is the start of the next."""
        parts: list[Fragment] = []
        for node in nodes:
            if parts:
                # The last state that was made is that end. Hand its number out again, for this start.
                self._size -= 1
            parts.append((yield node))
        return Row(parts, [])
