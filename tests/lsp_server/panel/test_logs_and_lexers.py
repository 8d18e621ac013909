"""`fsa/log`, and a lexer in the editor, through the real server."""

from base64 import b64encode

import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="module")

LINK = "dfa M {\n  start p\n  accept p\n  p -open-> q -close-> p\n}\n"
LEXER = 'lexer L {\n  token P1 = "a"\n  token P2 = "abb"\n  skip P3 = /a*b+/\n}\n'


async def ask(editor, method, **fields):
    return await editor.request(method, {"textDocument": {"uri": editor.uri}, **fields})


async def piece(editor, data, **fields):
    return await ask(editor, "fsa/log", log="one", base64=b64encode(data).decode(), **fields)


async def test_a_log_in_pieces_ends_with_the_run_of_its_last_events(vscode):
    await vscode.open(LINK)
    first = b"open\nclose\n" * 500 + b"\nop"
    assert await piece(vscode, first, last=False) == {"run": None}
    run = (await piece(vscode, b"en\nopen\nclose\n", offset=len(first), last=False))["run"]
    assert (run["accepted"], run["skipped"], run["lines"][-3:]) == (False, 901, [1000, 1002, 1003])
    assert [step["states"] for step in run["steps"][-3:]] == [["s0"], ["s1"], []]
    assert len(run["steps"]) == len(run["symbols"]) + 1
    assert run["cause"] == "Line 1,003: M does not allow open in q."


async def test_a_log_that_cannot_be_checked_says_why(vscode):
    await vscode.open(LINK + LEXER)
    assert "was lost" in (await piece(vscode, b"open\n", offset=7))["error"]
    assert "not UTF-8: line 2" in (await piece(vscode, b"open\n\xe9\n"))["error"]
    assert "L is a lexer" in (await piece(vscode, b"a\n", subject="L"))["error"]


@pytest.mark.parametrize("form", ["written", "nfa", "dfa", "min"])
@pytest.mark.parametrize("aspect", ["diagram", "working"])
async def test_each_form_of_a_lexer_has_its_rules_and_splits_a_text(vscode, form, aspect):
    await vscode.open(LEXER)
    view = await ask(vscode, "fsa/view", subject="L", form=form, aspect=aspect, scene=True, word="abbaaba")
    states = view.get("figures", view)["content"]["scene"]["states"]
    assert {state["note"]["lines"][0] for state in states if state["note"]} == {"P1", "P2", "P3"}
    run = view["run"]
    assert (run["accepted"], run["reason"], len(run["steps"])) == (True, 'Tokens: P2 "abb", P1 "a".', 8)
    assert run["steps"][3]["label"].endswith(': P2, before P3, back over "a"')


async def test_a_lexer_has_no_regex_and_its_words_cannot_be_asserted(vscode):
    await vscode.open(LEXER)
    view = await ask(vscode, "fsa/view", subject="L", form="regex")
    assert "would not say which rule wins" in view["content"]["message"]
    listed = await ask(vscode, "fsa/words", subject="L", words=["aa"], add="ac")
    assert [each["accepted"] for each in listed["words"]] == [True, False] and listed["unsavable"]


async def test_a_lexer_has_a_hover_a_lens_and_previews_but_no_rewrites(vscode):
    await vscode.open(LEXER)
    place, client = types.Position(0, 6), vscode.client
    hover = await client.text_document_hover_async(types.HoverParams(vscode.document, place))
    assert "Minimal DFA: 6 states" in hover.contents.value and '`"c"`' in hover.contents.value
    (lens,) = await client.text_document_code_lens_async(types.CodeLensParams(vscode.document))
    assert lens.command.title == "3 rules · minimal DFA: 6 states"
    asked = types.CodeActionParams(vscode.document, types.Range(place, place), types.CodeActionContext([]))
    actions = await client.text_document_code_action_async(asked)
    assert {each.title.split()[0] for each in actions} == {"Preview", "Show"}
