"""A text's run through a lexer, token after token."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fsaspec.algorithms.lexing.scans import Scan, scans
from fsaspec.algorithms.lexing.token_automata import JoinedRules
from fsaspec.ide.panel.answers import ListedWord, Run, Step
from fsaspec.ide.panel.words.run import shown_symbols, steps_of, undecided
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import ALL_CHARACTERS
from fsaspec.text.quoting import printable
from fsaspec.text.wording import listed, shown_word

_MOST_TOKENS_LISTED = 40


def run_text(joined: JoinedRules, shown: Automaton, text: str, budget: Budget) -> Run:
    """`shown` is any automaton of the lexer. After each token, the run starts again from its start."""
    symbols = shown_symbols(text)
    try:
        found = list(scans(joined, text, budget))
        steps = [*steps_of(shown, (), budget)]
        for scan in found:
            steps += _steps(shown, text, scan, budget)
    except LimitExceeded as refusal:
        return undecided(symbols, str(refusal))
    cause = _failure(text, found)
    reason = _tokens(joined.lexer, text, found)
    return {"symbols": symbols, "steps": steps, "accepted": cause is None, "cause": cause, "reason": reason}


def judged_text(joined: JoinedRules, text: str, budget: Budget) -> ListedWord:
    """For the list of words: a text is accepted if all of it is split into tokens."""
    found = list(scans(joined, text, budget))
    failure = _failure(text, found)
    return {
        "text": text,
        "literal": _shown(text),
        "accepted": failure is None,
        "asserted": None,
        "remark": failure or _tokens(joined.lexer, text, found),
        "isNew": False,
    }


def _failure(text: str, found: Sequence[Scan]) -> str | None:
    if not found or found[-1].rules:
        return None
    scan = found[-1]
    return f"No rule matches at character {scan.start + 1:,}, in {_shown(text[scan.start : scan.stop])}."


def _tokens(lexer: Lexer, text: str, found: Sequence[Scan]) -> str:
    skipped = {rule.name for rule in lexer.rules if rule.skip}
    tokens = [scan for scan in found if scan.rules and scan.rules[0] not in skipped]
    parts = [f"{printable(scan.rules[0])} {_shown(text[scan.start : scan.end])}" for scan in tokens]
    if len(parts) > _MOST_TOKENS_LISTED:
        parts[_MOST_TOKENS_LISTED:] = [f"and {len(parts) - _MOST_TOKENS_LISTED:,} more"]
    return f"Tokens: {', '.join(parts) or 'none'}."


def _steps(shown: Automaton, text: str, scan: Scan, budget: Budget) -> list[Step]:
    """One for each character of the token. Where there is none, for each that the scan looked at."""
    read = text[scan.start : scan.end if scan.rules else scan.stop]
    start, *steps = steps_of(shown, tuple(read), budget)
    if not steps[0]["states"]:
        steps[0]["restart"] = start
    if scan.rules:
        steps[-1]["label"] += "".join(_how_it_won(text, scan))
    return steps


def _how_it_won(text: str, scan: Scan) -> Iterator[str]:
    winner, *beaten = map(printable, scan.rules)
    yield f": {winner}"
    if beaten:
        yield f", before {listed(beaten, len(beaten))}"
    if scan.stop > scan.end:
        yield f", back over {_shown(text[scan.end : scan.stop])}"


def _shown(text: str) -> str:
    return shown_word(text, ALL_CHARACTERS)
