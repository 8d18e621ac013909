"""From the statements of an automaton's block to the automaton."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from enum import Enum
from functools import cached_property
from itertools import chain, count, islice, pairwise, product, repeat
from operator import attrgetter
from string import digits
from typing import Any, Self

from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.classes import split_into_classes
from fsaspec.model.graph import Graph
from fsaspec.model.moves import KeyedEdges
from fsaspec.model.places import Point
from fsaspec.model.symbols import NO_SYMBOLS, SymbolSet
from fsaspec.semantics.alphabets import DeclaredAlphabet
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.first_mentions import FirstMentions
from fsaspec.syntax.document import Block
from fsaspec.syntax.plain_lines import PlainRun
from fsaspec.syntax.statements import (
    Alphabet,
    AutomatonHeader,
    Broken,
    CharClass,
    Fallback,
    LabelItem,
    Name,
    Places,
    StateList,
    Transitions,
)
from fsaspec.text.wording import listed, listed_symbols

_MOST_CLASSES_MERGED = 64
_STEPS_PER_EDGE = 25
_STEPS_PER_CELL = 8
_TEXT = attrgetter("text")


class Special(Enum):
    EPSILON = "eps"
    ANY = "any"
    ELSE = "else"


Label = str | SymbolSet | Special
"""An item of a label without its place: a symbol, a class or a keyword."""


def label_of(item: LabelItem) -> Label:
    if isinstance(item, Name):
        return item.text
    return item.symbols if isinstance(item, CharClass) else Special(item.word)


class Machine(Meaning):
    """An automaton's block, understood as far as it can be. States are known by their numbers."""

    def __init__(
        self, block: Block, texts: Sequence[str], declared: DeclaredAlphabet | None, budget: Budget
    ) -> None:
        super().__init__(block.line)
        self.block = block
        self.first_mentions = FirstMentions(block, texts)
        self.owner = block.name
        self.header = block.header if isinstance(block.header, AutomatonHeader) else None
        self.name = block.name or "this automaton"
        self.lists: dict[str, list[str]] = {}
        """The names after `states`, `start` and `accept`, for the keywords that occur."""
        self.fallbacks: list[str] = []
        self.places: dict[str, Point] = {}
        """Of two places for one state, the later one holds."""
        self.broken_keywords: set[str | None] = set()
        self.own_alphabet: list[tuple[int, Alphabet]] = []
        self.family_sizes: dict[str, int] = {}
        """How many states share each name without its number: q0, q1 and q2 count three for q."""
        self.is_understood = False
        """Whether no line, name or symbol is in doubt, so that `automaton` is what the author wrote."""
        written = self._read(budget)

        self.written_count = len(written) + len(self.fallbacks)
        self.declared = declared
        """Its own alphabet, or else the file's."""
        # One flat list is split far sooner than each triple is.
        flat: list[Any] = list(chain.from_iterable(written))
        labels: list[Label] = flat[1::3]
        del flat[1::3]
        self.names = self._state_names(flat)
        self.numbers = dict(zip(self.names, range(len(self.names)), strict=True))
        self._resolve_labels(dict.fromkeys(labels))
        self._build(written, labels, list(map(self.numbers.__getitem__, flat)), budget)

    def renamed(self, name: str) -> Self:
        other = super().renamed(name)
        other.name, other.automaton = name, self.automaton.renamed(name)
        return other

    @property
    def is_dfa(self) -> bool:
        """Whether it is declared a DFA."""
        return self.header is not None and self.header.kind == "dfa"

    @property
    def is_declared_complete(self) -> bool:
        return self.header is not None and self.header.complete

    @cached_property
    def named(self) -> dict[Label, SymbolSet]:
        """The symbols of each of `labels`, also those outside the alphabet."""
        return {label: SymbolSet.of(label) if isinstance(label, str) else label for label in self.labels}

    def listed_classes(self, numbers: Iterable[int], total: int, conjunction: str = "and") -> str:
        """Describes `total` of the graph's classes. Only the first few are read, so this stays cheap."""
        classes = [self.graph.classes[number] for number in islice(numbers, _MOST_CLASSES_MERGED)]
        if total <= _MOST_CLASSES_MERGED:
            return listed_symbols(SymbolSet.union(classes), conjunction)
        return listed(map(listed_symbols, classes), total, conjunction)

    def uncovered(self, state: int) -> list[int]:
        """The classes that `else` stands for in a state."""
        return list(self.explicit.gaps(state))

    def _read(self, budget: Budget) -> list[tuple[str, Label, str]]:
        written: list[tuple[str, Label, str]] = []
        for stretch in self.block.stretches:
            if isinstance(stretch, PlainRun):
                written += stretch.arrows
                continue
            line, statement = stretch
            if type(statement) is Transitions:
                _expand(statement, written, budget)
            elif isinstance(statement, StateList):
                self.lists.setdefault(statement.keyword, []).extend(map(_TEXT, statement.states))
            elif isinstance(statement, Alphabet):
                self.own_alphabet.append((line, statement))
            elif isinstance(statement, Fallback):
                self.fallbacks.append(statement.target.text)
            elif isinstance(statement, Places):
                self.places.update((each.state.text, each.point) for each in statement.items)
            elif isinstance(statement, Broken):
                self.broken_keywords.add(statement.keyword)
        return written

    def _state_names(self, on_arrows: Iterable[str]) -> list[str]:
        """In the order of the `states` line. Without one: start states first, and q1 before q2."""
        start, accept = self.lists.get("start", ()), self.lists.get("accept", ())
        mentioned = dict.fromkeys(chain(start, on_arrows, accept, self.fallbacks, self.places))
        if "states" in self.lists:
            return list(dict.fromkeys(chain(self.lists["states"], mentioned)))
        stems = list(map(str.rstrip, mentioned, repeat(digits)))
        self.family_sizes = Counter(stems)
        # The families come in the order of their first mention. Within one, q2 is before q10.
        ranks = dict(zip(self.family_sizes, count()))
        rank_of = dict(zip(mentioned, map(ranks.__getitem__, stems), strict=True))
        return sorted(sorted(sorted(mentioned), key=len), key=rank_of.__getitem__)

    def _resolve_labels(self, labels: Collection[Label]) -> None:
        self.keywords = {label for label in labels if isinstance(label, Special)}
        self.labels = [label for label in labels if not isinstance(label, Special)]
        """The symbols and classes on the arrows, as written."""
        named = {label: self._inside_alphabet(label) for label in self.labels}
        self.alphabet = self.declared.symbols if self.declared else SymbolSet.union(named.values())
        self.meanings: dict[Label, SymbolSet | None] = {
            Special.EPSILON: None,
            Special.ANY: self.alphabet,
            Special.ELSE: NO_SYMBOLS,
        }
        self.meanings.update(named.items())

    def _inside_alphabet(self, label: str | SymbolSet) -> SymbolSet:
        if isinstance(label, SymbolSet):
            return label & self.declared.symbols if self.declared else label
        return SymbolSet.of(label) if not self.declared or label in self.declared.symbols else NO_SYMBOLS

    def _build(
        self,
        written: Sequence[tuple[str, Label, str]],
        labels: Sequence[Label],
        ends: Sequence[int],
        budget: Budget,
    ) -> None:
        """`ends` holds the source and the target of each arrow in turn."""
        numbers = self.numbers
        initial, final = ([numbers[name] for name in self.lists.get(key, ())] for key in ("start", "accept"))
        declared = self.declared.items if self.declared else ()
        edges = KeyedEdges(
            ends[::2],
            labels,
            ends[1::2],
            {label: self.meanings[label] for label in chain(self.labels, self.keywords)},
        )
        self.explicit = Graph.from_keyed_edges(len(numbers), edges, initial, final, declared, budget)
        """The graph without what `else` adds."""
        self.parts = self._parts_of_labels(budget)
        """For the meaning of each label, the numbers of its classes."""
        self.else_targets: dict[int, list[int]] = {}
        if Special.ELSE in self.keywords:
            for source, label, target in written:
                if label is Special.ELSE:
                    self.else_targets.setdefault(numbers[source], []).append(numbers[target])
        self.states_with_repeats = self._find_repeats(written)
        """The states that may have some transition written twice."""
        self.graph = self._with_else(budget) if self.else_targets or self.fallbacks else self.explicit
        kind = self.header.kind if self.header else "dfa"
        places = {numbers[name]: point for name, point in self.places.items()}
        self.automaton: Automaton = Automaton(
            self.graph,
            self.name,
            self.names,
            kind,
            declared_complete=self.is_declared_complete,
            places=places,
        )

    def _parts_of_labels(self, budget: Budget) -> dict[SymbolSet, tuple[int, ...]]:
        classes = self.explicit.classes
        parts: dict[SymbolSet, tuple[int, ...]] = dict(zip(classes, zip(range(len(classes))), strict=True))
        parts |= {NO_SYMBOLS: (), self.alphabet: tuple(range(len(classes)))}
        # Most labels are one class each.
        if wider := [each for each in self.meanings.values() if each is not None and each not in parts]:
            parts |= split_into_classes(chain(classes, wider), budget).parts
        return parts

    def _find_repeats(self, written: Sequence[tuple[str, Label, str]]) -> set[int]:
        """A state has a repeat if more moves are written for it than the graph has."""
        graph = self.explicit
        if len(set(self.fallbacks)) < len(self.fallbacks):
            return set(range(graph.size))
        widths = {
            label: 1 if each is None else len(self.parts[each]) for label, each in self.meanings.items()
        }
        used = chain(self.labels, self.keywords)
        if graph.move_count == len(written) and all(widths[label] == 1 for label in used):
            # Each edge makes one move, and no two make the same.
            return set()
        surplus = [-sum(map(len, row.values())) for row in graph.rows]
        for source, targets in graph.epsilon.items():
            surplus[source] -= len(targets)
        for name, label, _ in written:
            surplus[self.numbers[name]] += widths[label]
        several_else = {state for state, targets in self.else_targets.items() if len(targets) > 1}
        return several_else.union(state for state, count in enumerate(surplus) if count)

    def _with_else(self, budget: Budget) -> Graph:
        graph = self.explicit
        fallback = tuple(sorted({self.numbers[name] for name in self.fallbacks}))
        filled = range(graph.size) if fallback else self.else_targets
        gaps = sum(len(graph.classes) - len(graph.rows[state]) for state in filled)
        budget.spend(_STEPS_PER_CELL * gaps, "The table that else fills")
        rows = list(graph.rows)
        every_class = range(len(graph.classes))
        for state in filled:
            own = self.else_targets.get(state)
            targets = tuple(sorted(set(own))) if own else fallback
            rows[state] = dict.fromkeys(every_class, targets) | rows[state]
        return Graph(graph.size, graph.classes, graph.initial, graph.final, rows=rows, epsilon=graph.epsilon)


def _expand(statement: Transitions, written: list[tuple[str, Label, str]], budget: Budget) -> None:
    """Adds one triple for each source, item of a label and target."""
    for items, (sources, targets) in zip(statement.labels, pairwise(statement.states), strict=True):
        if len(sources) == len(items) == len(targets) == 1:
            written.append((sources[0].text, label_of(items[0]), targets[0].text))
            continue
        # `p, q -a-> r, s` makes four arrows. Only the extra ones are charged, so plain arrows cost nothing.
        surplus = len(sources) * len(items) * len(targets) - max(len(sources), len(items), len(targets))
        if surplus:
            budget.spend(_STEPS_PER_EDGE * surplus, "The number of transitions")
        written += product(map(_TEXT, sources), map(label_of, items), map(_TEXT, targets))
