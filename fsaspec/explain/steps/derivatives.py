"""The working of Brzozowski's derivative construction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from fsaspec.algorithms.from_regex.derivatives import DerivativeRow, derivative_dfa, without_looks
from fsaspec.explain.notation import Names
from fsaspec.explain.pictures.board import board_of
from fsaspec.explain.pictures.growth import Cell, growth_figures, start_figure
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Heading,
    Recorder,
    Table,
    Text,
    cut_note,
    listed_inline,
    math,
    paragraph,
)
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.syntax.printing.regex_notation import write_notation
from fsaspec.text.quoting import format_label
from fsaspec.text.wording import counted

_RULES: list[tuple[type[rx.Node], str, str, str]] = [
    (rx.Symbols, "a", "ε", ""),
    (rx.Symbols, "b", "∅", "for any other symbol, and for ε and ∅"),
    (rx.Union, "r|s", "D(r)|D(s)", ""),
    (rx.Concat, "rs", "D(r)s", "if r does not match the empty word"),
    (rx.Concat, "rs", "D(r)s|D(s)", "if it does"),
    (rx.Intersection, "r & s", "D(r) & D(s)", ""),
    (rx.Difference, "r - s", "D(r) - D(s)", ""),
    (rx.Complement, "~r", "~D(r)", ""),
    (rx.Embedded, "M{p}", "M{q}", "if the automaton M goes from p to q on a"),
]
_REPEAT_RULES: dict[tuple[int, int | None], tuple[str, str]] = {
    (0, None): ("r*", "D(r)r*"),
    (1, None): ("r+", "D(r)r*"),
    (0, 1): ("r?", "D(r)"),
}
_NO_RULE_FOR_LOOKS = "There is no rule for a pattern with look-around, \\b or an inner ^ or $, so "
_COUNTED_RULE = ("r{m,n}", "D(r)r{m-1,n-1}")


def explain_derivatives(regex: rx.Regex, budget: Budget) -> tuple[list[Block], Automaton]:
    rows: Recorder[DerivativeRow] = Recorder()
    plain = without_looks(regex, budget)
    dfa = derivative_dfa(plain, budget, rows)
    return list(_blocks(regex, plain, dfa, rows.steps)), dfa


def _blocks(
    written: rx.Regex, regex: rx.Regex, dfa: Automaton, rows: Sequence[DerivativeRow]
) -> Iterator[Block]:
    yield Heading("Brzozowski derivatives")
    yield paragraph(
        "The derivative of a regex by a symbol matches what may still come after that symbol. Each state is "
        "a regex, and goes to its derivative. A state accepts if its regex matches the empty word."
    )
    if rx.has_look_pattern(regex.root):
        yield paragraph(_NO_RULE_FOR_LOOKS, "it stands for its automaton, as ", math("M"), " does below.")
    elif rx.has_look_pattern(written.root):
        plain = math(write_notation(regex.root))
        yield paragraph(_NO_RULE_FOR_LOOKS, "it is first written without them. That gives ", plain, ".")
    yield _rules(regex.root)
    yield paragraph(*_laws(regex.root))

    yield Heading("The derivatives", 2)
    yield paragraph("The start state is ", math(f"{dfa.states[0]} = {write_notation(rows[0].regex)}"), ".")
    board, names = board_of(dfa, dfa.states), Names(dfa.states)
    yield start_figure(board, dfa.graph, names)
    if dfa.graph.classes:
        lines = list(islice(_derivative_lines(dfa, rows), MAX_ROWS))
        yield Table(["state", "symbol", "derivative", "goes to"], lines, keys=2)
        yield from growth_figures(board, dfa.graph, names, list(islice(_cells(dfa, rows), MAX_ROWS)))
        yield from cut_note(len(lines), dfa.graph.size * len(dfa.graph.classes))

    yield Heading("The states", 2)
    yield Table(
        ["state", "regex", "matches ε"],
        [
            [math(dfa.states[r.state]), math(write_notation(r.regex)), "yes" if r.nullable else "no"]
            for r in rows
        ],
    )
    yield from cut_note(len(rows), dfa.graph.size, "states")
    accepting = listed_inline([math(name) for name in dfa.accept]) if dfa.accept else "None"
    verb = " accept." if len(dfa.accept) > 1 else " accepts."
    yield paragraph(
        f"No new derivative turns up, so the DFA has {counted(dfa.graph.size, 'state')}. ", accepting, verb
    )


def _rules(root: rx.Node) -> Table:
    """Only those that this regex needs."""
    nodes = list(rx.postorder(root))
    kinds = set(map(type, nodes))
    repeats = [_REPEAT_RULES.get((n.least, n.most), _COUNTED_RULE) for n in nodes if isinstance(n, rx.Repeat)]
    if rx.LookPattern in kinds:
        kinds.add(rx.Embedded)
    if repeats:
        kinds.add(rx.Concat)
    if rx.Concat in kinds:
        kinds.add(rx.Union)
    if _REPEAT_RULES[1, None] in repeats:
        repeats.append(_REPEAT_RULES[0, None])
    rules = [rule[1:] for rule in _RULES if rule[0] in kinds or rule[0] is rx.Symbols]
    rules += [(*rule, "") for rule in dict.fromkeys(repeats)]
    header: list[Text] = ["regex", ("derivative ", math("D"), " by ", math("a")), "when"]
    return Table(header, [[math(form), math(derivative), when] for form, derivative, when in rules])


def _laws(root: rx.Node) -> Iterator[Text]:
    yield "Each derivative is simplified by laws such as "
    laws = ["εr = r", "∅r = ∅", "∅|r = r", "r|r = r", "r|s = s|r"]
    if any(isinstance(node, rx.Intersection) for node in rx.postorder(root)):
        laws += ["∅ & r = ∅", "~∅ & r = r"]
    yield listed_inline([math(law) for law in laws])
    yield ", so that only finitely many differ. "
    yield ("An alternative is also dropped if it is ", math("ε"), " and another matches the empty word, ")
    yield "or if another matches every word. "
    yield ("A derivative of ", math("∅"), " gets no transition.")
    if any(isinstance(node, rx.Reverse) for node in rx.postorder(root)):
        yield (" First ", math("reverse(r)"), " is replaced by ", math("r"), " written backwards.")


def _cells(dfa: Automaton, rows: Sequence[DerivativeRow]) -> Iterator[Cell]:
    for line, (row, number) in enumerate(product(rows, range(len(dfa.graph.classes)))):
        _, target = row.moves.get(number, (rx.EMPTY, None))
        yield Cell(row.state, number, target, line)


def _derivative_lines(dfa: Automaton, rows: Sequence[DerivativeRow]) -> Iterator[list[Text]]:
    newest = 0
    for row in rows:
        for number, symbols in enumerate(dfa.graph.classes):
            derivative, target = row.moves.get(number, (rx.EMPTY, None))
            goes: Text = "nowhere"
            if target is not None:
                goes = (math(dfa.states[target]), " (new)" if target > newest else "")
                newest = max(newest, target)
            yield [
                math(dfa.states[row.state]),
                math(format_label(symbols)),
                math(write_notation(derivative)),
                goes,
            ]
