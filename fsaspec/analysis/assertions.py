"""Deciding an assertion."""

from __future__ import annotations

from collections.abc import Iterator

from fsaspec.algorithms.compile_regex import compile_regex
from fsaspec.algorithms.inclusion import counterexample, shortest_difference
from fsaspec.algorithms.simulate import accepts, active_sets
from fsaspec.analysis.findings import finding, shown_word
from fsaspec.analysis.formula import Formula, Side
from fsaspec.analysis.machine import Machine
from fsaspec.analysis.regex_size import Size
from fsaspec.diagnostic import Diagnostic, Span
from fsaspec.explain.rejection import why_accepted, why_rejected
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import Word
from fsaspec.syntax.statements import Comparison, WordAssertion, span_of

_SUBJECT = "The regex, written out in full,"
_STEPS_PER_NODE = 5


def failures(formula: Formula, budget: Budget) -> Iterator[Diagnostic]:
    """Nothing when it holds. Raises LimitExceeded when it cannot be decided."""
    if isinstance(formula.statement, WordAssertion):
        yield from _wrong_words(formula, formula.statement, budget)
    elif isinstance(formula.statement, Comparison):
        yield from _wrong_comparison(formula, formula.statement, budget)


def side_automaton(side: Side, budget: Budget) -> Automaton:
    """A named regex is compiled once for all the assertions about it."""
    if isinstance(side.alias, Machine):
        return side.alias.automaton
    if side.alias:
        return side.alias.once(_compiled, budget)
    return _compile(side.regex, side.size(), budget)


def _compiled(formula: Formula, budget: Budget) -> Automaton:
    return _compile(formula.regex, formula.size, budget)


def _compile(regex: Regex, size: Size, budget: Budget) -> Automaton:
    # Refused before the compiler walks the tree, which each of a thousand assertions might share.
    if size.largest_part > budget.limits.max_regex_size:
        raise LimitExceeded("max-regex-size", budget.limits.max_regex_size, _SUBJECT)
    budget.spend(_STEPS_PER_NODE * size.largest_part, _SUBJECT)
    return compile_regex(regex, budget)


def _accepts(graph: Graph, word: Word, budget: Budget) -> bool:
    if graph.is_deterministic:
        return accepts(graph, word)
    active: frozenset[int] = frozenset()
    for active in active_sets(graph, word):
        budget.spend(10 + 3 * len(active), "Running the word")
    return not active.isdisjoint(graph.final)


def _wrong_words(formula: Formula, statement: WordAssertion, budget: Budget) -> Iterator[Diagnostic]:
    automaton, subject = side_automaton(formula.sides[0], budget), formula.regex.name
    verb, explain = ("rejects", why_rejected) if statement.accepts else ("accepts", why_accepted)
    wanted = "accepted" if statement.accepts else "rejected"
    for word in statement.words:
        if _accepts(automaton.graph, word.symbols, budget) != statement.accepts:
            message = f"{subject} {verb} {shown_word(word.symbols, formula.alphabet)}"
            reason = explain(automaton, word.symbols, budget, subject)
            found = _failed(message, span_of(formula.origin, word), word.symbols, reason)
            hint = _named_symbol_hint(automaton, word.symbols) if word.names is None else ()
            yield found._replace(label=f"expected to be {wanted}", notes=(*found.notes, *hint))


def _named_symbol_hint(automaton: Automaton, word: Word) -> tuple[str, ...]:
    names = "".join(word).replace(",", " ").split()
    alphabet = automaton.alphabet
    if not any(len(name) > 1 for name in names) or not all(name in alphabet for name in names):
        return ()
    written = shown_word(names, alphabet)
    return (f"In double quotes each character is a symbol. Named symbols are written {written}.",)


def _wrong_comparison(formula: Formula, statement: Comparison, budget: Budget) -> Iterator[Diagnostic]:
    left, right = (side_automaton(side, budget) for side in formula.sides)
    left_name, right_name = (side.regex.name for side in formula.sides)
    span = span_of(formula.origin, statement)
    if statement.operator == "<=":
        word = counterexample(left, right, budget)
        difference = None if word is None else (word, True)
    else:
        difference = shortest_difference(left, right, budget)
    if statement.operator == "!=":
        if difference is None:
            yield _failed(f"{left_name} and {right_name} accept the same words", span, None)
    elif difference is not None:
        word, in_left = difference
        shown = shown_word(word, formula.alphabet)
        verbs = ("accepts", "rejects") if in_left else ("rejects", "accepts")
        message = f"{left_name} {verbs[0]} {shown}, but {right_name} {verbs[1]} it"
        reasons = [
            (why_accepted if verb == "accepts" else why_rejected)(automaton, word, budget, name)
            for automaton, name, verb in zip((left, right), (left_name, right_name), verbs, strict=True)
            if verb == "rejects" or automaton.given_names is not None
        ]
        yield _failed(message, span, word, *reasons)


def _failed(message: str, span: Span, witness: Word | None, *notes: str) -> Diagnostic:
    return finding("assertion-failed", message, span, *notes)._replace(witness=witness)
