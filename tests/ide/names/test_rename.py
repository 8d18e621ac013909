"""A rename that is not refused changes the names and nothing else."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fsaspec.ide.names.rename import Refused, rename
from fsaspec.ide.names.scopes import every_statement, mentions_in
from fsaspec.model.budget import DEFAULT_LIMITS
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.parser import parse_document
from fsaspec.text.edits import apply_edits
from tests.support.oracle import language, regex_language
from tests.support.texts import SYMBOLS, untidy_automata

EXPRESSIONS = ['"ab"', "<a c>", "[^a]", "[a-b]", "/a|b./", "/(?i)a/", "any", '~"c"']
EXPRESSIONS += [r"/(?m)a$\n?^b?|b/", "~/a$b/", r"/(?m)(^[ab]$\n?)*/"]
EXPRESSIONS += ["/(?!a)[ab]+(?<=a|c)/", r"/a\b|\Qab\E/"]


def words(text, symbols):
    definitions = resolve(text).definitions
    regex = definitions["S"].meaning.regex
    return language(definitions["M"].automaton, symbols, 2), regex_language(regex.root, symbols, 2)


@settings(max_examples=100)
@given(
    untidy_automata(),
    st.sampled_from(EXPRESSIONS),
    st.sampled_from(["x", "+", "open", "any", "start"]),
    st.data(),
)
def test_a_rename_keeps_the_languages(text, expression, new, data):
    text += f"regex S = R | {expression}\n"
    document = parse_document(text)
    category = data.draw(st.sampled_from(["state", "symbol"]))
    mentions = list(mentions_in(document, every_statement(document), category))
    if not mentions:
        return
    mention = data.draw(st.sampled_from(mentions))
    exchange = {mention.name: new, new: mention.name} if category == "symbol" else {}
    symbols = [*SYMBOLS, new]
    with suppress(Refused):
        renamed = apply_edits(text, rename(document, mention, new, DEFAULT_LIMITS))
        expected = [
            {tuple(exchange.get(each, each) for each in word) for word in side}
            for side in words(text, symbols)
        ]
        assert list(words(renamed, symbols)) == expected, renamed


def renamed_symbol(text, old, new):
    document = parse_document(text)
    mentions = mentions_in(document, every_statement(document), "symbol")
    mention = next(each for each in mentions if each.name == old)
    return apply_edits(text, rename(document, mention, new, DEFAULT_LIMITS))


@pytest.mark.parametrize("pattern", [r"/(?m)x$\n^y/", r"/(?m)([xy]$\n^)*y/", "/y|y$x/"])
def test_a_symbol_is_renamed_inside_a_pattern_with_anchors(pattern):
    text = f'regex R = {pattern}\nassert R rejects "xx"\n'
    expected = f'regex R = {pattern.replace("x", "z")}\nassert R rejects "zz"\n'
    assert renamed_symbol(text, "x", "z") == expected


@pytest.mark.parametrize(("old", "new"), [("\n", "z"), ("x", "open")])
def test_a_rename_that_would_change_what_the_anchors_see_is_refused(old, new):
    with pytest.raises(Refused, match="would change what"):
        renamed_symbol('regex R = /(?m)x$\\n^y/\nassert R accepts "x\\ny"\n', old, new)
