"""English that every layer's messages share."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import TypeVar

from fsaspec.model.symbols import SymbolSet
from fsaspec.text.quoting import format_word, label_items, printable

MOST_LISTED = 8
SHORT = 40
"""For `clipped`: the length for a name or a token in a message."""
_LONGEST_WORD_SHOWN = 200

_Item = TypeVar("_Item")


def agreeing(count: int, singular: str, plural: str) -> str:
    return singular if count == 1 else plural


def noun_for(count: int, noun: str) -> str:
    """`state` or `states`."""
    return agreeing(count, noun, f"{noun}s")


def counted(count: int, noun: str) -> str:
    """`1 state`, `2,000 states`."""
    return f"{count:,} {noun_for(count, noun)}"


def clipped(text: str, longest: int = 60) -> str:
    """The user's text for a message: cut to that many characters, with invisible ones escaped."""
    return printable(text if len(text) <= longest else text[: longest - 1] + "…")


def with_separators(items: Sequence[_Item], conjunction: str) -> list[_Item | str]:
    """The items, and between them the commas and the conjunction of `a, b and c`."""
    parts: list[_Item | str] = []
    for position, item in enumerate(items):
        if position > 0:
            parts.append(f" {conjunction} " if position == len(items) - 1 else ", ")
        parts.append(item)
    return parts


def listed(items: Iterable[str], total: int, conjunction: str = "and") -> str:
    """`a, b and c`, or `a, b and 9 more`. It takes only as many of the `total` items as it names."""
    # "1 more" is no shorter than the item itself.
    most = total if total == MOST_LISTED + 1 else MOST_LISTED
    named = list(islice(items, most))
    if total > len(named):
        named.append(f"{total - len(named):,} more")
    return "".join(with_separators(named, conjunction))


@lru_cache(maxsize=64)
def listed_symbols(symbols: SymbolSet, conjunction: str = "and") -> str:
    items = label_items(symbols)
    return listed((clipped(item) for item in items), len(items), conjunction)


def shown_word(word: Sequence[str], alphabet: SymbolSet) -> str:
    """The word as it would be written for that alphabet; of a very long one, the beginning."""
    text = format_word(word[:_LONGEST_WORD_SHOWN], named=bool(alphabet.names) and not alphabet.ranges)
    return text if len(word) <= _LONGEST_WORD_SHOWN else f"{text}… ({len(word):,} symbols)"


def sealed_notice(name: str) -> str:
    """What stands in the place of a `sealed` definition, or of anything that depends on one."""
    return f"{name} is sealed: assertions can use it, but it is not shown."
