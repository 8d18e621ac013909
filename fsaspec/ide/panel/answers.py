"""What the panel is told. The keys are those in docs/protocol.md; the server turns each Span into a range."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from fsaspec.model.diagnostic import Span

NoticeCause = Literal["empty", "broken", "limit", "large", "huge"]


class Diagram(TypedDict):
    type: Literal["diagram"]
    dot: str
    plain: str | None
    """The same without the marks on equivalent states, if it has any."""


class LaidOutDiagram(TypedDict):
    type: Literal["diagram"]
    scene: object
    """As `picture.scene_data` gives it."""


class TableRow(TypedDict):
    id: str
    marks: str
    name: str
    cells: Sequence[str]


class Table(TypedDict):
    type: Literal["table"]
    header: Sequence[str]
    rows: list[TableRow]
    notes: list[str]


class Article(TypedDict):
    type: Literal["article"]
    blocks: object
    """As `explain.render.as_data` gives them."""


class Notice(TypedDict):
    type: Literal["notice"]
    cause: NoticeCause
    message: str


Content = Diagram | LaidOutDiagram | Table | Article | Notice


class Step(TypedDict):
    states: list[str]
    edges: list[str]
    label: str
    restart: NotRequired[Step]
    """In a lexer's run: the start, if the scan began there again and could not read this symbol."""


class Run(TypedDict):
    symbols: list[str]
    steps: list[Step]
    accepted: bool | None
    """None if a limit stopped the run, or there is no start state."""
    cause: str | None
    reason: str


class LogRun(Run):
    """The run of a log's last events. It is accepted if it can still be completed."""

    lines: list[int]
    """Of each symbol, from 1."""
    skipped: int
    """How many events came before the first symbol."""
    complete: bool


class LogStatus(TypedDict):
    run: LogRun | None
    """None if the next piece is needed."""


class MissingTransitions(TypedDict):
    states: list[str]
    message: str


class ListedSubject(TypedDict):
    name: str
    range: Span


class WorkingStep(TypedDict):
    """A picture, and the part of the article that it belongs to. A range leaves out its end."""

    caption: object
    title: str | None
    blocks: tuple[int, int]
    rows: tuple[int, int] | None
    """Of that block, which is a table."""


class Figures(TypedDict):
    """The diagrams that go with a working, and the one that is shown."""

    titles: list[str]
    shown: str
    content: Diagram | LaidOutDiagram | Notice
    steps: list[WorkingStep]
    step: int


class View(TypedDict):
    subjects: list[ListedSubject]
    subject: str | None
    methods: Sequence[str]
    method: str | None
    completable: bool
    """The form is a DFA, so it can be asked for with its trap state."""
    summary: str
    content: Content
    sources: dict[str, list[Span]]
    """Where each state and edge is written, by its id in the diagram."""
    missing: MissingTransitions | None
    run: Run | None
    editable: bool
    """Gestures on the diagram can change the text."""
    symbols: list[str]
    """Labels to offer for a new arrow."""
    figures: NotRequired[Figures]


class ListedWord(TypedDict):
    text: str
    """As it was typed."""
    literal: str | None
    """As a spec writes it."""
    accepted: bool | None
    asserted: bool | None
    """Whether an assertion wants it accepted, if one names it."""
    remark: str | None
    isNew: bool
    """Saving the list would assert it."""


class WordList(TypedDict):
    words: list[ListedWord]
    note: str | None
    unsavable: str | None
    """Why the list cannot be saved as assertions."""


class Operand(TypedDict):
    subject: str
    written: bool
    """It is an automaton that the user wrote."""


class Witness(TypedDict):
    symbols: Sequence[str]
    typed: str
    subjects: list[str]
    operands: list[Operand]


class Mistake(TypedDict):
    """Where an automaton is to be mended."""

    subject: str
    ids: list[str]
    message: str


class AssertionResult(TypedDict):
    range: Span
    text: str
    status: str
    message: str | None
    witness: Witness | None
    mistake: NotRequired[Mistake]


class Refusal(TypedDict):
    error: str


class ExportedFile(TypedDict):
    name: str
    text: str
    warnings: NotRequired[list[str]]


class ExportItem(TypedDict):
    title: str
    description: str
    suffix: str


class ExportGroup(TypedDict):
    title: str
    """What a file in any of these formats holds."""
    formats: dict[str, ExportItem]


class DecodedFile(TypedDict):
    text: str


class ImportedFile(TypedDict):
    text: str
    warnings: list[str]
    canSplitCommas: bool


class FileFinding(TypedDict):
    code: str
    severity: str
    message: str
    notes: list[str]
    states: Sequence[str]
    line: NotRequired[int]
    """Where a file that cannot be read goes wrong, from 0."""


class InspectedFile(TypedDict):
    text: str | None
    findings: list[FileFinding]
    canSplitCommas: bool
    """The two readings of `a,b` differ for this file."""
    regex: str | None
    """In textbook notation, if the file holds one."""


class FencePicture(TypedDict):
    name: str
    svg: str | None
    note: str | None
    """Why there is no picture, unless the errors say it."""


class FenceError(TypedDict):
    line: int
    """From 0."""
    message: str


class Fence(TypedDict):
    pictures: list[FencePicture]
    errors: list[FenceError]


class FormChoice(TypedDict):
    name: str
    title: str


class FormatChoice(TypedDict):
    name: str
    title: str
    description: str
    suffixes: Sequence[str]
    importable: bool


class Choices(TypedDict):
    forms: list[FormChoice]
    formats: list[FormatChoice]
