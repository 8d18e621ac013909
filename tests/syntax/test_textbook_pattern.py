"""A regex written with + for union reads back under the flag t."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsaspec
from fsaspec.model import regex as rx
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.symbols import SymbolSet
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.printing.writer import write_textbook_regex
from tests.support import oracle
from tests.support.process import fsa

SIGNS = "ae0+|*?·∪λϵε∅ \t\n\u00a0\u2003\0/\\#()[]{}^$.,-∗∘⁺UuΣΛØ😀"


def written(expression):
    model = resolve(f"regex R = {expression}").definitions["R"].model
    return write_textbook_regex(model, Budget()).splitlines()[-1].removeprefix("regex R = ")


def check_reads_back(regex, symbols):
    source = write_textbook_regex(regex, Budget())
    assert not [each for each in fsaspec.check(source) if each.code == "suspicious-regex"], source
    assert oracle.language(fsaspec.loads(source)["R"], symbols, 3) == oracle.regex_language(
        regex.root, symbols, 3
    )


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("/(a|b)*abb/", "/(a + b)* abb/t"),
        ("/a+b?/", "/a a* (ε + b)/t"),
        ("/[a-d]{7}/", "/(a + b + c + d){7}/t"),
        ("/[a-z]*/", "/[a-z]*/t"),
        ("eps", "/ε/t"),
        ("empty", "/∅/t"),
        ('"+" | " " | "λ"', r"/\+ + [ ] + \λ/t"),
        ('"e" | "0"', "/[e] + 0/t"),
    ],
)
def test_how_it_is_written(expression, expected):
    assert written(expression) == expected


@given(st.data(), st.lists(st.sampled_from(SIGNS), min_size=2, max_size=2, unique=True))
def test_any_regex_reads_back(data, symbols):
    check_reads_back(data.draw(oracle.regexes(symbols, extended=False)), symbols)


def test_every_sign_reads_back_alone_and_in_a_class():
    letter, alphabet = rx.Symbols(SymbolSet.of("0")), SymbolSet.of(*SIGNS)
    for sign in SIGNS:
        node = rx.Symbols(SymbolSet.of(sign))
        for root in (rx.Union(node, letter), rx.Concat(letter, node, letter)):
            check_reads_back(rx.Regex("R", root, alphabet), [sign, "0"])
    source = write_textbook_regex(rx.Regex("R", rx.Symbols(alphabet), alphabet), Budget())
    assert all(map(fsaspec.loads(source)["R"].accepts, SIGNS))


def test_what_would_grow_too_long_is_refused():
    with pytest.raises(LimitExceeded, match="max-regex-size"):
        written("/" + "(a" * 40 + ")+" * 40 + "/")


def test_the_command_writes_what_it_can_read_back():
    source = "dfa D {\n start p\n accept q\n p -a, b-> q -a-> q\n}\n"
    result = fsa("convert", "-", "--to", "regex", "--textbook", stdin=source)
    assert result.stdout.endswith("regex D = /(a + b) a*/t\n")
    assert fsa("convert", "-", "--textbook", stdin=result.stdout).stdout == result.stdout


@pytest.mark.parametrize(
    ("expression", "options", "message"),
    [
        ("<open> <close>", ["--to", "regex"], "this regex has named symbols"),
        ("/a*/ & /aa/", [], "--to regex removes them"),
        ("/a/", ["--to", "dfa"], "needs --to regex"),
        ("/a/", ["--format", "json"], "does not go with the format json"),
    ],
)
def test_the_command_says_what_it_cannot_write(expression, options, message):
    result = fsa("convert", "-", "--textbook", *options, stdin=f"regex R = {expression}\n")
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
