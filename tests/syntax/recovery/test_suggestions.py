import pytest

from fsaspec import check
from fsaspec.model.budget import DEFAULT_LIMITS
from fsaspec.syntax.line_parser import parse_line
from fsaspec.syntax.statements import Broken
from fsaspec.text.edits import apply_edits

TABLE = "      0  1\n  ->A B  C\n    B A  C\n   *C A  C\n"


@pytest.mark.parametrize(
    ("typed", "marked", "readings"),
    [
        ("p -a-> {q, r}", "{q, r}", ["p -a-> q, r"]),
        ("p -{a, b}-> q", "{a, b}", ["p -a, b-> q"]),
        ("{p,q} -a-> {q}", "{p,q}", ["'{p,q}' -a-> '{q}'", "p,q -a-> q"]),
        ("p -b-> ∅", "∅", [""]),
        ("p -SYN/ACK-> q  # c", "SYN/ACK", ["p -'SYN/ACK'-> q  # c"]),
        ("p -0/1-> q -1/0-> r", "0/1", ["p -'0/1'-> q -'1/0'-> r"]),
        ("p -SYN-> SYN-SENT", "SYN-SENT", ["p -SYN-> 'SYN-SENT'"]),
        ("SYN-SENT -SYN-ACK-> q", "SYN-SENT", ["'SYN-SENT' -'SYN-ACK'-> q"]),
        ("p -SYN+ACK, rcv.SYN-> q", "SYN+ACK", ["p -'SYN+ACK', 'rcv.SYN'-> q"]),
        ("p -rcv SYN-> q", "SYN", ["p -rcv, SYN-> q", "p -'rcv SYN'-> q"]),
        ("p -0|1-> q", "0|1", ["p -0, 1-> q", "p -'0|1'-> q"]),
        ("p -a-z-> q", "a-z", ["p -[a-z]-> q", "p -'a-z'-> q"]),
        ("accept A, TIME-WAIT", "TIME-WAIT", ["accept A, 'TIME-WAIT'"]),
        ("assert A accepts <SYN-ACK x>", "SYN-ACK", ["assert A accepts <'SYN-ACK' x>"]),
        ("regex R = /{0,1}*01/t", "{0,1}", ["regex R = /(0+1)*01/t"]),
        ("regex R = /{0,1}*01/", "{0,1}", ["regex R = /(0|1)*01/"]),
        ("assert A <= !(.* <x> .*)", "!", ["assert A <= ~(any* <x> any*)"]),
        ("regex R = A.*", ".", ["regex R = A any*"]),
        ('assert K accepts ε, 01, "1"', "ε", ['assert K accepts "", "01", "1"']),
        ("assert K rejects SYN ACK", "SYN", ["assert K rejects <SYN ACK>"]),
        ("assert Tcp never <DATA>", "never", []),
        ("assert A equals B", "equals", []),
        ("regex A = (0+1)*01 # c", "(0+1)*01", ["regex A = /(0+1)*01/t # c"]),
        ("(a+b)*abb", "(a+b)*abb", ["regex R = /(a+b)*abb/t"]),
        ("(a|ba)*b?", "(a|ba)*b?", ["regex R = /(a|ba)*b?/"]),
        ("/[0-9]+/i", "/[0-9]+/i", ["regex R = /[0-9]+/i"]),
        ("regex A = (0|1)+", "(0|1)+", ["regex A = /(0|1)+/"]),
    ],
)
def test_what_was_meant_is_offered_and_not_assumed(typed, marked, readings):
    statement, _, error = parse_line(typed, DEFAULT_LIMITS)
    assert isinstance(statement, Broken)
    assert typed[error.span.start : error.span.end] == marked
    assert [apply_edits(typed, fix.edits) for fix in error.fixes] == readings


@pytest.mark.parametrize(
    ("typed", "message"),
    [("states: {A, B}", "states takes no colon"), ("alphabet = {0,1}", "alphabet takes no equals sign")],
)
def test_a_mark_after_a_keyword(typed, message):
    assert parse_line(typed, DEFAULT_LIMITS).error.message == message


@pytest.mark.parametrize(
    "text",
    [
        f"dfa M {{\n{TABLE}}}\n",
        TABLE,
        TABLE.replace("->", "→") + "D A C\n",
        "nfa M {\n| δ | 0 | 1 |\n|---|---|---|\n| A | {B} | C |\n| B | ∅ | {A, B} |\n}",
    ],
)
def test_a_pasted_table_gets_one_error_that_writes_out_a_row(text):
    (found,) = check(text)
    assert "transition table" in found.message
    assert "A -0-> B and A -1-> C" in found.notes[0]


def test_other_broken_lines_keep_their_own_errors():
    assert [found.line for found in check(f"dfa M {{\n{TABLE}p -a- q\n}}")] == [2, 6]
    assert [found.line for found in check("dfa M {\np a q\nq b p\nq a q\n}")] == [2, 3, 4]


def test_a_five_tuple_is_shown_a_definition():
    (found,) = check("Q = {q0, q1}\nΣ = {0, 1}\nδ(q0, 0) = q1\nF = {q1}\n")
    assert "5-tuple" in found.message
    sample = "\n".join(note for note in found.notes if note.startswith(" "))
    assert "dfa" in sample
    assert [each for each in check(sample) if each.severity != "hint"] == []
