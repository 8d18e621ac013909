"""What goes both ways keeps its language, or is refused at export."""

import json
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fsaspec
from fsaspec.formats.registry import IMPORT_FORMATS, ExportError, export, format_of
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.text.unicode.categories import named_category
from tests.support.importing import automaton_of, imported
from tests.support.oracle import automata, language, regex_language, regexes
from tests.support.shared import SHARED, needs_shared

CHARACTERS = [*" \t,;:'\"\\/|&!#%@()[]{}<>$-^*+ελ😀é\u0301\u00a0\u2028\n\r\x00\ud800aN0"]
NAMES = [
    *("eps", "any", "else", "epsilon", "<eps>", "$\\epsilon$", "true", "\\true", "q0", "node", "start"),
    *("a,b", "a b", " a", "a/b", "a|b", "a-z", "[a-z]", "(a", "b)", "'a'", "a->b", "a:0.5", "x\\", "\\n"),
    *("<b>x</b>", "&amp;", "&#65;", "%Final", "@NFA", "two\nlines"),
]
RANGES = [
    SymbolSet([(ord("a"), ord("z")), (ord("0"), ord("9"))]),
    SymbolSet([(ord("["), ord("a"))]),
    SymbolSet([(ord(" "), ord(","))]),
    SymbolSet.of(*",-]^\\a"),
    SymbolSet([(0xFFF0, 0xFFFD), (0x1F600, 0x1F610)]),
    ALL_CHARACTERS,
    ALL_CHARACTERS - SymbolSet.of("\n"),
    named_category("Sc"),
    named_category("Pd") - SymbolSet.of("-"),
]


def back(model, format):
    return automaton_of(export(model, format, Budget()), format)


@pytest.mark.parametrize("format", IMPORT_FORMATS)
def test_random_automata(format):
    @settings(max_examples=15 if format == "dot" else 60)
    @given(automata())
    def check(automaton):
        assert language(back(automaton, format)) == language(automaton)

    check()


@settings(max_examples=60)
@given(regexes(), st.sampled_from(["json", "jff", "mata"]))
def test_random_regexes(regex, format):
    assert language(back(regex, format), "abc", 3) == regex_language(regex.root, "abc", 3)


def holds(format, symbols):
    try:
        export(Automaton.build([("p", symbols, "q")], start="p"), format, Budget())
    except ExportError:
        return False
    return True


@pytest.mark.parametrize("format", IMPORT_FORMATS)
def test_awkward_labels_alone_and_side_by_side(format):
    labels = [each for each in (*map(SymbolSet.of, CHARACTERS + NAMES), *RANGES) if holds(format, each)]
    assert len(labels) >= {"jff": 35, "mata": 55}.get(format, len(CHARACTERS + NAMES + RANGES))
    sets = labels + [one | other for one, other in pairwise(labels)]
    # A chain, so that each label has its own place in a word.
    moves = [(f"q{at}", label, f"q{at + 1}") for at, label in enumerate(sets)]
    original = Automaton.build(moves, start="q0", accept=[move[2] for move in moves])
    assert fsaspec.compare(original, back(original, format)).relation == "equal"


@pytest.mark.parametrize("format", IMPORT_FORMATS)
def test_awkward_state_names(format):
    names = [*CHARACTERS, *NAMES, "__start0", "s1"]
    moves = [(source, "a", target) for source, target in pairwise(names)]
    original = Automaton.build(moves, start=names[:2], accept=names[::3])
    assert fsaspec.compare(original, back(original, format)).relation == "equal"


@pytest.mark.parametrize("format", ["json", "dot", "mata"])
def test_unused_symbols_stay_in_the_alphabet(format):
    original = Automaton.build([("p", "a", "p")], start="p", accept="p", alphabet=["b", "open"])
    assert back(original, format).alphabet == SymbolSet.of("a", "b", "open")


def test_our_own_dot_is_never_taken_for_another_machine():
    original = Automaton.build([("a/b", "x/y", "a/b")], start="a/b")
    assert imported(export(original, "dot", Budget()), "dot").warnings == ()


@needs_shared
@pytest.mark.parametrize("format", IMPORT_FORMATS)
def test_the_pitfalls(format):
    for name, automaton in fsaspec.load(SHARED / "cases/pitfalls.fsa").items():
        if name == "Optional" and format in ("jff", "mata"):
            assert not holds(format, automaton.alphabet)
        else:
            assert fsaspec.compare(automaton, back(automaton, format)).relation == "equal", name


@pytest.mark.parametrize(
    ("format", "label", "cause"),
    [
        ("jff", "open", "JFLAP cannot hold the symbol open"),
        ("jff", "\x01", r"JFLAP cannot hold the symbol '\\x01'"),
        ("jff", ALL_CHARACTERS, "Declare an alphabet"),
        ("mata", "\n", r"Mata cannot hold the symbol '\\n'"),
        ("mata", ALL_CHARACTERS, "1,114,112"),
    ],
)
def test_refusals_name_the_symbol(format, label, cause):
    with pytest.raises(ExportError, match=cause):
        export(Automaton.build([("p", label, "p")], start="p"), format, Budget())


@given(automata(most_states=8))
def test_jff_has_one_start_and_states_apart_on_the_canvas(automaton):
    states = ElementTree.fromstring(export(automaton, "jff", Budget())).findall("automaton/state")
    assert sum(state.find("initial") is not None for state in states) == 1
    points = [complex(float(state.findtext("x")), float(state.findtext("y"))) for state in states]
    assert all(point.real >= 50 and point.imag >= 50 for point in points)
    assert all(abs(point - other) >= 100 for at, point in enumerate(points) for other in points[:at])


def test_jff_does_not_rely_on_epsilon_moves_after_a_range():
    digits = SymbolSet([(ord("0"), ord("9"))])
    text = export(
        Automaton.build([("p", digits, "q"), ("q", None, "r")], start="p", accept="r"), "jff", Budget()
    )
    assert "<from>0</from><to>2</to>" in text


def test_json_follows_the_documented_form():
    letters = SymbolSet([(ord("a"), ord("z"))])
    automaton = Automaton.build(
        [("p", letters, "q"), ("p", None, "q"), ("q", "go", "q")], start="p", name="M"
    )
    assert json.loads(export(automaton, "json", Budget())) == {
        "version": 1,
        "name": "M",
        "kind": "enfa",
        "alphabet": [{"ranges": [[97, 122]]}, "go"],
        "states": ["p", "q"],
        "start": ["p"],
        "accept": [],
        "transitions": [["p", None, "q"], ["p", {"ranges": [[97, 122]]}, "q"], ["q", "go", "q"]],
    }


def test_suffixes_in_any_case():
    assert list(map(format_of, ["a.JFF", "a.b.gv", "jff", "a.txt"])) == ["jff", "dot", None, None]


def test_text_longer_than_graphvizs_buffer():
    long = "é\\&lt;" * 9 + "x" * 40_000
    original = Automaton.build([(long, long, long)], start=long, alphabet=[f"s{n}" for n in range(4_000)])
    copy = back(original, "dot")
    assert (copy.transitions, copy.alphabet) == (original.transitions, original.alphabet)
