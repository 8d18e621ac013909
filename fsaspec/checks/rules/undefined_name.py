from __future__ import annotations

from collections.abc import Iterator

from fsaspec.checks.rule import Rule
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.semantics.expressions import ExpressionStatement, expressions_of
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.syntax.pattern.textbook_notation import as_pattern
from fsaspec.syntax.statements import span_of
from fsaspec.text.quoting import format_word
from fsaspec.text.wording import SHORT, clipped


def _fixes(found: Diagnostic, spec: Spec) -> Iterator[Fix]:
    """For `(a|b)*abb` written without slashes, and for a word without quotes."""
    line = found.span.line
    text, statement = spec.document.texts[line], spec.document.lines[line].statement
    name = text[found.span.start : found.span.end]
    if name in spec.definitions or not isinstance(statement, ExpressionStatement):
        return
    for expression in expressions_of(statement):
        holds_the_name = expression.start <= found.span.start < expression.end
        if holds_the_name and all(_fits_a_pattern(term, spec) for term in expression.terms):
            source = "".join(text[expression.start : expression.end].split())
            pattern = as_pattern(source) or f"/{source}/"
            edit = TextEdit(span_of(line, expression), pattern)
            yield Fix(f"Write the pattern {clipped(pattern, SHORT)}", (edit,))
    for word in (format_word(name), format_word([name], named=True)):
        yield Fix(f"Write {clipped(word, SHORT)}", (TextEdit(found.span, word),))


def _fits_a_pattern(term: st.Term, spec: Spec) -> bool:
    if isinstance(term, st.Name):
        return term.text not in spec.definitions
    if isinstance(term, st.Operator):
        return term.kind in ("union", "concat")
    return isinstance(term, st.Repetition)


RULE = Rule(
    code="undefined-name",
    severity="error",
    adjustable=False,
    what="An expression names something that is not a regex or an automaton of this file.",
    why=(
        'In an expression a bare name is a definition. Write text in quotes ("ab") and named symbols in '
        "angle brackets (`<open>`)."
    ),
    example="""\
regex Digit = [0-9]
regex Number = Digits+
""",
    list_order=30,
    found_in="semantics/names.py",
    fixes=_fixes,
)
