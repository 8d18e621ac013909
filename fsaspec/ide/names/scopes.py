"""Which mentions mean the same thing.

A state belongs to its automaton, a rule to its lexer and a definition to the file. A symbol belongs to all
the definitions and assertions that are tied together by naming each other, or by the file's alphabet.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from typing import NamedTuple

from fsaspec.ide.names.mentions import Mention, named_mentions, spelt_mentions
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Document, Numbered

# No definition can have this name, so it stands for the file's alphabet among the ties.
FILE_ALPHABET = ""


class Unit(NamedTuple):
    """A block, or a statement outside any block."""

    statements: Sequence[Numbered]
    ties: set[str]
    """It shares its symbols with every unit that has one of these names too."""


def mention_at(document: Document, line: int, column: int) -> Mention | None:
    """The mention under the cursor, or else the one that ends at it."""
    statement = document.lines[line].statement
    if statement is None:
        return None
    touched = [
        mention
        for mention in (
            *named_mentions(line, statement),
            *spelt_mentions(line, document.texts[line], statement),
        )
        if mention.span.start <= column <= mention.span.end
    ]
    return max(touched, key=lambda mention: mention.span.start, default=None)


def scope_of(document: Document, mention: Mention) -> Sequence[Numbered]:
    """The statements in which the mention's name means what it means there."""
    line = mention.span.line
    if mention.category == "definition":
        return every_statement(document)
    if mention.category == "symbol":
        return _tied_statements(document, line)
    block = document.block_at(line)
    return block.body if block else [entry for entry in document.statements if entry[0] == line]


def mentions_in(document: Document, scope: Sequence[Numbered], category: str) -> Iterator[Mention]:
    for line, statement in scope:
        yield from (each for each in named_mentions(line, statement) if each.category == category)
        if category == "symbol":
            yield from spelt_mentions(line, document.texts[line], statement)


def references(document: Document, mention: Mention) -> list[Mention]:
    """Every mention of the same thing, in order. Without a declaration, the first mention counts as one."""
    candidates = mentions_in(document, scope_of(document, mention), mention.category)
    found = sorted((each for each in candidates if each.name == mention.name), key=lambda each: each.span)
    if found and mention.category != "definition" and not any(each.declares for each in found):
        found[0] = found[0]._replace(declares=True)
    return found


def declaration(document: Document, mention: Mention) -> Mention | None:
    """If there are several declarations, the one in the mention's own block."""
    declaring = [each for each in references(document, mention) if each.declares]
    block = document.block_at(mention.span.line)
    return min(declaring, key=lambda each: document.block_at(each.span.line) is not block, default=None)


def every_statement(document: Document) -> list[Numbered]:
    return [entry for unit in _units(document) for entry in unit]


def _units(document: Document) -> list[Sequence[Numbered]]:
    """The statements in groups: one for each block, and one for each statement outside a block."""
    blocks = [[(block.line, block.header), *block.body] for block in document.blocks]
    return [*blocks, *([entry] for entry in document.statements)]


def tied_units(document: Document) -> list[Unit]:
    has_alphabet = document.has_alphabet
    return [Unit(each, _ties(each, has_alphabet)) for each in _units(document)]


def _tied_statements(document: Document, line: int) -> list[Numbered]:
    units = tied_units(document)
    starts = [
        number for number, unit in enumerate(units) if any(entry[0] == line for entry in unit.statements)
    ]
    reached = connected([unit.ties for unit in units], starts)
    return [entry for number in reached for entry in units[number].statements]


def connected(ties: Sequence[Set[Hashable]], starts: Iterable[int]) -> list[int]:
    """A breadth-first search, in which two positions are neighbours if they share a tie."""
    holders: dict[Hashable, list[int]] = {}
    for number, names in enumerate(ties):
        for name in names:
            holders.setdefault(name, []).append(number)
    pending, reached = list(starts), set()
    for number in pending:
        if number not in reached:
            reached.add(number)
            for name in ties[number]:
                pending += holders.pop(name, ())
    return sorted(reached)


def _ties(unit: Sequence[Numbered], has_alphabet: bool) -> set[str]:
    if isinstance(unit[0][1], st.Import):
        # To stand on one line does not make its names share anything.
        return set()
    names = {
        mention.name
        for line, statement in unit
        if not isinstance(statement, st.Transitions)
        for mention in named_mentions(line, statement)
        if mention.category == "definition"
    }
    has_own = any(isinstance(statement, st.Alphabet | st.AlphabetFrom) for _, statement in unit[1:])
    return names | {FILE_ALPHABET} if has_alphabet and not has_own else names
