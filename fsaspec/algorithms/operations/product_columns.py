"""A fast path: the intersection of two dense DFAs, from columns to columns.

What: the pair (p, q) is the one number p * width + q. With the left DFA's targets multiplied by the width
  beforehand, a move of the product is one addition.
Source: the construction is that of `product.py`. This arrangement of it is our own.
Cost: O(k) for each state of the two DFAs and of the product, for k classes of symbols.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph

_PAIRS_BETWEEN_POLLS = 4096
_LONGEST_LIST = 500_000


class CodedPairs:
    """Pairs that are held as numbers. Iterating gives the two states of each."""

    def __init__(self, codes: list[int], width: int) -> None:
        self._codes = codes
        self._width = width

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return (divmod(code, self._width) for code in self._codes)


def product_by_columns(
    left: Graph, right: Graph, most_pairs: int, budget: Budget
) -> tuple[Graph, Iterable[tuple[int, int]]] | None:
    """The product, numbered as in `product.py`, and its pairs. None if there are more than `most_pairs`."""
    width = right.size
    # A sum is at least this if either side has no move.
    missing = left.size * width
    left_columns = [[missing if p == NO_STATE else p * width for p in column] for column in left.columns]
    right_columns = [[missing if q == NO_STATE else q for q in column] for column in right.columns]
    columns: list[list[int]] = [[] for _ in left.classes]
    classes = list(zip(left_columns, right_columns, columns, strict=True))
    codes = [left.initial[0] * width + right.initial[0]]
    numbers = _empty_table(2 * missing + 1)
    numbers[codes[0]] = 0
    left_final, right_final = left.final, right.final
    final = []
    next_check = 0
    # Core loop: find the moves of each pair. New pairs join the end of the list.
    for state, pair in enumerate(codes):
        if state == next_check:
            if state >= most_pairs:
                return None
            budget.poll()
            next_check = min(state + _PAIRS_BETWEEN_POLLS, most_pairs)
        p, q = pair // width, pair % width
        if p in left_final and q in right_final:
            final.append(state)
        for left_column, right_column, column in classes:
            code = left_column[p] + right_column[q]
            number = numbers[code]
            if number is None:
                if code < missing:
                    number = len(codes)
                    codes.append(code)
                else:
                    number = NO_STATE
                numbers[code] = number
            column.append(number)
    return Graph(len(codes), left.classes, [0], final, columns=columns), CodedPairs(codes, width)


def _empty_table(size: int) -> list[int | None] | dict[int, int | None]:
    """It gives None for each number below `size`. A list is quicker, but only a small one is worth making."""
    if size <= _LONGEST_LIST:
        return [None] * size
    return defaultdict(lambda: None)
