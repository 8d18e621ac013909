"""The symbols that the heading of a column stands for."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import NamedTuple

from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.pattern.reader import parse_class
from fsaspec.syntax.table.notation import is_epsilon, items, members, plain_name, unquoted, written_heading
from fsaspec.text.label_looks import Doubt, doubts_among, evident_characters, look_of
from fsaspec.text.quoting import format_label

# As in `δ(q, a)`, `δ(a)`, `next state for input 0`, `input (0)`, `x = 1` and `read: 1`.
_WRAPPED = re.compile(
    r"(?:δ'?|delta) ?\((?:[^,]++, ?)?(?P<argument>\S+)\)"
    r"|(?:(?:next state )?(?:(?:for|on) )?(?:input|symbol|on)(?: ?[=:] ?| |(?=\())|\w+(?: ?= ?|: ))"
    r"(?:\((?P<bracketed>[^\s,]+)\)|(?P<last>\S+))",
    re.IGNORECASE,
)
_TUPLE = re.compile(r"\[\w+(?:, ?\w+)+\]")
# It stands over the columns of the symbols, and is none of them.
_OVER_THE_SYMBOLS = re.compile(r"(?:next|new|target) states?\b.*|input symbols?", re.IGNORECASE)
_TO_QUOTE = "For one symbol of that name, put it in single quotes."
_TO_LIST = "For several symbols write a list, such as a, b, or a class, such as [0-9]."


class Heading(NamedTuple):
    symbols: SymbolSet
    has_epsilon: bool = False
    doubt: tuple[str, str] | None = None
    """How it was read, and what to do if that is wrong."""


class BadHeading(Exception):
    """Its arguments are the end of a sentence about the cell, and advice."""


def read_heading(text: str) -> Heading:
    """Raises BadHeading."""
    read = list(map(_item, labels_in(text)))
    doubt = next((each.doubt for each in read if each.doubt), None)
    symbols = SymbolSet.union([each.symbols for each in read])
    return Heading(symbols, any(each.has_epsilon for each in read), doubt)


def labels_in(text: str) -> list[str]:
    """The heading's symbols and classes, as they are written."""
    if wrapped := _WRAPPED.fullmatch(text):
        text = wrapped["argument"] or wrapped["bracketed"] or wrapped["last"]
    if len(text) == 1 or ((".." in text or "…" in text) and evident_characters(text)):
        return [text]
    return members(text) if text.startswith("{") else items(text)


def doubts_about_labels(labels: Collection[str]) -> Iterator[Doubt]:
    """For all the labels of one automaton, in a table or a drawing."""
    return doubts_among(labels, list(filter(_is_typed_class, labels)))


def doubts_about_first_words(headings: Collection[str]) -> Iterator[Doubt]:
    """A heading's first word may be a part of its symbol, or only introduce it."""
    phrases = [text for text in headings if re.fullmatch(r"\w++ \w++", text)]
    whole = [text for text in phrases if labels_in(text) == [text] and not evident_characters(text)]
    # As in `with a`, `with b`.
    if len(whole) == len(headings) and len({text[:-1] for text in whole}) == 1 and whole[0][-2] == " ":
        yield Doubt(whole[0], "is read as one symbol, with its first word", f"Leave it out. {_TO_QUOTE}")
    # `on coin` is the symbol `coin`, but beside `off hook`, `on hook` is probably a whole name.
    for text in phrases:
        if whole and (label := labels_in(text)[0]) != text:
            yield Doubt(text, f"is read as the symbol {label}, without its first word", _TO_QUOTE)


def _is_typed_class(text: str) -> bool:
    """A class that is spelled as we write it is beyond doubt."""
    if not text.startswith("[") or _TUPLE.fullmatch(text):
        return False
    with suppress(LineError):
        return written_heading(parse_class(text).symbols) != text
    return False


def _item(text: str) -> Heading:
    if is_epsilon(text):
        return Heading(SymbolSet(), has_epsilon=True)
    if symbol := unquoted(text):
        return Heading(SymbolSet.of(symbol))
    if len(text) > 2 and text.startswith("[") and text.endswith("]"):
        return _class(text)
    if len(text) == 3 and text[0] + text[-1] in ('""', "“”", "‘’"):
        return Heading(SymbolSet.of(text[1]))
    if not text.startswith("(") and (characters := evident_characters(text)):
        symbols = SymbolSet.of(*characters)
        return Heading(symbols, doubt=(f"is read as the characters {format_label(symbols)}", _TO_QUOTE))
    text = " ".join(text.split())
    if text in ("", "...", "…") or _OVER_THE_SYMBOLS.fullmatch(text):
        raise BadHeading("is not a symbol", f"{_TO_LIST} {_TO_QUOTE}")
    symbols = SymbolSet.of(plain_name(text))
    if look := look_of(text):
        return Heading(
            symbols, doubt=(f"looks like {look}, but is read as one symbol", f"{_TO_LIST} {_TO_QUOTE}")
        )
    if text == "?":
        doubt = ("is read as a question mark", "If it was ε, save the file as UTF-8, or write eps.")
        return Heading(symbols, doubt=doubt)
    return Heading(symbols)


def _class(text: str) -> Heading:
    if _TUPLE.fullmatch(text):
        doubt = ("is read as one symbol, a tuple", "For a choice, leave out the brackets.")
        return Heading(SymbolSet.of(text), doubt=doubt)
    with suppress(LineError):
        return Heading(parse_class(text).symbols)
    raise BadHeading("is not a class of characters", _TO_QUOTE)
