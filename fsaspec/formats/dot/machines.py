"""Machines that are not automata. A Mealy machine is read as its traces, and the others are refused."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fsaspec.drawing.content.arrows import EPSILON_LABEL
from fsaspec.formats.dot.labels import Label, read_label, shown_text
from fsaspec.formats.dot.parsing import Attributes
from fsaspec.formats.dot.wrapping import with_steps_joined
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.table.notation import items, separator

_QUOTED = re.compile(r"'(?:[^'\\\n]|\\.)++'")
_STACK_OR_TAPE = "a pushdown automaton or a Turing machine: its labels rewrite a stack or a tape"
_OTHER_MACHINES = (
    (
        re.compile(r"\S.*(?:->|→)|^[^;,\n]++,[^;,\n]++;[^;,\n]*+$|[;/][^;,/\n]++,\s?[LRS]$", re.MULTILINE),
        _STACK_OR_TAPE,
    ),
    (re.compile(r":\s*[01]\.[0-9]+$"), "a probabilistic machine: its labels hold probabilities"),
)
# With no accepting state, a label such as this is two inputs and their output.
_STACK_BY_SLASH = re.compile(r"^[^,/\s]++\s?,\s?[^,/\s]++\s?/[^,/\n]*+$", re.MULTILINE)
_STATE_WITH_OUTPUT = re.compile(r"\S\s?[|/]\s*\S")
_SLASH, _COMMA, _BETWEEN_INPUTS = separator("/"), separator(","), separator(r",|\|")


class OtherMachine(NamedTuple):
    description: str
    label: str
    """One that shows it."""
    is_sure: bool


def other_machine(labels: Sequence[str], *, marks_accepting: bool) -> OtherMachine | None:
    kinds = [*_OTHER_MACHINES, (_STACK_BY_SLASH, _STACK_OR_TAPE)] if marks_accepting else _OTHER_MACHINES
    labels = [label for label in labels if not EPSILON_LABEL.fullmatch(label)]
    possible = None
    for pattern, machine in kinds:
        found = [label for label in labels if pattern.search(_QUOTED.sub("q", label))]
        # A graph with accepting states is probably an automaton, so then every label must match.
        if found and len(found) >= (len(labels) if marks_accepting else len(labels) / 2):
            return OtherMachine(machine, found[0], is_sure=True)
        if found and not possible:
            possible = OtherMachine(machine, found[0], is_sure=False)
    return possible


def has_outputs(states: Mapping[str, Attributes]) -> bool:
    """Whether every state shows an output, as a Moore machine's do."""
    return all(
        ("html" in each and each["label"].lower().count("<td") > 1)
        or _STATE_WITH_OUTPUT.search(shown_text(each, node))
        for node, each in states.items()
    )


def step_text(edge: Attributes) -> str:
    """In an HTML label, automata-learning tools put the output on a second line."""
    text = with_steps_joined(shown_text(edge))
    first, _, rest = text.partition("\n")
    return f"{first}/{rest}" if "html" in edge and rest and "/" not in first else text


def is_mealy(edges: Sequence[Attributes]) -> bool:
    texts = [text for text in map(step_text, edges) if text]
    with_output = [text for text in texts if _steps(text)]
    return bool(with_output) and len(with_output) >= len(texts) / 2


def read_steps(text: str) -> Label:
    """Each step is one symbol, `input/output`, with no spaces round the slash."""
    if steps := _steps(text):
        return Label(tuple(map(SymbolSet.of, steps)))
    label = read_label(text)
    doubt = ("has no output, so it is read as in an automaton", "A step is written input/output.")
    return label._replace(doubts=label.doubts or (doubt,))


def inputs_of(text: str) -> list[str]:
    return [items(step, _SLASH)[0] for step in _steps(text)]


def _steps(text: str) -> list[str]:
    """Empty if some line of the label has no output."""
    steps = []
    for line in filter(None, (each.strip().removesuffix(",") for each in text.split("\n"))):
        listed = items(line, _COMMA)
        # In `a/0, b/1` a comma parts steps. In `a, b/0` it parts inputs, and in `a/x, y` outputs.
        for part in listed if all("/" in each for each in listed) else [line]:
            inputs, *outputs = items(part, _SLASH)
            if not inputs or not outputs:
                return []
            output = part[len(inputs) :].strip().removeprefix("/").strip()
            steps += [f"{each}/{output}" for each in items(inputs, _BETWEEN_INPUTS) if each]
    return steps
