"""A fast way to read the valid lines of a block, without the grammar.

It gives up on anything unusual, and on every mistake. A test checks that both ways give the same result.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from itertools import accumulate, repeat
from operator import add
from typing import Any

from fsaspec.model.places import FARTHEST
from fsaspec.syntax import builder, literals
from fsaspec.syntax import statements as st
from fsaspec.syntax.scanner import Token
from fsaspec.text.keywords import HEADER_KEYWORDS, RESERVED_SYMBOLS, STATE_LIST_KEYWORDS

# Calling this directly, and not the class of a named tuple, saves a Python frame for each tuple.
_new = tuple.__new__

_LONG_LIST = 20
"""In characters."""

BARE = r"\w++'*+"
STRING = r'"(?:\\.|[^"\\])*+"'
CLASS = r"\[\^?+\]?+(?:\\.|[^\]\\])*+\]"
NAME = rf"(?:{BARE}|'(?:\\.|[^'\\])*+'|{STRING})"
_GAP = r"[ \t]*+"
_ITEM = f"(?:{NAME}|{CLASS})"
_NAMES = f"{NAME}(?:{_GAP},{_GAP}{NAME})*+"
_ITEMS = f"{_ITEM}(?:{_GAP},{_GAP}{_ITEM})*+"
_NUMBER = r"-?[0-9]++(?:\.[0-9]++)?+"

_FIRST_STATES = re.compile(f"{_GAP}({_NAMES})")
_ARROW = re.compile(f"{_GAP}-{_GAP}({_ITEMS}){_GAP}->{_GAP}({_NAMES})")
_LIST = re.compile(rf"[ \t]{_GAP}({_ITEMS})")
_PLACE = re.compile(rf"{_GAP}({NAME}){_GAP}(\({_GAP}({_NUMBER}){_GAP},{_GAP}({_NUMBER}){_GAP}\)){_GAP}(,?)")
_HEADER = re.compile(rf"(complete dfa|dfa|nfa|enfa|lexer) ({BARE}){_GAP}(?=\{{)")
_FALLBACK = re.compile(f"{_GAP}->{_GAP}({BARE})")
_BLOCK_END = re.compile(f"{_GAP}(}})")
_EACH_ITEM = re.compile(_ITEM)
_TOKEN_TYPES = {"'": "QUOTED", '"': "STRING", "[": "CLASS"}


def block_statement(text: str) -> st.Statement | None:
    """The part of a block with which the line begins, if any. Raises LineError."""
    if not (text.isascii() or unicodedata.is_normalized("NFC", text)):
        return None
    first = _FIRST_STATES.match(text)
    if first is None:
        brace = _BLOCK_END.match(text)
        return st.BlockEnd(*brace.span(1)) if brace else None
    start, end = first.span(1)
    if arrow := _ARROW.match(text, end):
        states, labels = [_items(first, 1, literals.state)], []
        while arrow:
            labels.append(_items(arrow, 1, literals.label_item))
            states.append(_items(arrow, 2, literals.state))
            end = arrow.end()
            arrow = _ARROW.match(text, end)
        return _new(st.Transitions, (tuple(states), tuple(labels), start, end))
    keyword: Any = first[1]
    if keyword == "place":
        return _places(text, start, end)
    if keyword in HEADER_KEYWORDS:
        return _header(text, start)
    if keyword == "else" and (fallback := _FALLBACK.match(text, end)):
        return st.Fallback(_items(fallback, 1, literals.state)[0], start, fallback.end())
    if listed := _LIST.match(text, end):
        if keyword == "alphabet":
            return st.Alphabet(_items(listed, 1, literals.alphabet_item), start, listed.end())
        if keyword in STATE_LIST_KEYWORDS and "[" not in listed[1]:
            return st.StateList(keyword, _items(listed, 1, literals.state), start, listed.end())
    return None


def _items(found: re.Match[str], group: int, read: Callable[[Token], st.LabelItem]) -> tuple[Any, ...]:
    """The items of a list. `read` is the plain way to read one, which only some of them need."""
    text = found[group]
    start, end = found.span(group)
    if text.isalnum() and text not in RESERVED_SYMBOLS:
        return (_new(st.Name, (text, start, end)),)
    if len(text) > _LONG_LIST and (names := _plain_names(text, start)):
        return names
    items: list[st.LabelItem] = []
    end = start
    for item in _EACH_ITEM.findall(text):
        start = found.string.find(item, end)
        end = start + len(item)
        if item[0] in _TOKEN_TYPES or item in RESERVED_SYMBOLS:
            items.append(read(_new(Token, (_TOKEN_TYPES.get(item[0], "NAME"), item, start, end))))
        else:
            items.append(_new(st.Name, (item, start, end)))
    return tuple(items)


def _plain_names(text: str, start: int) -> tuple[st.Name, ...] | None:
    """A list of names without quotes, with ", " between them. No Python code runs for each name."""
    names = text.split(", ")
    if not "".join(names).replace("_", "").isalnum() or not RESERVED_SYMBOLS.isdisjoint(names):
        return None
    widths = list(map(len, names))
    starts = list(accumulate(map(add, widths, repeat(len(", "))), initial=start))
    return tuple(map(_new, repeat(st.Name), zip(names, starts, map(add, starts, widths), strict=False)))


def _header(text: str, start: int) -> st.Header | None:
    found = _HEADER.match(text, start)
    if found is None:
        return None
    name = builder.defined_name(Token("NAME", found[2], *found.span(2)))
    kind: Any = found[1].removeprefix("complete ")
    if kind == "lexer":
        return st.LexerHeader(name, start, found.end(1))
    return st.AutomatonHeader(kind, kind != found[1], name, start, found.end(1))


def _places(text: str, start: int, end: int) -> st.Places | None:
    places = []
    while found := _PLACE.match(text, end):
        x, y = float(found[3]), float(found[4])
        if abs(x) > FARTHEST or abs(y) > FARTHEST:
            break
        [state] = _items(found, 1, literals.state)
        places.append(_new(st.Place, (state, (x, y), *found.span(2))))
        if not found[5]:
            return st.Places(tuple(places), start, found.end(2))
        end = found.end()
    return None
