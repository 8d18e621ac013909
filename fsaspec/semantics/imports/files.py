"""An imported file: first parsed, and then with its meaning. Both are kept in the importer's cache."""

from __future__ import annotations

from typing import TYPE_CHECKING

from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Elsewhere, Span
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.definitions import Definition
from fsaspec.semantics.imports.loader import Address, Content, Failure, Loader, Translation, Unreadable
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Document
from fsaspec.syntax.parser import parse_document, too_large
from fsaspec.text.did_you_mean import closest
from fsaspec.text.edits import split_lines
from fsaspec.text.keywords import HEADER_KEYWORDS

if TYPE_CHECKING:
    from fsaspec.semantics.spec import Spec

_SIGNS_OF_A_SPEC = st.Header | st.RegexDefinition | st.Alphabet | st.AlphabetFrom | st.Import


def past_limit(refusal: LimitExceeded, address: Address) -> Failure:
    place = Elsewhere(address.path, FILE_START, "this file is not read")
    reason = refusal.reason[0].lower() + refusal.reason[1:]
    return Failure(f"cannot import {address.name}: {reason}", (refusal.advice,), (place,), "limit-exceeded")


def definition_count(document: Document) -> int:
    """What counts towards max-definitions. Each imported name does, so that limit also bounds the files."""
    rules = sum(type(each) is st.TokenRule for block in document.blocks for _, each in block.body)
    imported = sum(len(each.items) if isinstance(each, st.Import) else 1 for _, each in document.imports())
    others = sum(isinstance(each, st.RegexDefinition | st.Assertion) for _, each in document.statements)
    return len(document.blocks) + rules + imported + others


class ParsedFile(Meaning):
    """If it has a `failure`, it has nothing else."""

    def __init__(self, address: Address, content: Content, loader: Loader, budget: Budget) -> None:
        super().__init__(0)
        self.address = address
        self.failure: Failure | None = None
        try:
            self.translation = loader.translate(address, content, budget)
            self.document = _parsed(self.translation, address, budget)
        except Unreadable as problem:
            self.failure = problem.failure
        except LimitExceeded as refusal:
            self.failure = past_limit(refusal, address)
        else:
            self.imports = self.document.imports()
            self.definition_count = definition_count(self.document)

    @property
    def is_foreign(self) -> bool:
        """Whether `document` is only a translation of the file."""
        return self.translation.original_lines is not None

    def place(self, span: Span, message: str) -> Elsewhere:
        """For a span of `document`."""
        (found,) = self.translation.placed([Diagnostic("", "error", message, span)])
        return self.place_in_original(found.span, message)

    def place_in_original(self, span: Span, message: str) -> Elsewhere:
        original = self.translation.original_lines
        lines = self.document.texts if original is None else original
        if span == FILE_START or span.line >= len(lines):
            return Elsewhere(self.address.path, FILE_START, message)
        text = lines[span.line]
        end = span.end if span.end_line == span.line else len(text)
        return Elsewhere(self.address.path, Span.on_line(span.line, span.start, end), message, text)


def _parsed(translation: Translation, address: Address, budget: Budget) -> Document:
    if excess := too_large(translation.text, split_lines(translation.text), budget.limits):
        raise excess
    document = parse_document(translation.text, budget.limits, budget)
    # Errors quote their lines. So a file that is not clearly a spec is dropped here, with all its text.
    if document.errors and not (translation.is_named_as_spec and _looks_like_a_spec(document)):
        place = Elsewhere(address.path, FILE_START, "this is not a spec")
        note = f"If it is meant as one, this says what is wrong: fsa check {address.path}"
        raise Unreadable(Failure(f"cannot import {address.name}: it is not a spec", (note,), (place,)))
    return document


def _looks_like_a_spec(document: Document) -> bool:
    for line, text in zip(document.lines, document.texts, strict=True):
        statement, error = line.statement, line.error
        if not error and isinstance(statement, _SIGNS_OF_A_SPEC):
            return True
        # A definition that is being typed has its keyword and its sign, which prose has not.
        keyword = text.split()[0] if error and statement else None
        if (keyword == "regex" and "=" in text) or (keyword in HEADER_KEYWORDS and "{" in text):
            return True
    return False


class ImportedFile(Meaning):
    def __init__(self, parsed: ParsedFile, spec: Spec) -> None:
        super().__init__(0)
        self.parsed = parsed
        self.address = parsed.address
        self.spec = spec

    def definition(self, name: str) -> Definition | None:
        """What an import of that name gets. A file with one definition gives it any name.

        But a slip for a name that the file only imports must not get that definition.
        """
        spec = self.spec
        if name in spec.definitions:
            return spec.definitions[name]
        candidates = spec.every_definition or list(spec.definitions.values())
        if len(candidates) != 1 or closest(name, spec.definitions) not in (None, candidates[0].name):
            return None
        return candidates[0]


Link = ImportedFile | Failure
"""What one path gives."""
