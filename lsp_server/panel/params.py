"""The parameters of the requests."""

from __future__ import annotations

from base64 import b64decode
from functools import cache
from typing import Any, TypeVar

import attrs
from cattrs import BaseValidationError, transform_error
from lsprotocol import converters, types
from pygls.exceptions import JsonRpcInvalidParams

from fsaspec.ide.gestures.changes import MalformedChange, read_places
from fsaspec.ide.panel.questions import PANEL_FORMS, WRITTEN, Aspect, Target, ViewOptions
from fsaspec.model.places import Point

Json = dict[str, Any]
T = TypeVar("T")

_converter = cache(converters.get_converter)


def read_params(fields: object, kind: type[T]) -> T:
    if not isinstance(fields, dict):
        raise JsonRpcInvalidParams("The parameters must be an object.")
    try:
        return _converter().structure(fields, kind)
    except BaseValidationError as error:
        raise JsonRpcInvalidParams("; ".join(transform_error(error))) from None


def decoded(base64: str) -> bytes:
    try:
        return b64decode(base64)
    except ValueError as error:
        raise JsonRpcInvalidParams(f"The base64 cannot be decoded: {error}") from None


@attrs.frozen(kw_only=True)
class DocumentIdentifier:
    uri: str
    version: int | None = None
    """The version that a gesture was made on."""


@attrs.frozen(kw_only=True)
class DocumentParams:
    text_document: DocumentIdentifier


@attrs.frozen(kw_only=True)
class TargetParams(DocumentParams):
    position: types.Position | None = None
    subject: str | None = None
    form: str = WRITTEN
    method: str | None = None
    complete: bool = False
    places: Any = None
    """Where the panel's diagram has the states."""

    def drawn(self) -> dict[str, Point]:
        try:
            return {} if self.places is None else read_places(self.places)
        except MalformedChange as problem:
            raise JsonRpcInvalidParams(str(problem)) from None

    def target(self) -> Target:
        if self.form not in PANEL_FORMS:
            raise JsonRpcInvalidParams(f"The form must be one of {', '.join(PANEL_FORMS)}, not {self.form}.")
        line = self.position.line if self.position else None
        return Target(line, self.subject, self.form, self.method, self.complete)


@attrs.frozen(kw_only=True)
class ViewParams(TargetParams):
    aspect: Aspect = "diagram"
    word: str | None = None
    """As typed."""
    symbols: list[str] | None = None
    """A word that is already split."""
    force: bool = False
    scene: bool = False
    fresh: bool = False
    figure: str | None = None
    step: int | None = None

    def options(self) -> ViewOptions:
        symbols = None if self.symbols is None else tuple(self.symbols)
        return ViewOptions(
            self.aspect,
            self.word,
            symbols,
            self.force,
            self.scene,
            self.drawn(),
            self.fresh,
            self.figure,
            self.step,
        )


@attrs.frozen(kw_only=True)
class EditParams(TargetParams):
    change: Any


@attrs.frozen(kw_only=True)
class ExportParams(ViewParams):
    format: str


@attrs.frozen(kw_only=True)
class ImportParams:
    name: str
    base64: str
    split_commas: bool = False
    """In a JFLAP file, read `a,b` as a or b."""

    def data(self) -> bytes:
        return decoded(self.base64)
