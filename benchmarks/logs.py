"""`fsa run --log`: its time and memory on a million events, and on ten million."""

from __future__ import annotations

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.product import FSA, cost

_SPEC = """
dfa File {
  start closed
  accept closed
  closed -open-> opened -close-> closed
  opened -read, write-> opened
}
regex Wide = /(a|b)*a(a|b){40}/
"""
_BLOCK = 100_000


def _sessions(events: int) -> Iterator[str]:
    return ("open\nread\nwrite\nclose\n" * (_BLOCK // 4) for _ in range(events // _BLOCK))


def _letters(events: int) -> Iterator[str]:
    choices = random.Random(0).choices
    return ("".join(choices(["a\n", "b\n"], k=_BLOCK)) for _ in range(events // _BLOCK))


def _padding(events: int) -> Iterator[str]:
    return (" " * 10 * _BLOCK for _ in range(events // _BLOCK))


def main() -> None:
    rows = (
        ("A protocol's DFA", "File", _sessions),
        ("An NFA with 2⁴¹ subsets", "Wide", _letters),
        ("One line, of 10 to 100 MB", "File", _padding),
    )
    print("| 1 to 10 million events | Time | Peak memory |\n" + "|---" * 3 + "|")
    with tempfile.TemporaryDirectory() as folder:
        spec, log = Path(folder, "spec.fsa"), Path(folder, "events.log")
        spec.write_text(_SPEC, encoding="utf-8")
        for title, name, make in rows:
            costs = []
            for events in (10**6, 10**7):
                with log.open("w", encoding="utf-8") as file:
                    file.writelines(make(events))
                costs.append(cost([FSA, "run", f"{spec}::{name}", "--log", log, "--prefix"], 1, codes=[0]))
            small, large = costs
            times = f"{small.seconds:.1f} s to {large.seconds:.1f} s"
            print(f"| {title} | {times} | {small.megabytes:.0f} MB to {large.megabytes:.0f} MB |", flush=True)
