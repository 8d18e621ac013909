"""What the text of one cell can be: marks, a name, a set or a list. Our own tables are written by it too."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.literals import text_of
from fsaspec.syntax.scanner import Token
from fsaspec.text.keywords import EPSILON_WORDS
from fsaspec.text.label_looks import is_guard, resembles_epsilon
from fsaspec.text.quoting import format_symbol, is_bare_name, label_items, quote

# Some courses mark an accepting state by an arrow that leaves it.
_BOTH = r"<-++>|[↔⇔]"
_START = r"-++>|=>|[>→⇒⟶⟹➔➜▶►▷↦]"
_ACCEPTING = r"<-++|[*∗＊★⋆←]"
_MARK = re.compile(rf"(?:(?P<both>{_BOTH})|(?P<start>{_START})|(?P<accepting>{_ACCEPTING}))[\s,]*+")
_MARK_WORD = r"(?:start|initial|accept|accepting|final)(?: state)?"
_MARK_AFTER = re.compile(
    rf"(?:\s\((?P<words>{_MARK_WORD}(?:(?: ?[,/&] ?| and ){_MARK_WORD})?)\)|(?<=[\w'}}\])\s])[*∗＊])$",
    re.IGNORECASE,
)
_QUOTED = r"'(?:\\.|[^'\\])++'"
# After a letter or a bracket, an apostrophe is a prime. A bracket with nothing after it is a symbol.
_GROUPING = (
    rf"(?<![\w')\]}}\\]){_QUOTED}|\[(?:\\.|[^\[\]\\])*+\]"
    r"|(?P<open>\{(?=\s?[\w{(\['∅}*])|\((?=[\w{(\['∅]))|(?P<close>[})])"
)
_BRACKETED_NAME = re.compile(r"[{(\[][\w,'{}()\[\]∅]*[})\]]")
_CORNER = re.compile(
    r"(?:(?:present|current|dfa|nfa) )?states?(?: ?/ ?\w+)?|[δΔ]'?|delta|\w+ ?\\ ?\w+|\w+ ?/ ?[Σ∑]"
    r"|zustand|état|estado|stato|состояние|状态",
    re.IGNORECASE,
)
_CLOSURE = re.compile(r"(?:\w+[- ])?closure(?: ?\(\w+\))?|e-?close|[ελ]\*|E\(q\)", re.IGNORECASE)
_EMPTY_SET = re.compile(r"[∅ØøφϕΦ⌀]|\{\s*+\}|\[\s*+\]")
_NO_MOVE = re.compile(r"[-–—−‐‑]*+")
_EPSILON = EPSILON_WORDS | {
    "ɛ",
    "𝜀",
    "𝜖",
    "Λ",
    "Ε",
    "∈",
    "Eps",
    "EPS",
    "Epsilon",
    "EPSILON",
    "lambda",
    "Lambda",
}

_MOST_LISTED = 30
_ITALICS = re.compile(r"\*[\s,]*+[^*]++\*")

UNKNOWN_MARKS = "?+-−±"
"""Courses differ on what + and - mark, and ? is an arrow that was lost in saving."""
YES = frozenset({"yes", "y", "true", "x", "1", "✓", "✔", "✔\ufe0f", "✅"})
NO = frozenset({"no", "n", "false", "0", "✗", "✘", "❌"})
CAPTION_HEADER = "rule"
EMPTY_SET = "{}"
"""The key of ∅ in all its spellings."""


def separator(pattern: str) -> re.Pattern[str]:
    """A separator for `split_outside_groups`."""
    return re.compile(rf"{_GROUPING}|(?P<separator>{pattern})")


_COMMA = separator("[,;]")


def split_outside_groups(text: str, at: re.Pattern[str]) -> list[tuple[int, int]]:
    """Where each piece starts and ends. A separator inside quotes or brackets does not count."""
    pieces = []
    start = depth = 0
    for found in at.finditer(text):
        if found.lastgroup == "open":
            depth += 1
        elif found.lastgroup == "close":
            depth = max(0, depth - 1)
        elif found.lastgroup == "separator" and depth == 0:
            pieces.append((start, found.start()))
            start = found.end()
    return [*pieces, (start, len(text))]


def items(text: str, at: re.Pattern[str] = _COMMA) -> list[str]:
    return [text[start:end].strip() for start, end in split_outside_groups(text, at)]


class Marked(NamedTuple):
    name: str
    start: bool
    accepting: bool


def without_marks(text: str) -> Marked:
    kinds = set()
    # A spreadsheet takes ->q0 for a formula, so people type an apostrophe before it.
    position = 1 if text.startswith("'") and _MARK.match(text, 1) and unquoted(text) is None else 0
    while found := _MARK.match(text, position):
        kinds.add(found.lastgroup)
        position = found.end()
    name = text[position:]
    if found := _MARK_AFTER.search(name):
        words = re.findall(_MARK_WORD, (found["words"] or "accept").lower())
        kinds.update("start" if word.startswith(("start", "initial")) else "accepting" for word in words)
        name = name[: found.start()].rstrip()
    return Marked(name, bool(kinds & {"start", "both"}), bool(kinds & {"accepting", "both"}))


def may_be_italic(text: str) -> bool:
    """Whether two stars stand round something, as in `→ *q0*`."""
    return bool(_ITALICS.search(re.sub(_QUOTED, "q", text)))


def unquoted(text: str) -> str | None:
    """What stands between single quotes, with the escapes of `.fsa`. None for any other text."""
    if text.startswith("'") and re.fullmatch(_QUOTED, text):
        with suppress(LineError):
            return text_of(Token("QUOTED", text, 0, len(text)))
    return None


def plain_name(text: str) -> str:
    return unquoted(text) or unicodedata.normalize("NFC", text)


def members(text: str) -> list[str]:
    """The items of a set or a list. Any other text is its own only member."""
    listed = items(text)
    if len(listed) == 1 and text[:1] + text[-1:] in ("{}", "[]"):
        return items(text[1:-1])
    return listed


def name_key(text: str) -> str:
    """The same for two spellings of one state, such as `{p, q}` and `{q,p}`."""
    if _EMPTY_SET.fullmatch(text):
        return EMPTY_SET
    if (text.isascii() and text.isalnum()) or unquoted(text):
        return f"={plain_name(text)}"
    if text.startswith("("):
        return f"({''.join(text.split())}"
    parts = members(text)
    return f"={plain_name(text)}" if parts == [text] else "{" + ",".join(sorted(parts)) + "}"


def folded(name: str) -> str:
    """The same for `q1`, `Q1`, `q_1` and `q₁`."""
    return unicodedata.normalize("NFKC", name).replace("_", "").casefold()


def is_no_move(text: str) -> bool:
    return bool(_NO_MOVE.fullmatch(text))


def is_corner(text: str) -> bool:
    """Whether it is a usual heading for the column of states."""
    return bool(_CORNER.fullmatch(text))


def is_epsilon(text: str) -> bool:
    return text in _EPSILON


def is_closure(text: str) -> bool:
    """Whether it is a usual heading for a column that shows each state's ε-closure."""
    return bool(_CLOSURE.fullmatch(text))


def written_heading(symbols: SymbolSet) -> str:
    shown = label_items(symbols)
    if shown and is_guard(shown[0]) and len(symbols) <= _MOST_LISTED:
        shown = list(map(format_symbol, symbols))
    return ", ".join(
        quote(item) if is_epsilon(item) or resembles_epsilon(item) or is_closure(item) else item
        for item in shown
    )


class WrittenNames:
    """States' names as a table shows them: in quotes wherever a reader could take them for something else."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names = names

    def __getitem__(self, state: int) -> str:
        name = self._names[state]
        return name if self._reads_back(name) else quote(name)

    def _reads_back(self, name: str) -> bool:
        if is_bare_name(name):
            return not is_corner(name) and not _EMPTY_SET.fullmatch(name)
        if name != "∅" and not _BRACKETED_NAME.fullmatch(name):
            return False
        stays_whole = items(f"{name},{name}") == [name, name] and unicodedata.is_normalized("NFC", name)
        is_set_of_states = name[0] in "{[" and all(plain_name(part) in self._all for part in members(name))
        return stays_whole and not is_set_of_states and self._keys[name_key(name)] == 1

    @cached_property
    def _all(self) -> frozenset[str]:
        return frozenset(self._names)

    @cached_property
    def _keys(self) -> Counter[str]:
        return Counter(name_key(name) for name in self._names if not is_bare_name(name))
