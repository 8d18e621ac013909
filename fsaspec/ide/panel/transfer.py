"""Importing a file into the editor, and exporting what the panel shows."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from contextlib import suppress

from fsaspec.conversions import ConversionError, as_textbook_automaton
from fsaspec.drawing.scene import Scene
from fsaspec.drawing.writers.svg import to_svg
from fsaspec.drawing.writers.tikz import TooLargeForTex, to_tikz
from fsaspec.explain.pictures.scenes import TooLarge
from fsaspec.formats import registry
from fsaspec.formats.registry import FORMATS
from fsaspec.ide.panel.answers import DecodedFile, ExportedFile, ImportedFile, Refusal
from fsaspec.ide.panel.methods import with_offered_method
from fsaspec.ide.panel.picture import as_drawn
from fsaspec.ide.panel.questions import WRITTEN, Target
from fsaspec.ide.panel.subjects import Broken, find_subject
from fsaspec.ide.panel.working import exported_figure, working_of
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.diagnostic import Diagnostic, SpecError
from fsaspec.model.places import Point
from fsaspec.semantics.spec import Spec
from fsaspec.text.decoding import decode
from fsaspec.text.quoting import definition_name
from fsaspec.text.wording import listed

_SCENE_WRITERS: dict[str, Callable[[Scene], str]] = {"svg": to_svg, "tikz": to_tikz}


def export(
    spec: Spec,
    target: Target,
    format: str,
    drawn: Mapping[str, Point],
    budget: Budget,
    figure: str | None = None,
    step: int | None = None,
) -> ExportedFile | Refusal:
    """With `figure`, a picture is that diagram of the working. With `step` too, it is that step's."""
    subject = find_subject(spec, target)
    if subject is None:
        return {"error": "This file has no definition to export."}
    if format not in FORMATS:
        return {"error": f"The formats are {', '.join(FORMATS)}, not {format}."}
    target = with_offered_method(subject, target)
    try:
        model = subject.in_form(target.form, target.method, budget)
        if not FORMATS[format].is_picture:
            text = registry.export(model, format, budget)
        elif figure is not None and (working := working_of(subject, target, budget)):
            # Only these formats can hold the picture of a step, which is not an automaton.
            step = step if format in _SCENE_WRITERS else None
            shown = exported_figure(working, subject.as_written(), figure, step, drawn, budget)
            text = (
                _SCENE_WRITERS[format](shown)
                if isinstance(shown, Scene)
                else registry.export(shown, format, budget)
            )
        else:
            text = registry.export(as_drawn(as_textbook_automaton(model, budget), drawn), format, budget)
    except TooLarge as too_much:
        return {"error": f"With {too_much}, this step is too large to draw."}
    except (Broken, ConversionError, registry.ExportError, TooLargeForTex, LimitExceeded) as error:
        return {"error": f"{subject.name or 'This'} cannot be exported. {error}"}
    stem = definition_name(subject.name)
    if target.form != WRITTEN:
        stem += f"-{target.form}"
    file: ExportedFile = {"name": stem + FORMATS[format].suffixes[0], "text": text}
    if warnings := registry.export_warnings(text, format):
        file["warnings"] = warnings
    return file


def import_file(name: str, data: bytes, limits: Limits, *, split_commas: bool) -> ImportedFile | Refusal:
    format = registry.format_of(name)
    if format is None or not FORMATS[format].editor_imports:
        return {"error": what_can_be_imported()}
    stem = os.path.splitext(name)[0]

    def read(split_commas: bool) -> registry.Imported:
        return registry.import_bytes(data, format, stem, registry.ImportOptions(split_commas), limits)

    try:
        text, warnings, _ = read(split_commas)
    except SpecError as error:
        return {"error": _sentences(error.diagnostics[0])}
    except LimitExceeded as refusal:
        return {"error": str(refusal)}
    can_split = False
    if FORMATS[format].can_split_commas and not split_commas:
        with suppress(SpecError, LimitExceeded):
            can_split = read(split_commas=True).text != text
    return {"text": text, "warnings": list(map(_sentences, warnings)), "canSplitCommas": can_split}


def decode_spec(data: bytes) -> DecodedFile | Refusal:
    """For an editor that cannot tell a file's encoding by itself."""
    try:
        return {"text": decode(data).text}
    except SpecError as error:
        return {"error": _sentences(error.diagnostics[0])}


def what_can_be_imported() -> str:
    suffixes = [each.suffixes[0] for each in FORMATS.values() if each.editor_imports]
    others = [each.title for each in FORMATS.values() if each.read and not each.editor_imports]
    message = f"The editor reads {listed(suffixes, len(suffixes))} files."
    if others:
        message += f" For {listed(others, len(others))}, use fsa convert."
    return message


def _sentences(found: Diagnostic) -> str:
    return " ".join([f"Line {found.line}: {found.message.removesuffix('.')}.", *found.notes])
