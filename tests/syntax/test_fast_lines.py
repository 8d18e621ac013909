"""The fast ways to read a line give what the grammar gives."""

import random

import pytest

from fsaspec.model import regex as rx
from fsaspec.model.budget import Limits
from fsaspec.syntax.line_parser import parse_by_grammar, parse_quickly
from fsaspec.syntax.plain_lines import plain_line
from fsaspec.syntax.statements import Line

LIMITS = Limits(max_nesting=3)
NAMES = ["p", "q10", "0", "_", "q'", "start", "else", "any", "eps", "ε", "assert", "place", "from", "é", "a"]
ODD_NAMES = [
    "e\u0301",
    "\u212b",
    "'a b'",
    "'#'",
    r"'\''",
    "'eps'",
    "''",
    '"a"',
    '"ab"',
    r"'\q'",
    "[a-c]",
    "[],]",
]
ATOMS = ["A", "B'", "any", "eps", "∅", "empty", "start", '"ab"', '""', r'"\n#"', "[^a]", "/a|b*/", "/[/]/i"]
ATOMS += ["<>", "<open 'a b'>", '<a"b">', "\u212b"]
NUMBERS = ["0", "2", "-1.5", "007", "-0", "3.25", "99999999", "1e3"]
SLIPS = [*"|&-~()*{},<>=#'\"[]/\\. \t\xa0\u0301∅1a", "->", "//", "accepts", "reverse", "<=", "{2,1}", "<eps>"]


def joined(generator, parts, separator=""):
    gaps = ["", " ", " ", " ", " ", "  ", "\t"]
    first, *others = parts
    return first + "".join(f"{separator}{generator.choice(gaps)}{each}" for each in others)


def name(generator):
    return generator.choice(NAMES if generator.random() < 0.8 else ODD_NAMES)


def several(generator, make):
    return joined(generator, [make(generator) for _ in range(generator.choice((1, 1, 2, 3)))], ",")


def place(generator):
    x, y = generator.choices(NUMBERS, k=2)
    return joined(generator, [name(generator), "(", x, ",", y, ")"])


def expression(generator, depth=4):
    if depth == 0 or generator.random() < 0.2:
        return generator.choice(ATOMS)
    left, right = expression(generator, depth - 1), expression(generator, depth - 1)
    shapes = [
        [left, generator.choice("||&- "), right],
        [left, generator.choice("||&- "), right],
        [left, generator.choice(["*", "+", "?", "{2}", "{ 1, }", "{0,3}"])],
        ["~", left],
        [generator.choice(["(", "(", "reverse(", "reverse ("]), left, ")"],
    ]
    return joined(generator, generator.choice(shapes))


def nearly_valid_line(generator):
    chain = [several(generator, name)]
    for _ in range(generator.randint(1, 3)):
        chain += ["-", several(generator, name), "->", several(generator, name)]
    shapes = [
        [f"{name(generator)} -{name(generator)}-> {name(generator)}"],
        chain,
        ["accept", ", ".join(generator.choices([*NAMES[:8], "long_name_9"], k=5))],
        [generator.choice(["dfa", "complete dfa", "complete nfa", "enfa", "lexer"]), name(generator), "{"],
        generator.choice([["}"], ["else", "->", name(generator)]]),
        [generator.choice(["states", "start", "accept", "alphabet"]), several(generator, name)],
        ["place", several(generator, place)],
        [generator.choice(["regex", "token", "skip"]), name(generator), "=", expression(generator)],
        ["assert", expression(generator), generator.choice(["==", "!=", "<="]), expression(generator)],
        ["assert", expression(generator), "rejects", several(generator, lambda each: each.choice(ATOMS[6:]))],
    ]
    comment = generator.choice([[], [], [], [""], ["# it's"], ["#fsa: ignore[a, b]"]])
    line = joined(generator, ["", *generator.choice(shapes), *comment])
    if generator.random() < 0.4:
        at = generator.randrange(len(line))
        line = line[:at] + generator.choice(["", *SLIPS]) + line[at + generator.randint(0, 1) :]
    return line


def spelled_out(value):
    """With the types of the tuples, and with the content of nodes, which compare by identity."""
    if isinstance(value, rx.Node):
        return type(value), spelled_out(value.children), getattr(value, "symbols", None)
    return (type(value), *map(spelled_out, value)) if isinstance(value, tuple) else repr(value)


@pytest.mark.parametrize("seed", range(4))
def test_the_fast_ways_give_what_the_grammar_gives(seed):
    generator, taken = random.Random(seed), 0
    for _ in range(1000):
        text = nearly_valid_line(generator)
        for line in filter(None, (plain_line(text), parse_quickly(text, LIMITS))):
            taken += 1
            parts = Line(line.statement, line.comment, line.error)
            assert spelled_out(parts) == spelled_out(parse_by_grammar(text, LIMITS, explain=False)), text
    assert taken > 300


@pytest.mark.parametrize(
    "text",
    [
        "",
        "  # a comment",
        "start -open-> else",
        "p, 'q r' -a, [0-9], '+'-> r -ε-> s  # a chain",
        "complete dfa M {",
        "else -> trap",
        "}",
        "accept p, q",
        "alphabet a, [b-d], any",
        "place p (0, -1.5), q (2, 0)",
        'regex R = ~(A | "ab")* & reverse(<x y>{2,3}) - /a+/i',
        "skip Space = [ ]+",
        'assert R accepts "a", <b>',
        "assert R <= any*",
    ],
)
def test_usual_lines_need_no_grammar(text):
    assert parse_quickly(text, LIMITS)


@pytest.mark.parametrize("text", ["p -a-> q", "\t start -open-> else", "  é_1 -0-> q10"])
def test_a_plain_line_has_the_grammars_statement(text):
    line = plain_line(text)
    assert spelled_out(line.statement) == spelled_out(parse_by_grammar(text, LIMITS).statement)
    assert line.plain_arrow == tuple(name.text for name in line.names())
