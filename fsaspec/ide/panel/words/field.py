"""The text of the panel's word field, and the word that it means."""

from __future__ import annotations

import re
from collections.abc import Iterator

from fsaspec.model.budget import Limits
from fsaspec.model.symbols import SymbolSet, Word
from fsaspec.syntax.line_parser import parse_line
from fsaspec.syntax.statements import WordAssertion
from fsaspec.text.edits import split_lines
from fsaspec.text.keywords import EPSILON_WORDS
from fsaspec.text.quoting import format_word, printable
from fsaspec.text.typed_word import split_word

# A word as a spec writes it may hold spaces of its own.
_SPACED_WORD = re.compile(r'(?:"(?:\\.|[^"\\])*"|<[^<>]*>)(?!\S)|\S+')


def typed_word(text: str, alphabet: SymbolSet, limits: Limits) -> Word:
    """A plain word over the alphabet is itself. Other text may be a word as a spec writes it."""
    plain = split_word(text, alphabet)
    if all(symbol in alphabet for symbol in plain):
        return plain
    if text.strip() in EPSILON_WORDS:
        return ()
    statement, comment, error = parse_line(f"assert any accepts {text}", limits, explain=False)
    if isinstance(statement, WordAssertion) and len(statement.words) == 1 and not (comment or error):
        return statement.words[0].symbols
    # Beside a named symbol such as 00, the text 01 still means 0 and then 1.
    if all(character in alphabet for character in text):
        return tuple(text)
    return plain


def typed_words(text: str, alphabet: SymbolSet, limits: Limits) -> Iterator[str]:
    """The text of each word. Line ends separate words, as do commas, tabs and spaces with no other use."""
    separators = [each for each in ",\t" if each not in alphabet]
    for line in split_lines(text):
        if line and all(symbol in alphabet for symbol in line):
            yield line
        elif literals := _literals(line, limits):
            yield from literals
        else:
            pieces = re.split("|".join(separators), line) if separators else [line]
            if " " not in alphabet and not alphabet.names:
                pieces = [word for piece in pieces for word in _SPACED_WORD.findall(piece)]
            # A space at either end is part of the word only if it can be.
            trimmed = pieces if " " in alphabet and len(pieces) == 1 else map(str.strip, pieces)
            yield from filter(None, trimmed)


def spacing_hint(text: str, alphabet: SymbolSet, limits: Limits) -> str | None:
    """For the text of one word that may have been meant as several."""
    if " " not in text.strip() or _literals(text, limits):
        return None
    advice = "Add one word at a time." if "," in alphabet else "Put commas between words."
    if not alphabet.names:
        return f"A space is a symbol here. {advice}"
    if all(symbol in alphabet for symbol in typed_word(text, alphabet, limits)):
        return None
    return f"Spaces separate the symbols of one word here. {advice}"


def _literals(line: str, limits: Limits) -> list[str]:
    """The words of a whole assertion, or of a list such as `"a", <b c>`."""
    for text in (line, f"assert any accepts {line}"):
        statement, _, error = parse_line(text, limits, explain=False)
        if isinstance(statement, WordAssertion) and not error:
            return [text[word.start : word.end] for word in statement.words]
    return []


def as_typed(word: Word, alphabet: SymbolSet, limits: Limits) -> str:
    """Plain where that reads back as the word, and else as a spec writes it."""
    plain = printable((" " if alphabet.names else "").join(word))
    return plain if typed_word(plain, alphabet, limits) == word else format_word(word)
