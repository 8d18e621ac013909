"""Which conversions an editor offers for a definition, and their results as text to show."""

from __future__ import annotations

from typing import NamedTuple

from fsaspec.conversions import FORMS, Model
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.lexer import Lexer
from fsaspec.queries.lexer_forms import convert_definition
from fsaspec.semantics.definitions import Definition
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.printing.writer import write_model
from fsaspec.text.wording import sealed_notice

_LEXER_FORMS = ("enfa", "dfa", "min")


class CannotConvert(Exception):
    """The message says why, in whole sentences."""


class Conversion(NamedTuple):
    name: str
    """The name of the definition."""
    form: str
    method: str | None = None
    complete: bool = False
    """It is passed over in a form that is not a DFA."""

    @property
    def title(self) -> str:
        return FORMS[self.form].title


def offered_at(spec: Spec, line: int) -> list[Conversion]:
    definition = spec.definition_at(line)
    if definition is None or definition.convertible is None:
        return []
    # A conversion finds its definition by name, so a second definition of that name gets none.
    if spec.definitions.get(definition.name) is not definition:
        return []
    return [Conversion(definition.name, form) for form in _offered_forms(definition.convertible)]


def previews_at(spec: Spec, line: int) -> list[Conversion]:
    """Those that can be looked at. A lexer's automata can, but they cannot stand in for it in the text."""
    definition = spec.definition_at(line)
    if (
        definition
        and isinstance(definition.model, Lexer)
        and spec.definitions.get(definition.name) is definition
    ):
        return [Conversion(definition.name, form) for form in _LEXER_FORMS]
    return offered_at(spec, line)


def find_previewed(spec: Spec, conversion: Conversion) -> Model | Lexer:
    """Raises CannotConvert."""
    definition = spec.definitions.get(conversion.name)
    if definition is None or not isinstance(definition.model, Lexer):
        return find_original(spec, conversion)[1]
    if conversion.form not in _LEXER_FORMS:
        raise CannotConvert(f"The forms for {conversion.name} are {', '.join(_LEXER_FORMS)}.")
    return definition.model


def find_original(spec: Spec, conversion: Conversion) -> tuple[Definition, Model]:
    """What is to be converted. Raises CannotConvert if the conversion is not offered for it."""
    definition = spec.definitions.get(conversion.name)
    if definition and definition.is_sealed:
        raise CannotConvert(sealed_notice(definition.name))
    if definition is None or definition.convertible is None:
        raise CannotConvert(f"{conversion.name} is not an automaton or a regex without errors.")
    forms = _offered_forms(definition.convertible)
    if conversion.form not in forms:
        raise CannotConvert(f"The forms for {conversion.name} are {', '.join(forms)}.")
    return definition, definition.convertible


def result_as_fsa(model: Model | Lexer, form: str, budget: Budget) -> str:
    return write_model(convert_definition(model, form, budget), budget)


def working_as_markdown(model: Model | Lexer, form: str, budget: Budget) -> str:
    from fsaspec.explain.conversions import explain
    from fsaspec.explain.render.as_markdown import as_markdown

    # A preview is one text with no files beside it, so it cannot link a picture.
    hint = "> For this working with pictures, write it to a file: `fsa explain … -o working.md`.\n"
    return f"{as_markdown(explain(model, form, budget))}\n{hint}"


def _offered_forms(model: Model) -> list[str]:
    kind = model.kind if isinstance(model, Automaton) else "regex"
    return [name for name, form in FORMS.items() if kind in form.offered_for]
