"""What one line says.

`start` and `end` are columns of that line (from 0, in code points, the end exclusive). Nothing here knows
the line's number, so a parsed line can be reused wherever its text stands. Tell the kinds apart with
`isinstance` or `match`: as tuples, two of different kinds may be equal.
"""

from typing import Literal, NamedTuple

from fsaspec.model.automaton import Automaton, Kind
from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.places import Point
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.pattern import result as pattern_result


class Name(NamedTuple):
    """A state, a symbol or a definition. `text` is what it means: no quotes, no escapes."""

    text: str
    start: int
    end: int


class Keyword(NamedTuple):
    """A word with a fixed meaning. Every spelling of the empty word is `eps`, and `∅` is `empty`."""

    word: Literal["eps", "empty", "any", "else"]
    start: int
    end: int


class CharClass(NamedTuple):
    symbols: SymbolSet
    alphabet: SymbolSet
    """What it brings into an expression's alphabet: its symbols, or every character if it is negated."""
    start: int
    end: int


LabelItem = Name | CharClass | Keyword


class Word(NamedTuple):
    symbols: tuple[str, ...]
    names: tuple[Name, ...] | None
    """Each symbol's place in `<open close>`. None for a word in double quotes."""
    start: int
    end: int


class Pattern(NamedTuple):
    """`/source/flags`. The source begins at column `start + 1`."""

    source: str
    flags: str
    parsed: pattern_result.Pattern
    start: int
    end: int


class Sealed(NamedTuple):
    """The text of a `sealed` statement, with its quotes."""

    automaton: Automaton
    start: int
    end: int


class Operator(NamedTuple):
    """Takes the last `arity` values. Its columns cover its operands."""

    kind: Literal["union", "intersection", "difference", "concat", "complement", "reverse"]
    arity: int
    start: int
    end: int


class Repetition(NamedTuple):
    """Repeats the last value. A `most` of None has no bound. Its columns cover its operand."""

    least: int
    most: int | None
    start: int
    end: int


Term = Name | Keyword | CharClass | Word | Pattern | Sealed | Operator | Repetition


class Expression(NamedTuple):
    terms: tuple[Term, ...]
    """In postfix order, so a stack evaluates it however deep it is. A Name refers to a definition."""
    start: int
    end: int


class AutomatonHeader(NamedTuple):
    """`start` and `end` cover the kind: `nfa`, or `complete dfa`."""

    kind: Kind
    complete: bool
    name: Name
    start: int
    end: int


class LexerHeader(NamedTuple):
    name: Name
    start: int
    end: int


class BlockEnd(NamedTuple):
    start: int
    end: int


class Alphabet(NamedTuple):
    items: tuple[LabelItem, ...]
    """The only keyword here is `any`."""
    start: int
    end: int


class FilePath(NamedTuple):
    """A path in double quotes. In `text`, a / stands between folders on every system."""

    text: str
    start: int
    end: int


class AlphabetFrom(NamedTuple):
    path: FilePath
    start: int
    end: int


class ImportedName(NamedTuple):
    """`original as name`. Without `as`, the two are the same."""

    original: Name
    name: Name

    @property
    def start(self) -> int:
        return self.original.start

    @property
    def end(self) -> int:
        return self.name.end


class Import(NamedTuple):
    items: tuple[ImportedName, ...]
    path: FilePath
    start: int
    end: int


class StateList(NamedTuple):
    keyword: Literal["states", "start", "accept"]
    states: tuple[Name, ...]
    start: int
    end: int


class Transitions(NamedTuple):
    """A chain: `labels[i]` leads from each of `states[i]` to each of `states[i + 1]`."""

    states: tuple[tuple[Name, ...], ...]
    labels: tuple[tuple[LabelItem, ...], ...]
    start: int
    end: int


class Fallback(NamedTuple):
    """`else -> target`."""

    target: Name
    start: int
    end: int


class Place(NamedTuple):
    """`state (x, y)`. Its own columns cover the parentheses."""

    state: Name
    point: Point
    start: int
    end: int


class Places(NamedTuple):
    items: tuple[Place, ...]
    start: int
    end: int


class RegexDefinition(NamedTuple):
    """Also a `sealed` statement, whose expression is one Sealed term."""

    name: Name
    expression: Expression
    start: int
    end: int

    @property
    def keyword(self) -> Literal["regex", "sealed"]:
        return "sealed" if isinstance(self.expression.terms[0], Sealed) else "regex"


class TokenRule(NamedTuple):
    skip: bool
    name: Name
    expression: Expression
    start: int
    end: int


class WordAssertion(NamedTuple):
    expression: Expression
    accepts: bool
    words: tuple[Word, ...]
    start: int
    end: int


class Comparison(NamedTuple):
    left: Expression
    operator: Literal["==", "!=", "<="]
    right: Expression
    start: int
    end: int


class Broken(NamedTuple):
    """A line that does not parse, with the little that is known about it."""

    keyword: str | None
    """The statement it seems to be: `regex`, `dfa`, `lexer`, `alphabet`, `token`, `assert` and so on."""
    name: Name | None
    """What it seems to define. That name exists, though nothing is known of its language."""
    opens_block: bool
    closes_block: bool
    start: int
    end: int
    imported: tuple[Name, ...] = ()
    """The names that it seems to import."""


Header = AutomatonHeader | LexerHeader
Assertion = WordAssertion | Comparison
Statement = (
    Header
    | BlockEnd
    | Alphabet
    | AlphabetFrom
    | Import
    | StateList
    | Transitions
    | Fallback
    | Places
    | RegexDefinition
    | TokenRule
    | Assertion
    | Broken
)
Placed = Statement | Term | Expression | Place | FilePath | ImportedName


class Comment(NamedTuple):
    ignored: tuple[Name, ...]
    """The codes of its `fsa: ignore[...]`."""
    start: int
    end: int


class Line(NamedTuple):
    statement: Statement | None
    """None when blank. A mistake with a sure repair gives the repaired statement and an error."""
    comment: Comment | None = None
    error: Diagnostic | None = None
    """Placed as if this were line 0."""

    @property
    def plain_arrow(self) -> None:
        """Only a PlainLine has one."""


def span_of(line: int, part: Placed) -> Span:
    # Quicker than calling the class, which counts in a file with a finding on each line.
    return tuple.__new__(Span, (line, part.start, line, part.end))
