"""Markdown in which users' text stays text."""

from __future__ import annotations

import re
from collections.abc import Sequence

from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.queries.transition_table import LEGEND, Table, whole_table
from fsaspec.text.quoting import printable

# Beside CommonMark's own marks: table bars, maths, and what would start a bare link or an :emoji:.
_MARKUP = re.compile(r"[\\`*_\[\]<>&|~$#!@]|:(?=\S)|(?<=www)\.|^[-+=]|(?<=\d)[.)](?= |$)")


def escape(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", printable(text))


def code(text: str) -> str:
    """An inline code span. Not for table cells, where a bar would end the cell."""
    text = printable(text)
    ticks = "`" * (_longest_run_of_ticks(text) + 1)
    padding = " " if text[:1] in "` " or text[-1:] in "` " else ""
    return f"{ticks}{padding}{text}{padding}{ticks}"


def fenced(text: str, language: str = "") -> str:
    ticks = "`" * max(3, _longest_run_of_ticks(text) + 1)
    return f"{ticks}{language}\n{text.rstrip()}\n{ticks}"


def _longest_run_of_ticks(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)


def grid(rows: Sequence[Sequence[str]]) -> str:
    """A table of plain text cells, whose first row is the header."""
    lines = ["| " + " | ".join(map(escape, row)) + " |" for row in rows]
    lines.insert(1, "|" + "---|" * len(rows[0]))
    return "\n".join(lines)


def table(transitions: Table) -> str:
    """A transition table, with a note on what was cut."""
    return "\n\n".join(filter(None, [grid(transitions.grid()), transitions.note]))


def write(automaton: Automaton, budget: Budget) -> str:
    """The export is the transition table."""
    heading = f"**{automaton.kind} {escape(automaton.name)}**"
    return f"{heading}\n\n{table(whole_table(automaton, budget))}\n\n{escape(LEGEND)}\n"
