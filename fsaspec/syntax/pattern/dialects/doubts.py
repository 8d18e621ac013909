"""Runs the checks of this folder. Each gives at most one doubt, whose correction mends all of its kind."""

from __future__ import annotations

import re
from collections.abc import Iterator

from fsaspec.model.budget import Limits
from fsaspec.syntax.pattern.result import Suspicion

_SAME_IN_EVERY_DIALECT = re.compile(r"[0-9A-Za-z_|()*+?]*")


def dialect_doubts(source: str, flags: str, limits: Limits) -> Iterator[Suspicion]:
    """`source` is the text between the slashes of a valid pattern."""
    if not flags and _SAME_IN_EVERY_DIALECT.fullmatch(source):
        return iter(())
    return every_doubt(source, flags, limits)


def every_doubt(source: str, flags: str, limits: Limits) -> Iterator[Suspicion]:
    """Without the shortcut. A test holds the two to each other."""
    from fsaspec.syntax.pattern.dialects import (
        beyond_ascii,
        class_forms,
        courses,
        flex,
        grep,
        javascript,
        last_newline,
        perl,
        ruby,
    )
    from fsaspec.syntax.pattern.dialects.reading import Reading

    checks = (
        grep.grep_escapes,
        flex.quoted_text,
        flex.name_in_braces,
        flex.class_operators,
        perl.spaces_in_count,
        perl.spaces_in_class,
        beyond_ascii.surrogate_pairs,
        beyond_ascii.case_beyond_ascii,
        last_newline.end_before_newline,
        ruby.h_as_hexadecimal,
        courses.mathematical_signs,
    )
    reading = Reading(source, flags, limits)
    # Nested brackets are a course's, JavaScript's or Java's, but only one of these.
    brackets = (
        courses.brackets_as_group(reading)
        or javascript.any_character(reading)
        or class_forms.foreign_classes(reading)
    )
    return filter(None, [brackets, *(check(reading) for check in checks)])
