"""The child process that runs the Graphviz inside pygraphviz, which can crash and cannot be interrupted.

It runs as an isolated script and imports nothing of ours: `worker.py FOLDER TASK SECONDS`, where FOLDER
holds pygraphviz and TASK is `parse` or a picture format. DOT comes in on standard input.
"""

from __future__ import annotations

import contextlib
import functools
import json
import re
import signal
import sys
import tempfile
from collections.abc import Iterator, Sequence
from typing import Any

CANNOT_LOAD = 86
"""The exit status when pygraphviz is installed but does not load."""

_MEMORY = 900_000_000
_GRAPH = b"alphabet label"
_NODE = b"label xlabel shape style peripheries class initial accepting is_start is_final pos"
_EDGE = b"label xlabel taillabel headlabel style dir color arrowhead arrowtail"
_TOKEN = re.compile(rb'"(?:[^"\\]|\\.)*+"?|/\*.*?(?:\*/|\Z)|(?://|#)[^\n]*|[{}<]', re.DOTALL)
_ANGLE = re.compile(rb"[<>]")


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
    """Each graph of the file, as JSON. Nothing is laid out, so no attribute makes Graphviz open a file."""
    source = sys.stdin.buffer.read()
    assignments = re.sub(rb"=\s+<", b"=<", source)
    html_without_tags = set(re.findall(rb"label\s*=<([^<>]+)>", assignments))
    # The default that `dot` sets, so that a missing label differs from an empty one.
    gv.agattr(None, gv.AGNODE, b"label", rb"\N")
    graphs = []
    line = 1
    for piece in _pieces(source):
        with tempfile.TemporaryFile() as file, contextlib.suppress(ValueError):
            # The line "# N" tells Graphviz that the next line has the number N.
            file.write(b"# %d\n%s" % (line, piece))
            file.seek(0)
            graphs.append(_described(gv, gv.agread(file, None), assignments, html_without_tags))
        line += piece.count(b"\n")
    return json.dumps(graphs).encode()


def _pieces(source: bytes) -> Iterator[bytes]:
    """The text cut after each graph, because the parser reads one graph and ignores the rest."""
    start = position = braces = angles = 0
    while token := (_ANGLE if angles else _TOKEN).search(source, position):
        position = token.end()
        if token[0] == b"<":
            angles += 1
        elif token[0] == b">":
            angles -= 1
        elif token[0] == b"{":
            braces += 1
        elif token[0] == b"}":
            braces -= 1
            if braces <= 0:
                yield source[start:position]
                start = position
    yield source[start:]


def _described(
    gv: Any, graph: object, assignments: bytes, html_without_tags: set[bytes]
) -> dict[str, object]:
    def name(item: object) -> str:
        # The wrapper's own agnameof loses names that are empty or start with %.
        return _text(gv._graphviz.agnameof(item))

    @functools.cache
    def is_html(label: bytes) -> bool:
        # The wrapper does not tell label=<…> from label="…".
        return b"=<" + label + b">" in assignments if b"<" in label else label in html_without_tags

    def attributes(item: object, keys: Sequence[bytes]) -> dict[str, str]:
        values = {key: value for key in keys if (value := gv.agget(item, key))}
        if is_html(values.get(b"label", b"")):
            values[b"html"] = b"true"
        return {key.decode(): _text(value) for key, value in values.items()}

    def declared(kind: int, keys: bytes) -> list[bytes]:
        symbol, found = None, []
        with contextlib.suppress(StopIteration):
            while symbol := gv.agnxtattr(graph, kind, symbol):
                found.append(gv.agattrname(symbol))
        return [key for key in keys.split() if key in found]

    node_keys, edge_keys = declared(gv.AGNODE, _NODE), declared(gv.AGEDGE, _EDGE)
    nodes, edges = {}, []
    for node in _nodes(gv, graph):
        tail, edge = name(node), gv.agfstout(graph, node)
        nodes[tail] = attributes(node, node_keys)
        while edge is not None:
            edges.append((tail, name(gv.aghead(edge)), attributes(edge, edge_keys)))
            edge = gv.agnxtout(graph, edge)
    subgraphs = []
    for subgraph, parent in _subgraphs(gv, graph):
        # A subgraph inherits its parent's label.
        has_label = gv.agget(subgraph, b"label") != gv.agget(parent, b"label")
        title = attributes(subgraph, [b"label"] if has_label else [])
        subgraphs.append((name(subgraph), title, list(map(name, _nodes(gv, subgraph)))))
    return {
        "name": name(graph),
        "directed": bool(gv.agisdirected(graph)),
        "attributes": attributes(graph, _GRAPH.split()),
        "nodes": nodes,
        "edges": edges,
        "subgraphs": subgraphs,
    }


def _nodes(gv: Any, graph: object) -> Iterator[object]:
    node = gv.agfstnode(graph)
    while node is not None:
        yield node
        node = gv.agnxtnode(graph, node)


def _subgraphs(gv: Any, graph: object) -> Iterator[tuple[object, object]]:
    """At every depth, each with its parent."""
    parents = [graph]
    for parent in parents:
        subgraph = gv.agfstsubg(parent)
        while subgraph is not None:
            yield subgraph, parent
            parents.append(subgraph)
            subgraph = gv.agnxtsubg(subgraph)


def _text(value: bytes | None) -> str:
    return (value or b"").decode(errors="replace")


def main(folder: str, task: str, seconds: str) -> None:
    if hasattr(signal, "setitimer"):
        # Nothing handles the signal, so it ends the process even inside Graphviz.
        signal.setitimer(signal.ITIMER_PROF, int(seconds))
    sys.path.append(folder)
    try:
        from pygraphviz import graphviz as gv
    except (ImportError, OSError) as problem:
        print(problem, file=sys.stderr)
        sys.exit(CANNOT_LOAD)

    if task == "parse":
        with contextlib.suppress(ImportError, ValueError, OSError):
            import resource

            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    sys.stdout.buffer.write(parse(gv) if task == "parse" else draw(gv, task))


if __name__ == "__main__":
    main(*sys.argv[1:])
