"""What patterns add to Python's, and what the reader reports."""

import pytest

from fsaspec.model.budget import DEFAULT_LIMITS, Limits
from fsaspec.model.regex import fold
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.pattern.reader import parse_class, parse_pattern
from tests.support.matching import matches, tree
from tests.support.oracle import regex_language


def read(source, flags=""):
    return parse_pattern(source, flags, DEFAULT_LIMITS)


@pytest.mark.parametrize(
    ("source", "flags", "accepted", "rejected"),
    [
        ("aε|∅", "", ["a"], ["aε", "∅", ""]),
        (r"\ε[ε∅]", "", ["εε", "ε∅"], ["", "ε"]),
        (r"a\/[/]", "", ["a//"], ["a/"]),
        (r"a$\n?", "", ["a"], ["a\n"]),
        (r"(?m)a$\n^b", "", ["a\nb"], ["ab"]),
        ("λ∪·", "", ["λ∪·"], [""]),
        ("[^k]é", "i", ["\u212aé"], ["Ké", "ké", "aÉ"]),
        (r"[\b]", "", ["\b"], ["b"]),
        ("ab (?#c) *", "x", ["a", "abb"], ["abab"]),
        ("(b + ab + aa a* b)* aa a*", "t", ["aa", "abaaa"], ["ab", "aab"]),
        ("a*+b*", "t", ["aa", "bb", ""], ["ab"]),
        ("a·b ∪ λ | c\u00a0ϵ", "t", ["ab", "", "c"], ["a"]),
        (r"a{ 1, 2 }\+\ [+ ]#", "t", ["aa+ +#", "a+  #"], ["aaa+ +#"]),
        ("a + b # or c", "tx", ["a", "b"], ["c"]),
        (r"(?<n>a)(?'m'b)(?<n>c)(?|d|e)\z", "", ["abcd", "abce"], ["abc"]),
        (r"\x{41}\u{1F600}\o{102}\N{U+43}[\x{61}-\x{63}]", "", ["A😀BCb"], ["A😀BCd"]),
        (r"\e\cA[\cz]", "", ["\x1b\x01\x1a"], ["ecz"]),
        (r"\h\H", "", [" a", "\t\n", "\xa0a"], ["\na", "  ", "aa"]),
        (r"\Qa.(\/ε\E+\Q\E", "", ["a.(/ε", "a.(/εε"], ["ab(/ε", "a.(/"]),
        (r"[\Q^a-c\E]\Q* \d", "x", [r"-* \d", r"^* \d"], [r"b* \d", "a*1"]),
        (r"[\w-.][+-\d][\s-x-z]", "", ["---", ".+y", "a1 "], ["/+y", "a,y", "a+w"]),
        (r"\p{Lu}\pL\P{L}[\p{Nd}_][^\p{^Sc}]", "", ["Éж-٣€", "A字1_$"], ["éж-٣€", "Éжa٣€", "Éж-²€", "Éж-٣a"]),
        (r"\p{Uppercase Letter}\p{gc=Ll}\p{IsN}\p{L&}", "", ["Aa²ǅ"], ["Aa²字"]),
        # The first is a letter since Unicode 15.1, and the second since 16.
        (r"\p{L}", "", ["\U0002ebf0"], ["\u1c89"]),
        ("(a(?i)b|c)d", "", ["aBd", "Cd"], ["Abd", "cD"]),
        ("a(?-i)b", "i", ["Ab"], ["aB"]),
        (r"\B", "", [], [""]),
        (r"(?=a$)a\n?", "", ["a", "a\n"], ["a\n\n"]),
    ],
)
def test_meaning(source, flags, accepted, rejected):
    root = tree(source, flags)
    assert [word for word in accepted + rejected if matches(root, word)] == accepted


@pytest.mark.parametrize(
    ("source", "flags", "code", "marked", "words"),
    [
        ("a(b(c)", "", "syntax-error", "(", "never closed"),
        ("ab)", "", "syntax-error", ")", "no ( to match"),
        ("a[]", "", "syntax-error", "[]", "never closed"),
        ("*.txt", "", "syntax-error", "*", "nothing before it"),
        ("a+{2}", "", "syntax-error", "{2}", "cannot follow"),
        ("a{3,2}", "", "syntax-error", "{3,2}", "at least 3"),
        ("[z-a]", "", "syntax-error", "z-a", "backwards"),
        (r"\x{110000}", "", "syntax-error", r"\x{110000}", "past the last"),
        (r"\u{zz}", "", "syntax-error", r"\u{zz}", "hexadecimal"),
        (r"\p", "", "syntax-error", r"\p", "not an escape"),
        (r"\b+", "", "syntax-error", "+", "nothing before it"),
        ("a(?i)*", "", "syntax-error", "*", "nothing before it"),
        ("\\N{\ud800}", "", "syntax-error", "\\N{\ud800}", "no character"),
        ("(?<n", "", "syntax-error", "(?<", "(?<name>"),
        ("(?P<n>a)(?P<n>b)", "", "syntax-error", "(?P<n>", "two groups"),
        ("a(?i)", "", "syntax-error", "(?i)", "must come before"),
        ("a", "ig", "syntax-error", "g", "not a flag"),
        ("(a+)b", "t", "syntax-error", "+", "each side"),
        ("a·", "t", "syntax-error", "·", "each side"),
        ("a^2", "t", "syntax-error", "^", "not a power"),
        ("ab∗", "t", "syntax-error", "∗", "looks like"),
        (r"(a)\1", "", "unsupported-regex", r"\1", "backreference"),
        ("(?P<n>a)(?P=n)", "", "unsupported-regex", "(?P=", "backreference"),
        (r"(?<n>a)\k<n>", "", "unsupported-regex", r"\k", "backreference"),
        (r"(a)\g{1}", "", "unsupported-regex", r"\g", "backreference"),
        ("(a)*(?(1)b)", "", "unsupported-regex", "(?(1)", "in a repeat"),
        ("(?(1)b)(a)", "", "unsupported-regex", "(?(1)", "before it"),
        ("(a)?(?>(?(1)b))", "", "unsupported-regex", "(?>", "conditional"),
        ("(?(?=a)a|b)", "", "unsupported-regex", "(?(", "conditional"),
        ("(a)(?(1)a|b|c)", "", "syntax-error", "(?(1)", "two branches"),
        ("a(?R)?b", "", "unsupported-regex", "(?R", "call of a group"),
        ("(?<-n>a)", "", "unsupported-regex", "(?<-n>", "balancing group"),
        ("a(*SKIP)", "", "unsupported-regex", "(*SKIP)", "verb"),
        (r"a\Kb", "", "unsupported-regex", r"\K", "start of the match"),
        (r"\p{Greek}", "", "unsupported-regex", r"\p{Greek}", "property"),
        (r"[a\p{Alpha}]", "", "unsupported-regex", r"\p{Alpha}", "property"),
        ("(a?)*+", "", "unsupported-regex", "*+", "possessive"),
        ("(?>(|a)+)", "", "unsupported-regex", "(?>", "atomic"),
        (r"(?u:\w)", "", "unsupported-regex", "(?u:", "flag u"),
        ("a{100001}", "", "limit-exceeded", "{100001}", "max-repeat"),
        pytest.param(
            "a{" + "9" * 5000 + "}", "", "limit-exceeded", "{" + "9" * 5000 + "}", "max-repeat", id="digits"
        ),
        pytest.param("(" * 50_000 + ")" * 50_000, "", "limit-exceeded", "(", "max-nesting", id="deep"),
        ("(?>(a|bc){0,99999})", "", "limit-exceeded", "(?>", "max-work"),
    ],
)
def test_errors(source, flags, code, marked, words):
    with pytest.raises(LineError) as caught:
        read(source, flags)
    error = caught.value.diagnostic
    assert (error.code, f"{source}/{flags}"[error.span.start : error.span.end]) == (code, marked)
    assert words in error.message


@pytest.mark.parametrize(
    ("source", "marked"),
    [
        ("(a+b)*", "+"),
        ("(0+1)*011", "+"),
        ("(ab+ba)(a+b)", "+"),
        ("(b + ab + aa a* b)* aa a*", "+"),
        ("a + b", "+"),
        ("ε+a", "+"),
        ("a | b", " | "),
        ("( a | b )*", " | "),
        ("yes | no", " | "),
        ("(a|b)* abb", " "),
        ("a∪b", "∪"),
        ("(a|λ)b", "λ"),
    ],
)
def test_textbook_notation_is_suspicious(source, marked):
    suspicion = read(source).suspicion
    assert source[suspicion.start : suspicion.end] == marked
    assert read(source, "t").suspicion is None
    assert read(source, "x").suspicion is None


@pytest.mark.parametrize(
    "source",
    [
        *[
            r"\d+\.\d+",
            r"a+b",
            r"a+b+",
            r"(a+b+)*",
            r"(a|b)+a",
            r"(a+b|c)*",
            r"(go+gle)",
            r"([a]+b)*",
            r"(?:a+b)*",
            r"(ab)+c",
            r"z+.w?",
            r"λ",
            r"col·legi",
        ],
        *["a +b", "(a|b| )*", "( | )", "(, | and )", "( and | or )", "a b", "(?x) a | b", "x *y", r"a \| b"],
    ],
)
def test_ordinary_patterns_are_not(source):
    assert read(source).suspicion is None


def test_the_alphabet_is_what_is_mentioned():
    assert read("a[b-c]d{0}(e^)").alphabet == SymbolSet.of(*"abcde")
    assert read("a1", "i").alphabet == SymbolSet.of(*"aA1")
    for source in ".", "[^a]", r"\D", r"[\S]":
        assert read(source).alphabet == ALL_CHARACTERS


def test_a_declared_alphabet_cuts_classes_and_faults_literals():
    alphabet = SymbolSet.of("a", "b")
    outside = read(r"ac[cd].\x64(?i:Ae)").literals_outside(alphabet)
    assert [literal[:3] for literal in outside] == [("c", 1, 2), ("d", 7, 11), ("e", 16, 17)]
    assert regex_language(read("[^a][b-z]|[x]").within(alphabet), "abx") == {("b", "b")}
    by_lines = read(r"(?m)[^a]^.|.").within(alphabet)
    assert [word for word in ("a", "b", "x", "\na") if matches(by_lines, word)] == ["a", "b"]


def test_a_class_alone():
    assert parse_class("[]a-c]").symbols == SymbolSet.of(*"]abc")
    assert parse_class(r"[^\n]") == (ALL_CHARACTERS - SymbolSet.of("\n"), ALL_CHARACTERS)
    with pytest.raises(LineError, match="ends before"):
        parse_class("[a]b]")


@pytest.mark.parametrize("source", ["(^|a|$)" * 30, "(^|a" * 30 + "b|$)*" * 30])
def test_anchors_do_not_blow_the_tree_up(source):
    assert fold(tree(source), lambda _, sizes: 1 + sum(sizes)) < 30**4


def test_a_pattern_past_the_size_limit_is_refused_before_it_is_parsed():
    limits = Limits(max_regex_size=10)
    assert matches(parse_pattern(r"[a-z0-9]\x41(b|c)*", "", limits).root, "aAbc")
    for source in "a?" * 6, r"\pL", "|" * 12, "a" * 11:
        with pytest.raises(LineError, match="max-regex-size"):
            parse_pattern(source, "", limits)


def test_depth_needs_no_recursion():
    depth = 5000
    root = parse_pattern("^" + "(a" * depth + ")*" * depth, "", Limits(max_nesting=depth)).root
    assert fold(root, lambda _, depths: 1 + max(depths, default=0)) == 2 * depth
