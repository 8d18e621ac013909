"""Renaming a symbol inside words, classes and patterns.

A rename swaps two symbols. The new text of a class or a pattern is parsed again, and it is used only if
it means the same as the old text with the two symbols swapped.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from fsaspec.ide.names.mentions import Mention, terms_of
from fsaspec.model import regex as rx
from fsaspec.model.budget import Limits
from fsaspec.model.diagnostic import TextEdit
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Document, Numbered
from fsaspec.syntax.line_parser import parse_line
from fsaspec.text.keywords import EPSILON_WORDS
from fsaspec.text.quoting import format_symbol, format_word, printable, quote
from fsaspec.text.wording import SHORT, clipped

_SETS = st.CharClass | st.Pattern | st.Keyword


class Refused(Exception):
    """Its text says why, in a sentence."""


def renamed_literals(
    document: Document, scope: Sequence[Numbered], own: Sequence[Mention], old: str, new: str, limits: Limits
) -> Iterator[TextEdit]:
    """`own` holds the mentions of `old`. Raises Refused."""
    inside: dict[tuple[int, int], list[Mention]] = {}
    for mention in own:
        if mention.within:
            inside.setdefault((mention.span.line, mention.within.start), []).append(mention)
    declared = document.has_alphabet
    for line, statement in scope:
        for term in terms_of(statement):
            text = document.texts[line][term.start : term.end] if isinstance(term, _SETS) else ""
            mentions = inside.get((line, term.start), [])
            new_text: str | None = text
            if isinstance(term, st.Sealed) and term.automaton.alphabet & SymbolSet.of(old, new):
                text, new_text = "the sealed text", None
            elif isinstance(term, st.Word) and mentions:
                yield from _in_word(line, term, mentions, old, new)
            elif isinstance(term, st.CharClass | st.Pattern):
                new_text = _in_set(text, term, mentions, old, new, limits)
            elif _is_every_character(term, statement, declared) and (len(old) == 1) != (len(new) == 1):
                new_text = None
            if new_text is None:
                change = f"{clipped(format_symbol(old), SHORT)} to {clipped(format_symbol(new), SHORT)}"
                raise Refused(
                    f"Renaming {change} would change what {clipped(text, SHORT)} means on line {line + 1}."
                )
            if new_text != text:
                yield TextEdit(st.span_of(line, term), new_text)


def _is_every_character(term: st.Term, statement: st.Statement, file_has_alphabet: bool) -> bool:
    if not isinstance(term, st.Keyword) or term.word != "any" or isinstance(statement, st.Transitions):
        return False
    return isinstance(statement, st.Alphabet) or not file_has_alphabet


def _in_word(line: int, word: st.Word, mentions: Sequence[Mention], old: str, new: str) -> list[TextEdit]:
    if len(new) == 1:
        return [TextEdit(mention.span, quote(new, '"')[1:-1]) for mention in mentions]
    symbols = [new if symbol == old else symbol for symbol in word.symbols]
    return [TextEdit(st.span_of(line, word), format_word(symbols))]


def _in_set(
    text: str,
    term: st.CharClass | st.Pattern,
    mentions: Sequence[Mention],
    old: str,
    new: str,
    limits: Limits,
) -> str | None:
    pair = SymbolSet.of(old, new)

    def exchanged(symbols: SymbolSet) -> SymbolSet:
        return symbols if (old in symbols) == (new in symbols) else (symbols | pair) - (symbols & pair)

    wanted = _shape(term, exchanged)
    if wanted == _shape(term):
        return text
    if len(old) != 1 or len(new) != 1:
        return None
    escaped = _escaped(new)
    literally = text
    for mention in reversed(mentions):
        start, end = mention.span.start - term.start, mention.span.end - term.start
        literally = literally[:start] + escaped + literally[end:]
    body, slash, flags = text.rpartition("/") if isinstance(term, st.Pattern) else (text, "", "")
    for candidate in (literally, body.replace(old, escaped) + slash + flags):
        read = terms_of(parse_line(f"regex R = {candidate}", limits).statement)
        if len(read) == 1 and isinstance(read[0], st.CharClass | st.Pattern) and _shape(read[0]) == wanted:
            return candidate
    return None


def _escaped(character: str) -> str:
    """As it is written inside a class or a pattern."""
    if character.isalnum() and character not in EPSILON_WORDS:
        return character
    return f"\\{character}" if character.isprintable() else printable(character)


def _shape(
    term: st.CharClass | st.Pattern, changed: Callable[[SymbolSet], SymbolSet] = lambda symbols: symbols
) -> list[object]:
    """Equal for two terms of the same structure and symbols."""
    if isinstance(term, st.CharClass):
        return [changed(term.symbols), changed(term.alphabet)]
    numbers: dict[object, int] = {}

    def number(node: rx.Node, children: Sequence[int]) -> int:
        detail: object = changed(node.symbols) if isinstance(node, rx.Symbols) else None
        if isinstance(node, rx.Repeat):
            detail = node.least, node.most
        elif isinstance(node, rx.Look):
            detail = node.behind, node.negated
        elif isinstance(node, rx.LookPattern):
            detail = rx.fold(node.body, number)
        return numbers.setdefault((type(node), detail, *children), len(numbers))

    rx.fold(term.parsed.root, number)
    # An anchor can remove a part from the tree, but the symbols of that part stay in the alphabet.
    return [*numbers, changed(term.parsed.alphabet)]
