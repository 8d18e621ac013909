"""A converted definition as an edit to the text that holds the original."""

from __future__ import annotations

from fsaspec.conversions import FORMS, ConversionError, Model, convert
from fsaspec.ide.conversions import CannotConvert, Conversion, find_original
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Span, TextEdit
from fsaspec.model.regex import Regex
from fsaspec.semantics.definitions import Definition
from fsaspec.semantics.expressions import ExpressionMeaning
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.printing.regex_writer import write_expression
from fsaspec.syntax.printing.writer import write_automaton
from fsaspec.text.quoting import definition_name


def insert_below(spec: Spec, conversion: Conversion, budget: Budget) -> TextEdit:
    """Raises CannotConvert."""
    definition, model = find_original(spec, conversion)
    name = _unused_name(spec, definition.name.rstrip("'") + FORMS[conversion.form].name_suffix)
    text = _written(spec, _converted(model, conversion, budget), name, budget)
    end = len(spec.document.texts[definition.last_line])
    return TextEdit(Span.on_line(definition.last_line, end, end), f"\n\n{text}")


def replace(spec: Spec, conversion: Conversion, budget: Budget) -> TextEdit:
    """A `complete dfa` stays complete, and no comment is lost. Raises CannotConvert."""
    definition, model = find_original(spec, conversion)
    if spec.is_imported(definition.name):
        raise CannotConvert(f"{definition.name} is imported. Replace it in its own file.")
    was_complete = isinstance(model, Automaton) and model.declared_complete
    result = _converted(model, conversion._replace(complete=conversion.complete or was_complete), budget)
    text = _with_comments(spec, definition, _written(spec, result, definition.name, budget))
    end = len(spec.document.texts[definition.last_line])
    edit = TextEdit(Span(definition.line, 0, definition.last_line, end), text)
    _check_dependants(spec, definition, edit, budget)
    return edit


def _converted(model: Model, conversion: Conversion, budget: Budget) -> Model:
    complete = conversion.complete and FORMS[conversion.form].completable
    try:
        return convert(model, conversion.form, budget, conversion.method, complete)
    except ConversionError as problem:
        raise CannotConvert(f"{conversion.name} cannot be converted: {problem}") from None


def _unused_name(spec: Spec, wanted: str) -> str:
    stem = definition_name(wanted)
    name = stem
    number = 2
    while name in spec.definitions:
        name = f"{stem}{number}"
        number += 1
    return name


def _with_comments(spec: Spec, definition: Definition, text: str) -> str:
    """The old comments go above the new text. An `ignore` comment on the first line stays on that line."""
    document = spec.document
    comments = []
    for line in range(definition.line, definition.last_line + 1):
        if comment := document.lines[line].comment:
            comments.append(document.texts[line][comment.start : comment.end])
    header_comment = document.lines[definition.line].comment
    if header_comment and header_comment.ignored:
        header, line_end, body = text.partition("\n")
        text = f"{header}  {comments.pop(0)}{line_end}{body}"
    return "\n".join([*comments, text])


def _written(spec: Spec, result: Model, name: str, budget: Budget) -> str:
    if not isinstance(result, Regex):
        return write_automaton(result.renamed(name)).rstrip("\n")
    if spec.alphabet and not result.alphabet <= spec.alphabet.symbols:
        raise CannotConvert(f"A regex uses the file's alphabet, and {result.name} has symbols outside it.")
    return f"regex {name} = {write_expression(result.root, budget)}"


def _check_dependants(spec: Spec, definition: Definition, edit: TextEdit, budget: Budget) -> None:
    """A regex cannot declare an alphabet. So the edit may change the alphabet of statements that use it."""
    before = _other_expressions(spec, definition.name)
    if not any(meaning.named and meaning.ranges_over_universe for _, meaning in before):
        return
    edited = spec.edited([edit], budget)
    for (line, old), (_, new) in zip(before, _other_expressions(edited, definition.name), strict=False):
        if old.ranges_over_universe and old.universe != new.universe:
            raise CannotConvert(
                f"Replacing {definition.name} would change the alphabet that ~ or any ranges over on line "
                f"{line + 1}. Declare an alphabet for the file first, or insert the result below."
            )


def _other_expressions(spec: Spec, name: str) -> list[tuple[int, ExpressionMeaning]]:
    defined = [
        pair for each in spec.every_definition if each.name != name for pair in each.expression_meanings
    ]
    return [*defined, *((each.line, each.meaning) for each in spec.assertions)]
