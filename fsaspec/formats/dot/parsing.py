"""DOT text as plain data, by way of Graphviz's own parser."""

from __future__ import annotations

import json
import re
from typing import NamedTuple

from fsaspec.formats.dot.process import GraphvizError, run_worker
from fsaspec.formats.importing import Import, refusal
from fsaspec.model.diagnostic import FILE_START, Span
from fsaspec.text.quoting import printable

Attributes = dict[str, str]
"""The attributes that are not empty. `html` is set if the label was in angle brackets."""

_GRAPHVIZ_MESSAGE = re.compile(r"^(Error|Warning): (.*)", re.MULTILINE)
_LINE = re.compile(r" in line ([0-9]{1,9})(?: of input)?")
_LONGEST_SEARCHED = 100


class DotGraph(NamedTuple):
    name: str
    directed: bool
    attributes: Attributes
    nodes: dict[str, Attributes]
    edges: list[tuple[str, str, Attributes]]
    subgraphs: list[tuple[str, Attributes, list[str]]]
    """The name, the label and the nodes of each."""


def parse_dot(text: str, job: Import) -> list[DotGraph]:
    try:
        result = run_worker("parse", text, job.budget.limits, "Reading the DOT file")
    except GraphvizError as error:
        raise refusal(f"DOT cannot be read: {error}") from None
    for level, message in _GRAPHVIZ_MESSAGE.findall(result.stderr.decode(errors="replace")):
        line = _LINE.search(message)
        span = FILE_START if line is None else _line_span(text, int(line[1]) - 1)
        shown = printable(_LINE.sub("", message).strip()[:200])
        if level == "Error":
            raise refusal(f"Graphviz cannot read this as DOT: {shown}", span)
        job.warn(f"Graphviz warns: {shown}", span)
    if result.returncode:
        raise refusal("Graphviz's parser gave up on this file: it is too large or too deeply nested")
    job.budget.spend(len(result.stdout), "Reading the DOT file")
    graphs = [DotGraph(**graph) for graph in json.loads(result.stdout)]
    if not graphs:
        raise refusal("the file holds no graph")
    return graphs


def span_of(text: str, piece: str) -> Span:
    """The first line that holds the piece as a label. Graphviz does not report positions."""
    label = re.escape(piece[:_LONGEST_SEARCHED])
    is_whole = len(piece) <= _LONGEST_SEARCHED
    value = rf'(?:"{label}"|<{label}>|{label}(?![\w.]))' if is_whole else rf'["<]?{label}'
    found = re.search(rf"label\s*=\s*{value}", text)
    return FILE_START if found is None else _line_span(text, text.count("\n", 0, found.start()))


def _line_span(text: str, number: int) -> Span:
    lines = text.split("\n")
    number = max(0, min(number, len(lines) - 1))
    return Span.on_line(number, len(lines[number]) - len(lines[number].lstrip()), len(lines[number]))
