"""The immutable automaton: a graph with a name, a kind and names for its states."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import ClassVar, Literal, NamedTuple

from fsaspec.model.budget import Budget
from fsaspec.model.graph import Edge, Graph
from fsaspec.model.places import Point
from fsaspec.model.running import accepts
from fsaspec.model.symbols import SymbolSet, as_names

Kind = Literal["dfa", "nfa", "enfa"]
KINDS: tuple[Kind, ...] = ("dfa", "nfa", "enfa")

StateNames = Sequence[str] | Callable[[], Sequence[str] | None] | None
"""The names, or a function that makes them on first use. None numbers the states q0, q1 and so on."""

StatePlaces = Mapping[int, Point] | Callable[[], Mapping[int, Point]] | None
"""The places, or a function that makes them on first use."""


class Transition(NamedTuple):
    source: str
    label: SymbolSet | None
    """None is ε."""
    target: str


def narrowest_kind(graph: Graph) -> Kind:
    if graph.epsilon:
        return "enfa"
    return "dfa" if graph.is_deterministic else "nfa"


class Automaton:
    """A DFA, an NFA or an ε-NFA. Get one from `fsaspec.load`, a conversion or `Automaton.build`.

    The constructor, `graph`, `declared_complete`, `given_names`, `places`, `may_have_places`,
    `with_places`, `captions` and `with_captions` are internal and may change.
    """

    __slots__ = (
        "_captions",
        "_declared_complete",
        "_graph",
        "_kind",
        "_name",
        "_names",
        "_places",
        "_states",
    )
    _draw: ClassVar[Callable[[Automaton], str | None] | None] = None
    """Gives Jupyter its picture. The public API sets it, because the models know nothing of drawing."""

    def __init__(
        self,
        graph: Graph,
        name: str,
        names: StateNames = None,
        kind: Kind = "dfa",
        *,
        declared_complete: bool = False,
        places: StatePlaces = None,
        captions: Mapping[int, str] | None = None,
    ) -> None:
        self._captions = captions or {}
        self._places = places or {}
        self._graph = graph
        self._name = name
        self._names = names
        self._kind = kind
        self._declared_complete = declared_complete
        self._states: tuple[str, ...] | None = None

    @staticmethod
    def build(
        transitions: Iterable[tuple[str, str | SymbolSet | None, str]],
        *,
        start: str | Iterable[str],
        accept: str | Iterable[str] = (),
        states: str | Iterable[str] = (),
        alphabet: SymbolSet | Iterable[str | SymbolSet] = (),
        name: str = "Automaton",
        kind: Kind = "dfa",
    ) -> Automaton:
        """An automaton from (source, label, target) triples. A label is a symbol, a set, or None for ε.

        `states` and `alphabet` add to what the rest names. `kind` is widened as far as the moves need.
        A string names one state, but as `alphabet` it gives its characters.
        """
        numbers: dict[str, int] = {}

        def number(state: str) -> int:
            return numbers.setdefault(state, len(numbers))

        def as_set(label: str | SymbolSet) -> SymbolSet:
            return SymbolSet.of(label) if isinstance(label, str) else label

        if kind not in KINDS:
            raise ValueError(f"kind must be dfa, nfa or enfa, not {kind!r}")
        for state in as_names(states):
            number(state)
        initial = [number(state) for state in as_names(start)]
        if not initial:
            raise ValueError("an automaton needs a start state")
        edges: list[Edge] = [
            (number(source), None if label is None else as_set(label), number(target))
            for source, label, target in transitions
        ]
        final = [number(state) for state in as_names(accept)]
        if not all(isinstance(state, str) and state for state in numbers):
            raise ValueError("a state's name must be a string that is not empty")
        declared = [alphabet] if isinstance(alphabet, SymbolSet) else map(as_set, alphabet)
        graph = Graph.from_edges(len(numbers), edges, initial, final, declared, Budget())
        return Automaton(graph, name, tuple(numbers), kind)

    @property
    def graph(self) -> Graph:
        return self._graph

    @property
    def name(self) -> str:
        return self._name

    @property
    def kind(self) -> Kind:
        """As declared, or wider where the moves need it."""
        return max(self._kind, narrowest_kind(self._graph), key=KINDS.index)

    @property
    def declared_complete(self) -> bool:
        """Whether it is written `complete dfa`."""
        return self._declared_complete

    @property
    def places(self) -> Mapping[int, Point]:
        """Where some of the states are to be drawn, by their numbers."""
        if callable(self._places):
            self._places = self._places()
        return self._places

    @property
    def may_have_places(self) -> bool:
        """Unlike `places`, this never has to make them."""
        return bool(self._places)

    @property
    def captions(self) -> Mapping[int, str]:
        """Text to show beside some of the states. For a lexer, the rule that wins in each accepting one."""
        return self._captions

    @property
    def given_names(self) -> Sequence[str] | None:
        """The states' names, or None where they are merely numbered."""
        if callable(self._names):
            self._names = self._names()
        return self._names

    @property
    def states(self) -> tuple[str, ...]:
        if self._states is None:
            self._states = tuple(self.given_names or [f"q{state}" for state in range(self._graph.size)])
        return self._states

    @property
    def start(self) -> tuple[str, ...]:
        return tuple(map(self.states.__getitem__, self._graph.initial))

    @property
    def accept(self) -> tuple[str, ...]:
        return tuple(map(self.states.__getitem__, sorted(self._graph.final)))

    @property
    def alphabet(self) -> SymbolSet:
        return self._graph.alphabet

    @property
    def transitions(self) -> tuple[Transition, ...]:
        names = self.states
        return tuple(Transition(names[p], label, names[q]) for p, label, q in self._graph.edges())

    def renamed(self, name: str) -> Automaton:
        """The same automaton under another name."""
        return self._changed(name, self._places, self._captions)

    def with_places(self, places: StatePlaces) -> Automaton:
        return self._changed(self._name, places, self._captions)

    def with_captions(self, captions: Mapping[int, str]) -> Automaton:
        return self._changed(self._name, self._places, captions)

    def _changed(self, name: str, places: StatePlaces, captions: Mapping[int, str]) -> Automaton:
        return _restore(self._graph, name, self._names, self._kind, self._declared_complete, places, captions)

    def accepts(self, word: Iterable[str]) -> bool:
        """Whether it accepts the word: a string of characters, or a list of symbols."""
        return accepts(self._graph, word)

    def _repr_svg_(self) -> str | None:
        return None if Automaton._draw is None else Automaton._draw(self)

    def __reduce__(self) -> tuple[object, ...]:
        # Names and places that are still a function cannot be pickled.
        names = self.given_names
        parts = self._graph, self._name, names, self._kind, self._declared_complete
        return _restore, (*parts, self.places, self._captions)

    def __repr__(self) -> str:
        size = self._graph.size
        return f"<{self.kind} {self._name}: {size} {'state' if size == 1 else 'states'}>"


def _restore(
    graph: Graph,
    name: str,
    names: StateNames,
    kind: Kind,
    declared_complete: bool,
    places: StatePlaces = None,
    captions: Mapping[int, str] | None = None,
) -> Automaton:
    return Automaton(
        graph, name, names, kind, declared_complete=declared_complete, places=places, captions=captions
    )
