"""Words that fail every wrong DFA with at most n + k states, where the minimal complete DFA has n.

What: reach each state by a shortest word, go on in every way for up to k + 1 symbols, and add each of the
  endings that identify the state there. Any two states share an ending that only one of them accepts.
  Only whole words are observed, so a word stays even if it begins another, and the empty word is an ending
  of every state.
Source: Chow, "Testing software design modeled by finite-state machines", 1978. A state gets only the
  endings that it needs, as in Luo, Petrenko and Bochmann, "Selecting test sequences for partially-specified
  nondeterministic finite state machines", 1995.
Cost: at most n² words for each way to go on, and there are about s^(k+1) ways for s symbols.
"""

from __future__ import annotations

from collections import deque

from fsaspec.algorithms.cover.endings import Ending, endings
from fsaspec.algorithms.cover.words import SUBJECT, Suite, tried_symbols
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import Word

_STEPS_PER_STATE = 2


def add_w_words(minimal: Graph, extra_states: int, suite: Suite, budget: Budget) -> None:
    """`minimal` is the minimal partial DFA."""
    # The empty language's only state is its own trap.
    trap = minimal.size if minimal.final else minimal.initial[0]
    identifying = _identifying_endings(
        minimal, has_trap=trap == minimal.size and not minimal.is_complete, budget=budget
    )
    symbols = [(symbol, number) for number, each in enumerate(tried_symbols(minimal)) for symbol in each]

    def try_state(word: Word, state: int) -> None:
        for ending in identifying[state]:
            suite.add(word + ending.word, state in ending.accepted_from)

    start = minimal.initial[0]
    try_state((), start)
    reached = {start}
    # Each word that is to be made longer, with its state and how many symbols it has gone past the
    # shortest words.
    queue: deque[tuple[Word, int, int]] = deque([((), start, 0)])
    # Core loop: add each symbol to the word, and identify the state that this leads to.
    while queue:
        word, state, past = queue.popleft()
        row = {} if state == trap else minimal.rows[state]
        for symbol, number in symbols:
            longer, (target,) = (*word, symbol), row.get(number, (trap,))
            try_state(longer, target)
            if past == 0 and target not in reached:
                reached.add(target)
                queue.append((longer, target, 0))
            elif past < extra_states:
                queue.append((longer, target, past + 1))


def _identifying_endings(minimal: Graph, *, has_trap: bool, budget: Budget) -> list[list[Ending]]:
    """For each state, and last for the trap: the endings that split its block, until it was alone."""
    count = minimal.size + 1 if has_trap else minimal.size
    if count == 1:
        return [[Ending((), minimal.final)]]
    blocks = [set(range(count))]
    block_of = [0] * count
    identifying: list[list[Ending]] = [[] for _ in range(count)]

    def parts_split_off(ending: Ending) -> dict[int, set[int]]:
        budget.spend(_STEPS_PER_STATE * len(ending.accepted_from), SUBJECT)
        parts: dict[int, set[int]] = {}
        for state in ending.accepted_from:
            parts.setdefault(block_of[state], set()).add(state)
        return {block: part for block, part in parts.items() if len(part) < len(blocks[block])}

    # An ending that splits nothing follows from earlier ones, and so do the longer ones made from it.
    for ending in endings(minimal, lambda each: bool(parts_split_off(each)), budget):
        for block, part in parts_split_off(ending).items():
            budget.spend(_STEPS_PER_STATE * len(blocks[block]), SUBJECT)
            for state in blocks[block]:
                identifying[state].append(ending)
            blocks[block] -= part
            for state in part:
                block_of[state] = len(blocks)
            blocks.append(part)
        if len(blocks) == count:
            break
    return identifying
