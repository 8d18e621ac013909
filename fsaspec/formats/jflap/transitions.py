"""JFLAP's states and transitions: what a label means, and where its author probably meant otherwise."""

from __future__ import annotations

import re
from collections.abc import Iterator

from fsaspec.formats.importing import Draft, Import, excerpt, refusal
from fsaspec.formats.jflap.xml_tree import Element
from fsaspec.model.symbols import SymbolSet
from fsaspec.text.keywords import EPSILON_WORDS
from fsaspec.text.label_looks import Look, look_of
from fsaspec.text.quoting import format_name, is_bare_name

# A comma that ends a range, as in [+-,], separates nothing.
_ALTERNATIVE = re.compile(r"(?:\[.-.\]|[^,])+", re.DOTALL)
_PLAIN_RANGE = re.compile(r"\[.-.\]", re.DOTALL)
_EMPTY_WORD = EPSILON_WORDS | {"Λ", "ɛ", "lambda"}
_EMPTY_LABEL_NOTE = "Only an empty label is the empty word, even though JFLAP draws that as λ or ε."
_NO_REGEX_NOTE = "JFLAP reads no regular expression on a transition. Draw one transition per choice."
_DOUBTS = (
    (r"\s", "JFLAP reads a space as a character. Remove it, unless words do hold one there."),
    (r"[λεϵΛɛ]", _EMPTY_LABEL_NOTE),
    (r".\*", _NO_REGEX_NOTE),
    (r"^!\w", "JFLAP has no negation on a finite automaton's transition. Draw one for each other symbol."),
    (r"^\\[nrt]$", "JFLAP has no escapes: the backslash is a character."),
)
_NOTES: dict[Look, str] = {
    "a range": "JFLAP reads a range only in brackets, as in [0-9].",
    "a list": _NO_REGEX_NOTE,
    "a union": _NO_REGEX_NOTE,
    "a regex": _NO_REGEX_NOTE,
    "a formula": "JFLAP reads no formula on a transition. Draw one transition per symbol.",
    "the name of a class": "JFLAP has no label for a set of characters. Draw a transition for each.",
    "the empty word": _EMPTY_LABEL_NOTE,
}


def add_state(draft: Draft, key: str, name: str | None, element: Element) -> int:
    if not key:
        raise refusal("a state has no id", element.span)
    if key in draft.numbers:
        raise refusal(f"two states have the id {excerpt(key)}", element.span)
    state = draft.state(key, " ".join((name or "").split()) or f"q{key}")
    draft.mark(element.span)
    return state


class Transitions:
    """Adds transitions to a draft that already has the file's states."""

    def __init__(self, draft: Draft, job: Import) -> None:
        self._draft = draft
        self._job = job
        self._steps: dict[int, int] = {}

    def add(self, source_id: str, label: str, target_id: str, element: Element) -> None:
        source, target = self._state(source_id, "from", element), self._state(target_id, "to", element)
        for piece in self._alternatives(label):
            bracket = piece.find("[")
            if 0 <= bracket < len(piece) - 3:
                # As in [a-z]. JFLAP looks only at the first and the third character after the bracket.
                first, last = ord(piece[bracket + 1]), ord(piece[bracket + 3])
                if first <= last:
                    self._draft.edges.append((source, SymbolSet([(first, last)]), target))
            else:
                self._add_path(source, piece, target)
        self._draft.mark(element.span)
        if first_doubt := next(self._doubts(label), None):
            meaning, advice = first_doubt
            ends = " to ".join(format_name(self._draft.wanted_names[state]) for state in (source, target))
            message = f"the label {excerpt(label)} on the transition from {ends} {meaning}"
            self._job.warn(message, element.span, advice)

    def _state(self, key: str, end: str, element: Element) -> int:
        if not key:
            raise refusal(f"a transition has no <{end}> state", element.span)
        if key not in self._draft.numbers:
            raise refusal(f"a transition goes {end} the id {excerpt(key)}, which no state has", element.span)
        return self._draft.numbers[key]

    def _alternatives(self, label: str) -> list[str]:
        if not self._job.options.split_commas or "," not in label:
            return [label]
        return [piece.strip() for piece in _ALTERNATIVE.findall(label) if piece.strip()] or [","]

    def _add_path(self, source: int, word: str, target: int) -> None:
        """Paths from one state share their common start, so that `ab` beside `ac` stays deterministic."""
        draft, state = self._draft, source
        self._job.budget.check_states(len(draft.numbers) + len(word) - 1, "The imported automaton")
        for character in word[:-1]:
            key = (state, character)
            if key not in draft.numbers:
                draft.edges.append(
                    (state, SymbolSet.of(character), draft.state(key, self._step_name(source)))
                )
            state = draft.numbers[key]
        draft.edges.append((state, SymbolSet.of(word[-1]) if word else None, target))

    def _step_name(self, source: int) -> str:
        self._steps[source] = self._steps.get(source, 0) + 1
        name = self._draft.wanted_names[source].rstrip("'")[:40]
        return f"{name if is_bare_name(name) else 'step'}_{self._steps[source]}"

    def _doubts(self, label: str) -> Iterator[tuple[str, str]]:
        """For a label that may not mean what its author thinks: what it means, and what to do."""
        bare = _PLAIN_RANGE.sub("x", label)
        if "," in bare and len(label) > 1:
            if not self._job.options.split_commas:
                meaning = (
                    "is one range, and its comma separates nothing" if "[" in label else _in_a_row(label)
                )
                yield meaning, "To JFLAP a comma is a character. With --split-commas it separates choices."
            elif not all(map(str.strip, bare.split(","))):
                yield "has an empty choice, which is left out", "Give a comma, or ε, a transition of its own."
        for piece in self._alternatives(label):
            if "[" in piece:
                yield from _range_doubts(piece)
            elif piece in _EMPTY_WORD:
                yield f"{_in_a_row(piece)}, not the empty word", _EMPTY_LABEL_NOTE
            else:
                yield from (
                    (_in_a_row(piece), note) for pattern, note in _DOUBTS if re.search(pattern, piece)
                )
                if look := look_of(piece):
                    yield _in_a_row(piece), _NOTES[look]


def _in_a_row(piece: str) -> str:
    if len(piece) == 1:
        return f"reads the character {excerpt(piece)}"
    return f"reads {len(piece)} characters in a row"


def _range_doubts(piece: str) -> Iterator[tuple[str, str]]:
    advice = "JFLAP reads one range from a label, as in [a-z]. Draw one transition per range."
    bracket = piece.index("[")
    if bracket >= len(piece) - 3:
        yield f"{_in_a_row(piece)} here, but JFLAP fails on a [ that starts no range", "For a [, write [[-[]."
        return
    first, last = piece[bracket + 1], piece[bracket + 3]
    if first > last:
        yield f"reads nothing: {excerpt(first)} comes after {excerpt(last)}", advice
    elif not _PLAIN_RANGE.fullmatch(piece):
        yield f"reads only one character from {excerpt(first)} to {excerpt(last)}", advice
