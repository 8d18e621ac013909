import asyncio
import re

import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio(loop_scope="module")

SPEC = """\
enfa M {
  start '😀'
  accept z
  '😀' -ε-> y -a-> z -'|'-> z, '<b>'
}
regex R = /(a|b)*abb/
regex Few = "x" | "yz"
assert M accepts "a|", "b"
assert R <= /[ab]+/
lexer L {
  skip Space = " "+
}
""".replace("\n", "\r\n")


async def hover_at(editor, text):
    await editor.open(text)
    return await editor.client.text_document_hover_async(types.HoverParams(editor.document, editor.cursor))


@pytest.mark.parametrize(
    ("place", "subject", "parts"),
    [
        (
            "enfa ‸M",
            "M",
            [
                "|  | state | a | '\\|' | ε |",
                "| → | '😀' | – | – | {y} |",
                "| \\* | z | – | {'\\<b\\>', z} |",
            ],
        ),
        ("en‸fa M", "enfa M", ["4 states, 4 transitions"]),
        ("assert M‸", "M", ["| state |"]),
        ("start ‸'😀'", "'😀'", ["start", "| → | '😀' |", "ε-closure: `{'😀',y}`", 'reaches it: `""`']),
        ("'<‸b>'", "'<b>'", ['reaches it: `"a|"`', "No accepting state can be reached"]),
        ("-‸a->", "a", ["|  | state | a |\n", "|  | y | {z} |"]),
        ("-‸ε->", "ε", ["reads no symbol", "| 😀 | {y} |"]),
        ("regex ‸R", "R", ['`"abb"`, `"aabb"`, `"babb"`', "…", "Minimal DFA: 4 states"]),
        ('"x" ‸|', 'regex Few = "x" | "yz"', ['`"x"`, `"yz"`, and no other', "3 states (4 with the trap)"]),
        ('"a‸|"', '"a|"', ["**accepted**", "z is accepting", "| a | {z} |"]),
        ('‸"b"', '"b"', ["**rejected**", "no transition on b"]),
        ("/[a‸b]+/", "/[ab]+/", ['`"a"`, `"b"`, `"aa"`', "Minimal DFA: 2 states"]),
        ("lexer ‸L", "L", ["| 1 | skip | Space |"]),
        ("Sp‸ace", 'skip Space = " "+', ['`" "`, `"  "`']),
    ],
)
async def test_each_kind(editor, place, subject, parts):
    hover = await hover_at(editor, SPEC.replace(place.replace("‸", ""), place, 1))
    assert editor.text_at(hover.range) == subject
    assert hover.contents.kind == types.MarkupKind.Markdown
    for part in parts:
        assert part in hover.contents.value


async def test_nothing_on_a_comment_or_in_a_document_that_is_not_open(vscode):
    assert await hover_at(vscode, 'regex R = "a"  # a ‸remark') is None
    params = types.HoverParams(types.TextDocumentIdentifier("untitled:other"), vscode.cursor)
    assert await vscode.client.text_document_hover_async(params) is None


async def test_a_symbol_of_the_files_alphabet_has_a_column_in_each_automaton_that_shares_it(vscode):
    shared = "".join(f"dfa M{n} {{\nstart p\np -a-> q{n}\n}}\n" for n in range(5))
    hover = await hover_at(vscode, f"alphabet ‸a, b\ndfa Own {{\nalphabet a\nstart p\n}}\n{shared}")
    assert re.findall(r"\*\*a\*\* in (\w+)", hover.contents.value) == ["M0", "M1", "M2"]
    assert "| → | p | q1 |" in hover.contents.value
    assert hover.contents.value.endswith("and in 2 more.")


async def test_a_word_has_a_verdict_where_the_automaton_is_too_large(vscode):
    hover = await hover_at(vscode, 'assert ~/(a|b)*a(a|b){40}/ accepts ‸"abba"\n')
    assert "**accepted**" in hover.contents.value


async def test_a_large_table_is_cut_with_a_note(vscode):
    moves = "".join(f"{n} -s{n % 20}-> {n + 1}\n" for n in range(99))
    hover = await hover_at(vscode, f"dfa ‸M {{\nstart 0\naccept 99\n{moves}}}")
    assert "70 more states and 8 more columns" in hover.contents.value


async def test_a_broken_definition_says_why(vscode):
    hover = await hover_at(vscode, "regex A = Missing\nregex ‸B = A")
    assert "because of line 1: Missing is not defined" in hover.contents.value


async def test_a_hover_does_not_wait_for_heavy_work(vscode):
    settings = {"limits": {"max-states": 10**9}}
    vscode.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
    vscode.send("regex ‸R = ~/(a|b)*a(a|b){40}/\n")
    (lens,) = await vscode.client.text_document_code_lens_async(types.CodeLensParams(vscode.document))
    endless = asyncio.ensure_future(vscode.client.code_lens_resolve_async(lens))
    for _ in range(2):
        hover = await vscode.client.text_document_hover_async(
            types.HoverParams(vscode.document, vscode.cursor)
        )
    assert "too large to work out at once" in hover.contents.value
    assert not endless.done()
    vscode.send("")
    with pytest.raises(Exception, match="Content Modified"):
        await endless
