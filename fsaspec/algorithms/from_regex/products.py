"""A DFA for A & B, A | B or A - B by the product construction, as a course does it.

What: make a DFA of each operand. A state of the product is a pair (p,q), and on a symbol both of its states
  move. A pair accepts if both accept (&), if either does (|), or if only the first does (-). Where a word
  that an operand rejects can be in the result, that operand is completed first, so that its run goes on.
  A | B | C is (A | B) | C.
Source: Sipser, "Introduction to the Theory of Computation", third edition, Theorem 1.25. We build only the
  pairs that a word reaches.
Cost: up to n₁ n₂ states, for DFAs with n₁ and n₂. An operand's DFA can be exponentially large.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from fsaspec.algorithms.determinize.fast import determinize
from fsaspec.algorithms.from_regex.compile_regex import SET_OPERATORS, compile_regex
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.naming import pair_names
from fsaspec.algorithms.operations.align import over_alphabet
from fsaspec.algorithms.operations.complement import complement
from fsaspec.algorithms.operations.complete import complete
from fsaspec.algorithms.operations.product import SUBJECT, reachable_pairs
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget

_STEPS_PER_PRODUCT = 500
_STEPS_PER_NAME = 10


class Operation(NamedTuple):
    accepts: Callable[[bool, bool], bool]
    """Whether a pair accepts, given whether each of its states does."""
    completes: tuple[bool, bool]
    """For each operand, whether it must be complete."""


OPERATIONS: dict[type[rx.Node], Operation] = {
    rx.Intersection: Operation(lambda first, second: first and second, completes=(False, False)),
    rx.Union: Operation(lambda first, second: first or second, completes=(True, True)),
    rx.Difference: Operation(lambda first, second: first and not second, completes=(False, True)),
}


class Operand(NamedTuple):
    node: rx.Node
    origin: Literal["automaton", "complement", "regex", "product"]
    """A named automaton, the complement of one, any other regex, or an earlier product."""
    dfa: Automaton
    """Over the alphabet of the whole regex."""


class Product(NamedTuple):
    """One run of the construction. Those of its operands are recorded before it."""

    operands: tuple[Operand, Operand]
    paired: tuple[Automaton, Automaton]
    """The operands' DFAs, completed where the operation needs it."""
    pairs: Sequence[tuple[int, int]]
    """For each state of the result, its two states in `paired`."""
    result: Operand


def is_operation(node: rx.Node) -> bool:
    return type(node) in OPERATIONS and len(node.children) > 1


def product_dfa(
    regex: rx.Regex, budget: Budget, record: Callable[[Product], None] | None = None
) -> Automaton:
    """The regex's root must be an operation, as `is_operation` tells."""
    nested = _nested_operations(regex.root)
    done: dict[rx.Node, Operand] = {}

    def operand(node: rx.Node) -> Operand:
        if node not in done:
            done[node] = _plain_operand(regex._replace(root=node), budget)
        return done[node]

    # Core loop: from the inside out, multiply the operands of each operation, from left to right.
    for node in nested:
        left = operand(node.children[0])
        for child in node.children[1:]:
            product = _product(type(node)(left.node, child), left, operand(child), budget)
            if record is not None:
                record(product)
            left = product.result
        done[node] = left
    return done[regex.root].dfa.renamed(regex.name)


def _nested_operations(root: rx.Node) -> list[rx.Node]:
    """The root, and the operands that are products too, with the inner ones first.

    An operand such as `a|b` is a union too, but it is an ordinary regex, and has no states to name.
    """
    nodes = list(rx.postorder(root))
    beyond_ordinary: set[rx.Node] = set()
    for node in nodes:
        if isinstance(node, (rx.Embedded, *SET_OPERATORS)) or not beyond_ordinary.isdisjoint(node.children):
            beyond_ordinary.add(node)
    products = {root}
    for node in reversed(nodes):
        if node in products:
            products.update(each for each in node.children if is_operation(each) and each in beyond_ordinary)
    return [node for node in nodes if node in products]


def _plain_operand(regex: rx.Regex, budget: Budget) -> Operand:
    node = regex.root
    if isinstance(node, rx.Embedded):
        given = over_alphabet(node.automaton, regex.alphabet, budget)
        dfa = given if given.graph.is_deterministic else determinize(given, budget)
        return Operand(node, "automaton", dfa)
    if isinstance(node, rx.Complement) and isinstance(inner := node.children[0], rx.Embedded):
        swapped = complement(over_alphabet(inner.automaton, node.alphabet, budget), budget)
        return Operand(node, "complement", over_alphabet(swapped, regex.alphabet, budget))
    return Operand(node, "regex", minimize(compile_regex(regex, budget), budget))


def _product(node: rx.Node, left: Operand, right: Operand, budget: Budget) -> Product:
    operation = OPERATIONS[type(node)]
    first, second = (
        complete(operand.dfa, budget) if completes else operand.dfa
        for operand, completes in zip((left, right), operation.completes, strict=True)
    )
    graph, pairs = reachable_pairs(first.graph, second.graph, operation.accepts, budget)
    budget.spend(_STEPS_PER_PRODUCT + _STEPS_PER_NAME * len(pairs), SUBJECT)
    dfa = Automaton(graph, first.name, pair_names(first.states, second.states, pairs))
    return Product((left, right), (first, second), pairs, Operand(node, "product", dfa))
