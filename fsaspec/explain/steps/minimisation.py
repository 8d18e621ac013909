"""What the workings of the three minimisations share: how they begin and how they end."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from fsaspec.algorithms.minimize.total_dfa import TotalDfa
from fsaspec.algorithms.naming import fresh_name, readable, set_name
from fsaspec.algorithms.operations.complete import complete
from fsaspec.explain.notation import MARKS_LEGEND, Names, Stage, table_with_trap
from fsaspec.explain.pictures.automata import GIVEN, board_with_trap
from fsaspec.explain.pictures.board import Board, board_of
from fsaspec.explain.working import MAX_ROWS, Block, Figure, Heading, Table, Text, cut_note, joined, paragraph
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.text.wording import agreeing, counted


class Context(NamedTuple):
    """What comes before and after a minimisation in the whole working."""

    table_shown: bool
    """The subset construction has just given the DFA's table."""
    complete: bool
    """The result must be a complete DFA."""


def total_board(dfa: Automaton, total: TotalDfa, names: Names) -> Board:
    """`names` ends with that of the trap, whether or not one is needed."""
    return board_of(dfa, names.texts[:-1]) if total.trap is None else board_with_trap(dfa, names)


def explain_preparation(
    graph: Graph, total: TotalDfa, names: Names, board: Board, *, table_shown: bool
) -> Iterator[Block]:
    """Says what is done with unreachable states and missing transitions."""
    unreachable = set(range(graph.size)).difference(total.states)
    sentences: list[Text] = ["No state is unreachable. "]
    if unreachable:
        verb = agreeing(len(unreachable), " is unreachable, and is", " are unreachable, and are")
        sentences = [names.each(unreachable), verb, " removed first. "]
    if total.trap is None or table_shown:
        sentences.append(
            "No transition is missing" + ("." if total.trap else ", so no trap state is needed.")
        )
    else:
        sentences += [
            "The method compares states on every symbol, so a trap state called ",
            names.one(total.trap),
            " is added to take the missing transitions.",
        ]
    if table_shown:
        yield paragraph(*sentences)
        return
    yield paragraph(*sentences, f" Below, {MARKS_LEGEND}.")
    yield from table_with_trap(graph, names, names.in_order(total.states))
    if total.trap is not None:
        # A document shows the trap in the picture of the first blocks.
        yield Figure(board, "With the trap.", title=f"{GIVEN} with trap", printed=False)


def explain_merging(
    steps: list[Block],
    dfa: Automaton,
    names: Names,
    minimal: Automaton,
    dead: Collection[int],
    context: Context,
    budget: Budget,
) -> Stage:
    """The steps, then how their blocks become states. `dead` is the block that accepts nothing, if any."""
    result = complete(minimal, budget) if context.complete else minimal
    blocks = [*steps, Heading("Merging", 2)]
    if not minimal.graph.final:
        moves = "a loop on every symbol" if context.complete else "no transition"
        blocks.append(paragraph(f"No word is accepted, so the minimal DFA is one state with {moves}."))
        return Stage(blocks, result, Names(result.states))
    members = _members(dfa.graph, minimal.graph)
    # Each state is named after its block, unless such names would be too long to read.
    block_names = readable(_block_name(block, names) for block in members)
    texts = list(block_names or minimal.states)
    trap = None
    if result.graph.size > minimal.graph.size:
        trap = len(texts)
        texts.append(fresh_name("trap", texts))
    result_names = Names(texts, trap)
    merges = any(len(block) > 1 for block in [*members, dead])
    dead_block = names.as_set(dead) if dead else None
    trap_state = None if trap is None else result_names.one(trap)
    result_kind = "complete minimal DFA" if context.complete else "minimal DFA"
    blocks.append(
        paragraph(
            "The states of each block are merged." if merges else "No two states are equivalent.",
            _sentence_on_trap(dead_block, trap_state),
            f" The {result_kind} has {counted(result.graph.size, 'state')}.",
        )
    )
    if block_names is None:
        rows = [
            [names.as_set(block), result_names.one(state)] for state, block in enumerate(members[:MAX_ROWS])
        ]
        blocks += [Table(["block", "name in the result"], rows), *cut_note(len(rows), len(members), "blocks")]
    return Stage(blocks, result, result_names)


def _block_name(block: list[int], names: Names) -> str:
    return names.texts[block[0]] if len(block) == 1 else set_name(names.texts[state] for state in block)


def _sentence_on_trap(block: Text | None, state: Text | None) -> Text:
    """The block that accepts nothing, and the state that it becomes. Either may be absent."""
    if block is None:
        return "" if state is None else joined(" One more state, ", state, ", takes the missing transitions.")
    fate = "is left out" if state is None else joined("stays as the state ", state)
    return joined(" The block ", block, " accepts no word, and ", fate, ".")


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
