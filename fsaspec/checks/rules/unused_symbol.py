from __future__ import annotations

from collections.abc import Iterable, Iterator

from fsaspec.checks.rule import Rule
from fsaspec.checks.subjects import CheckedAutomaton, CheckedFile
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic
from fsaspec.model.symbols import SymbolSet
from fsaspec.semantics.alphabets import declared_symbols
from fsaspec.semantics.expressions import ExpressionMeaning
from fsaspec.semantics.machine import Machine
from fsaspec.syntax import statements as st
from fsaspec.syntax.statements import Alphabet, span_of
from fsaspec.text.wording import listed_symbols


def _unused_in_block(automaton: CheckedAutomaton) -> Iterator[Diagnostic]:
    machine = automaton.machine
    if machine.own_alphabet:
        used = machine.graph.symbols_read()
        yield from _unused(machine.own_alphabet, used, f"no transition of {machine.name} reads")


def _unused_in_file(file: CheckedFile) -> Iterator[Diagnostic]:
    spec, budget = file.spec, file.budget
    lines = spec.document.alphabet_lines
    if not lines or not spec.definitions:
        return
    # A line with an error may be the one that uses the symbol.
    if spec.diagnostics or any(isinstance(each, st.Broken) for _, each in spec.document.statements):
        return
    used: list[SymbolSet] = []
    for imported in spec.imports.definitions:
        used += (meaning.alphabet for _, meaning in imported.expression_meanings)
        if imported.machine:
            used.append(imported.machine.once(_symbols_read, budget))
    for definition in spec.every_definition:
        if definition.machine:
            used.append(definition.machine.once(_symbols_read, budget))
        for _, meaning in definition.expression_meanings:
            used.append(meaning.once(_symbols_matched, budget))
    yield from _unused(lines, SymbolSet.union(used), "no definition uses")


def _symbols_read(machine: Machine, _: Budget) -> SymbolSet:
    return machine.graph.symbols_read()


def _symbols_matched(meaning: ExpressionMeaning, _: Budget) -> SymbolSet:
    return meaning.universe if meaning.ranges_over_universe else meaning.mentioned


def _unused(lines: Iterable[tuple[int, Alphabet]], used: SymbolSet, lead: str) -> Iterator[Diagnostic]:
    for line, statement in lines:
        for item in statement.items:
            symbols = declared_symbols(item)
            if symbols and not symbols & used:
                note = "Every word that holds it is rejected."
                yield RULE.finding(f"{lead} {listed_symbols(symbols)}", span_of(line, item), note)


RULE = Rule(
    code="unused-symbol",
    severity="hint",
    what="No transition reads a symbol of the declared alphabet.",
    why="Every word that holds it is rejected. A transition is missing, or the symbol can go.",
    example="""\
nfa M {
  alphabet a, b
  start p
  accept q
  p -a-> p, q
}
""",
    list_order=230,
    on_automaton=_unused_in_block,
    on_file=_unused_in_file,
    editor_tag="faded",
)
