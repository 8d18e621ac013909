"""The things that can fill the panel: a diagram, a table, an article or a notice."""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms.minimize.state_equivalence import equivalent_states
from fsaspec.drawing.draw import state_id
from fsaspec.explain.render.as_data import as_data
from fsaspec.explain.working import Heading, Listing, Working
from fsaspec.formats.diagram import to_dot
from fsaspec.ide.panel.answers import Article, Diagram, LaidOutDiagram, Notice, NoticeCause, Table
from fsaspec.ide.panel.picture import as_drawn, scene_data
from fsaspec.ide.panel.questions import ViewOptions
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.regex import Regex
from fsaspec.queries.transition_table import LEGEND, transition_table
from fsaspec.semantics.source_map import SourceMap
from fsaspec.syntax.printing.regex_notation import write_textbook
from fsaspec.syntax.printing.writer import write_model
from fsaspec.text.wording import counted

TABLE_ROWS = 500
_TABLE_COLUMNS = 40
LARGE_STATES = 150
_HUGE_STATES = 2_000
_ARROWS_PER_STATE = 3
_EQUIVALENCE_STEPS = 2_000_000
_LONGEST_REGEX = 50_000


def notice(cause: NoticeCause, message: str) -> Notice:
    return {"type": "notice", "cause": cause, "message": message}


def diagram(
    automaton: Automaton, source: SourceMap | None, options: ViewOptions, budget: Budget
) -> Diagram | LaidOutDiagram | Notice:
    graph = automaton.graph
    if excess := excess_over(graph, _HUGE_STATES):
        return notice("huge", f"With {excess}, this is too large to draw here. It can still be exported.")
    if not options.force and (excess := excess_over(graph, LARGE_STATES)):
        return notice("large", f"With {excess}, this may take long to lay out.")
    groups: Sequence[Sequence[int]] = []
    # In a lexer, states that accept the same words may still give different tokens.
    if not automaton.captions:
        groups = equivalent_states(graph, budget.portion(_EQUIVALENCE_STEPS)).groups
    if options.scene:
        placed = automaton.with_places({}) if options.fresh else as_drawn(automaton, options.drawn)
        return {"type": "diagram", "scene": scene_data(placed, source, groups, budget)}
    plain = to_dot(automaton, budget=budget) if groups else None
    return {"type": "diagram", "dot": to_dot(automaton, equivalent=groups, budget=budget), "plain": plain}


def excess_over(graph: Graph, most_states: int) -> str | None:
    """What the graph has too many of, such as "200 states". None if it is small enough."""
    if graph.size > most_states:
        return counted(graph.size, "state")
    arrows = len({(source, target) for source, _, target in graph.edges()})
    return counted(arrows, "arrow") if arrows > _ARROWS_PER_STATE * most_states else None


def table(automaton: Automaton) -> Table:
    found = transition_table(automaton, most_rows=TABLE_ROWS, most_columns=_TABLE_COLUMNS)
    return {
        "type": "table",
        "header": found.headers,
        "rows": [
            {"id": state_id(row.state), "marks": row.marks, "name": row.name, "cells": row.cells}
            for row in found.rows
        ],
        "notes": [note for note in (found.note, LEGEND) if note],
    }


def article(working: Working) -> Article:
    return {"type": "article", "blocks": as_data(working)["blocks"]}


def regex_article(regex: Regex, budget: Budget) -> Article | Notice:
    source = write_model(regex, budget).rstrip()
    if len(source) > _LONGEST_REGEX:
        return notice("limit", f"At {len(source):,} characters, this regex is too long to show. Export it.")
    textbook = Listing(write_textbook(regex.root))
    return article(
        Working(regex.name, [Listing(source), Heading("In textbook notation, where + is union", 2), textbook])
    )
