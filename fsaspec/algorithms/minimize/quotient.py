"""The quotient of a DFA: one state for each block of equivalent states.

What: the last step of every minimisation. A block moves as any one of its states does.
Source: Hopcroft, Motwani and Ullman, "Introduction to Automata Theory, Languages, and Computation", third
  edition, section 4.4.
Cost: linear in the DFA.
"""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms.naming import MOST_READABLE_STATES, block_names
from fsaspec.algorithms.reachability import reachable
from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import NO_STATE, Graph, Row


def quotient(dfa: Automaton, block_of: Sequence[int]) -> Automaton:
    """One state for each block that can be reached, numbered breadth first.

    `block_of[state]` is any number below the DFA's size, or NO_STATE for a dead state, which is dropped.
    """
    graph = dfa.graph
    start = graph.initial[0]
    if block_of[start] == NO_STATE:
        nothing = Graph(1, graph.classes, [0], [], rows=[{}])
        return Automaton(nothing, dfa.name, lambda: [dfa.given_names[start]] if dfa.given_names else None)
    # Both lists end with one more entry, so that looking up NO_STATE (-1) gives NO_STATE.
    blocks = [*block_of, NO_STATE]
    # The new number of each block, or None until the search meets it.
    numbers: list[int | None] = [None] * graph.size
    numbers.append(NO_STATE)
    numbers[blocks[start]] = 0
    # The first state that the search meets of each block. The list grows while it is walked.
    leaders = [start]
    # The same search, for the two ways in which a graph holds its moves.
    if graph.is_dense:
        merged = _merge_columns(graph, blocks, numbers, leaders)
    else:
        merged = _merge_rows(graph, blocks, numbers, leaders)
    return named_after_blocks(dfa, merged, block_of, leaders)


def named_after_blocks(
    dfa: Automaton, merged: Graph, block_of: Sequence[int], leaders: Sequence[int]
) -> Automaton:
    """The quotient with names such as `{p,q}`. Each of its states has one state of `dfa` in `leaders`."""

    def names() -> Sequence[str] | None:
        if dfa.given_names is None:
            return None
        if merged.size > MOST_READABLE_STATES:
            return list(map(dfa.given_names.__getitem__, leaders))
        members: dict[int, list[int]] = {block_of[leader]: [] for leader in leaders}
        for state in sorted(reachable(dfa.graph)):
            if block_of[state] in members:
                members[block_of[state]].append(state)
        return block_names(dfa.given_names, list(members.values()))

    if not dfa.captions:
        return Automaton(merged, dfa.name, names)
    captions = {number: dfa.captions[state] for number, state in enumerate(leaders) if state in dfa.captions}
    return Automaton(merged, dfa.name, names, captions=captions)


def _merge_columns(graph: Graph, blocks: list[int], numbers: list[int | None], leaders: list[int]) -> Graph:
    columns: list[list[int]] = [[] for _ in graph.classes]
    pairs = [(old, new.append) for old, new in zip(graph.columns, columns, strict=True)]
    # Core loop: copy each leader's moves, and number the blocks that they lead to.
    for leader in leaders:
        for old, append in pairs:
            target = old[leader]
            number = numbers[blocks[target]]
            if number is None:
                number = numbers[blocks[target]] = len(leaders)
                leaders.append(target)
            append(number)
    final = [number for number, leader in enumerate(leaders) if leader in graph.final]
    return Graph(len(leaders), graph.classes, [0], final, columns=columns)


def _merge_rows(graph: Graph, blocks: list[int], numbers: list[int | None], leaders: list[int]) -> Graph:
    rows: list[Row] = []
    # Core loop: copy each leader's moves, and number the blocks that they lead to.
    for leader in leaders:
        row: Row = {}
        for class_number, (target,) in sorted(graph.rows[leader].items()):
            number = numbers[blocks[target]]
            if number is None:
                number = numbers[blocks[target]] = len(leaders)
                leaders.append(target)
            if number != NO_STATE:
                row[class_number] = (number,)
        rows.append(row)
    final = [number for number, leader in enumerate(leaders) if leader in graph.final]
    return Graph(len(leaders), graph.classes, [0], final, rows=rows)
