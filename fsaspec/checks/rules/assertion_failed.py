from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from fsaspec.checks.rule import Rule
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic, Fix, Span
from fsaspec.model.symbols import Word
from fsaspec.semantics.expressions import ExpressionMeaning, Side
from fsaspec.semantics.letter_by_letter import meant_symbols
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.pattern.textbook_notation import plus_notes
from fsaspec.syntax.statements import Comparison, Keyword, Pattern, WordAssertion, span_of
from fsaspec.text.quoting import format_word
from fsaspec.text.wording import clipped, shown_word

if TYPE_CHECKING:
    from fsaspec.checks.edits.lazy import LazyFix

_MOST_RUNS_SHOWN = 2
_LONGEST_TEST_SHOWN = 60
# The menu of quick fixes must open at once. Usually the automaton is in a cache already.
_STEPS_FOR_A_MENU = 1_000_000


def _failures(meaning: ExpressionMeaning, budget: Budget) -> Iterator[Diagnostic]:
    """Nothing when it holds. Raises LimitExceeded when it cannot be decided."""
    if isinstance(meaning.statement, WordAssertion):
        yield from _wrong_words(meaning, meaning.statement, budget)
    elif isinstance(meaning.statement, Comparison):
        yield from _wrong_comparison(meaning, meaning.statement, budget)


def _wrong_words(
    meaning: ExpressionMeaning, statement: WordAssertion, budget: Budget
) -> Iterator[Diagnostic]:
    from fsaspec.checks.assertions import word_matcher

    matcher, budget = word_matcher(meaning, budget)
    verb, wanted = ("rejects", "accepted") if statement.accepts else ("accepts", "rejected")
    for word in statement.words:
        if matcher.accepts(word.symbols, budget) != statement.accepts:
            message = f"{meaning.regex.name} {verb} {shown_word(word.symbols, meaning.alphabet)}"
            reason = matcher.reason(word.symbols, not statement.accepts, budget)
            found = _failed(message, span_of(meaning.origin, word), word.symbols, reason)
            if statement.accepts and (meant := meant_symbols(word, meaning.alphabet.names)):
                note = f"In double quotes each character is a symbol. Named symbols are written {meant}."
                found = found._replace(notes=(*found.notes, note))
            yield found._replace(label=f"expected to be {wanted}")


def _wrong_comparison(
    meaning: ExpressionMeaning, statement: Comparison, budget: Budget
) -> Iterator[Diagnostic]:
    from fsaspec.algorithms.decide.inclusion import counterexample, shortest_difference
    from fsaspec.checks.assertions import side_automaton
    from fsaspec.queries.reasons import why_rejected

    left, right = (side_automaton(side, budget) for side in meaning.sides)
    span = span_of(meaning.origin, statement)
    if statement.operator == "<=":
        word = counterexample(left, right, budget)
        difference = None if word is None else (word, True)
    else:
        difference = shortest_difference(left, right, budget)
    if statement.operator == "!=":
        if difference is None:
            yield _failed(_agreement(meaning), span, None)
    elif difference is not None:
        word, in_left = difference
        reasons: list[str] = []
        verdicts = (in_left, not in_left)
        for side, automaton, accepted in zip(meaning.sides, (left, right), verdicts, strict=True):
            if accepted:
                reasons += _runs(meaning, side, word, budget)
            elif not (_is_empty(side) or side.is_sealed):
                reasons.append(why_rejected(automaton, word, budget, side.regex.name))
        for side in meaning.sides:
            named = side.alias.terms if isinstance(side.alias, ExpressionMeaning) else side.expression.terms
            if len(named) == 1 and isinstance(pattern := named[0], Pattern) and not pattern.parsed.suspicion:
                reasons += plus_notes(pattern.source, pattern.flags)
        yield _failed(_disagreement(meaning, word, in_left), span, word, *dict.fromkeys(reasons))


def _is_empty(side: Side) -> bool:
    last = side.expression.terms[-1]
    return isinstance(last, Keyword) and last.word == "empty"


def _agreement(meaning: ExpressionMeaning) -> str:
    left, right = (side.regex.name for side in meaning.sides)
    if any(map(_is_empty, meaning.sides)):
        return f"{right if _is_empty(meaning.sides[0]) else left} accepts no word"
    return f"{left} and {right} accept the same words"


def _disagreement(meaning: ExpressionMeaning, word: Word, in_left: bool) -> str:
    left, right = (side.regex.name for side in meaning.sides)
    shown = shown_word(word, meaning.alphabet)
    if any(map(_is_empty, meaning.sides)):
        return f"{left if in_left else right} is not empty: it accepts {shown}"
    if in_left:
        return f"{left} accepts {shown}, but {right} rejects it"
    return f"{left} rejects {shown}, but {right} accepts it"


def _runs(meaning: ExpressionMeaning, side: Side, word: Word, budget: Budget) -> Iterator[str]:
    """The word's run through the first few automata that read the whole word, not only a part of it."""
    from fsaspec.queries.matchers import AutomatonMatcher
    from fsaspec.semantics.operands import named_operands

    named = named_operands(meaning, side, budget)
    machines = ((name, target) for name, target in named if isinstance(target, Machine))
    for name, machine in islice(machines, _MOST_RUNS_SHOWN):
        matcher = AutomatonMatcher(machine.automaton, name)
        yield matcher.reason(word, matcher.accepts(word, budget), budget)


def _failed(message: str, span: Span, witness: Word | None, *notes: str) -> Diagnostic:
    return RULE.finding(message, span, *notes)._replace(witness=witness)


def _fixes(found: Diagnostic, spec: Spec) -> Iterator[Fix | LazyFix]:
    from fsaspec.checks.hints.fix import repair_fixes

    yield from repair_fixes(found, spec)
    yield from _add_witness_as_test(found, spec)


def _add_witness_as_test(found: Diagnostic, spec: Spec) -> Iterator[Fix]:
    """The new test expects from one side what the other side says, so it fails until that is mended."""
    from fsaspec.checks.assertions import side_automaton
    from fsaspec.checks.edits.lines import insertion
    from fsaspec.model.running import accepts
    from fsaspec.text.edits import indentation

    assertion, witness = spec.assertion_at(found.span.line), found.witness
    if assertion is None or witness is None or not isinstance(assertion.statement, Comparison):
        return
    sides, alphabet = assertion.meaning.sides, assertion.meaning.alphabet
    # The witness is run on one side only. A side that is just a name is the cheaper one.
    tried, other = 0, 1
    if sides[0].alias is None and sides[1].alias is not None:
        tried, other = 1, 0
    try:
        automaton = side_automaton(sides[tried], Budget().portion(_STEPS_FOR_A_MENU))
    except LimitExceeded:
        return
    accepting_side = tried if accepts(automaton.graph, witness) else other
    text = spec.document.texts[assertion.line]
    word = format_word(witness, named=bool(alphabet) and not alphabet.ranges)
    for side, expression in enumerate((assertion.statement.left, assertion.statement.right)):
        if (side == tried or sides[side].alias) and not sides[side].is_sealed:
            verb = "rejects" if side == accepting_side else "accepts"
            test = f"assert {text[expression.start : expression.end]} {verb} {word}"
            edit = insertion(assertion.line, len(text), f"\n{indentation(text)}{test}")
            yield Fix(f"Add the test: {clipped(test, _LONGEST_TEST_SHOWN)}", (edit,))


RULE = Rule(
    code="assertion-failed",
    severity="error",
    what="An `assert` does not hold.",
    why=(
        "A failed `==` or `<=` gives a shortest word that shows it, and a failed `accepts` says where the "
        "run stopped. If up to three edits mend the automaton of an `==`, it also names them."
    ),
    example="""\
regex Pairs = /(ab)*/
assert Pairs == /(ab)+/
""",
    list_order=110,
    refute_assertion=_failures,
    fixes=_fixes,
)
