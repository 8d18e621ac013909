"""Says in plain words why a line does not parse."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence, Set
from itertools import pairwise

from fsaspec.model.diagnostic import Fix, Span, TextEdit
from fsaspec.syntax.errors import LineError, replacement
from fsaspec.syntax.line_tree import END, parse_tokens, types_after
from fsaspec.syntax.pattern.classes import unclosed_class
from fsaspec.syntax.printing.spacing import INDENT
from fsaspec.syntax.recovery.broken_line import closes_block
from fsaspec.syntax.scanner import Token, leading_keyword
from fsaspec.text.edits import indentation
from fsaspec.text.keywords import (
    ASSERTION_VERBS,
    DEFINING_KEYWORDS,
    EXPRESSION_STATEMENTS,
    HEADER_KEYWORDS,
    HEADER_STARTS,
    STATE_LIST_KEYWORDS,
    STATEMENT_STARTS,
)
from fsaspec.text.quoting import quote
from fsaspec.text.wording import SHORT, clipped, with_separators

ASSERTION_FORMS = 'An assertion is written assert E accepts "ab", assert E rejects "ab" or assert E == F.'
EXAMPLES = {
    **{start.split()[0]: f"The header is written {start} Name {{." for start in HEADER_STARTS},
    **{word: f"The statement is written {word} p, q." for word in STATE_LIST_KEYWORDS - {"start"}},
    **{
        word: f'The statement is written {word} Name = "a" | /b*/.'
        for word in DEFINING_KEYWORDS & EXPRESSION_STATEMENTS
    },
    "start": "The statement is written start p.",
    "alphabet": "The statement is written alphabet a, b, [0-9].",
    "import": 'The statement is written import A, B as C from "file.fsa".',
    "else": "The statement is written else -> trap.",
    "place": "The statement is written place p (0, 0), q (2, -1.5).",
    "sealed": 'The statement is written sealed Name = "v1.…", on one line, by fsa assign --handout.',
    "assert": ASSERTION_FORMS,
}
"""For each keyword that starts a statement, the note under its errors."""
EXPECTED_AFTER_SUBJECT = f"{', '.join(sorted(ASSERTION_VERBS))}, ==, != or <="
_LINE_FORMS = (
    "A line holds a transition such as p -a-> q, "
    f"or starts with {''.join(with_separators(STATEMENT_STARTS, 'or'))}. A comment starts with #."
)
_HEADER_FORMS = "".join(with_separators(HEADER_STARTS, "or"))
_TOKEN_PHRASES = {
    "ARROW": "-> to end the arrow",
    "MINUS": "an arrow such as -a->",
    "COMMA": "a comma",
    "EQUAL": "=",
    "LBRACE": "{",
    "RBRACE": "}",
    "LPAR": "(",
    "RPAR": ")",
    "MORETHAN": "> to end the word",
    "RELATION": EXPECTED_AFTER_SUBJECT,
    END: "the end of the line",
}
_OPENED_BY = {"'": "name", '"': "word", "[": "class", "/": "pattern"}


def explain_error(text: str, tokens: Sequence[Token]) -> LineError:
    """The error at the first token that does not fit. The most specific explanation is tried first."""
    position = parse_tokens(tokens).taken
    expected = types_after(tokens[:position])
    if position == len(tokens):
        return _expected_other(tokens, position, expected, "the end of the line", tokens[-1])
    found = tokens[position]
    if text.startswith("\x1b[", found.start):
        note = "The text seems to be copied from a terminal. Save it without colours."
        return LineError("a terminal's colour code stands here", found.start, found.end, note)
    if found.type == "UNCLOSED" and leading_keyword(tokens) == "sealed":
        note = "It must stand on one line. Copy the whole line again from the file that you were given."
        return LineError("this sealed text was wrapped or cut short", found.start, found.end, note)
    if found.type == "UNCLOSED":
        return _unclosed(found)
    return (
        _several_statements(text, tokens, position, expected)
        or _unknown_start(tokens, position)
        or _arrow_without_label(tokens, position, expected)
        or _sign_as_name(tokens, position, expected)
        or _expected_other(tokens, position, expected, _described(found), found)
    )


def _arrow_without_label(tokens: Sequence[Token], position: int, expected: Set[str]) -> LineError | None:
    """`p -> q`."""
    found = tokens[position]
    if found.text != "->" or leading_keyword(tokens):
        return None
    if expected.isdisjoint({"MINUS", "CLASS"}) or tokens[position - 1].text == ",":
        return None
    note = "Write the symbol inside it, as in p -a-> q, or p -ε-> q for an ε-move."
    return LineError("this arrow has no label", found.start, found.end, note)


def _described(token: Token) -> str:
    if token.type == "STRAY" and not token.text.isascii():
        return (
            f"{clipped(token.text, SHORT)} ({unicodedata.name(token.text, 'an unnamed character').lower()})"
        )
    return "a comma" if token.text == "," else clipped(token.text, SHORT)


def _expected_other(
    tokens: Sequence[Token], position: int, expected: Set[str], found: str, at: Token
) -> LineError:
    keyword = leading_keyword(tokens)
    notes = [EXAMPLES[keyword] if keyword else "A transition is written p -a-> q."]
    if keyword in EXPRESSION_STATEMENTS and at.type == "STRAY":
        notes = ['Characters go in double quotes, as in "a.b", and a pattern between slashes, as in /a.b/.']
    message = f"expected {_wanted(tokens[:position], keyword, expected)}, found {found}"
    return LineError(message, at.start, at.end, *notes)


def _wanted(before: Sequence[Token], keyword: str | None, expected: Set[str]) -> str:
    """The expected types of token, in words. One type stands for a whole group: STAR for all operators."""
    if keyword and len(before) == 1:
        # The keyword could also be a state that starts a transition, but that is unlikely.
        expected = expected - {"MINUS", "COMMA"}
    if keyword == "import" and "NAME" not in expected and END not in expected:
        return 'a path such as "file.fsa"' if "STRING" in expected else "a comma, or from and a path"
    if keyword == "sealed" and expected == {"STRING"}:
        return "sealed text in double quotes"
    phrases = []
    if "STAR" in expected:
        phrases.append("an operator")
        expected = expected & {"RPAR", "RELATION", END}
    elif "PATTERN" in expected:
        return "an expression"
    elif "LESSTHAN" in expected:
        return 'a word such as "ab" or <open close>'
    elif "QUOTED" in expected:
        phrases.append("a symbol" if expected & {"CLASS", "MORETHAN"} else "a state")
    elif "DECIMAL" in expected:
        return "a number"
    elif "NAME" in expected:
        phrases.append("a name" if "DFA" in expected else "a number of repeats")
    elif "DFA" in expected:
        phrases.append("dfa")
    elif keyword == "else" and "ARROW" in expected:
        return "->"
    phrases += [phrase for kind, phrase in _TOKEN_PHRASES.items() if kind in expected]
    return " or ".join(phrases)


def _unclosed(token: Token) -> LineError:
    if token.text.startswith(("[]", "[^]")):
        error = unclosed_class(token.text, 0)
        error.shift(token.start)
        return error
    mark = token.text[0]
    closing_mark = "]" if mark == "[" else mark
    message = f"this {_OPENED_BY[mark]} has no closing {closing_mark} on its line"
    notes = []
    if mark == "/" and "[" in token.text and "/" in token.text[token.text.rindex("[") :]:
        notes.append(r"A [ starts a class, in which / does not end the pattern. The character itself is \[.")
    elif "\\" + mark in token.text:
        notes.append(f"\\{mark} is an escape and does not close it. A backslash itself is written \\\\.")
    elif not token.text.isascii() and mark in "'\"":
        notes.append("A typographic quote does not close it.")
    return LineError(message, token.start, token.end, *notes)


def _unknown_start(tokens: Sequence[Token], position: int) -> LineError | None:
    """The line starts with no keyword, and it is not a transition."""
    if position > 1 or leading_keyword(tokens):
        return None
    first = tokens[0]
    word = clipped(first.text, SHORT)
    if position == 0:
        if first.text == "{":
            return LineError("{ belongs at the end of a header, as in dfa Name {", first.start, first.end)
        return LineError(
            f"expected a statement, found {_described(first)}", first.start, first.end, _LINE_FORMS
        )
    # The parser took the first word as a state, and stopped after it.
    if any(token.text == "->" for token in tokens):
        return None
    if tokens[1].text == "=":
        message = f"{word} needs a keyword before it: regex, or in a lexer token or skip"
        return LineError(message, first.start, first.end)
    if tokens[-1].text == "{":
        return LineError(f"expected {_HEADER_FORMS}, found {word}", first.start, first.end)
    return LineError(f"{word} is not a keyword, and no arrow follows it", first.start, first.end, _LINE_FORMS)


def _sign_as_name(tokens: Sequence[Token], position: int, expected: Set[str]) -> LineError | None:
    """`p -+-> q`, where the + needs quotes."""
    found = tokens[position]
    name_is_expected = position > 0 and "QUOTED" in expected
    if not name_is_expected or len(found.text) != 1 or found.text == ",":
        return None
    wanted = _wanted(tokens[:position], leading_keyword(tokens), expected)
    quoted = quote(found.text)
    is_whole_name = position + 1 == len(tokens) or tokens[position + 1].text in (",", "->", ">")
    fixes = [replacement(quoted, found.start, found.end)] if is_whole_name else []
    note = f"A name with anything but letters, digits and _ goes in single quotes, as in {quoted}."
    return LineError(
        f"expected {wanted}, found {_described(found)}", found.start, found.end, note, fixes=fixes
    )


def _several_statements(
    text: str, tokens: Sequence[Token], position: int, expected: Set[str]
) -> LineError | None:
    """`start p; accept q`, `dfa M { start p` and `accept q }`."""
    first_is_whole = position > 0 and END in expected
    if not first_is_whole:
        return None
    found = tokens[position]
    is_header = leading_keyword(tokens) in HEADER_KEYWORDS
    follows_brace = is_header or tokens[0].text == "}"
    if not follows_brace and found.text not in (";", "}"):
        return None
    if is_header and [token.text for token in tokens[position - 1 :]] == ["{", "}"]:
        return _empty_block(text, tokens)
    body_indent = indentation(text)
    if is_header:
        body_indent += INDENT
    edits = []
    for left, token in pairwise(tokens[position - 1 :]):
        is_closing_brace = token is tokens[-1] and closes_block(tokens, is_header)
        if token.text == ";":
            edits.append(TextEdit(Span.on_line(0, left.end, token.end), ""))
        elif token is found or left.text == ";" or is_closing_brace:
            indent = body_indent.removesuffix(INDENT) if token.text == "}" else body_indent
            edits.append(TextEdit(Span.on_line(0, left.end, token.start), f"\n{indent}"))
    fix = Fix("Put each statement on a line of its own", tuple(edits))
    return LineError("each statement needs a line of its own", found.start, found.end, fixes=[fix])


def _empty_block(text: str, tokens: Sequence[Token]) -> LineError:
    """`dfa M {}`. Many editors add the } as soon as { is typed."""
    name, opening, closing = tokens[-3:]
    first = "token Word = /[a-z]+/" if leading_keyword(tokens) == "lexer" else "start q0"
    indent = indentation(text)
    blank_line = TextEdit(Span.on_line(0, opening.end, closing.start), f"\n{indent}{INDENT}\n{indent}")
    return LineError(
        f"{clipped(name.text, SHORT)} is empty so far: press Enter between the braces",
        opening.start,
        closing.end,
        f"Then write one statement on each line, such as: {first}",
        fixes=[Fix("Open the block", (blank_line,))],
    )
