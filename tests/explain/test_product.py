"""The product construction of a course: its pairs, their names and its working."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fsaspec.conversions import ConversionError, convert
from fsaspec.explain.conversions import explain
from fsaspec.explain.render.as_text import as_text
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.printing.writer import write_model
from tests.support import oracle
from tests.support.process import fsa

OPERANDS = """
dfa Even {
  start e
  accept e
  e -a-> o -a-> e
}
dfa OneB {
  start p
  accept q
  p -a-> p -b-> q
}
nfa EndsInB {
  start 0
  accept 1
  0 -a, b-> 0 -b-> 1
}
"""
VERDICTS = {
    rx.Intersection: {(True, True)},
    rx.Union: {(True, True), (True, False), (False, True)},
    rx.Difference: {(True, False)},
}


def model(expression):
    return resolve(f"{OPERANDS}regex M = {expression}").definitions["M"].model


def product(regex):
    return convert(regex, "dfa", Budget(), "product")


def working(expression):
    return " ".join(as_text(explain(model(expression), "dfa", Budget(), "product")).split())


def of_automata(kind, *automata):
    return rx.Regex("M", kind(*map(rx.Embedded, automata)), automata[0].alphabet | automata[1].alphabet)


def state_after(dfa, word):
    moves = {(p, symbol): q for p, label, q in dfa.transitions for symbol in label}
    state = dfa.start[0]
    for symbol in word:
        state = moves.get((state, symbol), "trap")
    return state


@given(st.sampled_from(list(VERDICTS)), oracle.automata("dfa", most_states=3), oracle.automata("dfa", "a"))
def test_a_word_leads_to_the_pair_of_the_states_that_it_leads_to(kind, left, right):
    dfa = product(of_automata(kind, left, right))
    for word in oracle.words("ab", 4):
        p, q = state_after(left, word), state_after(right, word)
        accepts = (p in left.accept, q in right.accept) in VERDICTS[kind]
        reached = state_after(dfa, word)
        assert (reached in dfa.accept) == accepts
        if reached == "trap":
            assert kind is not rx.Union and "trap" in ((p,) if kind is rx.Difference else (p, q))
        elif "trap" not in (p, q):
            assert reached == f"({p},{q})"


@pytest.mark.parametrize(
    ("expression", "states"),
    [
        ("Even & OneB", "(e,p) (o,p)"),
        ("Even - OneB", "(e,p) (o,p)"),
        ("OneB - Even", "(p,e) (p,o) (q,trap)"),
        ("Even | OneB", "(e,p) (o,p) (trap,q) (trap,trap)"),
        ("EndsInB & OneB", "({0},p) ({0,1},q)"),
        ("OneB & ~Even", "(p,e) (p,o) (q,trap)"),
        ("OneB & /a|b/", "(p,q0) (p,q1) (q,q1)"),
        ("Even & OneB & Even", "((e,p),e) ((o,p),o)"),
        ("Even & (OneB | Even)", "(e,(p,e)) (o,(p,o))"),
    ],
)
def test_the_pairs_have_the_names_of_the_operands(expression, states):
    assert product(model(expression)).states == tuple(states.split())


def test_pairs_that_read_alike_stay_apart():
    left = Automaton.build([("x,y", "a", "x")], start="x,y", accept="x")
    right = Automaton.build([("z", "a", "y,z")], start="z", accept="y,z")
    regex = of_automata(rx.Intersection, left, right)
    read_back = resolve(write_model(product(regex), Budget())).definitions["M"].model
    assert read_back.states == ("(x,y,z)", "(x,y,z)'")
    assert oracle.language(read_back) == {("a",)}
    assert "(x,'y,z')" in as_text(explain(regex, "dfa", Budget(), "product"))


def test_a_long_chain_keeps_its_names_short_and_cuts_its_working():
    expression = " & ".join(["Even"] * 1200)
    assert [len(name) <= 200 for name in product(model(expression)).states] == [True, True]
    assert "first 8 of 1,199 products" in working(expression)


def test_the_working_completes_only_where_the_operation_needs_it():
    completions = {sign: working(f"Even {sign} OneB").count("These are missing") for sign in "&-|"}
    assert completions == {"&": 0, "-": 1, "|": 2}


def test_the_working_says_which_pairs_accept_and_why():
    text = working("Even | OneB")
    assert "so it gains b" in text
    assert "→* (e,p) (o,p) (trap,q) yes only the first accepts" in text
    assert "(o,p) (e,p) (trap,q) no neither accepts" in text
    assert "Words reach 4 of the 3 × 3 = 9 pairs. The DFA leaves out (e,q), (e,trap), (o,q)" in text


@pytest.mark.parametrize("expression", ["Even", "~(Even & OneB)", "(Even | OneB)*", "empty", '"a"'])
def test_anything_else_is_told_what_the_method_needs(expression):
    with pytest.raises(ConversionError, match=r"needs a regex that is A & B, A \| B or A - B, and M "):
        product(model(expression))


@pytest.mark.parametrize("command", ["convert", "explain"])
def test_the_commands_refuse_an_automaton(command):
    result = fsa(command, "-::Even", "--to", "dfa", "--method", "product", stdin=OPERANDS)
    assert result.returncode == 2
    assert "Even is an automaton. Define one, as in regex Both = A & B" in result.stderr
