"""When a fast path may use numpy, which is optional.

What: importing numpy takes about a tenth of a second. So a small input never uses it, a middling one uses
  it only if the program has loaded it already, and only a large one imports it.
Source: the sizes are measured by `benchmarks/`.
Cost: that import, at most once.
"""

from __future__ import annotations

import sys
from functools import cache
from importlib import import_module

_FEWEST_STATES = 2_000
_FEWEST_STATES_TO_IMPORT = 80_000


def numpy_is_at_hand(states: int) -> bool:
    """Whether numpy is loaded, and an input of this size gains from it."""
    return states >= _FEWEST_STATES and sys.modules.get("numpy") is not None and _can_import_numpy()


def numpy_pays(states: int) -> bool:
    """The same, but an input that gains more than the import costs has numpy loaded."""
    return _can_import_numpy() if states >= _FEWEST_STATES_TO_IMPORT else numpy_is_at_hand(states)


@cache
def _can_import_numpy() -> bool:
    try:
        import_module("numpy")
    except (ImportError, RuntimeError):  # The second is for a processor that is too old for its build.
        return False
    return True
