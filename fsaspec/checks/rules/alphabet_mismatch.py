from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from fsaspec.checks.rule import Rule
from fsaspec.checks.subjects import CheckedFile
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Elsewhere, Fix, Span, TextEdit
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet, natural_key
from fsaspec.semantics.expressions import ExpressionMeaning, mentioned_by, names_in
from fsaspec.semantics.findings import suggesting
from fsaspec.semantics.imports.linking import ImportedDefinition
from fsaspec.semantics.letter_by_letter import meant_symbols, offering_symbols
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.syntax.statements import span_of
from fsaspec.text.did_you_mean import Speller, is_slip
from fsaspec.text.quoting import format_class, format_symbol
from fsaspec.text.wording import MOST_LISTED, clipped, listed, listed_symbols

# These bound the work on one statement.
_MOST_DEFINITIONS = 8
_MOST_TERMS = 200
_LONGEST_LINE_SHOWN = 200

_Definitions = dict[str, Machine | ExpressionMeaning]


class _Slip:
    """A named symbol that looks mistyped, or that is spelt out letter by letter."""

    def __init__(self, finding: Diagnostic, written_in: ExpressionMeaning, symbol: str | None = None) -> None:
        self.finding = finding
        self.written_in = written_in
        self.symbol = symbol
        """The mistyped symbol. If an automaton of the file has it, it is no slip after all."""


def _detect(file: CheckedFile) -> Iterator[Diagnostic]:
    spec, budget = file.spec, file.budget
    statements = list(_statements_to_check(spec))
    if not statements:
        return
    automaton_symbols: set[str] = set()
    for definition in (*spec.every_definition, *spec.imports.definitions):
        if definition.machine:
            automaton_symbols.update(definition.machine.alphabet.names)
    with_slips: set[ExpressionMeaning] = set()
    uncovered: list[Diagnostic] = []
    for line, meaning, name in statements:
        budget.poll()
        slips = [slip for slip in meaning.once(_slips, budget) if slip.symbol not in automaton_symbols]
        with_slips.update(slip.written_in for slip in slips)
        for found in meaning.placed((slip.finding for slip in slips), line):
            yield found._replace(definition=name)
        for found in meaning.placed(meaning.once(_undeclared_symbols, budget), line):
            yield found._replace(definition=name)
        for found in meaning.placed(meaning.once(_uncovered_symbols, budget), line):
            owned = found._replace(definition=name)
            regex = next(each.text for each in names_in(meaning.statement) if each.start == found.span.start)
            if place := _imported_sign(spec, regex):
                advice = "Give that file an alphabet with these symbols, or share one with alphabet from."
                yield owned._replace(notes=(*owned.notes, advice), elsewhere=(place,))
            else:
                uncovered.append(owned)
    if uncovered:
        yield from _with_alphabet_line(uncovered, spec, with_slips)


def _imported_sign(spec: Spec, regex: str) -> Elsewhere | None:
    """Where the regex gets its `any` or `~`, if that is in another file."""
    meaning = spec.definitions[regex].meaning
    owner = (
        meaning.alphabet_sign[1] if isinstance(meaning, ExpressionMeaning) and meaning.alphabet_sign else ""
    )
    for definition in (spec.definitions[regex], spec.definitions.get(owner)):
        if isinstance(definition, ImportedDefinition) and definition.home:
            file, original = definition.home
            return file.parsed.place(original.name_span, f"{original.name} has the alphabet of this file")
    return None


def _statements_to_check(spec: Spec) -> Iterator[tuple[int, ExpressionMeaning, str | None]]:
    """Those that name a definition and have named symbols, each with its line and its definition's name."""
    for line, meaning, name, has_errors in spec.placed_expressions():
        if not has_errors and meaning.named and meaning.alphabet.names:
            yield line, meaning, name


def _first_use(name: str, meaning: ExpressionMeaning) -> Span:
    return next(span_of(meaning.origin, each) for each in names_in(meaning.statement) if each.text == name)


def _undeclared_symbols(meaning: ExpressionMeaning, _: Budget) -> list[Diagnostic]:
    """The symbols of a definition, such as an imported model, that `any` and `~` leave out in this file."""
    declared = meaning.declared
    if not declared or not meaning.alphabet_sign:
        return []
    undeclared = meaning.alphabet.names - declared.symbols.names
    if not meaning.ranges_over_universe:
        # An imported regex may have a wider alphabet than this file.
        regexes = [regex for _, regex in _named_regexes(meaning) if regex.alphabet_sign]
        undeclared = frozenset().union(*(undeclared - regex.alphabet.names for regex in regexes))
    found = []
    for name, definition in meaning.named.items():
        if symbols := undeclared & definition.alphabet.names:
            shown = listed_symbols(SymbolSet(names=symbols))
            message = f"{name} uses {shown}, which this file's alphabet lacks"
            if len(symbols) == 1 and (guess := declared.guess(min(symbols))):
                message += f"; did you mean {format_symbol(guess)}?"
            reason = "Here any and ~ match no word with such a symbol, so a false assertion can pass."
            advice = f"Correct {name}, or add its symbols to the alphabet."
            found.append(RULE.finding(message, _first_use(name, meaning), reason, advice))
            if len(found) == _MOST_DEFINITIONS:
                break
    return found


def _uncovered_symbols(meaning: ExpressionMeaning, _: Budget) -> list[Diagnostic]:
    """The symbols of this statement that the `any` or `~` of a regex that it names does not cover."""
    found = []
    regexes = [(name, regex) for name, regex in _named_regexes(meaning) if regex.alphabet_sign]
    for name, regex in regexes[:_MOST_DEFINITIONS]:
        missing = meaning.universe.names - regex.alphabet.names
        if regex.alphabet_sign and missing:
            sign, owner = regex.alphabet_sign
            where = name if owner == name else f"{owner}, which {name} uses,"
            message = f"{sign} in {where} does not cover {listed_symbols(SymbolSet(names=missing), 'or')}"
            reason = f"A named regex keeps its own alphabet, so {name} matches no word with such a symbol."
            found.append(RULE.finding(message, _first_use(name, meaning), reason))
    return found


def _named_regexes(meaning: ExpressionMeaning) -> list[tuple[str, ExpressionMeaning]]:
    return [(name, each) for name, each in meaning.named.items() if isinstance(each, ExpressionMeaning)]


def _with_alphabet_line(
    findings: Sequence[Diagnostic], spec: Spec, with_slips: set[ExpressionMeaning]
) -> Iterator[Diagnostic]:
    """The line holds every symbol of the file, since any other would become an error."""
    used = {
        each.machine.alphabet for each in (*spec.every_definition, *spec.imports.definitions) if each.machine
    }
    for meaning in spec.expression_meanings:
        if meaning not in with_slips:
            classes = (each for each in meaning.terms if isinstance(each, st.CharClass))
            used.update(map(mentioned_by, [*meaning.literals, *classes]))
    symbols = SymbolSet.union(used)
    characters = SymbolSet(symbols.ranges)
    if len(characters) > MOST_LISTED:
        items = ["any" if characters == ALL_CHARACTERS else format_class(characters)]
    else:
        items = list(map(format_symbol, characters))
    text = "alphabet " + ", ".join([*items, *map(format_symbol, sorted(symbols.names, key=natural_key))])
    first = next(number for number, line in enumerate(spec.document.lines) if line.statement)
    fix = Fix(
        "Declare one alphabet for the whole file", (TextEdit(Span.on_line(first, 0, 0), f"{text}\n\n"),)
    )
    advice = (
        f"Give the whole file one alphabet, on a line outside any block: {clipped(text, _LONGEST_LINE_SHOWN)}"
    )
    return (each._replace(notes=(*each.notes, advice), fixes=(fix,)) for each in findings)


def _slips(meaning: ExpressionMeaning, budget: Budget) -> list[_Slip]:
    if meaning.declared:
        return []
    machines: _Definitions = {name: each for name, each in meaning.named.items() if isinstance(each, Machine)}
    if not isinstance(meaning.statement, st.Assertion):
        # A definition may bring in new symbols on purpose, so it is compared only with automata.
        return list(_own_slips(meaning, machines, budget))
    slips = list(_own_slips(meaning, dict(meaning.named), budget))
    if not machines:
        return slips
    for name, regex in _named_regexes(meaning)[:_MOST_DEFINITIONS]:
        if slip := next(_slips_of_named_regex(regex, machines, budget), None):
            message, symbol = slip
            found = RULE.finding(f"{name} {message}", _first_use(name, meaning), _consequence(machines))
            slips.append(_Slip(found, regex, symbol))
    return slips


def _own_slips(meaning: ExpressionMeaning, owners: _Definitions, budget: Budget) -> Iterator[_Slip]:
    """The slips in the statement's own words and patterns, judged by the symbols of `owners`."""
    known = _symbols_of(owners)
    if not known.names:
        return
    statement = meaning.statement
    # A slip in a word that must be accepted makes the assertion fail, and that error explains it.
    must_accept = statement.words if isinstance(statement, st.WordAssertion) and statement.accepts else ()
    for term in meaning.literals[:_MOST_TERMS]:
        meant = _spelt_out(term, known)
        if meant and term not in must_accept:
            message = f"this spells out named symbols letter by letter; did you mean {clipped(meant)}?"
            found = RULE.finding(message, span_of(meaning.origin, term), _consequence(owners))
            yield _Slip(offering_symbols(found, term, meant), meaning)
        if not isinstance(term, st.Word) or term.names is None:
            continue
        for name in term.names:
            if name.text not in known and (guess := _guess(name.text, owners, budget)):
                message = f"{format_symbol(name.text)} is not a symbol of {_either(owners)}"
                found = RULE.finding(message, span_of(meaning.origin, name), _consequence(owners))
                yield _Slip(suggesting(found, format_symbol(guess)), meaning, name.text)


def _slips_of_named_regex(
    regex: ExpressionMeaning, machines: _Definitions, budget: Budget
) -> Iterator[tuple[str, str | None]]:
    known = _symbols_of(machines)
    for symbol in sorted(regex.alphabet.names - known.names)[:_MOST_TERMS]:
        if guess := _guess(symbol, machines, budget):
            lack = f"{format_symbol(symbol)}, which is not a symbol of {_either(machines)}"
            yield f"uses {lack}; did you mean {format_symbol(guess)}?", symbol
    for term in regex.literals[:_MOST_TERMS]:
        if meant := _spelt_out(term, known):
            yield f"spells out named symbols letter by letter; did you mean {clipped(meant)}?", None


def _symbols_of(owners: _Definitions) -> SymbolSet:
    """Their symbols, without the characters that only a regex's `any` brings in."""
    alphabets = []
    for owner in owners.values():
        alphabet = owner.alphabet
        has_every_character = alphabet.ranges == ALL_CHARACTERS.ranges
        if isinstance(owner, ExpressionMeaning) and alphabet.names and has_every_character:
            alphabet = alphabet - ALL_CHARACTERS
        alphabets.append(alphabet)
    return SymbolSet.union(alphabets)


def _spelt_out(term: st.Word | st.Pattern, known: SymbolSet) -> str | None:
    """The named symbols that the term spells out. None if its letters are symbols too: they may be meant."""
    meant = meant_symbols(term, known.names)
    if meant is None:
        return None
    if isinstance(term, st.Word):
        letters: Sequence[str] = term.symbols
    else:
        letters = "".join(each.text for each in term.parsed.literals)
    return None if all(letter in known for letter in letters) else meant


def _guess(symbol: str, owners: _Definitions, budget: Budget) -> str | None:
    for owner in islice(owners.values(), _MOST_DEFINITIONS):
        guess = owner.once(_speller, budget).guess(symbol)
        if guess and is_slip(symbol, guess):
            return guess
    return None


def _speller(owner: Machine | ExpressionMeaning, _: Budget) -> Speller:
    return Speller(sorted(owner.alphabet.names))


def _either(owners: _Definitions) -> str:
    return listed(owners, len(owners), "or")


def _consequence(owners: _Definitions) -> str:
    return f"No word of {_either(owners)} holds it, so a claim that it never occurs proves nothing."


RULE = Rule(
    code="alphabet-mismatch",
    severity="warning",
    what="The parts of a statement do not share their named symbols, so a false assertion can pass.",
    why=(
        "A named regex keeps its own alphabet: its `any` and `~` do not cover named symbols that only the "
        "rest of the statement has. An `alphabet` line outside any block mends that. Without such a line, "
        'this also reports a symbol that looks mistyped, and `"open"` or `/open/` written for `<open>`. '
        "With one, it reports a model or another definition that has named symbols outside that alphabet."
    ),
    example="""\
dfa Link {
  start p
  accept p
  p -open-> q -fin-> r -data-> p
}
regex Late = any* <fin data> any*
assert Link & Late == empty
""",
    list_order=200,
    on_file=_detect,
)
