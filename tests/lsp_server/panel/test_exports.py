"""An export's heading, name and content agree, and the trap state holds for all that the panel shows."""

import json

import pytest

pytestmark = pytest.mark.asyncio(loop_scope="module")

TEXT = "nfa M {\n  start given\n  accept q, r\n  given -a-> q, r\n  given -b-> r\n}\n"
WORKING = {"form": "min", "aspect": "working"}


async def ask(editor, method, /, **fields):
    return await editor.request(method, {"textDocument": {"uri": editor.uri}, **fields})


@pytest.mark.parametrize(
    ("figure", "title", "stem", "state"),
    [
        ("Given", "The given automaton, not the result", "M-given", "given"),
        ("DFA with trap", "The DFA with trap on the way, not the result", "M-dfa-with-trap", "trap"),
        ("Result", "The minimal DFA of M", "M-min", "B,C"),
    ],
)
async def test_every_format_holds_the_diagram_of_the_working(vscode, figure, title, stem, state):
    await vscode.open(TEXT)
    _, group = await ask(vscode, "fsa/exportGroups", **WORKING, figure=figure)
    assert group["title"] == title
    for format, item in group["formats"].items():
        file = await ask(vscode, "fsa/export", **WORKING, figure=figure, format=format)
        assert file["name"] == stem + item["suffix"]
        # Mata numbers its states, and TikZ puts a comma in braces.
        assert state in file["text"].replace("{,}", ",") or format == "mata", format


async def test_a_step_is_offered_only_as_a_picture(vscode):
    await vscode.open(TEXT)
    _, group = await ask(vscode, "fsa/exportGroups", **WORKING, step=2)
    assert (group["title"], list(group["formats"])) == ("Step 3 of the working", ["svg", "tikz"])
    assert (await ask(vscode, "fsa/export", **WORKING, step=2, format="svg"))["name"] == "M-min-step-3.svg"
    assert "Step 3" in (await ask(vscode, "fsa/export", **WORKING, step=2, format="jff"))["error"]


async def test_a_figure_with_no_aspect_is_named_for_what_it_holds(vscode):
    await vscode.open(TEXT)
    for format, name in [("jff", "M-given.jff"), ("markdown", "M-min.md")]:
        assert (await ask(vscode, "fsa/export", form="min", figure="Given", format=format))["name"] == name


async def test_the_automaton_of_a_regex_is_not_called_the_regex(vscode):
    await vscode.open(TEXT)
    regex, automaton = await ask(vscode, "fsa/exportGroups", form="regex")
    assert (regex["title"], list(regex["formats"])) == ("The regex of M", ["fsa", "json"])
    assert automaton["title"] == "The ε-NFA of that regex"
    assert (await ask(vscode, "fsa/export", form="regex", format="jff"))["name"] == "M-regex-enfa.jff"


@pytest.mark.parametrize(("format", "suffix"), [("working-markdown", "md"), ("working-latex", "tex")])
async def test_the_working_is_exported_by_its_method(vscode, format, suffix):
    await vscode.open(TEXT)
    file = await ask(vscode, "fsa/export", form="min", method="hopcroft", format=format)
    assert file["name"] == f"M-min-working.{suffix}"
    assert "Hopcroft" in file["text"] and "Trap state" in file["text"]
    assert "error" in await ask(vscode, "fsa/export", format=format)


@pytest.mark.parametrize("text", [TEXT, "regex M = /a|b/", "lexer M {\n  token T = /a|b/\n}\n"])
async def test_the_trap_state_holds_for_every_view_and_export(vscode, text):
    await vscode.open(text)
    for complete, size in [(False, 2), (True, 3)]:
        target = {"form": "min", "complete": complete}
        table = await ask(vscode, "fsa/view", **target, aspect="table")
        assert (table["completable"], len(table["content"]["rows"])) == (True, size)
        working = await ask(vscode, "fsa/view", **target, aspect="working", scene=True)
        assert len(working["figures"]["content"]["scene"]["states"]) == size
        assert "--complete" not in json.dumps(working)
        file = await ask(vscode, "fsa/export", **target, format="csv")
        assert len(file["text"].splitlines()) == 1 + size
    assert file["name"] == "M-min-complete.csv"


@pytest.mark.parametrize("form", ["written", "nfa", "regex"])
async def test_other_forms_pass_over_the_trap_state(vscode, form):
    await vscode.open(TEXT)
    answer = await ask(vscode, "fsa/view", form=form, complete=True)
    assert answer == await ask(vscode, "fsa/view", form=form) and not answer["completable"]
