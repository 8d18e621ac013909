"""How often a repair is exact, and how long it takes, on attempts like those of students.

The automata are the JFLAP files of ../shared/corpus where that folder exists, and random ones otherwise.
"""

from __future__ import annotations

import random
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import permutations
from pathlib import Path
from statistics import median

import fsaspec
from fsaspec.algorithms.repair.fewest_edits import fewest_edits
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget

_CORPUS = Path(__file__).resolve().parents[2] / "shared" / "corpus" / "jflap"
_MOST_STATES = 22
_MOST_SYMBOLS = 12
_CASES = 300
_FEW_CASES = 10

Case = tuple[Automaton, Automaton]


def random_dfa(chance: random.Random, size: int) -> Automaton:
    """Each state can be reached."""
    free, moves = [("q0", "a"), ("q0", "b")], []
    states = [f"q{number}" for number in range(size)]
    for state in states[1:]:
        moves.append((*free.pop(chance.randrange(len(free))), state))
        free += [(state, "a"), (state, "b")]
    moves += [(*move, chance.choice(states)) for move in free]
    return Automaton.build(moves, start="q0", accept=chance.sample(states, size // 2), states=states)


def mutant(chance: random.Random, automaton: Automaton, count: int) -> Automaton:
    """With that many moves sent elsewhere, or accepting marks changed."""
    moves = [(p, symbol, q) for p, label, q in automaton.transitions for symbol in label or [None]]
    accept = set(automaton.accept)
    for _ in range(count):
        state = chance.choice(automaton.states)
        if moves and chance.random() < 0.8:
            source, symbol, _ = moves.pop(chance.randrange(len(moves)))
            moves.append((source, symbol, state))
        else:
            accept ^= {state}
    return Automaton.build(
        moves, start=automaton.start, accept=accept, states=automaton.states, kind=automaton.kind
    )


def _corpus() -> Iterator[Automaton]:
    warnings.simplefilter("ignore")
    for path in sorted(_CORPUS.glob("*.jff")):
        with suppress(fsaspec.SpecError):
            for automaton in fsaspec.load(path, split_commas=True).values():
                if len(automaton.states) <= _MOST_STATES and len(automaton.alphabet) <= _MOST_SYMBOLS:
                    yield automaton


def _report(title: str, cases: Iterable[Case]) -> None:
    times, distances, exact = [], [], 0
    for attempt, reference in cases:
        started = time.process_time()
        repair = fewest_edits(attempt, reference, Budget())
        if repair is None or repair.distance:
            times.append(1000 * (time.process_time() - started))
        if repair and repair.distance:
            distances.append(repair.distance)
            exact += repair.exact
    times.sort()
    print(
        f"{title:42}{len(times):6}{exact / len(times):8.1%}{median(distances):7.0f}{max(distances):6}"
        f"{median(times):10.1f}{times[len(times) * 9 // 10]:10.1f}{times[-1]:9.0f}",
        flush=True,
    )


def main() -> None:
    chance = random.Random(0)
    automata = list(_corpus()) or [random_dfa(chance, chance.randint(2, 9)) for _ in range(_CASES)]
    dfas = [each for each in automata if each.kind == "dfa"]
    nfas = [each for each in automata if each.kind != "dfa"]

    def mutants(originals: list[Automaton], count: int, cases: int = _CASES) -> Iterator[Case]:
        return ((mutant(chance, each, count), each) for each in chance.choices(originals, k=cases))

    print(
        f"{'':42}{'cases':>6}{'exact':>8}{'edits':>7}{'most':>6}"
        f"{'median ms':>10}{'9 in 10':>10}{'slowest':>9}"
    )
    for count in (1, 3, 10):
        _report(f"DFAs, mutated {count} times", mutants(dfas, count))
    unrelated = [(one, other) for one, other in permutations(dfas, 2) if one.alphabet == other.alphabet]
    _report("Unrelated DFAs over one alphabet", chance.sample(unrelated, min(len(unrelated), 3 * _CASES)))
    for size, count in ((22, 5), (22, 10), (200, 1)):
        originals = [random_dfa(chance, size) for _ in range(_FEW_CASES)]
        _report(f"Random DFAs of {size}, mutated {count} times", mutants(originals, count, _FEW_CASES))
    for sizes in ((22, 5), (5, 22), (10, 10)):
        cases = [(random_dfa(chance, sizes[0]), random_dfa(chance, sizes[1])) for _ in range(_FEW_CASES)]
        _report(f"Unrelated random DFAs of {sizes[0]} and {sizes[1]}", cases)
    if nfas:
        for count in (1, 2, 3):
            _report(f"NFAs, mutated {count} times (2 edits each)", mutants(nfas, count, 3 * _FEW_CASES))
