"""A construction's working as a small document. It holds no markup: each renderer escapes all of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from fsaspec.explain.pictures.board import Board, Frame
from fsaspec.text.quoting import printable
from fsaspec.text.wording import with_separators

T = TypeVar("T")

MAX_ROWS = 200
"""A table or a list of steps is cut after this many, with a `cut_note`."""
MAX_MATH_LENGTH = 600


@dataclass(frozen=True, slots=True)
class Math:
    """Notation, as opposed to prose: a name, a set, a word, a regex. Make one with `math`."""

    text: str


Inline = str | Math
Text = Inline | tuple[Inline, ...]
"""Prose, notation, or several pieces that are joined with nothing between them."""


@dataclass(frozen=True, slots=True)
class Heading:
    """Level 1 starts a construction, and level 2 a round or a step of one."""

    text: Text
    level: int = 1


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Text


@dataclass(frozen=True, slots=True)
class Note:
    """A remark on the working itself, such as that it was cut."""

    text: Text


@dataclass(frozen=True, slots=True)
class Table:
    """Each row has as many cells as the header."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    keys: int = 1
    """How many leading columns name the row. They are repeated when a wide table is split."""
    ruled: bool = False
    """Draw lines between the cells, in the formats that can."""


@dataclass(frozen=True, slots=True)
class Equation:
    """`left = right`. An empty `left` continues the equation above."""

    left: Text
    right: Text
    reason: Text = ""


@dataclass(frozen=True, slots=True)
class Equations:
    lines: Sequence[Equation]


@dataclass(frozen=True, slots=True)
class Listing:
    """Source in the `.fsa` language."""

    source: str


@dataclass(frozen=True, slots=True)
class Figure:
    """A picture, whose states have the names that the working uses. Only some formats draw it."""

    board: Board
    caption: Text
    frame: Callable[[], Frame] | None = None
    """What it shows of the board. Without one, it shows the whole automaton."""
    title: str | None = None
    """Only an automaton that accepts the language has one. An editor asks for it by this."""
    rows: range | None = None
    """The rows of the table above that it belongs to. Without them, it belongs to the text above."""
    printed: bool = True
    """False for a step that only the panel shows."""


TextBlock = Heading | Paragraph | Note | Table | Equations | Listing
Block = TextBlock | Figure


@dataclass(frozen=True, slots=True)
class Working:
    title: Text
    blocks: Sequence[Block]

    @property
    def figures(self) -> list[Figure]:
        return [block for block in self.blocks if isinstance(block, Figure)]


def without_figures(blocks: Iterable[Block]) -> list[TextBlock]:
    return [block for block in blocks if not isinstance(block, Figure)]


class Recorder(Generic[T]):
    """A `record` callback that keeps the first steps of a run and the last, and counts them all."""

    last: T

    def __init__(self, most: int = MAX_ROWS) -> None:
        self.steps: list[T] = []
        self.count = 0
        self._most = most

    def __call__(self, step: T) -> None:
        self.count += 1
        self.last = step
        if self.count <= self._most:
            self.steps.append(step)


def math(text: str) -> Math:
    """The text as notation, cut where it is too long to read."""
    if len(text) > MAX_MATH_LENGTH:
        text = f"{text[:MAX_MATH_LENGTH]}… ({len(text) - MAX_MATH_LENGTH:,} more characters)"
    return Math(printable(text))


def pieces(text: Text) -> tuple[Inline, ...]:
    return text if isinstance(text, tuple) else (text,)


def joined(*texts: Text) -> tuple[Inline, ...]:
    return tuple(piece for text in texts for piece in pieces(text))


def paragraph(*texts: Text) -> Paragraph:
    return Paragraph(joined(*texts))


def listed_inline(items: Sequence[Text], most: int = 12, conjunction: str = "and") -> tuple[Inline, ...]:
    """`a`, `a and b`, `a, b and c`, or the first few and how many more."""
    named = list(items[:most])
    if len(items) > most:
        named.append(f"{len(items) - most:,} more")
    return joined(*with_separators(named, conjunction))


def cut_note(shown: int, total: int, things: str = "rows") -> Iterator[Note]:
    """A note if anything was left out, and else nothing."""
    if shown < total:
        yield Note(f"The working is cut here: it shows the first {shown:,} of {total:,} {things}.")
