"""Writes an automaton as a Mermaid flowchart, which unlike its state diagram has double circles."""

from __future__ import annotations

import re

from fsaspec.formats.drawing.arrows import arrows, wrapped
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.syntax.quoting import printable

# Mermaid reads Markdown, HTML, icons and formulas in a label, so all other ASCII is written by its code.
_ACTIVE = re.compile(r"[^\w, \x80-\U0010ffff]|(?<![^\W_])_|_(?![^\W_])|^ | $| (?= )|(?<=direction) ")


def write(automaton: Automaton, budget: Budget) -> str:
    graph = automaton.graph
    lines = []
    for state, name in enumerate(automaton.states):
        rings = 3 if state in graph.final else 2
        lines.append(f'''s{state}{"(" * rings}"{_text(printable(name) or " ")}"{")" * rings}''')
    lines += [f'i{state}[" "]:::entry --> s{state}' for state in graph.initial]
    for arrow in arrows(graph):
        budget.poll()
        lines.append(
            f's{arrow.source} -->|"{"<br>".join(map(_text, wrapped(arrow.items)))}"| s{arrow.target}'
        )
    lines.append("classDef entry fill:none,stroke:none")
    return "flowchart LR\n" + "".join(f"  {line}\n" for line in lines)


def _text(text: str) -> str:
    return _ACTIVE.sub(lambda found: f"#{ord(found[0])};", text)
