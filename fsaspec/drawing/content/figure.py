"""An automaton as layout and routing see it: sizes and links, and no text."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from fsaspec.drawing.content.arrows import Arrow, arrows
from fsaspec.drawing.content.text import label_lines, name_lines, regex_lines, state_size, text_size
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.text.quoting import printable

Pair = tuple[int, int]


class Link(NamedTuple):
    label: complex
    """Its size."""
    epsilon: bool


@dataclass
class Figure:
    sizes: Sequence[complex]
    links: dict[Pair, Link]
    """By source and target."""
    starts: Sequence[int]
    finals: frozenset[int]

    @property
    def count(self) -> int:
        return len(self.sizes)

    @cached_property
    def first(self) -> int:
        """Where reading begins, also in a part that has no start state."""
        if self.starts:
            return self.starts[0]
        entered = {target for source, target in self.links if source != target}
        return next((state for state in range(self.count) if state not in entered), 0)

    @cached_property
    def following(self) -> list[list[int]]:
        """Each state's targets, other than itself."""
        found: list[list[int]] = [[] for _ in self.sizes]
        for source, target in self.links:
            if source != target:
                found[source].append(target)
        return found

    @cached_property
    def pairs(self) -> dict[Pair, complex]:
        """Every two linked states once, the lower number first, with a size that holds either label."""
        found: dict[Pair, complex] = {}
        for (source, target), link in self.links.items():
            if source != target:
                pair = min(source, target), max(source, target)
                other = found.get(pair, 0j)
                found[pair] = complex(max(link.label.real, other.real), max(link.label.imag, other.imag))
        return found

    @cached_property
    def neighbours(self) -> list[list[int]]:
        """The states linked in either direction, with the targets first."""
        found = [list(targets) for targets in self.following]
        for source, target in self.links:
            if (target, source) not in self.links:
                found[target].append(source)
        return found

    @cached_property
    def depths(self) -> dict[int, int]:
        """Steps from the start, in the order of discovery. What it does not reach begins again at 0."""
        found: dict[int, int] = {}
        for roots in chain([self.starts or [self.first]], ([state] for state in range(self.count))):
            queue = [state for state in roots if state not in found]
            found.update(dict.fromkeys(queue, 0))
            for state in queue:
                for target in self.following[state]:
                    if target not in found:
                        found[target] = found[state] + 1
                        queue.append(target)
        return found

    @cached_property
    def onward(self) -> set[Pair]:
        """The links that lead away from the start. They should not point left."""
        return {(p, q) for p, q in self.links if self.depths[q] > self.depths[p]}

    @cached_property
    def flow_order(self) -> list[int]:
        """An order in which every link goes forwards, but for those that close a cycle."""
        finished: list[int] = []
        seen: set[int] = set()
        stack = [(-1, iter([self.first, *range(self.count)]))]
        while stack:
            state = next((state for state in stack[-1][1] if state not in seen), None)
            if state is None:
                finished.append(stack.pop()[0])
            else:
                seen.add(state)
                stack.append((state, iter(self.following[state])))
        return finished[-2::-1]

    def distances(self, roots: Iterable[int]) -> dict[int, int]:
        """Steps along links in either direction, in the order of discovery."""
        found = dict.fromkeys(roots, 0)
        queue = list(found)
        for state in queue:
            for other in self.neighbours[state]:
                if other not in found:
                    found[other] = found[state] + 1
                    queue.append(other)
        return found

    def components(self) -> list[list[int]]:
        """The groups of linked states, those with a start state first."""
        groups: list[list[int]] = []
        seen: set[int] = set()
        for state in chain(self.starts, range(self.count)):
            if state not in seen:
                groups.append(sorted(self.distances([state])))
                seen.update(groups[-1])
        return groups

    def part(self, states: Sequence[int]) -> Figure:
        """Only these states, numbered in the order given."""
        number = {state: index for index, state in enumerate(states)}
        links = {
            (number[source], number[target]): self.links[source, target]
            for source in states
            for target in (source, *self.following[source])
            if target in number and (source, target) in self.links
        }
        starts = [number[state] for state in states if state in self._start_set]
        finals = frozenset(number[state] for state in states if state in self.finals)
        return Figure([self.sizes[state] for state in states], links, starts, finals)

    @cached_property
    def _start_set(self) -> frozenset[int]:
        return frozenset(self.starts)


class Content(NamedTuple):
    names: list[tuple[str, ...]]
    labels: dict[Arrow, tuple[str, ...]]
    figure: Figure


def content_of(automaton: Automaton, budget: Budget, regexes: Mapping[Pair, str] | None = None) -> Content:
    graph = automaton.graph
    names = [name_lines(printable(name)) for name in automaton.states]
    labels: dict[Arrow, tuple[str, ...]] = {}
    links: dict[Pair, Link] = {}
    for arrow in arrows(graph):
        budget.poll()
        pair = arrow.source, arrow.target
        lines = labels[arrow] = regex_lines(regexes[pair]) if regexes else label_lines(arrow.items)
        links[pair] = Link(text_size(lines), arrow.epsilon)
    return Content(names, labels, Figure(list(map(state_size, names)), links, graph.initial, graph.final))
