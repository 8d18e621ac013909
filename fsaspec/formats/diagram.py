"""An automaton as DOT that Graphviz lays out itself, and that our reader reads back.

The ids and classes are those of every other picture, so that a viewer can theme them and react to clicks.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import graphviz

from fsaspec.drawing.content.arrows import Arrow, arrows, shown_items
from fsaspec.drawing.content.figure import Figure, Link
from fsaspec.drawing.content.roles import Roles
from fsaspec.drawing.content.text import label_lines
from fsaspec.drawing.draw import edge_id, state_id
from fsaspec.drawing.writers.looks import FONT
from fsaspec.formats.dot import positions
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.symbols import SymbolSet
from fsaspec.text.quoting import definition_name, printable

_LAYERED_EFFORT = 1_000
"""About a second of layout. Past it the time grows steeply, and a force-directed engine takes over."""
_FORCE_DIRECTED = {"layout": "sfdp", "overlap": "scale", "splines": "false"}

_ROUND_NAME_LENGTH = 5
_ENTRY_DISTANCE = 1.5
_LONGEST_STRETCH = 2_000
_MUTED = {"color": "#8a8a8a", "fontcolor": "#6b6b6b"}
_MARKED = {"color": "#0b5cad", "fontcolor": "#0b5cad", "penwidth": "2.4"}
_STATE_LOOKS = {
    "unreachable": {**_MUTED, "style": "dashed"},
    "dead": {**_MUTED, "style": "dotted,filled", "fillcolor": "#ececec"},
    "marked": _MARKED,
}
_ARROW_LOOKS = {"unreachable": {**_MUTED, "style": "dashed"}, "dead": _MUTED, "marked": _MARKED}
# Arrows into a trap come from the left, above and below, so its loop has room only on the right.
_LOOP_AT_THE_END = {"tailport": "e", "headport": "e"}
_ENTITY_START = re.compile(r"&(?=#?\w*;)")


def to_dot(
    automaton: Automaton,
    *,
    word: Sequence[str] | None = None,
    equivalent: Iterable[Sequence[int]] = (),
    budget: Budget | None = None,
    export: bool = False,
) -> str:
    """The diagram. It marks one accepting path of `word`, or else every run on it, and says which.

    `equivalent` holds groups of states to be labelled as such. An export lists every symbol, so that it
    reads back, and has the automaton's places.
    """
    budget = budget or Budget()
    graph = automaton.graph
    roles = Roles(graph, word, equivalent, budget)
    moves = list(arrows(graph, exact=export))
    links = {(arrow.source, arrow.target): Link(0j, arrow.epsilon) for arrow in moves}
    figure = Figure([0j] * graph.size, links, graph.initial, graph.final)
    dot = _canvas(automaton, moves, roles.caption)
    if _layout_effort(figure) > _LAYERED_EFFORT:
        dot.graph_attr.update(_FORCE_DIRECTED)
    places = automaton.places if export else {}
    if places:
        dot.graph_attr.update(positions.GRAPH_ATTRIBUTES)
    # The engine turns back the arrows that close a cycle as it meets them, so the start must come first.
    for state in sorted(figure.depths, key=figure.depths.__getitem__):
        look = _state_look(automaton, state, roles)
        if state in places:
            look["pos"] = positions.pinned_pos(places[state])
        dot.node(state_id(state), _text(printable(automaton.states[state])), **look)
    for state in graph.initial:
        entry, look = f"__start{state}", {"shape": "none", "width": "0", "height": "0", "margin": "0"}
        if state in places:
            x, y = places[state]
            look["pos"] = positions.pinned_pos((x - _ENTRY_DISTANCE, y))
        dot.node(entry, "", **look)
        dot.edge(entry, state_id(state), **_styled(f"i{state}", ["entry"], {}))
    for arrow in moves:
        budget.poll()
        look = _styled(edge_id(arrow.source, arrow.target), roles.of_arrow(arrow), _ARROW_LOOKS)
        if arrow.rest:
            look |= _LOOP_AT_THE_END if arrow.source == arrow.target else {"weight": "1"}
        dot.edge(state_id(arrow.source), state_id(arrow.target), _text(*label_lines(arrow.items)), **look)
    return str(dot.source)


def _layout_effort(figure: Figure) -> int:
    """About how hard the layered engine will find it: it places a node wherever an arrow crosses a column."""
    columns = [0] * figure.count
    placed = set()
    for source in figure.flow_order:
        placed.add(source)
        for target in figure.following[source]:
            if target not in placed:
                columns[target] = max(columns[target], columns[source] + 1)
    spans = [abs(columns[source] - columns[target]) for source, target in figure.links]
    long_spans = [span - 1 for span in spans if span > 1]
    return len(spans) // 2 + sum(long_spans) + 3 * len(long_spans)


def _canvas(automaton: Automaton, moves: Sequence[Arrow], caption: str | None) -> graphviz.Digraph:
    settings = {"rankdir": "LR", "nodesep": "0.35", "ranksep": "0.4", "pad": "0.15", "fontname": FONT}
    if caption is not None:
        settings["label"] = _text(" ", caption)
    if automaton.alphabet != SymbolSet.union(arrow.symbols for arrow in moves):
        # Graphviz passes over this attribute; our reader takes the unused symbols from it.
        settings["alphabet"] = _text(", ".join(shown_items(automaton.alphabet)))
    # The other arrows outweigh those into a trap, and so stay short and straight.
    weight = {"weight": "8"} if any(arrow.rest for arrow in moves) else {}
    return graphviz.Digraph(
        definition_name(automaton.name),
        graph_attr=settings,
        node_attr={"shape": "circle", "fontname": FONT, "fontsize": "13", "width": "0.55", "margin": "0.03"},
        edge_attr={"fontname": FONT, "fontsize": "13", "arrowsize": "0.75", **weight},
    )


def _state_look(automaton: Automaton, state: int, roles: Roles) -> dict[str, str]:
    look = _styled(state_id(state), roles.of_state(state), _STATE_LOOKS)
    accepting = state in automaton.graph.final
    if len(printable(automaton.states[state])) > _ROUND_NAME_LENGTH:
        look |= {"shape": "ellipse", "peripheries": "2" if accepting else "1"}
    elif accepting:
        look["shape"] = "doublecircle"
    if state in roles.twins:
        look["xlabel"] = _text(f"≡ {printable(automaton.states[roles.twins[state]])}")
    if state in automaton.captions:
        look["xlabel"] = _text(printable(automaton.captions[state]))
    return look


def _styled(element: str, classes: Sequence[str], looks: dict[str, dict[str, str]]) -> dict[str, str]:
    attributes = {"id": element, "class": " ".join(classes)}
    for name in classes:
        attributes |= looks.get(name, {})
    return attributes


def _text(*lines: str) -> str:
    """A label that shows these lines as they are. Graphviz reads backslashes, entities and `<…>`."""
    label: str = graphviz.nohtml(r"\n".join(map(_escaped, lines)))
    return label


def _escaped(line: str) -> str:
    line = _ENTITY_START.sub("&amp;", line)
    # Graphviz's scanner fails on a long stretch of text, unless a backslash continues it on a new line.
    pieces = (line[at : at + _LONGEST_STRETCH] for at in range(0, len(line), _LONGEST_STRETCH))
    return "\\\n".join(piece.replace("\\", "\\\\") for piece in pieces)
