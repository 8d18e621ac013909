"""Limits, rule levels and hints, and the `fsa.toml` that holds them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, NamedTuple

from fsaspec.model.budget import DEFAULT_LIMITS, Limits
from fsaspec.model.diagnostic import Severity
from fsaspec.text.did_you_mean import closest
from fsaspec.text.quoting import printable

if TYPE_CHECKING:
    from fsaspec.checks.rule import Rule

FILE_NAME = "fsa.toml"
_LARGEST_FILE = 1_000_000

Level = Severity | Literal["off"]
LEVELS: tuple[Level, ...] = ("error", "warning", "info", "hint", "off")
HintLevel = Literal["witness", "place", "edit"]
HINT_LEVELS: tuple[HintLevel, ...] = ("witness", "place", "edit")
LIMIT_NAMES = tuple(field.replace("_", "-") for field in Limits._fields)


class BadSetting(ValueError):
    """A setting that cannot be used. Its text says why."""


class Settings(NamedTuple):
    limits: Limits = DEFAULT_LIMITS
    levels: Mapping[str, Level] = MappingProxyType({})
    """The rules whose level is not the default."""
    repair_hint: HintLevel = "edit"
    """How much a failed `assert M == …` tells."""

    def level(self, code: str, default: Severity) -> Level:
        """The level of a finding. One that is an error only in some places stays an error there."""
        if code not in self.levels:
            return default
        if default == "error" and _rules()[code].severity != "error":
            return default
        return self.levels[code]

    def with_limit(self, name: str, value: object) -> Settings:
        """Raises BadSetting."""
        if name not in LIMIT_NAMES:
            raise _unknown("limit", name, LIMIT_NAMES)
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        if not isinstance(value, int) or isinstance(value, bool) or value < 1:
            raise BadSetting(f"{name} must be a whole number above 0, not {value!r}")
        return self._replace(limits=self.limits._replace(**{name.replace("-", "_"): value}))

    def with_level(self, code: str, level: object) -> Settings:
        """Raises BadSetting."""
        rules = _rules()
        if code not in rules:
            raise _unknown("rule", code, rules)
        chosen = next((each for each in LEVELS if each == level), None)
        if chosen is None:
            raise BadSetting(f"the level of {code} must be one of {', '.join(LEVELS)}, not {level!r}")
        if not rules[code].adjustable and chosen != "error":
            raise BadSetting(f"{code} is always an error, because it leaves a definition without a meaning")
        return self._replace(levels={**self.levels, code: chosen})

    def with_hint(self, name: str, level: object) -> Settings:
        """Raises BadSetting."""
        if name != "repair":
            raise _unknown("hint", name, ["repair"])
        chosen = next((each for each in HINT_LEVELS if each == level), None)
        if chosen is None:
            raise BadSetting(f"the hint repair must be one of {', '.join(HINT_LEVELS)}, not {level!r}")
        return self._replace(repair_hint=chosen)


DEFAULT_SETTINGS = Settings()


class Loaded(NamedTuple):
    settings: Settings
    problems: tuple[str, ...] = ()
    """One sentence for each setting that was left at its default."""


def apply_tables(tables: Mapping[str, object], base: Settings = DEFAULT_SETTINGS) -> Loaded:
    """`base`, changed by the tables `limits`, `rules` and `hints`."""
    setters = {"limits": Settings.with_limit, "rules": Settings.with_level, "hints": Settings.with_hint}
    settings, problems = base, []
    for section, table in tables.items():
        if section not in setters or not isinstance(table, Mapping):
            advice = "settings go under [limits] or [rules], and the level of hints under [hints]"
            problems.append(f"{printable(section)} is ignored: {advice}.")
            continue
        for name, value in table.items():
            try:
                settings = setters[section](settings, name, value)
            except BadSetting as problem:
                problems.append(f"{problem}. The setting is ignored.")
    return Loaded(settings, tuple(problems))


def parse_settings(text: str, base: Settings = DEFAULT_SETTINGS) -> Loaded:
    import tomllib

    try:
        return apply_tables(tomllib.loads(text), base)
    except (ValueError, RecursionError) as problem:
        return Loaded(base, (f"this is not valid TOML: {problem}. The file is ignored.",))


def find_settings_file(path: str | os.PathLike[str]) -> str | None:
    """The nearest `fsa.toml` in or above a folder, or beside or above a file."""
    place, previous = os.path.abspath(path), None
    while place != previous:
        candidate = os.path.join(place, FILE_NAME)
        if os.path.isfile(candidate):
            return candidate
        place, previous = os.path.dirname(place), place
    return None


def load_settings(path: str | os.PathLike[str], base: Settings = DEFAULT_SETTINGS) -> Loaded:
    """The settings that hold for a file or a folder. Each problem starts with the path of `fsa.toml`."""
    found = find_settings_file(path)
    if found is None:
        return Loaded(base)
    try:
        with open(found, "rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except OSError as problem:
        return ignored_file(found, f"this cannot be read: {problem.strerror}", base)
    return read_settings(found, data, base)


def read_settings(name: str, data: bytes, base: Settings = DEFAULT_SETTINGS) -> Loaded:
    """The settings in the content of an `fsa.toml`. Each problem starts with its name."""
    if len(data) > _LARGEST_FILE:
        return ignored_file(name, f"this cannot be read: it has more than {_LARGEST_FILE:,} bytes", base)
    encoding = "utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
    try:
        settings, problems = parse_settings(data.decode(encoding), base)
    except UnicodeError:
        return ignored_file(name, "this is not UTF-8 text", base)
    return Loaded(settings, tuple(f"{printable(name)}: {problem}" for problem in problems))


def ignored_file(name: str, reason: str, base: Settings) -> Loaded:
    return Loaded(base, (f"{printable(name)}: {reason}. The file is ignored.",))


def _rules() -> Mapping[str, Rule]:
    # Imported on use, so that a command that checks nothing does not load the rules.
    from fsaspec.checks.registry import RULES

    return RULES


def _unknown(kind: str, name: str, known: Iterable[str]) -> BadSetting:
    guess = closest(name, known)
    hint = f"did you mean {guess}?" if guess else f"the {kind}s are {', '.join(known)}"
    return BadSetting(f"there is no {kind} called {printable(name)} ({hint})")
