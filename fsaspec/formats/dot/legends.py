"""Finds a legend: sample states and arrows that explain the picture, and are no part of the automaton."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator

from fsaspec.formats.dot.labels import shown_text
from fsaspec.formats.dot.marks import Arc, Marks, is_visible
from fsaspec.formats.dot.parsing import DotGraph

_LEGEND = re.compile(r"l[eé]gend[aes]?|leyenda|легенда|图例|圖例|凡例|범례")
# These may also be the title of a real part of an automaton.
_KEY = re.compile(r"key|notation")
_SUBGRAPH_PREFIX = re.compile(r"^cluster|[\W\d_]")
_SAMPLE = re.compile(
    r"\b(?:state|start(?:ing)?|initial|accept(?:ing)?|final|normal|transition|event|input|symbol)\b",
    re.IGNORECASE,
)


def legend_nodes(graph: DotGraph) -> set[str]:
    """The nodes of each subgraph that is surely a legend: it says so, and no visible edge leaves it."""
    sure = [nodes for nodes, is_sure in _titled(graph) if is_sure]
    if not sure:
        return set()
    neighbours = _neighbours(graph.nodes, [edge for edge in graph.edges if is_visible(edge[2])])
    apart = [nodes for nodes in sure if all(nodes.issuperset(neighbours[node]) for node in nodes)]
    found = {node for nodes in apart for node in nodes}
    # With nothing beside it to explain, it is the automaton.
    has_rest = any(tail not in found and is_visible(edge) for tail, _, edge in graph.edges)
    return found if has_rest else set()


def without(graph: DotGraph, nodes: Collection[str]) -> DotGraph:
    return graph._replace(
        nodes={node: attributes for node, attributes in graph.nodes.items() if node not in nodes},
        edges=[edge for edge in graph.edges if edge[0] not in nodes and edge[1] not in nodes],
    )


def doubtful_start(graph: DotGraph, marks: Marks) -> str | None:
    """One of several start states that may only be a legend's sample."""
    starts = set(marks.start)
    if len(starts) < 2:
        return None
    suspects = [nodes for nodes, _ in _titled(graph)]
    suspects += [part for part in _parts(marks) if all(_is_sample(graph, node) for node in part)]
    for nodes in suspects:
        if 0 < len(nodes & starts) < len(starts):
            return min(nodes & starts)
    return None


def _titled(graph: DotGraph) -> Iterator[tuple[set[str], bool]]:
    """The nodes of each subgraph whose name or label is that of a legend, and whether that is sure."""
    for name, attributes, members in graph.subgraphs:
        titles = [_SUBGRAPH_PREFIX.sub("", each.lower()) for each in (name, shown_text(attributes))]
        nodes = graph.nodes.keys() & members
        if any(map(_LEGEND.fullmatch, titles)):
            yield nodes, True
        elif any(map(_KEY.fullmatch, titles)):
            states = [node for node in nodes if graph.nodes[node].get("shape") != "point"]
            yield nodes, all(_is_sample(graph, node) for node in states)


def _is_sample(graph: DotGraph, node: str) -> bool:
    return bool(_SAMPLE.search(shown_text(graph.nodes[node], node)))


def _neighbours(nodes: Iterable[str], arcs: Iterable[Arc]) -> dict[str, list[str]]:
    neighbours: dict[str, list[str]] = {node: [] for node in nodes}
    for tail, head, _ in arcs:
        neighbours[tail].append(head)
        neighbours[head].append(tail)
    return neighbours


def _parts(marks: Marks) -> Iterator[set[str]]:
    """The groups of states that moves join, in either direction."""
    neighbours = _neighbours(marks.states, marks.moves)
    while neighbours:
        part, waiting = set(), [neighbours.popitem()]
        while waiting:
            node, others = waiting.pop()
            part.add(node)
            waiting += [(other, neighbours.pop(other)) for other in others if other in neighbours]
        yield part
