"""The working tree beside an earlier commit, where users wait. That commit is taken from git's history."""

from __future__ import annotations

import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks import inputs
from benchmarks.product import Cost, cost, typing_times

COMMIT = "95b0019"
_WORKING_TREE = Path(__file__).parent.parent
_PACKAGES = ("fsaspec", "lsp_server", "grammar")
_RUNS = 5

_KEYSTROKE = "Keystroke to findings, 10,000 transitions"
_KEYSTROKE_TARGET = 0.1
"""As a share of a bare Lark parse."""
_MOST_SECONDS, _MOST_MEGABYTES = 15, 1024


class Row(NamedTuple):
    title: str
    files: Callable[[], dict[str, str]]
    """The text of each, by its name."""
    arguments: str
    """They come before the files."""
    speed_up: int | None = None
    """The target. A row with none is a file just inside the limits, and is run once."""


def _spec(make: Callable[[], str]) -> Callable[[], dict[str, str]]:
    return lambda: {"input.fsa": make()}


def _mata_files() -> dict[str, str]:
    """Two DFAs for one language. The search is short, so the time goes into reading."""
    dfa = inputs.random_dfa(1800, "abcdefghij")
    return {f"{seed}.mata": inputs.mata_text(inputs.doubled(dfa, seed)) for seed in (1, 2)}


def _lost_states(count: int) -> str:
    lines = (f"  q{state} -a-> q0\n" for state in range(count))
    return f"nfa M {{\n  start q0\n  accept q0\n{''.join(lines)}}}\n"


def _dead_states(count: int) -> str:
    """In chains of 70,000, each on one line."""
    lines = (
        "  q0" + "".join(f" -a-> q{state}" for state in range(first, first + 70_000)) + "\n"
        for first in range(1, count, 70_000)
    )
    return f"nfa M {{\n  start q0\n  accept q0\n{''.join(lines)}}}\n"


def _unknown_symbols(count: int) -> str:
    lines = (f"  q{state} -b{state}-> q{state + 1}\n" for state in range(count))
    return f"dfa M {{\n  alphabet a\n  start q0\n{''.join(lines)}}}\n"


ROWS = (
    Row("`fsa check`, 100,000 transitions", _spec(lambda: inputs.spec_text(100_000)), "check", 2),
    Row("`fsa compare --subset`, two Mata files of 550 kB", _mata_files, "compare --subset", 2),
    Row("`fsa render`, a tangled DFA of 12 states", _spec(inputs.tangled_text), "render -o -", 2),
    Row("`fsa check`, four lines of 100,000 terms", _spec(lambda: inputs.long_lines(4, 100_000)), "check", 3),
    Row(
        "At the limits: 49,000 definitions",
        _spec(lambda: "".join(f"regex R{n} = /a{n}/\n" for n in range(49_000))),
        "check",
    ),
    Row(
        "At the limits: 49,000 assertions",
        _spec(lambda: "".join(f'assert /a{n}b*/ accepts "a{n}"\n' for n in range(49_000))),
        "check",
    ),
    Row("At the limits: 580,000 transitions", _spec(lambda: inputs.spec_text(580_000)), "check"),
    Row("At the limits: 590,000 lines with a finding each", _spec(lambda: _lost_states(590_000)), "check"),
    Row("At the limits: 24 lines of 200,000 terms", _spec(lambda: inputs.long_lines(24, 200_000)), "check"),
    Row("At the limits: 590,000 unknown symbols", _spec(lambda: _unknown_symbols(590_000)), "check"),
    Row("At the limits: 1,400,000 dead states", _spec(lambda: _dead_states(1_400_000)), "check"),
)


def _unpack_commit(folder: Path) -> bool:
    try:
        command = ["git", "archive", COMMIT, *_PACKAGES]
        archive = subprocess.run(command, cwd=_WORKING_TREE, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return False
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        for member in files:
            if content := files.extractfile(member):
                (path := folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content.read())
    return True


def _fsa_of(tree: Path) -> list[str]:
    """The command that runs a tree's `fsa`. The tree is compiled first, so that no run pays for that."""
    subprocess.run([sys.executable, "-m", "compileall", "-q", *_PACKAGES], cwd=tree, check=True)
    start = f"import sys; sys.path[0] = {str(tree)!r}; from fsaspec.cli.main import main; sys.exit(main())"
    return [sys.executable, "-c", start]


def _print_row(title: str, cells: Sequence[str], speed_up: float, target: str, is_met: bool) -> None:
    verdict = target if is_met else f"{target}, missed"
    print(f"| {title} | {' | '.join(cells)} | {speed_up:.1f}× | {verdict} |", flush=True)


def _compare_keystrokes(commands: Sequence[list[str]]) -> None:
    times = [typing_times(10_000, fsa) for fsa in commands]
    before, now = shares = [each.keystroke / each.bare_parse for each in times]
    cells = [
        f"{each.keystroke * 1000:.0f} ms, {share:.2f} of a parse"
        for each, share in zip(times, shares, strict=True)
    ]
    _print_row(_KEYSTROKE, cells, before / now, f"{_KEYSTROKE_TARGET} of a parse", now <= _KEYSTROKE_TARGET)


def _compare_commands(row: Row, commands: Sequence[list[str]], folder: Path) -> None:
    arguments: list[object] = [*row.arguments.split()]
    for name, text in row.files().items():
        (folder / name).write_text(text, encoding="utf-8")
        arguments.append(folder / name)
    # The two take turns, so that a drift in the machine's speed meets both.
    turns = [[cost([*fsa, *arguments], 1) for fsa in commands] for _ in range(_RUNS if row.speed_up else 1)]
    best: list[Cost] = [min(costs, key=lambda each: each.cpu_seconds) for costs in zip(*turns, strict=True)]
    before, now = best
    cells = [f"{each.cpu_seconds:.2f} s, {each.megabytes:,.0f} MB" for each in best]
    speed_up = before.cpu_seconds / now.cpu_seconds
    if row.speed_up:
        _print_row(row.title, cells, speed_up, f"{row.speed_up}×", speed_up >= row.speed_up)
    else:
        is_met = now.cpu_seconds <= _MOST_SECONDS and now.megabytes <= _MOST_MEGABYTES
        _print_row(row.title, cells, speed_up, f"{_MOST_SECONDS} s and 1 GB", is_met)


def main(only: str = "") -> None:
    """`only` keeps the rows whose titles hold that text."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if not _unpack_commit(folder / COMMIT):
            print(
                f"Skipped: git cannot find the commit {COMMIT} here. This section needs git, and a clone "
                "with the whole history. In a shallow clone, run `git fetch --unshallow`."
            )
            return
        commands = [_fsa_of(folder / COMMIT), _fsa_of(_WORKING_TREE)]
        print(f"| Work | At {COMMIT} | Now | Faster by | Target |\n" + "|---" * 5 + "|")
        if only.lower() in _KEYSTROKE.lower():
            _compare_keystrokes(commands)
        for row in ROWS:
            if only.lower() in row.title.lower():
                _compare_commands(row, commands, folder)
