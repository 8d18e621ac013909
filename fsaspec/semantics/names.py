"""The names of a file's definitions: clashes, unknown names and cycles."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from fsaspec.model.diagnostic import Diagnostic, Related, Span
from fsaspec.semantics.definitions import Definition
from fsaspec.semantics.expressions import names_in
from fsaspec.semantics.findings import error, suggesting
from fsaspec.syntax.pattern.textbook_notation import USUAL_SYMBOLS
from fsaspec.syntax.statements import Name, RegexDefinition, TokenRule, span_of
from fsaspec.text.did_you_mean import Speller
from fsaspec.text.keywords import EPSILON_WORDS
from fsaspec.text.quoting import format_symbol, quote
from fsaspec.text.wording import MOST_LISTED

_KEYWORDS = ("any", "eps", "empty")


def duplicate(name: str, span: Span, first: Span) -> Diagnostic:
    message = f"{name} is already defined on line {first.line + 1}"
    return error("duplicate-definition", message, span, "Rename or remove one of the two.")._replace(
        related=(Related(first, "first defined here"),)
    )


class Scope:
    """What the names in a file's expressions may refer to."""

    def __init__(self, by_name: Mapping[str, Definition]) -> None:
        self._by_name = by_name
        self._usable = {name: each for name, each in by_name.items() if each.category != "lexer"}
        self._speller = Speller([*self._usable, *_KEYWORDS])
        self._notes: dict[str, str] | None = None

    def get(self, name: str) -> Definition | None:
        return self._usable.get(name)

    def undefined(self, line: int, name: Name) -> Diagnostic:
        text, span = name.text, span_of(line, name)
        if text in self._by_name:
            message = f"{text} is a lexer, and an expression can name only a regex or an automaton"
            return error("undefined-name", message, span)
        guess = "eps" if text.lower() in EPSILON_WORDS else self._speller.guess(text)
        if guess is not None and guess in self._usable and self._usable[guess].line == line:
            # A regex cannot name itself.
            guess = None
        note = self._lexer_rule_notes().get(text)
        if note is None and guess is None:
            characters, symbol = quote(text, '"'), f"<{format_symbol(text)}>"
            note = f"A bare name is a definition. Write {characters} for text, or {symbol} for one symbol."
            if USUAL_SYMBOLS.issuperset(text):
                note += " A regex as in a course goes between slashes: /(a+b)*/t."
        notes = [note] if note else []
        found = error("undefined-name", f"{text} is not defined", span, *notes)
        return suggesting(found, guess)

    def _lexer_rule_notes(self) -> dict[str, str]:
        """For the name of each rule of a lexer, the note that it cannot be used in an expression."""
        if self._notes is None:
            self._notes = {}
            for name, definition in self._by_name.items():
                if definition.block is None or definition.category != "lexer":
                    continue
                note = f"The rules of {name} cannot be named. Define a regex, and use it in both."
                for _, rule in definition.block.body:
                    if isinstance(rule, TokenRule):
                        self._notes[rule.name.text] = note
        return self._notes


class Ordered(NamedTuple):
    definition: Definition
    cycles: list[Diagnostic]


def in_dependency_order(regexes: Sequence[Definition], scope: Scope) -> Iterator[Ordered]:
    """Each regex after those that it names. A cycle is reported once, on the name that closes it."""
    done: set[Definition] = set()
    for root in regexes:
        if root in done:
            continue
        stack = [(Ordered(root, []), _references(root))]
        depths = {root: 0}
        while stack:
            current, references = stack[-1]
            for name in references:
                target = scope.get(name.text)
                if target is None or target.category != "regex" or target in done:
                    continue
                if target in depths:
                    start = depths[target]
                    path = [entry.definition for entry, _ in stack[start : start + MOST_LISTED]]
                    current.cycles.append(_cycle(current.definition, name, path))
                    continue
                depths[target] = len(stack)
                stack.append((Ordered(target, []), _references(target)))
                break
            else:  # Every regex that it names is done.
                stack.pop()
                done.add(current.definition)
                yield current


def _references(definition: Definition) -> Iterator[Name]:
    """The first mention of each name."""
    firsts: dict[str, Name] = {}
    if isinstance(definition.statement, RegexDefinition):
        for name in names_in(definition.statement):
            firsts.setdefault(name.text, name)
    return iter(firsts.values())


def _cycle(closer: Definition, name: Name, path: Sequence[Definition]) -> Diagnostic:
    """`path` leads from the definition called `name` towards `closer`, and may stop short of it."""
    others = [each for each in path if each is not closer]
    message = f"{closer.name} is defined in terms of itself"
    if others:
        cut = [] if path[-1] is closer else ["…"]
        message += ": " + " → ".join([closer.name, *(each.name for each in others), *cut, closer.name])
    note = "A regex cannot be recursive. Repeat with * or + instead."
    return error("recursive-definition", message, span_of(closer.line, name), note)._replace(
        related=tuple(Related(each.name_span, f"{each.name} is part of the cycle") for each in others)
    )
