"""Models as tidy `.fsa` text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from fsaspec.model.automaton import Automaton, Kind
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.places import Point, plain_number
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.text.quoting import definition_name, format_name, label_items, printable

_LINE_WIDTH = 100
# An alphabet of up to this many symbols is listed in the automaton's own order.
_MOST_IN_OWN_ORDER = 8


def write_model(model: Automaton | Regex, budget: Budget) -> str:
    """A whole file that holds this one definition."""
    if isinstance(model, Automaton):
        return write_automaton(model)
    from fsaspec.syntax.printing.regex_writer import write_expression

    return _regex_file(model, write_expression(model.root, budget, model.alphabet))


def write_textbook_regex(regex: Regex, budget: Budget) -> str:
    """As `write_model`, with + for union. Raises NoTextbookPattern."""
    from fsaspec.syntax.printing.regex_writer import write_textbook_pattern

    return _regex_file(regex, write_textbook_pattern(regex.root, budget))


def _regex_file(regex: Regex, expression: str) -> str:
    definition = f"regex {definition_name(regex.name)} = {expression}\n"
    alphabet = list(_list_lines("alphabet", alphabet_items([regex.alphabet])))
    return "\n".join([*alphabet, "", definition]) if alphabet else definition


def write_automaton(automaton: Automaton, kind: Kind | None = None) -> str:
    """With `kind`, it is declared as that in place of its own."""
    graph = automaton.graph
    names = list(map(format_name, automaton.states))
    head = [
        *_list_lines("alphabet", alphabet_items(graph.classes)),
        *_list_lines("states", names if _has_unmentioned_state(graph) else []),
        *_list_lines("start", [names[state] for state in graph.initial]),
        *_list_lines("accept", [names[state] for state in sorted(graph.final)]),
    ]
    moves = list(_transition_lines(graph, names))
    kind = kind or automaton.kind
    keyword = "complete dfa" if automaton.declared_complete and kind == "dfa" else kind
    places = place_lines(
        {automaton.states[state]: point for state, point in sorted(automaton.places.items())}
    )
    body = [f"  {line}" for line in head]
    captions = [f"# {printable(rule)} wins in {names[state]}" for state, rule in automaton.captions.items()]
    for paragraph in (captions, moves, places):
        if paragraph:
            body += ["", *(f"  {line}" for line in paragraph)]
    return "\n".join([f"{keyword} {definition_name(automaton.name)} {{", *body, "}\n"])


def alphabet_items(classes: Sequence[SymbolSet]) -> list[str]:
    """The items of an `alphabet` line."""
    alphabet = SymbolSet.union(classes)
    if alphabet == ALL_CHARACTERS:
        return ["any"]
    if classes and all(symbols.single() for symbols in classes) and len(classes) <= _MOST_IN_OWN_ORDER:
        return [item for symbols in classes for item in label_items(symbols)]
    return label_items(alphabet)


def place_lines(places: Mapping[str, Point]) -> list[str]:
    items = (f"{format_name(name)} {format_point(point)}" for name, point in places.items())
    return list(_list_lines("place", items))


def format_point(point: Point) -> str:
    x, y = (f"{plain_number(each):f}".rstrip("0").rstrip(".") for each in point)
    return f"({x}, {y})"


def _has_unmentioned_state(graph: Graph) -> bool:
    mentioned = {*graph.initial, *graph.final}
    for source, _, target in graph.edges():
        mentioned.add(source)
        mentioned.add(target)
    return len(mentioned) < graph.size


def _transition_lines(graph: Graph, names: Sequence[str]) -> Iterator[str]:
    """Parallel edges share a line, and so do targets with the same label."""
    labels: dict[SymbolSet, tuple[str, ...]] = {}
    for source in range(graph.size):
        targets: dict[tuple[str, ...], list[str]] = {}
        if source in graph.epsilon:
            targets[("ε",)] = [names[target] for target in graph.epsilon[source]]
        for target, symbols in graph.labels_by_target(source).items():
            if symbols not in labels:
                labels[symbols] = tuple(label_items(symbols))
            targets.setdefault(labels[symbols], []).append(names[target])
        for items, ends in targets.items():
            for label in _wrapped(items):
                for end in _wrapped(ends):
                    yield f"{names[source]} -{label}-> {end}"


def _list_lines(keyword: str, items: Iterable[str]) -> Iterator[str]:
    return (f"{keyword} {part}" for part in _wrapped(items))


def _wrapped(items: Iterable[str]) -> Iterator[str]:
    """The items as comma lists of about a line each."""
    line = ""
    for item in items:
        if line and len(line) + len(item) > _LINE_WIDTH:
            yield line
            line = ""
        line = f"{line}, {item}" if line else item
    if line:
        yield line
