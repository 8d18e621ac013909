"""The commands on a lexer as an automaton."""

import json

import pytest

import fsaspec
from tests.support.process import fsa

PATTERNS = 'lexer Patterns {\n token P1 = "a"\n token P2 = "abb"\n token P3 = /a*b*/\n}\n'
GREEDY = 'lexer G {\n token A = "a"\n token AB = "ab"\n skip BC = "bc"\n}\n'


def test_the_dfa_is_the_figure_of_the_dragon_book():
    text = fsa("convert", "-", "--to", "dfa", stdin=PATTERNS).stdout
    dfa = fsaspec.loads(text)["Patterns"]
    assert set(dfa.states) == {"{0,1,3,7}", "{2,4,7}", "{7}", "{8}", "{5,8}", "{6,8}"}
    assert "# P1 wins in '{2,4,7}'" in text and "# P2 wins in '{6,8}'" in text


def test_a_trace_names_the_states_of_that_dfa():
    first, second = json.loads(fsa("lex", "-", "aaba", "--trace", "--format", "json", stdin=PATTERNS).stdout)
    assert first == {
        "token": "P3",
        "text": "aab",
        "line": 1,
        "column": 1,
        "skip": False,
        "read": "aaba",
        "states": ["{0,1,3,7}", "{2,4,7}", "{7}", "{8}"],
        "last_accepting": "{8}",
        "back": 1,
        "tied": [],
    }
    assert (second["token"], second["back"], second["tied"]) == ("P1", 0, ["P3"])


def test_a_trace_shows_skipped_text_and_the_scan_that_fails():
    result = fsa("lex", "-", "bcabb", "--trace", stdin=GREEDY)
    assert result.returncode == 1 and "1:5: no rule of G matches" in result.stderr
    assert '1:1  BC  "bc"  (skipped)' in result.stdout and "1:5  no token" in result.stdout


def test_a_trace_and_info_do_without_a_dfa_that_is_too_large():
    spec, limit = "lexer L {\n token T = /(a|b)*a(a|b){40}/\n}\n", ["--max-states", "500"]
    result = fsa("lex", "-", "a" * 41, "--trace", *limit, stdin=spec)
    assert result.returncode == 0 and "too large to build" in result.stderr and "1:1  T" in result.stdout
    info = " ".join(fsa("info", "-", *limit, stdin=spec).stdout.split())
    assert 'DFA: unknown fails on: "a"' in info


def test_info_gives_the_shortest_failures():
    info = " ".join(fsa("info", "-", stdin=GREEDY).stdout.split())
    assert 'fails on: "b", which no rule matches alone' in info
    assert '"abc" fails, though it splits into "a" and "bc"' in info


@pytest.mark.parametrize("format", ["svg", "dot", "tikz", "mermaid", "markdown"])
def test_every_picture_names_the_winners(format):
    result = fsa("convert", "-", "--to", "min", "--format", format, stdin=GREEDY)
    assert result.stderr == "" and "AB" in result.stdout and "BC" in result.stdout


def test_render_draws_a_lexer_with_the_other_definitions(tmp_path):
    spec = f"{GREEDY}regex R = /a/\n"
    assert fsa("render", "-", "-o", "all/", stdin=spec, cwd=tmp_path).returncode == 0
    assert ">BC</text>" in (tmp_path / "all" / "G.svg").read_text(encoding="utf-8")
    result = fsa("render", "-", "-o", "reversed/", "--to", "reverse", stdin=spec, cwd=tmp_path)
    assert result.returncode == 0 and "G is not drawn" in result.stderr


def test_the_working_says_which_rule_wins_and_keeps_tokens_apart():
    text = " ".join(fsa("explain", "-", "--to", "min", stdin=PATTERNS).stdout.split())
    assert "F {6,8} P2 and P3 P2" in text and "{A,C,D,E} {B} {F} {trap}" in text


@pytest.mark.parametrize(
    ("arguments", "code", "said"),
    [
        (["convert"], 2, "Choose --to enfa, dfa or min"),
        (["convert", "--to", "regex"], 2, "would not say which rule wins"),
        (["explain", "--to", "min", "--method", "table"], 2, "has the method partition"),
        (["convert", "--to", "dfa", "--format", "jff"], 0, "JFLAP cannot say which rule of G wins"),
    ],
)
def test_what_a_lexer_cannot_become_is_said(arguments, code, said):
    result = fsa(*arguments, "-", stdin=GREEDY)
    assert result.returncode == code and said in result.stderr
