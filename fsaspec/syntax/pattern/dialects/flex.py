"""In flex, "text" is plain text, {NAME} is a definition and {-} subtracts. Here all are characters."""

from __future__ import annotations

import re
from itertools import groupby

from fsaspec.syntax.pattern.dialects.reading import Change, Piece, Reading
from fsaspec.syntax.pattern.result import Suspicion
from fsaspec.text.quoting import format_class, printable
from fsaspec.text.wording import SHORT, clipped

_FLEX_TOKEN = r'(?s)"(?P<quoted>(?:\\.|[^"\\]){1,40}+)"|\\.|\[\^?+\]?+(?:\\.|[^\]\\]){0,200}+\]|.'
# A word, or a few signs. Not ".*" or "[^", with which a pattern for a string in quotes begins.
_FLEX_TEXT = r"[#.@]?\w[\w .]*|(?!\(?\.[*+]|\(?\[\^|\)?\(\?)(?:[^\w\s\\]|\\[\\\"/nt]){1,4}| "
# Outside the quotes, these are signs of JSON, HTML or prose.
_NOT_FLEX = frozenset('":=,< ')
# After these, braces are more likely part of a path or a template.
_NAME_IN_BRACES = r"(?<![\\$/{#%@=])\{([A-Za-z_]\w*)\}(?!\})"


def quoted_text(reading: Reading) -> Suspicion | None:
    if '"' not in reading.source or "t" in reading.flags:
        return None
    tokens = list(re.finditer(_FLEX_TOKEN, reading.source))
    quoted = [token for token in tokens if token["quoted"]]
    if not quoted or any(token[0] in _NOT_FLEX for token in tokens):
        return None
    if not all(re.fullmatch(_FLEX_TEXT, token["quoted"]) for token in quoted):
        return None
    message = f"the quotes of {printable(quoted[0][0])} are characters here, and do not quote as in flex"
    notes = "Leave them out, and put a backslash before each sign.", r"To keep this meaning, write \"."
    corrected = reading.changed(Change(*token.span(), _unquoted(token)) for token in quoted)
    return Suspicion(message, *quoted[0].span(), notes, corrected)


def _unquoted(token: re.Match[str]) -> str:
    characters = re.findall(r"\\.|.", token["quoted"])
    text = "".join(f"\\{each}" if each in "/.[]()|*+?{}^$#ε∅ " else each for each in characters)
    is_repeated = re.compile(r"[*+?]|\{[0-9]").match(token.string, token.end())
    return f"(?:{text})" if is_repeated and len(characters) > 1 else text


def class_operators(reading: Reading) -> Suspicion | None:
    if "t" in reading.flags or not re.search(r"\]\{[-+]\}\[", reading.source):
        return None
    chains = list(re.finditer(r"\[_*+\](?:\{[-+]\}\[_*+\])++", reading.outline))
    if not chains:
        return None
    classes = {piece.start: piece for piece in reading.pieces if piece.kind == "CLASS"}
    changes = []
    for chain in chains:
        symbols, end = classes[chain.start()].symbols, classes[chain.start()].end
        while end < chain.end():
            other = classes[end + len("{-}")]
            symbols = symbols - other.symbols if reading.source[end + 1] == "-" else symbols | other.symbols
            end = other.end
        changes.append(Change(*chain.span(), format_class(symbols) if symbols else "∅"))
    start = classes[chains[0].start()].end
    sign = reading.source[start : start + len("{-}")]
    message = f"{sign} does not make one class of two here, as it does in flex"
    notes = f"Write {clipped(changes[0].text)}.", r"To keep this meaning, write \{."
    return Suspicion(message, start, start + len(sign), notes, reading.changed(changes))


def name_in_braces(reading: Reading) -> Suspicion | None:
    if "t" in reading.flags or not re.search(r"\{[A-Za-z_]", reading.source):
        return None
    names = list(re.finditer(_NAME_IN_BRACES, reading.outline))
    if not names:
        return None
    first = names[0]
    message = f"{clipped(first[0], SHORT)} is plain characters here, not a definition as in flex"
    notes = (
        f"A name stands outside the slashes, as in /a/ {clipped(first[1], SHORT)}+.",
        r"To keep this meaning, write \{.",
    )
    return Suspicion(message, *first.span(), notes, expression=_with_names_outside(reading, names))


def _with_names_outside(reading: Reading, names: list[re.Match[str]]) -> str | None:
    """`{D}+(x|{E})` as `D+ (/x/ | E)`. None if a part would not mean the same in a pattern of its own."""
    if re.search(r"\(\?[-a-z]+\)", reading.source):
        return None
    starts = {name.start(): name for name in names}
    parts: list[Piece | str] = []
    done = 0
    for piece in reading.pieces:
        if piece.start < done:
            continue
        if piece.kind == "ANCHOR" or (piece.kind == "OPEN" and piece.text not in ("(", "(?:")):
            return None
        if piece.start in starts:
            parts.append(starts[piece.start][1])
            done = starts[piece.start].end()
        elif piece.kind in ("OPEN", "CLOSE", "BAR"):
            parts.append(piece.text[0])
        elif piece.kind == "QUANTIFIER" and isinstance(parts[-1], str):
            parts[-1] += piece.text
        else:
            parts.append(piece)
    words: list[str] = []
    for is_pattern, run in groupby(parts, lambda part: isinstance(part, Piece)):
        texts = [part.text if isinstance(part, Piece) else part for part in run]
        words += [f"/{''.join(texts)}/{reading.flags}"] if is_pattern else texts
    text = "".join(
        word if before == "(" or word.startswith(")") else f" {word}"
        for before, word in zip(["(", *words], words, strict=False)
    )
    return f"({text})" if "|" in words else text
