"""`fsa run`, and the two strategies behind it."""

import json
from itertools import pairwise

import pytest
from hypothesis import given, settings

from fsaspec.algorithms.from_regex.thompson import thompson
from fsaspec.explain.derivative_trace import trace_derivatives
from fsaspec.explain.notation import Names
from fsaspec.explain.render.as_text import blocks_as_text
from fsaspec.explain.trace import trace_backtracking, trace_sets
from fsaspec.model.budget import Budget
from fsaspec.semantics.spec import resolve
from tests.support import oracle
from tests.support.process import fsa

ABB = "regex R = /(a|b)*abb/\n"
DOOR = "dfa Door {\n start shut\n accept shut\n shut -öffnen-> ajar -close-> shut\n}\n"


def traced(strategy, automaton, word):
    return strategy(automaton, Names(automaton.states), word, Budget())


def enfa(pattern):
    return thompson(resolve(f"regex R = /{pattern}/").definitions["R"].model, Budget())


@pytest.mark.parametrize("strategy", [trace_sets, trace_backtracking])
@given(automaton=oracle.automata())
def test_a_trace_has_a_real_accepting_path_exactly_for_accepted_words(strategy, automaton):
    language, graph = oracle.language(automaton, longest=3), automaton.graph
    for word in oracle.words("ab", 3):
        path = traced(strategy, automaton, word).path
        assert (path is not None) == (word in language)
        if path:
            assert path[0].source in graph.initial and path[-1].target in graph.final
            assert all(first.target == second.source for first, second in pairwise(path))
            assert tuple(step.symbol for step in path if step.symbol) == word
            for source, symbol, target in path:
                assert target in (
                    graph.rows[source][graph.class_of[symbol]] if symbol else graph.epsilon[source]
                )


@pytest.mark.parametrize("pattern", ["(a*)*b", "(a?){N}a{N}"])
def test_only_backtracking_blows_up(pattern):
    def steps(strategy, size):
        return traced(strategy, enfa(pattern.replace("N", str(size))), "a" * size).steps

    assert steps(trace_backtracking, 12) > 50 * steps(trace_backtracking, 6)
    assert steps(trace_sets, 12) < 5 * steps(trace_sets, 6)


@pytest.mark.parametrize("strategy", [trace_sets, trace_backtracking])
def test_a_long_trace_is_cut(strategy):
    text = blocks_as_text(traced(strategy, enfa("a*"), "a" * 5000).blocks)
    assert "The working is cut here" in text
    assert text.count("\n") < 300


def test_each_word_gets_a_line_and_a_rejection_its_reason():
    result = fsa("run", "-", "abb", "", "ac", "ε", stdin=ABB)
    assert result.returncode == 1
    accepted, empty, stuck, epsilon = result.stdout.splitlines()
    assert accepted == 'accepted "abb"'
    assert empty.startswith('rejected "": ')
    assert stuck.startswith('rejected "ac": ') and "cannot read c" in stuck
    assert 'For the empty word, give ""' in epsilon


def test_named_symbols_are_split_at_spaces():
    result = fsa("run", "-", "öffnen  close", "", "--format", "json", stdin=DOOR)
    assert result.returncode == 0
    assert json.loads(result.stdout) == [
        {"word": ["öffnen", "close"], "accepted": True},
        {"word": [], "accepted": True},
    ]


@pytest.mark.parametrize(
    ("encoding", "end", "last"), [("utf-8", "\n", "\n"), ("utf-8-sig", "\r\n", ""), ("utf-16", "\r", "\r")]
)
def test_a_list_of_words_reads_the_same_however_it_is_saved(tmp_path, encoding, end, last):
    path = tmp_path / "wörter 1.txt"
    path.write_bytes((end.join(["abb", "", "a\x0cé"]) + last).encode(encoding))
    answers = json.loads(fsa("run", "-", "b", "--words", path, "--format", "json", stdin=ABB).stdout)
    found = [("".join(each["word"]), each["accepted"]) for each in answers]
    assert found == [("b", False), ("abb", True), ("", False), ("a\x0cé", False)]


def test_what_cannot_be_seen_in_a_list_is_kept_and_remarked_on(tmp_path):
    (tmp_path / "words.txt").write_text("abb\nabb \n\n")
    result = fsa("run", "-", "--words", "words.txt", "--format", "json", stdin=ABB, cwd=tmp_path)
    assert ["".join(each["word"]) for each in json.loads(result.stdout)] == ["abb", "abb ", ""]
    assert "line 2 ends in white space" in result.stderr
    assert "the last line is empty" in result.stderr


def test_a_trace_shows_the_sets_then_how_the_run_ends():
    text = " ".join(fsa("run", "-", "abb", "ac", "--trace", stdin=ABB).stdout.split())
    assert "0 {0,1,2,4,7} 1 a {1,2,3,4,6,7,8} 2 b {1,2,4,5,6,7,9} 3 b {1,2,4,5,6,7,10}" in text
    assert 'accepted "abb" in 26 steps' in text
    assert "Accepting path: 0 -ε-> 7 -a-> 8 -b-> 9 -b-> 10" in text
    assert "The run dies in {1,2,3,4,6,7,8} after 1 symbol, on c. It could have read a or b there." in text


def test_a_trace_as_json():
    (answer,) = json.loads(fsa("run", "-", "öffnen close", "--trace", "--format", "json", stdin=DOOR).stdout)
    assert answer["active"] == [["shut"], ["ajar"], ["shut"]]
    assert answer["path"] == [["shut", "öffnen", "ajar"], ["ajar", "close", "shut"]]
    assert answer["steps"] == 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "no word"),
        (["--words", "-"], "standard input cannot hold both"),
        (["--words", "old.txt"], "not UTF-8: line 2"),
        (["a" * 40, "--strategy", "backtrack", "--limit", "max-work=100000"], "max-work"),
    ],
)
def test_refusals_name_their_cause(tmp_path, arguments, cause):
    (tmp_path / "old.txt").write_bytes("a\né\n".encode("cp1252"))
    result = fsa("run", "-", *arguments, stdin="regex R = /(a*)*b/\n", cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


TWO_WAYS = "nfa N {\n start p\n accept p, q\n p, q -a-> p, q\n}\n"


def test_a_trace_lists_the_accepting_paths_and_counts_those_left_out():
    text = fsa("run", "-", "a", "a" * 6, "--trace", stdin=TWO_WAYS).stdout
    assert "Accepting path 1: p -a-> p\n" in text and "Accepting path 2: p -a-> q\n" in text
    assert "Of the 64 accepting paths, 44 are left out." in text
    few, none = json.loads(fsa("run", "-", "a", "b", "--trace", "--format", "json", stdin=TWO_WAYS).stdout)
    assert (few["paths"], few["path_count"]) == ([[["p", "a", "p"]], [["p", "a", "q"]]], 2)
    assert (none["path"], none["paths"], none["path_count"]) == (None, [], 0)


@settings(max_examples=60)
@given(oracle.regexes())
def test_each_derivative_matches_what_may_follow_the_symbols_read(regex):
    language = oracle.regex_language(regex.root, longest=4)
    for word in oracle.words("ab", 2):
        trace = trace_derivatives(regex, word, Budget())
        assert trace.accepted == (word in language)
        for read, node in enumerate(trace.regexes):
            endings = {each[read:] for each in language if each[:read] == word[:read]}
            assert oracle.regex_language(node, longest=4 - read) == endings


def test_derivatives_of_a_regex_and_of_an_automaton():
    options = ["--strategy", "derivatives", "--format", "json"]
    (answer,) = json.loads(fsa("run", "-", "abca", *options, stdin="regex R = /ab*/").stdout)
    assert (answer["accepted"], answer["derivatives"]) == (False, ["ab*", "b*", "b*", "∅"])
    result = fsa("run", "-", "a", "--strategy", "derivatives", stdin=TWO_WAYS)
    assert "The last regex, N{p,q}, matches the empty word" in result.stdout
    assert "N is an automaton" in result.stderr
