"""Cuts a pattern into the tokens of grammar/pattern.lark, and gives each its meaning under the flags."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from lark import Token

from fsaspec.model.budget import LimitExceeded, Limits
from fsaspec.model.regex import EMPTY, EPSILON, QUANTIFIERS, Symbols
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.syntax.errors import LineError, past_limit
from fsaspec.syntax.pattern import anchors as anchors
from fsaspec.syntax.pattern.classes import (
    CATEGORIES,
    NOT_NEWLINE,
    both_cases,
    escaped_character,
    mentioned_by,
    read_class,
)
from fsaspec.syntax.pattern.result import Literal
from fsaspec.text.quoting import printable

_VERBOSE_SPACE = " \t\n\r\v\f"
_VERBOSE_COMMENT = r"(?s)#(?:[^\\\n]|\\.)*+"
_SPACED_BRACES = r"\{\s*+(?:[0-9]*+\s*+,\s*+[0-9]*+|[0-9]++)\s*+\}"
# What slides and word processors put in place of the textbook's operators.
LOOK_ALIKES = {"∗": "*", "⋆": "*", "⋅": "·", "∘": "·", "∙": "·", "⁺": "{1,}", "∣": "|"}

_LOOK_AROUND = "Join patterns with & and - instead, as in /[a-z]+/ - /if|else/."
_BACKREFERENCE = "A finite automaton cannot remember what a group matched."
_UNSUPPORTED_GROUPS = {
    "(?=": ("look-ahead", _LOOK_AROUND),
    "(?!": ("look-ahead", _LOOK_AROUND),
    "(?<=": ("look-behind", _LOOK_AROUND),
    "(?<!": ("look-behind", _LOOK_AROUND),
    "(?>": ("an atomic group", "Its meaning depends on the order of a search. Write (?:…) instead."),
    "(?P=": ("a backreference", _BACKREFERENCE),
    "(?(": ("a conditional group", "Write out both cases, with | between them."),
}


@lru_cache(maxsize=4096)
def _character(character: str) -> Symbols:
    return Symbols(SymbolSet.of(character))


class Scanner:
    """Yields tokens whose `value` is their meaning: a list of nodes, or a quantifier's bounds."""

    def __init__(self, source: str, flags: str, limits: Limits, terminals: re.Pattern[str]) -> None:
        self.source = source
        self.flags = set(flags)
        self.literals: list[Literal] = []
        self.mentioned: list[SymbolSet] = []
        """What the classes bring into the alphabet."""
        self.anchored = False
        self.open_groups: list[tuple[int, set[str]]] = []
        """Where each began, and the flags outside it."""
        self.previous: Token | None = None
        self._limits = limits
        self._terminals = terminals
        self._group_names: set[str] = set()
        self._position = 0

    def __iter__(self) -> Iterator[Token]:
        if len(self.source) > self._limits.max_regex_size:
            self._check_size()
        while self._position < len(self.source):
            start = self._position
            match = self._terminals.match(self.source, start)
            if match is None:
                raise self._unreadable(start)
            self._position = match.end()
            token = _READERS[str(match.lastgroup)](self, match.group(), start)
            if token is not None:
                yield token
                self.previous = token

    def _check_size(self) -> None:
        """Counting tokens is many times quicker than parsing them, so a huge pattern is refused at once."""
        most = self._limits.max_regex_size
        size = position = 0
        while match := self._terminals.match(self.source, position):
            text, position = match.group(), match.end()
            ends_option = text == ")" or (text == "|" and not self.source.startswith("|", position))
            if match.lastgroup == "LITERALS":
                size += len(text)
            elif not ends_option:
                size += 1
            if size > most:
                raise past_limit(LimitExceeded("max-regex-size", most, "this pattern"), 0, len(self.source))

    def _token(self, kind: str, start: int, value: object = None) -> Token:
        token = Token(kind, self.source[start : self._position], start)
        token.value = value
        return token

    def _literals(self, text: str, start: int) -> Token:
        if "t" in self.flags and not text.isascii():
            _refuse_look_alikes(text, start)
        return self._literal_token("LITERALS", text, start)

    def _literal_token(self, kind: str, text: str, start: int) -> Token:
        ignore_case = "i" in self.flags
        self.literals.append(Literal(text, start, self._position, ignore_case))
        nodes = list(map(_character, text))
        if ignore_case:
            nodes = [Symbols(both_cases(node.symbols)) for node in nodes]
            self.mentioned += [node.symbols for node in nodes]
        return self._token(kind, start, nodes)

    def _sign(self, text: str, start: int) -> Token | None:
        if "x" in self.flags and (text in _VERBOSE_SPACE or self._extend(_VERBOSE_COMMENT, start)):
            return None
        if "t" in self.flags:
            if text.isspace():
                return None
            if text in "λϵ":
                return self._constant("ε", start)
            if text in "∪·":
                return self._token("PLUS" if text == "∪" else "TIMES", start)
            if self._extend(_SPACED_BRACES, start):
                return self._quantifier("".join(self.source[start : self._position].split()), start)
        return self._literal_token("SIGN", text, start)

    def _extend(self, pattern: str, start: int) -> bool:
        """If the pattern matches at `start`, the current token grows to the end of the match."""
        match = re.compile(pattern).match(self.source, start)
        if match:
            self._position = match.end()
        return bool(match)

    def _escape(self, text: str, start: int) -> Token:
        if text in CATEGORIES:
            return self._symbols("ESCAPE", start, CATEGORIES[text], mentioned_by(CATEGORIES[text]))
        if text in (r"\b", r"\B"):
            advice = r"A pattern matches the whole word. Say what may stand beside it, as in (.*\W)?cat."
            raise _unsupported(f"the word boundary {text} is not supported", start, self._position, advice)
        if text[1] in "123456789" and len(text) < len(r"\101"):
            message = f"the backreference {text} is not supported"
            raise _unsupported(message, start, self._position, _BACKREFERENCE)
        return self._literal_token("ESCAPE", escaped_character(text, start), start)

    def _class(self, _text: str, start: int) -> Token:
        found, self._position = read_class(self.source, start, "i" in self.flags)
        return self._symbols("CLASS", start, *found)

    def _dot(self, _text: str, start: int) -> Token:
        return self._symbols(
            "DOT", start, ALL_CHARACTERS if "s" in self.flags else NOT_NEWLINE, ALL_CHARACTERS
        )

    def _symbols(self, kind: str, start: int, symbols: SymbolSet, mentioned: SymbolSet) -> Token:
        self.mentioned.append(mentioned)
        return self._token(kind, start, [Symbols(symbols) if symbols else EMPTY])

    def _constant(self, text: str, start: int) -> Token:
        return self._token("CONSTANT", start, [EPSILON if text == "ε" else EMPTY])

    def _anchor(self, text: str, start: int) -> Token:
        follows_operand = self.previous is not None and self.previous.type not in ("OPEN", "BAR", "PLUS")
        if text == "^" and "t" in self.flags and follows_operand:
            advice = "Write a* for a^*, aa* for a^+ and a{2} for a^2."
            raise LineError("^ marks the start of the word, not a power", start, self._position, advice)
        self.anchored = True
        by_line = "m" in self.flags and len(text) == 1
        return self._token("ANCHOR", start, [anchors.Anchor(text in ("^", r"\A"), by_line)])

    def _quantifier(self, text: str, start: int) -> Token:
        if "t" in self.flags:
            if text[0] == "+":
                self._position = start + 1
                return self._token("PLUS", start)
        elif self.source.startswith("+", self._position) and not text[1:].endswith("?"):
            raise _unsupported(
                f"the possessive quantifier {text}+ is not supported",
                start,
                self._position + 1,
                f"Its meaning depends on the order of a search. Write {text} alone.",
                "If + means union here, as in a textbook, add the flag t: /…/t.",
            )
        return self._token("QUANTIFIER", start, QUANTIFIERS.get(text[0]) or self._counts(text, start))

    def _counts(self, text: str, start: int) -> tuple[int, int | None]:
        low, comma, high = text.strip("{}?").partition(",")
        least = self._count(low, start)
        most: int | None = least
        if comma:
            most = self._count(high, start) if high else None
        if most is not None and most < least:
            message = f"{text} asks for at least {least} repeats but at most {most}"
            raise LineError(message, start, self._position, f"Write {{{most},{least}}}.")
        return least, most

    def _count(self, digits: str, start: int) -> int:
        digits, limit = digits.lstrip("0") or "0", self._limits.max_repeat
        # The length comes first, since int() refuses thousands of digits.
        if len(digits) > len(str(limit)) or int(digits) > limit:
            raise past_limit(LimitExceeded("max-repeat", limit, "this count"), start, self._position)
        return int(digits)

    def _open(self, text: str, start: int) -> Token:
        self.open_groups.append((start, self.flags))
        if len(self.open_groups) > self._limits.max_nesting:
            raise past_limit(
                LimitExceeded("max-nesting", self._limits.max_nesting, "this group"), start, self._position
            )
        if text.startswith("(?P<"):
            self._name_group(text[len("(?P<") : -1], start)
        elif text != "(":
            self._set_flags(text, start)
        return self._token("OPEN", start)

    def _name_group(self, name: str, start: int) -> None:
        if not name.isidentifier():
            advice = "A name has letters, digits and _, and does not start with a digit."
            raise LineError(f"'{printable(name)}' cannot name a group", start, self._position, advice)
        if name in self._group_names:
            raise LineError(f"two groups are called {name}", start, self._position)
        self._group_names.add(name)

    def _close(self, _text: str, start: int) -> Token:
        if self.open_groups:
            self.flags = self.open_groups.pop()[1]
        return self._token("CLOSE", start)

    def _bar(self, _text: str, start: int) -> Token:
        return self._token("BAR", start)

    def _comment(self, _text: str, _start: int) -> None:
        return None

    def _global_flags(self, text: str, start: int) -> None:
        self._set_flags(text, start)
        if self.previous is not None:
            advice = f"Move it to the start, or put the part that it is for in {text[:-1]}:…)."
            raise LineError(f"{text} must come first in the pattern", start, self._position, advice)

    def _set_flags(self, text: str, start: int) -> None:
        added, minus, removed = text[2:-1].partition("-")
        span = start, self._position
        if "u" in added:
            advice = r"\d, \w, \s and the flag i are for ASCII only. List other characters in a class."
            raise _unsupported("the flag u is not supported", *span, advice)
        for letter in added:
            if letter not in "aimsx":
                raise LineError(f"{letter} is not an inline flag", *span, "They are a, i, m, s and x.")
        for letter in removed:
            if letter not in "imsx":
                raise LineError(f"{letter} is not a flag that can be turned off", *span)
            if letter in added:
                raise LineError(f"the flag {letter} is turned both on and off", *span)
        if minus and not removed:
            raise LineError("expected a flag to turn off after the -", *span)
        self.flags = self.flags.union(added).difference(removed)

    def _unreadable(self, start: int) -> LineError:
        """Why no terminal matches here."""
        if self.source[start] == "[":
            read_class(self.source, start, False)
        if self.source[start] == "\\":
            return LineError("the pattern ends in a lone backslash", start, start + 1, r"Write \\ for one.")
        return _bad_group(self.source[start:], start)


def _unsupported(message: str, start: int, end: int, *notes: str) -> LineError:
    return LineError(message, start, end, *notes, code="unsupported-regex")


def _bad_group(rest: str, start: int) -> LineError:
    for opening, (name, advice) in _UNSUPPORTED_GROUPS.items():
        if rest.startswith(opening):
            return _unsupported(f"{name}, {opening}…), is not supported", start, start + len(opening), advice)
    if rest.startswith("(?#"):
        return LineError("this comment is never closed with )", start, start + len("(?#"))
    if rest.startswith(("(?<", "(?P", "(?'")):
        return LineError("a named group is written (?P<name>…)", start, start + len("(?P"))
    return LineError(
        "expected :, P<name>, # or flags after (?",
        start,
        start + len("(?"),
        r"Flags are written (?i), (?i:…) or (?-i:…). For a question mark, write \?.",
    )


def _refuse_look_alikes(text: str, start: int) -> None:
    for column, character in enumerate(text, start):
        if character in LOOK_ALIKES:
            advice = f"Write {LOOK_ALIKES[character]} for the operator, or \\{character} for the character."
            message = f"{character} (U+{ord(character):04X}) only looks like an operator"
            raise LineError(message, column, column + 1, advice)


# The terminals are tried in this order.
_READERS: dict[str, Callable[[Scanner, str, int], Token | None]] = {
    "LITERALS": Scanner._literals,
    "BAR": Scanner._bar,
    "QUANTIFIER": Scanner._quantifier,
    "OPEN": Scanner._open,
    "CLOSE": Scanner._close,
    "CLASS": Scanner._class,
    "DOT": Scanner._dot,
    "ANCHOR": Scanner._anchor,
    "ESCAPE": Scanner._escape,
    "SIGN": Scanner._sign,
    "CONSTANT": Scanner._constant,
    "FLAGS": Scanner._global_flags,
    "COMMENT": Scanner._comment,
}
TERMINALS = tuple(_READERS)
