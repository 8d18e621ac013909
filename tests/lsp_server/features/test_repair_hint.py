import pytest
from lsprotocol import types

from tests.support.editor import running_editor

pytestmark = pytest.mark.asyncio(loop_scope="module")

TEXT = """\
dfa M {
  start q0
  accept q1
  q0 -'😀'-> q1 -'😀'-> q0
}
‸assert M == "😀"+
"""


def has_hint(diagnostics):
    return any("To mend" in each.message for each in diagnostics)


async def repairs_offered(editor):
    place = types.Range(editor.cursor, editor.cursor)
    params = types.CodeActionParams(editor.document, place, types.CodeActionContext([]))
    actions = await editor.client.text_document_code_action_async(params)
    return [each for each in actions if each.title.startswith("Mend")]


async def test_the_place_the_mark_and_the_quick_fix(vscode):
    vscode.send(TEXT)
    [found] = await vscode.diagnostics(has_hint)
    assert [vscode.text_at(each.location.range) for each in found.related_information] == ["q1 -'😀'-> q0"]
    document = {"textDocument": {"uri": vscode.uri}}
    [result], view = [await vscode.request(method, document) for method in ("fsa/assertions", "fsa/view")]
    [marked] = result["mistake"]["ids"]
    assert view["sources"][marked][0]["start"] == {"line": 3, "character": 17}
    [action] = await repairs_offered(vscode)
    assert vscode.edited(action.edit) == vscode.text.replace("-> q0", "-> q1")


async def test_the_editors_setting_takes_the_fix_away():
    async with running_editor() as editor:
        editor.send(TEXT)
        await editor.diagnostics(has_hint)
        settings = {"fsaspec": {"hints": {"repair": "place"}}}
        editor.client.set_configuration(settings["fsaspec"], section="fsaspec")
        editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
        await editor.diagnostics(lambda found: any("look at" in each.message for each in found))
        assert await repairs_offered(editor) == []
