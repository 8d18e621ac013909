r"""The characters that the name in \p{…} stands for, and the names for a set of characters."""

from __future__ import annotations

import re
from functools import cache

from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.text.unicode.table import RUNS

_LONG_NAMES = {
    "L": "Letter",
    "LC": "Cased_Letter L&",
    "Lu": "Uppercase_Letter",
    "Ll": "Lowercase_Letter",
    "Lt": "Titlecase_Letter",
    "Lm": "Modifier_Letter",
    "Lo": "Other_Letter",
    "M": "Mark Combining_Mark",
    "Mn": "Nonspacing_Mark",
    "Mc": "Spacing_Mark Spacing_Combining_Mark",
    "Me": "Enclosing_Mark",
    "N": "Number",
    "Nd": "Decimal_Number Decimal_Digit_Number",
    "Nl": "Letter_Number",
    "No": "Other_Number",
    "P": "Punctuation",
    "Pc": "Connector_Punctuation",
    "Pd": "Dash_Punctuation",
    "Ps": "Open_Punctuation",
    "Pe": "Close_Punctuation",
    "Pi": "Initial_Punctuation",
    "Pf": "Final_Punctuation",
    "Po": "Other_Punctuation",
    "S": "Symbol",
    "Sm": "Math_Symbol",
    "Sc": "Currency_Symbol",
    "Sk": "Modifier_Symbol",
    "So": "Other_Symbol",
    "Z": "Separator",
    "Zs": "Space_Separator",
    "Zl": "Line_Separator",
    "Zp": "Paragraph_Separator",
    "C": "Other",
    "Cc": "Control",
    "Cf": "Format",
    "Cs": "Surrogate",
    "Co": "Private_Use",
    "Cn": "Unassigned",
}
_RANGES_AS_SHORT_AS_A_NAME = 2
_OTHER_SETS = {"any": ALL_CHARACTERS, "ascii": SymbolSet([(0, 0x7F)])}


def _loose(name: str) -> str:
    """Unicode compares names without their case, spaces, hyphens and underscores."""
    return re.sub("[ _-]", "", name).lower()


_SHORT_NAMES = {
    _loose(name): short for short, others in _LONG_NAMES.items() for name in [short, *others.split()]
}


def named_category(name: str) -> SymbolSet | None:
    """`Lu`, `Uppercase_Letter`, `IsLu` or `gc=Lu`. None for any other property."""
    name = re.sub("^(?:is|(?:gc|generalcategory)[=:])", "", _loose(name))
    return _category(_SHORT_NAMES[name]) if name in _SHORT_NAMES else _OTHER_SETS.get(name)


def split_off_categories(characters: SymbolSet) -> tuple[list[str], SymbolSet]:
    r"""The categories that the set holds whole, each as `\p{…}` or `\P{…}`, and its other characters."""
    found, rest = [], characters
    for text, category in _largest_first():
        is_inside = chr(category.ranges[-1][0]) in characters and category <= characters
        if is_inside and len((category & rest).ranges) > _RANGES_AS_SHORT_AS_A_NAME:
            found.append(text)
            rest -= category
    return found, rest


@cache
def _largest_first() -> list[tuple[str, SymbolSet]]:
    named = [(f"\\p{{{short}}}", _category(short)) for short in _LONG_NAMES]
    named += [(f"\\P{{{short}}}", ALL_CHARACTERS - _category(short)) for short in _LONG_NAMES]
    return sorted(named, key=lambda entry: -len(entry[1]))


@cache
def _category(short: str) -> SymbolSet:
    prefixes = ("Lu", "Ll", "Lt") if short == "LC" else short
    ranges, first = [], 0
    for run in RUNS.split():
        length = int(run[len("Lu") :])
        if run.startswith(prefixes):
            ranges.append((first, first + length - 1))
        first += length
    return SymbolSet(ranges)
