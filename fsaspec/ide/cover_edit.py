"""The words of `fsa cover` as assertions in the text."""

from __future__ import annotations

from fsaspec.algorithms.cover.suite import transition_suite
from fsaspec.conversions import as_automaton
from fsaspec.ide.names.rename import Refused
from fsaspec.ide.panel.words.assertions import asserted_words, insert_assertions
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import TextEdit
from fsaspec.model.lexer import Lexer
from fsaspec.semantics.spec import Spec
from fsaspec.text.quoting import format_word
from fsaspec.text.wording import clipped, sealed_notice


def coverable_at(spec: Spec, line: int) -> str | None:
    """The name of the definition on the line, if it has test words."""
    definition = spec.definition_at(line)
    if definition is None or definition.model is None or isinstance(definition.model, Lexer):
        return None
    return definition.name


def insert_cover(spec: Spec, name: str, budget: Budget) -> TextEdit:
    """Words that the file asserts already are left out. Raises Refused."""
    definition = spec.definitions.get(name)
    if definition and definition.is_sealed:
        raise Refused(sealed_notice(name))
    model = definition.model if definition else None
    if model is None or isinstance(model, Lexer):
        raise Refused(f"{clipped(name)} is not an automaton or a regex without errors.")
    suite, known = transition_suite(as_automaton(model, budget), budget), asserted_words(spec, name)
    named = bool(model.alphabet.names)
    new = {format_word(word, named=named): accepted for word, accepted in suite if word not in known}
    if not new:
        raise Refused(f"The file already asserts every test word of {name}.")
    return insert_assertions(spec, name, new, budget)
