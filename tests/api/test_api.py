import pickle
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fsaspec
from fsaspec.conversions import FORMS, as_automaton, convert
from fsaspec.model.budget import Budget
from tests.support.oracle import automata, language, words
from tests.support.shared import SHARED, needs_shared


def test_every_public_name_exists():
    assert all(getattr(fsaspec, name) is not None for name in fsaspec.__all__)
    assert not hasattr(fsaspec, "resolve")


def test_loads_is_a_read_only_mapping_that_runs_no_assertion():
    spec = fsaspec.loads("regex B = <open close>\nregex A = /ab*/\nassert A == B\n")
    assert list(spec) == ["B", "A"]
    assert spec["A"].accepts("abb") and spec["B"].accepts(["open", "close"]) and not spec["B"].accepts("open")
    with pytest.raises(TypeError):
        spec["C"] = spec["A"]
    with pytest.raises(AttributeError):
        spec["A"].states = ()


def test_errors_carry_their_diagnostics():
    with pytest.raises(fsaspec.SpecError) as raised:
        fsaspec.loads("dfa M {\n}\n")
    assert [(each.code, each.line) for each in raised.value.diagnostics] == [("missing-start", 1)]


def test_a_costly_regex_spoils_no_other():
    spec = fsaspec.loads(
        "regex Hard = ~/(a|b)*a(a|b){12}/\nregex A = /a/\n", limits=fsaspec.Limits(max_states=99)
    )
    assert "Hard" in spec and spec["A"].accepts("a")
    with pytest.raises(fsaspec.LimitExceeded) as raised:
        spec["Hard"]
    assert (raised.value.limit, raised.value.value) == ("max-states", 99)


def test_a_text_past_a_limit_is_both_kinds_of_failure():
    with pytest.raises(fsaspec.LimitExceeded, match="max-repeat") as raised:
        fsaspec.loads("regex R = /a{99999999}/\n")
    assert isinstance(raised.value, fsaspec.SpecError) and raised.value.limit == "max-repeat"


@given(automata(most_states=4))
def test_to_regex_as_text_pattern_and_model(automaton):
    regex, expected = fsaspec.to_regex(automaton), language(automaton)
    assert language(fsaspec.loads(f"regex R = {regex}")["R"]) == expected
    assert language(fsaspec.loads(fsaspec.dumps(regex))["M"]) == expected
    assert {word for word in words("ab", 5) if re.fullmatch(regex.pattern, "".join(word))} == expected
    assert fsaspec.compare(regex, automaton).relation == "equal"


names = st.text(min_size=1, max_size=4) | st.sampled_from(
    ["start", "else", "any", "ε", "q'", "e\u0301", "\ud800", "नमस्ते"]
)
ranges = st.lists(st.integers(0, 0x10FFFF) | st.integers(0, 127), min_size=2, max_size=2).map(sorted)
labels = st.none() | names | st.lists(ranges.map(tuple), min_size=1, max_size=3).map(fsaspec.SymbolSet)


@given(st.lists(st.tuples(names, labels, names), max_size=4), names, st.lists(names, max_size=2), names)
def test_any_names_and_symbols_read_back(transitions, start, accept, loner):
    original = fsaspec.Automaton.build(transitions, start=start, accept=accept, states=[loner], name=loner)
    (back,) = fsaspec.loads(fsaspec.dumps(original)).values()
    assert (set(back.states), back.start, set(back.accept)) == (set(original.states), (start,), set(accept))
    assert (back.alphabet, back.kind) == (original.alphabet, original.kind)
    assert fsaspec.compare(back, original).relation == "equal"


def test_automata_can_be_pickled():
    dfa = fsaspec.determinize(
        fsaspec.Automaton.build([("p", "go", "p"), ("p", "go", "q")], start="p", accept="q")
    )
    assert pickle.loads(pickle.dumps(dfa)).transitions == dfa.transitions


def test_a_long_chain_of_epsilon_moves_simply_works():
    moves = [(str(state), None, str(state + 1)) for state in range(20_000)]
    chain = fsaspec.Automaton.build([*moves, ("20000", "a", "0")], start="0", accept="20000")
    for result in (chain, fsaspec.remove_epsilon(chain), fsaspec.minimize(chain)):
        assert (
            result.accepts("aa")
            and fsaspec.compare(result, fsaspec.loads("regex R = /a*/")["R"])[0] == "equal"
        )


@needs_shared
@pytest.mark.parametrize(
    ("file", "name", "subsets", "minimal"),
    [
        ("minimise", "Five", 5, 3),
        ("pitfalls", "Finite", 5, 5),
        ("pitfalls", "OnlyEmptyWord", 3, 1),
        ("simulate", "EndsInAbb", 5, 4),
        ("subset", "SecondLast", 4, 4),
        ("subset", "Silent", 2, 2),
        ("subset", "EndsInA", 4, 3),
        ("subset", "ThirdLast", 8, 8),
    ],
)
def test_known_sizes(file, name, subsets, minimal):
    automaton = fsaspec.load(SHARED / f"cases/{file}.fsa")[name]
    assert len(fsaspec.determinize(automaton).states) == subsets
    assert len(fsaspec.minimize(automaton).states) == minimal


@needs_shared
@pytest.mark.parametrize("form", [form for form in FORMS if form not in ("complement", "reverse")])
def test_pitfalls_survive_each_conversion(form):
    for name, automaton in fsaspec.load(SHARED / "cases/pitfalls.fsa").items():
        text = fsaspec.dumps(as_automaton(convert(automaton, form, Budget()), Budget()))
        assert fsaspec.compare(fsaspec.loads(text)[name], automaton).relation == "equal"
