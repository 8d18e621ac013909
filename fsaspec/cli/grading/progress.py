"""Grading on all cores, with a bar on a terminal."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Sequence

from fsaspec.cli import output
from fsaspec.grading.workers import Failure, Result, Task, core_count, grade_all

_BAR_WIDTH = 30


def graded(
    grade: Callable[[Task], Result], tasks: Sequence[Task], on_failure: Callable[[Task, str], Result]
) -> list[Result]:
    """In the order of the tasks, which all differ."""
    done: dict[Task, Result] = {}
    shows_progress = output.obeys_escapes(sys.stderr)

    def show(text: str) -> None:
        if shows_progress:
            print(f"\r{text}\x1b[K", end="", file=sys.stderr, flush=True)

    try:
        show(_bar(0, len(tasks)))
        with contextlib.closing(grade_all(grade, tasks, core_count())) as results:
            for task, result in results:
                done[task] = on_failure(task, result.message) if isinstance(result, Failure) else result
                show(_bar(len(done), len(tasks)))
    finally:
        show("")
    return [done[task] for task in tasks]


def _bar(done: int, total: int) -> str:
    return f"grading [{'#' * (_BAR_WIDTH * done // total):{_BAR_WIDTH}}] {done:,}/{total:,}"
