"""Escapes and classes of characters, as Python's `re` reads them under `re.ASCII`.

Some spellings that Python refuses are read as Perl and Java read them.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from fsaspec.model.symbols import ALL_CHARACTERS, MAX_CODE_POINT, Range, SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.pattern.result import CharacterClass
from fsaspec.text.quoting import printable
from fsaspec.text.wording import SHORT, clipped

_DIGIT = SymbolSet([(0x30, 0x39)])
_SPACE = SymbolSet([(0x09, 0x0D), (0x20, 0x20)])
_UPPER, _LOWER = (0x41, 0x5A), (0x61, 0x7A)
_WORD = _DIGIT | SymbolSet([_UPPER, _LOWER, (0x5F, 0x5F)])
_HORIZONTAL_SPACE = SymbolSet([(0x2000, 0x200A)], list("\t \xa0\u1680\u180e\u202f\u205f\u3000"))
CATEGORIES = {
    r"\h": _HORIZONTAL_SPACE,
    r"\H": ALL_CHARACTERS - _HORIZONTAL_SPACE,
    r"\d": _DIGIT,
    r"\s": _SPACE,
    r"\w": _WORD,
    r"\D": ALL_CHARACTERS - _DIGIT,
    r"\S": ALL_CHARACTERS - _SPACE,
    r"\W": ALL_CHARACTERS - _WORD,
}
NOT_NEWLINE = ALL_CHARACTERS - SymbolSet.of("\n")

_HYPHEN = (ord("-"), ord("-"))
_CONTROLS = {"a": "\a", "b": "\b", "e": "\x1b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}
_HEX_DIGITS = {"x": 2, "u": 4, "U": 8}
_CODE_IN_BRACES = r"\\(?:[xu]\{|N\{U\+)(?P<hex>[0-9a-fA-F]+)\}|\\o\{(?P<octal>[0-7]+)\}"
_CONTROL_CODES = 32
_ADVICE = {
    "p": r"Name a category, as in \p{L}.",
    "P": r"Name a category, as in \P{L}.",
    "c": r"A control character is written with a letter, as in \cA.",
    "E": r"It ends the plain text that \Q starts.",
    "N": r"Name the character in braces, as in \N{EM DASH}.",
}
_EMPTY_CLASSES = {
    "[]": r"For no character at all, write ∅. For the two brackets themselves, write \[\].",
    "[^]": r"For any character, write [\s\S].",
}
_MEMBER = (
    r"(?s)[^\\]|\\(?:Q(?:[^\\]|\\(?!E))*+\\E|[xuoNpP]\{[^}]{0,200}\}|[pP][A-Z]|c[A-Za-z]"
    r"|x[0-9a-fA-F]{0,2}|u[0-9a-fA-F]{0,4}|U[0-9a-fA-F]{0,8}|[0-7]{1,3}|.)"
)


def unsupported(message: str, start: int, end: int, *notes: str) -> LineError:
    return LineError(message, start, end, *notes, code="unsupported-regex")


def escaped_set(escape: str, start: int) -> CharacterClass | None:
    r"""What \d, \p{L} and their like stand for. None for any other text."""
    if escape in CATEGORIES:
        symbols = CATEGORIES[escape]
        return CharacterClass(symbols, ALL_CHARACTERS if escape[1].isupper() else symbols)
    if not escape.startswith((r"\p", r"\P")) or escape in (r"\p", r"\P"):
        return None
    from fsaspec.text.unicode.categories import named_category

    name = escape[2:].removeprefix("{").removesuffix("}")
    found = named_category(name.removeprefix("^"))
    if found is None:
        message = f"the property {printable(clipped(escape, SHORT))} is not supported"
        advice = r"Only general categories are, such as \p{L} and \p{Nd}. List other characters in a class."
        raise unsupported(message, start, start + len(escape), advice)
    if (escape[1] == "P") != name.startswith("^"):
        return CharacterClass(_all_but(found), ALL_CHARACTERS)
    return CharacterClass(found, found)


@lru_cache(maxsize=64)
def _all_but(symbols: SymbolSet) -> SymbolSet:
    return ALL_CHARACTERS - symbols


def quoted_characters(quoted: str, start: int) -> Iterator[tuple[str, int, int]]:
    r"""Each character between \Q and \E, with its columns. A slash is written \/ there too."""
    for found in re.finditer(r"(?s)\\/|.", quoted.removesuffix(r"\E")[2:]):
        yield found[0][-1], start + 2 + found.start(), start + 2 + found.end()


def escaped_character(escape: str, start: int) -> str:
    """The character that an escape stands for. It is not a category, an anchor or a backreference."""
    letter, rest, end = escape[1], escape[2:], start + len(escape)
    if letter in _CONTROLS:
        return _CONTROLS[letter]
    if letter == "c" and rest:
        return chr(ord(rest) % _CONTROL_CODES)
    if rest.startswith("{") and (letter != "N" or rest.startswith("{U+")):
        return _character_in_braces(escape, start, end)
    if letter in _HEX_DIGITS:
        if len(rest) != _HEX_DIGITS[letter]:
            raise LineError(f"\\{letter} needs {_HEX_DIGITS[letter]} hexadecimal digits", start, end)
        return _character_at(int(rest, 16), escape, start, end)
    if letter in "01234567":
        if int(escape[1:], 8) > 0o377:
            raise LineError(f"the octal escape {escape} lies past \\377", start, end)
        return chr(int(escape[1:], 8))
    if letter == "N" and rest:
        return _named_character(rest[1:-1], start, end)
    if letter.isascii() and letter.isalnum():
        advice = _ADVICE.get(letter, f"For a backslash and then {letter}, write \\{escape}.")
        raise LineError(f"{escape} is not an escape that can stand here", start, end, advice)
    return letter


def _character_in_braces(escape: str, start: int, end: int) -> str:
    found = re.fullmatch(_CODE_IN_BRACES, escape)
    if found is None:
        digits = "octal" if escape[1] == "o" else "hexadecimal"
        raise LineError(f"{escape[:2]} needs {digits} digits between its braces", start, end)
    code = int(found["hex"], 16) if found["hex"] else int(found["octal"], 8)
    return _character_at(code, escape, start, end)


def _character_at(code: int, escape: str, start: int, end: int) -> str:
    if code > MAX_CODE_POINT:
        raise LineError(f"{clipped(escape, SHORT)} lies past the last character, \\U0010ffff", start, end)
    return chr(code)


def _named_character(name: str, start: int, end: int) -> str:
    try:
        found = unicodedata.lookup(name)
    except (KeyError, ValueError):
        found = ""
    if len(found) != 1:
        raise LineError(f"Unicode has no character called '{printable(name)}'", start, end)
    return found


@lru_cache(maxsize=1024)
def both_cases(symbols: SymbolSet) -> SymbolSet:
    """The set, and the other case of each ASCII letter in it."""
    shift = _LOWER[0] - _UPPER[0]
    lowered = [(first + shift, last + shift) for first, last in (symbols & SymbolSet([_UPPER])).ranges]
    raised = [(first - shift, last - shift) for first, last in (symbols & SymbolSet([_LOWER])).ranges]
    return SymbolSet([*symbols.ranges, *lowered, *raised])


def read_class(source: str, start: int, ignore_case: bool) -> tuple[CharacterClass, int]:
    """The class whose `[` is at `start`, and the column after its `]`."""
    negated = source.startswith("^", start + 1)
    first = position = start + len("[^" if negated else "[")
    ranges: list[Range] = []
    sets: set[CharacterClass] = set()
    while position == first or not source.startswith("]", position):
        text = _member(source, position, start)
        after = position + len(text)
        if members := _several(text, position):
            sets.add(members)
            # No range starts at a set, so a hyphen after it is a member.
            if source.startswith("-", after):
                ranges.append(_HYPHEN)
                after += 1
        elif source.startswith("-", after) and not source.startswith("]", after + 1):
            last = _member(source, after + 1, start)
            if _several(last, after + 1):
                ranges += [(_code_point(text, position),) * 2, _HYPHEN]
                after += 1
            else:
                ranges.append(_range(text, last, position))
                after += 1 + len(last)
        else:
            code = _code_point(text, position)
            ranges.append((code, code))
        position = after
    ranges += [each for members in sets for each in members.symbols.ranges]
    symbols = both_cases(SymbolSet(ranges)) if ignore_case else SymbolSet(ranges)
    if negated:
        return CharacterClass(ALL_CHARACTERS - symbols, ALL_CHARACTERS), position + 1
    # A class that is as wide as \W or \S brings every character into the alphabet, as they do.
    is_wide = CATEGORIES[r"\W"] <= symbols or CATEGORIES[r"\S"] <= symbols
    if is_wide or any(members.alphabet == ALL_CHARACTERS for members in sets):
        return CharacterClass(symbols, ALL_CHARACTERS), position + 1
    return CharacterClass(symbols, symbols), position + 1


def _several(member: str, start: int) -> CharacterClass | None:
    """For a member that cannot be the end of a range."""
    if member.startswith(r"\Q") and member.endswith(r"\E"):
        symbols = SymbolSet(names=[character for character, _, _ in quoted_characters(member, start)])
        return CharacterClass(symbols, symbols)
    return escaped_set(member, start)


def _member(source: str, position: int, bracket: int) -> str:
    if position < len(source) and source[position] != "\\":
        return source[position]
    match = re.compile(_MEMBER).match(source, position)
    if match is None:
        raise unclosed_class(source, bracket)
    return match.group()


def unclosed_class(source: str, bracket: int) -> LineError:
    for spelling, advice in _EMPTY_CLASSES.items():
        if source.startswith(spelling, bracket):
            message = f"{spelling} is never closed, because a ] that comes first is a member of the class"
            return LineError(message, bracket, bracket + len(spelling), advice)
    advice = r"Close it with ], or write \[ for the character."
    return LineError("this [ is never closed", bracket, bracket + 1, advice)


def _code_point(member: str, start: int) -> int:
    return ord(member if len(member) == 1 else escaped_character(member, start))


def _range(low: str, high: str, start: int) -> Range:
    text = printable(f"{low}-{high}")
    end = start + len(low) + 1 + len(high)
    hyphen = r"For a hyphen, write \- or put it last."
    first, last = _code_point(low, start), _code_point(high, end - len(high))
    if first > last:
        swapped = f"Write {printable(high)}-{printable(low)}. {hyphen}"
        raise LineError(f"the range {text} runs backwards", start, end, swapped)
    return first, last
