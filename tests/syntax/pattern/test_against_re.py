"""A pattern means what re.fullmatch means."""

import json
import random
import re
import sys
import tomllib
import warnings

from hypothesis import given, settings
from hypothesis import strategies as st

from fsaspec.model.budget import DEFAULT_LIMITS
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.pattern.reader import parse_pattern
from tests.support.matching import matches, random_word, tree
from tests.support.oracle import words
from tests.support.shared import SHARED, needs_shared

PYTHON_FLAGS = {"i": re.I, "s": re.S, "x": re.X}
LONGER_PIECES = r"""
    ( ) ) [ ] [^ (?: (?i) (?x) (?s) (?a) (?i: (?-i: (?x: (?-x: (?s-i: (?# (?P<n> (?P<1> (?<n> (? (?L)
    {2} {,2} {1,} {,} {2,1} {0} *? a-z Z-a \d \D \s \S \w \W \A \Z \a \f \v \n \0 \07 \101 \400 \x41
    \x4 \u0061 \u006 \U00000041 \U00110000 \N \N{SPACE} \N{NOPE} \q \. \] \- \8 \1 \b \B
    (?= (?! (?<= (?<! (?> *+
"""
PIECES = [*"abAZ_09 #,-.*+?|()[]^{}\\\n\té/λ·", *LONGER_PIECES.split()]
OTHER_DIALECTS = r"(?s)\(\?[<|]|.\(\?[a-z]\)|\\[dswDSW]-|-\\[dswDSW]"


def compiled(source, flags=""):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return re.compile(source, sum((PYTHON_FLAGS[flag] for flag in flags), re.ASCII))


def python_reads(source, flags):
    try:
        compiled(source, flags)
    except re.error:
        return False
    return True


def near_misses(root, source, chance, count):
    for _ in range(count):
        word = random_word(root, chance)
        cut, extra = chance.randint(0, len(word)), chance.choice(source + "aZ0 \né")
        head, tail = word[:cut], word[cut:]
        yield from (
            word,
            word.swapcase(),
            head,
            head + tail[1:],
            head + extra + tail,
            head + extra + tail[1:],
        )


def assert_agrees(source, flags, texts):
    expected, root = compiled(source, flags), tree(source, flags)
    for text in texts:
        if not text and r"\B" in source and sys.version_info >= (3, 14):
            continue  # Its \B holds in the empty text. Ours is that of the Pythons before it.
        if "$" in source and "(?m)" not in source and text.endswith("\n"):
            continue  # Outside a look, our $ holds only at the very end.
        assert matches(root, text) == bool(expected.fullmatch(text)), (source, flags, text)


def test_any_text_is_read_as_python_reads_it_or_refused_as_python_refuses_it():
    chance, read = random.Random(1), 0
    for _ in range(6000):
        source = "".join(chance.choices(PIECES, k=chance.randint(1, 6)))
        flags = chance.choice(["", "", "i", "x", "s", "ix"])
        try:
            root = tree(source, flags)
        except LineError as failure:
            error = failure.diagnostic
            assert 0 <= error.span.start < error.span.end <= len(source)
            if error.code == "unsupported-regex":
                assert not python_reads(source, flags) or re.search(r"\\[1-9]|[*+}]\+|\(\?\(", source)
            else:
                assert not python_reads(source, flags), source
        else:
            if not python_reads(source, flags):
                assert re.search(OTHER_DIALECTS, source), source
                continue
            read += 1
            assert_agrees(source, flags, near_misses(root, source, chance, 2))
    assert read > 1000


def patterns(*leaves):
    quantifiers = st.sampled_from(["*", "+", "?", "{2}", "{3}", "{2,}", "{0,2}", "{2,3}", "{1}", "{0}", "*?"])

    def grow(inner):
        several = st.lists(inner, min_size=2, max_size=3)
        return st.one_of(
            several.map("".join),
            several.map(lambda options: f"({'|'.join(options)})"),
            st.builds("({}){}".format, inner, quantifiers),
        )

    return st.recursive(st.sampled_from(leaves), grow, max_leaves=9)


@settings(max_examples=250)
@given(patterns("a", "b", "^", "$", "(^|a)", "(b|$)", "(^a)", "(b$)", r"\A", r"\Z", ""))
def test_anchors_anywhere(source):
    assert_agrees(source, "", map("".join, words("ab", 4)))


@settings(max_examples=200)
@given(patterns("a", r"\n", r"[a\n]", "^", "$", "(^|a)", r"($|\n)", r"\A", r"\Z", "(?-m:^)"))
def test_anchors_by_line(source):
    assert_agrees("(?m)" + source, "", map("".join, words("a\n", 4)))


@needs_shared
def test_the_corpus_agrees_and_raises_no_suspicion():
    folder = SHARED / "corpus" / "regex"
    lines = (folder / "patterns.jsonl").read_text(encoding="utf-8").splitlines()
    cases = [(json.loads(line)["pattern"], "") for line in lines]
    tests = tomllib.loads((folder / "att-basic.toml").read_text(encoding="utf-8"))["test"]
    cases += [(test["regex"], test["haystack"]) for test in tests]
    chance = random.Random(2)
    for source, haystack in cases:
        pattern = parse_pattern(source, "", DEFAULT_LIMITS)
        assert pattern.suspicion is None, source
        texts = [haystack, *near_misses(pattern.root, source, chance, 5)]
        assert_agrees(source, "", texts)
