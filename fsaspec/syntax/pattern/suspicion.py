"""Finds textbook notation that means something else in a pattern.

There are two kinds. The flag t may be missing, as in /(a+b)*/. Or a sign is a plain character even with
that flag, as in /Σ*a/t. Each check is a function from the pattern's text to a Suspicion or None.
"""

from __future__ import annotations

import re

from fsaspec.syntax.pattern.result import Suspicion
from fsaspec.syntax.pattern.textbook_notation import (
    ADD_FLAG_T,
    EMPTY_SET_SIGNS,
    LONGEST_EXERCISE,
    SYMBOL_SET,
    USUAL_SYMBOLS,
    means_empty_word,
    sets_as_unions,
)

_TEXTBOOK_SIGNS = frozenset("()*+?|{,}ε∅∪· \u00a0")
_OPERAND_MISSING = r"(?:^|[(|+∪·]) *+[+∪·*?]|[+∪·] *+(?:$|[)|])"
# A word or a sign that is a whole operand of a union, such as the e in (e+a).
_ALTERNATIVE = re.compile(r"(?:^|(?<=[(+|∪])) *(\w+|∈|⌀|!) *(?=$|[)+|∪])")
# A letter that is not ASCII and has no meaning in textbooks.
_OTHER_LETTER = re.compile(r"[^\W\x00-\x7fεϵλΣΛɛє𝜀𝜖ØøΦφϕ]")


def find_suspicion(source: str, flags: str) -> Suspicion | None:
    """`source` is the text between the slashes of a valid pattern."""
    if "t" not in flags and "x" not in flags and (suspicion := missing_flag_t(source)):
        return suspicion
    return _misread_sign(source, flags)


# ---- The flag t is missing


def missing_flag_t(source: str) -> Suspicion | None:
    """Only for a pattern that uses nothing but textbook signs, and that would be valid with the flag."""
    if not any(sign in source for sign in "+∪·λϵ \u00a0"):
        return None
    if not all(character in _TEXTBOOK_SIGNS or character.isalnum() for character in set(source)):
        return None
    text = source.replace("\u00a0", " ")
    if re.search(_OPERAND_MISSING, text):
        return None
    without_counts = re.sub(r"\{[0-9,]*\}", "*", text)
    words = re.findall(r"[^\Wεϵλ]+", without_counts)
    looks_like_exercise = all(len(word) == 1 for word in words) or USUAL_SYMBOLS.issuperset("".join(words))
    if not looks_like_exercise:
        return _spaces_round_bars(text)
    return (
        _plus_as_union(text) or _spaces_round_bars(text) or _sign_of_flag_t(text) or _space_after_star(text)
    )


def _plus_as_union(text: str) -> Suspicion | None:
    """A plain a+b often does mean "one or more". So + must be in a group, between spaces, or by * or ε."""
    if "|" in text:
        return None
    depth = 0
    for match in re.finditer(r"[()+]", text):
        column = match.start()
        if match.group() != "+":
            depth += 1 if match.group() == "(" else -1
            continue
        before, after = text[column - 1], text[column + 1]
        if depth or before == after == " " or before in "*εϵλ∅" or after in "εϵλ∅":
            notes = ADD_FLAG_T, "To keep this meaning, write aa* for a+, or (?:…) for the group."
            meaning = "makes the star possessive" if before == "*" else 'means "one or more"'
            return Suspicion(f'+ {meaning} here, not "or"', column, column + 1, notes)
    return None


def _spaces_round_bars(text: str) -> Suspicion | None:
    """`yes | no`. Not `( yes | no )`, where each word may be meant to have a space on both sides."""
    if " | " not in text or text.count(" | ") != text.count("|"):
        return None
    has_option_of_spaces = re.search(r"(?:^|[(|]) +(?:$|[)|])", text)
    is_padded_evenly = text.count("( ") == text.count(" )") and text.startswith(" ") == text.endswith(" ")
    has_padded_words = re.search(r"\( |^ ", text) and re.search(r"[^\W\dabcxyz]\w", text)
    if has_option_of_spaces or has_padded_words or not is_padded_evenly:
        return None
    column = text.index(" | ")
    return _about_spaces("the spaces round | are part of the pattern", column, column + len(" | "))


def _space_after_star(text: str) -> Suspicion | None:
    """`(a|b)* abb`."""
    match = re.search(r"(?<=[^ ]\*) ++(?=[\w(])", text)
    return _about_spaces("this space is part of the pattern", *match.span()) if match else None


def _about_spaces(message: str, start: int, end: int) -> Suspicion:
    notes = f"Remove the spaces. {ADD_FLAG_T}", "To match a space, write it as [ ]."
    return Suspicion(message, start, end, notes)


def _sign_of_flag_t(text: str) -> Suspicion | None:
    # In a pattern with no operator, such as λ or a·b, these signs may be meant as characters.
    has_operator = re.search(r"[*(|]", text)
    match = re.search("[∪·λϵ]" if has_operator else "∪", text)
    if match is None:
        return None
    sign = match.group()
    meant = {"∪": "union", "·": "concatenation", "λ": "the empty word", "ϵ": "the empty word"}[sign]
    notes = ADD_FLAG_T, f"To match the character, write \\{sign}."
    return Suspicion(f"{sign} is a character here, not {meant}", *match.span(), notes)


# ---- A sign that the flag t does not help with


def _misread_sign(source: str, flags: str) -> Suspicion | None:
    if len(source) > LONGEST_EXERCISE or any(sign in source for sign in "\\[?"):
        return None
    if _OTHER_LETTER.search(source):
        return None
    if "t" not in flags:
        return _sigma_as_alphabet(source, "|") if "Σ*" in source else None
    found = [
        _sigma_as_alphabet(source, "+"),
        _braces_as_set(source),
        _letter_as_constant(source),
        _letter_as_union(source, "U"),
        _letter_as_union(source, "u"),
        _dot_as_concatenation(source),
    ]
    return min(filter(None, found), key=lambda suspicion: suspicion.start, default=None)


def _about_symbols(message: str, start: int, end: int, advice: str, corrected: str | None) -> Suspicion:
    return Suspicion(message, start, end, (advice,), corrected, is_about_symbols=True)


def _symbols_in(source: str) -> list[str]:
    without_counts = re.sub(r"\{[0-9, ]*\}", "", source)
    return sorted(set(re.findall(r"[A-Za-z0-9]", without_counts)))


def _sigma_as_alphabet(source: str, union: str) -> Suspicion | None:
    if "Σ" not in source:
        return None
    symbols = _symbols_in(source)
    if len(symbols) > 1:
        choice = f"({union.join(symbols)})"
        corrected = source.replace("Σ", choice)
    else:
        # The alphabet is not known, so there is only an example and no fix.
        choice = f"(a{union}b)" if "a" in symbols else f"(0{union}1)"
        corrected = None
    advice = f"Write out the alphabet, as in {choice}, or declare it and write a dot. The letter is \\Σ."
    column = source.index("Σ")
    return _about_symbols("Σ is a letter here, not the alphabet", column, column + 1, advice, corrected)


def _braces_as_set(source: str) -> Suspicion | None:
    for found in SYMBOL_SET.finditer(source):
        is_count = re.fullmatch(r"\{ *\d *, *\d *\}", found[0])
        if not is_count:
            advice = f"Any one of the symbols is written {sets_as_unions(found[0], '+')}."
            message = f"{found[0]} is plain characters here, not a set"
            return _about_symbols(message, *found.span(), advice, sets_as_unions(source, "+"))
    return None


def _letter_as_constant(source: str) -> Suspicion | None:
    """`(Λ+a)` for `(ε+a)`, and `Ø` for `∅`."""
    for found in _ALTERNATIVE.finditer(source):
        sign = found[1]
        if sign in EMPTY_SET_SIGNS:
            meant, name = "∅", "the empty language"
        elif means_empty_word(sign, _symbols_in(_replace_alternative(source, sign, ""))):
            meant, name = "ε", "the empty word"
        else:
            continue
        kind = "a character" if len(sign) == 1 else "plain characters"
        advice = f"Write {meant} for {name}, or [{sign[0]}]{sign[1:]} to keep this meaning."
        corrected = _replace_alternative(source, sign, meant)
        return _about_symbols(f"{sign} is {kind} here, not {name}", *found.span(1), advice, corrected)
    return None


def _replace_alternative(source: str, old: str, new: str) -> str:
    return _ALTERNATIVE.sub(lambda each: each[0].replace(old, new) if each[1] == old else each[0], source)


def _is_only_between_operands(sign: str, source: str) -> bool:
    between = re.findall(rf"(?<=[\w)*∅]) *{re.escape(sign)} *(?=[\w(∅])", source)
    return 0 < len(between) == source.count(sign)


def _letter_as_union(source: str, letter: str) -> Suspicion | None:
    """`aUb` and `a u b`."""
    if letter == "u" and " u " not in source:
        return None
    other_symbols = set(_symbols_in(source)) - {letter, "e"}
    if not other_symbols <= USUAL_SYMBOLS or not _is_only_between_operands(letter, source):
        return None
    column = source.index(letter)
    advice = f"Write + or ∪ for union, or [{letter}] for the letter."
    message = f"{letter} is a letter here, not union"
    return _about_symbols(message, column, column + 1, advice, source.replace(letter, "+"))


def _dot_as_concatenation(source: str) -> Suspicion | None:
    """`a.b.c` and `(0+1).1`. A plain `a.b` may really mean any character."""
    if not _is_only_between_operands(".", source):
        return None
    joins_all_factors = source.count(".") > 1 and not re.search(r"[\w)*] *[\w(]", source)
    has_other_operators = re.search(r"[+∪]|[*)] *\.|\. *\(", source)
    if not (joins_all_factors or has_other_operators):
        return None
    column = source.index(".")
    advice = r"Leave it out, or write ·. To keep this meaning, write [^\n]."
    message = ". is any character here, not concatenation"
    return Suspicion(message, column, column + 1, (advice,), source.replace(".", ""))
