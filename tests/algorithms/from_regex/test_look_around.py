"""Patterns with looks, held to Python's `re` and, where that has no answer, to the definitions."""

import json
import pickle
import random
import re
import sys

import pytest

import fsaspec
from fsaspec.algorithms.from_regex.compile_regex import compile_regex
from fsaspec.algorithms.from_regex.derivatives import derivative_dfa, match_word
from fsaspec.model.budget import Budget, Cancelled, LimitExceeded, Limits
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.printing.regex_notation import write_notation
from fsaspec.syntax.printing.regex_writer import write_expression, write_pattern
from tests.support.matching import regex, tree
from tests.support.oracle import matches_by_definition, words
from tests.support.process import fsa

TEXTS = ["".join(word) for word in words("ab\n", 4)]
SIGNS = [r"\b", r"\B", "^", r"\Z", "(?m:^)", "(?m:$)"]
COUNTS = ["*", "+", "?", "{2}", "{1,2}", "{2,}", "*?", "+?", "??", "{0,2}?"]
PASSWORD = r"/^(?=.*\d)(?=.*[a-z])(?=.*[A-Z])(?!.*\s).{8,64}$/"


def any_pattern(chance, depth, groups, counts=COUNTS):
    def inner():
        return any_pattern(chance, depth - 1, groups, counts)

    def fixed_width():
        return "".join(chance.choice(["a", ".", "[b\n]", r"\b", f"(?={inner()})"]) for _ in range(2))

    if depth == 0:
        return chance.choice(["a", "b", ".", r"\n", r"[\s\S]*", "a?", chance.choice(SIGNS)])
    kind = chance.choice(["row", "row", "row", "choice", "count", *groups])
    if kind == "row":
        return inner() + inner()
    if kind == "choice":
        return f"(?:{inner()}|{inner()})"
    if kind == "count":
        return f"(?:{inner()}){chance.choice(counts)}"
    if kind == "fixed":
        return f"(?<{chance.choice('=!')}{fixed_width()})"
    if kind == "end":
        return f"(?{chance.choice('=!')}{inner()}$)"
    return f"(?{kind}{inner()})"


def assert_means(source, accepts):
    # From 3.14 on, Python's \B holds in the empty text.
    texts = TEXTS[1:] if r"\B" in source and sys.version_info >= (3, 14) else TEXTS
    assert list(filter(accepts, texts)) == list(filter(re.compile(source, re.ASCII).fullmatch, texts)), source


def automaton(source):
    return compile_regex(regex(source), Budget())


def test_looks_nested_and_anywhere():
    chance = random.Random(1)
    for _ in range(400):
        source = any_pattern(chance, 3, ["=", "!", "fixed", "end"]) + chance.choice(["", r"[\s\S]*"])
        assert_means(source, automaton(source).accepts)


@pytest.mark.skipif(sys.version_info < (3, 11, 5), reason="Python's possessive repeats had faults")
def test_atomic_groups_and_possessive_repeats():
    chance, read = random.Random(2), 0
    for _ in range(400):
        body = any_pattern(chance, 3, [">", "!"], [*COUNTS, "*+", "++", "?+", "{2}+", "{1,2}+"])
        source = f"(?>{body}){chance.choice(['', 'a', '.?'])}"
        try:
            built = automaton(source)
        except LineError as refusal:
            assert "can be empty" in refusal.diagnostic.message
        else:
            read += 1
            assert_means(source, built.accepts)
    assert read > 250


def test_conditional_groups():
    chance = random.Random(5)
    shapes = [
        "(_)?_(?(1)_|_)",
        "(?:(?P<n>_)|_)(?:(?(n)(?:_|_))_)*",
        "((_)|_)??(?(1)(_)?|_)(?=(?(3)_|_))(?(2)_).*",
        "(?:(_)|(?(1)_|_))(?(1)|_)",
    ]
    for _ in range(120):
        source = re.sub("_", lambda _: any_pattern(chance, chance.randint(0, 1), []), chance.choice(shapes))
        assert_means(source, automaton(source).accepts)
    assert write_notation(tree("(a)*[(?(1)]")) == "a*[()1?]"


def test_a_look_behind_of_any_width():
    chance = random.Random(3)
    for _ in range(60):
        inner = any_pattern(chance, 3, ["<=", "<!", "=", "!"])
        source = f"(?s:.*(?<{chance.choice('=!')}{inner}).?)"
        root, built = tree(source), automaton(source)
        assert [text for text in TEXTS if built.accepts(text) != matches_by_definition(root, text)] == [], (
            source
        )


def test_derivatives_and_printed_forms_keep_the_meaning():
    chance = random.Random(4)
    for _ in range(25):
        source = any_pattern(chance, 3, ["=", "!", "fixed", "end"]) + ".?"
        read = pickle.loads(pickle.dumps(regex(source)))
        assert_means(source, derivative_dfa(read, Budget()).accepts)
        assert_means(source, lambda text, read=read: match_word(read, text, Budget())[0])
        assert_means(source, re.compile(write_pattern(read.root, Budget()), re.ASCII).fullmatch)
        assert_means(source, fsaspec.loads(f"regex R = {write_expression(read.root, Budget())}")["R"].accepts)


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("^a*b$", "a*b"),
        (r"\Aa$|^(b|c$)", "a|b|c"),
        ("(?m)^ab$", "ab"),
        ("(^|a)b(c|$)", "(ε|a)b(c|ε)"),
        ("a^b|c", "c"),
        (r"\s*^a$\n?", "a"),
    ],
)
def test_an_anchor_whose_place_decides_it_leaves_a_plain_regex(source, printed):
    assert write_notation(tree(source)) == printed


def test_a_look_sees_only_its_own_pattern_and_the_declared_alphabet():
    assert (
        fsaspec.check(r"""
        alphabet a, b
        assert /(?!.*aa).{2}/ == "ab" | "ba" | "bb"
        assert reverse(/(?=a).+/) == /.*a/
        assert ~/.*(?<!b)/ == /.*b/
        assert /(^a|b)+/ "a" == /(a|b)b*a/
        """)
        == []
    )
    assert set(automaton(r"a\b(?!b)").alphabet) == {"a", "b"}


def test_two_password_rules_differ_on_a_word():
    spec = fsaspec.loads(f"regex Old = {PASSWORD}\nregex New = {PASSWORD.replace(r'(?=.*[a-z])', '')}\n")
    found = fsaspec.compare(spec["Old"], spec["New"])
    assert found.only_left is None
    assert re.fullmatch("[^a-z]{8}", "".join(found.only_right))


def test_a_word_is_run_where_the_automaton_is_too_large():
    text = f'regex R = /.*(?<=a.{{30}})/\nassert R accepts "ba{"b" * 30}"\nassert R rejects "a{"b" * 31}"\n'
    findings = fsaspec.check(text, limits=Limits(max_states=200))
    assert [each for each in findings if each.severity == "error"] == []


def test_it_takes_the_budget():
    with pytest.raises(LimitExceeded, match="max-work"):
        compile_regex(regex("(a(?=.{30}b)|.)*"), Budget(Limits(max_work=100_000)))
    with pytest.raises(LimitExceeded, match="max-regex-size"):
        automaton("(?=(a{999}){999}).")
    with pytest.raises(Cancelled):
        compile_regex(regex(r"a\b"), Budget(cancelled=lambda: True))


def test_depth_needs_no_recursion():
    assert automaton("(?=(?<!b" * 499 + "a" + "))" * 499 + "a").accepts("a")
    assert automaton("(?>" + "(?:a" * 150 + ")?" * 150 + ")").accepts("aa")


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (["convert", "--to", "min"], "dfa R"),
        (["convert", "--to", "regex"], "/a(a|b)/"),
        (["convert", "--to", "enfa"], "enfa R"),
        (["explain", "--to", "dfa", "--method", "derivatives"], "q0 = a(a|b)"),
        (["explain", "--to", "enfa"], "/(?=a)[ab]{2}/"),
        (["explain", "--to", "min"], "minimal"),
    ],
)
def test_commands(command, expected):
    assert expected in fsa(command[0], "-", *command[1:], stdin="regex R = /(?=a)[ab]{2}/\n").stdout


def test_a_password_rule_is_exported_with_its_looks():
    written = json.loads(fsa("convert", "-", "--format", "json", stdin=f"regex R = {PASSWORD}\n").stdout)
    assert written["pattern"] == r"(?=.*[0-9])(?=.*[a-z])(?=.*[A-Z])(?!.*[\t-\r ]).{8,64}"
    assert written["expression"] == f"/{written['pattern']}/"
