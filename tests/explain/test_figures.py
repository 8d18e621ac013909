"""The diagrams beside a working have its names, and those names mean the same states in both."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fsaspec
from fsaspec.conversions import FORMS
from fsaspec.explain.conversions import explain
from fsaspec.explain.working import Equations, Figure, Listing, Math, Table, pieces
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from tests.support.oracle import automata, language

# The product takes only operations, and its operands have other languages. It has tests of its own.
WAYS = [(to, each) for to, form in FORMS.items() for each in form.method_names or [None] if each != "product"]
PANEL_WAYS = [(form, method) for form, method in WAYS if FORMS[form].in_panel]
PATTERNS = ["(a|b)*a", "a", "ab?", "(ab)*|b"]
MODELS = automata(most_states=4) | st.sampled_from(PATTERNS).map(
    lambda p: fsaspec.loads(f"regex R = /{p}/")["R"]
)


def plain(text):
    return "".join(piece.text if isinstance(piece, Math) else piece for piece in pieces(text))


def texts_of(block):
    if isinstance(block, Table):
        return [cell for row in [block.header, *block.rows] for cell in row]
    if isinstance(block, Equations):
        return [side for line in block.lines for side in (line.left, line.right)]
    return [] if isinstance(block, Listing | Figure) else [block.text]


def moves(automaton, name, symbol):
    return {t.target for t in automaton.transitions if t.source == name and t.label and symbol in t.label}


def automata_of(working):
    return [each.board.automaton for each in working.figures if each.title]


def figures_of(text, form, method=None):
    [model] = fsaspec.loads(text).values()
    return {f.title: f.board.automaton for f in explain(model, form, Budget(), method).figures if f.title}


@pytest.mark.parametrize(("form", "method"), PANEL_WAYS)
@settings(max_examples=25, deadline=None, derandomize=True)
@given(model=MODELS)
def test_every_figure_has_the_language_and_the_last_has_only_names_of_the_working(form, method, model):
    working = explain(model, form, Budget(), method)
    titles = [each.title for each in working.figures if each.title]
    assert len(set(titles)) == len(titles)
    wanted = language(model if isinstance(model, Automaton) else model.to_dfa())
    for each in automata_of(working):
        assert language(each) == wanted
        assert len(set(each.states)) == each.graph.size
    written = " ".join(plain(text) for block in working.blocks for text in texts_of(block))
    for name in automata_of(working)[-1].states:
        assert re.search(rf"(?<!\w){re.escape(name)}(?!\w)", written), name


@pytest.mark.parametrize(("form", "method"), [way for way in WAYS if way[0] in ("dfa", "min", "complement")])
@settings(max_examples=25, deadline=None, derandomize=True)
@given(model=MODELS)
def test_each_transition_table_is_that_of_a_figure(form, method, model):
    working = explain(model, form, Budget(), method)
    tables = [b for b in working.blocks if isinstance(b, Table) and list(b.header[:2]) == ["", "state"]]
    assert tables
    for table in tables:
        symbols = {at: cell.text[0] for at, cell in enumerate(table.header) if isinstance(cell, Math)}
        if "ε" in symbols.values():
            continue
        cells = {
            (plain(row[1]), s): {plain(row[at])} - {"-", "–", "—"}
            for row in table.rows
            for at, s in symbols.items()
        }
        assert any(
            all(name in each.states and moves(each, name, s) == to for (name, s), to in cells.items())
            for each in automata_of(working)
        ), cells


def test_subsets_have_their_letters_and_blocks_are_sets_of_letters():
    text = "nfa M {\n start p\n accept q, r\n p -a-> q, r\n p -b-> r\n}"
    assert figures_of(text, "dfa")["Result"].states == ("A", "B", "C")
    figures = figures_of(text, "min", "partition")
    assert {title: each.states for title, each in figures.items()} == {
        "Given": ("p", "q", "r"),
        "DFA with trap": ("A", "B", "C", "trap"),
        "Result": ("A", "{B,C}"),
    }


def test_the_methods_for_a_regex_show_their_new_states_and_their_unknowns():
    text = "dfa M {\n start 0\n accept 1\n 0 -a-> 1\n}"
    assert figures_of(text, "regex", "elimination")["With S and F"].states == ("0", "1", "S", "F")
    assert figures_of(text, "regex", "arden")["Unknowns"].states == ("q0", "q1")
