"""`fsa lex --trace`: how each token was chosen, in the states of the lexer's DFA."""

from __future__ import annotations

import json
from collections.abc import Iterator

from fsaspec.algorithms.lexing.lex import Place, Places
from fsaspec.algorithms.lexing.scans import Scan, scans
from fsaspec.algorithms.lexing.token_automata import join_rules, token_dfa
from fsaspec.algorithms.naming import set_name
from fsaspec.cli import output
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import ALL_CHARACTERS
from fsaspec.text.quoting import format_symbol, printable
from fsaspec.text.wording import clipped, counted, listed, shown_word

# Of a longer run, this many moves are shown at each end.
_MOVES_AT_AN_END = 8
_LONGEST_NAME = 80


class LexTrace:
    def __init__(self, lexer: Lexer, text: str, budget: Budget) -> None:
        joined = join_rules(lexer, budget)
        self._text = text
        self._places = Places(text)
        self._skipped = {rule.name for rule in lexer.rules if rule.skip}
        self._names: dict[frozenset[int], str] = {}
        try:
            dfa, members = token_dfa(joined, Budget(budget.limits))
        except LimitExceeded:
            output.remark(
                f"The DFA of {lexer.name} is too large to build, so each state is named as a set of states "
                "of its ε-NFA, which fsa render draws."
            )
        else:
            self._names = dict(zip(map(frozenset, members), dfa.states, strict=True))
        self._scans = list(scans(joined, text, budget))

    def as_json(self) -> str:
        """One scan a line, as the tokens are without --trace."""
        lines = [json.dumps(self._fields(scan)) for scan in self._scans]
        return "[\n  " + ",\n  ".join(lines) + "\n]" if lines else "[]"

    def as_text(self) -> str:
        return "\n\n".join("\n  ".join(self._lines(scan)) for scan in self._scans)

    def _name(self, states: frozenset[int]) -> str:
        if states not in self._names:
            self._names[states] = set_name(map(str, states))
        return self._names[states]

    def _fields(self, scan: Scan) -> dict[str, object]:
        place, winner = self._places.at(scan.start), next(iter(scan.rules), None)
        return {
            "token": winner,
            "text": self._text[scan.start : scan.end],
            "line": place.line,
            "column": place.column,
            "skip": winner in self._skipped,
            "read": self._text[scan.start : scan.stop],
            "states": list(map(self._name, scan.sets)),
            "last_accepting": self._name(scan.sets[scan.end - scan.start]) if winner else None,
            "back": scan.stop - scan.end,
            "tied": scan.rules[1:],
        }

    def _lines(self, scan: Scan) -> Iterator[str]:
        start, token = _shown_place(self._places.at(scan.start)), _shown(self._text[scan.start : scan.end])
        if scan.rules:
            skipped = "  (skipped)" if scan.rules[0] in self._skipped else ""
            yield f"{start}  {printable(scan.rules[0])}  {token}{skipped}"
        else:
            yield f"{start}  no token"
        last = _shown_place(self._places.at(scan.stop - 1))
        yield f"read:            {_shown(self._text[scan.start : scan.stop])}, up to {last}"
        yield f"run:             {self._run(scan)}"
        if not scan.rules:
            yield "last accepting:  none"
            return
        yield f"last accepting:  {self._shown_state(scan, scan.end - scan.start)}, after {token}"
        back = counted(scan.stop - scan.end, "character")
        given_back = _shown(self._text[scan.end : scan.stop])
        yield f"step back:       {f'{back}, {given_back}' if scan.stop > scan.end else 'none'}"
        if len(scan.rules) > 1:
            rules = list(map(printable, scan.rules))
            yield f"tie:             {listed(rules, len(rules))} match, and {rules[0]} is the earliest"

    def _run(self, scan: Scan) -> str:
        def move(count: int) -> str:
            return f"-{format_symbol(self._text[scan.start + count - 1])}-> {self._shown_state(scan, count)}"

        counts = range(1, len(scan.sets))
        if len(counts) > 2 * _MOVES_AT_AN_END:
            moves = [*map(move, counts[:_MOVES_AT_AN_END]), "…", *map(move, counts[-_MOVES_AT_AN_END:])]
        else:
            moves = list(map(move, counts))
        ending = "the text ends"
        if scan.met_no_move:
            ending = f"no move on {format_symbol(self._text[scan.stop - 1])}"
        return f"{' '.join([self._shown_state(scan, 0), *moves])}, then {ending}"

    def _shown_state(self, scan: Scan, count: int) -> str:
        return clipped(self._name(scan.sets[count]), _LONGEST_NAME)


def _shown(text: str) -> str:
    return shown_word(text, ALL_CHARACTERS)


def _shown_place(place: Place) -> str:
    return f"{place.line}:{place.column}"
