from __future__ import annotations

from collections.abc import Iterator

from fsaspec.checks.rule import Expensive, Rule
from fsaspec.checks.subjects import CheckedExpression
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import Word
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.expressions import ExpressionMeaning
from fsaspec.semantics.literal_errors import span_in_pattern
from fsaspec.syntax import statements as st
from fsaspec.syntax.errors import LineError
from fsaspec.text.quoting import format_word
from fsaspec.text.wording import clipped

_STEPS_PER_TERM = 5
_MESSAGE = "a lexer takes the longest match, so {} does not stop at the first chance"
_ADVICE = "In an atomic group, (?>…), it does. The group must hold the repeat and what ends it."


def _is_lexer_rule(meaning: Meaning) -> bool:
    return isinstance(meaning, ExpressionMeaning) and isinstance(meaning.statement, st.TokenRule)


def _detect(checked: CheckedExpression) -> Iterator[Diagnostic]:
    from fsaspec.semantics.operands import operands

    meaning = checked.meaning
    assert isinstance(meaning.statement, st.TokenRule)
    whole = {
        operand.terms[-1].start
        for operand in operands(meaning.statement.expression)
        if len(operand.terms) == 1
    }
    for term, pattern in _lazy_patterns(meaning, checked.budget):
        assert pattern.parsed.lazy_repeat
        try:
            atomic = _atomic(pattern)
            too_long = _longer_than_first_match(pattern, atomic, checked.budget)
            if too_long is None and term.start in whole:
                continue
        except LineError:
            atomic, too_long = "", None
        start, end = pattern.parsed.lazy_repeat
        quantifier = pattern.source[start:end]
        if term is not pattern:
            message = _MESSAGE.format(f"the lazy {quantifier} in this regex")
            yield RULE.finding(message, st.span_of(meaning.origin, term), _ADVICE)
            continue
        span = span_in_pattern(meaning.origin, pattern, start, end)
        found = RULE.finding(_MESSAGE.format(f"the lazy {quantifier}"), span, _ADVICE)
        if too_long is not None and term.start in whole:
            edit = TextEdit(st.span_of(meaning.origin, pattern), f"/{atomic}/{pattern.flags}")
            found = found._replace(
                label=f"matches all of {clipped(format_word(too_long))}",
                witness=too_long,
                fixes=(Fix("Stop at the first chance, with (?>…)", (edit,)),),
            )
        yield found


def _lazy_patterns(meaning: ExpressionMeaning, budget: Budget) -> Iterator[tuple[st.Term, st.Pattern]]:
    """Each pattern with a lazy repeat that the rule uses, with the term of the rule that leads to it."""
    pending = [(term, meaning, term) for term in meaning.terms]
    seen = set()
    for origin, owner, term in pending:
        budget.spend(_STEPS_PER_TERM, "The search for lazy repeats")
        if isinstance(term, st.Pattern) and term.parsed.lazy_repeat:
            yield origin, term
        target = owner.named.get(term.text) if isinstance(term, st.Name) else None
        if isinstance(target, ExpressionMeaning) and target not in seen and not target.is_sealed:
            seen.add(target)
            pending += [(origin, target, each) for each in target.terms]


def _atomic(pattern: st.Pattern) -> str:
    """The same pattern, but it keeps only the match that a backtracking search finds first."""
    return f"(?>{pattern.source})"


def _longer_than_first_match(pattern: st.Pattern, atomic: str, budget: Budget) -> Word | None:
    from fsaspec.algorithms.decide.inclusion import counterexample
    from fsaspec.algorithms.from_regex.compile_regex import compile_regex
    from fsaspec.syntax.pattern.reader import parse_pattern

    both = pattern.parsed, parse_pattern(atomic, pattern.flags, budget.limits)
    written, meant = (compile_regex(Regex("", each.root, each.alphabet), budget) for each in both)
    return counterexample(written, meant, budget)


RULE = Rule(
    code="lazy-token",
    severity="warning",
    what="A lexer rule has a lazy repeat, such as `.*?`, that can run past what should end it.",
    why=(
        "A lexer takes the longest match, so a lazy repeat matches as much as a greedy one. Two comments and "
        "the text between them become one token."
    ),
    example="""\
lexer Tokens {
  skip Comment = /<!--.*?-->/
}
""",
    list_order=222,
    on_expression=Expensive(_detect, looks_for="lazy repeats", only_if=_is_lexer_rule),
)
