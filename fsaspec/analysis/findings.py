"""Making, moving and wording findings."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from fsaspec.analysis.rules import RULES
from fsaspec.diagnostic import Diagnostic, Fix, Related, Severity, Span, TextEdit
from fsaspec.model.budget import LimitExceeded
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.line_error import shown
from fsaspec.syntax.quoting import format_word, label_items

MOST_LISTED = 8
_LONGEST_WORD_SHOWN = 200


def finding(code: str, message: str, span: Span, *notes: str) -> Diagnostic:
    """A finding at its rule's default level."""
    return Diagnostic(code, RULES[code].severity, message, span, notes=notes)


def over_limit(lead: str, refusal: LimitExceeded, span: Span, severity: Severity) -> Diagnostic:
    reason = refusal.reason[0].lower() + refusal.reason[1:]
    return Diagnostic("limit-exceeded", severity, f"{lead}: {reason}", span, notes=(refusal.advice,))


def suggesting(found: Diagnostic, spelling: str | None) -> Diagnostic:
    """The finding, with the text that its span probably should have held."""
    if spelling is None:
        return found
    fix = Fix(f"Change to {spelling}", (TextEdit(found.span, spelling),))
    return found._replace(message=f"{found.message}; did you mean {spelling}?", fixes=(fix,))


def moved(found: Diagnostic, lines: int) -> Diagnostic:
    """The same finding, that many lines further down."""
    if not lines:
        return found

    def move(span: Span) -> Span:
        return Span(span.line + lines, span.start, span.end_line + lines, span.end)

    return found._replace(
        span=move(found.span),
        related=tuple(Related(move(span), message) for span, message in found.related),
        fixes=tuple(
            fix._replace(edits=tuple(TextEdit(move(span), text) for span, text in fix.edits))
            for fix in found.fixes
        ),
    )


def listed(items: Iterable[str], total: int, conjunction: str = "and") -> str:
    """`a, b and c`, or `a, b and 9 more`; never `1 more`, which is no shorter than the item."""
    named = list(islice(items, MOST_LISTED + (total == MOST_LISTED + 1)))
    if total > len(named):
        named.append(f"{total - len(named):,} more")
    return f" {conjunction} ".join(filter(None, [", ".join(named[:-1]), *named[-1:]]))


def listed_symbols(symbols: SymbolSet, conjunction: str = "and") -> str:
    items = label_items(symbols)
    return listed((clipped(item) for item in items), len(items), conjunction)


def clipped(text: str, width: int = 60) -> str:
    return shown(text, width)


def shown_word(word: Sequence[str], alphabet: SymbolSet) -> str:
    """The word as it would be written for that alphabet; of a very long one, the beginning."""
    text = format_word(word[:_LONGEST_WORD_SHOWN], named=bool(alphabet.names) and not alphabet.ranges)
    return text if len(word) <= _LONGEST_WORD_SHOWN else f"{text}… ({len(word):,} symbols)"
