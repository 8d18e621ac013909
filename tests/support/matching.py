"""Matches words against a regex tree by the definitions of its operators, and makes up words for one."""

from functools import cache, lru_cache

from fsaspec.algorithms.from_regex.compile_regex import leaf_automaton
from fsaspec.model import regex as rx
from fsaspec.model.budget import DEFAULT_LIMITS, Budget
from fsaspec.syntax.pattern.reader import parse_pattern


def tree(source, flags=""):
    return parse_pattern(source, flags, DEFAULT_LIMITS).root


def regex(source, flags=""):
    pattern = parse_pattern(source, flags, DEFAULT_LIMITS)
    return rx.Regex("R", pattern.root, pattern.alphabet)


@lru_cache(maxsize=16)
def _automaton(node):
    return leaf_automaton(node, Budget())


def matches(root, word):
    """For the nodes that a pattern can hold. One with looks is run as the product's automaton."""
    if isinstance(root, rx.LookPattern):
        return _automaton(root).accepts(word)

    def advance(node, starts):
        return frozenset().union(*(ends(node, start) for start in starts))

    @cache
    def ends(node, start):
        match node:
            case rx.Symbols():
                return frozenset([start + 1] if start < len(word) and word[start] in node.symbols else [])
            case rx.Union():
                return frozenset().union(*(ends(child, start) for child in node.children))
            case rx.Embedded() | rx.LookPattern():
                stops = range(start, len(word) + 1)
                return frozenset(stop for stop in stops if _automaton(node).accepts(word[start:stop]))
        reached = frozenset([start])
        if isinstance(node, rx.Concat):
            for child in node.children:
                reached = advance(child, reached)
            return reached
        found = set()
        for count in range((node.least + len(word) if node.most is None else node.most) + 1):
            if count >= node.least:
                if reached <= found:
                    break
                found |= reached
            reached = advance(node.children[0], reached)
        return frozenset(found)

    return len(word) in ends(root, 0)


def random_word(node, random):
    """Mostly a word of the tree; where the tree has no word, any."""
    match node:
        case rx.Symbols():
            return chr(random.choice(random.choice(node.symbols.ranges)))
        case rx.LookPattern():
            return random_word(node.body, random)
        case rx.Look():
            return ""
        case rx.Union():
            return random_word(random.choice(node.children), random) if node.children else ""
        case rx.Repeat():
            count = random.randint(node.least, min(node.least + 2, node.most or node.least + 2))
            return "".join(random_word(node.children[0], random) for _ in range(count))
    return "".join(random_word(child, random) for child in node.children)
