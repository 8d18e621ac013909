"""Models as tidy `.fsa` text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain

from fsaspec.model.automaton import Automaton, Kind
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.places import Point, plain_number
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.text.quoting import definition_name, format_name, label_items, printable

LINE_WIDTH = 100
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
    unmentioned = {state for state, row in enumerate(graph.rows) if not row}
    unmentioned.difference_update(graph.initial, graph.final, graph.epsilon, *graph.epsilon.values())
    if unmentioned:
        unmentioned.difference_update(chain.from_iterable(chain.from_iterable(map(dict.values, graph.rows))))
    return bool(unmentioned)


def _transition_lines(graph: Graph, names: Sequence[str]) -> Iterator[str]:
    """Parallel edges share a line, and so do targets with the same label."""

    @cache
    def labels(class_numbers: tuple[int, ...]) -> list[str]:
        return list(_wrapped(label_items(graph.symbols_of(class_numbers)))) if class_numbers else ["ε"]

    for source, row in enumerate(graph.rows):
        classes_by_target: dict[int, list[int]] = {}
        for number in sorted(row):
            for target in row[number]:
                classes_by_target.setdefault(target, []).append(number)
        targets: dict[tuple[int, ...], list[str]] = {}
        if source in graph.epsilon:
            targets[()] = [names[target] for target in graph.epsilon[source]]
        for target, numbers in classes_by_target.items():
            targets.setdefault(tuple(numbers), []).append(names[target])
        for class_numbers, ends in targets.items():
            for label in labels(class_numbers):
                for end in ends if len(ends) == 1 else _wrapped(ends):
                    yield f"{names[source]} -{label}-> {end}"


def _list_lines(keyword: str, items: Iterable[str]) -> Iterator[str]:
    return (f"{keyword} {part}" for part in _wrapped(items))


def _wrapped(items: Iterable[str]) -> Iterator[str]:
    """The items as comma lists of about a line each."""
    line = ""
    for item in items:
        if line and len(line) + len(item) > LINE_WIDTH:
            yield line
            line = ""
        line = f"{line}, {item}" if line else item
    if line:
        yield line
