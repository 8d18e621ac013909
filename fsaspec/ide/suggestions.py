"""The things that completion offers."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from fsaspec.checks.registry import RULES
from fsaspec.model.symbols import NO_SYMBOLS, SymbolSet, natural_key
from fsaspec.semantics.definitions import Definition
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.literals import text_of
from fsaspec.syntax.scanner import Token
from fsaspec.syntax.statements import Name
from fsaspec.text.quoting import format_name, format_symbol, label_items

# A class of more characters than this is not worth listing in a word.
_MOST_CHARACTERS = 64


class Suggestion(NamedTuple):
    label: str
    category: Literal["keyword", "state", "symbol", "definition", "code", "file", "folder"]
    detail: str = ""
    snippet: str | None = None
    """For editors that take snippets, in place of the label. `${1:text}` is a field."""


class Cursor(NamedTuple):
    line: int
    start: int
    """The column at which the word being typed starts."""

    def is_at(self, line: int, name: Name) -> bool:
        """Whether this name is the word being typed, which must not be suggested."""
        return (line, name.start) == self


def _statement(keyword: str, detail: str, rest: str) -> Suggestion:
    return Suggestion(keyword, "keyword", detail, f"{keyword} {rest}")


_BODY = "${1:Name} {\n\tstart ${2:q0}\n\taccept ${3:q1}\n\n\t${2:q0} -${4:a}-> ${3:q1}$0\n"
_ALPHABET = _statement("alphabet", "the symbols that may be used", "${1:a, b}")
FILE_STATEMENTS = (
    _statement("dfa", "a deterministic automaton", _BODY + "}"),
    _statement("nfa", "a nondeterministic automaton", _BODY + "}"),
    _statement("enfa", "an automaton with ε-moves", _BODY + "}"),
    _statement("complete dfa", "a dfa with no missing transition", _BODY + "\telse -> trap\n}"),
    _statement("regex", "a regular expression", "${1:Name} = /${2:(a|b)*}/"),
    _statement("sealed", "a hidden language, from a handout", '${1:Name} = "$0"'),
    _statement("assert", "a test of a language", '${1:Name} ${2|accepts,rejects|} "$3"'),
    _statement("lexer", "rules for tokens", "${1:Name} {\n\ttoken ${2:Word} = /${3:[a-z]+}/$0\n}"),
    _statement("import", "definitions of another file", '${2:Name} from "$1"'),
    _ALPHABET,
    _statement("alphabet from", "the alphabet of another file", '"$1"'),
)
AUTOMATON_STATEMENTS = (
    _statement("start", "where every run begins", "$0"),
    _statement("accept", "the accepting states", "$0"),
    _statement("states", "every state, so that any other is an error", "$0"),
    _statement("else", "where all missing transitions go", "-> ${1:trap}"),
    _statement("place", "where a state is drawn", "${1:q0} (${2:0}, ${3:0})"),
    _ALPHABET,
)
LEXER_STATEMENTS = (
    _statement("token", "a rule that gives a token", "${1:Name} = $0"),
    _statement("skip", "a rule whose matches are dropped", "${1:Space} = ${2:/\\\\s+/}"),
)
ATOMS = (
    Suggestion("any", "keyword", "any one symbol"),
    Suggestion("eps", "keyword", "the empty word"),
    Suggestion("empty", "keyword", "the language with no word"),
    Suggestion("reverse", "keyword", "the words backwards", "reverse($1)"),
)


def keywords(*words: str) -> list[Suggestion]:
    return [Suggestion(word, "keyword") for word in words]


def codes() -> list[Suggestion]:
    return [Suggestion(code, "code") for code, rule in RULES.items() if rule.severity != "error"]


def states(owner: Definition, cursor: Cursor) -> list[Suggestion]:
    source = owner.source
    if source is None:
        return []
    names = {name.text for line, name in source.mentions() if not cursor.is_at(line, name)}
    roles = {keyword: set(source.machine.lists.get(keyword, ())) for keyword in ("start", "accept")}
    return [
        Suggestion(format_name(name), "state", ", ".join(role for role in roles if name in roles[role]))
        for name in sorted(names, key=natural_key)
    ]


def labels(owner: Definition, cursor: Cursor, sources: Sequence[Token]) -> list[Suggestion]:
    """The symbols on which some of the sources has no transition yet come first."""
    source = owner.source
    if source is None:
        return []
    machine = source.machine
    rows = [
        machine.explicit.rows[machine.numbers[name]] if name in machine.numbers else {}
        for name in _names(sources)
    ]
    alphabet = machine.alphabet
    if not machine.declared:
        # The half-typed label is in the alphabet too. Leave it out, unless it is also used elsewhere.
        items = [(line, item) for line, item in source.label_items() if isinstance(item, Name)]
        typed = {item.text for line, item in items if cursor.is_at(line, item)}
        used_elsewhere = {item.text for line, item in items if not cursor.is_at(line, item)}
        alphabet -= SymbolSet.of(*(typed - used_elsewhere))
    missing: list[Suggestion] = []
    covered: list[Suggestion] = []
    for number, symbols in enumerate(machine.explicit.classes):
        is_missing = any(number not in row for row in rows)
        texts = label_items(symbols & alphabet)
        if is_missing:
            missing += _symbols(texts, "no transition yet")
        else:
            covered += _symbols(texts)
    return [*missing, *covered, *_label_keywords(machine)]


def _names(tokens: Iterable[Token]) -> list[str]:
    names = []
    for token in tokens:
        with suppress(LineError):
            names.append(text_of(token))
    return names


def _label_keywords(machine: Machine) -> list[Suggestion]:
    empty_word = (
        [] if machine.is_dfa else [Suggestion(word, "keyword", "the empty word") for word in ("ε", "eps")]
    )
    return [
        *empty_word,
        Suggestion("any", "keyword", "each symbol of the alphabet"),
        Suggestion("else", "keyword", "each symbol that no other label of the state covers"),
    ]


def _symbols(items: Iterable[str], detail: str = "") -> list[Suggestion]:
    return [Suggestion(item, "symbol", detail) for item in items]


def undeclared_symbols(spec: Spec, owner: Definition | None) -> list[Suggestion]:
    in_scope = [owner] if owner else spec.every_definition
    machines = [each.machine for each in in_scope if each.machine]
    lacking = (
        symbols - (machine.declared.symbols if machine.declared else NO_SYMBOLS)
        for machine in machines
        for symbols in machine.named.values()
    )
    return _symbols(item for symbols in lacking for item in label_items(symbols))


def definitions(spec: Spec, cursor: Cursor) -> list[Suggestion]:
    return [
        Suggestion(name, "definition", "sealed" if each.is_sealed else each.category)
        for name, each in spec.definitions.items()
        if each.category != "lexer" and each.line != cursor.line
    ]


def word_symbols(spec: Spec, named: Collection[str]) -> list[Suggestion]:
    """The symbols of the definitions that the line names, and then those of the others."""
    ranked = sorted(
        [*spec.every_definition, *spec.imports.definitions], key=lambda each: each.name not in named
    )
    alphabets: list[SymbolSet] = []
    for definition in ranked:
        if definition.machine:
            alphabets.append(definition.machine.alphabet)
        else:
            alphabets += [meaning.alphabet for _, meaning in definition.expression_meanings]
    if spec.alphabet:
        alphabets.append(spec.alphabet.symbols)
    listable = (
        each if len(each) - len(each.names) <= _MOST_CHARACTERS else SymbolSet((), each.names)
        for each in alphabets
    )
    return _symbols(format_symbol(symbol) for alphabet in listable for symbol in alphabet)
