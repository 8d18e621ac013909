"""No request shows a sealed definition, and the editor's other features know the statement."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.support.handouts import HANDOUTS, SEALS, without_seals

pytestmark = pytest.mark.asyncio(loop_scope="module")

SEALED_SUBJECTS = ["Answer", "Alias", "Twice", "Tokens", "Tokens.Right", "Mine - Answer", "Alias Alias"]


async def ask(editor, method, **params):
    answer = await editor.request(method, {"textDocument": {"uri": editor.uri}, **params})
    if isinstance(answer, dict):
        answer.pop("version", None)
    return answer


async def every_answer(editor, text):
    editor.send(text)
    client, document = editor.client, editor.document
    answers = [await ask(editor, "fsa/assertions"), await ask(editor, "fsa/fence", text=text)]
    answers.append(await client.text_document_inlay_hint_async(types.InlayHintParams(document, editor.whole)))
    answers.append(await client.text_document_document_symbol_async(types.DocumentSymbolParams(document)))
    for lens in await client.text_document_code_lens_async(types.CodeLensParams(document)):
        answers.append((lens if lens.command else await client.code_lens_resolve_async(lens)).command.title)
    for number, line in enumerate(text.splitlines()):
        for column in (each + 1 for each, character in enumerate(line) if character == " "):
            place = types.Position(number, column)
            answers.append(await client.text_document_hover_async(types.HoverParams(document, place)))
        start = types.Position(number, 0)
        params = types.CodeActionParams(document, types.Range(start, start), types.CodeActionContext([]))
        answers.append([each.title for each in await client.text_document_code_action_async(params)])
        if not line.startswith(" "):
            answers.append(await ask(editor, "fsa/view", position={"line": number, "character": 0}))
    for subject in SEALED_SUBJECTS:
        for form, aspect in [("written", "diagram"), ("min", "table"), ("regex", "working")]:
            answers.append(
                await ask(editor, "fsa/view", subject=subject, form=form, aspect=aspect, word="bb")
            )
        answers.append(await ask(editor, "fsa/export", subject=subject, format="json"))
        answers.append(await ask(editor, "fsa/words", subject=subject, words=["bbbbbb"]))
        answers.append(await ask(editor, "fsa/assertWords", subject=subject, words=["bbbbbb"]))
    return list(map(without_seals, answers))


async def test_every_request_says_the_same_for_two_answers(vscode):
    first, second = [await every_answer(vscode, text) for text in HANDOUTS]
    assert first == second
    assert "sealed" in first and any("Answer is sealed" in each for each in first)


@pytest.mark.parametrize("name", ["preview", "showWorking", "insertBelow", "replace", "insertCover"])
async def test_the_commands_refuse(vscode, name):
    await vscode.open(HANDOUTS[0])
    arguments = {"uri": vscode.uri, "name": "Alias", "form": "min"}
    vscode.client.messages.clear()
    params = types.ExecuteCommandParams(f"fsa.{name}", [arguments])
    assert await vscode.client.workspace_execute_command_async(params) is None
    assert "Alias is sealed" in vscode.client.messages[-1].message
    assert vscode.text == HANDOUTS[0]


async def test_the_panel_shows_the_written_automaton_and_replays_on_it(vscode):
    vscode.send(f'sealed Answer = "{SEALS[0]}"\ndfa Mine {{\nstart p\n}}\nassert Answer == Mine\n')
    for where in ({}, {"position": {"line": 0, "character": 0}}):
        view = await ask(vscode, "fsa/view", **where)
        assert (view["subject"], [each["name"] for each in view["subjects"]]) == ("Mine", ["Mine"])
    (result,) = await ask(vscode, "fsa/assertions")
    assert result["witness"]["subjects"] == ["Mine"]
    assert result["witness"]["operands"] == [{"subject": "Mine", "written": True}]


async def test_it_can_be_renamed_but_its_symbols_cannot(vscode):
    def renaming(name):
        return vscode.client.text_document_rename_async(
            types.RenameParams(vscode.document, vscode.cursor, name)
        )

    await vscode.open(HANDOUTS[0].replace("sealed A", "sealed ‸A"))
    assert vscode.edited(await renaming("Key")) == HANDOUTS[0].replace("Answer", "Key")
    await vscode.open(HANDOUTS[0].replace("-b->", "-‸b->"))
    with pytest.raises(JsonRpcException, match="would change what the sealed text means on line 1"):
        await renaming("c")
