"""Which methods the panel offers for a subject, and which of them it uses."""

from __future__ import annotations

from fsaspec.conversions import FORMS
from fsaspec.ide.panel.questions import WRITTEN, Target
from fsaspec.ide.panel.subjects import Subject
from fsaspec.model.lexer import Lexer
from fsaspec.model.regex import Regex

# A regex "as written" is drawn as its ε-NFA, so it has the methods of that form.
_FORM_OF_WRITTEN_REGEX = "enfa"


def offered_methods(subject: Subject | None, form: str) -> list[str]:
    model = subject.model if subject else None
    if isinstance(model, Lexer):
        return []
    if form == WRITTEN:
        return FORMS[_FORM_OF_WRITTEN_REGEX].method_names if isinstance(model, Regex) else []
    return [method.name for method in FORMS[form].methods if model is None or method.suits(model)]


def is_completable(form: str) -> bool:
    return form != WRITTEN and FORMS[form].completable


def with_offered_method(subject: Subject | None, target: Target) -> Target:
    """The panel may still send the choices for the form or the subject that it showed before."""
    target = target._replace(complete=target.complete and is_completable(target.form))
    if target.method not in offered_methods(subject, target.form):
        return target._replace(method=None)
    if target.form == WRITTEN and target.method != FORMS[_FORM_OF_WRITTEN_REGEX].default.name:
        return target._replace(form=_FORM_OF_WRITTEN_REGEX)
    return target
