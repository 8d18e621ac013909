"""Removes from a regex what would be needless in print: ε, ∅, and repeats of repeats.

The laws of ε and ∅ come from `algorithms/regex_laws.py`. The rules here are only for printing.
"""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms import regex_laws as laws
from fsaspec.algorithms.regex_laws import EMPTY_WORD, Term
from fsaspec.model import regex as rx
from fsaspec.model.symbols import SymbolSet, natural_key

# Up to this many letters or digits are written as a union; other sets as a class.
_LISTED_CHARACTERS = 3


def tidied(root: rx.Node, alphabet: SymbolSet | None) -> rx.Node:
    """A regex of the same language that can be printed.

    Each set of symbols in it is one symbol, only characters, or `alphabet`. Each complement is over
    `alphabet`.
    """

    def visit(node: rx.Node, parts: Sequence[Term]) -> Term:
        if isinstance(node, rx.Symbols):
            return _one_of(node.symbols, alphabet)
        if isinstance(node, rx.Embedded):
            return Term(node, node.automaton.accepts(()))
        if isinstance(node, rx.LookPattern):
            return Term(node, node.matches_empty_word)
        if isinstance(node, rx.Concat):
            return laws.concat(parts)
        if isinstance(node, rx.Union):
            return _union(parts)
        if isinstance(node, rx.Repeat):
            return _repeat(parts[0], node.least, node.most)
        if isinstance(node, rx.Complement):
            if node.alphabet == alphabet and parts[0].node is not rx.EMPTY:
                return Term(rx.Complement(parts[0].node, node.alphabet), not parts[0].nullable)
            all_words = _repeat(_one_of(node.alphabet, alphabet), 0, None)
            return _difference(all_words, parts[0])
        if isinstance(node, rx.Reverse):
            return _reverse(parts[0])
        if isinstance(node, rx.Intersection):
            return _intersection(*parts)
        if isinstance(node, rx.Difference):
            return _difference(*parts)
        raise TypeError(f"{type(node).__name__} is not an operator of a regex")

    return rx.fold(root, visit).node


def _one_of(symbols: SymbolSet, alphabet: SymbolSet | None) -> Term:
    if symbols.single() or (symbols == alphabet and symbols.names):
        return Term(rx.Symbols(symbols), False)
    characters = SymbolSet(symbols.ranges)
    listed = len(characters) <= _LISTED_CHARACTERS and all(map(str.isalnum, characters))
    sets = list(map(SymbolSet.of, characters)) if listed else [characters]
    sets += map(SymbolSet.of, sorted(symbols.names, key=natural_key))
    return _union([Term(rx.Symbols(each), False) for each in sets])


def _union(options: Sequence[Term]) -> Term:
    """r|ε is printed as r?."""
    others = laws.union([option for option in options if option != EMPTY_WORD])
    if EMPTY_WORD in options:
        return _repeat(others, 0, 1)
    return others


def _repeat(body: Term, least: int, most: int | None) -> Term:
    if laws.repeat_is_needless(least, most, body.nullable):
        return body
    result = laws.repeat(body, least, most)
    outer, inner = result.node, body.node
    if isinstance(outer, rx.Repeat) and isinstance(inner, rx.Repeat):
        # (r+)+ is r+. (r+)?, (r?)+, (r*)* and the like are r*.
        unbounded = outer.most is None or inner.most is None
        if unbounded and outer.least <= 1 and inner.least <= 1:
            return Term(rx.Repeat(inner.children[0], outer.least * inner.least, None), result.nullable)
    return result


def _reverse(body: Term) -> Term:
    """One symbol, ε and ∅ are their own reversals."""
    if body.node.children or isinstance(body.node, rx.Embedded | rx.LookPattern):
        return Term(rx.Reverse(body.node), body.nullable)
    return body


def _intersection(left: Term, right: Term) -> Term:
    nullable = left.nullable and right.nullable
    by_law = laws.intersection_law((left.node, right.node), nullable)
    return Term(by_law or rx.Intersection(left.node, right.node), nullable)


def _difference(left: Term, right: Term) -> Term:
    if right == EMPTY_WORD and not left.nullable:
        return left
    by_law = laws.difference_law(left.node, right.node, right.nullable)
    return Term(by_law or rx.Difference(left.node, right.node), left.nullable and not right.nullable)
