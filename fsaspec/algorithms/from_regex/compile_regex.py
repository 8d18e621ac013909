"""The fast way from a regex to an ε-NFA. `thompson.py` is the textbook's, with the same language.

What: `wiring.py` builds the plain operators. `&`, `-` and `~` are done on the automata of their operands,
  and a pattern with look-around is built by `look_around.py`.
Source: our own variant of Thompson's construction.
Cost: linear in the regex with its counts written out. `&` multiplies the sizes of its operands, and `-`
  and `~` determinise one.
"""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms.from_regex.wiring import SUBJECT as SUBJECT
from fsaspec.algorithms.from_regex.wiring import Wiring, written_size
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.operations.align import over_alphabet
from fsaspec.algorithms.operations.complement import complement
from fsaspec.algorithms.operations.fast import difference, intersection
from fsaspec.algorithms.operations.trim import trim
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import SymbolSet

SET_OPERATORS = (rx.Intersection, rx.Difference, rx.Complement)
_STEPS_PER_OPERAND_STATE = 50
_MINIMISING_STEPS_PER_STATE = 500


def compile_regex(regex: rx.Regex, budget: Budget) -> Automaton:
    if isinstance(regex.root, rx.Embedded | rx.LookPattern):
        return over_alphabet(leaf_automaton(regex.root, budget), regex.alphabet, budget).renamed(regex.name)
    # Set operators need whole automata for their operands, so they are built first, from the inside out.
    built: dict[rx.Node, Automaton] = {}
    sizes: dict[rx.Node, int] = {}

    def build(root: rx.Node, *alphabet: SymbolSet) -> Automaton:
        wiring = Wiring(built, budget)
        start, end = wiring.add(root, sizes[root])
        return Automaton(Graph.from_edges(wiring.size, wiring.edges, [start], [end], alphabet, budget), "")

    def operand(node: rx.Node) -> Automaton:
        return built[node] if isinstance(node, rx.LookPattern) else build(node)

    for node in rx.postorder(regex.root):
        if isinstance(node, rx.Symbols):
            sizes[node] = 1
            continue
        if isinstance(node, rx.Embedded | rx.LookPattern):
            built[node] = leaf_automaton(node, budget)
        elif isinstance(node, SET_OPERATORS):
            built[node] = _apply_set_operator(node, list(map(operand, node.children)), budget)
        sizes[node] = built[node].graph.size if node in built else written_size(node, sizes, budget)
    return build(regex.root, regex.alphabet).renamed(regex.name)


def leaf_automaton(node: rx.Embedded | rx.LookPattern, budget: Budget) -> Automaton:
    if isinstance(node, rx.Embedded):
        return node.automaton
    from fsaspec.algorithms.from_regex.look_around import look_automaton

    return look_automaton(node, budget)


def _apply_set_operator(node: rx.Node, operands: Sequence[Automaton], budget: Budget) -> Automaton:
    # Minimising and trimming a DFA do not charge the budget. Nested operators repeat them, so charge here.
    budget.spend(_STEPS_PER_OPERAND_STATE * sum(each.graph.size for each in operands), SUBJECT)
    if isinstance(node, rx.Complement):
        dfa = minimize(over_alphabet(operands[0], node.alphabet, budget), budget)
        return trim(complement(dfa, budget), budget)
    left, right = operands
    if isinstance(node, rx.Difference):
        result = difference(left, minimize(right, budget), budget)
    else:
        result = intersection(left, right, budget)
    # Minimise if that is cheap. Otherwise a chain of products multiplies equivalent states.
    allowance = min(budget.remaining, _MINIMISING_STEPS_PER_STATE * result.graph.size)
    try:
        return minimize(result, budget.portion(allowance))
    except LimitExceeded:
        return trim(result, budget)
