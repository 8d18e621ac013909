"""Draws one picture of a working."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from fsaspec.drawing.draw import draw
from fsaspec.drawing.scene import Scene
from fsaspec.drawing.writers.looks import block_class
from fsaspec.explain.pictures.board import Frame
from fsaspec.explain.pictures.placing import LONGEST_REGEX, MOST_ARROWS, Placing, excess
from fsaspec.explain.working import Figure
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Edge, Graph

# These are facts about a finished automaton, which a part of one would get wrong.
_FAULTS = ("dead", "unreachable")


class TooLarge(Exception):
    """Its message says what the picture has too much of, such as "52 states"."""


def scene_of(figure: Figure, placing: Placing, budget: Budget, *, with_faded: bool = False) -> Scene:
    """Raises TooLarge. It spends nothing of the budget, as the size of a picture bounds the work."""
    if too_much := excess(figure.board):
        raise TooLarge(too_much)
    whole = placing.placed(figure.board)
    frame = figure.frame() if figure.frame else Frame()
    if frame.regexes and len(frame.regexes) > MOST_ARROWS:
        raise TooLarge(f"{len(frame.regexes):,} arrows")
    if frame.regexes and max(map(len, frame.regexes.values())) > LONGEST_REGEX:
        raise TooLarge(f"a regex of more than {LONGEST_REGEX} characters")
    if figure.frame is None:
        return draw(whole, budget=budget)

    states = sorted(range(whole.graph.size) if frame.states is None else frame.states)
    if not with_faded:
        states = [state for state in states if state not in frame.faded]
    number = {state: index for index, state in enumerate(states)}
    regexes = {
        (number[source], number[target]): regex
        for (source, target), regex in (frame.regexes or {}).items()
        if source in number and target in number
    }
    notes = {number[state]: f"[{block}]" for state, block in frame.blocks.items()}
    scene = draw(_part(whole, frame, number), regexes=regexes, notes=notes, budget=budget)
    return _with_marks(scene, frame, states)


def _part(whole: Automaton, frame: Frame, number: dict[int, int]) -> Automaton:
    """The states that have a `number`, and the frame's arrows between them."""
    graph = whole.graph
    moves: Iterable[Edge] = graph.edges() if frame.moves is None else frame.moves
    if frame.regexes is not None:
        moves = [(source, None, target) for source, target in frame.regexes]
    edges = [(number[p], label, number[q]) for p, label, q in moves if p in number and q in number]
    starts = graph.initial if frame.starts is None else frame.starts
    accepting = graph.final if frame.accepting is None else frame.accepting
    starts, accepting = ([number[state] for state in ends if state in number] for ends in (starts, accepting))
    part = Graph.from_edges(len(number), edges, starts, accepting, graph.classes, Budget())
    places = {index: whole.places[state] for state, index in number.items()}
    captions = {number[state]: text for state, text in whole.captions.items() if state in number}
    names = [whole.states[state] for state in number]
    return Automaton(part, whole.name, names, places=places, captions=captions)


def _with_marks(scene: Scene, frame: Frame, states: Sequence[int]) -> Scene:
    """`states` has the board's number for each state of the scene."""

    def classes(plain: Sequence[str], **holds: bool) -> tuple[str, ...]:
        kept = (each for each in plain if each not in _FAULTS)
        return (*kept, *(name for name, held in holds.items() if held))

    drawn_states = []
    for state, drawn in zip(states, scene.states, strict=True):
        looks = classes(drawn.classes, marked=state in frame.marked_states, faded=state in frame.faded)
        if state in frame.blocks:
            looks += (block_class(frame.blocks[state]),)
        drawn_states.append(drawn._replace(classes=looks))
    arrows = []
    for arrow in scene.arrows:
        pair = states[arrow.source], states[arrow.target]
        faded = any(state in frame.faded for state in pair)
        if frame.regexes is not None:
            # Each was drawn as an ε-move with another label.
            arrow = arrow._replace(classes=("move", "regex"))
        arrows.append(
            arrow._replace(classes=classes(arrow.classes, marked=pair in frame.marked_arrows, faded=faded))
        )
    starts = [
        start._replace(classes=classes(start.classes, faded=states[start.state] in frame.faded))
        for start in scene.starts
    ]
    return scene._replace(states=tuple(drawn_states), starts=tuple(starts), arrows=tuple(arrows))
