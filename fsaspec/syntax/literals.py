"""What the names, symbols, classes and patterns among the tokens mean."""

from __future__ import annotations

import re
import unicodedata
from typing import Literal

from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.symbols import MAX_CODE_POINT
from fsaspec.syntax.errors import LineError, past_limit, replacement
from fsaspec.syntax.pattern.fast import simple_pattern
from fsaspec.syntax.scanner import Token
from fsaspec.syntax.statements import CharClass, FilePath, Keyword, LabelItem, Name, Pattern, Sealed
from fsaspec.text.keywords import EPSILON_WORDS, RESERVED_SYMBOLS
from fsaspec.text.quoting import format_symbol, quote
from fsaspec.text.wording import SHORT, clipped

ESCAPE = re.compile(r"\\(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)")
_SHORT_ESCAPES = {"\\": "\\", "'": "'", '"': '"', "n": "\n", "r": "\r", "t": "\t"}
_LABEL_MEANINGS: dict[str, Literal["any", "else", "eps"]] = {
    "any": "any",
    "else": "else",
    **dict.fromkeys(EPSILON_WORDS, "eps"),
}


def text_of(token: Token) -> str:
    """A bare name in its composed form, or what stands between quotes."""
    if token.is_bare:
        return unicodedata.normalize("NFC", token.text)
    if "\\" not in token.text:
        return token.text[1:-1]
    return ESCAPE.sub(lambda escape: _unescaped(escape, token.start + 1), token.text[1:-1])


def _unescaped(escape: re.Match[str], shift: int) -> str:
    text, start, end = escape[0], escape.start() + shift, escape.end() + shift
    if text[1] in _SHORT_ESCAPES:
        return _SHORT_ESCAPES[text[1]]
    if len(text) == 2:
        note = r"Quotes take \\ \' \" \n \r \t \xHH \uHHHH and \UHHHHHHHH, where each H is a hex digit."
        fix = replacement("\\" + text, start, end)
        raise LineError(f"{clipped(text, SHORT)} is not an escape", start, end, note, fixes=[fix])
    if int(text[2:], 16) > MAX_CODE_POINT:
        raise LineError(f"{text} is past the last character, \\U0010FFFF", start, end)
    return chr(int(text[2:], 16))


def state(token: Token) -> Name:
    text = text_of(token)
    if not text:
        raise LineError("a state's name cannot be empty", token.start, token.end)
    return Name(text, token.start, token.end)


def file_path(token: Token) -> FilePath:
    """A doubled backslash parts folders. A single one is refused: "old\\new.fsa" would hold a line end."""
    for escape in ESCAPE.finditer(token.text):
        if len(escape[0]) == 2 and escape[0][1] not in "\\\"'":
            fix = replacement(re.sub(r"\\+", "/", token.text), token.start, token.end)
            note = "That works on every system. In quotes, a backslash starts an escape."
            raise LineError(
                "write / between the folders of a path", token.start, token.end, note, fixes=[fix]
            )
    text = text_of(token).replace("\\", "/")
    if not text:
        raise LineError("a path cannot be empty", token.start, token.end)
    if any(unicodedata.category(char) in ("Cc", "Cs") for char in text):
        raise LineError("a path cannot hold a control character", token.start, token.end)
    return FilePath(text, token.start, token.end)


def label_keyword(bare: str, start: int, end: int) -> Keyword | None:
    if bare not in RESERVED_SYMBOLS:
        return None
    return Keyword(_LABEL_MEANINGS[bare], start, end)


def label_item(token: Token) -> LabelItem:
    _, text, start, end = token
    if token.type == "CLASS":
        return char_class(token)
    if keyword := label_keyword(text, start, end):
        return keyword
    if text in ("''", '""'):
        fix = replacement("ε", start, end)
        raise LineError("a symbol cannot be empty", start, end, "The empty word is ε or eps.", fixes=[fix])
    return symbol(token, ", ")


def alphabet_item(token: Token) -> LabelItem:
    if token.type == "CLASS" or token.text == "any":
        return label_item(token)
    return symbol(token, ", ")


def symbol(token: Token, separator: str) -> Name:
    """`separator` goes between two symbols in this place: a comma in a label, a space in a word."""
    text, start, end = text_of(token), token.start, token.end
    if token.text in RESERVED_SYMBOLS:
        raise LineError(
            f"a symbol called {text} needs quotes",
            start,
            end,
            "The empty word is not a symbol, so leave it out here."
            if text in EPSILON_WORDS
            else f"Without them, {text} is a keyword that cannot stand here.",
            fixes=[replacement(quote(text), start, end)],
        )
    if not text:
        raise LineError("a symbol cannot be empty", start, end)
    if token.type == "STRING" and len(text) > 1:
        apart, whole = separator.join(map(format_symbol, text)), quote(text)
        note = (
            f"Write {clipped(apart, SHORT)} for its characters, "
            f"or {clipped(whole, SHORT)} for one symbol of that name."
        )
        if separator == ", ":
            note += " To read them one after another, write a path with an arrow for each."
        raise LineError(
            f"{clipped(token.text, SHORT)} is a word, but a single symbol belongs here",
            start,
            end,
            note,
            fixes=[replacement(apart, start, end), replacement(whole, start, end)],
        )
    return Name(text, start, end)


def sealed(token: Token, name: str, limits: Limits) -> Sealed:
    from fsaspec.syntax.sealed_text import UnreadableSeal, unseal

    try:
        return Sealed(unseal(token.text[1:-1], name, Budget(limits)), token.start, token.end)
    except UnreadableSeal as problem:
        raise LineError(problem.message, token.start, token.end, problem.advice) from None
    except LimitExceeded as excess:
        raise past_limit(excess, token.start, token.end) from None


def char_class(token: Token) -> CharClass:
    from fsaspec.syntax.pattern.reader import parse_class

    try:
        symbols, alphabet = parse_class(token.text)
    except LineError as error:
        error.shift(token.start)
        raise
    return CharClass(symbols, alphabet, token.start, token.end)


def pattern(token: Token, limits: Limits) -> Pattern:
    source, _, flags = token.text[1:].rpartition("/")
    try:
        parsed = None if flags else simple_pattern(source, limits)
        if parsed is None:
            from fsaspec.syntax.pattern.reader import parse_pattern

            parsed = parse_pattern(source, flags, limits)
    except LineError as error:
        error.shift(token.start + 1)
        raise
    return Pattern(source, flags, parsed, token.start, token.end)
