"""The child process that runs the Graphviz inside pygraphviz, which can crash and cannot be interrupted.

It runs as an isolated script and imports nothing of ours: `worker.py FOLDER TASK`, where FOLDER holds
pygraphviz and TASK is `parse` or a picture format. DOT comes in on standard input.
"""

from __future__ import annotations

import contextlib
import json
import sys
from typing import Any

_MEMORY = 900_000_000
_GRAPH = ("alphabet", "label", "comment")
_NODE = ("label", "xlabel", "shape", "style", "peripheries", "width", "color", "initial", "accepting")
_EDGE = ("label", "xlabel", "taillabel", "headlabel", "style", "dir")


def draw(gv: Any, format: str) -> bytes:
    graph = gv.agread(sys.stdin.buffer, None)
    context = gv.gvContextWithBuiltins()
    if gv.gvLayout(context, graph, b"dot"):
        sys.exit("the layout failed")
    status, picture = gv.gvRenderData(context, graph, format.encode())
    if status:
        sys.exit(f"it cannot write {format}")
    return bytes(picture)


def parse(gv: Any) -> bytes:
    """The graph as JSON. Nothing is laid out, so no attribute makes Graphviz open a file."""
    try:
        graph = gv.agread(sys.stdin.buffer, None)
    except ValueError:
        sys.exit(1)

    def name(item: object) -> str:
        # The wrapper's own agnameof loses names that are empty or start with %.
        return _text(gv._graphviz.agnameof(item))

    def attributes(item: object, keys: tuple[str, ...]) -> dict[str, str]:
        return {key: _text(value) for key in keys if (value := gv.agget(item, key.encode())) is not None}

    nodes, edges = {}, []
    node = gv.agfstnode(graph)
    while node is not None:
        tail, edge = name(node), gv.agfstout(graph, node)
        nodes[tail] = attributes(node, _NODE)
        while edge is not None:
            edges.append((tail, name(gv.aghead(edge)), attributes(edge, _EDGE)))
            edge = gv.agnxtout(graph, edge)
        node = gv.agnxtnode(graph, node)
    result = {
        "name": name(graph),
        "directed": bool(gv.agisdirected(graph)),
        "strict": bool(gv.agisstrict(graph)),
        "attributes": attributes(graph, _GRAPH),
        "nodes": nodes,
        "edges": edges,
    }
    return json.dumps(result).encode()


def _text(value: bytes | None) -> str:
    return (value or b"").decode(errors="replace")


def main(folder: str, task: str) -> None:
    sys.path.append(folder)
    from pygraphviz import graphviz as gv

    if task == "parse":
        with contextlib.suppress(ImportError, ValueError, OSError):
            import resource

            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    sys.stdout.buffer.write(parse(gv) if task == "parse" else draw(gv, task))


if __name__ == "__main__":
    main(*sys.argv[1:])
