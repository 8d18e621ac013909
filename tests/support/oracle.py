"""Brute-force answers that share no code with the product, and strategies for small inputs."""

from functools import cache
from itertools import product

from hypothesis import strategies as st

from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.symbols import SymbolSet


def words(symbols, longest):
    return [word for length in range(longest + 1) for word in product(symbols, repeat=length)]


def language(automaton, symbols="ab", longest=5, start=None):
    """The accepted words up to a length, found by following every path."""
    outgoing = {state: [] for state in automaton.states}
    for source, label, target in automaton.transitions:
        outgoing[source].append((label, target))
    seen = {(state, ()) for state in start or automaton.start}
    pending = list(seen)
    while pending:
        state, word = pending.pop()
        for label, target in outgoing[state]:
            read = [word] if label is None else [(*word, symbol) for symbol in symbols if symbol in label]
            for longer in read:
                if len(longer) <= longest and (target, longer) not in seen:
                    seen.add((target, longer))
                    pending.append((target, longer))
    accepting = set(automaton.accept)
    return {word for state, word in seen if state in accepting}


def matches_by_definition(root, text):
    """For a pattern, which may have looks."""

    @cache
    def ends(node, start):
        match node:
            case rx.LookPattern():
                return ends(node.body, start)
            case rx.Symbols():
                return {start + 1} if text[start:] and text[start] in node.symbols else set()
            case rx.Look():
                (body,) = node.children
                behind = any(start in ends(body, first) for first in range(start + 1))
                return (
                    {start} if (behind if node.behind else bool(ends(body, start))) != node.negated else set()
                )
            case rx.Union():
                return {end for child in node.children for end in ends(child, start)}
        rounds = (
            node.children
            if isinstance(node, rx.Concat)
            else node.children * (len(text) + node.least if node.most is None else node.most)
        )
        reached = [{start}]
        for child in rounds:
            reached.append({end for middle in reached[-1] for end in ends(child, middle)})
        return reached[-1] if isinstance(node, rx.Concat) else set().union(*reached[node.least :])

    return len(text) in ends(root, 0)


def regex_language(node, symbols="ab", longest=5):
    """The words of a regex tree up to a length, by the definitions of its operators."""
    if isinstance(node, rx.LookPattern):
        return {word for word in words(symbols, longest) if matches_by_definition(node, word)}
    parts = [regex_language(child, symbols, longest) for child in node.children]

    def joined(left, right):
        return {u + v for u in left for v in right if len(u) + len(v) <= longest}

    match node:
        case rx.Symbols():
            return {(symbol,) for symbol in symbols if symbol in node.symbols and longest}
        case rx.Concat():
            result = {()}
            for part in parts:
                result = joined(result, part)
            return result
        case rx.Union():
            return set().union(*parts)
        case rx.Repeat():
            result, power = set(), {()}
            for count in range((node.least + longest if node.most is None else node.most) + 1):
                if count >= node.least:
                    result |= power
                power = joined(power, parts[0])
            return result
        case rx.Intersection():
            return parts[0] & parts[1]
        case rx.Difference():
            return parts[0] - parts[1]
        case rx.Complement():
            return set(words([symbol for symbol in symbols if symbol in node.alphabet], longest)) - parts[0]
        case rx.Reverse():
            return {word[::-1] for word in parts[0]}
    return language(node.automaton, symbols, longest)


@st.composite
def automata(draw, kind=None, symbols="ab", most_states=5):
    kind = kind or draw(st.sampled_from(["dfa", "nfa", "enfa"]))
    names = [f"s{number}" for number in range(draw(st.integers(1, most_states)))]
    state = st.sampled_from(names)
    if kind == "dfa":
        moves = [(p, symbol, draw(st.sampled_from([*names, None]))) for p in names for symbol in symbols]
        transitions = [move for move in moves if move[2] is not None]
    else:
        label = st.sampled_from([*symbols, SymbolSet.of(*symbols), *([None] if kind == "enfa" else [])])
        edges = st.tuples(state, label, state)
        transitions = draw(st.lists(edges, min_size=len(names) - 1, max_size=3 * len(names)))
    start = draw(st.lists(state, min_size=1, max_size=1 if kind == "dfa" else 2))
    accept = [name for name in names if draw(st.booleans())]
    return Automaton.build(
        transitions, start=start, accept=accept, states=names, alphabet=symbols, name="M", kind=kind
    )


def regexes(symbols="ab", extended=True):
    """Regex models. `extended` adds &, -, ~, reverse and named automata."""
    alphabet = SymbolSet.of(*symbols)
    letters = [rx.Symbols(SymbolSet.of(symbol)) for symbol in symbols]
    leaves = st.sampled_from([*letters, *letters, rx.Symbols(alphabet), rx.EPSILON, rx.EMPTY])
    bounds = st.sampled_from([(0, None), (1, None), (0, 1), (2, None), (2, 2), (1, 3), (0, 2), (0, 0)])

    def grow(inner):
        several = st.lists(inner, min_size=2, max_size=3)
        options = [
            several.map(lambda parts: rx.Concat(*parts)),
            several.map(lambda parts: rx.Union(*parts)),
            st.builds(lambda body, counts: rx.Repeat(body, *counts), inner, bounds),
        ]
        if extended:
            options += [
                st.builds(lambda left, right: rx.Intersection(left, right), inner, inner),
                st.builds(lambda left, right: rx.Difference(left, right), inner, inner),
                inner.map(lambda body: rx.Complement(body, alphabet)),
                inner.map(rx.Reverse),
                automata(symbols=symbols, most_states=3).map(rx.Embedded),
            ]
        return st.one_of(options)

    return st.recursive(leaves, grow, max_leaves=8).map(lambda root: rx.Regex("R", root, alphabet))


def operations():
    """Regex models that are A & B, A | B or A - B, over automata of differing alphabets, and nested."""
    alphabet = SymbolSet.of("a", "b")
    named = (
        st.sampled_from(["ab", "ab", "a", "b"]).flatmap(lambda each: automata(None, each, 3)).map(rx.Embedded)
    )
    operands = st.one_of(
        named,
        named,
        named.map(lambda node: rx.Complement(node, alphabet)),
        regexes().map(lambda each: each.root),
    )

    def combined(inner):
        kinds = st.sampled_from([rx.Intersection, rx.Union, rx.Difference])
        pair = st.builds(lambda kind, left, right: kind(left, right), kinds, inner, inner)
        return pair | st.builds(rx.Union, inner, inner, inner)

    return combined(operands | combined(operands)).map(lambda root: rx.Regex("R", root, alphabet))
