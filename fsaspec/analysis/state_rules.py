"""Findings about states: unreachable, dead, equivalent and incomplete ones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fsaspec.algorithms.reachability import live, reachable
from fsaspec.analysis.findings import counted, finding, listed, shown_word
from fsaspec.analysis.machine import Machine, Special
from fsaspec.analysis.machine_errors import incomplete_states, missing_symbols, missing_transition
from fsaspec.analysis.source_map import SourceMap
from fsaspec.analysis.witnesses import Witnesses
from fsaspec.diagnostic import Diagnostic, Related
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.syntax.quoting import format_name
from fsaspec.syntax.statements import span_of

_MOST_RELATED = 12
_MESSAGE_WIDTH = 130


def state_findings(source: SourceMap) -> Iterator[Diagnostic]:
    """The cheap ones, for a machine that is understood."""
    machine, graph = source.machine, source.machine.graph
    reached = set(reachable(graph))
    witnesses = Witnesses(graph)
    yield from _unreachable(source, reached)
    if reached.isdisjoint(graph.final):
        yield _empty_language(machine)
    else:
        dead = sorted(reached - live(graph))
        if not (len(dead) == 1 and machine.is_dfa and graph.is_complete):
            yield from (_dead(source, state, witnesses) for state in dead)
    if machine.is_dfa and not machine.is_declared_complete and not graph.is_complete:
        yield _partial(source, witnesses)


def equivalence_findings(machine: Machine, budget: Budget) -> Iterator[Diagnostic]:
    from fsaspec.algorithms.state_equivalence import equivalent_states

    groups, exact = equivalent_states(machine.graph, budget)
    if not exact:
        raise LimitExceeded("max-work", budget.limits.work, "Comparing its states")
    source = SourceMap(machine)
    for group in groups:
        names = sorted((machine.names[state] for state in group), key=source.first_mention)
        first = format_name(names[0])
        yield finding(
            "equivalent-states",
            f"{listed(map(format_name, names), len(names))} are equivalent",
            source.first_mention(names[0]),
            "The same words are accepted from each, so they can be one state.",
        )._replace(
            states=tuple(names),
            related=tuple(
                Related(source.first_mention(name), f"{format_name(name)} accepts the same words as {first}")
                for name in names[1:_MOST_RELATED]
            ),
        )


def _empty_alphabet_note(machine: Machine) -> Sequence[str]:
    if machine.alphabet or not (machine.keywords & {Special.ANY, Special.ELSE} or machine.fallbacks):
        return ()
    return (
        "any and else stand for symbols of the alphabet, and no label names one. "
        "Add a line such as: alphabet any",
    )


def _unreachable(source: SourceMap, reached: set[int]) -> Iterator[Diagnostic]:
    machine = source.machine
    starts = [format_name(machine.names[state]) for state in machine.graph.initial]
    origin = listed(starts, len(starts), "or")
    reason = f"No word leads there from {origin}. Add a transition into it, or remove it."
    notes = (reason, *_empty_alphabet_note(machine))
    for state, name in enumerate(machine.names):
        if state not in reached:
            message = f"{format_name(name)} is unreachable"
            yield finding("unreachable-state", message, source.first_mention(name), *notes)._replace(
                states=(name,)
            )


def _empty_language(machine: Machine) -> Diagnostic:
    reason = (
        "none of its accepting states can be reached" if machine.graph.final else "it has no accepting state"
    )
    notes = _empty_alphabet_note(machine) if machine.graph.final else ["Name one on an accept line."]
    header = machine.block.header
    span = span_of(machine.origin, header.name or header)
    return finding("empty-language", f"{machine.name} accepts no word: {reason}", span, *notes)


def _dead(source: SourceMap, state: int, witnesses: Witnesses) -> Diagnostic:
    machine = source.machine
    name, witness = machine.names[state], witnesses.to(state)
    example = f", as that of {shown_word(witness, machine.alphabet)} does," if witness else ""
    return finding(
        "dead-state",
        f"{format_name(name)} is dead: no accepting state can be reached from it",
        source.first_mention(name),
        f"A run that enters it{example} can never accept. Give it a way on, make it accepting, or remove it.",
    )._replace(states=(name,), witness=witness)


def _partial(source: SourceMap, witnesses: Witnesses) -> Diagnostic:
    machine = source.machine
    first, *others = incomplete_states(machine)
    found = missing_transition(source, first, witnesses)
    related = tuple(
        Related(source.first_mention(machine.names[state]), _lack(machine, state))
        for state in others[:_MOST_RELATED]
    )
    parts = [found.message]
    for each in related:
        if sum(map(len, parts)) + len(each.message) > _MESSAGE_WIDTH:
            break
        parts.append(each.message)
    if unlisted := len(others) + 1 - len(parts):
        parts.append(f"{counted(unlisted, 'more state')} lack{'s' * (unlisted == 1)} some")
    return found._replace(
        message="; ".join(parts),
        related=related,
        notes=(*found.notes, "In a dfa a missing transition rejects. To say so, add a trap: else -> trap"),
        states=tuple(machine.names[state] for state in (first, *others)),
    )


def _lack(machine: Machine, state: int) -> str:
    return f"{format_name(machine.names[state])} has none on {missing_symbols(machine, state)}"
