"""Signs that have a meaning in textbooks but are plain characters here, and how to write them instead."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from fsaspec.text.keywords import EPSILON_WORDS

_EMPTY_WORD_SIGNS = frozenset({"Λ", "ɛ", "є", "∈", "𝜀", "𝜖", "eps", "epsilon", "lambda"})
EMPTY_SET_SIGNS = frozenset("ØøΦφϕ⌀")
USUAL_SYMBOLS = frozenset("abcdxyz0123")
_OTHER_OPERATORS = "＊⁎★☆✱•◦○¦‾¯′…"
_OPERATORS = "()*+?|∪·ε "
# The regex of an exercise is short. Longer text is not searched, which saves time.
LONGEST_EXERCISE = 300

ADD_FLAG_T = "For textbook notation, add the flag t: /…/t."
SYMBOL_SET = re.compile(r"\{ *[a-z0-9](?: *, *[a-z0-9])+ *\}")


def means_empty_word(symbol: str, others: Iterable[str]) -> bool:
    """Whether the symbol almost surely stands for ε, judging by the other symbols in use."""
    rest = set(others) - {symbol}
    # JFLAP writes ! for the empty word.
    if symbol in ("e", "E", "!"):
        return bool(rest) and (rest <= set("012") or rest <= set("ab"))
    is_sign = symbol in _EMPTY_WORD_SIGNS or symbol.lower() in _EMPTY_WORD_SIGNS
    return is_sign and all(len(each) == 1 and each.isascii() for each in rest)


def is_mathematical(character: str) -> bool:
    """For a sign outside ASCII that a course would take for an operator or a power."""
    if character.isascii():
        return False
    is_raised = unicodedata.decomposition(character).startswith("<super>") and character not in "ªº™℠"
    return is_raised or unicodedata.category(character) == "Sm" or character in _OTHER_OPERATORS


def may_mean_empty_word(symbol: str) -> bool:
    return symbol in EPSILON_WORDS or means_empty_word(symbol, "01")


def notation_hint(symbol: str, *, in_pattern: bool) -> str | None:
    """What a symbol that the alphabet lacks may have stood for."""
    if may_mean_empty_word(symbol):
        return "The empty word is written ε." if in_pattern else "The empty word is written ε or eps."
    if symbol == "Σ":
        return f"Any one symbol of the alphabet is written {'. in a pattern' if in_pattern else 'any'}."
    if in_pattern and symbol in EMPTY_SET_SIGNS:
        return "The empty language is written ∅."
    if in_pattern and symbol in "Uu":
        return "Union is written |, or with the flag t also + or ∪."
    return None


def sets_as_unions(source: str, union: str) -> str:
    """`{0,1}*` as `(0+1)*`."""
    return SYMBOL_SET.sub(lambda found: f"({union.join(re.findall(r'[a-z0-9]', found[0]))})", source)


def as_pattern(text: str) -> str | None:
    """`/(0+1)*01/t`, for text without slashes that holds only what an exercise's regex would."""
    symbols = set(text).difference(_OPERATORS)
    if len(text) > LONGEST_EXERCISE or not symbols or not symbols <= USUAL_SYMBOLS:
        return None
    lacks_operand = re.search(r"(?:^|[(+|∪·*]) *\*|(?:^|[(+|∪·]) *\+", text)
    if lacks_operand or text.count("(") != text.count(")"):
        return None
    plus_means_repeat = re.search(r"\+ *(?:$|[)|])", text) or ("+" in text and "|" in text)
    needs_flag_t = re.search("[+∪· ]", text) and not plus_means_repeat
    return f"/{text}/t" if needs_flag_t else f"/{text}/"


def plus_notes(source: str, flags: str) -> list[str]:
    """For a pattern that gives a wrong answer. Its + may be meant as union, though it gets no warning."""
    if flags or "+" not in source or as_pattern(source) != f"/{source}/t":
        return []
    return [f'In /{source}/, + means "one or more". If you mean "or", add the flag t: /{source}/t.']
