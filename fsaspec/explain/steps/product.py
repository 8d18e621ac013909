"""The working of the product construction."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from fsaspec.algorithms.from_regex.products import OPERATIONS, Operand, Product, product_dfa
from fsaspec.algorithms.operations.align import over_alphabet
from fsaspec.explain.notation import MARKS_LEGEND, MAX_COLUMNS, Names, Stage, marks, moves_table, symbols
from fsaspec.explain.pictures.board import board_of
from fsaspec.explain.pictures.growth import Cell, growth_figures, start_figure
from fsaspec.explain.steps.complement import explain_completion
from fsaspec.explain.steps.subset import explain_subset
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Figure,
    Heading,
    Math,
    Recorder,
    Table,
    Text,
    cut_note,
    joined,
    listed_inline,
    math,
    paragraph,
)
from fsaspec.model import regex as rx
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.queries.transition_table import NO_MOVE
from fsaspec.syntax.printing.regex_notation import write_notation
from fsaspec.text.quoting import format_label
from fsaspec.text.wording import counted

_MOST_PRODUCTS = 8
_UNREACHED_PAIRS_NAMED = 12


class _Wording(NamedTuple):
    title: str
    acceptance: str
    completion: str


_WORDINGS: dict[type[rx.Node], _Wording] = {
    rx.Intersection: _Wording(
        "intersection",
        "both of its states accept",
        "Neither DFA has to be complete: where one run stops, the word is not in the intersection.",
    ),
    rx.Union: _Wording(
        "union",
        "at least one of its states accepts",
        "Both DFAs must be complete first: where one run stops, the other may still go on and accept.",
    ),
    rx.Difference: _Wording(
        "difference",
        "its first state accepts and its second does not",
        "The second DFA must be complete first: where its run stops, the first may still go on and accept. "
        "Where the first run stops, the word is not in the difference, so the first DFA stays as it is.",
    ),
}
_REASONS = {
    (True, True): "both accept",
    (True, False): "only the first accepts",
    (False, True): "only the second accepts",
    (False, False): "neither accepts",
}


def explain_product(regex: rx.Regex, budget: Budget) -> Stage:
    products: Recorder[Product] = Recorder(_MOST_PRODUCTS)
    dfa = product_dfa(regex, budget, products)
    blocks = [block for product in products.steps for block in _product(product, budget)]
    blocks += cut_note(len(products.steps), products.count, "products")
    return Stage(blocks, dfa, Names(dfa.states))


def _product(product: Product, budget: Budget) -> Iterator[Block]:
    node = product.result.node
    wording = _WORDINGS[type(node)]
    yield Heading(("Product construction: ", _title(product.result)))
    yield paragraph(
        f"The product runs a DFA of each operand on the same word. For the {wording.title}, a pair of ",
        f"states accepts when {wording.acceptance}. {wording.completion} Below, {MARKS_LEGEND}.",
    )
    completes = OPERATIONS[type(node)].completes
    sides = zip(("first", "second"), product.operands, completes, product.paired, strict=True)
    for place, operand, is_completed, dfa in sides:
        yield Heading((f"The {place} operand, ", _title(operand)), 2)
        yield from _operand(operand, budget)
        if is_completed:
            completion = explain_completion(operand.dfa, Names(operand.dfa.states), budget)
            yield from _without_headings(completion)
            if completion.table:
                yield from moves_table(completion.automaton.graph, completion.names)
        yield Figure(board_of(dfa, dfa.states), joined(f"The {place} DFA, for ", _title(operand), "."))
    yield Heading("The pairs", 2)
    yield from _pairs(product)


def _title(operand: Operand) -> Math:
    return math(write_notation(operand.node))


def _without_headings(stage: Stage) -> Iterator[Block]:
    return (block for block in stage.blocks if not isinstance(block, Heading))


def _operand(operand: Operand, budget: Budget) -> Iterator[Block]:
    dfa = operand.dfa
    states = counted(dfa.graph.size, "state")
    if operand.origin == "product":
        yield paragraph(f"Its DFA is the product that was built above, with {states}.")
        return
    if operand.origin == "regex":
        yield paragraph(f"It is a regex, so its minimal DFA is used, which has {states}.")
    elif operand.origin == "complement":
        yield paragraph("The automaton is made a complete DFA, and its accepting states are swapped.")
    else:
        yield from _named_automaton(operand, budget)
    yield from moves_table(dfa.graph, Names(dfa.states))


def _named_automaton(operand: Operand, budget: Budget) -> Iterator[Block]:
    assert isinstance(operand.node, rx.Embedded)
    given, alphabet = operand.node.automaton, operand.dfa.alphabet
    if lacking := alphabet - given.alphabet:
        yield paragraph(
            *("Both DFAs must have the same alphabet, so it gains ", math(format_label(lacking))),
            ", on which it has no transition.",
        )
    if given.graph.is_deterministic:
        yield paragraph(f"It is a DFA with {counted(given.graph.size, 'state')}.")
        return
    yield paragraph("It is not deterministic, so the subset construction comes first.")
    widened = over_alphabet(given, alphabet, budget)
    yield from _without_headings(explain_subset(widened, Names(given.states), budget, "dropped"))
    if operand.dfa.given_names is not None:
        yield paragraph("From here on, each state is named after its subset.")


def _pairs(product: Product) -> Iterator[Block]:
    first, second = product.paired
    dfa = product.result.dfa
    graph, names = dfa.graph, Names(dfa.states)
    first_names, second_names = Names(first.states), Names(second.states)
    classes = range(min(len(graph.classes), MAX_COLUMNS))
    shown = product.pairs[:MAX_ROWS]

    def pair(p: int, q: int) -> Math:
        return math(f"({first_names.text(p)},{second_names.text(q)})")

    # A state has another name only if its pair is too long, or reads like another.
    is_renamed = any(pair(p, q) != names.one(state) for state, (p, q) in enumerate(shown))

    def row(state: int, p: int, q: int) -> list[Text]:
        targets = [graph.rows[state].get(number) for number in classes]
        cells = [names.one(target[0]) if target else NO_MOVE for target in targets]
        verdict = "yes" if state in graph.final else "no"
        reason = _REASONS[p in first.graph.final, q in second.graph.final]
        spelled = [pair(p, q)] if is_renamed else []
        return [marks(graph, state), names.one(state), *spelled, *cells, verdict, reason]

    yield paragraph(
        "The start is the pair of the two start states. On a symbol, each state of a pair takes its own ",
        "transition. Each new pair gets its turn.",
        "" if graph.is_complete else f" Where either has none, so has the pair, and {NO_MOVE} marks that.",
    )
    board = board_of(dfa, dfa.states)
    yield start_figure(board, graph, names)
    keys = ["", "state", "pair"] if is_renamed else ["", "pair"]
    header: list[Text] = [*keys, *(symbols(graph, number) for number in classes), "accepts", "why"]
    yield Table(header, [row(state, p, q) for state, (p, q) in enumerate(shown)], keys=2)
    yield from growth_figures(board, graph, names, list(islice(_cells(graph, classes), MAX_ROWS)))
    yield from cut_note(len(shown), graph.size, "pairs")
    yield from cut_note(len(classes), len(graph.classes), "columns")

    reached = set(product.pairs)
    first_order = first_names.in_order(range(first.graph.size))
    second_order = second_names.in_order(range(second.graph.size))
    unreached = (pair(p, q) for p in first_order for q in second_order if (p, q) not in reached)
    yield paragraph(*_count(product, list(islice(unreached, _UNREACHED_PAIRS_NAMED))))


def _cells(graph: Graph, classes: range) -> Iterator[Cell]:
    """The table has a row for each pair."""
    for state, moves in enumerate(graph.rows):
        for number in classes:
            yield Cell(state, number, moves[number][0] if number in moves else None, state)


def _count(product: Product, first_unreached: list[Math]) -> Iterator[Text]:
    first, second = (each.graph.size for each in product.paired)
    reached = len(product.pairs)
    yield f"Words reach {reached:,} of the {first:,} × {second:,} = {counted(first * second, 'pair')}."
    if first_unreached:
        others = first * second - reached - len(first_unreached)
        named: list[Text] = [*first_unreached, *([f"{others:,} more"] if others else [])]
        yield joined(" The DFA leaves out ", listed_inline(named, len(named)), ".")
