"""The errors that leave an automaton's block without a meaning."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from sys import intern

from fsaspec.model.diagnostic import Diagnostic, Fix, Related, TextEdit
from fsaspec.queries.witnesses import Witnesses
from fsaspec.semantics.findings import error, owned, suggesting
from fsaspec.semantics.machine import Machine, Special, label_of
from fsaspec.semantics.source_map import Arrow, SourceMap
from fsaspec.syntax.statements import Name, StateList, span_of
from fsaspec.text.did_you_mean import Speller
from fsaspec.text.quoting import format_name, format_symbol
from fsaspec.text.wording import shown_word

# A state that lacks more transitions than this probably lacks them on purpose.
_FEW_GAPS = 2


def machine_errors(source: SourceMap, *, doubtful_alphabet: bool) -> list[Diagnostic]:
    """Also sets the machine's `is_understood`. `doubtful_alphabet` means a broken `alphabet` line."""
    machine = source.machine
    errors = owned(
        chain(_undefined_states(source), _unknown_symbols(source), _missing_start(machine)), machine.owner
    )
    machine.is_understood = not (errors or source.block.broken or doubtful_alphabet)
    if machine.is_dfa and not machine.graph.is_deterministic:
        errors += owned(chain(_extra_starts(source), _choices(source)), machine.owner)
    if machine.is_declared_complete and machine.is_understood:
        errors += owned(_missing_transitions(source), machine.owner)
    return errors


def missing_symbols(machine: Machine, state: int) -> str:
    gaps = len(machine.graph.classes) - len(machine.graph.row(state))
    return machine.listed_classes(machine.graph.gaps(state), gaps, "or")


def _undefined_states(source: SourceMap) -> Iterator[Diagnostic]:
    machine = source.machine
    if "states" not in machine.lists:
        return
    declared = dict.fromkeys(machine.lists["states"])
    if len(declared) == len(machine.names) or machine.broken_keywords & {None, "states"}:
        return
    speller = Speller(declared)
    listing = next(
        Related(span_of(line, each), "the states are listed here")
        for line, each in source.block.body
        if isinstance(each, StateList) and each.keyword == "states"
    )
    for name in machine.names[len(declared) :]:
        message = f"{format_name(name)} is not a state of {machine.name}"
        found = error("undefined-state", message, source.first_mention(name))
        guess = speller.guess(name)
        spelling = format_name(guess) if guess else None
        yield suggesting(found._replace(states=(name,), related=(listing,)), spelling)


def _unknown_symbols(source: SourceMap) -> Iterator[Diagnostic]:
    machine = source.machine
    if machine.declared is None or machine.broken_keywords & {None, "alphabet"}:
        return
    if all(machine.meanings[label] for label in machine.labels):
        return
    for line, item in source.label_items():
        label = label_of(item)
        if isinstance(label, Special) or machine.meanings[label]:
            continue
        if symbol := label if isinstance(label, str) else label.single():
            span, is_name = span_of(line, item), isinstance(item, Name)
            yield machine.declared.unknown(symbol, span, is_name=is_name, definition=machine.owner)


def _missing_start(machine: Machine) -> Iterator[Diagnostic]:
    if machine.header and not machine.graph.initial and not machine.block.broken:
        example = format_name(machine.names[0]) if machine.names else "q0"
        yield error(
            "missing-start",
            f"{machine.name} has no start state",
            span_of(machine.origin, machine.header.name),
            f"Every run begins in one. Add a line such as: start {example}",
        )


def _advice_to_determinise(machine: Machine, verb: str = "Declare") -> str:
    kind = "enfa" if machine.graph.epsilon else "nfa"
    return f"{verb} it an {kind}, which can then be converted to a DFA."


def _extra_starts(source: SourceMap) -> Iterator[Diagnostic]:
    machine = source.machine
    if len(machine.graph.initial) < 2:
        return
    starts: dict[str, tuple[int, Name]] = {}
    for line, statement in source.block.body:
        if isinstance(statement, StateList) and statement.keyword == "start":
            for name in statement.states:
                starts.setdefault(name.text, (line, name))
    first, *others = starts
    for other in others:
        yield error(
            "nondeterministic",
            f"{machine.name} starts in both {format_name(first)} and {format_name(other)}",
            span_of(*starts[other]),
            f"A dfa has one start state. {_advice_to_determinise(machine)}",
        )._replace(
            label="a second start state",
            related=(Related(span_of(*starts[first]), "the first start state"),),
            states=(first, other),
        )


def _choices(source: SourceMap) -> Iterator[Diagnostic]:
    """One error for each state and label that gives a run a choice."""
    graph = source.machine.graph
    suspects = {state for state, row in enumerate(graph.rows) if sum(map(len, row.values())) > len(row)}
    witnesses = Witnesses(graph)
    owners: dict[int, dict[int, Arrow]] = {}
    reported = set()
    for arrow in source.arrows(suspects.union(graph.epsilon)):
        place = (arrow.source, arrow.line, arrow.item.start)
        if place in reported:
            continue
        if arrow.classes is None:
            reported.add(place)
            yield _epsilon_move(source.machine, arrow)
            continue
        owner = owners.setdefault(arrow.source, {})
        clashes = [each for each in arrow.classes if owner.setdefault(each, arrow).target != arrow.target]
        if clashes:
            reported.add(place)
            earlier = owner[clashes[0]]
            shared = [each for each in clashes if owner[each] is earlier]
            yield _two_targets(source.machine, earlier, arrow, shared, witnesses)


def _epsilon_move(machine: Machine, arrow: Arrow) -> Diagnostic:
    state = machine.names[arrow.source]
    return error(
        "nondeterministic",
        f"{format_name(state)} has an ε-move",
        arrow.span,
        f"A dfa reads a symbol on every move. {_advice_to_determinise(machine)}",
    )._replace(
        label="reads no symbol",
        related=(Related(span_of(machine.origin, machine.block.header), "declared a dfa here"),),
        states=(state,),
    )


def _two_targets(
    machine: Machine, earlier: Arrow, later: Arrow, shared: list[int], witnesses: Witnesses
) -> Diagnostic:
    state = machine.names[later.source]
    first, second = earlier.span, later.span
    if first == second:
        first, second = (span_of(each.line, each.target_name) for each in (earlier, later))
    found = Diagnostic(
        "nondeterministic",
        "error",
        intern(f"{format_name(state)} has two transitions on {machine.listed_classes(shared, len(shared))}"),
        second,
        label=f"also goes to {format_name(later.target_name.text)}",
        related=(Related(first, intern(f"goes to {format_name(earlier.target_name.text)}")),),
        notes=(
            intern(f"A dfa allows one, so remove the other. Or {_advice_to_determinise(machine, 'declare')}"),
        ),
        definition=machine.owner,
        states=(state,),
        witness=witnesses.to(later.source, machine.graph.classes[shared[0]].sample()),
    )
    return _with_label_guess(found, machine, earlier, later)


def _with_label_guess(found: Diagnostic, machine: Machine, earlier: Arrow, later: Arrow) -> Diagnostic:
    """Two transitions on one symbol and none on another most often mean that one label is mistyped."""
    graph, state = machine.graph, later.source
    if not 0 < len(graph.classes) - len(graph.rows[state]) <= _FEW_GAPS or earlier.span == later.span:
        return found
    missing = missing_symbols(machine, state)
    symbols = filter(None, (graph.classes[number].single() for number in graph.gaps(state)))
    fixes = [
        Fix(f"Go to {format_name(arrow.target_name.text)} on {symbol}", (TextEdit(arrow.span, symbol),))
        for symbol in map(format_symbol, symbols)
        for arrow in (later, earlier)
        if isinstance(arrow.item, Name)
    ]
    return found._replace(
        message=f"{found.message}, and none on {missing}",
        notes=(f"One of the two may have been meant for {missing}.", *found.notes),
        fixes=tuple(fixes),
    )


def _missing_transitions(source: SourceMap) -> Iterator[Diagnostic]:
    graph = source.machine.graph
    witnesses = Witnesses(graph)
    for state in graph.incomplete_states():
        found = missing_transition(source, state, witnesses)
        advice = "A complete dfa needs one on every symbol. Add it, or send the rest to a trap: else -> trap"
        yield found._replace(notes=(*found.notes, advice))


def missing_transition(source: SourceMap, state: int, witnesses: Witnesses) -> Diagnostic:
    """The error for a `complete dfa`. The rule makes its hint for a plain `dfa` from this too."""
    machine = source.machine
    name, symbol = machine.names[state], machine.graph.classes[next(machine.graph.gaps(state))].sample()
    witness = witnesses.to(state, symbol)
    notes = []
    if witness is not None:
        notes.append(
            f"The run on {shown_word(witness, machine.alphabet)} stops here, at {format_symbol(symbol)}."
        )
    message = f"{format_name(name)} has no transition on {missing_symbols(machine, state)}"
    return error("missing-transition", message, source.first_mention(name), *notes)._replace(
        states=(name,), witness=witness
    )
