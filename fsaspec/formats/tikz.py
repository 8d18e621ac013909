"""Writes an automaton as a TikZ picture for the `automata` library."""

from __future__ import annotations

import re

from fsaspec.formats.arrows import Arrow, arrows, wrapped
from fsaspec.formats.latex import escape
from fsaspec.formats.layout import Layout, lay_out
from fsaspec.formats.registry import ExportError
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.syntax.quoting import printable

_INDEXED = re.compile(r"([A-Za-z])([0-9]*)('*)")
_STYLE = ">=stealth, shorten >=1pt, auto, semithick, initial text={}"
_ROUND_NAME_LENGTH = 5
_LABEL_WIDTH = 16
_CHARACTER_CM = 0.19
# TeX fails on a length past 575 cm, and TikZ adds lengths up.
_LARGEST_CM = 250


def write(automaton: Automaton, budget: Budget) -> str:
    graph = automaton.graph
    layout = lay_out(graph)
    labels = {arrow: wrapped(arrow.items, _LABEL_WIDTH) for arrow in arrows(graph)}
    budget.poll()
    name_width = _CHARACTER_CM * max(len(printable(name)) for name in automaton.states)
    label_width = _CHARACTER_CM * max((len(line) for lines in labels.values() for line in lines), default=0)
    step = round(max(2.4, 0.8 + name_width + label_width), 1)
    if step * (1 + max(map(abs, layout.positions))) > _LARGEST_CM:
        raise ExportError(f"{automaton.name} is too large for TeX to draw. Use fsa render, or export as dot.")
    lines = [
        r"% Needs \usepackage{tikz} and \usetikzlibrary{automata} in the preamble.",
        rf"\begin{{tikzpicture}}[x={step}cm, y={step}cm, {_STYLE}]",
        *(_node(automaton, state, layout) for state in range(graph.size)),
        *(_edge(arrow, label, layout) for arrow, label in labels.items()),
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines) + "\n"


def _node(automaton: Automaton, state: int, layout: Layout) -> str:
    name, point = automaton.states[state], layout.positions[state]
    holds = {
        "state": True,
        "initial": state in automaton.graph.initial,
        "accepting": state in automaton.graph.final,
        "rectangle, rounded corners=4mm, inner xsep=2.5mm": len(name) > _ROUND_NAME_LENGTH,
    }
    options = ", ".join(option for option, held in holds.items() if held)
    place = f"{point.real:g}, {round(point.imag, 2) + 0:g}"
    return rf"  \node[{options}] (s{state}) at ({place}) {{{_typeset(name)}}};"


def _edge(arrow: Arrow, lines: list[str], layout: Layout) -> str:
    bend = layout.bends.get((arrow.source, arrow.target), 0)
    if arrow.source == arrow.target:
        shape = f"[loop {layout.loops[arrow.source]}]"
    else:
        shape = f"[bend {'left' if bend > 0 else 'right'}={abs(bend)}]" if bend else ""
    options = ", ".join(["swap"] * (bend < 0) + ["align=center"] * (len(lines) > 1))
    text = r" \\ ".join(", ".join(map(_typeset, line.split(", "))) for line in lines)
    node = f"node{f'[{options}]' if options else ''} {{{text}}}"
    return rf"  \path[->] (s{arrow.source}) edge{shape} {node} (s{arrow.target});"


def _typeset(text: str) -> str:
    """`q0` as a textbook sets it, with a subscript; anything else as it stands."""
    indexed = _INDEXED.fullmatch(text)
    if indexed is None:
        return escape(text)
    letter, index, primes = indexed.groups()
    return f"${letter}{f'_{{{index}}}' if index else ''}{primes}$"
