"""From the expressions of one statement to regexes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from functools import cached_property, lru_cache
from typing import NamedTuple, Self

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
    return [term for each in expressions_of(statement) for term in each.terms if isinstance(term, st.Name)]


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
        self.named = named
        self.declared = declared
        self.terms = [term for each in expressions_of(statement) for term in each.terms]
        words = statement.words if isinstance(statement, st.WordAssertion) else ()
        borrowed = [each.alphabet for each in named.values()]
        borrowed += [each.automaton.alphabet for each in self.terms if isinstance(each, st.Sealed)]
        self.literals = [each for each in (*self.terms, *words) if isinstance(each, st.Word | st.Pattern)]
        self.mentioned = SymbolSet.union(dict.fromkeys(map(mentioned_by, [*self.terms, *words])))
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
        self.sides = [self._side(each, text) for each in expressions_of(statement)]
        self.is_sealed: bool = any(side.is_sealed for side in self.sides)
        """Whether some side depends on a `sealed` definition."""
        self.alphabet_sign: tuple[str, str] | None = self._find_alphabet_sign()
        """`any` or `~`, if its language depends on one, and the name of the regex in which that stands."""
        self.looks_outside: Sides = Sides(*map(any, zip(*map(self.looks_past, self.terms), strict=True)))
        """Whether some pattern in it, or in a regex that it names, can look past its own ends."""
        for word in words:
            # A word may also use the symbols of an automaton that has an alphabet of its own.
            self._check_word(word, self.alphabet)

    @cached_property
    def size(self) -> Size:
        return self.sides[0].size()

    @property
    def ranges_over_universe(self) -> bool:
        return any(map(_alphabet_sign_of, self.terms))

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

    def _find_alphabet_sign(self) -> tuple[str, str] | None:
        if sign := next(filter(None, map(_alphabet_sign_of, self.terms)), None):
            return sign, self.regex.name
        regexes = (each for each in self.named.values() if isinstance(each, ExpressionMeaning))
        return next((each.alphabet_sign for each in regexes if each.alphabet_sign), None)

    def _side(self, expression: st.Expression, text: str) -> Side:
        stack: list[rx.Node] = []
        for term in expression.terms:
            if isinstance(term, st.Operator):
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
        regex = rx.Regex(name, stack.pop(), self.alphabet, any(map(self._is_sealed, expression.terms)))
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
            if target is None:
                return rx.EMPTY
            return rx.Embedded(target.automaton) if isinstance(target, Machine) else target.regex.root
        if isinstance(term, st.Keyword):
            return {"eps": rx.EPSILON, "any": _one_of(self.universe), "empty": rx.EMPTY}[term.word]
        if isinstance(term, st.CharClass):
            symbol = term.symbols.single()
            if self.declared and symbol is not None and symbol not in self.universe:
                self.errors.append(self.declared.unknown(symbol, span_of(self.origin, term), is_name=False))
            return _one_of(term.symbols & self.universe)
        if isinstance(term, st.Pattern):
            if self.declared is None:
                return term.parsed.root
            self.errors += pattern_errors(self.origin, term, self.declared)
            return term.parsed.within(self.universe)
        self._check_word(term, self.universe)
        letters = [_letter(symbol) for symbol in term.symbols]
        if not letters:
            return rx.EPSILON
        return letters[0] if len(letters) == 1 else rx.Concat(*letters)

    def _check_word(self, word: st.Word, allowed: SymbolSet) -> None:
        if self.declared:
            self.errors += word_errors(self.origin, word, self.declared, allowed)


def _alphabet_sign_of(term: st.Term) -> str | None:
    if isinstance(term, st.Keyword) and term.word == "any":
        return "any"
    return "~" if isinstance(term, st.Operator) and term.kind == "complement" else None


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


@lru_cache(maxsize=1024)
def _letter(symbol: str) -> rx.Node:
    return rx.Symbols(SymbolSet.of(symbol))
