"""Labels whose line breaks only wrap the text. Elsewhere a line break parts choices."""

from __future__ import annotations

import re

# Protocol diagrams draw a rule between an event and its action.
_RULE = re.compile(r"[-_=–—―‾─━]{3,}+")
# A sign that stands alone on its line is a symbol, so each of these needs a word beside it.
_OPEN_END = re.compile(r"[\w)\]] ?(?:/|&&|\|\|)$|\w (?:and|or|&)$|\w\($")
_OPEN_START = re.compile(r"(?:/|&&|\|\|) ?[\w(!]|(?:and|or|&) \w|\w[^(]*+(?<=\))$")
_WORD = re.compile(r"\w\w")


def is_wrapped(text: str) -> bool:
    """Whether some line seems to continue the one before it."""
    lines = _lines(text)
    for at in range(1, len(lines)):
        before, line = lines[at - 1], lines[at]
        # Lines that all begin or end alike, such as /home and /about, are a list.
        if _OPEN_END.search(before) and before[-1] != line[-1]:
            return True
        if _OPEN_START.match(line) and before[0] != line[0]:
            return True
        is_inner = at + 1 < len(lines)
        if is_inner and _RULE.fullmatch(line) and re.search(r"\w", before):
            return True
    return len(lines) == 3 and lines[1] == "/" and all(map(_WORD.search, lines[::2]))


def with_steps_joined(text: str) -> str:
    """For a Mealy machine: each input on one line with its output."""
    lines = _lines(text)
    if len(lines) > 1 and _RULE.fullmatch(lines[1]) and not any(map(_RULE.fullmatch, lines[2:])):
        return f"{lines[0]}/{' '.join(lines[2:])}"
    joined: list[str] = []
    for line in lines:
        before = joined[-1] if joined else ""
        takes_slash = line.startswith("/") and "/" not in before
        takes_output = before.endswith("/") and "/" not in line
        if (takes_slash or takes_output) and re.search(r"\w", before):
            joined[-1] += line
        else:
            joined.append(line)
    return "\n".join(joined) if len(joined) < len(lines) else text


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.split("\n") if line.strip()]
