"""What a DOT label shows, and which symbols that stands for."""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from fsaspec.drawing.content.arrows import EPSILON_LABEL
from fsaspec.formats.dot.parsing import Attributes
from fsaspec.formats.dot.wrapping import is_wrapped
from fsaspec.model.symbols import MAX_CODE_POINT, SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.literals import text_of
from fsaspec.syntax.pattern.reader import parse_class
from fsaspec.syntax.scanner import Token
from fsaspec.text.label_looks import Look, evident_characters, look_of
from fsaspec.text.quoting import format_label, quote
from fsaspec.text.wording import clipped

HEX_ESCAPE = r"\\(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})"

_ESCAPE = re.compile(
    rf"{HEX_ESCAPE}|\\[tdswDSW](?!\w)|\\(?P<escaped>.)|(?P<entity>&#?\w{{1,10}};)", re.DOTALL
)
_CHARACTER_RANGE = re.compile(rf"(?P<first>{HEX_ESCAPE}|.)(?:-(?P<last>{HEX_ESCAPE}|.))?", re.DOTALL)
_CLASS = re.compile(r"\[(?:[^\[\]\\]|\\.)++\]")
_BREAK = re.compile(r"<br\b[^<>]*>|</tr>", re.IGNORECASE)
_TAG = re.compile(r"<[^<>]*>")
_ITEM_WITH = r"""[^\S\n]*+(?:
    (?: (?P<quoted>'(?:[^'\\\n]|\\.)++')
      | (?P<tuple>\[\w++(?:,\ ?\w++)++\] | \(\w[^()\n]*+\) | \{\w[^{}\n]*+\})
      | (?P<range>\[(?:[^\[\]\\\n]|\\.)++\])
    ) [^\S\n]*+ (?:,|\n|\Z)
  | (?P<bare>BARE) (?:,|\n|\Z)
)"""
_ITEM_OF_OURS = re.compile(_ITEM_WITH.replace("BARE", r"[^,\n]*+"), re.VERBOSE)
# The comma of `send(a,b)` parts no choices.
_ITEM = re.compile(_ITEM_WITH.replace("BARE", r"(?:\w\([^()\n]++\)|[^,\n])*+"), re.VERBOSE)
# A list or a set, as Python prints it.
_PRINTED_COLLECTION = re.compile(r"[\[{](?P<items>'(?:[^'\\\n]|\\.)++'(?:, ?'(?:[^'\\\n]|\\.)++')*+)[\]}]")
_MATH = re.compile(r"\$(?P<items>[\w ,]++)\$")
_QUOTED_CHARACTER = re.compile(r'["“‘].["”’]')
_SPELLED_CHARACTER = {"␣": " ", "\\\\": "\\"}
_SHORT_ESCAPE = re.compile(r"\\[nrtfvdswDSW]")
_TO_QUOTE = "For one symbol of that name, put it in single quotes."
_ADVICE: dict[Look, str] = {
    "a range": "For a range of characters, write it in brackets, as in [a-z].",
    "a list": "For a choice, put commas between the symbols.",
    "a union": "For a choice, put commas between the symbols.",
    "the name of a class": "List the symbols, or write a class such as [0-9].",
    "the empty word": "For the empty word, write ε.",
    "a regex": "An edge reads one symbol. List the choices, or write a class such as [0-9].",
    "a formula": "An edge reads one symbol. List the symbols for which it holds.",
}


class Label(NamedTuple):
    moves: tuple[SymbolSet | None, ...]
    """None is ε."""
    doubts: tuple[tuple[str, str], ...] = ()
    """What it was read as, and what to do if that is wrong."""


def shown_text(attributes: Attributes, node: str = "") -> str:
    """The label as the picture shows it, with a line feed between lines.

    Graphviz drops the backslash of `\\u0020` or `[\\d]`. Here it stays, because it changes the meaning.
    """
    raw = next(
        (attributes[key] for key in ("label", "xlabel", "taillabel", "headlabel") if key in attributes), ""
    )
    if "html" in attributes:
        return html.unescape(_TAG.sub("", _BREAK.sub("\n", " ".join(raw.split())))).strip()
    if EPSILON_LABEL.fullmatch(raw):
        return raw
    is_class = _CLASS.fullmatch(raw) is not None

    def plain(found: re.Match[str]) -> str:
        escaped = found["escaped"]
        if found["entity"]:
            return html.unescape(found[0])
        if escaped is None or (is_class and escaped != "\\"):
            return found[0]
        if escaped in "nlr":
            return "\n"
        return node if escaped == "N" else escaped

    return _ESCAPE.sub(plain, raw)


def code_point(character: str) -> int:
    """Of one character, or of a hex escape."""
    return ord(character) if len(character) == 1 else min(int(character[2:], 16), MAX_CODE_POINT)


def character_range(text: str) -> SymbolSet | None:
    """For `a`, `\\u0020` or `b-\\uffff`."""
    found = _CHARACTER_RANGE.fullmatch(text)
    if found is None:
        return None
    first, last = code_point(found["first"]), code_point(found["last"] or found["first"])
    return SymbolSet([(first, last)]) if first <= last else None


def read_own_label(text: str) -> Label:
    """We quote whatever could be misread, so nothing is guessed."""
    return _read_items(text, lambda piece: Label((SymbolSet.of(piece),)), _ITEM_OF_OURS)


def read_label(text: str) -> Label:
    """As a person writes it: commas and line breaks separate the choices."""
    if wrapped := _PRINTED_COLLECTION.fullmatch(text.strip()) or _MATH.fullmatch(text.strip()):
        text = wrapped["items"]
    # The commas of `0,...,9` part no choices.
    has_dots = ".." in text or "…" in text
    if has_dots and evident_characters(text.strip()):
        return _read_name(text.strip())
    label = _read_items(text, _read_name, _ITEM)
    return label._replace(doubts=(*label.doubts, *_doubts_about_cuts(text)))


def choices_of(text: str) -> list[str]:
    """As they are written, with their quotes and brackets."""
    return [piece for item in _ITEM.finditer(text) if (piece := item[item.lastgroup or 0].strip())]


def _doubts_about_cuts(text: str) -> Iterator[tuple[str, str]]:
    bare = [piece for item in _ITEM.finditer(text) if len(piece := (item["bare"] or "").strip()) > 1]
    if "," in text and any(piece.count("(") != piece.count(")") for piece in bare):
        yield "is cut at a comma inside parentheses", _TO_QUOTE
    elif is_wrapped(text):
        advice = "For one symbol, write it on one line. For choices, put commas between them."
        yield "looks like one wrapped text, but each of its lines is read as a choice", advice


def _read_items(text: str, read_name: Callable[[str], Label], items: re.Pattern[str]) -> Label:
    """A label of one character is that character."""
    if not text:
        return Label((None,), (("is missing, so the edge is read as an ε-move", "Write ε to say so."),))
    if text.strip() == ",":
        return Label((SymbolSet.of(","),))
    if len(text) == 1 and text.isspace():
        return Label((SymbolSet.of(text),), (("is read as that one character", _ADVICE["the empty word"]),))
    moves: list[SymbolSet | None] = []
    doubts: list[tuple[str, str]] = []
    for item in items.finditer(text):
        piece = item[item.lastgroup or 0].strip()
        symbols = _quoted_or_class(piece) if item.lastgroup in ("quoted", "range") else None
        if symbols is not None:
            moves.append(symbols)
        elif EPSILON_LABEL.fullmatch(piece):
            moves.append(None)
        elif piece:
            named = read_name(piece)
            moves += named.moves
            doubts += named.doubts
        elif item[0].endswith(","):
            doubts.append(
                ("has an empty choice, which is left out", "For a comma or a space, write ',' or ' '.")
            )
    if not moves:
        return Label((None,), (("holds no symbol, so the edge is read as an ε-move", "Write ε to say so."),))
    return Label(tuple(moves), tuple(doubts))


def _read_name(piece: str) -> Label:
    """An item that is neither quoted nor a class."""
    piece = _SPELLED_CHARACTER.get(piece, piece)
    if _QUOTED_CHARACTER.fullmatch(piece):
        return Label((SymbolSet.of(piece[1]),))
    if re.search(HEX_ESCAPE, piece) and (symbols := character_range(piece)):
        return Label((symbols,))
    if _SHORT_ESCAPE.fullmatch(piece):
        return Label((parse_class(f"[{piece}]").symbols,))
    is_tuple = piece.startswith("(") and "," in piece
    if not is_tuple and (characters := evident_characters(piece)):
        symbols = SymbolSet.of(*characters)
        meaning = f"is read as a choice of characters: {clipped(piece)} as {format_label(symbols)}"
        return Label((symbols,), ((meaning, f"Write it so to say that. {_TO_QUOTE}"),))
    if look := look_of(piece):
        meaning = f"holds {clipped(quote(piece))}, which looks like {look} but is read as one symbol"
        return Label((SymbolSet.of(piece),), ((meaning, f"{_ADVICE[look]} {_TO_QUOTE}"),))
    return Label((SymbolSet.of(piece),))


def _quoted_or_class(piece: str) -> SymbolSet | None:
    try:
        if piece.startswith("["):
            return parse_class(piece).symbols
        return SymbolSet.of(text_of(Token("QUOTED", piece, 0, len(piece))))
    except LineError:
        return None
