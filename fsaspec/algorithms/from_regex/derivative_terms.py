"""The normal form under which a regex has finitely many derivatives.

What: unions and intersections ignore the order, the grouping and repeats of their operands. A
  concatenation is a head and a tail, so that its suffixes are shared. Reversal is pushed to the leaves.
Source: Brzozowski, 1964, shows that these laws for union are enough. Applying laws as each node is made
  follows Owens, Reppy and Turon, 2009. Nodes for named automata are our own addition.
Cost: linear in the operands of each node made, but quadratic in those of an intersection.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from fsaspec.algorithms import regex_laws as laws
from fsaspec.algorithms.from_regex.look_around import LookAround, State, look_automaton
from fsaspec.algorithms.naming import set_name
from fsaspec.algorithms.operations.reverse import reverse_graph
from fsaspec.algorithms.reachability import live
from fsaspec.algorithms.regex_laws import alternatives, is_star
from fsaspec.algorithms.regex_terms import Terms
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.regex import EMPTY, EPSILON, Node
from fsaspec.model.symbols import SymbolSet

_STEPS_PER_NODE_VISITED = 10
_STEPS_PER_CHILD_VISITED = 3
_STEPS_PER_CLOSURE = 20
_STEPS_PER_CLOSURE_MEMBER = 5
_STEPS_PER_REMAINDER = 60
_STEPS_PER_REMAINDER_STATE = 40
_STEPS_PER_CONCAT = 5
_STEPS_PER_HEAD = 8
_STEPS_PER_STAR = 10
_STEPS_PER_STAR_OPTION = 5
_STEPS_PER_INTERSECTION = 20
_STEPS_PER_INTERSECTION_MEMBER = 10


class Remainder(rx.Embedded):
    """The words that an automaton accepts from some of its states. Its name is as in `M{q1,q2}`."""

    __slots__ = ("machine",)

    def __init__(self, machine: NamedAutomaton, states: tuple[int, ...], at_start: bool) -> None:
        whole, graph = machine.automaton, machine.automaton.graph
        name = whole.name if at_start else whole.name + set_name(map(whole.states.__getitem__, states))
        started = Graph(
            graph.size, graph.classes, states, graph.final, rows=graph.rows, epsilon=graph.epsilon
        )
        super().__init__(Automaton(started, name))
        self.machine = machine


class LookRemainder(Node):
    """The same for a pattern with looks, whose automaton is built only as far as a word needs it."""

    __slots__ = ("machine", "states")

    def __init__(self, machine: LookAround, states: frozenset[State]) -> None:
        self.children = ()
        self.machine = machine
        self.states = states


class NamedAutomaton:
    """An automaton that the regex names."""

    def __init__(self, automaton: Automaton) -> None:
        self.automaton = automaton
        self.live = live(automaton.graph)


class DerivativeTerms(Terms):
    def __init__(self, alphabet: SymbolSet, budget: Budget, subject: str, lazily: bool = False) -> None:
        super().__init__(budget, subject)
        self._lazily = lazily
        self.alphabet = alphabet
        self.labels: dict[SymbolSet, None] = {}
        """The sets of symbols that occur in the regex, in order."""
        self._everything: set[Node] = set()
        """The nodes that are known to match every word."""
        self._machines: dict[tuple[Automaton, bool], NamedAutomaton] = {}

    def normalised(self, root: Node) -> Node:
        done: dict[tuple[Node, bool], Node] = {}
        stack = [(root, False)]
        while stack:
            node, backwards = stack[-1]
            self.spend(_STEPS_PER_NODE_VISITED + _STEPS_PER_CHILD_VISITED * len(node.children))
            children_backwards = not backwards if isinstance(node, rx.Reverse) else backwards
            inner = [(child, children_backwards) for child in node.children]
            if missing := [each for each in inner if each not in done]:
                stack += reversed(missing)
            else:
                done[stack.pop()] = self._rebuilt(node, [done[each] for each in inner], backwards)
        return done[root, False]

    def _rebuilt(self, node: Node, parts: Sequence[Node], backwards: bool) -> Node:
        if isinstance(node, rx.Symbols):
            self.labels[node.symbols] = None
            return self.symbols(node.symbols)
        if isinstance(node, rx.LookPattern) and self._lazily and not backwards:
            looks = LookAround(node, self.budget)
            self.labels.update(dict.fromkeys(looks.classes))
            return self.look_remainder(looks, [looks.start])
        if isinstance(node, rx.Embedded | rx.LookPattern):
            automaton = node.automaton if isinstance(node, rx.Embedded) else look_automaton(node, self.budget)
            machine = self._machine(automaton, backwards)
            return self.remainder(machine, machine.automaton.graph.initial, at_start=True)
        if isinstance(node, rx.Concat):
            in_order = parts[::-1] if backwards else parts
            return self.concat(*in_order)
        if isinstance(node, rx.Union):
            return self.union(parts)
        if isinstance(node, rx.Repeat):
            return self.repeat(parts[0], node.least, node.most)
        if isinstance(node, rx.Complement):
            self.labels[node.alphabet] = None
            return self.complement(parts[0], node.alphabet)
        if isinstance(node, rx.Intersection):
            return self.intersection(parts)
        if isinstance(node, rx.Difference):
            return self.difference(*parts)
        if isinstance(node, rx.Reverse):
            # Its child was built backwards already.
            return parts[0]
        raise TypeError(f"{type(node).__name__} is not an operator of a regex")

    def _machine(self, automaton: Automaton, backwards: bool) -> NamedAutomaton:
        if (automaton, backwards) not in self._machines:
            self.labels.update(dict.fromkeys(automaton.graph.classes))
            read = automaton
            if backwards:
                read = Automaton(
                    reverse_graph(automaton.graph), f"reverse({automaton.name})", automaton.states
                )
            self._machines[automaton, backwards] = NamedAutomaton(read)
        return self._machines[automaton, backwards]

    def remainder(self, machine: NamedAutomaton, states: Iterable[int], at_start: bool = False) -> Node:
        graph = machine.automaton.graph
        closure = graph.closure(states)
        self.spend(_STEPS_PER_CLOSURE + _STEPS_PER_CLOSURE_MEMBER * len(closure))
        kept = tuple(sorted(closure & machine.live))
        if not kept:
            return EMPTY
        if (machine, kept) not in self._known:
            self.spend(_STEPS_PER_REMAINDER + _STEPS_PER_REMAINDER_STATE * len(kept))
            self._add((machine, kept), Remainder(machine, kept, at_start), not graph.final.isdisjoint(kept))
        return self._known[machine, kept]

    def look_remainder(self, machine: LookAround, states: Iterable[State]) -> Node:
        key = machine, machine.closure(states)
        return self._known.get(key) or self._add(
            key, LookRemainder(*key), any(map(machine.accepts_in, key[1]))
        )

    def concat(self, *parts: Node) -> Node:
        if laws.concat_is_empty(parts):
            return EMPTY
        result: Node = EPSILON
        for part in reversed(parts):
            result = part if result is EPSILON else self._prepended(part, result)
        return result

    def _prepended(self, front: Node, tail: Node) -> Node:
        heads = []
        while type(front) is rx.Concat and front.children:
            head, front = front.children
            heads.append(head)
        if front is not EPSILON:
            heads.append(front)
        self.spend(_STEPS_PER_CONCAT + _STEPS_PER_HEAD * len(heads))
        for head in reversed(heads):
            tail = self._sequence((head, tail))
        return tail

    def union(self, options: Iterable[Node]) -> Node:
        kept = laws.flat_alternatives(options)
        if not self._everything.isdisjoint(kept):
            return next(option for option in kept if option in self._everything)
        if EPSILON in kept and len(self.nullable.intersection(kept)) > 1:
            # Another option matches the empty word already.
            kept.remove(EPSILON)
        return self._choice(kept)

    def repeat(self, body: Node, least: int, most: int | None) -> Node:
        node = super().repeat(body, least, most)
        if is_star(node) and node not in self._everything:
            options = alternatives(node.children[0])
            self.spend(_STEPS_PER_STAR + _STEPS_PER_STAR_OPTION * len(options))
            if self.alphabet <= SymbolSet.union(
                each.symbols for each in options if isinstance(each, rx.Symbols)
            ):
                self._everything.add(node)
        return node

    def complement(self, body: Node, alphabet: SymbolSet) -> Node:
        if body in self._everything:
            return EMPTY
        whole = alphabet == self.alphabet
        if whole and isinstance(body, rx.Complement) and body.alphabet == alphabet:
            return body.children[0]
        key = (rx.Complement, body, alphabet)
        node = self._known.get(key) or self._add(
            key, rx.Complement(body, alphabet), body not in self.nullable
        )
        if whole and body is EMPTY:
            self._everything.add(node)
        return node

    def intersection(self, operands: Sequence[Node]) -> Node:
        members: dict[Node, None] = {}
        for operand in operands:
            # An intersection nests to the left, so its right operands are its members.
            rights = []
            while isinstance(operand, rx.Intersection):
                operand, right = operand.children
                rights.append(right)
            members.update(dict.fromkeys([operand, *reversed(rights)]))
        self.spend(_STEPS_PER_INTERSECTION + _STEPS_PER_INTERSECTION_MEMBER * len(members))
        kept = [member for member in members if member not in self._everything]
        if not kept:
            return operands[0]
        by_law = laws.intersection_law(members, self.nullable.issuperset(kept))
        if by_law is not None:
            return by_law
        result = kept[0]
        for count, member in enumerate(kept[1:], 2):
            self.spend(count)
            key = (rx.Intersection, frozenset(kept[:count]))
            both = result in self.nullable and member in self.nullable
            result = self._known.get(key) or self._add(key, rx.Intersection(result, member), both)
        return result

    def difference(self, left: Node, right: Node) -> Node:
        if left is right or right in self._everything:
            return EMPTY
        by_law = laws.difference_law(left, right, right in self.nullable)
        if by_law is not None:
            return by_law
        nullable = left in self.nullable and right not in self.nullable
        key = (rx.Difference, left, right)
        return self._known.get(key) or self._add(key, rx.Difference(left, right), nullable)
