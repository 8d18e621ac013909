"""One table of cases and one property, through every form and method in the table of conversions."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fsaspec
from fsaspec.algorithms.determinize.powerset import powerset
from fsaspec.algorithms.from_regex.thompson import linked_thompson, thompson
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.minimize.pair_table import minimize_by_table
from fsaspec.algorithms.minimize.partition import minimize_by_partition
from fsaspec.conversions import FORMS, PRODUCT, ConversionError, convert
from fsaspec.explain.conversions import explain
from fsaspec.explain.render.as_text import as_text
from fsaspec.model import regex as rx
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.printing.writer import write_automaton, write_model
from tests.support import oracle

WAYS = [
    (to, method, complete)
    for to, form in FORMS.items()
    for method in form.method_names or [None]
    for complete in ([False, True] if FORMS[to].completable else [False])
]


def block(kind, *lines):
    return "\n".join([f"{kind} M {{", *lines, "}"])


def operation(expression):
    even = block("dfa", "start e", "accept e", "e -a-> o -a-> e").replace("M", "A")
    nfa = block("nfa", "start p", "accept q", "p -a-> p, q", "q -b-> q").replace("M", "B")
    return f"{even}\n{nfa}\nregex M = {expression}"


# The source of M, and how many states its minimal DFA has.
CASES = {
    "ends in abb": ("regex M = /(a|b)*abb/", 4),
    "nested stars": ("regex M = /(ab*)*/", 2),
    "counted": ("regex M = /a{2,3}b?/", 5),
    "empty word": ("regex M = eps", 1),
    "empty language": ("alphabet a, b\nregex M = empty", 1),
    "set operators": ('alphabet a, b\nregex M = ~"a" & any{0,1}', 2),
    "only a name": (block("dfa", "start p", "accept q", "p -a-> q").replace("M", "N") + "\nregex M = N", 2),
    "union of automata": (operation("A | B"), 3),
    "intersection of automata": (operation("A & B"), 3),
    "difference of automata": (operation("A - B"), 1),
    "chain of operations": (operation('(A | B | "bb") & ~B - /(aa)+/'), 3),
    "partial": (block("dfa", "start 0", "accept 2, 4", "0 -a-> 1 -b-> 2 -a-> 3 -b-> 4"), 5),
    "dead cycle": (block("dfa", "start 0", "accept 0", "0 -a-> 1 -a-> 2 -a-> 1"), 1),
    "unreachable": (block("dfa", "start p", "accept q, r", "p, r -a, b-> q"), 2),
    "nothing accepts": (block("dfa", "start p", "p -a-> q -b-> p"), 1),
    "all accept": (block("dfa", "start p", "accept p, q", "p -a, b-> q -a, b-> p"), 1),
    "live state called trap": (block("dfa", "start trap", "accept A", "trap -a-> A -b-> trap"), 2),
    "ε-cycle": (block("enfa", "start 1", "accept 4", "1 -ε-> 2 -ε-> 1", "2 -a-> 3 -ε-> 3, 4"), 2),
    "two starts": (block("nfa", "start A, B", "accept C", "A -a-> C", "B -b-> C, B"), 3),
    "names like sets": (block("nfa", "start p, q", "accept 'p,q'", "p -a-> 'p,q' -b-> p, q"), 2),
    "third from last": (block("nfa", "start 1", "accept 4", "1 -a, b-> 1 -a-> 2 -a, b-> 3 -a, b-> 4"), 8),
}


def language(model):
    return oracle.regex_language(model.root) if isinstance(model, rx.Regex) else oracle.language(model)


def check_way(model, to, method, complete):
    """The result has the right language and form, and the working ends in that same result."""
    result = convert(model, to, Budget(), method, complete)
    expected = language(model)
    if to == "complement":
        expected = set(oracle.words([each for each in "ab" if each in model.alphabet], 5)) - expected
    elif to == "reverse":
        expected = {word[::-1] for word in expected}
    assert language(result) == expected
    assert result.alphabet == model.alphabet
    if FORMS[to].completable:
        assert result.graph.is_deterministic
        assert result.graph.is_complete or not (complete or to in ("complete", "complement"))
    assert to != "nfa" or not result.graph.epsilon

    working = explain(model, to, Budget(), method, complete)
    source = write_model(result, Budget())
    assert as_text(working).endswith(source) or len(source) > 10_000
    return result, source


def does_not_suit(model, method):
    if method == "product":
        return not PRODUCT.suits(model)
    return method == "powerset" and convert(model, "enfa", Budget()).graph.size > 11


@pytest.mark.parametrize(("to", "method", "complete"), WAYS)
def test_every_case(to, method, complete):
    for name, (text, minimal_size) in CASES.items():
        model = resolve(text).definitions["M"].model
        if does_not_suit(model, method):
            continue
        result, source = check_way(model, to, method, complete)
        assert not resolve(source).diagnostics, name
        if to == "min" and not complete:
            assert len(result.states) == minimal_size, name


@pytest.mark.parametrize(("to", "method", "complete"), WAYS)
@settings(max_examples=30)
@given(data=st.data())
def test_any_model(to, method, complete, data):
    model = data.draw(oracle.operations() if method == "product" else oracle.automata() | oracle.regexes())
    if not does_not_suit(model, method):
        check_way(model, to, method, complete)


@given(oracle.automata("dfa", most_states=7))
def test_the_three_minimisations_agree_to_the_letter(dfa):
    methods = (minimize, minimize_by_partition, minimize_by_table)
    assert len({write_automaton(method(dfa, Budget())) for method in methods}) == 1


def futures(dfa, longest):
    """The words accepted from each state, and from the trap that follows them."""
    return [*(oracle.language(dfa, longest=longest, start=[state]) for state in dfa.states), set()]


@given(oracle.automata("dfa"))
def test_round_n_keeps_together_the_states_that_no_word_of_n_symbols_tells_apart(dfa):
    rounds = []
    minimize_by_partition(dfa, Budget(), rounds.append)
    for length, (splits, blocks) in enumerate(rounds):
        words = futures(dfa, length)
        assert all(words[state] == words[block[0]] for block in blocks for state in block)
        assert len({frozenset(words[block[0]]) for block in blocks}) == len(blocks)
        for split in splits:
            for part, into in zip(split.parts, split.into, strict=True):
                for state in set(part) - {dfa.graph.size}:
                    assert dfa.graph.rows[state].get(split.class_number, [dfa.graph.size])[0] in into


@given(oracle.automata("dfa"))
def test_a_pair_is_marked_in_the_round_of_its_shortest_telling_word(dfa):
    marks = []
    minimize_by_table(dfa, Budget(), marks.append)
    words, by_pair = futures(dfa, 6), {mark.pair: mark for mark in marks}
    for mark in marks:
        telling, word, step = words[mark.pair[0]] ^ words[mark.pair[1]], (), mark
        while step.because:
            word, step = (
                (*word, dfa.graph.classes[step.because[0]].sample()),
                by_pair[step.because[1]],
            )
        assert word in telling
        assert mark.round == len(word) == min(map(len, telling))


@given(oracle.automata(most_states=4))
def test_each_subset_accepts_the_words_of_its_closure(automaton):
    rows = []
    dfa = powerset(automaton, Budget(), rows.append)
    assert len({row.subset for row in rows}) == len(dfa.states) == 2 ** len(automaton.states)
    for name, row in zip(dfa.states, rows, strict=True):
        members = [automaton.states[state] for state in row.subset]
        expected = oracle.language(automaton, start=members) if members else set()
        # As in a course's table, a subset accepts only if it holds an accepting state itself.
        if set(members).isdisjoint(automaton.accept):
            expected -= {()}
        assert oracle.language(dfa, start=[name]) == expected


def test_the_powerset_takes_the_closure_before_the_move_too():
    text = block("enfa", "start 0", "accept 2", "0 -ε-> 1, 2", "0 -a-> 0", "1 -a-> 1", "2 -b-> 2")
    model = fsaspec.loads(text)["M"]
    moves = {
        (p, label.single()): q for p, label, q in convert(model, "dfa", Budget(), "powerset").transitions
    }
    assert (moves["{0}", "a"], moves["{0}", "b"], moves["{0,1}", "b"]) == ("{0,1,2}", "{2}", "{2}")
    assert "{0} {0,1,2} {2} unreachable" in " ".join(
        as_text(explain(model, "dfa", Budget(), "powerset")).split()
    )


def symbols_and_operators(node, sizes):
    if isinstance(node, rx.Repeat):
        return 1 + sizes[0] * (max(node.least, 1) if node.most is None else node.most)
    return sum(sizes) + max(len(sizes) - 1, 1)


@pytest.mark.parametrize("construct", [thompson, linked_thompson])
@given(regex=oracle.regexes(extended=False))
def test_thompsons_automaton_has_the_textbook_shape(construct, regex):
    enfa = construct(regex, Budget())
    (start,), (end,) = enfa.start, enfa.accept
    assert len(enfa.states) <= 2 * rx.fold(regex.root, symbols_and_operators)
    assert all(move.target != start and move.source != end for move in enfa.transitions)
    # A count such as {1,3}, which textbooks lack, adds a third ε-move to leave early.
    repeats = [node for node in rx.postorder(regex.root) if isinstance(node, rx.Repeat)]
    has_range = any((node.most or 0) > node.least + 1 for node in repeats)
    assert has_range or all(len(targets) <= 2 for targets in enfa.graph.epsilon.values())
    assert oracle.language(enfa) == oracle.regex_language(regex.root)


@pytest.mark.parametrize(
    ("pattern", "to", "method", "limits", "limit"),
    [
        ("(a{99}){99}", "enfa", None, Limits(max_regex_size=5000), "max-regex-size"),
        ("a{99}", "enfa", None, Limits(max_states=50), "max-states"),
        ("a{99}", "enfa", "linked", Limits(max_states=150), "max-states"),
        ("(a{99}){99}", "enfa", "urban", Limits(max_regex_size=5000), "max-regex-size"),
        ("a{0,900}(b|c|d|e|f|g|h|i|j|k)", "enfa", "urban", Limits(max_work=100_000), "max-work"),
        ("a{30}", "dfa", "powerset", Limits(), "max-states"),
        ("(a{30})*|(a{31})*", "dfa", "product", Limits(max_states=500), "max-states"),
        ("a{300}", "min", "table", Limits(max_work=200_000), "max-work"),
        ("a{300}", "min", "partition", Limits(max_work=200_000), "max-work"),
        ("(a|b)*a(a|b){40}", "dfa", None, Limits(max_states=500), "max-states"),
    ],
)
def test_a_refusal_names_its_limit(pattern, to, method, limits, limit):
    model = resolve(f"regex M = /{pattern}/").definitions["M"].model
    with pytest.raises(LimitExceeded, match=limit):
        explain(model, to, Budget(limits), method)


@pytest.mark.parametrize("to", FORMS)
def test_every_method_and_every_default_has_a_working(to):
    model = resolve("regex R = /a|b*/").definitions["R"].model
    for method in [None, *FORMS[to].method_names]:
        assert explain(model, to, Budget(), method).blocks


def test_a_method_without_a_working_is_an_error(monkeypatch):
    new = FORMS["dfa"].default._replace(name="new")
    monkeypatch.setitem(FORMS, "dfa", FORMS["dfa"]._replace(methods=(new,)))
    with pytest.raises(ConversionError, match="the working of the method new cannot be shown"):
        explain(fsaspec.loads("regex R = /ab*/")["R"], "dfa", Budget(), "new")
