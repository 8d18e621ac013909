"""From the text of a pattern with look-around to its minimal DFA. No peer library reads such a pattern."""

from __future__ import annotations

import time

import fsaspec

_RUNS = 7
PATTERNS = {
    "A password rule with four look-aheads": r"^(?=.*\d)(?=.*[a-z])(?=.*[A-Z])(?!.*\s).{8,64}$",
    "A host name of at most 253 characters": r"^(?=.{4,253}$)((?!-)[a-z0-9-]{1,63}(?<!-)\.)+[a-z]{2,63}$",
}


def main() -> None:
    print("| Pattern to minimal DFA | States | Time |\n|---|---|---|")
    for title, pattern in PATTERNS.items():
        seconds = []
        for _ in range(_RUNS):
            started = time.process_time()
            minimal = fsaspec.minimize(fsaspec.loads(f"regex R = /{pattern}/")["R"])
            seconds.append(time.process_time() - started)
        print(f"| {title} | {len(minimal.states):,} | {min(seconds) * 1000:,.0f} ms |", flush=True)
