"""The states in layers by their distance from the start, which is where every layout begins."""

from __future__ import annotations

from itertools import chain

from fsaspec.model.graph import Graph


def successors(graph: Graph, state: int) -> list[int]:
    row = graph.rows[state]
    return list(dict.fromkeys(chain(graph.epsilon.get(state, ()), *map(row.__getitem__, sorted(row)))))


def layers(graph: Graph) -> list[list[int]]:
    """Every state once. What the start does not reach follows in further layers."""
    found: list[list[int]] = []
    seen: set[int] = set()
    for roots in chain([graph.initial], ([state] for state in range(graph.size))):
        layer = [state for state in roots if state not in seen]
        while layer:
            found.append(layer)
            seen.update(layer)
            following = dict.fromkeys(target for state in layer for target in successors(graph, state))
            layer = [state for state in following if state not in seen]
    return found
