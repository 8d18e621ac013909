"""A label gets the same warning on a DOT edge as in a table's heading, and none in our own files."""

import pytest

import fsaspec
from fsaspec import Automaton, SymbolSet
from tests.support.importing import automaton_of, imported, jff

GUARDS = [
    "[timeout]",
    "[else]",
    "[ok]",
    "[EOF]",
    "[x>0]",
    "[retries < 3]",
    "[!ready]",
    "[empty]",
    "[time-out]",
]
CLASSES = ["[abc]", "[01]", "[a-z_]", "[+-]", "[eE]", "[aeiou]", "[ba]", "[ATCG]", "[<=>]", "[a-zA-Z0-9=_]"]
DOUBTED = [
    *(("#", guard, "looks like a guard") for guard in GUARDS),
    ("login", "[dirty]", "looks like a guard"),
    ("login", "[rst]", "looks like a guard"),
    ("#", "[a|b]", "a class of all the characters"),
    ("login", "*", "not as any symbol"),
    ("a", "!a", "not as a negation"),
    ("a", "Ɛ", "the empty word"),
    ("a", "∊", "the empty word"),
    ("a", "ε move", "the empty word"),
    ("a", "empty word", "the empty word"),
    ("a", "all else", "the name of a class"),
]
QUIET = [
    *(("#", each) for each in CLASSES),
    ("login", "[0-9]"),
    ("login", "'*'"),
    ("login", "'[timeout]'"),
    ("id", "+", "*"),
    ("a", "*"),
    ("?a", "!a"),
    ("a", "!"),
]


def dot(labels):
    edges = "".join(f'p -> p [label="{label}"];' for label in labels)
    return f"digraph {{ i [shape=point]; i -> p; p [shape=doublecircle]; {edges} }}\n"


def table(labels):
    return "\t".join(["state", *labels]) + "\n→*p" + "\tp" * len(labels) + "\n"


@pytest.mark.parametrize(("format", "write"), [("dot", dot), ("table", table)])
@pytest.mark.parametrize(("other", "label", "message"), DOUBTED)
def test_a_label_that_may_mean_something_else(format, write, other, label, message):
    [warning] = imported(write([other, label]), format).warnings
    assert message in warning.message and label in warning.message


def test_plain_labels_get_no_warning():
    assert imported("".join(map(dot, QUIET)), "dot").warnings == ()
    assert [labels for labels in QUIET if imported(table(labels), "table").warnings] == []


def test_a_guard_is_still_a_class():
    assert automaton_of(dot(["[ok]"]), "dot").accepts("kok")


def test_a_star_as_the_input_of_a_mealy_machine():
    text = 'digraph { i [shape=point]; i -> p; p -> p [label="coin / beep"]; p -> p [label="* / error"] }'
    assert [each for each in imported(text, "dot").warnings if "not as any symbol" in each.message]


@pytest.mark.parametrize("label", ["Ɛ", "!a"])
def test_jflap_warns_too(label):
    assert len(imported(jff((0, label, 1)), "jff").warnings) == 1


@pytest.mark.parametrize("format", ["dot", "csv", "table", "markdown"])
def test_our_own_files_read_back_without_a_warning(format):
    labels = ["login", "*", "!a", "Ɛ", "[ok]", "rcv SYN", SymbolSet.of(*"empty"), SymbolSet.of(*"BDFHJLN")]
    triples = [("p", label, f"q{number}") for number, label in enumerate(labels)]
    automaton = Automaton.build(triples, start="p", accept="q0", name="M")
    text = fsaspec.dumps(automaton, format)
    assert imported(text, format).warnings == ()
    assert set(automaton_of(text, format).transitions) == set(automaton.transitions)
