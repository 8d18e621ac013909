"""Writes an automaton as a Mermaid flowchart, which unlike its state diagram has double circles."""

from __future__ import annotations

import re
from collections.abc import Iterator

from fsaspec.drawing.content.arrows import arrows
from fsaspec.drawing.content.text import label_lines
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.text.quoting import printable

# Mermaid reads Markdown, HTML, icons and formulas in a label, so all other ASCII is written by its code.
_ACTIVE = re.compile(r"[^\w, \x80-\U0010ffff]|(?<![^\W_])_|_(?![^\W_])|^ | $| (?= )|(?<=direction) ")
# Mermaid's defaults. A diagram cannot raise them; only the page that shows it can.
_MAX_EDGES = 500
_MAX_TEXT_SIZE = 50_000


def write(automaton: Automaton, budget: Budget) -> str:
    graph = automaton.graph
    lines = []
    for state, name in enumerate(automaton.states):
        rings = 3 if state in graph.final else 2
        label = _text(printable(name) or " ")
        if state in automaton.captions:
            label += f"<br>{_text(printable(automaton.captions[state]))}"
        lines.append(f's{state}{"(" * rings}"{label}"{")" * rings}')
    lines += [f'i{state}[" "]:::entry --> s{state}' for state in graph.initial]
    for arrow in arrows(graph):
        budget.poll()
        label = "<br>".join(map(_text, label_lines(arrow.items)))
        lines.append(f's{arrow.source} -->|"{label}"| s{arrow.target}')
    lines.append("classDef entry fill:none,stroke:none")
    return "flowchart LR\n" + "".join(f"  {line}\n" for line in lines)


def warnings(text: str) -> Iterator[str]:
    # No label holds an arrow, and JavaScript measures a text in UTF-16 units.
    edges, size = text.count(" -->"), len(text.encode("utf-16-le", "surrogatepass")) // 2
    advice = "Minimise the automaton, or draw it with fsa render."
    if edges > _MAX_EDGES:
        yield f"the diagram has {edges:,} arrows, and Mermaid draws at most {_MAX_EDGES} (maxEdges). {advice}"
    elif size > _MAX_TEXT_SIZE:
        limit = f"{_MAX_TEXT_SIZE:,} (maxTextSize)"
        yield f"the diagram has {size:,} characters, and Mermaid reads at most {limit}. {advice}"


def _text(text: str) -> str:
    return _ACTIVE.sub(lambda found: f"#{ord(found[0])};", text)
