"""A whole text as blocks and statements. `fsaspec.syntax.parser.parse_document` makes one."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from fsaspec.model.diagnostic import Diagnostic
from fsaspec.syntax.plain_lines import PlainLine, PlainRun
from fsaspec.syntax.statements import (
    Alphabet,
    AlphabetFrom,
    Broken,
    Header,
    Import,
    Line,
    Statement,
    Transitions,
)

Numbered = tuple[int, Statement]
"""A line's number, from 0, and its statement."""


class Block:
    def __init__(
        self,
        header: Header | Broken,
        line: int,
        last_line: int,
        stretches: Sequence[Numbered | PlainRun],
        broken: bool,
    ) -> None:
        self.header = header
        """Broken when the first line cannot be read, or is missing. Its `name` may still be known."""
        self.line = line
        self.last_line = last_line
        """The line of its `}`, or of its last statement when it is never closed."""
        self.stretches = stretches
        """The body, with its runs of plain arrows kept together, which is far quicker to read."""
        self.broken = broken
        """Some line of it could not be read. So a part that seems to be missing may be on that line."""
        self.declarations = [
            each for each in stretches if not isinstance(each, PlainRun) and type(each[1]) is not Transitions
        ]
        """The body without its transitions."""

    @cached_property
    def body(self) -> Sequence[Numbered]:
        """Only what belongs in this kind of block, and Broken lines."""
        body: list[Numbered] = []
        for stretch in self.stretches:
            if isinstance(stretch, PlainRun):
                body += stretch.statements()
            else:
                body.append(stretch)
        return body

    @property
    def name(self) -> str | None:
        return self.header.name.text if self.header.name else None


class Document(NamedTuple):
    texts: Sequence[str]
    """The lines without their ends. A text that ends in a line end has an empty last line."""
    lines: Sequence[Line | PlainLine]
    blocks: Sequence[Block]
    statements: Sequence[Numbered]
    """Those outside blocks: alphabets, imports, regex definitions, assertions and Broken lines."""
    errors: Sequence[Diagnostic]
    """In order, at most one a line, each with the `definition` that it stands in."""
    ignores: Mapping[int, frozenset[str]]
    """By line, the codes that its comment silences."""

    @property
    def alphabet_lines(self) -> list[tuple[int, Alphabet]]:
        """Those outside blocks, which declare the file's alphabet."""
        return [(line, each) for line, each in self.statements if isinstance(each, Alphabet)]

    @property
    def has_alphabet(self) -> bool:
        """Whether it declares one outside any block, or takes one from another file."""
        return any(isinstance(each, Alphabet | AlphabetFrom) for _, each in self.statements)

    def imports(self) -> list[tuple[int, Import | AlphabetFrom]]:
        """The statements that name another file, in order."""
        found = [(line, each) for line, each in self.statements if isinstance(each, Import | AlphabetFrom)]
        for block in self.blocks:
            found += [(line, each) for line, each in block.declarations if type(each) is AlphabetFrom]
        return sorted(found, key=lambda entry: entry[0])

    def block_at(self, line: int) -> Block | None:
        position = bisect_right(self.blocks, line, key=lambda block: block.line) - 1
        return self.blocks[position] if position >= 0 and line <= self.blocks[position].last_line else None

    def is_ignored(self, code: str, line: int) -> bool:
        """Whether a comment on the line, or on the first line of its block, silences the code."""
        if not self.ignores:
            return False
        block = self.block_at(line)
        return any(code in self.ignores.get(each, ()) for each in (line, block.line if block else line))
