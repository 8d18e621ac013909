from __future__ import annotations

import argparse
from collections.abc import Iterable

from fsaspec.cli import options, output
from fsaspec.cli.output import YES
from fsaspec.cli.targets import load_definition
from fsaspec.conversions import Model
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import Word
from fsaspec.queries.facts import Facts, describe
from fsaspec.queries.lexer_facts import describe_lexer, failure_text, missed_text
from fsaspec.queries.transition_table import LEGEND, aligned, transition_table
from fsaspec.syntax.printing.writer import alphabet_items
from fsaspec.text.quoting import format_word
from fsaspec.text.wording import counted, noun_for

_WORDS_SHOWN = 8
_ROWS_SHOWN, _COLUMNS_SHOWN = 60, 16
# Python refuses to write out integers of thousands of digits, and nobody would read them.
_LARGEST_WRITTEN_OUT = 10**1000


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_target(parser)
    options.add_examples(
        parser, "fsa info homework.fsa::HasAA", "fsa info drawing.jff", "fsa info tokens.fsa::Tokens"
    )


def run(arguments: argparse.Namespace) -> int:
    model, budget = load_definition(arguments.target, arguments)
    if isinstance(model, Lexer):
        _print_lexer(model, budget)
    else:
        _print_language(model, budget)
    return YES


def _print_language(model: Model, budget: Budget) -> None:
    facts = describe(model, _WORDS_SHOWN, budget)
    rows = [["name", model.name]]
    if isinstance(model, Automaton):
        rows += _structure(model, facts)
    else:
        rows.append(["kind", "regex"])
    _print([*rows, _alphabet(facts.automaton), *_language(facts)], model, facts)


def _print_lexer(lexer: Lexer, budget: Budget) -> None:
    facts = describe_lexer(lexer, budget)
    rules = [f"{rule.name} (skip)" if rule.skip else rule.name for rule in lexer.rules[:_ROWS_SHOWN]]
    if len(lexer.rules) > _ROWS_SHOWN:
        rules.append(f"and {len(lexer.rules) - _ROWS_SHOWN:,} more")
    if isinstance(facts.missed, LimitExceeded):
        missed = "unknown"
    else:
        missed = "never misses a split into tokens" if facts.missed is None else missed_text(facts.missed)
    rows = [
        ["name", lexer.name],
        ["kind", "lexer"],
        ["rules", ", ".join(rules) or "none"],
        _alphabet(facts.enfa),
        ["ε-NFA", _size(facts.enfa)],
        ["DFA", _size(facts.dfa)],
        ["minimal DFA", _size(facts.minimal)],
        ["fails on", failure_text(facts.failure, facts.enfa.graph)],
        ["longest match", missed],
    ]
    _print(rows, facts.dfa, facts)


def _print(rows: list[list[str]], tabled: Model | LimitExceeded, facts: Iterable[object]) -> None:
    """The rows, the table of `tabled` if that is an automaton, and why any of the facts is unknown."""
    output.result("\n".join(aligned([[f"{key}:", value] for key, value in rows])))
    if isinstance(tabled, Automaton):
        table = transition_table(tabled, most_rows=_ROWS_SHOWN, most_columns=_COLUMNS_SHOWN)
        output.result("\n".join(["", *aligned(table.grid()), *filter(None, [table.note]), "", LEGEND]))
    for refusal in dict.fromkeys(str(fact) for fact in facts if isinstance(fact, LimitExceeded)):
        output.remark(f"Some of this is unknown. {refusal}")


def _alphabet(automaton: Automaton) -> list[str]:
    return ["alphabet", ", ".join(alphabet_items(automaton.graph.classes)) or "(no symbols)"]


def _size(automaton: Automaton | LimitExceeded) -> str:
    return "unknown" if isinstance(automaton, LimitExceeded) else counted(automaton.graph.size, "state")


def _structure(automaton: Automaton, facts: Facts) -> list[list[str]]:
    graph = automaton.graph
    kind = f"complete {automaton.kind}" if automaton.declared_complete else automaton.kind
    rows = [
        ["kind", kind],
        ["states", f"{graph.size:,} ({len(graph.initial):,} start, {len(graph.final):,} accepting)"],
        ["transitions", f"{graph.transition_count:,}"],
        ["deterministic", _yes_or_no(graph.is_deterministic)],
        ["complete", _yes_or_no(graph.is_complete)],
    ]
    if graph.is_deterministic and not isinstance(facts.minimal, LimitExceeded):
        partial, complete = facts.minimal
        rows.append(["minimal", _yes_or_no(graph.size == (complete if graph.is_complete else partial))])
    return rows


def _language(facts: Facts) -> list[list[str]]:
    named = bool(facts.automaton.alphabet.names)

    def listed(words: list[Word] | LimitExceeded) -> str:
        if isinstance(words, LimitExceeded):
            return "unknown"
        shown = [format_word(word, named=named) for word in words[:_WORDS_SHOWN]]
        if len(words) > _WORDS_SHOWN:
            shown.append("…")
        return ", ".join(shown) or "none"

    return [
        ["minimal DFA", "unknown" if isinstance(facts.minimal, LimitExceeded) else str(facts.minimal)],
        ["empty", _yes_or_no(facts.empty)],
        ["finite", _finiteness(facts.word_count)],
        ["first accepted", listed(facts.accepted)],
        ["first rejected", listed(facts.rejected)],
    ]


def _finiteness(count: int | LimitExceeded | None) -> str:
    if count is None:
        return "no"
    if isinstance(count, LimitExceeded):
        return "yes"
    if count > _LARGEST_WRITTEN_OUT:
        return f"yes, more than 2^{count.bit_length() - 2} words"
    return f"yes, {count} {noun_for(count, 'word')}"


def _yes_or_no(answer: bool) -> str:
    return "yes" if answer else "no"
