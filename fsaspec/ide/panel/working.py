"""The working of a conversion, and the diagrams that go with it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from fsaspec.conversions import Model
from fsaspec.drawing.layout.plane import bounds
from fsaspec.drawing.scene import Scene
from fsaspec.drawing.writers.data import to_data
from fsaspec.explain.conversions import explain
from fsaspec.explain.pictures.board import Board
from fsaspec.explain.pictures.placing import Placing, excess
from fsaspec.explain.pictures.scenes import TooLarge, scene_of
from fsaspec.explain.render.as_data import text_as_data
from fsaspec.explain.working import Figure, Heading, Table, Working
from fsaspec.ide.panel import contents
from fsaspec.ide.panel.answers import Diagram, Figures, LaidOutDiagram, Notice, WorkingStep
from fsaspec.ide.panel.choices import tab_title
from fsaspec.ide.panel.questions import PANEL_FORMS, WRITTEN, Target, ViewOptions
from fsaspec.ide.panel.subjects import Subject
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.lexer import Lexer
from fsaspec.model.places import Point
from fsaspec.model.regex import Regex
from fsaspec.semantics.cache import Meaning
from fsaspec.text.wording import listed

# Room round the centres of the states, for a start arrow or a loop.
_MARGIN = 1.2 + 1.2j
_TRAP_SWITCH = "The switch “Trap state” above the diagram"


@dataclass(frozen=True)
class _Explanation:
    """A function for `Meaning.once`, since the panel asks again for each letter of a word that is typed."""

    model: Model | Lexer
    form: str
    method: str | None = None
    complete: bool = False

    def __call__(self, _: Meaning, budget: Budget) -> Working:
        return explain(self.model, self.form, budget, self.method, self.complete, trap_switch=_TRAP_SWITCH)


def working_of(subject: Subject, target: Target, budget: Budget) -> Working | None:
    """None for an automaton as it is written, which no steps led to."""
    model = subject.as_written()
    if target.form != WRITTEN:
        explanation = _Explanation(model, target.form, target.method, target.complete)
    elif isinstance(model, Regex | Lexer):
        # A regex or a lexer "as written" is drawn as its ε-NFA, so show how that was made.
        explanation = _Explanation(model, "enfa")
    else:
        return None
    assert subject.meaning is not None
    return subject.meaning.once(explanation, budget)


def no_working() -> Notice:
    tabs = [tab_title(form) for form in PANEL_FORMS if form != WRITTEN]
    message = f"Choose {listed(tabs, len(tabs), 'or')} above to see the steps of that conversion."
    return contents.notice("empty", message)


def figures_beside(
    working: Working, model: Model | Lexer, options: ViewOptions, budget: Budget
) -> tuple[Figures, Automaton | None]:
    """Only one is drawn. If it is a whole automaton, that comes with it."""
    steps = list(_steps(working))
    figures = [figure for figure, _ in steps]
    position = _position(figures, options.figure, options.step)
    figure = figures[position]
    placing = Placing(working, _written_places(model, options.drawn), budget)
    try:
        content = _content(figure, placing, options, budget)
    except LimitExceeded as refusal:
        # The working is still worth showing.
        content = contents.notice("limit", f"{refusal.reason}.")
    answer: Figures = {
        "titles": _titles(figures),
        # A step belongs to the automaton that it leads to, or else to the last one.
        "shown": next(iter(_titles(figures[position:])), _titles(figures)[-1]),
        "content": content,
        "steps": [step for _, step in steps],
        "step": position,
    }
    return answer, figure.board.automaton if figure.title else None


def chosen_figure(working: Working, title: str | None, step: int | None) -> tuple[int, Figure]:
    """The one that the panel shows, and its position among the steps."""
    figures = [figure for figure, _ in _steps(working)]
    position = _position(figures, title, step)
    return position, figures[position]


def exported_figure(
    working: Working, model: Model | Lexer, figure: Figure, drawn: Mapping[str, Point], budget: Budget
) -> Automaton | Scene:
    """What the panel shows: an automaton with its places, or the picture of a step. Raises TooLarge."""
    placing = Placing(working, _written_places(model, drawn), budget)
    return placing.placed(figure.board) if figure.title else scene_of(figure, placing, budget)


def _steps(working: Working) -> Iterator[tuple[Figure, WorkingStep]]:
    """Of the steps on a board that is too large, only the first is kept, to say so."""
    is_large = cache(excess)
    refused: set[Board] = set()
    count = first = table = 0
    for block in working.blocks:
        if not isinstance(block, Figure):
            if isinstance(block, Heading):
                first = count
            if isinstance(block, Table):
                table = count
            count += 1
            continue
        if block.title or block.board not in refused:
            yield (
                block,
                {
                    "caption": text_as_data(block.caption),
                    "title": block.title,
                    "blocks": (first, count) if block.rows is None else (table, table + 1),
                    "rows": None if block.rows is None else (block.rows.start, block.rows.stop),
                },
            )
        if not block.title and is_large(block.board):
            refused.add(block.board)
        first = count


def _titles(figures: Sequence[Figure]) -> list[str]:
    return [figure.title for figure in figures if figure.title]


def _position(figures: Sequence[Figure], title: str | None, step: int | None) -> int:
    """That step, or else the automaton with that title, or else the last automaton."""
    if step is not None and 0 <= step < len(figures):
        return step
    titled = {figure.title: position for position, figure in enumerate(figures) if figure.title}
    return titled.get(title or "", max(titled.values()))


def _content(
    figure: Figure, placing: Placing, options: ViewOptions, budget: Budget
) -> Diagram | LaidOutDiagram | Notice:
    content: Diagram | LaidOutDiagram | Notice
    if figure.title:
        content = contents.diagram(placing.placed(figure.board), None, options, budget)
    else:
        try:
            content = {
                "type": "diagram",
                "scene": to_data(scene_of(figure, placing, budget, with_faded=True)),
            }
        except TooLarge as too_much:
            return contents.notice("huge", f"With {too_much}, this step is too large to draw.")
    if isinstance(scene := content.get("scene"), dict) and not (options.fresh or excess(figure.board)):
        low, high = bounds(placing.places(figure.board))
        scene["room"] = [[corner.real, corner.imag] for corner in (low - _MARGIN, high + _MARGIN)]
    return content


def _written_places(model: Model | Lexer, drawn: Mapping[str, Point]) -> dict[str, Point]:
    """A state that keeps its name keeps its place."""
    if not isinstance(model, Automaton):
        return dict(drawn)
    return {**drawn, **{model.states[state]: point for state, point in model.places.items()}}
