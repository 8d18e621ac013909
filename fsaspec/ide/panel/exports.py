"""Exporting what the panel shows. A file's heading in a menu, its name and its text come from one offer."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from fsaspec.conversions import FORMS, ConversionError, as_textbook_automaton
from fsaspec.drawing.scene import Scene
from fsaspec.drawing.writers.svg import to_svg
from fsaspec.drawing.writers.tikz import TooLargeForTex, to_tikz
from fsaspec.explain.pictures.automata import GIVEN, RESULT
from fsaspec.explain.pictures.scenes import TooLarge
from fsaspec.explain.working import Figure, Working
from fsaspec.formats import registry
from fsaspec.formats.registry import FORMATS
from fsaspec.ide.panel.answers import ExportedFile, ExportGroup, ExportItem, Refusal
from fsaspec.ide.panel.methods import with_offered_method
from fsaspec.ide.panel.picture import as_drawn
from fsaspec.ide.panel.questions import WRITTEN, Target, ViewOptions
from fsaspec.ide.panel.subjects import Broken, Subject, find_subject
from fsaspec.ide.panel.working import chosen_figure, exported_figure, working_of
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.places import Point
from fsaspec.model.regex import Regex
from fsaspec.semantics.spec import Spec
from fsaspec.text.quoting import definition_name
from fsaspec.text.wording import clipped

_SCENE_WRITERS: dict[str, Callable[[Scene], str]] = {"svg": to_svg, "tikz": to_tikz}
_REGEX_FORMATS = ("fsa", "json")
_WORKING_FORMATS: dict[str, ExportItem] = {
    "working-markdown": {"title": "Working in Markdown", "description": "no pictures", "suffix": ".md"},
    "working-latex": {"title": "Working in LaTeX", "description": "with pictures", "suffix": ".tex"},
}
_NOTHING = "This file has no definition to export."
_REFUSALS = (Broken, ConversionError, registry.ExportError, TooLargeForTex, LimitExceeded)


class _Offer(NamedTuple):
    """One thing that can be exported, and the formats that can hold it."""

    title: str
    stem: str
    formats: Sequence[str]
    write: Callable[[str], str]


def export_groups(
    spec: Spec, target: Target, shown: ViewOptions, budget: Budget
) -> list[ExportGroup] | Refusal:
    subject = find_subject(spec, target)
    if subject is None:
        return {"error": _NOTHING}
    try:
        offers = _offers(subject, with_offered_method(subject, target), shown, budget)
    except _REFUSALS as error:
        return _refusal(subject, error)
    return [{"title": each.title, "formats": {name: _item(name) for name in each.formats}} for each in offers]


def export(
    spec: Spec, target: Target, format: str, shown: ViewOptions, budget: Budget
) -> ExportedFile | Refusal:
    subject = find_subject(spec, target)
    if subject is None:
        return {"error": _NOTHING}
    if format not in FORMATS and format not in _WORKING_FORMATS:
        return {"error": f"The formats are {', '.join(FORMATS)}, not {format}."}
    try:
        offers = _offers(subject, with_offered_method(subject, target), _meant(shown, format), budget)
        offer = next((each for each in offers if format in each.formats), None)
        if offer is None:
            return {"error": f"{offers[-1].title} cannot be exported as “{_item(format)['title']}”."}
        text = offer.write(format)
    except TooLarge as too_much:
        return {"error": f"With {too_much}, this step is too large to draw."}
    except _REFUSALS as error:
        return _refusal(subject, error)
    file: ExportedFile = {"name": offer.stem + _item(format)["suffix"], "text": text}
    if format in FORMATS and (warnings := registry.export_warnings(text, format)):
        file["warnings"] = warnings
    return file


def _meant(shown: ViewOptions, format: str) -> ViewOptions:
    """A `figure` with no `aspect` holds only for the formats that are pictures."""
    if format in _WORKING_FORMATS:
        return shown._replace(aspect="working")
    if shown.aspect == "working" or shown.figure is None or not FORMATS[format].is_picture:
        return shown
    return shown._replace(aspect="working", step=shown.step if format in _SCENE_WRITERS else None)


def _refusal(subject: Subject, error: Exception) -> Refusal:
    reason = f"{error.reason}." if isinstance(error, LimitExceeded) else error
    return {"error": f"{subject.name or 'This'} cannot be exported. {reason}"}


def _item(format: str) -> ExportItem:
    if format in _WORKING_FORMATS:
        return _WORKING_FORMATS[format]
    found = FORMATS[format]
    return {"title": found.title, "description": found.description, "suffix": found.suffixes[0]}


def _offers(subject: Subject, target: Target, shown: ViewOptions, budget: Budget) -> list[_Offer]:
    if shown.aspect == "working" and (working := working_of(subject, target, budget)):
        # The working of something "as written" leads to its ε-NFA.
        target = target._replace(form="enfa") if target.form == WRITTEN else target
        return list(_working_offers(subject, target, working, shown, budget))
    title, stem = _title_and_stem(subject, target)
    write = partial(_write_result, subject, target, shown.drawn, budget)
    is_written_regex = isinstance(subject.as_written(), Regex) and target.form == WRITTEN
    if not is_written_regex and target.form != "regex":
        return [_Offer(title, stem, list(FORMATS), write)]
    regex = _Offer(title, stem, _REGEX_FORMATS, write)
    others = [name for name in FORMATS if name not in _REGEX_FORMATS]
    if is_written_regex:
        return [_Offer(f"The ε-NFA of {clipped(subject.name)}", stem, others, write), regex]
    return [regex, _Offer("The ε-NFA of that regex", f"{stem}-enfa", others, write)]


def _title_and_stem(subject: Subject, target: Target) -> tuple[str, str]:
    name, stem = clipped(subject.name), definition_name(subject.name)
    if target.form == WRITTEN:
        return f"{name} as written", stem
    title = FORMS[target.form].title
    if target.complete:
        return f"The complete {title} of {name}", f"{stem}-{target.form}-complete"
    return f"The {title} of {name}", f"{stem}-{target.form}"


def _working_offers(
    subject: Subject, target: Target, working: Working, shown: ViewOptions, budget: Budget
) -> Iterator[_Offer]:
    title, stem = _title_and_stem(subject, target)
    write_working = partial(_write_working, working, budget)
    yield _Offer("The whole working", f"{stem}-working", list(_WORKING_FORMATS), write_working)
    position, figure = chosen_figure(working, shown.figure, shown.step)
    write = partial(_write_figure, subject, working, figure, shown.drawn, budget)
    if figure.title is None:
        # The picture of a step is not an automaton, so no other format can hold it.
        number = position + 1
        yield _Offer(f"Step {number} of the working", f"{stem}-step-{number}", list(_SCENE_WRITERS), write)
    elif figure.title == RESULT:
        yield _Offer(title, stem, list(FORMATS), write)
    else:
        what = "The given automaton" if figure.title == GIVEN else f"The {figure.title} on the way"
        stage = figure.title.lower().replace("ε-", "e").replace(" ", "-")
        yield _Offer(
            f"{what}, not the result", f"{definition_name(subject.name)}-{stage}", list(FORMATS), write
        )


def _write_result(
    subject: Subject, target: Target, drawn: Mapping[str, Point], budget: Budget, format: str
) -> str:
    model = subject.in_form(target.form, target.method, budget, complete=target.complete)
    if FORMATS[format].is_picture:
        model = as_drawn(as_textbook_automaton(model, budget), drawn)
    return registry.export(model, format, budget)


def _write_figure(
    subject: Subject,
    working: Working,
    figure: Figure,
    drawn: Mapping[str, Point],
    budget: Budget,
    format: str,
) -> str:
    if not FORMATS[format].is_picture:
        return registry.export(figure.board.automaton, format, budget)
    shown = exported_figure(working, subject.as_written(), figure, drawn, budget)
    return (
        _SCENE_WRITERS[format](shown) if isinstance(shown, Scene) else registry.export(shown, format, budget)
    )


def _write_working(working: Working, budget: Budget, format: str) -> str:
    from fsaspec.explain.render.as_latex import as_latex
    from fsaspec.explain.render.as_markdown import as_markdown

    return as_latex(working, budget) if format == "working-latex" else as_markdown(working)
