"""Pictures of the fragments of a regex, as they are built and joined."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from fsaspec.algorithms.from_regex.fragments import Fragment
from fsaspec.explain.pictures.board import Board, Frame
from fsaspec.explain.working import Figure, Text
from fsaspec.model.automaton import Automaton


def fragment_figures(
    enfa: Automaton, fragments: Sequence[Fragment], captions: Sequence[Text]
) -> Iterator[Figure]:
    """They belong right after the table, which has a row for each fragment."""
    board = Board(lambda: enfa, fragments=fragments)
    for row, caption in enumerate(captions):
        # The last fragment is the whole automaton, whose picture follows.
        is_last = row == len(fragments) - 1
        frame = partial(_frame, fragments, row)
        yield Figure(board, caption, frame, rows=range(row, row + 1), printed=not is_last)


def _frame(fragments: Sequence[Fragment], number: int) -> Frame:
    """The fragment, and faded beside it those that wait to be joined."""
    fragment, so_far = fragments[number], fragments[: number + 1]
    states = {state for each in so_far for state in each.states}
    faded = states.difference(fragment.states)
    joined = {part for each in so_far for part in each.parts}
    waiting = [each for each in so_far if each.number not in joined]
    in_parts = Counter(state for part in fragment.parts for state in fragments[part].states)
    starts = [state for each in waiting for state in each.starts if state in faded]
    accepting = [state for each in waiting for state in each.accepting if state in faded]
    return Frame(
        states,
        [edge for each in so_far for edge in each.edges],
        starts=[*starts, *fragment.starts],
        accepting=[*accepting, *fragment.accepting],
        # A state is new, or is where two parts are joined.
        marked_states=[state for state in fragment.states if in_parts[state] != 1],
        marked_arrows=[(source, target) for source, _, target in fragment.edges],
        faded=faded,
    )
