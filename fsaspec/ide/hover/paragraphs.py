"""The Markdown of each kind of hover. Whatever would take more than a moment is left out with a note."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from fsaspec.algorithms.naming import set_name
from fsaspec.checks.assertions import word_matcher
from fsaspec.formats.markdown import code, escape, grid, table
from fsaspec.ide import summary
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.running import active_sets
from fsaspec.model.symbols import SymbolSet, Word
from fsaspec.queries.lexer_facts import failure_text, shortest_failure
from fsaspec.queries.matchers import AutomatonMatcher
from fsaspec.queries.transition_table import LEGEND, transition_table
from fsaspec.semantics.definitions import Definition, LexerMeaning
from fsaspec.semantics.expressions import ExpressionMeaning
from fsaspec.semantics.imports.linking import ImportedDefinition
from fsaspec.semantics.machine import Machine
from fsaspec.syntax.statements import TokenRule
from fsaspec.text.quoting import format_name, format_symbol
from fsaspec.text.wording import clipped, listed_symbols, sealed_notice, shown_word

_MOST_ROWS, _MOST_COLUMNS = 30, 12
_STATES_IN_A_SET = 40
_QUICK_STEPS = 400_000


def definition_text(definition: Definition, budget: Budget) -> Iterator[str]:
    if isinstance(definition, ImportedDefinition) and definition.home and not definition.errors:
        file, original = definition.home
        yield from definition_text(original, budget)
        alias = "" if original.name == definition.name else f" as {definition.name}"
        yield escape(f"Imported from {file.address.name}{alias}.")
        return
    machine = definition.machine
    if machine and machine.header and machine.names:
        kind = "complete dfa" if machine.is_declared_complete else machine.header.kind
        yield f"**{kind} {escape(definition.name)}**: {machine.once(summary.written_size, budget)}"
        yield _table(machine.automaton)
        yield escape(LEGEND)
    elif definition.category == "lexer" and definition.block:
        yield f"**lexer {escape(definition.name)}**: the longest match wins, then the earliest rule."
        yield _rules(definition)
        if isinstance(definition.meaning, LexerMeaning) and definition.model is not None:
            yield from _lexer_facts(definition.meaning, budget)
    elif definition.category == "regex" and not definition.errors:
        yield from regex_text("regex", definition.expression_meanings[0][1], budget)
    if definition.errors:
        error = definition.errors[0]
        yield escape(f"{definition.name} cannot be used because of line {error.line}: {error.message}")


def imported_alphabet_text(symbols: SymbolSet) -> Iterator[str]:
    yield f"**alphabet**: {escape(listed_symbols(symbols))}"


def regex_text(
    keyword: str, meaning: ExpressionMeaning | summary.AssertionSide, budget: Budget
) -> Iterator[str]:
    def words(quick: Budget) -> str:
        found = meaning.once(summary.example_words, quick)
        shown = [
            code(clipped(shown_word(each, meaning.regex.alphabet))) for each in found[: summary.WORDS_SHOWN]
        ]
        if len(found) > len(shown):
            return ", ".join([*shown, "…"])
        return f"{', '.join(shown)}, and no other" if shown else "none; it accepts no word"

    if meaning.regex.is_sealed:
        yield escape(sealed_notice(meaning.regex.name))
        return
    yield f"**{keyword} {escape(meaning.regex.name)}**"
    yield "First words: " + _quickly(words, budget)
    yield "Minimal DFA: " + _quickly(lambda quick: meaning.once(summary.minimal_size, quick), budget)


def state_text(machine: Machine, name: str, budget: Budget) -> Iterator[str]:
    graph, state = machine.graph, machine.numbers[name]
    heading = f"**state {escape(format_name(name))}** of {escape(machine.name)}"
    if state in graph.initial:
        heading += ", start"
    if state in graph.final:
        heading += ", accepting"
    yield heading
    yield _table(machine.automaton, states=[state])
    if machine.automaton.kind == "enfa":
        yield f"ε-closure: {code(_set(machine.automaton, graph.closure([state])))}"
    if not machine.is_understood:
        return
    word = machine.once(summary.shortest_words, budget).to(state)
    if word is None:
        yield "Unreachable: no word leads here."
    else:
        yield f"Shortest word that reaches it: {code(shown_word(word, machine.alphabet))}"
    if state not in machine.once(summary.live_states, budget):
        yield "No accepting state can be reached from here."


def symbols_text(machine: Machine, symbols: SymbolSet | None) -> Iterator[str]:
    """The transitions on these symbols. None is ε."""
    automaton, name = machine.automaton, escape(machine.name)
    if symbols is None:
        yield f"**ε** in {name}: a move that reads no symbol"
        moves = islice(sorted(machine.graph.epsilon.items()), _MOST_ROWS)
        yield grid([["state", "ε"], *([machine.names[p], _set(automaton, targets)] for p, targets in moves)])
    elif symbols:
        yield f"**{escape(listed_symbols(symbols))}** in {name}"
        yield _table(automaton, symbols=symbols)
    else:
        yield f"This stands for no symbol of the alphabet of {name}."


def word_text(meaning: ExpressionMeaning, word: Word, budget: Budget) -> Iterator[str]:
    """The run of a word through the expression of an assertion."""

    def run(quick: Budget) -> str:
        matcher, quick = word_matcher(meaning, quick)
        accepted = matcher.accepts(word, quick)
        reason = matcher.reason(word, accepted, quick)
        steps = _steps(matcher.automaton, word) if isinstance(matcher, AutomatonMatcher) else ""
        verdict = "**accepted**" if accepted else "**rejected**"
        return "\n\n".join(part for part in (verdict, escape(reason), steps) if part)

    yield f"{code(shown_word(word, meaning.alphabet))}: {_quickly(run, budget)}"


def _steps(automaton: Automaton, word: Word) -> str:
    if automaton.graph.is_deterministic or automaton.given_names is None:
        return ""
    sets = islice(active_sets(automaton.graph, word), _MOST_ROWS)
    reads = ["", *map(format_symbol, word[:_MOST_ROWS])]
    rows = [[symbol, _set(automaton, active)] for symbol, active in zip(reads, sets, strict=False)]
    if len(rows) == _MOST_ROWS and len(word) >= _MOST_ROWS:
        rows.append(["…", ""])
    return grid([["read", "active states"], *rows])


def _lexer_facts(meaning: LexerMeaning, budget: Budget) -> Iterator[str]:
    def failure(quick: Budget) -> str:
        graph = meaning.once(summary.joined_rules, quick).automaton.graph
        return failure_text(shortest_failure(meaning.lexer, graph), graph, code)

    yield "Minimal DFA: " + _quickly(lambda quick: meaning.once(summary.minimal_lexer_size, quick), budget)
    yield "Fails on: " + _quickly(failure, budget)


def _rules(lexer: Definition) -> str:
    rules = [each.statement for _, each in lexer.expression_meanings if isinstance(each.statement, TokenRule)]
    rows = [
        [str(n), "skip" if rule.skip else "token", rule.name.text]
        for n, rule in enumerate(rules[:_MOST_ROWS], 1)
    ]
    if len(rules) > _MOST_ROWS:
        rows.append(["…", "", ""])
    return grid([["", "kind", "rule"], *rows])


def _table(
    automaton: Automaton, states: Sequence[int] | None = None, symbols: SymbolSet | None = None
) -> str:
    return table(
        transition_table(
            automaton, states=states, symbols=symbols, most_rows=_MOST_ROWS, most_columns=_MOST_COLUMNS
        )
    )


def _set(automaton: Automaton, states: Iterable[int]) -> str:
    numbers = sorted(states)
    text = set_name(format_name(automaton.states[state]) for state in numbers[:_STATES_IN_A_SET])
    return text if len(numbers) <= _STATES_IN_A_SET else f"{text[:-1]},…}} ({len(numbers):,} states)"


def _quickly(work: Callable[[Budget], str], budget: Budget) -> str:
    try:
        return work(budget.portion(min(_QUICK_STEPS, budget.limits.work)))
    except LimitExceeded as refusal:
        return "too large to work out at once" if refusal.limit == "max-work" else escape(str(refusal))
