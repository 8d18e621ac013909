"""Recognises a text that is not a spec at all. It gets one error, instead of one for each line."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import islice

from fsaspec.model.diagnostic import FILE_START, Diagnostic
from fsaspec.text.decoding import SAMPLE_SIZE, looks_binary
from fsaspec.text.keywords import STATEMENT_KEYWORDS

# A text with fewer lines may be a spec that is just begun. There, an error on each line helps more.
_FEW_LINES = 5
_MOST_LINES_READ = 100

# These keywords also start lines of prose and of programs, so they are no sign of a spec.
_COMMON_WORDS = {"states", "else", "token", "skip", "import", "sealed"}
_SPEC_KEYWORD = "|".join(sorted(STATEMENT_KEYWORDS - _COMMON_WORDS))
_SPEC_LINE = re.compile(rf"[\s\ufeff]*+(?:(?:{_SPEC_KEYWORD})\s|\S+\s*-\S+->)", re.IGNORECASE)
_BLANK = re.compile(r"[\s\ufeff]*+(?:#|$)")
_DNA_SEQUENCE = re.compile(r"[ACGTUN]{20,}\s*", re.IGNORECASE)
_TUPLE_PART = re.compile(r"[QΣ]\s*=\s*\{|\w+\s*=\s*\(\s*Q\s*,")
_HOW_TO_DEFINE = (
    "A definition is a line such as regex R = /(0+1)*01/t, or a block such as:",
    "  dfa M {",
    "    start q0",
    "    accept q1",
    "    q0 -0-> q1",
    "  }",
)
_OTHER_FORMATS = (
    (re.compile(r"<\?xml|<structure"), "XML, such as JFLAP writes", "jff"),
    (re.compile(r"(?:strict\s+)?digraph\b"), "DOT", "dot"),
    (re.compile(r"@NFA"), "Mata", "mata"),
    (re.compile(r'\{\s*"'), "JSON", "json"),
)


def why_not_a_spec(texts: Sequence[str], is_statement: Callable[[str], bool]) -> Diagnostic | None:
    """Why these lines are not a spec, or None if any of them looks like a statement."""
    if any(map(_SPEC_LINE.match, texts)):
        return None
    not_blank = (text for text in texts if not _BLANK.match(text))
    lines = [text.lstrip("\ufeff").strip() for text in islice(not_blank, _MOST_LINES_READ)]
    # _SPEC_LINE misses a statement with unusual spacing, so the first lines are also parsed.
    if not lines or any(map(is_statement, lines[:_FEW_LINES])):
        return None
    sample = "\n".join(line[:SAMPLE_SIZE] for line in lines)[:SAMPLE_SIZE]
    if looks_binary(sample):
        return _refusal("the file holds binary data", "DNA sequencers also write files that end in .fsa.")
    if _is_fasta(lines):
        return _refusal("it looks like FASTA sequence data", "FASTA files also end in .fsa.")
    for pattern, name, suffix in _OTHER_FORMATS:
        if pattern.match(sample):
            return _refusal(f"it looks like {name}", f"Name the file .{suffix}, or give --from {suffix}.")
    if any(map(_TUPLE_PART.match, lines)):
        return _refusal(
            "it looks like a 5-tuple", "Here δ(q0, 0) = q1 is written q0 -0-> q1.", *_HOW_TO_DEFINE
        )
    if len(lines) > 1:
        from fsaspec.syntax.recovery.pasted_tables import only_a_table

        if found := only_a_table(texts):
            return found
    if len(lines) >= _FEW_LINES and not any(line.endswith("{") or "->" in line for line in lines):
        return _refusal("no line of it is a statement", *_HOW_TO_DEFINE)
    return None


def _is_fasta(lines: Sequence[str]) -> bool:
    """In FASTA, a comment starts with ; and the title of a sequence starts with >."""
    first = next((line for line in lines if not line.startswith(";")), "")
    return first.startswith(">") or bool(_DNA_SEQUENCE.fullmatch(lines[0]))


def _refusal(reason: str, *notes: str) -> Diagnostic:
    message = f"this is not an automaton spec: {reason}"
    return Diagnostic("syntax-error", "error", message, FILE_START, notes=notes)
