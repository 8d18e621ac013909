"""From the expressions of one statement to regexes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from functools import cached_property, lru_cache
from itertools import chain
from operator import attrgetter
from typing import NamedTuple, Self, TypeVar

from fsaspec.model import regex as rx
from fsaspec.model.symbols import ALL_CHARACTERS, NO_SYMBOLS, SymbolSet
from fsaspec.semantics.alphabets import DeclaredAlphabet
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.literal_errors import pattern_errors, word_errors
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.neighbours import Sides
from fsaspec.semantics.regex_size import Size, expression_size
from fsaspec.syntax import statements as st
from fsaspec.syntax.statements import span_of
from fsaspec.text.wording import clipped

ExpressionStatement = st.RegexDefinition | st.TokenRule | st.Assertion

T = TypeVar("T")

_SYMBOLS = attrgetter("symbols")
_CONSTANTS = {"eps": rx.EPSILON, "empty": rx.EMPTY}
_NEITHER_SIDE = Sides()
_OPERATORS: dict[str, type[rx.Node]] = {
    "union": rx.Union,
    "intersection": rx.Intersection,
    "difference": rx.Difference,
    "concat": rx.Concat,
    "reverse": rx.Reverse,
}


class Side(NamedTuple):
    """One expression of a statement. Its regex is named by its text, unless the statement gives a name."""

    regex: rx.Regex
    alias: Machine | ExpressionMeaning | None
    """The definition, when the expression is only its name."""
    expression: st.Expression
    named_sizes: Mapping[str, Size]

    @property
    def is_sealed(self) -> bool:
        return self.regex.is_sealed

    def size(self) -> Size:
        return expression_size(self.expression, self.named_sizes)


def expressions_of(statement: ExpressionStatement) -> tuple[st.Expression, ...]:
    if isinstance(statement, st.Comparison):
        return statement.left, statement.right
    return (statement.expression,)


def names_in(statement: ExpressionStatement) -> list[st.Name]:
    return [term for each in expressions_of(statement) for term in each.terms if type(term) is st.Name]


class ExpressionMeaning(Meaning):
    """A regex definition, a lexer's rule or an assertion. A name that `named` lacks matches nothing."""

    def __init__(
        self,
        line: int,
        text: str,
        statement: ExpressionStatement,
        declared: DeclaredAlphabet | None,
        named: Mapping[str, Machine | ExpressionMeaning],
    ) -> None:
        super().__init__(line)
        self.statement = statement
        self.owner = statement.name.text if isinstance(statement, st.RegexDefinition) else None
        self.named = named
        self.declared = declared
        self.terms = sum((each.terms for each in expressions_of(statement)), ())
        self._types = set(map(type, self.terms))
        words = statement.words if isinstance(statement, st.WordAssertion) else ()
        patterns, sealed = self._terms_of(st.Pattern), self._terms_of(st.Sealed)
        borrowed = [each.alphabet for each in named.values()] + [each.automaton.alphabet for each in sealed]
        all_words = [*self._terms_of(st.Word), *words]
        self.literals: Sequence[st.Word | st.Pattern] = all_words or patterns
        if all_words and patterns:
            self.literals = [each for each in (*self.terms, *words) if isinstance(each, st.Word | st.Pattern)]
        spelled = (
            SymbolSet(names=set(chain.from_iterable(map(_SYMBOLS, all_words)))) if all_words else NO_SYMBOLS
        )
        self._has_undeclared_letters = declared is not None and not spelled <= declared.symbols
        others: list[st.Term] = [*patterns, *sealed, *self._terms_of(st.CharClass)]
        others += self._terms_of(st.Keyword)
        self.mentioned = SymbolSet.union(filter(None, dict.fromkeys([spelled, *map(mentioned_by, others)])))
        """What the statement's own text brings into its alphabet."""
        self.alphabet: SymbolSet = SymbolSet.union(
            [declared.symbols if declared else self.mentioned, *borrowed]
        )
        self.universe = declared.symbols if declared else self.alphabet
        """What `any` and `~` range over."""
        # Each size is worked out now, one name at a time, so that a long chain of names never recurses.
        self.named_sizes = {
            name: each.size for name, each in named.items() if isinstance(each, ExpressionMeaning)
        }
        self._roots = {
            name: each.regex.root for name, each in named.items() if isinstance(each, ExpressionMeaning)
        }
        self._may_be_sealed = bool(sealed) or any(
            each.is_sealed for each in named.values() if isinstance(each, ExpressionMeaning)
        )
        self.sides = [self._side(each, text) for each in expressions_of(statement)]
        self.is_sealed: bool = any(side.is_sealed for side in self.sides)
        """Whether some side depends on a `sealed` definition."""
        self.alphabet_sign: tuple[str, str] | None = self._find_alphabet_sign()
        """`any` or `~`, if its language depends on one, and the name of the regex in which that stands."""
        self.looks_outside: Sides = self._find_looks(patterns)
        """Whether some pattern in it, or in a regex that it names, can look past its own ends."""
        for word in words if self._has_undeclared_letters else ():
            # A word may also use the symbols of an automaton that has an alphabet of its own.
            self._check_word(word, self.alphabet)

    @cached_property
    def size(self) -> Size:
        return self.sides[0].size()

    @property
    def ranges_over_universe(self) -> bool:
        return self._own_alphabet_sign() is not None

    @property
    def regex(self) -> rx.Regex:
        return self.sides[0].regex

    def looks_past(self, term: st.Term) -> Sides:
        """The ends of the term past which look-around could ask for text."""
        if isinstance(term, st.Pattern):
            return Sides(term.parsed.looks_before, term.parsed.looks_after)
        target = self.named.get(term.text) if isinstance(term, st.Name) else None
        return target.looks_outside if isinstance(target, ExpressionMeaning) else _NEITHER_SIDE

    def renamed(self, name: str) -> Self:
        other = super().renamed(name)
        other.sides = [self.sides[0]._replace(regex=self.regex._replace(name=name))]
        if self.alphabet_sign and self.alphabet_sign[1] == self.regex.name:
            other.alphabet_sign = self.alphabet_sign[0], name
        return other

    def part(self, expression: st.Expression, text: str) -> Side:
        """A piece of an assertion, with the meaning that it has there. `text` is the assertion's line."""
        # A copy reads it, so that its errors are not reported twice.
        reader = copy(self)
        reader.errors = []
        return reader._side(expression, text)

    def _terms_of(self, kind: type[T]) -> list[T]:
        """A line can hold a million terms, so each question looks only at the kind that it is about."""
        return [each for each in self.terms if type(each) is kind] if kind in self._types else []

    def _find_looks(self, patterns: Sequence[st.Pattern]) -> Sides:
        regexes = [each.looks_outside for each in self.named.values() if isinstance(each, ExpressionMeaning)]
        own = {(each.parsed.looks_before, each.parsed.looks_after) for each in patterns}
        return Sides(*map(any, zip(*regexes, *own, strict=True)))

    def _own_alphabet_sign(self) -> str | None:
        for term in self.terms:
            if type(term) is st.Operator:
                if term.kind == "complement":
                    return "~"
            elif type(term) is st.Keyword and term.word == "any":
                return "any"
        return None

    def _find_alphabet_sign(self) -> tuple[str, str] | None:
        if sign := self._own_alphabet_sign():
            return sign, self.regex.name
        regexes = (each for each in self.named.values() if isinstance(each, ExpressionMeaning))
        return next((each.alphabet_sign for each in regexes if each.alphabet_sign), None)

    def _side(self, expression: st.Expression, text: str) -> Side:
        stack: list[rx.Node] = []
        for term in expression.terms:
            if type(term) is st.Word:
                stack.append(self._word(term))
            elif type(term) is st.Name and term.text in self._roots:
                stack.append(self._roots[term.text])
            elif isinstance(term, st.Operator):
                operands = stack[-term.arity :]
                del stack[-term.arity :]
                stack.append(self._apply(term, operands))
            elif isinstance(term, st.Repetition):
                stack.append(rx.Repeat(stack.pop(), term.least, term.most))
            else:
                stack.append(self._atom(term))
        if isinstance(self.statement, st.RegexDefinition | st.TokenRule):
            name = self.statement.name.text
        else:
            name = clipped(text[expression.start : expression.end])
        last = expression.terms[-1]
        alias = self.named.get(last.text) if isinstance(last, st.Name) else None
        is_sealed = self._may_be_sealed and any(map(self._is_sealed, expression.terms))
        regex = rx.Regex(name, stack.pop(), self.alphabet, is_sealed)
        return Side(regex, alias, expression, self.named_sizes)

    def _is_sealed(self, term: st.Term) -> bool:
        target = self.named.get(term.text) if isinstance(term, st.Name) else None
        return isinstance(term, st.Sealed) or (isinstance(target, ExpressionMeaning) and target.is_sealed)

    def _apply(self, operator: st.Operator, operands: Sequence[rx.Node]) -> rx.Node:
        if operator.kind == "complement":
            return rx.Complement(operands[0], self.universe)
        return _OPERATORS[operator.kind](*operands)

    def _atom(self, term: st.Name | st.Keyword | st.CharClass | st.Word | st.Pattern | st.Sealed) -> rx.Node:
        if isinstance(term, st.Sealed):
            return rx.Embedded(term.automaton)
        if isinstance(term, st.Name):
            target = self.named.get(term.text)
            return rx.Embedded(target.automaton) if isinstance(target, Machine) else rx.EMPTY
        if isinstance(term, st.Keyword):
            return _one_of(self.universe) if term.word == "any" else _CONSTANTS[term.word]
        if isinstance(term, st.CharClass):
            symbol = term.symbols.single() if self.declared else None
            if self.declared and symbol is not None and symbol not in self.universe:
                self.errors.append(self.declared.unknown(symbol, span_of(self.origin, term), is_name=False))
            return _one_of(_common(term.symbols, self.universe) if self.declared else term.symbols)
        if isinstance(term, st.Pattern):
            if self.declared is None or _common(term.parsed.alphabet, self.universe) == term.parsed.alphabet:
                return term.parsed.root
            self.errors += pattern_errors(self.origin, term, self.declared)
            return term.parsed.within(self.universe)
        return self._word(term)

    def _word(self, word: st.Word) -> rx.Node:
        if self._has_undeclared_letters:
            self._check_word(word, self.universe)
        symbols = word.symbols
        if len(symbols) == 1:
            return _letter(symbols[0])
        return rx.Concat(*map(_letter, symbols)) if symbols else rx.EPSILON

    def _check_word(self, word: st.Word, allowed: SymbolSet) -> None:
        if self.declared:
            self.errors += word_errors(self.origin, word, self.declared, allowed)


def mentioned_by(term: st.Term) -> SymbolSet:
    if isinstance(term, st.Word):
        return SymbolSet.of(*dict.fromkeys(term.symbols))
    if isinstance(term, st.CharClass):
        return term.alphabet
    if isinstance(term, st.Pattern):
        return term.parsed.alphabet
    if isinstance(term, st.Sealed):
        return term.automaton.alphabet
    return ALL_CHARACTERS if isinstance(term, st.Keyword) and term.word == "any" else NO_SYMBOLS


def _one_of(symbols: SymbolSet) -> rx.Node:
    return rx.Symbols(symbols) if symbols else rx.EMPTY


@lru_cache(maxsize=64)
def _common(symbols: SymbolSet, universe: SymbolSet) -> SymbolSet:
    return symbols & universe


@lru_cache(maxsize=1024)
def _letter(symbol: str) -> rx.Node:
    return rx.Symbols(SymbolSet.of(symbol))
