"""Grades on all cores. The standard pools give up on every task when one worker dies; this one does not."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Generator, Sequence
from multiprocessing.connection import Connection, wait
from typing import Generic, NamedTuple, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")

# Windows cannot wait for more than about 60 handles at once.
_MOST_ON_WINDOWS = 60


class Failure(NamedTuple):
    message: str


def core_count() -> int:
    if sys.platform == "win32":
        return min(os.cpu_count() or 1, _MOST_ON_WINDOWS)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def grade_all(
    grade: Callable[[Task], Result], tasks: Sequence[Task], jobs: int
) -> Generator[tuple[Task, Result | Failure], None, None]:
    """Each task with its result, as soon as that is known. Closing the iterator ends the workers."""
    pending = list(reversed(tasks))
    busy: dict[Connection, _Worker[Task, Result]] = {}
    try:
        while pending or busy:
            while pending and len(busy) < jobs:
                worker = _Worker(grade)
                busy[worker.connection] = worker
                worker.begin(pending.pop())
            ready = wait(list(busy))
            for worker in [worker for connection, worker in busy.items() if connection in ready]:
                yield worker.task, worker.result()
                if pending and not worker.connection.closed:
                    worker.begin(pending.pop())
                else:
                    busy.pop(worker.connection).stop()
    finally:
        for worker in busy.values():
            worker.stop()


class _Worker(Generic[Task, Result]):
    task: Task

    def __init__(self, grade: Callable[[Task], Result]) -> None:
        self.connection, theirs = multiprocessing.Pipe()
        self._process = multiprocessing.Process(target=_serve, args=(grade, theirs), daemon=True)
        # The worker inherits this setting, so it ignores Ctrl-C from the start. The command handles it.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            self._process.start()
        finally:
            signal.signal(signal.SIGINT, handler)
        theirs.close()

    def begin(self, task: Task) -> None:
        self.task = task
        with contextlib.suppress(OSError):  # A dead worker shows in `result`.
            self.connection.send(task)

    def result(self) -> Result | Failure:
        try:
            result: Result | Failure = self.connection.recv()
        except (EOFError, OSError):
            self.stop()
            return Failure("The process that graded it died, perhaps out of memory.")
        return result

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()


def _serve(grade: Callable[[Task], Result], connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None
    with contextlib.suppress(EOFError, OSError):
        while parent.sentinel not in wait([connection, parent.sentinel]):
            task = connection.recv()
            try:
                result: Result | Failure = grade(task)
            except Exception as problem:
                result = Failure(f"Grading it failed: {problem!r}.")
            connection.send(result)
