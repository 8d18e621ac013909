"""Changes that remove or merge states and arrows and keep the language. States go by their numbers."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence, Set

from fsaspec.algorithms.reachability import live, predecessors, reachable, successors
from fsaspec.checks.edits.block_edits import ArrowKey, Change, arrow_key
from fsaspec.model.graph import Graph
from fsaspec.semantics.machine import Machine, Special, label_of
from fsaspec.semantics.source_map import Arrow, SourceMap
from fsaspec.syntax.statements import Fallback
from fsaspec.text.quoting import format_label, format_name

_KEYWORDS_BEFORE_STATES = ("states", "start", "accept", "else", "place")


def _reachable_from(origins: Iterable[int], neighbours: Callable[[int], Iterable[int]]) -> set[int]:
    pending = list(origins)
    seen = set(pending)
    for state in pending:
        fresh = set(neighbours(state)) - seen
        seen |= fresh
        pending += fresh
    return seen


def with_predecessors(graph: Graph, state: int) -> set[int]:
    """The state and all that lead to it. They are removed together, so that none is left with a gap."""
    return _reachable_from([state], predecessors(graph).__getitem__)


def removable_unreachable(graph: Graph, wanted: Set[int]) -> set[int]:
    """Those of the wanted states to which no other state leads."""
    others = (state for state in range(graph.size) if state not in wanted)
    return set(wanted) - _reachable_from(others, lambda state: successors(graph, state))


def with_dependants(graph: Graph, dead: int) -> set[int]:
    """The dead state and all that only it leads to. Without it, those would be unreachable."""
    around = _reachable_from(graph.initial, lambda state: () if state == dead else successors(graph, state))
    return (set(reachable(graph)) - around) | {dead}


def removal(source: SourceMap, states: Set[int]) -> Change | None:
    """Removes unreachable or dead states. None if `else -> q` would then accept more words.

    A label `else` that would come to cover more is spelt out, in `added`.
    """
    machine = source.machine
    arrows = list(source.arrows())
    removed = [arrow for arrow in arrows if arrow.source in states or arrow.target in states]
    losing_arrows = {arrow.source for arrow in removed if arrow.classes and arrow.source not in states}
    has_else = machine.fallbacks or machine.else_targets
    alive = live(machine.graph) if losing_arrows and has_else else set()
    spelt = [
        arrow
        for arrow in arrows
        if arrow.source in losing_arrows and arrow.target in alive and _has_else_label(arrow)
    ]
    gone = {arrow_key(arrow) for arrow in (*removed, *spelt) if arrow.source_name}
    with_own_else = {
        arrow.source for arrow in arrows if _has_else_label(arrow) and arrow_key(arrow) not in gone
    }
    if losing_arrows - with_own_else and any(machine.numbers[name] in alive for name in machine.fallbacks):
        return None
    added = [written_arrow(source, arrow) for arrow in spelt if arrow.classes]
    unlisted = {(keyword, machine.names[state]) for keyword in _KEYWORDS_BEFORE_STATES for state in states}
    return Change(gone, unlisted, added=added)


def _has_else_label(arrow: Arrow) -> bool:
    return not isinstance(arrow.item, Fallback) and label_of(arrow.item) is Special.ELSE


def written_arrow(source: SourceMap, arrow: Arrow) -> str:
    ends = [format_name(source.machine.names[state]) for state in (arrow.source, arrow.target)]
    return f"{ends[0]} -{format_label(source.symbols(arrow))}-> {ends[1]}"


def merger(source: SourceMap, groups: Iterable[Sequence[int]]) -> Change | None:
    """Merges each group of states that accept the same words into its first. None if no group allows it."""
    machine = source.machine
    keeper_of: dict[int, int] = {}
    absorbed: set[int] = set()
    for keeper, *others in groups:
        # The keeper needs no arrows of the others, unless it gets some of its words through them.
        through = machine.graph.closure([keeper]).intersection(others)
        if not (through and _has_else(machine, [keeper, *through])):
            keeper_of.update(dict.fromkeys(others, keeper))
            absorbed |= through
    if not keeper_of:
        return None
    names = machine.names
    unlisted = {("accept", names[state]) for state in keeper_of if state not in absorbed}
    renamed = {names[state]: names[keeper] for state, keeper in keeper_of.items()}
    return Change(_needless_arrows(source, keeper_of, absorbed), unlisted, renamed)


def _has_else(machine: Machine, states: Iterable[int]) -> bool:
    return bool(machine.fallbacks) or any(state in machine.else_targets for state in states)


def _needless_arrows(source: SourceMap, keeper_of: dict[int, int], absorbed: Container[int]) -> set[ArrowKey]:
    def is_moved(arrow: Arrow) -> bool:
        return arrow.source in keeper_of or arrow.target in keeper_of

    seen = set()
    needless = set()
    # The arrows that stay as they are come first, so that of two equal arrows the moved one is dropped.
    for arrow in sorted(source.arrows(), key=is_moved):
        if isinstance(arrow.item, Fallback):
            continue
        start, end = (keeper_of.get(state, state) for state in (arrow.source, arrow.target))
        merged = (start, label_of(arrow.item), end)
        leaves_merged_state = arrow.source in keeper_of and arrow.source not in absorbed
        is_epsilon_loop = arrow.classes is None and start == end
        if leaves_merged_state or (is_moved(arrow) and (merged in seen or is_epsilon_loop)):
            needless.add(arrow_key(arrow))
        else:
            seen.add(merged)
    return needless
