"""fsaspec beside other libraries: the same inputs, the same answers, and the ratio of CPU times."""

from __future__ import annotations

import gc
import multiprocessing
import resource
import time
from collections.abc import Callable, Sequence
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from benchmarks import inputs
from benchmarks.inputs import Machine, nth_from_end, random_dfa
from benchmarks.libraries import IN_CPP, PEERS, AutomataLib, WithNumpy, WithoutNumpy

_PATIENCE_SECONDS = 20
_ENOUGH_SECONDS = 3
_RUNS = 7
_NOTICEABLE_SECONDS = 0.01
_METHODS_WITH_NUMPY = ("minimize",)


class Case(NamedTuple):
    title: str
    target: int
    """How many times faster than automata-lib we mean to be."""
    method: str
    arguments: Callable[[], Sequence[Machine | str]]


def _twins(n: int) -> list[Machine]:
    return [nth_from_end(n), nth_from_end(n, seed=1)]


CASES = (
    Case("Subsets, 16th symbol from the end", 10, "determinize", lambda: [nth_from_end(16)]),
    Case("Minimise a random DFA, 40,000 states", 4, "minimize", lambda: [random_dfa(40_000)]),
    Case("Minimise a random DFA, 100,000 states", 4, "minimize", lambda: [random_dfa(100_000)]),
    Case("Minimise a chain, 20,000 states", 4, "minimize", lambda: [inputs.chain(20_000)]),
    Case("Equivalence of NFAs, 14th from the end", 100, "equal", lambda: _twins(14)),
    Case("Equivalence of NFAs, 20th from the end", 100, "equal", lambda: _twins(20)),
    Case(
        "Regex to minimal DFA, 1,000 words", 5, "regex_to_minimal", lambda: ["|".join(inputs.word_list(1000))]
    ),
    Case(
        "Regex to minimal DFA, 2,000 words", 5, "regex_to_minimal", lambda: ["|".join(inputs.word_list(2000))]
    ),
    Case("Regex to minimal DFA, e-mail", 5, "regex_to_minimal", lambda: [inputs.EMAIL]),
    Case(
        "Regex to verdict, `a?`×400 `a`×400", 10, "regex_accepts", lambda: ["a?" * 400 + "a" * 400, "a" * 400]
    ),
    Case("Subsets, sparse NFA of 2,000 states", 1, "determinize", lambda: [inputs.sparse_nfa(2000)]),
    Case("Subsets, 3rd symbol from the end", 1, "determinize", lambda: [nth_from_end(3)]),
    Case("Minimise a random DFA, 8 states", 1, "minimize", lambda: [random_dfa(8, seed=2)]),
    Case(
        "Minimise two woven chains, 20,000 states",
        1,
        "minimize",
        lambda: [inputs.doubled(inputs.chain(10_000))],
    ),
    Case(
        "Equivalence of DFAs, 20,000 and 40,000 states",
        1,
        "equal",
        lambda: [dfa := random_dfa(20_000), inputs.doubled(dfa)],
    ),
    Case(
        "Product of two DFAs of 200 states",
        1,
        "intersect",
        lambda: [random_dfa(200), random_dfa(200, seed=2)],
    ),
    Case(
        "Run a DFA on a million symbols", 1, "accepts", lambda: [random_dfa(1000), inputs.random_text(10**6)]
    ),
    Case(
        "Run an NFA on 100,000 symbols", 1, "accepts", lambda: [nth_from_end(20), inputs.random_text(10**5)]
    ),
    Case(
        "Inclusion of NFAs, 3,000 states, 20,000 transitions",
        1,
        "included",
        lambda: inputs.system_and_abstraction(3000, 20_000),
    ),
)


class Result(NamedTuple):
    seconds: float
    megabytes: float
    answer: object


def _peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def _measure(library: Any, case: Case, results: Connection) -> None:
    """Sends the best result so far after each run. Every run gets newly built inputs."""
    tool, given = library(), case.arguments()
    best, started, memory = None, time.monotonic(), _peak_megabytes()
    for _ in range(_RUNS):
        arguments = [tool.build(each) if isinstance(each, Machine) else each for each in given]
        gc.collect()
        clock = time.process_time()
        value = getattr(tool, case.method)(*arguments)
        answer = value if isinstance(value, bool) else tool.size(value)
        seconds = time.process_time() - clock
        best = best or Result(seconds, _peak_megabytes() - memory, answer)
        results.send(best := best._replace(seconds=min(seconds, best.seconds)))
        del value
        if time.monotonic() - started > _ENOUGH_SECONDS and seconds > 1:
            break


def _in_child(library: Any, case: Case) -> Result | None:
    """None when not even one run ends in time."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=_measure, args=(library, case, sender))
    child.start()
    child.join(_PATIENCE_SECONDS)
    if child.exitcode:
        raise SystemExit(f"{library.name} failed on: {case.title}")
    child.kill()
    result = None
    while receiver.poll():
        result = receiver.recv()
    return result


def _cell(ours: Result, theirs: Result | None) -> str:
    if theirs is None:
        return f"over {_PATIENCE_SECONDS} s"
    ratio = theirs.seconds / ours.seconds
    if ratio < 0.1:
        decimals = 2
    elif ratio < 20:
        decimals = 1
    else:
        decimals = 0
    return f"{ratio:,.{decimals}f}× ({theirs.megabytes:.0f} MB)"


def _milliseconds(result: Result) -> str:
    decimals = 2 if result.seconds < _NOTICEABLE_SECONDS else 0
    return f"{result.seconds * 1000:.{decimals}f} ms ({result.megabytes:.0f} MB)"


def _results(case: Case, libraries: Sequence[Any]) -> dict[Any, Result | None]:
    """Of fsaspec, and of each library that has the method. The answers must agree."""
    ours = [WithoutNumpy, WithNumpy] if case.method in _METHODS_WITH_NUMPY else [WithoutNumpy]
    results = {each: _in_child(each, case) for each in (*ours, *libraries) if hasattr(each, case.method)}
    if any(results[each] is None for each in ours):
        raise SystemExit(f"fsaspec did not finish: {case.title}")
    answers = {library.name: result.answer for library, result in results.items() if result is not None}
    if len(set(answers.values())) > 1:
        raise SystemExit(f"{case.title}: the answers differ: {answers}")
    return results


def _against_cpp(case: Case, results: dict[Any, Any]) -> str | None:
    """A row of the second table, or None where no C++ library ran or nobody would wait for either side."""
    finished = [library for library in IN_CPP if results.get(library)]
    if not finished:
        return None
    fastest = min(finished, key=lambda library: results[library].seconds)
    theirs, plain = results[fastest].seconds, results[WithoutNumpy].seconds
    if max(theirs, plain) < _NOTICEABLE_SECONDS:
        return None
    with_numpy = f"{theirs / results[WithNumpy].seconds:.1f}×" if WithNumpy in results else ""
    return f"| {case.title} | {fastest.name}, {theirs * 1000:.0f} ms | {theirs / plain:.1f}× | {with_numpy} |"


def main(only: str = "", peers: Sequence[Any] = PEERS) -> None:
    """`only` keeps the rows whose titles hold that text."""
    print(f"| Work | fsaspec | Target | {' | '.join(peer.name for peer in peers)} |")
    print("|---" * (3 + len(peers)) + "|")
    second_table = []
    for case in (case for case in CASES if only.lower() in case.title.lower()):
        results = _results(case, peers)
        own, baseline = results[WithoutNumpy], results.get(AutomataLib)
        missed = baseline is not None and baseline.seconds < case.target * own.seconds
        cells = [_cell(own, results[peer]) if peer in results else "" for peer in peers]
        target = f"{case.target}×, missed" if missed else f"{case.target}×"
        print(f"| {case.title} | {_milliseconds(own)} | {target} | {' | '.join(cells)} |", flush=True)
        if row := _against_cpp(case, results):
            second_table.append(row)
    print("\n| Work | The faster C++ library | Without numpy | With numpy |\n" + "|---" * 4 + "|")
    print("\n".join(second_table))
