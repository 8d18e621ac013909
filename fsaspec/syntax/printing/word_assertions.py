"""Words with their verdicts, as `assert` lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

_LINE_WIDTH = 100


def assertion_lines(name: str, verdicts: Mapping[str, bool]) -> list[str]:
    """`verdicts` holds each word as a spec writes it, and whether the definition accepts it."""
    return [
        *_lines(f"assert {name} accepts", (literal for literal in verdicts if verdicts[literal])),
        *_lines(f"assert {name} rejects", (literal for literal in verdicts if not verdicts[literal])),
    ]


def _lines(opening: str, literals: Iterable[str]) -> Iterator[str]:
    line = ""
    for literal in literals:
        if line and len(f"{line}, {literal}") > _LINE_WIDTH:
            yield line
            line = ""
        line = f"{line}, {literal}" if line else f"{opening} {literal}"
    if line:
        yield line
