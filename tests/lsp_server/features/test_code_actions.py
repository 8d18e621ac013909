import asyncio
import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcRequestCancelled
from pygls.uris import to_fs_path

import fsaspec
from fsaspec.text.edits import apply_edits
from lsp_server.changes import edits_between
from tests.support.editor import running_editor

in_module_loop = pytest.mark.asyncio(loop_scope="module")

NFA = """\
# 😀
nfa ‸M {  # second last
  start 0
  accept 2
  0 -a, '😀'-> 0
  0 -'😀'-> 1 -a, '😀'-> 2
}
assert M rejects "a"
""".replace("\n", "\r\n")
UNTIDY = "dfa M {\r\n  start p\r\n  accept p\r\n  p -'😀'-> p  # stay\r\n  ‸lost -'😀'-> p\r\n}\r\n"
TIDY = "dfa M {\r\n  start p\r\n  accept p\r\n  p -'😀'-> p  # stay\r\n}\r\n"


async def menu(editor, text, only=None):
    await editor.open(text)
    place = types.Range(editor.cursor, editor.cursor)
    params = types.CodeActionParams(editor.document, place, types.CodeActionContext([], only))
    return {each.title: each for each in await editor.client.text_document_code_action_async(params)}


async def choose(editor, action):
    """Does what an editor does with an action, and returns the text afterwards."""
    if isinstance(action, types.CodeAction):
        return editor.edited(action.edit or (await editor.client.code_action_resolve_async(action)).edit)
    params = types.ExecuteCommandParams(action.command, action.arguments)
    await editor.client.workspace_execute_command_async(params)
    return editor.text


def same_language(left, right):
    return fsaspec.compare(left, right).relation == "equal"


@in_module_loop
@pytest.mark.parametrize(
    ("text", "forms"),
    [
        (NFA, ["DFA", "minimal DFA", "regex"]),
        (UNTIDY, ["minimal DFA", "regex"]),
        ("enfa ‸M {\nstart p\naccept q\np -ε, a-> q\n}", ["NFA", "DFA", "minimal DFA", "regex"]),
        ("regex ‸M = /(a|b)*a/", ["ε-NFA", "NFA", "DFA", "minimal DFA"]),
        ("regex ‸M = Missing", []),
    ],
)
async def test_every_conversion_that_is_offered_keeps_the_language(editor, text, forms):
    actions = await menu(editor, text)
    assert [title.removeprefix("Preview ") for title in actions if title.startswith("Preview")] == forms
    before = editor.text
    for form in forms:
        original = fsaspec.loads(before)["M"]
        assert await choose(editor, actions[f"Preview {form}"]) == before
        shown = Path(to_fs_path(editor.client.shown_documents[-1].uri))
        assert same_language(fsaspec.load(shown)["M"], original)

        await choose(editor, actions[f"Show the working: {form}"])
        assert form in Path(to_fs_path(editor.client.shown_documents[-1].uri)).read_text(encoding="utf-8")

        kept, added = fsaspec.loads(await choose(editor, actions[f"Insert below: {form}"])).values()
        (replaced,) = fsaspec.loads(await choose(editor, actions[f"Replace with {form}"])).values()
        assert all(same_language(each, original) for each in (kept, added, replaced))


@in_module_loop
async def test_replacing_keeps_comments_and_line_ends(editor):
    text = await choose(editor, (await menu(editor, NFA))["Replace with DFA"])
    assert text.startswith("# 😀\r\n# second last\r\ndfa M {\r\n")
    assert text.endswith('}\r\nassert M rejects "a"\r\n')
    assert text.count("\n") == text.count("\r\n")


@in_module_loop
async def test_replacing_keeps_what_the_first_line_declares(vscode):
    body = "start p\naccept q\np -a-> q\np -b-> t\n"
    actions = await menu(vscode, f"complete dfa ‸M {{\n{body}else -> t\n}}")
    text = await choose(vscode, actions["Replace with minimal DFA"])
    assert text.startswith("complete dfa M {\n")
    assert await vscode.open(text) == []

    header = "dfa M {  # fsa: ignore[missing-transition, unused-symbol]\n"
    actions = await menu(vscode, f"‸{header}# why\n{body}}}")
    text = await choose(vscode, actions["Replace with minimal DFA"])
    assert text.startswith(f"# why\n{header}")
    assert await vscode.open(text) == []


@in_module_loop
async def test_an_inserted_name_is_free(vscode):
    actions = await menu(vscode, 'regex ‸R = "a"\nregex RMin = "b"')
    assert list(fsaspec.loads(await choose(vscode, actions["Insert below: minimal DFA"]))) == [
        "R",
        "RMin2",
        "RMin",
    ]


@in_module_loop
@pytest.mark.parametrize(
    ("beside", "reason"),
    [("alphabet a", "symbols outside it"), ("regex Rest = ~M", "would change the alphabet")],
)
async def test_a_result_that_would_mean_something_else_is_refused(vscode, beside, reason):
    actions = await menu(
        vscode, f"dfa ‸M {{\nalphabet [a-z], 0\nstart p\naccept q\np -[a-z]-> q\n}}\n{beside}"
    )
    with pytest.raises(JsonRpcException, match=reason):
        await choose(vscode, actions["Replace with regex"])


@in_module_loop
async def test_a_quick_fix_and_fix_all(editor):
    actions = await menu(editor, UNTIDY)
    fix = actions["Remove the unreachable state lost"]
    assert (fix.kind, fix.is_preferred) == (types.CodeActionKind.QuickFix, True)
    assert [each.code for each in fix.diagnostics] == ["unreachable-state"]
    assert await choose(editor, fix) == TIDY
    assert await choose(editor, actions["Apply every fix that keeps the language"]) == TIDY
    (on_saving,) = (await menu(editor, UNTIDY, [types.CodeActionKind.SourceFixAll])).values()
    assert editor.edited(on_saving.edit) == TIDY
    assert not await menu(editor, TIDY, [types.CodeActionKind.SourceFixAll])
    assert {each.kind for each in (await menu(editor, UNTIDY, ["quickfix"])).values()} == {"quickfix"}


@in_module_loop
async def test_a_costly_fix_is_computed_when_it_is_chosen(editor):
    text = NFA.replace("nfa ‸", "dfa ").replace("0 -'😀'", "0 -‸'😀'")
    action = (await menu(editor, text))["Determinise M in place"]
    assert action.edit is None
    assert len(fsaspec.loads(await choose(editor, action))["M"].states) == 4


@in_module_loop
async def test_a_preview_past_a_limit_names_it(vscode):
    actions = await menu(vscode, "regex ‸R = /((a{999}){999}){999}/")
    await choose(vscode, actions["Preview DFA"])
    assert "max-regex-size" in vscode.client.messages[-1].message


async def test_an_editor_without_resolve_or_show_document():
    capabilities = types.ClientCapabilities(types.WorkspaceClientCapabilities(apply_edit=True))
    async with running_editor(capabilities) as plain:
        await choose(plain, (await menu(plain, NFA))["Preview DFA"])
        assert "dfa M {" in plain.client.messages[-1].message
        path = Path(plain.client.messages[-1].message.split(" is in ")[1].splitlines()[0])
        assert path.is_file()
        if os.name == "posix":
            assert path.parent.stat().st_mode & 0o077 == 0
        action = (await menu(plain, NFA))["Replace with minimal DFA"]
        assert isinstance(action, types.Command)
        assert fsaspec.loads(await choose(plain, action))["M"].kind == "dfa"
    assert not path.parent.parent.exists()


async def test_previews_as_notifications_and_cancelling():
    options = {"previewNotifications": True, "settings": {"limits": {"max-states": 10**9}}}
    async with running_editor(initialization_options=options) as ours:
        await choose(ours, (await menu(ours, NFA))["Preview minimal DFA"])
        assert [each["name"] for each in ours.previews] == ["M (minimal DFA).fsa"]
        assert not ours.client.shown_documents

        command = (await menu(ours, "regex ‸R = /(a|b)*a(a|b){40}/"))["Preview DFA"]
        params = types.ExecuteCommandParams(command.command, command.arguments)
        # There are two workers for such work, so the last preview shows that both were freed.
        for number in range(2):
            endless = ours.client.protocol.send_request(
                types.WORKSPACE_EXECUTE_COMMAND, params, msg_id=number
            )
            await ours.client.text_document_hover_async(types.HoverParams(ours.document, ours.cursor))
            ours.client.cancel_request(types.CancelParams(number))
            with pytest.raises(JsonRpcException) as failure:
                await asyncio.wrap_future(endless)
            assert failure.value.code == JsonRpcRequestCancelled.CODE
        quick = [{**command.arguments[0], "form": "enfa"}]
        await ours.request(
            types.WORKSPACE_EXECUTE_COMMAND, types.ExecuteCommandParams(command.command, quick)
        )
        assert len(ours.previews) == 2


_LINES = st.lists(st.sampled_from(["", "a", "b"]), min_size=1, max_size=5)


@given(_LINES, _LINES)
def test_edits_between(old, new):
    assert apply_edits("\n".join(old), edits_between(old, new)) == "\n".join(new)


@in_module_loop
async def test_the_test_words_are_inserted_once(editor):
    title = "Insert assertions that cover every transition"
    text = "dfa ‸Door {\r\nstart p\r\naccept p\r\np -open-> q -close-> p\r\n}\r\nassert Door rejects <open>"
    after = await choose(editor, (await menu(editor, text))[title])
    assert after.split("\r\n")[5:] == [
        "assert Door rejects <open>",
        "assert Door accepts <open close>",
        "assert Door rejects <close>, <open open close>",
    ]
    await editor.open(after)
    params = types.ExecuteCommandParams("fsa.insertCover", [{"uri": editor.uri, "name": "Door"}])
    await editor.client.workspace_execute_command_async(params)
    assert editor.text == after and "already asserts" in editor.client.messages[-1].message
    assert title not in await menu(editor, "regex ‸M = Missing")
