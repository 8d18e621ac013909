"""The lines `import` and `alphabet from`. None of their words is reserved."""

import pytest

from fsaspec.model.budget import DEFAULT_LIMITS
from fsaspec.syntax import statements as st
from fsaspec.syntax.line_parser import parse_line
from fsaspec.syntax.parser import parse_document
from fsaspec.syntax.printing.formatter import format_text
from fsaspec.text.edits import apply_edits


def parsed(text):
    line = parse_line(text, DEFAULT_LIMITS)
    assert line.error is None
    return line.statement


@pytest.mark.parametrize(
    ("text", "names", "path"),
    [
        ('import A from "a.fsa"', [("A", "A")], "a.fsa"),
        ('import Spec as Wanted, Late from "../r.fsa"', [("Spec", "Wanted"), ("Late", "Late")], "../r.fsa"),
        (
            'import as as as, from, import from "#.fsa"',
            [("as", "as"), ("from",) * 2, ("import",) * 2],
            "#.fsa",
        ),
        (r'import A from "old\\new \u00e9.fsa"', [("A", "A")], "old/new é.fsa"),
    ],
)
def test_an_import_has_names_and_a_path(text, names, path):
    statement = parsed(text)
    assert [(item.original.text, item.name.text) for item in statement.items] == names
    assert statement.path.text == path


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ('alphabet from "a"', st.AlphabetFrom),
        ("alphabet from", st.Alphabet),
        ("alphabet from, to, as, import", st.Alphabet),
        ('alphabet from, "a"', st.Alphabet),
        ("import -as-> from", st.Transitions),
        ("import, from -from-> as", st.Transitions),
        ("accept import, from, as", st.StateList),
        ("place from (0, 0), as (1, 1)", st.Places),
        ("dfa import {", st.AutomatonHeader),
        ('regex as = import from "a.fsa"', st.RegexDefinition),
        ("assert import accepts <from as>", st.WordAssertion),
    ],
)
def test_no_word_is_reserved(text, kind):
    assert type(parsed(text)) is kind


@pytest.mark.parametrize(
    ("text", "message", "fixed"),
    [
        ("import A", "expected a comma, or from and a path, found the end of the line", None),
        ('import "a.fsa"', 'expected a name, found "a.fsa"', None),
        ("import A from", 'expected a path such as "file.fsa", found the end of the line', None),
        ('import A from ""', "a path cannot be empty", None),
        (r'import A from "\x00"', "a path cannot hold a control character", None),
        ('import A as any from "a"', "any cannot name a definition", None),
        ("import A from ../a.fsa", "a path goes in double quotes", 'import A from "../a.fsa"'),
        ("alphabet from 'a.fsa'", "a path goes in double quotes", 'alphabet from "a.fsa"'),
        ('from "a" import A, B', "an import has its names first, and then the path", 'import A, B from "a"'),
        ('alphabet "a.fsa"', "another file's alphabet needs from before the path", 'alphabet from "a.fsa"'),
        ("alphabet from to", "a list needs a comma between from and to", "alphabet from, to"),
        (r'alphabet from "a\n.fsa"', "write / between the folders of a path", 'alphabet from "a/n.fsa"'),
    ],
)
def test_a_mistake_is_explained(text, message, fixed):
    error = parse_line(text, DEFAULT_LIMITS).error
    assert error.message == message
    assert (apply_edits(text, error.fixes[0].edits) if error.fixes else None) == fixed


def test_an_import_stands_outside_blocks_and_an_alphabet_anywhere_but_in_a_lexer():
    text = 'dfa M {\nalphabet from "a"\nimport A from "a"\n}\nlexer L {\nalphabet from "a"\n}\n'
    assert [error.message for error in parse_document(text).errors] == [
        "an import cannot stand inside a block; move it below the }",
        "a lexer has no alphabet of its own; declare it outside any block",
    ]


def test_formatting():
    text = '  import  A as B ,C from"a  b.fsa"\nalphabet   from"e.fsa"\n'
    assert format_text(text) == 'import A as B, C from "a  b.fsa"\nalphabet from "e.fsa"\n'
