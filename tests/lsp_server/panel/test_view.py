"""`fsa/view`, through the real server."""

import itertools
import re

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

pytestmark = pytest.mark.asyncio(loop_scope="module")

SPEC = """\
nfa EndsInAB {
  start p
  accept r
  p -a, b-> p
  p -a-> q -b-> r
}
regex Pairs = /(ab)*/
lexer Tokens {
  token Number = /[0-9]+/
}
assert Pairs <= Pairs* "b"?
"""


async def view(editor, line=None, **params):
    position = {} if line is None else {"position": {"line": line, "character": 0}}
    return await editor.request("fsa/view", {"textDocument": {"uri": editor.uri}, **position, **params})


def texts_at(editor, ranges):
    return [
        editor.text_at(types.Range(types.Position(**each["start"]), types.Position(**each["end"])))
        for each in ranges
    ]


def chain(length):
    arrows = "".join(f"{state} -a-> {state + 1}\n" for state in range(length))
    return f"dfa Chain {{\nstart 0\naccept {length}\n{arrows}}}\n"


@pytest.mark.parametrize(
    ("line", "named", "expected"),
    [
        (3, "Pairs", "EndsInAB"),
        (6, None, "Pairs"),
        (7, None, "Tokens"),
        (8, None, "Tokens.Number"),
        (10, "Pairs", "Pairs"),
        (None, 'Pairs* "b"?', 'Pairs* "b"?'),
        (10, "Gone", "EndsInAB"),
    ],
)
async def test_the_subject_is_under_the_cursor_or_named_or_first(vscode, line, named, expected):
    vscode.send(SPEC)
    answer = await view(vscode, line, subject=named)
    assert [each["name"] for each in answer["subjects"]] == ["EndsInAB", "Pairs", "Tokens", "Tokens.Number"]
    assert (answer["subject"], answer["content"]["type"]) == (expected, "diagram")


async def test_each_state_and_edge_has_its_places_in_the_text(editor):
    editor.send("dfa A {\r\n start '😀'\r\n '😀' -'🙂', b-> q -b-> q\r\n else -> '😀'\r\n}")
    answer = await view(editor)
    places = {element: texts_at(editor, ranges) for element, ranges in answer["sources"].items()}
    assert places == {
        "s0": ["'😀'"] * 3,
        "s1": ["q", "q"],
        "e0_1": ["'🙂'", "b"],
        "e1_1": ["b"],
        "e1_0": ["else -> '😀'"],
    }
    assert set(re.findall(r"id=([se][\d_]+)", answer["content"]["dot"])) == set(places)


@pytest.mark.parametrize("form", ["written", "nfa", "dfa", "min"])
@pytest.mark.parametrize(("subject", "pattern"), [("EndsInAB", "[ab]*ab"), ("Pairs", "(ab)*")])
async def test_runs_agree_with_re_and_light_only_what_is_drawn(vscode, form, subject, pattern):
    vscode.send(SPEC)
    for word in ("".join(each) for size in range(4) for each in itertools.product("abx", repeat=size)):
        answer = await view(vscode, subject=subject, form=form, word=word)
        assert answer["run"]["accepted"] == bool(re.fullmatch(pattern, word)), word
        lit = {each for step in answer["run"]["steps"] for each in step["states"] + step["edges"]}
        assert lit and lit <= set(re.findall(r"id=(\w+)", answer["content"]["dot"]))


async def test_a_step_holds_the_moves_on_its_symbol_and_the_epsilon_moves_after_it(vscode):
    vscode.send("enfa A {\nstates p, q, r, s\nstart p\naccept s\np -ε-> q -a-> r -ε-> s\n}")
    assert (await view(vscode, word="aaa"))["run"]["steps"] == [
        {"states": ["s0", "s1"], "edges": ["e0_1"], "label": "{p,q}"},
        {"states": ["s2", "s3"], "edges": ["e1_2", "e2_3"], "label": "{r,s}"},
        {"states": [], "edges": [], "label": "{}"},
    ]


@pytest.mark.parametrize(
    ("expression", "word", "symbols"),
    [
        ("<open close>", {"word": " open  close"}, ["open", "close"]),
        ("eps", {"word": "ε"}, []),
        ('"ε"', {"word": "ε"}, ["ε"]),
        (r'"a \n"', {"symbols": ["a", " ", "\n"]}, ["a", "␣", "\\n"]),
    ],
)
async def test_how_a_word_is_split(vscode, expression, word, symbols):
    vscode.send(f"regex R = {expression}")
    run = (await view(vscode, **word))["run"]
    assert (run["symbols"], run["accepted"]) == (symbols, True)


async def test_the_table(vscode):
    vscode.send(SPEC)
    table = (await view(vscode, aspect="table"))["content"]
    assert table["header"] == ["a", "b"]
    assert table["rows"][0] == {"id": "s0", "marks": "→", "name": "p", "cells": ["{p, q}", "{p}"]}


async def test_the_regex_reads_back_as_the_same_language(vscode):
    vscode.send(SPEC)
    source = (await view(vscode, form="regex"))["content"]["blocks"][0]["source"]
    vscode.send(f"{source}\nassert EndsInAB == /[ab]*ab/")
    (result,) = await vscode.request("fsa/assertions", {"textDocument": {"uri": vscode.uri}})
    assert result["status"] == "passed"


async def test_a_written_regex_has_the_methods_of_its_epsilon_nfa(vscode):
    vscode.send("regex R = /(a|b)*ab/")
    first = await view(vscode)
    assert (first["methods"], first["method"]) == (["thompson", "linked", "urban"], "thompson")
    for method, size in {"thompson": 10, "linked": 12, "urban": 9}.items():
        answer = await view(vscode, method=method)
        assert (answer["method"], answer["summary"].endswith(f"ε-NFA, {size} states")) == (method, True)
    assert "Urban's construction" in str((await view(vscode, method="urban", aspect="working"))["content"])


async def test_the_product_is_offered_only_for_an_operation(vscode):
    vscode.send(f"{SPEC}regex Both = EndsInAB & Pairs")
    both = await view(vscode, subject="Both", form="dfa", method="product", aspect="table")
    assert (both["method"], both["content"]["rows"][0]["name"]) == ("product", "({p},q0)")
    other = await view(vscode, subject="Pairs", form="dfa", method="product")
    assert (other["methods"], other["method"]) == (["subset", "powerset", "derivatives"], "subset")


@pytest.mark.parametrize("form", ["nfa", "dfa", "min", "regex"])
async def test_each_method_has_working_of_its_own(vscode, form):
    vscode.send(SPEC)
    methods = (await view(vscode, form=form))["methods"] or [None]
    answers = [await view(vscode, form=form, aspect="working", method=method) for method in methods]
    assert {answer["content"]["type"] for answer in answers} == {"article"}
    assert len({str(answer["content"]) for answer in answers}) == len(methods)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("dfa A {\nstart p\np -a- q\n}", 3),
        ("dfa {\nstart p\n}", 1),
        ("dfa A {\naccept p\n}", 1),
        ("regex A = B\nregex B = (", 2),
        ("dfa A {\nstart p\n}\ndfa A {\nstart q\n}", 4),
    ],
)
async def test_a_broken_subject_keeps_its_name_and_says_why(vscode, text, line):
    vscode.send(f"{text}\nregex Other = eps")
    answer = await view(vscode, 0, subject="A")
    assert (answer["subject"], answer["content"]["cause"]) == ("A", "broken")
    assert answer["content"]["message"].startswith(f"Line {line}: ")


async def test_a_nondeterministic_dfa_is_still_drawn_with_its_faults(vscode):
    vscode.send("dfa A {\nstart p\naccept q, r\np -a-> q, r\np -b-> stuck\nlost -a-> p\n}")
    dot = (await view(vscode))["content"]["dot"]
    assert all(look in dot for look in ("nondeterministic", "equivalent", "dead", "unreachable"))


async def test_a_large_diagram_waits_for_leave_and_a_huge_one_is_refused(vscode):
    vscode.send(chain(200))
    assert (await view(vscode))["content"]["cause"] == "large"
    assert (await view(vscode, force=True))["content"]["type"] == "diagram"
    vscode.send(chain(2500))
    assert (await view(vscode, force=True))["content"]["cause"] == "huge"
    table = await view(vscode, aspect="table")
    assert len(table["content"]["rows"]) == len(table["sources"]) == 500
    assert "2,001 more states" in table["content"]["notes"][0]


async def test_a_limit_is_named(vscode):
    vscode.send("regex R = /((a{999}){999}){999}/\nregex S = /(a|b)*a(a|b){40}/")
    assert "max-regex-size" in (await view(vscode, 0))["content"]["message"]
    content = (await view(vscode, 1, form="min"))["content"]
    assert content["cause"] == "limit" and "fsaspec.limits" in content["message"]


async def test_no_definition_no_document_and_bad_parameters(vscode):
    vscode.send("# Nothing yet.")
    assert (await view(vscode))["content"]["cause"] == "empty"
    assert await vscode.request("fsa/view", {"textDocument": {"uri": "untitled:closed"}}) is None
    with pytest.raises(JsonRpcInvalidParams, match="form"):
        await view(vscode, form="pushdown")


async def test_every_prefix_gets_a_diagram_or_a_reason(vscode):
    for length in range(len(SPEC)):
        vscode.send(SPEC[:length])
        content = (await view(vscode, SPEC.count("\n", 0, length), subject="Pairs", word="ab"))["content"]
        assert content.get("dot") or content["message"], SPEC[:length]


@pytest.mark.parametrize(
    ("expression", "typed", "symbols"),
    [
        *[("/[01]*/", typed, []) for typed in ("λ", "eps", "epsilon", "ϵ", " ε ", '""', "<>")],
        *[("/[01]*/", typed, ["0", "0", "1"]) for typed in ("001", '"001"', ' "001" ', "<0 0 1>")],
        ("<open close>", "<open close>", ["open", "close"]),
        ("<open close>", "eps", []),
        ("<'a b' c>", "<'a b' c>", ["a b", "c"]),
        (r'"\n"', r'"\n"', ["\\n"]),
        # A plain word over the alphabet is never notation.
        ("/[eps]*/", "eps", ["e", "p", "s"]),
        ("<'eps' go>", "eps", ["eps"]),
        ('"λ"', "λ", ["λ"]),
        ('/["a]*/', '"a"', ['"', "a", '"']),
        ("/[<>]*/", "<>", ["<", ">"]),
        # Nor is what a spec would not take as one word.
        ("/a/", '"a', ['"', "a"]),
        ("/a/", '"a"#', ['"', "a", '"', "#"]),
        ("/a/", '"",""', ['"', '"', ",", '"', '"']),
    ],
)
async def test_a_word_is_also_read_as_a_spec_writes_it(vscode, expression, typed, symbols):
    vscode.send(f"regex R = {expression}")
    assert (await view(vscode, word=typed))["run"]["symbols"] == symbols


@pytest.mark.parametrize(
    ("kind", "word", "cause"),
    [
        ("dfa", "a" * 30 + "bb", "Stuck in q at symbol 32: no transition on b."),
        ("dfa", "xa", "Stuck in p at symbol 1: x is not in the alphabet."),
        ("dfa", "aa", "The word ends in p, which is not accepting."),
        ("dfa", "ab", None),
        ("nfa", "aba", "Stuck in {q} at symbol 3: no transition on a."),
        ("nfa", "a", "The word ends in {p,r}, which holds no accepting state."),
    ],
)
async def test_a_rejection_has_a_short_cause(vscode, kind, word, cause):
    targets = "p, r" if kind == "nfa" else "p"
    vscode.send(f"{kind} A {{\nstart p\naccept q\np -a-> {targets}\np -b-> q\n}}")
    assert (await view(vscode, word=word))["run"]["cause"] == cause


@pytest.mark.parametrize(
    ("header", "remark", "is_shown"),
    [
        ("dfa", "", True),
        ("complete dfa", "", True),
        ("nfa", "", False),
        ("dfa", "# fsa: ignore[missing-transition]", False),
    ],
)
async def test_missing_transitions_are_marked(vscode, header, remark, is_shown):
    whole = "dfa Whole {\nstart p\naccept p\np -0-> p\n}\n"
    vscode.send(f"{whole}{header} A {{\nstart p\naccept q {remark}\np -0, 1-> q -0-> p\n}}")
    missing = {"states": ["s1"], "message": "q has no transition on 1"}
    assert (await view(vscode, subject="A"))["missing"] == (missing if is_shown else None)
    assert (await view(vscode, subject="A", form="min"))["missing"] is None
    assert (await view(vscode, subject="Whole"))["missing"] is None


async def test_a_diagram_with_marks_comes_with_a_plain_one_to_export(vscode):
    vscode.send("dfa A {\nstart p\naccept q, r\np -a-> q\np -b-> r\n}")
    content = (await view(vscode))["content"]
    assert "≡" in content["dot"] and "≡" not in content["plain"]
    assert re.findall(r"id=(\w+)", content["plain"]) == re.findall(r"id=(\w+)", content["dot"])
    assert (await view(vscode, form="min"))["content"]["plain"] is None
