"""What the working says, and how each renderer writes it."""

import json
import os
import re
import shutil
import subprocess

import pytest

from fsaspec.conversions import FORMS
from fsaspec.explain.conversions import explain
from fsaspec.explain.notation import Names
from fsaspec.explain.render.as_data import as_data
from fsaspec.explain.render.as_latex import as_latex
from fsaspec.explain.render.as_markdown import as_markdown
from fsaspec.explain.render.as_text import as_text
from fsaspec.explain.working import Table, Working, listed_inline, math, paragraph
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.semantics.spec import resolve
from tests.support.process import fsa
from tests.support.shared import SHARED, needs_shared

ABB = "regex M = /(a|b)*abb/"
GAPS = "dfa M {\n start p\n accept q\n p -a-> q -b-> stuck\n lost -a-> q\n}"
METHODS = [(to, method) for to, form in FORMS.items() for method in form.method_names or [None]]
AWKWARD = Automaton.build(
    [
        ("\\end{document}", "😀", '<b>&"$_%{#~^'),
        ("\\end{document}", "|", "[x](y) `*a*`"),
        ("[x](y) `*a*`", None, "状態 é\x1b[31m\n"),
        ("状態 é\x1b[31m\n", "\\", '<b>&"$_%{#~^'),
        ('<b>&"$_%{#~^', "a]]%b", "\\end{document}"),
    ],
    start="\\end{document}",
    accept='<b>&"$_%{#~^',
    name="Awk_ward",
)


def model(text, name="M"):
    return resolve(text).definitions[name].model


def awkward_working(to, method):
    operand = rx.Embedded(AWKWARD)
    both = rx.Regex(AWKWARD.name, rx.Intersection(operand, operand), AWKWARD.alphabet)
    return explain(both if method == "product" else AWKWARD, to, Budget(), method)


def words_of(subject, to, method=None, complete=False):
    """The text, with its layout taken out."""
    return " ".join(as_text(explain(subject, to, Budget(), method, complete)).split())


@pytest.mark.parametrize(
    ("text", "to", "method", "expected"),
    [
        (ABB, "enfa", None, ["r4 (a|b)* star of r3 0 7 0 -ε-> 1, 7; 6 -ε-> 1, 7", "accepts in 10"]),
        ('regex M = "a" - "b"', "enfa", None, ["no rule for &, -, ~", "embedded"]),
        (ABB, "dfa", None, ["D {1,2,4,5,6,7,9} a {3,8} {1,2,3,4,6,7,8} B b {5,10} {1,2,4,5,6,7,10} E (new)"]),
        (ABB, "min", None, ["Thompson", "Subset", "{A,B,C,D} b {A,B,C} {A,B,C,D} {D} {E}", "P2 = {A,C} {B}"]),
        (ABB, "min", "table", ['1 (A,D) b (C,E) "b"', 'B 2: "bb" C = 2: "bb"', "blocks {A,C} {B} {D} {E}"]),
        (ABB, "min", "hopcroft", ["{E} b {A,B,C,D} {D} {A,B,C}", "→ {A,C} B {A,C} q0"]),
        (GAPS, "min", "partition", ["lost is unreachable", "called trap", "{stuck,trap} accepts no word"]),
        (GAPS, "min", "table", ["lost is unreachable", "called trap", "{stuck,trap} accepts no word"]),
        (GAPS, "min", "hopcroft", ["stuck is dead", "lost is unreachable", "needs no trap state"]),
        (GAPS, "complete", None, ["p b q a stuck a, b", "a new state, trap"]),
        (
            GAPS,
            "complement",
            None,
            ["must be complete", 'run on "b" stops in p', "after {lost,p,stuck,trap}"],
        ),
        (GAPS, "trim", None, ["lost none: unreachable yes removed", 'stuck "ab" no: dead removed']),
        (GAPS, "reverse", None, ["start {p} {q}", "p -a-> q q -a-> p"]),
        ("regex M = /a{500}/", "dfa", None, ["too large to follow", "first 200 of 501", "It has 501 states"]),
        ("regex M = /a{99}/", "min", None, ["first 30 of 101 rounds", "has 100 states"]),
        ("regex M = /a{99}/", "min", "table", ["first 200 of", "first 24 of 101 states"]),
        (ABB, "dfa", "powerset", ["→ {0,1,2,4,7}", "first 200 of 2,048 subsets", "Words reach 5 of"]),
    ],
)
def test_the_working_says_these_things_in_order(text, to, method, expected):
    working, position = words_of(model(text), to, method), 0
    for phrase in expected:
        assert phrase in working[position:]
        position = working.index(phrase, position)


NFA = "nfa M {\n start q0\n accept q4\n q0 -b-> q3 -a, c-> q3 -c-> q4\n}"


@pytest.mark.parametrize("method", ["partition", "table"])
@pytest.mark.parametrize("complete", [False, True])
def test_the_trap_and_the_names_have_one_story(method, complete):
    working = words_of(model(NFA), "min", method, complete)
    steps, result = working.split(" Result ")
    assert "the DFA has 4 states. One of them, trap, is the empty set" in steps
    assert not re.search("Completion|is added|name in the", steps)
    assert steps.count("left out") == result.count("--complete keeps") == (not complete)
    assert f"minimal DFA has {3 + complete} states" in steps
    gap = "trap" if complete else "–"
    assert f"→ A {gap} B {gap} {{q0}} B B {gap} C {{q3}} * C B {gap} C {{q3,q4}}" in result
    assert ("trap trap trap trap" in result) == complete


def test_a_set_is_listed_before_those_that_it_begins():
    names = Names(["{q3,q4}", "{q10}", "{q3}", "q4"]).with_trap()
    assert [names.text(each) for each in names.in_order(range(5))] == [
        "{q3}",
        "{q3,q4}",
        "q4",
        "{q10}",
        "trap",
    ]


def test_names_are_listed_only_where_they_change():
    twins = "dfa M {\n start A\n accept A, E\n A -a-> E -a-> A\n}"
    assert "name in the" not in words_of(model(twins), "min")
    long = twins.replace("A", "A" * 40).replace("E", "E" * 40)
    assert "block name in the result" in words_of(model(long), "min")


@pytest.mark.parametrize("method", ["arden", "elimination"])
def test_a_regex_is_given_in_both_notations(method):
    result = words_of(model("nfa M {\n start p\n accept r\n p -a-> r\n p -b-> q -c-> r\n}"), "regex", method)
    assert "M = a + bc As .fsa source" in result
    assert result.endswith("/a|bc/")


@needs_shared
@pytest.mark.parametrize(
    ("file", "name", "to", "method", "expected"),
    [
        (
            "arden",
            "EndsInAA",
            "regex",
            "arden",
            ["q0 = ε + q0 b + q1 b + q2 b", "q1 = q0 a", "q2 = q1 a + q2 a"],
        ),
        ("minimise", "Five", "min", None, ["P1 = {q0,q2} {q1,q3} {q4}", "has 3 states"]),
        ("minimise", "Five", "min", "table", ["{q0,q2} {q1,q3} {q4}"]),
        ("simulate", "EndsInAbb", "min", None, ["the DFA has 5 states", "minimal DFA has 4 states"]),
        ("simulate", "Loop", "nfa", None, ["→ r1 {r1,r2,r3} {r3} → r2 {r1,r2,r3} –"]),
        ("subset", "SecondLast", "dfa", None, ["A {0} ", "B {0,1} ", "C {0,2} ", "D {0,1,2} "]),
        ("subset", "SecondLast", "dfa", "powerset", ["{} {} {} unreachable", "{1,2} {2} {2} unreachable"]),
        ("subset", "Silent", "dfa", None, ["A {0,1,2} a {0,1} {0,1,2} A", "B {2}"]),
        ("subset", "EndsInA", "min", None, ["A {0,1,2,4}", "B {1,2,3,4,6,7}", "C {1,2,4,5,6,7}", "{B,C}"]),
        ("subset", "ThirdLast", "min", None, ["minimal DFA has 8 states"]),
    ],
)
def test_the_comments_of_the_shared_cases(file, name, to, method, expected):
    working = words_of(model((SHARED / f"cases/{file}.fsa").read_text(encoding="utf-8"), name), to, method)
    assert [phrase for phrase in expected if phrase not in working] == []


@needs_shared
def test_thompson_numbers_its_states_as_the_shared_case_does():
    book = model((SHARED / "cases/simulate.fsa").read_text(encoding="utf-8"), "EndsInAbb")
    built = model(explain(model(ABB), "enfa", Budget()).blocks[-1].source)
    assert set(built.transitions) == set(book.transitions)


@pytest.mark.parametrize(("to", "method"), METHODS)
def test_awkward_names_stay_text(to, method):
    working = awkward_working(to, method)
    assert as_text(working).replace("\n", "").isprintable()
    assert json.loads(json.dumps(as_data(working)))["title"][0] == {"text": "Awk_ward", "math": True}
    prose = re.sub(r"(?ms)^(```+)fsa$.*?^\1$", "", as_markdown(working))
    for table in re.findall(r"(?m)(?:^\|.*\n)+", prose):
        assert len({re.sub(r"\\.", "", row).count("|") for row in table.splitlines()}) == 1
    live = re.sub(r"\\.|(`+).+?(?<!`)\1(?!`)", "", prose)
    assert not re.search(r"[<`$\[]|\*\w", live)


def test_a_wide_table_is_split_and_repeats_its_keys():
    table = Table(["key", *(f"column{n}" for n in range(40))], [["row", *(f"cell{n}" for n in range(40))]])
    text = as_text(Working("Wide", [table]))
    assert max(map(len, text.splitlines())) <= 150
    assert text.count("key") == text.count("row") == 3
    assert re.findall(r"cell\d+", text) == table.rows[0][1:]


def test_lists_read_as_english():
    assert ["".join(listed_inline("abcd"[:size], most=3)) for size in range(5)] == [
        "",
        "a",
        "a and b",
        "a, b and c",
        "a, b, c and 1 more",
    ]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_and_stays_within_the_margins(tmp_path):
    blocks = [block for to, method in METHODS for block in awkward_working(to, method).blocks]
    characters = "".join(map(chr, [*range(0x400), *range(0x2000, 0x22FF), 0x1F600]))
    blocks += [paragraph(math(characters[start : start + 99])) for start in range(0, len(characters), 99)]
    blocks.append(Table([math(f"column_{n}") for n in range(30)], [[math("{10,11,12}" * 4)] * 30] * 20))
    source = as_latex(Working(math(AWKWARD.states[1]), blocks), Budget())
    (tmp_path / "working.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "working.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]
    assert "Font shape" not in result.stdout
    assert "Overfull \\hbox" not in result.stdout
    assert "Missing character" not in (tmp_path / "working.log").read_text(errors="replace")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_long_tables_line_up_after_one_run(tmp_path):
    working = explain(model("regex M = /(a|b)*a(a|b){3}/"), "min", Budget(), "table")
    (tmp_path / "working.tex").write_text(as_latex(working, Budget()), encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "working.tex"]
    pages = []
    for _ in range(2):
        environment = {**os.environ, "SOURCE_DATE_EPOCH": "0"}
        subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, env=environment)
        pages.append((tmp_path / "working.pdf").read_bytes())
    assert "longtable}[l]" in as_latex(working, Budget())
    assert pages[0] == pages[1]


def test_the_command_takes_its_format_from_the_flag_or_the_suffix(tmp_path):
    assert fsa("explain", "-", "--to", "min", "--format", "markdown", stdin=ABB).stdout.startswith("# `M`")
    assert fsa("explain", "-", "--to", "min", "-o", tmp_path / "m.tex", stdin=ABB).returncode == 0
    assert (tmp_path / "m.tex").read_text().startswith("\\documentclass")


def test_a_terminal_without_greek_gets_plain_forms():
    result = fsa(
        "explain", "-", "--to", "min", "--method", "table", stdin=ABB, env={"PYTHONIOENCODING": "ascii"}
    )
    assert result.returncode == 0
    assert "eps-closure" in result.stdout
    assert "\\u" not in result.stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["--to", "min", "--method", "arden"], "not a method"), (["--to", "dfa", "-o", "m.fsa"], "fsa convert")],
)
def test_refusals_name_their_cause(tmp_path, arguments, cause):
    result = fsa("explain", "-", *arguments, stdin=ABB, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr
