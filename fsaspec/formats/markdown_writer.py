"""The Markdown export is the transition table."""

from fsaspec.formats.markdown import to_markdown
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget


def write(automaton: Automaton, budget: Budget) -> str:
    graph = automaton.graph
    budget.spend(10 * graph.size * len(graph.classes), "Writing the table")
    return to_markdown(automaton)
