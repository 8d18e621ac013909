"""`fsa/words` and `fsa/assertWords`, through the real server."""

import itertools
import re

import pytest
from lsprotocol import converters, types

import fsaspec

pytestmark = pytest.mark.asyncio(loop_scope="module")

ENDS = "dfa M {\n  start p\n  accept q\n  p, q -a-> q\n  p, q -b-> p\n}\n"
LINK = "dfa M {\n  start p\n  accept p\n  p -open-> q -close-> p\n}\n"


async def ask(editor, method, words, subject="M", **fields):
    params = {"textDocument": {"uri": editor.uri}, "subject": subject, "words": words, **fields}
    return await editor.request(method, params)


async def verdicts(editor, words, **fields):
    answer = await ask(editor, "fsa/words", words, **fields)
    return [(each["text"], each["accepted"]) for each in answer["words"]]


async def save(editor, words, **fields):
    answer = await ask(editor, "fsa/assertWords", words, **fields)
    await editor.open(
        editor.edited(converters.get_converter().structure(answer["edit"], types.WorkspaceEdit))
    )
    return answer["count"]


async def test_verdicts_are_those_of_re_and_pass_as_assertions(editor):
    words = ["".join(each) for size in range(1, 7) for each in itertools.product("ab", repeat=size)]
    for pattern in ["(a|b)*abb", "(ab|ba)*a?", "a*b*"]:
        await editor.open(f"regex M = /{pattern}/\n")
        assert await verdicts(editor, words) == [(w, bool(re.fullmatch(pattern, w))) for w in words]
        assert await save(editor, words) == len(words)
        assert fsaspec.check(editor.text) == []
        assert sorted(re.findall(r'"(\w+)"', editor.text)) == sorted(words)
        assert max(map(len, editor.text.splitlines())) <= 100


@pytest.mark.parametrize(
    ("text", "added", "expected"),
    [
        (ENDS, "a\r\n\r\nab \nε", [("a", True), ("ab", False), ("ε", False)]),
        (ENDS, "a, ba\tb", [("a", True), ("ba", True), ("b", False)]),
        (ENDS, '"a", "", <b a>, "a,b"', [('"a"', True), ('""', False), ("<b a>", True), ('"a,b"', False)]),
        (ENDS, 'assert Other rejects "a", "b"  # copied', [('"a"', True), ('"b"', False)]),
        (ENDS, 'a\n"a"\n<a>\neps\nλ', [("a", True), ("eps", False)]),
        (ENDS, "ab aab  ba", [("ab", False), ("aab", False), ("ba", True)]),
        (
            ENDS,
            'b ε "a a" <b a>, a',
            [("b", False), ("ε", False), ('"a a"', False), ("<b a>", True), ("a", True)],
        ),
        (LINK, "open close, open", [("open close", True), ("open", False)]),
        ("regex M = /a(, a)*/", "a, a\na,", [("a, a", True), ("a,", False)]),
    ],
)
async def test_pasted_text_is_split_into_words_with_no_repeats(vscode, text, added, expected):
    await vscode.open(text)
    assert await verdicts(vscode, [], add=added) == expected


async def test_an_error_takes_the_verdicts_and_keeps_the_words(vscode):
    await vscode.open(ENDS.replace("-b->", "-b"))
    assert await verdicts(vscode, ["a"], add="b\na") == [("a", None), ("b", None)]
    assert (await ask(vscode, "fsa/assertWords", ["a"]))["error"].startswith("Line 5: ")
    await vscode.open(ENDS)
    assert await verdicts(vscode, ["a"], subject="Gone") == [("a", None)]


async def test_a_full_list_says_what_it_left_out(vscode):
    await vscode.open(ENDS)
    answer = await ask(vscode, "fsa/words", ["a"], add="\n".join(f"{n:b}" for n in range(502)))
    assert (len(answer["words"]), answer["note"]) == (500, "A list holds 500 words. Left out: 3 words.")


async def test_saving_repeats_and_contradicts_no_assertion(editor):
    asserted = 'assert M accepts <a>, "b"  # 😀\n'
    rest = '\nregex N = /a/\nassert N rejects "ba"\n'
    await editor.open(ENDS + asserted + rest)
    words = ["a", "b", "ba", '"ba"', "ε", 'a"']
    listed = (await ask(editor, "fsa/words", words))["words"]
    assert [(each["accepted"], each["asserted"]) for each in listed[:3]] == [
        (True, True),
        (False, True),
        (True, None),
    ]
    assert listed[-1]["remark"] == """'"' is not in the alphabet."""
    assert await save(editor, words) == 3
    assert editor.text == ENDS + asserted + 'assert M accepts "ba"\nassert M rejects "", "a\\""\n' + rest
    assert await ask(editor, "fsa/assertWords", words) == {"error": "There is no word left to assert."}


async def test_the_first_assertions_go_to_the_end_with_the_files_line_ends(vscode):
    await vscode.open(LINK.replace("\n", "\r\n"))
    await save(vscode, ["open close", "open"])
    added = "\nassert M accepts <open close>\nassert M rejects <open>\n"
    assert vscode.text == (LINK + added).replace("\n", "\r\n")


async def test_a_word_outside_the_files_alphabet_is_not_asserted(vscode):
    await vscode.open(f"alphabet a, b\n{ENDS}")
    assert await save(vscode, ["a", "ax"]) == 1
    assert fsaspec.check(vscode.text) == []
    assert "x is not in the file's alphabet" in (await ask(vscode, "fsa/words", ["ax"]))["words"][0]["remark"]


async def test_a_lexers_rule_has_verdicts_and_cannot_be_asserted(vscode):
    await vscode.open("lexer L {\n  token W = /a+/\n}\n")
    assert await verdicts(vscode, ["aa", "b"], subject="L.W") == [("aa", True), ("b", False)]
    assert "can name only" in (await ask(vscode, "fsa/assertWords", ["aa"], subject="L.W"))["error"]


async def test_a_block_that_is_not_closed_gets_no_broken_assertions(vscode):
    await vscode.open(ENDS + "\ndfa Open {\n  start p\n")
    await save(vscode, ["a"])
    results = await vscode.request("fsa/assertions", {"textDocument": {"uri": vscode.uri}})
    assert [each["status"] for each in results] == ["passed"]


@pytest.mark.parametrize(
    ("text", "added", "note"),
    [
        ("regex M = /[ab ]*/", "ab ba", "A space is a symbol here. Put commas between words."),
        ("regex M = /[ab, ]*/", "ab ba", "A space is a symbol here. Add one word at a time."),
        (LINK, "ab ba", "Spaces separate the symbols of one word here. Put commas between words."),
        (LINK, "open close", None),
        (ENDS, '"a b"', None),
    ],
)
async def test_spaces_that_do_not_separate_words_are_explained(vscode, text, added, note):
    await vscode.open(text)
    assert (await ask(vscode, "fsa/words", [], add=added))["note"] == note
