"""The one slip, if there is one, that keeps a regex from a reference's language.

What: try every small change to the tree: a symbol, an operator, a pair of parentheses, or a piece that is
  left out or put in. Words that earlier tries got wrong rule most tries out before the exact test.
Source: our own. A regex with one slip may have a minimal DFA that is far from the right one.
Cost: about n (n + k) tries, for n nodes and k groups of symbols. A try compiles the regex.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from fsaspec.algorithms.decide.inclusion import shortest_difference
from fsaspec.algorithms.from_regex.compile_regex import compile_regex
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.symbols import SymbolSet, Word

MOST_NODES = 100
_STEPS_PER_NODE_TRIED = 50
_SUBJECT = "The search for a slip"

# From a node up to the root: each parent, and the position of the child in it.
_Path = tuple[tuple[rx.Node, int], ...]


class Slip(NamedTuple):
    part: rx.Node
    mended: rx.Node
    """What should stand in its place."""
    parent: rx.Node | None


def node_count(root: rx.Node) -> int:
    """With a shared node counted each time. Anything above MOST_NODES comes out as one more than that."""
    return rx.fold(root, lambda _, counts: min(1 + sum(counts), MOST_NODES + 1))


def find_slip(
    regex: rx.Regex, reference: Automaton, groups: Sequence[SymbolSet], budget: Budget
) -> Slip | None:
    """`groups` are the sets of symbols that the reference treats alike. Raises LimitExceeded."""
    size = node_count(regex.root)
    if size > MOST_NODES:
        return None
    wrong_words: list[tuple[Word, bool]] = []
    alphabet = regex.alphabet | reference.alphabet
    for part, path in _smallest_first(regex.root):
        for mended in _changes(part, groups):
            budget.spend(_STEPS_PER_NODE_TRIED * size, _SUBJECT)
            tried = compile_regex(rx.Regex(regex.name, _replaced(mended, path), alphabet), budget)
            if any(tried.accepts(word) == wrong_verdict for word, wrong_verdict in wrong_words):
                continue
            difference = shortest_difference(tried, reference, budget)
            if difference is None:
                return Slip(part, mended, path[0][0] if path else None)
            wrong_words.append(difference)
    return None


def _smallest_first(root: rx.Node) -> list[tuple[rx.Node, _Path]]:
    """Children come before their parents, so that the slip is placed as closely as it can be."""
    places: list[tuple[rx.Node, _Path]] = [(root, ())]
    for node, path in places:
        places += [(child, ((node, position), *path)) for position, child in enumerate(node.children)]
    return places[::-1]


def _replaced(node: rx.Node, path: _Path) -> rx.Node:
    for parent, position in path:
        children = parent.children
        node = rx.with_children(parent, [*children[:position], node, *children[position + 1 :]])
    return node


def _changes(node: rx.Node, groups: Sequence[SymbolSet]) -> Iterator[rx.Node]:
    if isinstance(node, rx.Symbols):
        yield from _other_symbols(node.symbols, groups)
    elif isinstance(node, rx.Repeat):
        yield from _other_repeats(node)
    elif isinstance(node, rx.Concat):
        yield from _other_sequences(node.children)
    elif isinstance(node, rx.Union):
        yield from _other_choices(node.children)
    for least, most in rx.QUANTIFIERS.values():
        yield rx.Repeat(node, least, most)
    letters = list(map(rx.Symbols, groups))
    anything = rx.Symbols(SymbolSet.union(groups))
    for piece in (*letters, anything, *(rx.Repeat(each, 0, None) for each in (*letters, anything))):
        yield rx.Concat(node, piece)
        yield rx.Concat(piece, node)
    yield from (rx.Union(node, letter) for letter in letters)


def _other_symbols(symbols: SymbolSet, groups: Sequence[SymbolSet]) -> Iterator[rx.Node]:
    inside = symbols & SymbolSet.union(groups)
    for group in groups:
        for other in dict.fromkeys([group, inside | group, symbols - group]):
            if other and other != symbols:
                yield rx.Symbols(other)


def _other_repeats(node: rx.Repeat) -> Iterator[rx.Node]:
    (body,) = node.children
    yield body
    bounds = [*rx.QUANTIFIERS.values(), (node.least, None)]
    for step in (-1, 1):
        most = None if node.most is None else node.most + step
        bounds += [(node.least + step, most), (node.least + step, node.most), (node.least, most)]
    for least, most in dict.fromkeys(bounds):
        if least >= 0 and (most is None or least <= most):
            yield rx.Repeat(body, least, most)
    if isinstance(body, rx.Concat | rx.Union) and body.children:  # (ab)* for ab*
        yield type(body)(*body.children[:-1], rx.with_children(node, body.children[-1:]))


def _other_sequences(parts: Sequence[rx.Node]) -> Iterator[rx.Node]:
    for position, part in enumerate(parts):
        before, after = parts[:position], parts[position + 1 :]
        yield _sequence(*before, *after)
        if after:
            yield _sequence(*before, after[0], part, *after[1:])
            yield rx.Union(_sequence(*before, part), _sequence(*after))
        if after and isinstance(part, rx.Repeat):  # a+b for a|b
            yield rx.Union(_sequence(*before, *part.children), _sequence(*after))
    for first, last in combinations(range(len(parts)), 2):
        ending = parts[last]
        if isinstance(ending, rx.Repeat):  # ab* for (ab)*
            repeated = rx.with_children(ending, [_sequence(*parts[first:last], *ending.children)])
            yield _sequence(*parts[:first], repeated, *parts[last + 1 :])


def _other_choices(options: Sequence[rx.Node]) -> Iterator[rx.Node]:
    for position, option in enumerate(options):
        before, after = options[:position], options[position + 1 :]
        yield _choice(*before, *after)
        if after:
            yield _choice(*before, _sequence(option, after[0]), *after[1:])
    if len(options) < 2:
        return
    # Parentheses were left out, as in xa|by for x(a|b)y, and in xa|b*y for x(a|b)*y.
    first, last = _parts_of(options[0]), _parts_of(options[-1])
    for opening in range(len(first)):
        for closing, ending in enumerate(last):
            inside = (_sequence(*first[opening:]), *options[1:-1])
            groups = [_choice(*inside, _sequence(*last[:closing], ending))]
            if isinstance(ending, rx.Repeat):
                body = _choice(*inside, _sequence(*last[:closing], *ending.children))
                groups.append(rx.with_children(ending, [body]))
            yield from (_sequence(*first[:opening], group, *last[closing + 1 :]) for group in groups)


def _parts_of(node: rx.Node) -> Sequence[rx.Node]:
    return node.children if isinstance(node, rx.Concat) else (node,)


def _sequence(*parts: rx.Node) -> rx.Node:
    if not parts:
        return rx.EPSILON
    return parts[0] if len(parts) == 1 else rx.Concat(*parts)


def _choice(*options: rx.Node) -> rx.Node:
    if not options:
        return rx.EMPTY
    return options[0] if len(options) == 1 else rx.Union(*options)
