"""Under the flag t: square brackets that a course uses to group, and signs of mathematics."""

from __future__ import annotations

import re

from fsaspec.syntax.pattern.dialects.reading import Change, Reading
from fsaspec.syntax.pattern.result import Suspicion
from fsaspec.syntax.pattern.textbook_notation import is_mathematical

# An operator with its operand, or a short word such as [ab]. Not [a-z], [^a], [+*] or [e].
_GROUP_IN_BRACKETS = r"[\w)*∅] *[+|∪·∨] *[\w(\[∅]|[\w)]\*|\( *\w|^\[ *(?:[^\W_] *){2,3}\]$"
_ONLY_IN_A_CLASS = r"^\[\^|\\|\w-\w"

_OPERATORS = {
    **dict.fromkeys("∨⋁⋃⊔＋", "+"),
    **dict.fromkeys("｜∣¦", "|"),
    **dict.fromkeys("＊⁎★☆✱", "*"),
    **dict.fromkeys("×•◦○⨯", "·"),
}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_ADVICE = {
    **dict.fromkeys("∩∧⋂&", "Intersection stands between patterns: /r/t & /s/t."),
    **dict.fromkeys("−∖-", "Difference stands between patterns: /r/t - /s/t."),
    **dict.fromkeys("¬~∁ᶜ‾¯", "A complement stands before a pattern: ~/r/t."),
    **dict.fromkeys("ᴿʳ", "A reversal stands round a pattern: reverse(/r/t)."),
    **dict.fromkeys("ⁿⁱᵏᵐ", "A power needs a number, as in a{2}. For any number, write a*."),
    "∑": "Write out the alphabet, as in (a+b).",
}
# Signs of ASCII are often symbols, so one counts only beside a group or a star.
_ASCII_OPERATOR = r"(?<!\\)~(?= *\()|(?<=[)*]) *[-&](?= *[\w(])|(?<=\w) *[-&](?= *\()"


def brackets_as_group(reading: Reading) -> Suspicion | None:
    if "t" not in reading.flags or "[" not in reading.source:
        return None
    groups = [
        piece
        for piece in reading.pieces
        if piece.kind == "CLASS"
        and re.search(_GROUP_IN_BRACKETS, piece.text)
        and not re.search(_ONLY_IN_A_CLASS, piece.text)
    ]
    if not groups:
        return None
    # In [[a+b]c] the class ends at the first ], and the second is a plain character.
    closers = [piece for piece in reading.pieces if piece.is_plain and piece.text == "]"]
    changes = [
        Change(piece.start, piece.end, piece.text.replace("[", "(").replace("]", ")"))
        for piece in groups + closers
    ]
    message = "square brackets make a class of single characters here, not a group"
    notes = "Write parentheses to group.", "For any one of some symbols, write (a+b)."
    return Suspicion(message, groups[0].start, groups[0].end, notes, reading.changed(sorted(changes)))


def mathematical_signs(reading: Reading) -> Suspicion | None:
    if "t" not in reading.flags or (reading.source.isascii() and not re.search("[-~&]", reading.source)):
        return None
    in_ascii = {found.end() - 1 for found in re.finditer(_ASCII_OPERATOR, reading.outline)}
    signs = [
        piece
        for piece in reading.pieces
        if piece.is_plain and (is_mathematical(piece.text) or piece.start in in_ascii)
    ]
    if not signs:
        return None
    changes = [
        Change(sign.start, sign.end, _OPERATORS[sign.text]) for sign in signs if sign.text in _OPERATORS
    ]
    for power in re.finditer(r"(?<!\\)[⁰¹²³⁴-⁹]+", reading.outline):
        changes.append(Change(*power.span(), f"{{{power[0].translate(_SUPERSCRIPTS)}}}"))
    first = signs[0]
    meant = next((change.text for change in changes if change.start == first.start), None)
    advice = f"Write {meant}." if meant else _ADVICE.get(first.text, "The operators are +, · and *.")
    return Suspicion(
        f"{first.text} is a character here, not an operator",
        first.start,
        first.end,
        (advice, f"To keep this meaning, write \\{first.text}."),
        reading.changed(sorted(changes)) if meant else None,
        is_about_symbols=True,
    )
