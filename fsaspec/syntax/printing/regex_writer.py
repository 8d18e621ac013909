"""A regex as `.fsa` text or as a Python pattern. Either reads back to the same language."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby

from fsaspec.model import regex as rx
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.pattern.classes import NOT_NEWLINE
from fsaspec.syntax.pattern.dialects.doubts import dialect_doubts
from fsaspec.syntax.pattern.refusals import LOOK_ALIKES
from fsaspec.syntax.pattern.suspicion import find_suspicion, missing_flag_t
from fsaspec.syntax.pattern.textbook_notation import is_mathematical
from fsaspec.syntax.pattern.widths import widths
from fsaspec.syntax.printing.regex_notation import TextbookStyle, spelled_out
from fsaspec.syntax.printing.regex_style import (
    ATOM,
    CONCAT,
    UNION,
    Piece,
    Style,
    leaves_of_concat,
    separated,
    single_symbol,
)
from fsaspec.syntax.printing.regex_tidy import tidied
from fsaspec.text.quoting import format_class, format_ranges, format_word, printable

_SUBJECT = "The regex, written out,"
_SPECIAL = frozenset("\\.[]()|*+?{}^$ε∅")
_SPECIAL_IN_TEXTBOOK = _SPECIAL.union("/∪·λϵ", LOOK_ALIKES)
_OPERATORS_ELSEWHERE = '"(){}|+?'
# Room for the rest of the line: the keyword and the name.
_LINE_MARGIN = 200
_PLAINER_SPELLINGS = (
    (r"(\w)\+", r"\1\1*"),  # a+ becomes aa*
    ("[ ∪·λϵ]", r"\\\g<0>"),  # each sign gets a backslash
    (r"\(", "(?:"),
)


class NoTextbookPattern(ValueError):
    """The message says what the notation lacks."""


def write_expression(node: rx.Node, budget: Budget, alphabet: SymbolSet | None = None) -> str:
    """A /pattern/ where one will do, and otherwise the expression syntax. An automaton stands as its name.

    `alphabet` is the one that the file declares. Only with it are `~` and `any` written.
    """
    root = tidied(node, alphabet)
    if root in (rx.EPSILON, rx.EMPTY) or not _fits_pattern(root):
        return _written(root, _Expression(_has_names(root), budget), budget)
    return f"/{_unlike_textbook(_between_slashes(root, budget))}/"


def write_pattern(node: rx.Node, budget: Budget) -> str | None:
    """For `re.fullmatch`. None if there are named symbols, or operators that Python lacks."""
    root = tidied(node, None)
    if isinstance(root, rx.LookPattern) and _has_fixed_look_behinds(root.body):
        return _written(root.body, _PythonPattern(_SPECIAL), budget)
    return _written(root, _PythonPattern(_SPECIAL), budget) if _fits_pattern(root) else None


def write_textbook_pattern(node: rx.Node, budget: Budget) -> str:
    """As `/(b + ab)* aa a*/t`, with + for union. Raises NoTextbookPattern."""
    root = tidied(node, None)
    if _has_names(root):
        raise NoTextbookPattern("a pattern reads single characters, and this regex has named symbols")
    if not _fits_pattern(root):
        raise NoTextbookPattern(
            "it has no &, -, ~, reverse, look-around or named automaton. --to regex removes them"
        )
    root = rx.fold(root, lambda each, children: spelled_out(rx.with_children(each, children)))
    source = _written(root, _TextbookPattern(), budget)
    # The reader counts the spaces too.
    budget.check_regex_size(len(source), _SUBJECT)
    if suspicion := find_suspicion(source, "t"):
        # A letter could be taken for a sign, as the e in (e + a) for ε. In brackets it cannot.
        column = suspicion.start
        source = f"{source[:column]}[{source[column]}]{source[column + 1 :]}"
    return f"/{source}/t"


def _has_fixed_look_behinds(root: rx.Node) -> bool:
    """Python takes no others."""
    width = widths(root)
    bodies = [node.children[0] for node in width if isinstance(node, rx.Look) and node.behind]
    return all(
        width[body].least == width[body].most and rx.EMPTY not in rx.postorder(body) for body in bodies
    )


def _has_names(root: rx.Node) -> bool:
    return any(isinstance(node, rx.Symbols) and node.symbols.names for node in rx.postorder(root))


def _fits_pattern(root: rx.Node) -> bool:
    plain = (rx.Symbols, rx.Concat, rx.Union, rx.Repeat)
    return all(isinstance(node, plain) for node in rx.postorder(root)) and not _has_names(root)


def _written(root: rx.Node, style: Style, budget: Budget) -> str:
    """Refuses what could not be read back under the same limits."""
    limits = budget.limits
    size = rx.fold(root, lambda _, sizes: min(1 + sum(sizes), limits.max_regex_size + 1))
    budget.check_regex_size(size, _SUBJECT)
    texts = []
    length = depth = 0
    for text in style.texts(root):
        budget.poll()
        texts.append(text)
        length += len(text)
        if text == "(":
            depth += 1
        elif text == ")":
            depth -= 1
        if length > max(limits.max_line_length - _LINE_MARGIN, _LINE_MARGIN):
            raise LimitExceeded("max-line-length", limits.max_line_length, _SUBJECT)
        if depth > limits.max_nesting:
            raise LimitExceeded("max-nesting", limits.max_nesting, _SUBJECT)
    return "".join(texts)


def _between_slashes(root: rx.Node, budget: Budget) -> str:
    """The pattern, spelled so that it cannot be taken for one of grep or flex."""
    source = _written(root, _Pattern(_SPECIAL | {"/"}), budget)
    with suppress(LineError):
        if any(dialect_doubts(source, "", budget.limits)):
            return _written(root, _Pattern(_SPECIAL | {"/"}, in_brackets=_OPERATORS_ELSEWHERE), budget)
    return source


def _unlike_textbook(source: str) -> str:
    """The same pattern, spelled so that it cannot be taken for textbook notation."""
    # Such a pattern has no escapes and no classes, so it is safe to replace its characters one by one.
    for spelling, plainer in _PLAINER_SPELLINGS:
        if missing_flag_t(source) is not None:
            source = re.sub(spelling, plainer, source)
    return source


class _Pattern(Style):
    def __init__(self, special: frozenset[str], in_brackets: str = "") -> None:
        self._special = special
        self._in_brackets = in_brackets

    def level(self, node: rx.Node) -> int:
        # A count cannot follow a sign such as \b, or an empty text, without parentheses.
        return CONCAT if isinstance(node, rx.Look) or node is rx.EPSILON else super().level(node)

    def pieces(self, node: rx.Node) -> Iterable[Piece]:
        if not isinstance(node, rx.Look):
            return super().pieces(node)
        if node.sign:
            return [node.sign]
        kind = f"?{'<' if node.behind else ''}{'!' if node.negated else '='}"
        return ["(", kind, (node.children[0], UNION), ")"]

    def symbols(self, symbols: SymbolSet) -> str:
        character = symbols.single()
        if character is None:
            return "." if symbols == NOT_NEWLINE else self.character_class(symbols)
        if character in self._in_brackets:
            return f"[{character}]"
        return "\\" + character if character in self._special else printable(character)

    def character_class(self, symbols: SymbolSet) -> str:
        return format_class(symbols)

    def sequence(self, factors: Iterable[rx.Node]) -> Iterable[Piece]:
        return ((factor, CONCAT) for factor in factors)

    def constant(self, empty_word: bool) -> str:
        return "" if empty_word else r"[^\s\S]"


class _PythonPattern(_Pattern):
    def character_class(self, symbols: SymbolSet) -> str:
        return format_ranges(symbols)


class _TextbookPattern(TextbookStyle):
    def symbols(self, symbols: SymbolSet) -> str:
        character = symbols.single()
        if character is None:
            # With a backslash in it, a class cannot be taken for a group in square brackets.
            return re.sub("[(*+|∪·∨]", r"\\\g<0>", format_class(symbols))
        if character == " ":
            return "[ ]"
        is_special = character in _SPECIAL_IN_TEXTBOOK or character in "-&~" or is_mathematical(character)
        return "\\" + character if is_special else printable(character)


class _Expression(Style):
    bar = " | "

    def __init__(self, named: bool, budget: Budget) -> None:
        self._named = named
        self._budget = budget

    def pieces(self, node: rx.Node) -> Iterable[Piece]:
        if isinstance(node, rx.LookPattern):
            return [f"/{_between_slashes(node.body, self._budget)}/"]
        return super().pieces(node)

    def level(self, node: rx.Node) -> int:
        is_word = isinstance(node, rx.Concat) and all(map(single_symbol, leaves_of_concat(node)))
        return ATOM if is_word else super().level(node)

    def symbols(self, symbols: SymbolSet) -> str:
        if symbol := symbols.single():
            return format_word([symbol], named=self._named)
        return "any" if symbols.names else format_class(symbols)

    def sequence(self, factors: Iterable[rx.Node]) -> Iterable[Piece]:
        return separated(" ", self._words(factors))

    def _words(self, factors: Iterable[rx.Node]) -> Iterator[Piece]:
        for is_word, run in groupby(factors, key=lambda factor: single_symbol(factor) is not None):
            if is_word:
                yield format_word([str(single_symbol(factor)) for factor in run], named=self._named)
            else:
                yield from ((factor, CONCAT) for factor in run)

    def constant(self, empty_word: bool) -> str:
        return "eps" if empty_word else "empty"
