from __future__ import annotations

from collections.abc import Iterator

from fsaspec.checks.rule import Rule
from fsaspec.checks.subjects import CheckedExpression
from fsaspec.model.budget import DEFAULT_LIMITS, Limits
from fsaspec.model.diagnostic import Diagnostic, Fix, Span, TextEdit
from fsaspec.semantics.literal_errors import meant_pattern, span_in_pattern
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.syntax.line_parser import parse_line
from fsaspec.syntax.pattern.dialects.doubts import dialect_doubts
from fsaspec.syntax.pattern.textbook_notation import ADD_FLAG_T
from fsaspec.syntax.scanner import earlier_end, scan
from fsaspec.syntax.statements import span_of
from fsaspec.text.wording import clipped


def suspicious_patterns(expression: CheckedExpression) -> Iterator[Diagnostic]:
    meaning = expression.meaning
    harmless: set[tuple[str, str]] = set()
    for term in meaning.literals:
        if type(term) is st.Pattern and (term.source, term.flags) not in harmless:
            limits, has_alphabet = expression.budget.limits, meaning.declared is not None
            found = list(_other_readings(meaning.origin, term, limits, has_alphabet=has_alphabet))
            found += _slash_in_brackets(meaning.origin, term)
            if not found:
                harmless.add((term.source, term.flags))
            yield from found
    if meaning.declared is None and not isinstance(meaning.statement, st.TokenRule):
        for side in meaning.sides:
            yield from _pattern_in_quotes(meaning.origin, side.expression)


def _other_readings(
    line: int, term: st.Pattern, limits: Limits, *, has_alphabet: bool
) -> Iterator[Diagnostic]:
    marked = set()
    for suspicion in (term.parsed.suspicion, *dialect_doubts(term.source, term.flags, limits)):
        # A declared alphabet settles what is a symbol.
        if suspicion is None or (has_alphabet and suspicion.is_about_symbols) or suspicion.start in marked:
            continue
        marked.add(suspicion.start)
        span = span_in_pattern(line, term, suspicion.start, suspicion.end)
        found = RULE.finding(suspicion.message, span, *suspicion.notes)
        meant = f"/{suspicion.corrected}/{term.flags}" if suspicion.corrected else suspicion.expression
        if meant and parse_line(f"regex R = {meant}", limits, explain=False).error is None:
            found = _with_replacement(found, span_of(line, term), meant)
        yield found


def _slash_in_brackets(line: int, term: st.Pattern) -> Iterator[Diagnostic]:
    """A [ can hide the slash that was meant to end the pattern, and the line may still parse."""
    slash = earlier_end(term.source, term.flags)
    if slash is not None:
        yield RULE.finding(
            "this / does not end the pattern, because it stands between [ and ]",
            span_in_pattern(line, term, slash, slash + 1),
            r"To end the pattern here, write the [ before it as \[. To keep this meaning, write \/.",
        )


def _pattern_in_quotes(line: int, expression: st.Expression) -> Iterator[Diagnostic]:
    """For a word that is a whole expression, as in `regex R = "(0+1)*01"`."""
    word = expression.terms[-1]
    if not isinstance(word, st.Word) or (word.start, word.end) != (expression.start, expression.end):
        return
    if pattern := meant_pattern(word):
        span = span_of(line, word)
        found = RULE.finding(
            "in double quotes this is one word, and its operators are plain characters",
            span,
            f"A pattern goes between slashes: {pattern}",
            "To keep this meaning, put the word in (…).",
        )
        yield _with_replacement(found, span, pattern)


def _with_replacement(found: Diagnostic, span: Span, text: str) -> Diagnostic:
    return found._replace(fixes=(Fix(f"Write {clipped(text)}", (TextEdit(span, text),)),))


def _add_textbook_flag(found: Diagnostic, spec: Spec) -> Iterator[Fix]:
    from fsaspec.checks.edits.lines import insertion

    if found.fixes or not any(ADD_FLAG_T in note for note in found.notes):
        return
    line = found.span.line
    for token in scan(spec.document.texts[line]).tokens:
        if token.type == "PATTERN" and token.start <= found.span.start < token.end:
            flags = token.text.rpartition("/")[2]
            if "t" not in flags and parse_line(f"regex R = {token.text}t", DEFAULT_LIMITS).error is None:
                yield Fix("Read it as textbook notation (flag t)", (insertion(line, token.end, "t"),))


RULE = Rule(
    code="suspicious-regex",
    severity="warning",
    what="A valid pattern means something else in a course, or in another dialect such as POSIX or flex.",
    why=(
        "In a pattern `+` means one or more, and a space is a character. With the flag `t`, `+` is union and "
        "spaces mean nothing; but `Σ`, `U`, `e` and `²` are still characters, and `[…]` is a class. "
        "`[[:alpha:]]`, `\\|` and `{NAME}` are plain characters too. In double quotes nothing is an operator."
    ),
    example="""\
regex Anything = /(a+b)*/
""",
    list_order=190,
    on_expression=suspicious_patterns,
    even_with_errors=True,
    fixes=_add_textbook_flag,
)
