"""A WORD as typed on the command line."""

from fsaspec.model.symbols import SymbolSet, Word


def split_word(text: str, alphabet: SymbolSet) -> Word:
    """Into characters, or at spaces when the alphabet has longer symbols."""
    return tuple(text.split() if alphabet.names else text)
