"""The public functions. Each takes `limits`, and raises LimitExceeded for work past them."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any

from fsaspec import conversions
from fsaspec.algorithms.cover.words import CoverWord as CoverWord
from fsaspec.algorithms.decide import inclusion
from fsaspec.algorithms.decide.inclusion import Comparison as Comparison
from fsaspec.algorithms.lexing.lex import NoMatch as NoMatch
from fsaspec.algorithms.lexing.lex import Token as Token
from fsaspec.algorithms.lexing.lex import lex
from fsaspec.algorithms.operations import fast as fast_operations
from fsaspec.algorithms.operations import product
from fsaspec.algorithms.repair.edits import Edit as Edit
from fsaspec.algorithms.repair.edits import Repair as Repair
from fsaspec.checks import checker
from fsaspec.checks.settings import LIMIT_NAMES, Settings
from fsaspec.formats import registry
from fsaspec.formats.disk import disk_loader
from fsaspec.formats.source import read_limited, read_source
from fsaspec.model.automaton import Automaton as Automaton
from fsaspec.model.automaton import Transition as Transition
from fsaspec.model.budget import DEFAULT_LIMITS, Budget
from fsaspec.model.budget import LimitExceeded as LimitExceeded
from fsaspec.model.budget import Limits as Limits
from fsaspec.model.diagnostic import Diagnostic as Diagnostic
from fsaspec.model.diagnostic import SpecError as SpecError
from fsaspec.model.lexer import Lexer as Lexer
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import SymbolSet as SymbolSet
from fsaspec.model.symbols import as_names
from fsaspec.semantics.spec import Spec, resolve
from fsaspec.text.wording import sealed_notice


class Expression(str):
    """A regex as its `.fsa` text, from `to_regex`. It can stand wherever a function takes an automaton."""

    _regex: Regex
    _limits: Limits

    @property
    def pattern(self) -> str | None:
        """The same regex for `re.fullmatch`, or None when it reads named symbols."""
        from fsaspec.syntax.printing.regex_writer import write_pattern

        return write_pattern(self._regex.root, Budget(self._limits))


Language = Automaton | Expression


def _draw_for_jupyter(automaton: Automaton) -> str | None:
    from fsaspec.formats.svg import notebook_svg

    return notebook_svg(automaton)


Automaton._draw = _draw_for_jupyter


class _Definitions(Mapping[str, Any]):
    """A regex becomes an automaton when it is first asked for, so a large one does not block the others."""

    def __init__(self, models: dict[str, Automaton | Regex | Lexer], spec: Spec, limits: Limits) -> None:
        self._models = models
        self._sealed = {name for name, each in spec.definitions.items() if each.is_sealed}
        self._limits = limits

    def __getitem__(self, name: str) -> Automaton | Lexer:
        if name in self._sealed:
            raise KeyError(sealed_notice(name))
        model = self._models[name]
        if isinstance(model, Regex):
            model = self._models[name] = conversions.as_automaton(model, Budget(self._limits))
        return model

    def __contains__(self, name: object) -> bool:
        return name in self._models

    def __iter__(self) -> Iterator[str]:
        return iter(self._models)

    def __len__(self) -> int:
        return len(self._models)

    def __repr__(self) -> str:
        return f"<spec: {', '.join(self._models)}>"


class _SpecPastLimit(SpecError, LimitExceeded):
    """Raised for a text past a limit. Callers can catch it as either of the two exceptions."""

    def __init__(self, diagnostics: list[Diagnostic], limit: str, value: int) -> None:
        Exception.__init__(self, diagnostics, limit, value)
        self.diagnostics = diagnostics
        self.limit, self.value, self.subject = limit, value, "The text"


def _refusal(errors: list[Diagnostic], limits: Limits) -> SpecError:
    messages = " ".join(error.message for error in errors if error.code == "limit-exceeded")
    for name, value in zip(LIMIT_NAMES, limits, strict=True):
        if name in messages:
            return _SpecPastLimit(errors, name, value or limits.work)
    return SpecError(errors)


def loads(text: str, *, limits: Limits = DEFAULT_LIMITS) -> Mapping[str, Any]:
    """Each definition by name: an Automaton, also for a regex, or a Lexer. Raises SpecError on any error."""
    spec = resolve(text, limits)
    return _Definitions(_models(spec, limits), spec, limits)


def _models(spec: Spec, limits: Limits) -> dict[str, Automaton | Regex | Lexer]:
    if errors := [each for each in spec.diagnostics if each.severity == "error"]:
        raise _refusal(errors, limits)
    return {name: each.model for name, each in spec.definitions.items() if each.model is not None}


def load(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    split_commas: bool = False,
    start: str | Iterable[str] = (),
    accept: str | Iterable[str] = (),
    limits: Limits = DEFAULT_LIMITS,
) -> Mapping[str, Any]:
    """`loads` for a file of any format that can be read. Doubts about an import come as a UserWarning."""
    marks = as_names(start), as_names(accept)
    with open(path, "rb") as file:
        data = read_limited(file, limits)
    options = registry.ImportOptions(split_commas, *marks, scale_positions=False)
    source = read_source(data, os.fspath(path), format, limits, options)
    spec = resolve(source.text, limits, loader=disk_loader(os.fspath(path), split_commas=split_commas))
    for warning in (*source.warnings, *spec.imports.warnings):
        warnings.warn(f"{os.fspath(path)}:{warning}", stacklevel=2)
    models = _models(spec, limits)
    # Another tool's positions take time to scale, so that waits until a picture or a copy needs them.
    for (name, model), origin in zip(models.items(), source.origins, strict=False):
        if isinstance(model, Automaton) and origin.foreign_points:
            from fsaspec.formats.importing import places_from

            models[name] = model.with_places(
                partial(places_from, model, origin.foreign_points, Budget(limits))
            )
    return _Definitions(models, spec, limits)


def check(text: str, *, limits: Limits = DEFAULT_LIMITS) -> list[Diagnostic]:
    """Every finding, failed assertions included, in the order of the text. Never raises on bad text."""
    return checker.check(text, Settings(limits), every=True)


def dumps(language: Language, format: str = "fsa", *, limits: Limits = DEFAULT_LIMITS) -> str:
    """As the text of a file. Raises ValueError where the format cannot hold it."""
    if format not in registry.FORMATS:
        raise ValueError(f"there is no format {format!r}; the formats are {', '.join(registry.FORMATS)}")
    text = registry.export(_model(language), format, Budget(limits))
    for warning in registry.export_warnings(text, format):
        warnings.warn(warning, stacklevel=2)
    return text


def _model(language: Language) -> conversions.Model:
    if isinstance(language, Expression):
        return language._regex
    if not isinstance(language, Automaton):
        raise TypeError(
            f"expected an Automaton, such as fsaspec.loads(text)[name], not {type(language).__name__}"
        )
    return language


def _converted(language: Language, to: str, limits: Limits) -> Automaton:
    budget = Budget(limits)
    return conversions.as_automaton(conversions.convert(_model(language), to, budget), budget)


def _operands(left: Language, right: Language, limits: Limits) -> tuple[Automaton, Automaton, Budget]:
    budget = Budget(limits)
    return (
        conversions.as_automaton(_model(left), budget),
        conversions.as_automaton(_model(right), budget),
        budget,
    )


def remove_epsilon(language: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """An NFA with no ε-move."""
    return _converted(language, "nfa", limits)


def determinize(language: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """The partial DFA of the subset construction."""
    return _converted(language, "dfa", limits)


def minimize(language: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """The minimal partial DFA, of any automaton."""
    return _converted(language, "min", limits)


def complete(language: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """A DFA with no missing transition."""
    return _converted(language, "complete", limits)


def trim(language: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """Without unreachable and dead states."""
    return _converted(language, "trim", limits)


def complement(language: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """The words over its alphabet that it rejects."""
    return _converted(language, "complement", limits)


def reverse(language: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """Its words, backwards."""
    return _converted(language, "reverse", limits)


def intersection(left: Language, right: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """The words that both accept."""
    return fast_operations.intersection(*_operands(left, right, limits))


def union(left: Language, right: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """The words that either accepts."""
    return product.union(*_operands(left, right, limits))


def difference(left: Language, right: Language, *, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """The words that `left` accepts and `right` rejects."""
    return fast_operations.difference(*_operands(left, right, limits))


def compare(left: Language, right: Language, *, limits: Limits = DEFAULT_LIMITS) -> Comparison:
    """How the languages relate, with a shortest word that only the one or only the other accepts."""
    return inclusion.compare(*_operands(left, right, limits))


def is_subset(left: Language, right: Language, *, limits: Limits = DEFAULT_LIMITS) -> bool:
    """Whether `right` accepts every word of `left`. It can answer where `compare` would blow up."""
    return inclusion.counterexample(*_operands(left, right, limits)) is None


def repair(automaton: Automaton, reference: Language, *, limits: Limits = DEFAULT_LIMITS) -> Repair | None:
    """The fewest edits that give it the reference's language. None for an NFA where none were found."""
    from fsaspec.algorithms.repair.fewest_edits import fewest_edits

    if isinstance(automaton, Expression):
        raise TypeError("only an Automaton has states and transitions to edit, not a regex")
    return fewest_edits(*_operands(automaton, reference, limits))


def to_regex(language: Language, *, limits: Limits = DEFAULT_LIMITS) -> Expression:
    """A short regex of the same language."""
    from fsaspec.syntax.printing.regex_writer import write_expression

    budget = Budget(limits)
    regex = conversions.convert(_model(language), "regex", budget)
    assert isinstance(regex, Regex)
    expression = Expression(write_expression(regex.root, budget))
    expression._regex, expression._limits = regex, limits
    return expression


def cover(
    language: Language, *, method: str = "transitions", extra_states: int = 0, limits: Limits = DEFAULT_LIMITS
) -> list[CoverWord]:
    """Words to test an implementation with. `method` is "transitions" or "w"."""
    from fsaspec.algorithms.cover.suite import transition_suite, w_suite

    if method not in ("transitions", "w"):
        raise ValueError(f"method must be 'transitions' or 'w', not {method!r}")
    if not isinstance(extra_states, int) or extra_states < 0:
        raise ValueError(f"extra_states must be a whole number, 0 or more, not {extra_states!r}")
    if extra_states and method != "w":
        raise ValueError("extra_states needs method='w'")
    budget = Budget(limits)
    automaton = conversions.as_automaton(_model(language), budget)
    return w_suite(automaton, extra_states, budget) if method == "w" else transition_suite(automaton, budget)


def tokenize(lexer: Lexer, text: str, *, limits: Limits = DEFAULT_LIMITS) -> Iterator[Token]:
    """The tokens, without those of `skip` rules. Raises NoMatch where no rule matches."""
    return lex(lexer, text, Budget(limits))
