"""Keeps Python's care of memory from slowing down a command that reads a large file."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_MANY_OBJECTS = 100_000


def collect_seldom() -> None:
    """A command builds large, long-lived structures, which frequent collections would only read again."""
    gc.set_threshold(_MANY_OBJECTS, 20, 100)


@contextmanager
def no_collection() -> Iterator[None]:
    """For reading a spec, which makes many objects and next to no cycles. Later collections skip them too."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def collect_if_due() -> None:
    """Between two files, inside `no_collection`."""
    if gc.get_count()[0] > _MANY_OBJECTS:
        gc.collect()


def leave_memory_to_the_system() -> None:
    """At the exit, Python would free our caches object by object. A cycle that is frozen keeps them."""
    kept: list[object] = [
        vars(each).copy() for name, each in sys.modules.items() if name.startswith("fsaspec.")
    ]
    kept.append(kept)
    gc.freeze()
