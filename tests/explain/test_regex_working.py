"""The working of elimination, Arden's rule and derivatives: what it shows is true."""

import random
import re

import pytest
from hypothesis import given

import fsaspec
from fsaspec.explain.render.as_text import blocks_as_text
from fsaspec.explain.render.shared import plain
from fsaspec.explain.steps.arden import explain_arden
from fsaspec.explain.steps.derivatives import explain_derivatives
from fsaspec.explain.steps.elimination import explain_elimination
from fsaspec.explain.working import Equations, Heading, Table
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from tests.support.matching import regex, tree
from tests.support.oracle import automata, language, regex_language, regexes
from tests.support.process import fsa
from tests.support.shared import SHARED, needs_shared


def text_of(explain, model):
    return " ".join(blocks_as_text(explain(model, Budget())[0]).split())


def rows_of(blocks, column):
    for table in blocks:
        if isinstance(table, Table) and column in table.header:
            yield from (dict(zip(table.header, map(plain, row), strict=True)) for row in table.rows)


def words_of(source, flags=""):
    return regex_language(tree(source, flags), longest=4)


@needs_shared
def test_the_course_equations_appear():
    text = text_of(explain_arden, fsaspec.load(SHARED / "cases" / "arden.fsa")["EndsInAA"])
    for line in "q0 = ε + q0 b + q1 b + q2 b", "q1 = q0 a", "q2 = q1 a + q2 a", "(b + ab + aa a* b)* aa a*":
        assert line in text


@given(automata(most_states=4))
def test_every_equation_holds_of_the_words_that_reach_each_state(automaton):
    def reaching(accept):
        return Automaton.build(automaton.transitions, start=automaton.start, accept=accept)

    values = {state: language(reaching(state), longest=4) for state in automaton.states}
    values["L"] = language(automaton, longest=4)

    def as_sum(match):
        return "(" + ("+".join("".join(word) or "ε" for word in values[match.group()]) or "∅") + ")"

    blocks, *_ = explain_arden(automaton, Budget())
    unknown = None
    for line in (line for block in blocks if isinstance(block, Equations) for line in block.lines):
        unknown = plain(line.left) or unknown
        if "…" not in plain(line.right):
            assert words_of(re.sub(r"s\d", as_sum, plain(line.right)), "t") == values[unknown]


def regexes_of_states(blocks):
    """The last right side of each unknown, under the heading of substituting back."""
    start = blocks.index(Heading("Substitute back", 2))
    (equations,) = (block for block in blocks[start:] if isinstance(block, Equations))
    found, unknown = {}, None
    for line in equations.lines:
        unknown = plain(line.left) or unknown
        found[unknown] = plain(line.right)
    return found


@given(automata(most_states=4))
def test_substituting_back_gives_every_state_the_regex_of_the_words_that_reach_it(automaton):
    found = regexes_of_states(explain_arden(automaton, Budget())[0])
    assert set(found) == set(automaton.states)
    for state, source in found.items():
        reaching = Automaton.build(automaton.transitions, start=automaton.start, accept=state)
        assert source.endswith("…") or words_of(source, "t") == language(reaching, longest=4)


def test_substituting_back_gives_the_regexes_of_the_course():
    moves = zip("ppqqrr", "ababab", "qprprp", strict=True)
    blocks, *_ = explain_arden(Automaton.build(moves, start="p", accept="r"), Budget())
    loop = "(b + ab + aa a* b)*"
    assert regexes_of_states(blocks) == {"p": loop, "q": f"{loop} a", "r": f"{loop} aa a*"}


def test_dead_states_that_are_too_hard_to_solve_for_do_not_stop_the_working():
    choose = random.Random(1).randrange
    tangle = [(f"d{state}", symbol, f"d{choose(300)}") for state in range(300) for symbol in "ab"]
    automaton = Automaton.build([("p", "a", "p"), ("p", "b", "d0"), *tangle], start="p", accept="p")
    blocks, *_ = explain_arden(automaton, Budget())
    assert regexes_of_states(blocks)["p"] == "a*"
    assert "it would take too long to solve for d" in " ".join(blocks_as_text(blocks).split())


@pytest.mark.parametrize("flags", ["", "t"])
@given(automaton=automata(most_states=4))
def test_each_new_label_is_the_old_one_and_the_path(flags, automaton):
    blocks, *_ = explain_elimination(automaton, Budget(), textbook=flags == "t")
    rows = list(rows_of(blocks, "new label"))
    assert bool(rows) == bool(language(automaton))
    for row in rows:
        path = "".join(row["path through"].split(" · "))
        expected = words_of(row.get("old label") or "∅", flags) | words_of(path, flags)
        for label in row["new label"], row.get("simplified") or row["new label"]:
            assert words_of(label, flags) == expected


@pytest.mark.parametrize("method", ["elimination", "arden"])
def test_with_textbook_the_whole_working_has_plus_for_union(method):
    source = "dfa D {\n start p\n accept q\n p -a, b-> q -a-> r -b-> q\n}\n"
    options = ["-", "--to", "regex", "--method", method, "--textbook"]
    working = fsa("explain", *options, stdin=source).stdout
    assert "|" not in working and "?" not in working
    assert working.endswith("regex D = /(a + b) (ab)*/t\n")
    named = fsa("explain", *options, stdin=source.replace("a, b", "open, close")).stdout
    assert "(close + open)" in named and "source, where | is union" in named


@given(regexes(extended=False))
def test_each_state_is_shown_as_the_regex_of_its_language(original):
    blocks, dfa = explain_derivatives(original, Budget())
    rows = list(rows_of(blocks, "matches ε"))
    assert [row["state"] for row in rows] == list(dfa.states)
    for row in rows:
        assert words_of(row["regex"]) == language(dfa, longest=4, start=[row["state"]])


def test_derivatives_name_the_rules_in_use_and_the_states_of_automata():
    machine = Automaton.build([("p", "a", "q"), ("q", "b", "p")], start="p", accept="p", name="M")
    root = rx.Intersection(rx.Embedded(machine), rx.Complement(tree("ab"), machine.alphabet))
    text = text_of(explain_derivatives, rx.Regex("R", root, machine.alphabet))
    assert "q0 a M{q} & ~b q1 (new)" in text
    assert "D(r) & D(s)" in text
    assert "D(r)r*" not in text


def test_unknowns_cannot_be_taken_for_symbols():
    digits = Automaton.build([("0", "1", "1")], start="0", accept="1")
    assert "q1 = q0 1" in text_of(explain_arden, digits)
    letters = Automaton.build([("a", "a", "L")], start="a", accept="L")
    assert "R(L) = R(a) a" in text_of(explain_arden, letters)


@pytest.mark.parametrize("explain", [explain_arden, explain_elimination])
def test_states_that_are_left_out_are_named(explain):
    automaton = Automaton.build([("p", "a", "trap"), ("lost", "a", "p")], start="p", accept="p")
    text = text_of(explain, automaton)
    assert "lost is left out, since no word reaches it." in text
    assert "trap is left out, since no accepting run passes through it." in text


def test_a_solution_is_called_simplified_only_if_it_is_shorter():
    moves = zip("ppqqrrss", "abababab", "qpqrqsqp", strict=True)
    assert "(simplified)" not in text_of(explain_arden, Automaton.build(moves, start="p", accept="s"))
    moves = zip("ppqqrr", "ababab", "qprprp", strict=True)
    assert "= (a* b)* aa a* (simplified)" in text_of(
        explain_arden, Automaton.build(moves, start="p", accept="r")
    )


def test_long_working_is_cut():
    blocks, chain = explain_derivatives(regex("ab" * 300), Budget())
    assert "first 200 of 601 states" in " ".join(blocks_as_text(blocks).split())
    assert "of 601 removals" in text_of(explain_elimination, chain)
    for cut in ("of 601 eliminations", "too long to show whole", "first 200 of 601 states"):
        assert cut in text_of(explain_arden, chain)


@pytest.mark.parametrize(
    ("options", "shown"),
    [(["--to", "dfa", "--method", "derivatives"], "q0 = a'\\n'b"), (["--to", "enfa"], "/(?m)a$\\n^b/")],
)
def test_a_pattern_with_line_anchors_is_shown_in_terms_that_its_author_knows(options, shown):
    working = fsa("explain", "-", *options, stdin="regex R = /(?m)a$\\n^b/\n").stdout
    assert shown in working
    assert "pattern{" not in working and "  pattern  " not in working
