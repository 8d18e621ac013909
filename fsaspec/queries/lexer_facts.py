"""Facts about a lexer. If one is too costly to find, its field holds the LimitExceeded instead."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from fsaspec.algorithms.lexing.failure import lone_tokens, missed_split
from fsaspec.algorithms.lexing.token_automata import join_rules, minimal_token_dfa, token_dfa
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.queries.facts import attempt
from fsaspec.text.wording import listed, listed_symbols, shown_word


class LexerFacts(NamedTuple):
    enfa: Automaton
    dfa: Automaton | LimitExceeded
    minimal: Automaton | LimitExceeded
    failure: str | None
    """A shortest text on which it fails."""
    missed: list[str] | LimitExceeded | None
    """The tokens of a shortest text on which it fails only because it takes the longest match."""


def describe_lexer(lexer: Lexer, budget: Budget) -> LexerFacts:
    joined = join_rules(lexer, budget)
    enfa = joined.automaton
    failure = shortest_failure(lexer, enfa.graph)
    dfa = attempt(lambda: token_dfa(joined, budget).automaton)
    if isinstance(dfa, LimitExceeded):
        return LexerFacts(enfa, dfa, dfa, failure, dfa if _fails_inside(enfa.graph) else None)
    minimal = minimal_token_dfa(dfa, budget)
    # Where each character is a token, no text fails at all.
    missed = attempt(lambda: missed_split(minimal.graph, budget)) if _fails_inside(enfa.graph) else None
    return LexerFacts(enfa, dfa, minimal, failure, missed)


def shortest_failure(lexer: Lexer, joined: Graph) -> str | None:
    """If there is a choice, a character that the rules read, or else one of the file's alphabet."""
    failing = ALL_CHARACTERS - lone_tokens(joined)
    declared = SymbolSet.union(rule.regex.alphabet for rule in lexer.rules)
    choices = (failing & joined.alphabet, failing & declared, failing)
    return next((characters.sample() for characters in choices if characters), None)


def failure_text(failure: str | None, joined: Graph, marked: Callable[[str], str] = str) -> str:
    """`marked` is applied to the user's own text, for a reader of Markdown."""
    if failure is None:
        return "no text"
    shown = marked(shown_word(failure, ALL_CHARACTERS))
    if failure in joined.alphabet:
        return f"{shown}, which no rule matches alone"
    if not joined.alphabet:
        return f"{shown}, and every other text that is not empty"
    return f"{shown}, which no rule reads; no text over {marked(listed_symbols(joined.alphabet))} fails"


def missed_text(tokens: list[str]) -> str:
    parts = listed((shown_word(token, ALL_CHARACTERS) for token in tokens), len(tokens))
    return f"{shown_word(''.join(tokens), ALL_CHARACTERS)} fails, though it splits into {parts}"


def _fails_inside(joined: Graph) -> bool:
    """Whether it fails on some text of characters that its rules read."""
    return not joined.alphabet <= lone_tokens(joined)
