"""Names, symbols, classes and words as `.fsa` text that reads back the same and is safe to print."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from fsaspec.model.symbols import ALL_CHARACTERS, Range, SymbolSet, has_few_characters, natural_key
from fsaspec.text.keywords import EPSILON_WORDS, RESERVED_DEFINITIONS, RESERVED_SYMBOLS

_BARE = re.compile(r"\w+'*")
_LAST_ASCII = 0x7F
# With fewer ranges beyond ASCII, a class is short as it is, and the table of categories need not be read.
_FEWEST_RANGES_OF_A_CATEGORY = 10
_SHORT_ESCAPES = {"\n": r"\n", "\r": r"\r", "\t": r"\t"}


def escape_character(character: str) -> str:
    code = ord(character)
    if character in _SHORT_ESCAPES:
        return _SHORT_ESCAPES[character]
    if code < 0x100:
        return f"\\x{code:02x}"
    if code < 0x10000:
        return f"\\u{code:04x}"
    return f"\\U{code:08x}"


def printable(text: str) -> str:
    """The text with its control and other invisible characters written as escapes."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else escape_character(each) for each in text)


def quote(text: str, mark: str = "'") -> str:
    return mark + printable(text.replace("\\", "\\\\").replace(mark, "\\" + mark)) + mark


def is_bare_name(name: str) -> bool:
    if name.isascii():
        return name.isalnum() or bool(_BARE.fullmatch(name))
    # Combining marks may follow a letter. A bare name is read in its composed form, so others need quotes.
    letters = name[0] + "".join("_" if unicodedata.category(each)[0] == "M" else each for each in name[1:])
    return bool(_BARE.fullmatch(letters)) and unicodedata.is_normalized("NFC", name)


def format_name(name: str) -> str:
    """A state's name."""
    return name if is_bare_name(name) else quote(name)


def format_symbol(symbol: str) -> str:
    return quote(symbol) if symbol in RESERVED_SYMBOLS else format_name(symbol)


def definition_name(text: str) -> str:
    """The nearest valid name for a definition, from any text such as a file's name."""
    name = unicodedata.normalize("NFC", text)
    if not is_bare_name(name):
        name = "_".join(re.findall(r"\w+", name)) or "Automaton"
    return f"M_{name}" if name[0].isdigit() or name in RESERVED_DEFINITIONS | EPSILON_WORDS else name


def format_word(word: Sequence[str], *, named: bool = False) -> str:
    """`"abb"`, or `<open close>` when a symbol is longer than a character or `named` is set."""
    if named or any(len(symbol) != 1 for symbol in word):
        return f"<{' '.join(map(format_symbol, word))}>"
    return quote("".join(word), '"')


def format_class(symbols: SymbolSet) -> str:
    r"""The set's characters as a class, such as `[a-z]`, `[^a]` or `[\p{Lu}_]`. It must hold at least one."""
    plain = format_ranges(symbols)
    if sum(first > _LAST_ASCII for first, _ in symbols.ranges) < _FEWEST_RANGES_OF_A_CATEGORY:
        return plain
    return min(plain, *_with_categories(SymbolSet(symbols.ranges)), key=len)


@lru_cache(maxsize=64)
def _with_categories(characters: SymbolSet) -> tuple[str, str]:
    """The class as it is, and negated."""
    from fsaspec.text.unicode.categories import split_off_categories

    def members(symbols: SymbolSet) -> str:
        categories, rest = split_off_categories(symbols)
        return "".join(categories) + _class_members(rest.ranges)

    return f"[{members(characters)}]", f"[^{members(ALL_CHARACTERS - characters)}]"


def format_ranges(symbols: SymbolSet) -> str:
    """As `format_class`, but Python's `re` can read it. It is negated where that is shorter."""
    others = (ALL_CHARACTERS - symbols).ranges
    if not others:
        return r"[\s\S]"
    if symbols.ranges[0][0] == 0 and len(others) < len(symbols.ranges):
        return f"[^{_class_members(others)}]"
    return f"[{_class_members(symbols.ranges)}]"


def _class_members(ranges: Sequence[Range]) -> str:
    pieces = []
    for first, last in ranges:
        if last - first >= 2:
            pieces.append(f"{_class_member(first)}-{_class_member(last)}")
        else:
            pieces.extend(map(_class_member, range(first, last + 1)))
    return "".join(pieces)


def _class_member(code: int) -> str:
    character = chr(code)
    return "\\" + character if character in "\\[]^-" else printable(character)


def label_items(symbols: SymbolSet) -> list[str]:
    """The set as the items of a label: a few symbols one by one, many characters as a class."""
    if has_few_characters(symbols):
        return [format_symbol(symbol) for symbol in symbols]
    return [format_class(symbols), *map(format_symbol, sorted(symbols.names, key=natural_key))]


def format_label(symbols: SymbolSet | None) -> str:
    """A label as it stands on an arrow. None is ε."""
    return "ε" if symbols is None else ", ".join(label_items(symbols))
