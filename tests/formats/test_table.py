"""Transition tables, as people and spreadsheets write them."""

import random

import pytest

import fsaspec
from fsaspec import Automaton, SymbolSet
from fsaspec.text.edits import apply_edits
from tests.support.importing import automaton_of, imported, refused
from tests.support.process import fsa

ENDS_11 = {("p", "0", "p"), ("p", "1", "p"), ("p", "1", "q"), ("q", "1", "r")}

SPELLINGS = {
    "csv": 'state,0,1\n->p,p,"{p,q}"\nq,-,r\n*r,∅,∅\n',
    "typed csv": "state, 0, 1\n> p, p, {p, q}\nq, , r\n* r, {}, Ø\n",
    "semicolons": "Zustand;0;1\r\n→p;p;p,q\r\nq;;r\r\n*r;;\r\n",
    "semicolons in sets": 'sep=;\nQ;0;1\n→p;p;"{p;q}"\nq;;r\n*r;;\n',
    "tabs": "\t0\t1\n→p\tp\tp q\nq\t\tr\n*r\t\t\n",
    "title and empty rows": 'Exercise 3,,\n,,\nQ,0,1\n,,\n→p,p,"p, q"\n,,\nq,,r\n*r,,\n,,\nDue on Friday,,\n',
    "title with a comma": 'Exercise 3, part b\n\nstate,0,1\n→p,p,"p, q"\nq,,r\n*r,,\n',
    "indented sheet": ',,,\n,Q,0,1\n,→p,p,"p,q"\n,q,,r\n,*r,,\n',
    "marks in a column": ',state,0,1\n→,p,p,"p,q"\n,q,,r\n*,r,,\n',
    "marks in two columns": 'start,final,state,0,1\n→,,p,p,"p,q"\n,,q,,r\n,*,r,,\n',
    "marks after the state": 'state,,0,1\np,→,p,"p,q"\nq,,,r\nr,*,,\n',
    "marks last": 'state,0,1,accepting\n>p,p,"p,q",\nq,,r,\nr,,,*\n',
    "yes and no": 'state,0,1,start,accepting?\np,p,"p,q",yes,no\nq,,r,no,no\nr,,,no,yes\n',
    "words and a star after": 'state,0,1\np (start),p,"p,q"\nq,,r*\nr*,,\n',
    "two-line heading": 'Present state,Next state,\n,input 0,input 1\n>p,p,"p,q"\nq,,r\n*r,,\n',
    "no corner": '0,1\n>p,p,"p,q"\nq,-,r\n*r,-,-\n',
    "start is last": 'Q,0,1\n*r,,\nq,,r\n\'->p,p,"p,q"\n',
    "markdown": "# Task\n\n| δ | 0 | 1 |\n|:--|:-:|--:|\n"
    "| → p | {p} | {p, q} |\n| q | | {r} |\n| \\*r | ∅ | ∅ |\n",
    "markdown without outer bars": "state | 0 | 1\n--- | --- | ---\n-> p | p | p, q\nq | - | r\n*r | - | -\n",
    "markdown with markup": "| | `0` | **1** |\n|-|-|-|\n| $\\to p$ | $p$ | $\\{p, q\\}$ |\n"
    "| **q** | $\\emptyset$ | r |\n| &#42;r | &ndash; | |\n",
    "aligned": "      0    1\n-> p  p    {p, q}\n   q  -    r\n *r   -    -\n",
    "aligned with gaps": "state  0  1\n→p     p  p,q\nq         r\n*r\n",
    "single spaces": "Exercise 3\nQ 0 1\n→ p p p, q\nq - r\n* r - -\n",
    "fenced": '```csv\nstate,0,1\n>p,p,"p,q"\nq,,r\n*r,,\n```\n',
    "one bar": "     |  0   1\n-----+----------\n→ p  |  p   {p,q}\n  q  |  ∅   r\n* r  |  ∅   ∅\n",
    "double bar": "   || 0 | 1\n===========\n→p || p | p,q\n q || ∅ | r\n*r || ∅ | ∅\n",
    "a heading over the symbols": 'state,,\n,0,1\n>p,p,"p,q"\nq,,r\n*r,,\n',
    "headings in other words": 'Q/Σ,δ(0),input (1)\n>p,p,"p,q"\nq,,r\n*r,,\n',
    "zero-width spaces": 'state,0\u200b,1\n>p\u200b,p,"p,q"\nq,,r\n*r,,\n',
    "ticks": 'state,0,1,final\n>p,p,"p,q",❌\nq,,r,❌\nr,,,✅\n',
    "long words for marks": 'state,0,1\np (start state),p,"p,q"\nq,,r\nr (final state),,\n',
    "a caption below": "Q 0 1\n→p p p,q\nq - r\n*r - -\nFigure 2.1: Ends\n",
    "italics and GitHub's braces": "| | 0 | 1 |\n|-|-|-|\n| →_p_ | _p_ | $\\\\{p, q\\\\}$ |\n"
    "| q | $\\Phi$ | $\\mathbf{r}$ |\n| \\*r | | |\n",
    "row numbers": 'No.,state,0,1\n1,->p,p,"p,q"\n2,q,,r\n3,*r,,\n',
    "a data frame's index": ',state,0,1\n0,->p,p,"p,q"\n1,q,,r\n2,*r,,\n',
    "marks below": "state 0 1\np p p,q\nq - r\nr - -\n\nStart: p\nFinal: r\n",
    "marks above": 'Initial state: p; F = {r}\nstate,0,1\np,p,"p,q"\nq,,r\nr,,\n',
    "marks below, in cells": 'state,0,1\n>p,p,"p,q"\nq,,r\nr,,\nStart:,p,\nAccepting states:,r,\n',
    "box": "┌───┬───┬─────┐\n│   │ 0 │ 1   │\n├───┼───┼─────┤\n│→p │ p │ p,q │\n│ q │   │ r   │\n"
    "│*r │   │     │\n└───┴───┴─────┘\n",
}


def moves(automaton):
    return {(p, a, q) for p, label, q in automaton.transitions for a in (label or [None])}


def parts(automaton):
    return set(automaton.states), set(automaton.start), set(automaton.accept), moves(automaton)


@pytest.mark.parametrize("text", SPELLINGS.values(), ids=SPELLINGS)
def test_each_spelling_gives_the_same_automaton(text):
    assert parts(automaton_of(text, "table")) == ({"p", "q", "r"}, {"p"}, {"r"}, ENDS_11)
    assert imported(text, "table").warnings == ()


@pytest.mark.parametrize(
    "heading", ["state 0 1", "Q 0 1", "0 1", "     0 1", "Parity\nQ 0 1", "Q,0,1", ",0,1"]
)
def test_states_may_be_named_like_the_symbols(heading):
    rows = "\n 1 1 0\n→* 0 0 1\n" if " " in heading else "\n1,1,0\n→*0,0,1\n"
    automaton = automaton_of(heading + rows, "table")
    assert moves(automaton) == {("0", "0", "0"), ("0", "1", "1"), ("1", "0", "1"), ("1", "1", "0")}
    assert (automaton.start, automaton.accept) == (("0",), ("0",))


@pytest.mark.parametrize("epsilon", ["ε", "eps", "λ", "Λ", "epsilon"])
def test_an_epsilon_column(epsilon):
    automaton = automaton_of(f"state,{epsilon},a\n>p,q,\n*q,,q\n", "table")
    assert moves(automaton) == {("p", None, "q"), ("q", "a", "q")}


@pytest.mark.parametrize("code_page", ["cp932", "gbk", "cp950", "cp949"])
def test_the_start_arrow_tells_an_east_asian_code_page(code_page):
    automaton = automaton_of("Q,ε,α\n→p,q,\n*q,,q\n".encode(code_page), "table")
    assert moves(automaton) == {("p", None, "q"), ("q", "α", "q")}


@pytest.mark.parametrize(
    "text",
    [
        'state,a,ε-closure\n>p,q,"{p,q}"\n*q,-,q\n',
        "state,a,Remarks\n>p,q,nothing yet\n*q,-,done\n",
        "NFA state,DFA state,a\n{0},>p,q\n{1},*q,-\n",
    ],
)
def test_a_column_that_only_describes_the_states_is_left_out_with_a_warning(text):
    assert parts(automaton_of(text, "table")) == ({"p", "q"}, {"p"}, {"q"}, {("p", "a", "q")})
    [warning] = imported(text, "table").warnings
    assert "its column is left out" in warning.message


def test_a_symbol_named_like_such_a_column_reads_back():
    automaton = fsaspec.loads("dfa M {\n start p\n accept p\n p -closure, note-> p\n}")["M"]
    assert parts(automaton_of(fsaspec.dumps(automaton, "csv"), "table")) == parts(automaton)


def test_one_state_may_have_both_marks_in_words():
    assert parts(automaton_of("state;a\np (start, final);p\n", "table"))[1:3] == ({"p"}, {"p"})


def test_the_marks_of_a_quotation_mark_no_start(tmp_path):
    (tmp_path / "page.md").write_text("> | Q | a |\n> |--|--|\n> | p | q |\n> | →*q | p |\n", "utf-8")
    [automaton] = fsaspec.load(tmp_path / "page.md").values()
    assert automaton.start == ("q",)


def test_a_heading_may_have_a_space():
    text = "State,rcv SYN,rcv  ACK\n->A,B,\n*B,,A\n"
    assert moves(automaton_of(text, "table")) == {("A", "rcv SYN", "B"), ("B", "rcv ACK", "A")}
    assert imported(text, "table").warnings == ()


@pytest.mark.parametrize("form", ["{table}\n{notes}\n", "{notes}\n{table}\n"])
def test_each_table_takes_its_own_lines_of_marks(form):
    table = "state a\np q\nq p\n"
    text = "".join(form.format(table=table, notes=f"Start: {p}\nFinal: {q}\n") for p, q in ("pq", "qp"))
    automata = fsaspec.loads(imported(text, "table").text).values()
    assert [(each.start, each.accept) for each in automata] == [(("p",), ("q",)), (("q",), ("p",))]


def test_a_set_that_has_a_row_is_one_state():
    automaton = automaton_of("state;a;b\n>{p};{q, p};∅\n*{p,q};{p,q};{}\n*∅;∅;{p}\n", "table")
    assert automaton.kind == "dfa" and len(automaton.states) == 3
    assert automaton.accepts("b") and not automaton.accepts("bb")


def test_a_heading_is_a_label():
    automaton = automaton_of("state;[0-9];+, -;open;accept\n>p;q;p;p;q\n*q;q;;;\n", "table")
    assert automaton.accepts("-+42") and automaton.accepts(["open", "accept"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("state,a,b\n>p,p,q,p\n*q,q,q\n", 'cell D2, "p", has no heading'),
        ("state,a,b\n>p,p,Q\n*q,q,q\n", 'cell C2, "Q", names no state'),
        ("state,a,b\n>A,A,AB\n*B,B,B\n", 'cell C2, "AB", names no state'),
        ("state,a,b\n>1,1,2.0\n*2,1,2\n", 'cell C2, "2.0", names no state'),
        ("state,a,b\n>p,p/0,q/1\nq,q/0,p/1\n", 'cell B2, "p/0", names no state'),
        ("state,a,b\n>p,p,*p\n*q,q,q\n", 'cell C2, "*p", names no state'),
        ("state,a,b\n>p,p,q\n*q,q,q\nq,p,p\n", 'cell A4, "q", names a state that already has a row'),
        ("state,a,b\n>p,p,q\n,q,\n*q,q,q\n", 'cell A3, "", names no state'),
        ("state,a,a\n>p,p,q\n*q,q,q\n", 'cell C1, "a", heads two columns'),
        ("state,next state\n>p,q\n*q,q\n", 'cell B1, "next state", is not a symbol'),
        ("| | a |\n|-|-|\n| → *p* | q |\n| \\*q | q |\n", 'the cell "→ *p*" on line 3 may be in italics'),
        ("| | a |\n|-|-|\n| *p* (start) | q |\n| \\*q | q |\n", "may be in italics"),
        ("| | Q | a |\n|-|-|-|\n| *→* | p | q |\n| * | q | q |\n", "may be in italics"),
        ("    a  b\n-1  2  1\n+2  2  1\n", 'the cell "-1" on line 2 has a mark that is not known'),
        ("state a\n→p q\n*q q\n\nFinal: p\n", "names other accepting states than the table marks"),
        ("a,state,b\n1,>1,2\n2,*2,1\n", 'cell A2, "1", stands before the state'),
        ("state,a,b\n#NAME?,p,q\n*q,q,q\n", 'cell A2, "#NAME?", is a spreadsheet'),
        ("state,a,b\n?p,p,q\n*q,q,q\n", 'cell A2, "?p", has a mark that is not known'),
        ("state,a,final\n>0,1,0\n1,0,1\n", 'cell C1, "final", may head marks'),
        ("state,a,output\n>0,1,0\n1,0,1\n", "Moore machine"),
        ("no,state,a\nS,>p,q\nF,*q,q\n", "cell A2"),
        ("| | a |\n|-|-|\n| >p | q |\n| *q* | q |\n", 'the cell "*q*" on line 4 may be in italics'),
        ("state a b\n>p q\n*q q q\n", 'the cell "q" on line 2 could be in several columns'),
        (">p,p,q\n*q,q,q\n", "no heading"),
        ("q,r,p\n>p,p,q\n*r,q,q\n", 'cell C2, "q", names no state'),
        ("state,a\np,q\n*q,q\n", "no start state is marked"),
        ("state  a\n→p  p\n\n… and 3 more columns, not shown.\n", "cut short"),
        ("state,a,Seen\n>p,q,odd\n*q,q,odd\n", 'cell C1, "Seen", heads a column that names no row'),
        ("from,symbol,to\n>p,p,q\n*q,q,q\n", "heads a list of transitions"),
        ("state,a,o/p\n>0,1,0\n1,0,1\n", "Moore machine"),
        ("a,Q\nq,>p\nq,*q\n", 'cell A2, "q", stands before the state'),
        ("state,a\n>*p,p\0\0\n", "binary data"),
        ("& δ | a | [0\n| $\\t9<\nso \n", "names no state"),
        ("nothing", "not a transition table"),
        (b"PK\x03\x04\x14\x00", "workbook"),
        ("state;ä\n>*p;p\n".encode("cp1252"), "not UTF-8"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cell(text, message):
    assert message in refused(text, "table").message


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("state,a,b\n>*p,p,dead\n", 'cell C2, "dead", names dead, which has no row'),
        ("state,a,b\n>*p,p\n", 'cell B2, "p", ends a row that is shorter'),
        ("state,0-9\n>*p,p\n", "is read as the characters [0-9]"),
        ("state,digit\n>*p,p\n", "is read as one symbol"),
        ("state,0,1,e\n>*p,p,p,p\n", 'cell D1, "e", is read as a letter'),
        ("state;a\n>p;{p,q}\n*q;q\n*{p,q};{p,q}\n", "is read as the one state that has this row"),
        ("state,a\n>*p,p\nFinal: z\n", "not all of its accepting states have a row"),
        ("state,on hook,off hook\n>*p,p,p\n", "is read as the symbol hook"),
        ("state,with a,with b\n>*p,p,p\n", "is read as one symbol, with its first word"),
        ("Step,state,a\n1,>*p,p\n", "its column is left out"),
        ("state,a\n>p,p\n", "no state is marked as accepting"),
        ("state,a,&\n>*p,p,p\n", 'cell C1, "&", is read as a letter'),
        ("state,a,out\n>0,1,0\n*1,0,1\n", "may hold outputs or marks"),
        ("Aufgabe 3 a\nZ 0 1\n>0 0 1\n*1 1 0\n", "is read as the heading"),
        ("state;a\n>*Tür;Tür\n".encode("cp1252"), "read as Windows-1252"),
    ],
)
def test_what_is_doubtful_gets_a_warning(text, message):
    [warning] = imported(text, "table").warnings
    assert message in warning.message


NAMES = [
    *(
        "p",
        "q",
        "0",
        "1",
        "q'",
        "state",
        "start",
        "φ",
        "∅",
        "-",
        "–",
        "*p",
        "p*",
        "→",
        ">x",
        "a b",
        " ",
        "'p'",
    ),
    *("{p}", "{p,q}", "{q,p}", "{}", "{{p},q}", "(p,q)", "[p]", "p,q", "{p", "a|b", '"', "\\", "=1", "a;=1"),
    *("$x$", "`", "&amp;", "<b>", "\n", "é", "e\u0301", "状態", "#", "x (start)", "#REF!", "?"),
]
SYMBOLS = [
    *"ab01e,;|-+*#'\" \t\\[]{}()ελΛ?>",
    "open",
    "SYN/ACK",
    "a b",
    "eps",
    "lambda",
    "start",
    "x=1",
    "a-z",
]


@pytest.mark.parametrize("format", ["csv", "tsv", "table", "markdown"])
def test_our_own_tables_read_back(format):
    rng = random.Random(format)
    for _ in range(150):
        states, symbols = rng.sample(NAMES, rng.randint(1, 5)), rng.sample(SYMBOLS, rng.randint(0, 4))
        labels = [*symbols, *rng.choice([[], [None], [SymbolSet([(ord("A"), ord("Z"))])]])]
        count = rng.randint(0, 8) if labels else 0
        triples = [(rng.choice(states), rng.choice(labels), rng.choice(states)) for _ in range(count)]
        start, accept = rng.choices(states, k=rng.randint(1, 2)), rng.choices(states, k=rng.randint(0, 2))
        automaton = Automaton.build(triples, start=start, accept=accept, states=states, name="M")
        text = fsaspec.dumps(automaton, format)
        assert parts(automaton_of(text, format)) == parts(automaton), text


def test_no_cell_of_our_csv_starts_a_formula():
    automaton = Automaton.build([("=1", "+", "a;=1"), ("a;=1", "-", "@x")], start="=1", accept="@x")
    text = fsaspec.dumps(automaton, "csv").replace('"', "")
    assert not [
        cell for cell in text.replace(";", ",").replace("\n", ",").split(",") if cell[:1] in [*"=+-@"]
    ]


PAGE = "# Notes\n\n> A quote\n\n* a list\n\n| Week | Topic |\n|---|---|\n| 1 | DFAs |\n| *2* | NFAs |\n\n"


def test_the_commands_read_tables_by_their_suffix(tmp_path):
    (tmp_path / "want.fsa").write_text("regex R = /[01]*11/\n")
    files = {"t.csv": SPELLINGS["csv"], "t.TSV": SPELLINGS["tabs"], "t.md": PAGE + SPELLINGS["markdown"]}
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-16")
        assert fsa("compare", name, "want.fsa", cwd=tmp_path).returncode == 0
        assert fsaspec.load(tmp_path / name)["t"].accepts("011")
    shown = fsa("info", "t.csv", cwd=tmp_path).stdout
    (tmp_path / "info.txt").write_text(shown, "utf-8")
    assert fsa("compare", "info.txt", "t.csv", "--from", "table", cwd=tmp_path).returncode == 0


def test_check_points_into_a_page_and_passes_one_with_other_tables(tmp_path):
    (tmp_path / "a.md").write_text(PAGE, "utf-8")
    assert fsa("check", "a.md", cwd=tmp_path).returncode == 0
    (tmp_path / "b.md").write_text(PAGE + "| | a |\n|-|-|\n| →*p | p |\n| lost | p |\n", "utf-8")
    assert (
        "b.md:15:3: warning[unreachable" in fsa("check", "b.md", "--format", "concise", cwd=tmp_path).stdout
    )


@pytest.mark.parametrize(
    "table",
    [
        "|State|a|b|\n|-|-|-|\n|→ q0|Q1|-|\n|*q1|Q0|-|\n",
        "|Q|open|close|\n|-|-|-|\n|→ q0|q₁|-|\n|*q1|q₀|-|\n",
        "|State|coin|push|\n|-|-|-|\n|→ idle|busy/ack|idle/err|\n|busy|idle/ok|busy/err|\n",
        "|State|a|b|\n|-|-|-|\n|→ p|go on|stay put|\n",
    ],
)
def test_a_table_of_a_page_with_a_start_and_mistakes_is_refused(table):
    assert "names no state" in refused(PAGE + table, "markdown").message


@pytest.mark.parametrize(
    "table",
    [
        "|State|Meaning|\n|-|-|\n|→ q0|even|\n|*q1|odd|\n",
        "|Sign|Means|\n|-|-|\n|> 5|many|\n|* 2|twice|\n\nStart: here\n",
    ],
)
def test_a_table_of_prose_is_passed_over_even_with_marks(table):
    assert "no transition table" in refused(PAGE + table, "markdown").message


def test_a_spec_that_was_saved_under_a_table_suffix_still_opens(tmp_path):
    (tmp_path / "old.csv").write_text("dfa M {\n  start p\n  accept p\n  p -a-> p\n}\n")
    assert fsaspec.load(tmp_path / "old.csv")["M"].accepts("aa")


def fixed(text):
    [found] = [each for each in fsaspec.check(text) if each.fixes and "table" in each.message]
    return apply_edits(text, found.fixes[0].edits)


@pytest.mark.parametrize("table", SPELLINGS.values(), ids=SPELLINGS)
def test_a_pasted_table_becomes_a_block(table):
    [automaton] = fsaspec.loads(fixed(table)).values()
    assert parts(automaton) == ({"p", "q", "r"}, {"p"}, {"r"}, ENDS_11)


@pytest.mark.parametrize("style", ["csv", "tabs", "markdown", "aligned", "one bar", "box"])
def test_a_table_pasted_among_statements_or_into_a_block(style):
    table = SPELLINGS[style]
    assert moves(fsaspec.loads(fixed(f"regex M = /a/\n\n{table}\nassert M != empty\n"))["M2"]) == ENDS_11
    assert moves(fsaspec.loads(fixed(f"nfa N {{\n{table}}}\n"))["N"]) == ENDS_11


def test_the_fix_keeps_comments_and_titles():
    text = fixed("Exercise 3\nstate a\n→p q  # the first\n# between\n*q q\n")
    assert text.startswith("# Exercise 3\n# the first\n# between\ndfa M {")


def test_an_ambiguous_pasted_table_names_its_cell_and_has_no_fix():
    [found] = fsaspec.check("regex R = /a/\nstate a b\n→p q Q\n*q q q\n")
    assert 'the cell "Q" on line 3 under b' in found.notes[0] and not found.fixes
