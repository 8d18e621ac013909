"""convert, compare, render, info and rule, and what every command shares."""

import json
import subprocess
import sys

import pytest

import fsaspec
from fsaspec.cli.command_table import COMMANDS
from fsaspec.conversions import FORMS
from tests.support.oracle import language, words
from tests.support.process import fsa
from tests.support.shared import ROOT

SPEC = """\
enfa N {
  start 0
  accept 2
  0 -a, b-> 0
  0 -ε-> 1 -b-> 2
}
regex R = N & ~/[ab]*aa[ab]*/
regex Few = /[ab]{2}|c/
regex Hard = /(a|b)*a(a|b){12}/
regex Broken = (
assert N == empty
"""


@pytest.fixture
def run(tmp_path):
    (tmp_path / "s.fsa").write_text(SPEC, encoding="utf-8")
    return lambda *arguments, **more: fsa(*arguments, cwd=tmp_path, **more)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples(command):
    result = fsa(command, "--help")
    assert result.returncode == 0 and f"examples:\n  fsa {command}" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["chek"], "Did you mean fsa check?"),
        (["info", "s.fsa"], "5 definitions: N, R, Few, Hard, Broken"),
        (["info", "s.fsa::Fev"], "Did you mean Few?"),
        (["info", "s.fsa::Broken"], "s.fsa:10:"),
        (["minimise"], "Did you mean fsa convert TARGET --to min?"),
        (["info", "s.fsa:N"], "two colons: s.fsa::N"),
        (["info", "(0+1)*01"], "A regex goes in a file"),
        (["render", "s.fsa::N", "-o", "n.tex"], "fsa convert writes tikz"),
        (["info", "."], "it is a folder"),
        (["info", "-"], "defines nothing"),
        (["convert", "s.fsa::N", "--to", "dfa", "--method", "arden"], "subset, powerset, derivatives"),
        (["convert", "s.fsa::N", "--method", "subset"], "--method needs --to"),
        (["convert", "s.fsa::N", "-o", "n.png"], "fsa render"),
        (["convert", "s.fsa::N", "-o", "no/n.fsa"], "its folder does not exist"),
        (["convert", "s.fsa::Hard", "--to", "min", "--max-states", "100"], "max-states (100 states)"),
        (["render", "s.fsa::N", "-o", "n.bmp"], "svg, png, pdf, dot"),
        (["rule", "dead-stat"], "Did you mean dead-state?"),
    ],
)
def test_refusals_name_the_cause(run, arguments, message):
    result = run(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize("form", [None, *FORMS])
def test_conversions_read_back_with_the_right_language(run, form):
    result = run("convert", "s.fsa::R", *(["--to", form] if form else []))
    expected = {word for word in words("ab", 5) if word[-1:] == ("b",) and "aa" not in "".join(word)}
    if form == "complement":
        expected = set(words("ab", 5)) - expected
    if form == "reverse":
        expected = {word[::-1] for word in expected}
    back = fsaspec.loads(result.stdout)["R"]
    assert language(back) == expected and back.alphabet == fsaspec.SymbolSet.of("a", "b")


def test_convert_to_json(run):
    assert json.loads(run("convert", "s.fsa::N", "--to", "dfa", "--format", "json").stdout) == {
        "version": 1,
        "name": "N",
        "kind": "dfa",
        "alphabet": ["a", "b"],
        "states": ["{0,1}", "{0,1,2}"],
        "start": ["{0,1}"],
        "accept": ["{0,1,2}"],
        "transitions": [
            ["{0,1}", "a", "{0,1}"],
            ["{0,1}", "b", "{0,1,2}"],
            ["{0,1,2}", "a", "{0,1}"],
            ["{0,1,2}", "b", "{0,1,2}"],
        ],
    }


def test_output_is_the_same_under_any_hash_seed(run):
    text = "regex R = ~((<open> | <read>)* <close> any?) & (<read> | <open> | <close> | <seek>)*\n"
    outputs = {
        run("convert", "-", "--to", "regex", stdin=text, env={"PYTHONHASHSEED": seed}).stdout
        for seed in "123"
    }
    assert len(outputs) == 1 and "regex R" in outputs.pop()


def test_piped_output_reads_back_in_any_locale(run):
    text = "enfa Tür {\n start ä\n accept '😀'\n ä -ε-> '😀'\n}\n"
    result = run("convert", "-", stdin=text, env={"PYTHONIOENCODING": "cp1252"})
    assert fsaspec.loads(result.stdout)["Tür"].transitions == (("ä", None, "😀"),)


def test_compare(run):
    result = run("compare", "-::R", "-::N", "--format", "json", stdin=SPEC)
    assert result.returncode == 1
    assert json.loads(result.stdout) == {
        "relation": "subset",
        "only_left": None,
        "only_right": ["a", "a", "b"],
    }
    result = run("compare", "s.fsa::R", "s.fsa::N", "--subset", "--format", "json")
    assert (result.returncode, json.loads(result.stdout)) == (0, {"subset": True, "only_left": None})
    assert 'Only N accepts "aab"' in run("compare", "s.fsa::N", "s.fsa::R", "--subset").stdout
    assert run("compare", "s.fsa::N", "-", stdin="regex N = /[ab]*b/").returncode == 0


def facts(result):
    pairs = (line.partition(":") for line in result.stdout.split("\n\n")[0].splitlines())
    return {key: value.strip() for key, _, value in pairs}


def test_info(run):
    few = facts(run("info", "s.fsa::Few"))
    assert few["finite"] == "yes, 5 words" and few["minimal DFA"] == "3 states (4 with the trap)"
    assert few["first accepted"] == '"c", "aa", "ab", "ba", "bb"'
    assert few["first rejected"].startswith('"", "a", "b", "ac", "bc"')
    assert facts(run("info", "-", stdin="regex R = /.{5000}/"))["finite"].startswith("yes, more than 2^")


def test_info_gives_what_it_can_past_a_limit(run):
    result = run("info", "s.fsa::Hard", "--max-states", "100")
    assert facts(result)["minimal DFA"] == "unknown" and facts(result)["finite"] == "no"
    assert facts(result)["first accepted"].startswith(f'"{"a" * 13}"') and "max-states" in result.stderr


def test_render_into_a_folder_draws_the_sound_definitions(run, tmp_path):
    result = run("render", "s.fsa", "-o", "pictures/", "--format", "dot")
    assert result.returncode == 2 and "Broken is not drawn" in result.stderr
    assert {path.name for path in (tmp_path / "pictures").iterdir()} == {
        "N.dot",
        "R.dot",
        "Few.dot",
        "Hard.dot",
    }


def test_check_imports_neither_the_server_nor_graphviz():
    script = "import sys; from fsaspec.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "check", ROOT / "examples/has_aa.fsa"]
    modules = set(subprocess.check_output(command, text=True).split())
    assert "fsaspec.checks.checker" in modules and not modules & {
        "pygls",
        "lsprotocol",
        "graphviz",
        "pygraphviz",
        "markdown_it",
    }


def test_a_target_shows_its_own_warnings_only(run):
    text = "regex R = /(0+1)*01/\nregex Fine = /0/\n"
    assert "warning[suspicious-regex]" in run("run", "-::R", "001", stdin=text).stderr
    assert run("run", "-::Fine", "0", stdin=text).stderr == ""


def test_dropping_a_trap_is_remarked_on(run):
    text = "complete dfa M {\n start p\n accept q\n p -a-> q\n else -> trap\n}\n"
    assert "--complete keeps it" in run("convert", "-", "--to", "min", stdin=text).stderr
    result = run("convert", "-", "--to", "min", "--complete", stdin=text)
    assert result.stderr == "" and len(fsaspec.loads(result.stdout)["M"].states) == 3


def test_a_word_list_gets_line_numbers_and_totals(run):
    result = run("run", "s.fsa::Few", "a", "--words", "-", stdin="c\nabc\n")
    verdicts = [line.partition(":")[0] for line in result.stdout.splitlines()]
    assert verdicts == ['rejected "a"', 'accepted "c"', 'rejected "abc" (line 2)']
    assert "1 accepted, 2 rejected." in result.stderr


def test_fmt_diff(run):
    result = run("fmt", "--diff", "-", stdin="regex  R=/a/\n")
    assert result.returncode == 1 and "-regex  R=/a/\n+regex R = /a/\n" in result.stdout
