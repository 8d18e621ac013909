"""Tells a graph's states from captions and the ends of arrows, and finds its start and accepting states."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence

from fsaspec.formats.dot.labels import shown_text
from fsaspec.formats.dot.parsing import Attributes, DotGraph

Arc = tuple[str, str, Attributes]

_FRAMELESS = {"none", "plain", "plaintext"}
_START_WORDS = {"start", "init", "initial", "begin"}
_END_WORDS = {"accept", "accepted", "accepting", "final", "end"}
_NO_COLOUR = re.compile(r"transparent|invis|none|#[0-9a-f]{6}00", re.IGNORECASE)


class Marks:
    def __init__(self, graph: DotGraph, *, has_given_start: bool) -> None:
        self._nodes = graph.nodes
        arcs = [arc for edge in graph.edges if is_visible(edge[2]) for arc in _directed(*edge)]
        helpers = _helpers(graph.nodes, arcs)
        flagged = [node for node, each in graph.nodes.items() if _flagged(each, "initial", "is_start")]
        self.labelled_entry: Arc | None = None
        """The start arrow, if it has a label that is left out."""
        if not (has_given_start or flagged or any(tail in helpers for tail, _, _ in arcs)):
            self.labelled_entry = self._only_arrow_from_nowhere(arcs)
        if self.labelled_entry:
            helpers.add(self.labelled_entry[0])
        self.states = {node: attributes for node, attributes in graph.nodes.items() if node not in helpers}
        self.moves = [arc for arc in arcs if arc[0] in self.states and arc[1] in self.states]
        arrows = [arc for arc in arcs if _has_arrowhead(arc[2])]
        entries = [(tail, head) for tail, head, _ in arrows if tail in helpers and head in self.states]
        self.captioned = [(tail, head) for tail, head in entries if not self._may_hold_start(tail)]
        """Arrows from a text that does not say `start`. They mark no start, but may show the evident one."""
        self.start = [node for node in flagged if node in self.states]
        self.start += [head for tail, head in entries if self._may_hold_start(tail)]
        self.captioned_ends = [
            tail
            for tail, head, _ in arrows
            if tail in self.states and head in helpers and self._says_end(head)
        ]
        """States with an arrow to a text such as `accept`. That marks nothing either."""
        self.accept = [node for node, attributes in self.states.items() if _is_accepting(attributes)]
        self.accept += [
            tail
            for tail, head, _ in arrows
            if tail in self.states and head in helpers and _is_invisible(head, graph.nodes[head])
        ]

    def _only_arrow_from_nowhere(self, arcs: Sequence[Arc]) -> Arc | None:
        heads = {head for _, head, _ in arcs}
        invisible = {node for node, attributes in self._nodes.items() if _is_invisible(node, attributes)}
        entries = [arc for arc in arcs if arc[0] in invisible - heads and arc[1] not in invisible]
        return entries[0] if len(entries) == 1 else None

    def _may_hold_start(self, node: str) -> bool:
        attributes = self._nodes[node]
        caption = shown_text(attributes, node).strip()
        return not caption or _is_invisible(node, attributes) or _says_start(caption)

    def _says_end(self, node: str) -> bool:
        return shown_text(self._nodes[node], node).strip().lower() in _END_WORDS

    def evident_start(self) -> tuple[str, str] | None:
        """The node, and why it is taken."""
        states = self.states.items()
        candidates = {
            "a caption's arrow points at it": {head for _, head in self.captioned},
            "its label says so": {node for node, each in states if _names_start(node, each)},
            "it is the only bold state": {node for node, each in states if "bold" in each.get("style", "")},
            "no other state leads to it": set(self.sources()),
        }
        return next(((min(nodes), why) for why, nodes in candidates.items() if len(nodes) == 1), None)

    def sources(self) -> list[str]:
        """The states that no other leads to. One with no arrow at all counts only if nothing else does."""
        entered = {head for tail, head, _ in self.moves if tail != head}
        used = {tail for tail, _, _ in self.moves} or self.states.keys()
        return [node for node in self.states if node in used and node not in entered]


def _says_start(text: str) -> bool:
    return not _START_WORDS.isdisjoint(re.findall(r"[a-z]+", text.lower()))


def _names_start(node: str, attributes: Attributes) -> bool:
    """As `start` or `q0 (start)`. A state such as `start of line` or `slow_start` is only about a start."""
    texts = (node, shown_text(attributes, node), attributes.get("xlabel", ""))
    parts = (
        part.strip().removesuffix(" state") for text in texts for part in re.split(r"[\n():|]", text.lower())
    )
    return not _START_WORDS.isdisjoint(parts)


def is_visible(edge: Attributes) -> bool:
    """An edge with no line still shows its label."""
    has_no_line = _NO_COLOUR.fullmatch(edge.get("color", "")) or edge.get("color", "").lower() == "white"
    return "invis" not in edge.get("style", "") and not (has_no_line and not shown_text(edge))


def _has_arrowhead(edge: Attributes) -> bool:
    end = "arrowtail" if edge.get("dir") == "back" else "arrowhead"
    return edge.get("dir") != "none" and edge.get(end) != "none"


def _directed(tail: str, head: str, attributes: Attributes) -> list[Arc]:
    forwards, backwards = (tail, head, attributes), (head, tail, attributes)
    direction = attributes.get("dir")
    if direction == "back":
        return [backwards]
    if direction == "both":
        return [forwards, backwards]
    return [forwards]


def _ends(arcs: Collection[Arc]) -> set[str]:
    return {node for tail, head, _ in arcs for node in (tail, head)}


def _helpers(nodes: dict[str, Attributes], arcs: Sequence[Arc]) -> set[str]:
    """The nodes that are no states: the ends of start and accepting arrows, captions and padding."""
    leaving, entering = Counter(arc[0] for arc in arcs), Counter(arc[1] for arc in arcs)
    labelled = _ends([arc for arc in arcs if shown_text(arc[2]).strip()])
    reads_symbols = _ends(
        [arc for arc in arcs if shown_text(arc[2]).strip().lower() not in ("", *_START_WORDS)]
    )
    helpers = set()
    for node, attributes in nodes.items():
        shape, caption = attributes.get("shape", "").lower(), shown_text(attributes, node).strip()
        invisible = _is_invisible(node, attributes)
        is_caption = shape in _FRAMELESS or shape == "note" or not node.strip()
        if entering[node]:
            is_end = invisible or (is_caption and not _is_accepting(attributes))
            is_helper = is_end and not leaving[node] and node not in labelled
        elif node.startswith("__start") or (invisible and node not in reads_symbols):
            is_helper = True
        else:
            is_tail = leaving[node] > 0 and (not caption or caption.lower() in _START_WORDS)
            is_helper = node not in labelled and (is_caption or is_tail) and not _is_accepting(attributes)
        if is_helper:
            helpers.add(node)
    return helpers


def _is_invisible(node: str, attributes: Attributes) -> bool:
    shape = attributes.get("shape", "").lower()
    is_blank = shape in _FRAMELESS and not shown_text(attributes, node).strip()
    return shape == "point" or "invis" in attributes.get("style", "") or is_blank


def _flagged(attributes: Attributes, style: str, synonym: str) -> bool:
    """dot2tex marks states by their style, and some libraries by attributes of their own."""
    flags = (attributes.get(style, "").lower(), attributes.get(synonym, "").lower())
    return style in attributes.get("style", "") or "true" in flags


def _is_accepting(attributes: Attributes) -> bool:
    rings = attributes.get(
        "peripheries", "2" if attributes.get("shape", "").lower().startswith("double") else "1"
    )
    return rings.strip() in ("2", "3") or _flagged(attributes, "accepting", "is_final")
