import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fsaspec
from fsaspec.checks.checker import Checker, check, verdict
from fsaspec.checks.registry import RULES
from fsaspec.checks.settings import DEFAULT_SETTINGS
from fsaspec.model.budget import Budget
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.spec import resolve
from tests.support.shared import SHARED, needs_shared

TEXT = """\
regex Both = M | Letter
dfa M {
  start q0
  accept q10, q2
  q0 -a-> q10
  q0 -b-> q2
  q0 -c-> q1
}
regex Letter = [a-z]
assert Both == M
"""


def finished(text, cache=None):
    checker = Checker(resolve(text, cache=cache), DEFAULT_SETTINGS, Budget())
    checker.finish(Budget())
    return checker


def test_definitions_are_in_file_order_and_states_in_natural_order():
    spec = resolve(TEXT)
    assert list(spec.definitions) == ["Both", "M", "Letter"]
    assert spec.definitions["M"].model.states == ("q0", "q1", "q2", "q10")
    assert not spec.diagnostics
    listed = resolve("dfa M {\nstates z, q2, q1\nstart q1\n}").definitions["M"]
    assert listed.model.states == ("z", "q2", "q1")


def test_errors_pass_to_what_depends_on_them_and_no_further():
    spec = resolve(TEXT.replace("-b->", "-a->"))
    both, machine, letter = spec.definitions.values()
    assert [each.code for each in spec.diagnostics] == ["nondeterministic"]
    assert (both.model, machine.model) == (None, None)
    assert both.errors == machine.errors == spec.diagnostics
    assert machine.automaton.accepts("a")
    assert letter.model is not None
    assert verdict(spec.assertions[0]).status == "skipped"


def test_a_broken_file_alphabet_leaves_what_it_governs_without_a_model():
    spec = resolve('alphabet a, [\nregex R = "a"\ndfa M {\nalphabet a\nstart p\n}\ndfa N {\nstart p\n}')
    assert [name for name, each in spec.definitions.items() if each.model] == ["M"]


def test_the_source_map_follows_a_moved_definition():
    cache = Cache()
    resolve(TEXT, cache=cache)
    source = resolve(f"\n\n{TEXT}", cache=cache.fork()).definitions["M"].source
    assert source.first_mention("q2") == (5, 14, 5, 16)
    assert [(arrow.span.line, arrow.target_name.text) for arrow in source.arrows()] == [
        (6, "q10"),
        (7, "q2"),
        (8, "q1"),
    ]


def test_only_what_an_edit_touches_is_checked_again():
    cache = Cache()
    finished(TEXT, cache)

    def pending_after(text):
        checker = Checker(resolve(text, cache=cache.fork()), DEFAULT_SETTINGS, Budget())
        return [task.definition for task in checker.pending()]

    assert pending_after(f"# moved\n{TEXT}") == []
    assert pending_after(TEXT.replace("[a-z]", "[a-y]")) == [None]
    assert pending_after(TEXT.replace("-c->", "-d->")) == [None, "M"]


_LINES = [
    line for rule in RULES.values() if rule.example_format == "fsa" for line in rule.example.splitlines()
]
_LINES += [*TEXT.splitlines(), "alphabet a, b", "else -> q", "", "p -else-> q", "assert M accepts <a>"]
_LINES.remove(RULES["limit-exceeded"].example.strip())


@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.integers(0, 12), st.integers(0, 1), st.sampled_from(_LINES), st.integers(0, 60)))
)
def test_a_cache_never_changes_the_findings(edits):
    lines, cache = TEXT.splitlines(), Cache()
    for position, removed, line, length in edits:
        lines[position : position + removed] = [line[:length]]
        text, cache = "\n".join(lines), cache.fork()
        assert finished(text, cache).findings() == check(text)


@needs_shared
@pytest.mark.parametrize(
    ("name", "expected"),
    {
        "arden": [],
        "definitions": [(17, "empty-token")],
        "minimise": [(4, "equivalent-states"), (8, "equivalent-states")],
        "pitfalls": [(17, "dead-state"), (17, "dead-state"), (32, "equivalent-states")],
        "protocol": [],
        "simulate": [(17, "equivalent-states"), (19, "equivalent-states")],
        "subset": [(15, "dead-state")],
    }.items(),
)
def test_shared_cases(name, expected):
    checker = finished((SHARED / "cases" / f"{name}.fsa").read_text(encoding="utf-8"))
    assert [(each.line, each.code) for each in checker.findings() if each.severity != "hint"] == expected
    assert {verdict(each).status for each in checker.spec.assertions} == {"passed"}


@needs_shared
def test_shared_faults_are_on_the_lines_that_name_them():
    text = (SHARED / "cases" / "faults.fsa").read_text(encoding="utf-8")
    comments = [re.search(r"\S +# ([a-z-]+)", line) for line in text.splitlines()]
    expected = [(number, found[1]) for number, found in enumerate(comments, 1) if found]
    findings = [each for each in check(text) if each.severity != "hint"]
    assert [(each.line, each.code) for each in findings] == expected
    assert findings[-1].witness == ("b", "a")


@pytest.mark.parametrize("spelling", ["K", r"'\u004b'", "\u212a"])
def test_the_first_mention_is_found_in_any_spelling_however_often_it_is_asked_for(spelling):
    text = f"nfa M {{\n  start KK  # K\n  KK -K-> {spelling}\n  K -a-> K\n}}"
    mentions = resolve(text).every_definition[0].machine.first_mentions
    assert {mentions["K"] for _ in range(10)} == {(2, 10, 2, 10 + len(spelling))}


def test_an_automaton_whose_start_stands_below_its_brace_has_no_model():
    text = "dfa A {\n}\nstart a\nassert A == /0*/\n"
    assert resolve(text).definitions["A"].model is None
    assert [(each.code, each.line) for each in fsaspec.check(text)] == [("syntax-error", 3)]
