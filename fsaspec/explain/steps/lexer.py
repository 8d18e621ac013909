"""The steps that only a lexer's working has: joining its rules, and finding which rule wins."""

from __future__ import annotations

from collections.abc import Iterator

from fsaspec.algorithms.lexing.token_automata import JoinedRules, TokenDfa
from fsaspec.explain.notation import Names, Stage
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Heading,
    Note,
    Table,
    Text,
    cut_note,
    listed_inline,
    math,
    paragraph,
)
from fsaspec.queries.transition_table import NO_MOVE
from fsaspec.syntax.printing.regex_notation import write_notation
from fsaspec.text.wording import counted


def explain_joining(joined: JoinedRules, method: str | None) -> Stage:
    """`method` built the rules' automata. None means that they are as small as can be."""
    automaton, rules = joined.automaton, joined.lexer.rules
    graph, names = automaton.graph, Names(automaton.states)
    starts = set(graph.epsilon.get(0, ()))

    def row(number: int) -> list[Text]:
        rule, states = rules[number], joined.parts[number]
        span = str(states[0]) if len(states) == 1 else f"{states[0]} to {states[-1]}"
        accepting = graph.final.intersection(states)
        return [
            (math(rule.name), " (skip)" if rule.skip else ""),
            math(write_notation(rule.regex.root)),
            span,
            names.each(starts.intersection(states)),
            names.each(accepting) if accepting else NO_MOVE,
        ]

    kind = "a small automaton of its own" if method is None else f"its own ε-NFA, by the method {method}"
    blocks: list[Block] = [
        Heading("Joining the rules"),
        paragraph(
            f"Each rule gets {kind}. A new start state, ",
            names.one(0),
            ", has an ε-move into each. The accepting states stay apart, and each is labelled with its rule.",
        ),
        Table(["rule", "regex", "states", "start", "accepting"], [*map(row, range(len(rules))[:MAX_ROWS])]),
        *cut_note(MAX_ROWS, len(rules), "rules"),
        paragraph(f"The ε-NFA has {counted(graph.size, 'state')}."),
    ]
    return Stage(blocks, automaton, names)


def explain_winners(joined: JoinedRules, dfa: TokenDfa, labels: Names) -> Iterator[Block]:
    """`labels` are the working's names for the subsets."""
    names = Names(joined.automaton.states)
    accepting = sorted(dfa.automaton.graph.final)

    def row(state: int) -> list[Text]:
        rules = [math(name) for name in joined.matching(dfa.members[state])]
        return [labels.one(state), names.as_set(dfa.members[state]), listed_inline(rules), rules[0]]

    yield Heading("Which rule wins", 2)
    yield paragraph("A subset matches each rule whose accepting state it holds. The earliest of them wins.")
    if accepting:
        yield Table(["state", "subset", "matches", "wins"], [*map(row, accepting[:MAX_ROWS])])
        yield from cut_note(MAX_ROWS, len(accepting))
    if 0 in dfa.automaton.captions:
        rule = math(dfa.automaton.captions[0])
        yield Note(
            (
                "The start state accepts, as ",
                rule,
                " matches the empty word. The lexer never takes that match.",
            )
        )
