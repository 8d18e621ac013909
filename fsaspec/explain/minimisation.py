"""What the workings of the three minimisations share: how they begin and how they end."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from fsaspec.algorithms.naming import fresh_name
from fsaspec.algorithms.total_dfa import TotalDfa
from fsaspec.explain.notation import MARKS_LEGEND, Names, agreeing, moves_table
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Heading,
    Table,
    Text,
    counted,
    cut_note,
    joined,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import Graph, Row


def with_trap(names: Names) -> Names:
    """The names of a `TotalDfa`."""
    return Names([*names.texts, fresh_name("trap", names.texts)])


def preparation(graph: Graph, total: TotalDfa, names: Names, *, shown: bool) -> Iterator[Block]:
    """What became of unreachable states and missing moves. `shown`: the DFA's table stands just above."""
    unreachable = set(range(graph.size)).difference(total.states)
    sentences: list[Text] = ["No state is unreachable. "]
    if unreachable:
        verb = agreeing(len(unreachable), " is unreachable, and is", " are unreachable, and are")
        sentences = [names.each(unreachable), verb, " removed first. "]
    if total.trap is None:
        sentences.append("No transition is missing, so no trap state is needed.")
    else:
        sentences += [
            "The method compares states on every symbol, so a trap state called ",
            names.one(total.trap),
            " is added to take the missing transitions. It is removed again at the end.",
        ]
    if shown and not unreachable and total.trap is None:
        yield paragraph(*sentences)
        return
    yield paragraph(*sentences, "" if shown else f" Below, {MARKS_LEGEND}.")
    states = names.in_order(total.states)
    rows: list[Row] = [{}] * (graph.size + 1)
    for state in states[:MAX_ROWS]:
        rows[state] = {number: (column[state],) for number, column in enumerate(total.columns)}
    yield from moves_table(
        Graph(len(rows), graph.classes, graph.initial, graph.final, rows=rows), names, states
    )


def merging(dfa: Automaton, names: Names, minimal: Automaton, dead: Collection[int]) -> Iterator[Block]:
    """How the blocks are named in the result. `dead` is the block that accepts nothing, if any."""
    yield Heading("Merging", 2)
    if not minimal.graph.final:
        yield paragraph("No word is accepted, so the minimal DFA is one state with no transition.")
        return
    members = _members(dfa.graph, minimal.graph)
    result_names = Names(minimal.states)
    dropped = joined(" The block ", names.as_set(dead), " accepts no word, and is left out.") if dead else ""
    merged = any(len(block) > 1 for block in members)
    yield paragraph(
        "Each block becomes one state." if merged else "No two states that are kept are equivalent.",
        dropped,
        f" The minimal DFA has {counted(minimal.graph.size, 'state')}.",
    )
    if not merged and [names.texts[state] for (state,) in members] == [*minimal.states]:
        return
    rows = [[names.as_set(block), result_names.one(state)] for state, block in enumerate(members[:MAX_ROWS])]
    yield Table(["block", "name in the result"], rows)
    yield from cut_note(len(rows), len(members), "blocks")


def _members(dfa: Graph, minimal: Graph) -> list[list[int]]:
    """For each state of the minimal DFA, the states that the same words reach in the other."""
    same_class = [minimal.class_of[symbols.sample()] for symbols in dfa.classes]
    members: list[list[int]] = [[] for _ in range(minimal.size)]
    pairs = [(dfa.initial[0], minimal.initial[0])]
    seen = {dfa.initial[0]}
    for state, image in pairs:
        members[image].append(state)
        for number, (target,) in dfa.rows[state].items():
            if target not in seen and same_class[number] in minimal.rows[image]:
                seen.add(target)
                pairs.append((target, minimal.rows[image][same_class[number]][0]))
    return members
