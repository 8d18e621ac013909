"""The shortcuts for simple patterns give what the plain ways give."""

import random

from fsaspec.model import regex as rx
from fsaspec.model.budget import Limits
from fsaspec.syntax.pattern.dialects.doubts import dialect_doubts, every_doubt
from fsaspec.syntax.pattern.fast import simple_pattern
from fsaspec.syntax.pattern.reader import parse_pattern

LIMITS = Limits(max_nesting=2)
PIECES = [
    *"aab01hUe(())||**+?-,:<=!&~_@%;>",
    "(a|b)",
    "ACCEPT",
    "[a-c]",
    "[c-a]",
    "[.+-]",
    "[0+1]",
    "[",
    "\\|",
]


def shape(node):
    details = [getattr(node, field, None) for field in ("symbols", "least", "most")]
    return type(node), node is rx.EPSILON, details, list(map(shape, node.children))


def test_simple_patterns_are_read_as_the_grammar_reads_them():
    generator, taken = random.Random(1), 0
    for _ in range(6000):
        source = "".join(generator.choices(PIECES, k=generator.randint(0, 7)))
        if fast := simple_pattern(source, LIMITS):
            taken += 1
            plain = parse_pattern(source, "", LIMITS)
            assert (shape(fast.root), fast[1:]) == (shape(plain.root), plain[1:]), source
            assert list(dialect_doubts(source, "", LIMITS)) == list(every_doubt(source, "", LIMITS)), source
    assert taken > 1500
