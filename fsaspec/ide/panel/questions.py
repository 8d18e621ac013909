"""What the panel asks for."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Literal, NamedTuple

from fsaspec.conversions import FORMS
from fsaspec.model.places import Point
from fsaspec.model.symbols import Word

WRITTEN = "written"
"""The form of a subject that is not converted."""
PANEL_FORMS = (WRITTEN, *(name for name, form in FORMS.items() if form.in_panel))

Aspect = Literal["diagram", "table", "working"]


class Target(NamedTuple):
    """The subject on the line, or else the one named, or else the first; and the form to show it in."""

    line: int | None = None
    subject: str | None = None
    form: str = WRITTEN
    method: str | None = None
    complete: bool = False
    """Give a DFA a trap state, if it lacks a transition."""


class ViewOptions(NamedTuple):
    aspect: Aspect = "diagram"
    typed_word: str | None = None
    """A word to run, as the user typed it."""
    word: Word | None = None
    """A word to run, already split into symbols. It is used in place of `typed_word`."""
    force: bool = False
    """Draw the diagram even if it is large."""
    scene: bool = False
    """Send the diagram laid out, and not as DOT."""
    drawn: Mapping[str, Point] = MappingProxyType({})
    """Where the last picture had the states."""
    fresh: bool = False
    """Lay out anew, whatever places there are."""
    figure: str | None = None
    """The title of the diagram to show beside a working."""
    step: int | None = None
    """Which picture of the working to show, from 0. It wins over `figure`."""
