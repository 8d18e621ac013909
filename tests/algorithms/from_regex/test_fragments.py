"""The three textbook ε-NFAs of a regex, and the fragments that they record."""

import pytest
from hypothesis import given

from fsaspec.algorithms.from_regex.thompson import linked_thompson, thompson
from fsaspec.algorithms.from_regex.urban import urban
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.semantics.spec import resolve
from tests.support import oracle

CONSTRUCTIONS = [thompson, linked_thompson, urban]


def regex(expression):
    return resolve(f"regex R = {expression}").definitions["R"].model


def moves(automaton):
    return {f"{p}{'ε' if label is None else label.single()}{q}" for p, label, q in automaton.transitions}


@pytest.mark.parametrize(
    ("expression", "sizes"),
    [
        ("/(a|b)*abb/", [11, 14, 11]),
        ("/a/", [2, 2, 2]),
        ("/[a-z]/", [2, 2, 2]),
        ("eps", [2, 2, 1]),
        ("empty", [2, 2, 1]),
        ('"abc"', [4, 6, 6]),
        ("/a|b|c/", [10, 10, 6]),
        ("/a*/", [4, 4, 3]),
        ("/a+/", [4, 4, 2]),
        ("/a?/", [4, 4, 3]),
        ("/a{3}/", [4, 6, 6]),
    ],
)
def test_the_number_of_states(expression, sizes):
    assert [len(construct(regex(expression), Budget()).states) for construct in CONSTRUCTIONS] == sizes


def test_the_linked_figure():
    enfa = linked_thompson(regex("/a*b/"), Budget())
    assert moves(enfa) == {"0ε1", "0ε3", "1a2", "2ε1", "2ε3", "3ε4", "4b5"}
    assert (enfa.start, enfa.accept) == (("0",), ("5",))


def test_urbans_figures():
    enfa = urban(regex("/(a|b)*c/"), Budget())
    assert moves(enfa) == {"0ε1", "0ε3", "1a2", "3b4", "2ε0", "4ε0", "0ε5", "5c6"}
    assert (enfa.start, enfa.accept) == (("0",), ("6",))
    enfa = urban(regex("/(a|b)(c|d)/"), Budget())
    assert moves(enfa) == {"0a1", "2b3", "1ε4", "1ε6", "3ε4", "3ε6", "4c5", "6d7"}
    assert (enfa.start, enfa.accept) == (("0", "2"), ("5", "7"))


@pytest.mark.parametrize("construct", CONSTRUCTIONS)
@given(model=oracle.regexes())
def test_each_fragment_alone_has_the_language_of_its_subexpression(construct, model):
    fragments, edges = [], []
    enfa = construct(model, Budget(), fragments.append)
    for fragment in fragments:
        edges.append([*fragment.edges, *(edge for part in fragment.parts for edge in edges[part])])
        alone = Automaton.build(
            [(str(p), label, str(q)) for p, label, q in edges[fragment.number]],
            start=map(str, fragment.starts),
            accept=map(str, fragment.accepting),
            states=map(str, fragment.states),
        )
        assert len(alone.states) == len(fragment.states)
        assert oracle.language(alone, longest=3) == oracle.regex_language(fragment.node, longest=3)
    assert (alone.states, alone.start, alone.accept) == (enfa.states, enfa.start, enfa.accept)


@pytest.mark.parametrize("construct", CONSTRUCTIONS)
def test_none_recurses(construct):
    model = regex("/a/")
    root = model.root
    for _ in range(5000):
        root = rx.Repeat(root, 0, None)
    assert construct(model._replace(root=root), Budget()).accepts("a")
