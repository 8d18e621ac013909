"""From a TARGET on the command line to its model."""

from __future__ import annotations

import argparse
import os
import unicodedata
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from fsaspec.checks.checker import Checker
from fsaspec.checks.settings import Settings
from fsaspec.cli import garbage, output
from fsaspec.cli.files import STANDARD_STREAM, loader_for, read_bytes, shown_path
from fsaspec.cli.markdown.fences import NO_FENCE, NO_TABLE, Fence, fences_to_read
from fsaspec.cli.options import import_options, reads_fences, settings_for
from fsaspec.cli.output import CommandError
from fsaspec.cli.paths import matching
from fsaspec.cli.reports.plain import concise
from fsaspec.conversions import ConversionError, Model, convert
from fsaspec.formats.registry import format_of
from fsaspec.formats.source import Source, read_source
from fsaspec.model.budget import Budget, Limits
from fsaspec.model.diagnostic import Diagnostic, SpecError
from fsaspec.model.lexer import Lexer
from fsaspec.semantics.imports.loader import IN_A_FENCE, Loader
from fsaspec.semantics.spec import resolve
from fsaspec.text.decoding import SavedText
from fsaspec.text.did_you_mean import closest
from fsaspec.text.wording import sealed_notice

_ERRORS_SHOWN = 5
_WARNINGS_SHOWN = 3
_NAMES_SHOWN = 40


class Target(NamedTuple):
    model: Model
    budget: Budget


class TargetFile:
    """The file of a TARGET, or one fence of it, resolved. `name` is what followed `::`, if anything."""

    def __init__(
        self,
        path: str,
        name: str | None,
        settings: Settings,
        source: Source,
        fence: Fence | None = None,
        loader: Loader = IN_A_FENCE,
    ) -> None:
        self.path = path
        self.name = name
        self.source = source
        self.fence = fence
        self.limits = settings.limits
        self.spec = resolve(source.text, self.limits, loader=loader)
        self._settings = settings
        self._placed = source.placed if fence is None else fence.placed

    def choose(self, names: list[str]) -> str:
        """The name given, or else the only one of `names`. Imported and sealed ones come last."""
        if not self.spec.definitions:
            self.refuse_any_error()
            raise CommandError(f"{self.path} defines nothing. A definition starts like this: dfa NAME {{")
        if self.name is None:
            names = [name for name in names if not self.spec.is_imported(name)] or names
            names = [name for name in names if not self.spec.definitions[name].is_sealed] or names
            if len(names) == 1:
                return names[0]
            raise CommandError(
                f"{self.path} has {len(names)} definitions: {_listed(names)}. "
                f"Choose one, as in {self.path}::{names[0]}"
            )
        if self.name not in self.spec.definitions:
            raise _undefined(self.path, self.name, list(self.spec.definitions))
        return self.name

    def model(self, name: str, *, allow_sealed: bool = False) -> Model | Lexer:
        """`allow_sealed` is for a command that gives only verdicts and counterexamples."""
        definition = self.spec.definitions[name]
        model = definition.model_even_if_sealed
        if model is None:
            self._refuse_errors(f"has errors that affect {name}", definition.errors or self.spec.diagnostics)
            raise CommandError(f"{name} has errors. See them with: fsa check {self.path}")
        if definition.is_sealed and not allow_sealed:
            raise CommandError(sealed_notice(name))
        relevant = [
            each for each in self._warnings if each.definition == name or each.code == "import-warning"
        ]
        for warning in relevant[:_WARNINGS_SHOWN]:
            output.remark(concise(self.path, warning))
        return model

    @cached_property
    def _warnings(self) -> list[Diagnostic]:
        """These are shown with every answer, because a slip in the file can change the answer."""
        if self.source.saved is None:
            return []
        findings = Checker(self.spec, self._settings, Budget(self.limits)).findings()
        return self._placed([each for each in findings if each.severity == "warning"])

    def language(self, name: str, *, allow_sealed: bool = False) -> Model:
        model = self.model(name, allow_sealed=allow_sealed)
        if isinstance(model, Lexer):
            raise CommandError(f"{name} is a lexer, not an automaton or a regex. Run it with fsa lex.")
        return model

    def refuse_any_error(self) -> None:
        self._refuse_errors("has errors", self.spec.diagnostics)

    def _refuse_errors(self, problem: str, diagnostics: Iterable[Diagnostic]) -> None:
        if errors := [each for each in diagnostics if each.severity == "error"]:
            raise CommandError(f"{self.path} {problem}:\n{_error_lines(self.path, self._placed(errors))}")


def open_target(target: str, arguments: argparse.Namespace) -> TargetFile:
    """In Markdown, the one fence that the TARGET can mean."""
    files = open_every_spec(target, arguments)
    defining = [file for file in files if file.spec.definitions]
    first, *others = defining or files
    if not others or not defining:
        return first
    if first.name is not None:
        lines = _listed([str(file.fence.opening.line + 1) for file in defining if file.fence])
        raise CommandError(
            f"{first.path} defines {first.name} in {len(defining):,} fences, on lines {lines}. "
            "Give the one that you mean a name of its own."
        )
    names = _names_in(defining)
    raise CommandError(
        f"{first.path} has definitions in {len(defining):,} fences: {_listed(names)}. "
        f"Choose one, as in {first.path}::{names[0]}"
    )


@garbage.no_collection()
def open_every_spec(target: str, arguments: argparse.Namespace, *, by_name: bool = True) -> list[TargetFile]:
    """The file, or else the fences of a Markdown file. With `by_name`, only those that define the NAME."""
    path, name = split_target(target)
    path = _only_match(path)
    shown, settings = shown_path(path), settings_for(path, arguments)
    if not os.path.exists(path):
        _explain_common_mistakes(path)
    data = read_bytes(path, settings.limits)
    has_fences = reads_fences(path, data, arguments, settings.limits)
    # Markdown with fences is only decoded here, as a .fsa file is.
    source = _read(path, data, "fsa" if has_fences else arguments.input_format, arguments, settings.limits)
    if not has_fences:
        loader = loader_for(path, split_commas=arguments.split_commas)
        return [TargetFile(shown, name, settings, source, loader=loader)]
    files = [
        TargetFile(shown, name, settings, Source(fence.text, SavedText(fence.text)), fence)
        for fence in fences_to_read(source.text, settings.limits)
    ]
    if not files:
        raise CommandError(f"{shown} {NO_FENCE}. {NO_TABLE}")
    names = _names_in(files)
    if name is None or not names:
        return files
    if name not in names:
        raise _undefined(shown, name, names)
    return [file for file in files if name in file.spec.definitions or not by_name]


def _names_in(files: Iterable[TargetFile]) -> list[str]:
    return list(dict.fromkeys(name for file in files for name in file.spec.definitions))


def _undefined(path: str, name: str, names: list[str]) -> CommandError:
    advice = f"It defines {_listed(names)}."
    if guess := closest(name, names):
        advice = f"Did you mean {guess}? {advice}"
    return CommandError(f"{path} does not define {name}. {advice}")


def _error_lines(path: str, errors: list[Diagnostic]) -> str:
    lines = [
        line
        for each in errors[:_ERRORS_SHOWN]
        for line in (concise(path, each), *(f"  = {n}" for n in each.notes))
    ]
    if len(errors) > _ERRORS_SHOWN:
        lines.append(f"… and {len(errors) - _ERRORS_SHOWN:,} more, which fsa check shows.")
    return "\n".join(lines)


def _listed(names: list[str]) -> str:
    text = ", ".join(names[:_NAMES_SHOWN])
    return f"{text}, …" if len(names) > _NAMES_SHOWN else text


def split_target(target: str) -> tuple[str, str | None]:
    path, separator, name = target.rpartition("::")
    if not separator or os.path.exists(target):
        return target, None
    if path.strip() == STANDARD_STREAM:
        path = STANDARD_STREAM
    return path, unicodedata.normalize("NFC", name) or None


def _only_match(path: str) -> str:
    found = matching(path)
    if len(found) > 1:
        raise CommandError(f"{path} matches {len(found):,} files, but one is wanted here: {_listed(found)}")
    return found[0] if found else path


def _explain_common_mistakes(path: str) -> None:
    """Raises CommandError if the missing file looks like FILE:NAME or like a regex."""
    file, _, name = path.rpartition(":")
    if os.path.isfile(file):
        raise CommandError(f"there is no file {path}. A definition's name follows two colons: {file}::{name}")
    if set(path) & set("*+|") and format_of(path) is None:
        raise CommandError(
            f"there is no file {path}. A regex goes in a file, as in: regex R = /(a|b)*/ "
            "or, where + is union: regex R = /(a+b)*/t"
        )


def _read(
    path: str, data: bytes, format: str | None, arguments: argparse.Namespace, limits: Limits
) -> Source:
    try:
        source = read_source(data, path, format, limits, import_options(arguments))
    except SpecError as problem:
        shown = shown_path(path)
        raise CommandError(f"cannot read {shown}:\n{_error_lines(shown, problem.diagnostics)}") from None
    if source.saved is not None and (arguments.start or arguments.accept):
        output.remark(
            f"warning: --start and --accept are for imported files, and leave {shown_path(path)} as it is"
        )
    for warning in source.warnings:
        output.remark(concise(shown_path(path), warning))
    return source


def load_target(target: str, arguments: argparse.Namespace, *, allow_sealed: bool = False) -> Target:
    """An automaton or a regex, with the budget for the command's work on it."""
    file = open_target(target, arguments)
    name = file.choose(list(file.spec.definitions))
    return Target(file.language(name, allow_sealed=allow_sealed), Budget(file.limits))


def load_definition(target: str, arguments: argparse.Namespace) -> tuple[Model | Lexer, Budget]:
    """As `load_target`, for a command that also takes a lexer."""
    file = open_target(target, arguments)
    return file.model(file.choose(list(file.spec.definitions))), Budget(file.limits)


def load_lexer(target: str, arguments: argparse.Namespace) -> tuple[Lexer, Budget]:
    """The name may be left out when the file has one lexer, whatever else it defines."""
    file = open_target(target, arguments)
    lexers = [name for name, definition in file.spec.definitions.items() if definition.category == "lexer"]
    if not lexers and file.spec.definitions:
        raise CommandError(f"{file.path} defines no lexer. One starts like this: lexer NAME {{")
    model = file.model(file.choose(lexers))
    if not isinstance(model, Lexer):
        raise CommandError(f"{model.name} is not a lexer. The lexers of {file.path}: {_listed(lexers)}")
    return model, Budget(file.limits)


def converted(model: Model | Lexer, arguments: argparse.Namespace, budget: Budget) -> Model:
    """The model after --to, --method and --complete. Without them, a lexer gives its ε-NFA."""
    to = arguments.to or ("complete" if arguments.complete else None)
    if to is None and arguments.method:
        raise CommandError("--method needs --to, as in --to dfa --method powerset")
    try:
        if isinstance(model, Lexer):
            from fsaspec.queries.lexer_forms import convert_lexer

            return convert_lexer(model, to or "enfa", budget, arguments.method, arguments.complete)
        if to is None:
            return model
        return convert(model, to, budget, arguments.method, arguments.complete)
    except ConversionError as problem:
        raise CommandError(str(problem)) from None
