"""Declared alphabets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet, natural_key
from fsaspec.semantics.findings import suggesting
from fsaspec.syntax.pattern.textbook_notation import notation_hint
from fsaspec.syntax.statements import Alphabet, CharClass, LabelItem, Name
from fsaspec.text.did_you_mean import LOOK_ALIKE_DIGITS, Speller
from fsaspec.text.quoting import format_symbol
from fsaspec.text.wording import listed_symbols


def declared_symbols(item: LabelItem) -> SymbolSet:
    """What one item of an `alphabet` line declares."""
    if isinstance(item, Name):
        return SymbolSet.of(item.text)
    return item.symbols if isinstance(item, CharClass) else ALL_CHARACTERS


def items_of(statement: Alphabet) -> Iterator[SymbolSet]:
    return map(declared_symbols, statement.items)


class DeclaredAlphabet:
    """The `alphabet` lines of a block, or of a file. It is equal to another with the same items."""

    def __init__(self, items: Iterable[SymbolSet]) -> None:
        # Without repeats, or each diamond of `alphabet from` lines would double them.
        self.items = tuple(dict.fromkeys(items))
        self.symbols = SymbolSet.union(self.items)
        self._hash = hash(self.items)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DeclaredAlphabet) and self.items == other.items

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _speller(self) -> Speller:
        return Speller(sorted(self.symbols.names, key=natural_key))

    @cached_property
    def _notes(self) -> tuple[str, ...]:
        return (f"The alphabet is {listed_symbols(self.symbols) if self.symbols else 'empty'}.",)

    def unknown(self, symbol: str, span: Span, *, is_name: bool, definition: str | None = None) -> Diagnostic:
        """The error for a symbol outside it. `is_name` says that another name could stand in the span."""
        notes = self._notes
        if is_name and len(symbol) > 1 and all(map(self.symbols.__contains__, symbol)):
            choice = ", ".join(map(format_symbol, dict.fromkeys(symbol)))
            notes += (f"A name is one symbol. For a choice write {choice}.",)
        if is_name and (hint := notation_hint(symbol, in_pattern=False)):
            notes += (hint,)
        message = f"{format_symbol(symbol)} is not in the alphabet"
        found = Diagnostic("unknown-symbol", "error", message, span, "", (), notes, definition, (), (symbol,))
        if not is_name:
            return found
        guess = self.guess(symbol)
        return suggesting(found, format_symbol(guess) if guess else None)

    def guess(self, symbol: str) -> str | None:
        """What a symbol outside it may be a slip for."""
        for look_alike in (symbol.swapcase(), LOOK_ALIKE_DIGITS.get(symbol)):
            if look_alike and look_alike in self.symbols:
                return look_alike
        return self._speller.guess(symbol)
