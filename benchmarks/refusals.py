"""How long the answer to an oversized input takes, and in how much memory."""

import tempfile
from pathlib import Path

from benchmarks.product import FSA, cost
from tests.support.oversized import CASES, command


def main() -> None:
    print("| Input | Command | Time | Peak memory |\n" + "|---" * 4 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for case in CASES:
            seconds, megabytes, _ = cost([FSA, *command(case, Path(folder))], 1, (case.code,))
            print(f"| {case.title} | `{case.arguments}` | {seconds:.1f} s | {megabytes:.0f} MB |", flush=True)
