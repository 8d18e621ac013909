from __future__ import annotations

from collections.abc import Iterator

from fsaspec.checks.rule import Rule
from fsaspec.checks.subjects import CheckedExpression
from fsaspec.model.diagnostic import Diagnostic
from fsaspec.semantics.neighbours import neighbours
from fsaspec.syntax import statements as st


def _detect(checked: CheckedExpression) -> Iterator[Diagnostic]:
    meaning = checked.meaning
    is_token = isinstance(meaning.statement, st.TokenRule)
    if not any(meaning.looks_outside):
        return
    for side in meaning.sides:
        for term, beside in neighbours(side.expression):
            looks = meaning.looks_past(term)
            if looks.after and (beside.after or is_token):
                edge = "after"
            elif looks.before and (beside.before or is_token):
                edge = "before"
            else:
                continue
            if is_token:
                message = f"look-around and \\b in a lexer's rule cannot see the text {edge} the token"
                advice = "The longest match wins, and then the first rule, so a keyword needs no \\b."
            else:
                message = f"look-around and \\b in a pattern cannot see what stands {edge} the pattern"
                advice = "Write both parts between one pair of slashes."
            note = f"To them the word {'ends' if edge == 'after' else 'starts'} there."
            yield RULE.finding(message, st.span_of(meaning.origin, term), note, advice)


RULE = Rule(
    code="look-past-pattern",
    severity="warning",
    what="Look-around or `\\b` can reach past the end of a token, or of a pattern that is joined to another.",
    why=(
        "They see only the text that their own pattern matches. So `/[a-z]+(?=:)/` matches no token at all, "
        "and `/a(?!b)/ /b/` accepts `ab`."
    ),
    example="""\
regex Pair = /a(?!b)/ /[ab]/
""",
    list_order=192,
    on_expression=_detect,
)
