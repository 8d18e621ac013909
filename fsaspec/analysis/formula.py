"""From the expressions of one statement to regexes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from fsaspec.analysis.alphabets import DeclaredAlphabet
from fsaspec.analysis.findings import clipped, finding
from fsaspec.analysis.machine import Machine
from fsaspec.analysis.regex_size import Size, expression_size
from fsaspec.analysis.resolved import Resolved
from fsaspec.diagnostic import Span
from fsaspec.model import regex as rx
from fsaspec.model.symbols import ALL_CHARACTERS, NO_SYMBOLS, SymbolSet
from fsaspec.syntax import statements as st
from fsaspec.syntax.statements import span_of

Evaluated = st.RegexDefinition | st.TokenRule | st.Assertion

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
    alias: Machine | Formula | None
    """The definition, when the expression is only its name."""
    expression: st.Expression
    named_sizes: Mapping[str, Size]

    def size(self) -> Size:
        return expression_size(self.expression, self.named_sizes)


def expressions_of(statement: Evaluated) -> tuple[st.Expression, ...]:
    if isinstance(statement, st.Comparison):
        return statement.left, statement.right
    return (statement.expression,)


def names_in(statement: Evaluated) -> list[st.Name]:
    return [term for each in expressions_of(statement) for term in each.terms if isinstance(term, st.Name)]


class Formula(Resolved):
    """A regex definition, a lexer's rule or an assertion. A name that `named` lacks matches nothing."""

    def __init__(
        self,
        line: int,
        text: str,
        statement: Evaluated,
        declared: DeclaredAlphabet | None,
        named: Mapping[str, Machine | Formula],
    ) -> None:
        super().__init__(line)
        self.statement = statement
        self.named = named
        self._declared = declared
        self.terms = [term for each in expressions_of(statement) for term in each.terms]
        words = statement.words if isinstance(statement, st.WordAssertion) else ()
        borrowed = [each.alphabet for each in named.values()]
        self.mentioned = SymbolSet.union(dict.fromkeys(map(_mentioned, [*self.terms, *words])))
        """What the statement's own text brings into its alphabet."""
        self.alphabet: SymbolSet = SymbolSet.union(
            [declared.symbols if declared else self.mentioned, *borrowed]
        )
        self.universe = declared.symbols if declared else self.alphabet
        """What `any` and `~` range over."""
        # Asked for now, while those of the named are known, so that a long chain of names never recurses.
        self.named_sizes = {name: each.size for name, each in named.items() if isinstance(each, Formula)}
        self.sides = [self._side(each, text) for each in expressions_of(statement)]
        for word in words if declared else ():
            # A word may also use the symbols of an automaton that has an alphabet of its own.
            self._check_word(word, self.alphabet)

    @cached_property
    def size(self) -> Size:
        return self.sides[0].size()

    @property
    def ranges_over_universe(self) -> bool:
        return any(
            (isinstance(term, st.Keyword) and term.word == "any")
            or (isinstance(term, st.Operator) and term.kind == "complement")
            for term in self.terms
        )

    @property
    def regex(self) -> rx.Regex:
        return self.sides[0].regex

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
        return Side(rx.Regex(name, stack.pop(), self.alphabet), alias, expression, self.named_sizes)

    def _apply(self, operator: st.Operator, operands: Sequence[rx.Node]) -> rx.Node:
        if operator.kind == "complement":
            return rx.Complement(operands[0], self.universe)
        return _OPERATORS[operator.kind](*operands)

    def _atom(self, term: st.Name | st.Keyword | st.CharClass | st.Word | st.Pattern) -> rx.Node:
        if isinstance(term, st.Name):
            target = self.named.get(term.text)
            if target is None:
                return rx.EMPTY
            return rx.Embedded(target.automaton) if isinstance(target, Machine) else target.regex.root
        if isinstance(term, st.Keyword):
            return {"eps": rx.EPSILON, "any": _one_of(self.universe)}.get(term.word, rx.EMPTY)
        if isinstance(term, st.CharClass):
            symbol = term.symbols.single()
            if symbol is not None and symbol not in self.universe:
                self._unknown(symbol, span_of(self.origin, term))
            return _one_of(term.symbols & self.universe)
        if isinstance(term, st.Pattern):
            return self._pattern(term)
        if self._declared:
            self._check_word(term, self.universe)
        letters = [_letter(symbol) for symbol in term.symbols]
        return letters[0] if len(letters) == 1 else rx.Concat(*letters) if letters else rx.EPSILON

    def _pattern(self, term: st.Pattern) -> rx.Node:
        pattern = term.parsed

        def place(start: int, end: int) -> Span:
            return Span.on_line(self.origin, term.start + 1 + start, term.start + 1 + end)

        if pattern.suspicion is not None:
            message, start, end, notes = pattern.suspicion
            self.findings.append(finding("suspicious-regex", message, place(start, end), *notes))
        if self._declared is None:
            return pattern.root
        reported = set()
        for literal in pattern.literals_outside(self.universe):
            if literal.text not in reported:
                reported.add(literal.text)
                self._unknown(literal.text, place(literal.start, literal.end))
        return pattern.within(self.universe)

    def _check_word(self, word: st.Word, allowed: SymbolSet) -> None:
        for symbol, name in _distinct_symbols(word):
            if symbol not in allowed:
                self._unknown(symbol, span_of(self.origin, name or word), is_name=name is not None)

    def _unknown(self, symbol: str, span: Span, *, is_name: bool = False) -> None:
        if self._declared is not None:
            self.findings.append(self._declared.unknown(symbol, span, is_name=is_name))


def _distinct_symbols(word: st.Word) -> Iterator[tuple[str, st.Name | None]]:
    if word.names is None:
        return ((symbol, None) for symbol in dict.fromkeys(word.symbols))
    return ((name.text, name) for name in word.names)


def _mentioned(term: st.Term) -> SymbolSet:
    if isinstance(term, st.Word):
        return SymbolSet.of(*dict.fromkeys(term.symbols))
    if isinstance(term, st.CharClass):
        return term.alphabet
    if isinstance(term, st.Pattern):
        return term.parsed.alphabet
    return ALL_CHARACTERS if isinstance(term, st.Keyword) and term.word == "any" else NO_SYMBOLS


def _one_of(symbols: SymbolSet) -> rx.Node:
    return rx.Symbols(symbols) if symbols else rx.EMPTY


@lru_cache(maxsize=1024)
def _letter(symbol: str) -> rx.Node:
    return rx.Symbols(SymbolSet.of(symbol))
