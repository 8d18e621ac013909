"""The `place` statement, from reading it to the tools that must know of it."""

import pickle

import pytest

import fsaspec
from fsaspec.checks.edits.apply import fix_all
from fsaspec.ide.completion import complete
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.printing.formatter import format_text


def block(*lines):
    return "".join(["dfa M {\n  start p\n  accept q\n\n", *(f"  {line}\n" for line in lines), "}\n"])


def places(automaton):
    return {automaton.states[state]: point for state, point in automaton.places.items()}


def test_places_are_read_and_written_and_change_no_language():
    placed = fsaspec.loads(block("p -a-> q", "place q (9, 9), p (0, -1.50)", "place 'q' (0.001, 10000)"))["M"]
    assert places(placed) == {"p": (0, -1.5), "q": (0.001, 10000)}
    assert fsaspec.compare(placed, fsaspec.loads(block("p -a-> q"))["M"]).relation == "equal"
    assert fsaspec.dumps(placed).endswith("\n\n  place p (0, -1.5), q (0.001, 10000)\n}\n")
    for same in (pickle.loads(pickle.dumps(placed)), placed.renamed("N"), fsaspec.complete(placed)):
        assert places(same) == places(placed)


def test_a_place_names_a_state_as_any_statement_does():
    assert fsaspec.loads(block("p -a-> q", "place 7 (1, 1)"))["M"].states == ("p", "q", "7")
    (found,) = fsaspec.check(block("states p, q", "place r (1, 1)"))
    assert (found.code, found.states) == ("undefined-state", ("r",))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("place p", "expected (, found the end"),
        ("place p (1)", "expected a comma, found )"),
        ("place p (1, )", "expected a number, found )"),
        ("place p (.5, 1)", "expected a number, found ."),
        ("place p (x, 1)", "expected a number such as 2 or -1.5, found x"),
        ("place p (1e3, 1)", "found 1e3"),
        ("place p (٣, 1)", "expected a number"),
        ("place p (0, -10000.5)", "between -10000 and 10000"),
        (f"place p ({'9' * 5000}, 0)", "between -10000 and 10000"),
        ("p -0.5-> q", "0.5 needs quotes"),
    ],
    ids=lambda value: value[:24],
)
def test_a_bad_place_gets_one_error(line, words):
    (found,) = resolve(block(line)).diagnostics
    assert (found.code, found.line) == ("syntax-error", 5) and words in found.message


def test_a_place_outside_an_automaton_is_an_error():
    assert "belongs inside an automaton" in fsaspec.check("place p (0, 0)\n")[0].message


def test_the_formatter_spaces_it():
    untidy = block("place   p( 0,- 1.5 ) ,'x y'(2 ,0)")
    assert format_text(untidy) == block("place p (0, -1.5), 'x y' (2, 0)")


def test_a_fix_takes_away_the_place_of_a_state_that_it_removes_or_merges():
    text = block(
        "p -a-> r -a-> q", "p -b-> s -a-> q", "place lost (0, 2)", "place s (1, 1), r (1, 0)  # kept"
    )
    assert fix_all(text) == block("p -a-> r -a-> q", "p -b-> r", "place r (1, 0)  # kept")


@pytest.mark.parametrize(
    ("typed", "offered"), [("place ", ["q", "r"]), ("place q (1, 1), ", ["r"]), ("place q (1, ", [])]
)
def test_completion_offers_the_states_that_have_no_place(typed, offered):
    spec = resolve(block("p -a-> q -a-> r", "place p (0, 0)", typed))
    assert [each.label for each in complete(spec, 6, 2 + len(typed)).suggestions] == offered
