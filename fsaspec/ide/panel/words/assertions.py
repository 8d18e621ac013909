"""What a file asserts about single words, and the edit that asserts more."""

from __future__ import annotations

from collections.abc import Mapping

from fsaspec.ide.names.rename import Refused
from fsaspec.ide.panel.answers import WordList
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Span, TextEdit
from fsaspec.model.symbols import Word
from fsaspec.semantics.definitions import Assertion
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.syntax.printing.word_assertions import assertion_lines
from fsaspec.text.quoting import format_symbol
from fsaspec.text.wording import clipped


def asserted_words(spec: Spec, name: str) -> dict[Word, bool]:
    """Each word of an `accepts` or a `rejects` on this definition, and whether it is to be accepted."""
    asserted: dict[Word, bool] = {}
    for assertion in spec.assertions:
        statement = assertion.statement
        if isinstance(statement, st.WordAssertion) and _is_about(assertion, name):
            asserted.update((word.symbols, statement.accepts) for word in statement.words)
    return asserted


def why_not_nameable(spec: Spec, name: str) -> str | None:
    if name in spec.definitions and spec.definitions[name].category != "lexer":
        return None
    return "An assertion can name only an automaton or a regex that is defined by itself."


def why_not_assertable(spec: Spec, word: Word) -> str | None:
    """Under a file's alphabet, any other symbol is an error in an assertion."""
    if spec.alphabet is None:
        return None
    symbol = next((each for each in word if each not in spec.alphabet.symbols), None)
    if symbol is None:
        return None
    return f"{clipped(format_symbol(symbol))} is not in the file's alphabet, so this cannot be asserted."


def assertions_edit(spec: Spec, name: str, judged: WordList, budget: Budget) -> tuple[TextEdit, int]:
    """Asserts each new word's verdict, and tells how many words that is. Raises Refused."""
    if judged["unsavable"]:
        raise Refused(judged["unsavable"])
    new = {each["literal"] or "": bool(each["accepted"]) for each in judged["words"] if each["isNew"]}
    if not new:
        raise Refused("There is no word left to assert.")
    return insert_assertions(spec, name, new, budget), len(new)


def insert_assertions(spec: Spec, name: str, verdicts: Mapping[str, bool], budget: Budget) -> TextEdit:
    """`verdicts` holds each word as a spec writes it. Raises Refused."""
    lines = assertion_lines(name, verdicts)
    edit = _insertion(spec, name, "\n".join(lines))
    _check_readable(spec, edit, len(lines), budget)
    return edit


def _is_about(assertion: Assertion, name: str) -> bool:
    """One of its sides is just that name."""
    sides = [side.expression.terms for side in assertion.meaning.sides]
    return any(len(terms) == 1 and isinstance(terms[0], st.Name) and terms[0].text == name for terms in sides)


def _insertion(spec: Spec, name: str, text: str) -> TextEdit:
    """Below the definition's last assertion, or else at the end of the file."""
    texts = spec.document.texts
    own = [each.line for each in spec.assertions if _is_about(each, name)]
    line = own[-1] if own else max(number for number, each in enumerate(texts) if each.strip())
    gap = "\n" if spec.assertion_at(line) else "\n\n"
    return TextEdit(Span.on_line(line, len(texts[line]), len(texts[line])), gap + text)


def _check_readable(spec: Spec, edit: TextEdit, count: int, budget: Budget) -> None:
    """The new lines may pass a limit, or fall into a block that is not closed."""
    edited = spec.edited([edit], budget)
    is_whole = len(edited.assertions) == len(spec.assertions) + count
    if not is_whole or len(edited.diagnostics) > len(spec.diagnostics):
        known = {each.message for each in spec.diagnostics}
        cause = next(
            (each for each in edited.diagnostics if each.message not in known), edited.diagnostics[0]
        )
        raise Refused(f"The assertions could not be read there: {cause.message}.")
