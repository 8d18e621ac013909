"""`fsa/fence`: the pictures and the errors of a piece of text, such as a fence in Markdown."""

from __future__ import annotations

from fsaspec.checks.checker import Checker, capped
from fsaspec.checks.settings import Settings
from fsaspec.conversions import as_textbook_automaton
from fsaspec.drawing.draw import draw
from fsaspec.drawing.writers.svg import to_svg
from fsaspec.ide.panel import contents
from fsaspec.ide.panel.answers import Fence, FencePicture
from fsaspec.ide.panel.questions import WRITTEN
from fsaspec.ide.panel.subjects import Broken, Subject, defined_subjects
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.semantics.spec import Spec

_MOST_PICTURES = 24


def fence(spec: Spec, settings: Settings, budget: Budget) -> Fence:
    """A definition with errors has no picture, unless the panel would draw it too."""
    checker = Checker(spec, settings, budget)
    checker.finish(budget)
    errors = capped([each for each in checker.findings() if each.severity == "error"], settings.limits)
    subjects = defined_subjects(spec)
    pictures = [_picture(each, budget.portion(settings.limits.work)) for each in subjects[:_MOST_PICTURES]]
    if rest := subjects[_MOST_PICTURES:]:
        note = f"Only the first {_MOST_PICTURES} definitions are drawn here."
        pictures.append({"name": f"{len(rest):,} more", "svg": None, "note": note})
    return {
        "pictures": pictures,
        "errors": [{"line": each.span.line, "message": each.message} for each in errors],
    }


def _picture(subject: Subject, budget: Budget) -> FencePicture:
    try:
        automaton = as_textbook_automaton(subject.in_form(WRITTEN, None, budget), budget)
        if excess := contents.excess_over(automaton.graph, contents.LARGE_STATES):
            note = f"With {excess}, this is too large to draw here. Use fsa render."
            return {"name": subject.name, "svg": None, "note": note}
        # A page holds many pictures, and their ids would clash.
        svg = to_svg(draw(automaton, budget=budget), id_prefix=None)
    except Broken:
        return {"name": subject.name, "svg": None, "note": None}
    except LimitExceeded as refusal:
        return {"name": subject.name, "svg": None, "note": f"{refusal.reason}."}
    return {"name": subject.name, "svg": svg, "note": None}
