"""What every reader shares: refusals, warnings, and the way from a draft automaton to `.fsa` text."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence

from fsaspec.formats.origins import Origin, Places
from fsaspec.formats.registry import Imported, ImportOptions
from fsaspec.model.automaton import Automaton, narrowest_kind
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Severity, Span, SpecError
from fsaspec.model.graph import Edge, Graph
from fsaspec.model.places import Point
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.printing.writer import write_automaton
from fsaspec.text.decoding import decode
from fsaspec.text.edits import split_lines
from fsaspec.text.quoting import definition_name, format_name, printable, quote

_QUOTED_LENGTH = 60
_LISTED_STATES = 8
_COMMENT_WIDTH = 10_000
_DIRECTIVE = re.compile(r"(fsa\s*):", re.IGNORECASE)


def refusal(message: str, span: Span = FILE_START, *notes: str) -> SpecError:
    return SpecError([Diagnostic("import-error", "error", message, span, notes=notes)])


def decoded(data: bytes, expected: str) -> str:
    """The file's text. `expected` says what it should be, as in "a JFLAP file"."""
    try:
        text = decode(data, expected).text
    except SpecError as error:
        raise SpecError(each._replace(code="import-error") for each in error.diagnostics) from None
    if "\0" in text:
        raise refusal(f"this is not {expected}: the file holds binary data")
    if not text.strip():
        raise refusal("the file is empty")
    return text


def excerpt(text: str) -> str:
    """A piece of the user's file, quoted and cut short, for a message."""
    quoted = quote(text[:_QUOTED_LENGTH], '"')
    return f"{quoted}…" if len(text) > _QUOTED_LENGTH else quoted


def comment_lines(text: str) -> list[str]:
    """Any text as comment lines. `fsa:` is changed, so that the text cannot silence a finding."""
    lines = [printable(_DIRECTIVE.sub(r"\1;", line).expandtabs(2).rstrip()) for line in split_lines(text)]
    cuts = ((line, at) for line in lines for at in range(0, len(line), _COMMENT_WIDTH))
    return [f"# {line[at : at + _COMMENT_WIDTH]}".rstrip() + "\n" for line, at in cuts]


class UniqueNames:
    """Makes names unique: the second `p` becomes `p_2`. A name that is made up is never in `reserved`."""

    def __init__(self, reserved: Iterable[str] = ()) -> None:
        self._reserved = set(reserved)
        self._counts: dict[str, int] = {}

    def take(self, wanted: str) -> str:
        name = wanted
        while name in self._counts or (name != wanted and name in self._reserved):
            self._counts[wanted] += 1
            name = f"{wanted}_{self._counts[wanted]}"
        self._counts[name] = 1
        return name


class Draft:
    """An automaton as a reader finds it. States are known by a key, such as the file's own id."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.numbers: dict[Hashable, int] = {}
        self.wanted_names: list[str] = []
        self.edges: list[Edge] = []
        self.start: list[int] = []
        self.accept: list[int] = []
        self.alphabet: list[SymbolSet] = []
        self.notes: list[str] = []
        self.state_notes: dict[int, str] = {}
        self.own_points: dict[int, Point] = {}
        """Where states are drawn, if we wrote the file. They are kept exactly."""
        self.foreign_points: dict[int, Point] = {}
        """Where another tool draws states, in its own units and with y downwards."""
        self.places = Places()
        self.find_places: Callable[[], Places] = lambda: self.places
        """A reader fills `places` as it goes, or replaces this function if it must read the file again."""

    def state(self, key: Hashable, name: str | None = None) -> int:
        """The state's number. A new one gets `name`, or its key for a name."""
        if key not in self.numbers:
            self.numbers[key] = len(self.numbers)
            self.wanted_names.append(str(key) if name is None else name)
        return self.numbers[key]

    def mark(self, span: Span) -> None:
        """Records `span` as the position of each state that was added since the last call."""
        for state in range(len(self.places.states), len(self.numbers)):
            self.places.states[state] = span


class Import:
    """One file's import: collects the definitions and the warnings."""

    def __init__(self, options: ImportOptions, budget: Budget) -> None:
        self.options = options
        self.budget = budget
        self._definitions: list[str] = []
        self._origins: list[Origin] = []
        self._next_line = 0
        self._definition_names = UniqueNames()
        self._warnings: list[Diagnostic] = []

    def warn(self, message: str, span: Span, *notes: str, severity: Severity = "warning") -> None:
        if len(self._warnings) < self.budget.limits.max_findings:
            self._warnings.append(Diagnostic("import-warning", severity, message, span, notes=notes))

    def add_text(self, definition: str, span: Span) -> None:
        self._append(definition, Origin(self._next_line, lambda: Places(span)))

    def _append(self, text: str, origin: Origin) -> None:
        self._definitions.append(text)
        self._origins.append(origin)
        self._next_line += text.count("\n") + 1

    def add(self, draft: Draft, span: Span, start_advice: str) -> Automaton:
        """`start_advice` says how this format marks a start state."""
        self.budget.check_states(len(draft.numbers), "The imported automaton")
        if not draft.numbers:
            raise refusal("the automaton has no states", span)
        pool = UniqueNames(draft.wanted_names)
        names = [pool.take(wanted) for wanted in draft.wanted_names]
        start = _states_named_by("--start", self.options.start, draft, names) or draft.start
        accept = _states_named_by("--accept", self.options.accept, draft, names) or draft.accept
        if not start and self.options.needs_start:
            raise refusal("no start state is marked", span, f"{start_advice}, or name one with --start.")
        graph = Graph.from_edges(len(names), draft.edges, start, accept, draft.alphabet, self.budget)
        name = self._definition_names.take(definition_name(draft.name))
        remarks = [f"{format_name(names[state])}: {note}" for state, note in draft.state_notes.items()]
        comments = "".join(line for note in [*draft.notes, *remarks] for line in comment_lines(note))
        automaton = Automaton(graph, name, names, places=draft.own_points)
        points = {names[state]: point for state, point in draft.foreign_points.items()}
        if points and self.options.scale_positions:
            automaton = automaton.with_places(places_from(automaton, points, self.budget))
        origin = Origin(self._next_line, draft.find_places, names, points)
        kind = automaton.kind
        if not start:
            # The moves alone decide, so that a DFA is a `dfa` once it is given a start.
            kind = narrowest_kind(Graph.from_edges(len(names), draft.edges, [0], [], [], self.budget))
        self._append(comments + write_automaton(automaton, kind), origin)
        return automaton

    def result(self) -> Imported:
        warnings = sorted(self._warnings, key=lambda warning: warning.span)
        return Imported("\n".join(self._definitions), tuple(warnings), tuple(self._origins))


def places_from(automaton: Automaton, points: Mapping[str, Point], budget: Budget) -> dict[int, Point]:
    """Another tool's positions as the automaton's places."""
    from fsaspec.drawing.layout.foreign import scaled_places

    places = scaled_places(automaton, points, budget=budget)
    return {state: places[name] for state, name in enumerate(automaton.states) if name in places}


def _states_named_by(option: str, given: Sequence[str], draft: Draft, names: Sequence[str]) -> list[int]:
    if not given:
        return []
    numbers = draft.numbers | {name: number for number, name in enumerate(names)}
    chosen = []
    for value in given:
        # A value is one state's name, or else a list of names with commas.
        wanted = [value] if value in numbers else [name.strip() for name in value.split(",")]
        for name in wanted:
            if name not in numbers:
                listed = ", ".join(map(format_name, names[:_LISTED_STATES]))
                more = ", …" if len(names) > _LISTED_STATES else "."
                message = f"{option} names {excerpt(name)}, which is not a state of the file"
                raise refusal(message, FILE_START, f"Its states are {listed}{more}")
            chosen.append(numbers[name])
    return chosen
