"""Finite automata and regular expressions as text.

The names in `__all__` are the public API. The modules beneath are internal and may change.
"""

from typing import TYPE_CHECKING

from fsaspec.version import __version__

# ruff: noqa: F405

__all__ = [
    "Automaton",
    "Comparison",
    "CoverWord",
    "Diagnostic",
    "Edit",
    "Expression",
    "Lexer",
    "LimitExceeded",
    "Limits",
    "NoMatch",
    "Repair",
    "SpecError",
    "SymbolSet",
    "Token",
    "Transition",
    "__version__",
    "check",
    "compare",
    "complement",
    "complete",
    "cover",
    "determinize",
    "difference",
    "dumps",
    "intersection",
    "is_subset",
    "load",
    "loads",
    "minimize",
    "remove_epsilon",
    "repair",
    "reverse",
    "to_regex",
    "tokenize",
    "trim",
    "union",
]

if TYPE_CHECKING:
    from fsaspec.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        # Imported on use, so that the command line pays only for what it runs.
        if name not in __all__:
            raise AttributeError(f"module 'fsaspec' has no attribute {name!r}")
        from fsaspec import api

        value = globals()[name] = getattr(api, name)
        return value

    def __dir__() -> list[str]:
        return __all__
