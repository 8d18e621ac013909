"""The run of one word by derivatives: the regex that is left after each symbol."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsaspec.algorithms.from_regex.derivatives import derivatives_along, without_looks
from fsaspec.explain.working import MAX_ROWS, Block, Table, Text, cut_note, math, paragraph
from fsaspec.model import regex as rx
from fsaspec.model.budget import Budget
from fsaspec.syntax.printing.regex_notation import write_notation
from fsaspec.text.quoting import format_symbol


class DerivativeTrace(NamedTuple):
    accepted: bool
    regexes: list[rx.Node]
    """Before the first symbol and after each, up to ∅."""
    blocks: list[Block]


def trace_derivatives(regex: rx.Regex, word: Sequence[str], budget: Budget) -> DerivativeTrace:
    steps = list(derivatives_along(without_looks(regex, budget), word, budget))
    regexes = [node for node, _ in steps]
    accepted = steps[-1][1]
    return DerivativeTrace(accepted, regexes, list(_blocks(word, regexes, accepted)))


def _blocks(word: Sequence[str], regexes: Sequence[rx.Node], accepted: bool) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [str(read), math(format_symbol(word[read - 1])) if read else "", math(write_notation(node))]
        for read, node in enumerate(regexes[:MAX_ROWS])
    ]
    yield Table(["read", "symbol", "what may still come"], rows)
    yield from cut_note(len(rows), len(regexes))
    last = math(write_notation(regexes[-1]))
    if len(regexes) <= len(word):
        yield paragraph(last, " matches no word, whatever comes next, so the word is no match.")
    elif accepted:
        yield paragraph("The last regex, ", last, ", matches the empty word, so the word is a match.")
    else:
        yield paragraph("The last regex, ", last, ", does not match the empty word, so the word is no match.")
