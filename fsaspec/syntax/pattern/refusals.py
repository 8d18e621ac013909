"""The forms that a pattern may not have, each refused by its name."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from fsaspec.model.budget import LimitExceeded
from fsaspec.model.regex import Node
from fsaspec.syntax.errors import LineError, past_limit
from fsaspec.syntax.pattern.classes import unsupported
from fsaspec.text.quoting import printable
from fsaspec.text.wording import SHORT, clipped

# What slides and word processors put in place of the textbook's operators.
LOOK_ALIKES = {"∗": "*", "⋆": "*", "⋅": "·", "∘": "·", "∙": "·", "⁺": "{1,}", "∣": "|"}

_BACKREFERENCE = "A finite automaton cannot remember what a group matched."
_RECURSION = "A finite automaton cannot count nested levels. To use a part twice, name it with regex."
_GROUPS = (
    (r"\(\?P=", "a backreference", _BACKREFERENCE),
    (r"\(\?\(", "a conditional group on anything but a group", "Write (?:(?=c)r|(?!c)s) for r if c, else s."),
    (r"\(\?(?:R|[+-]?[0-9]{1,9}|&|P>)", "a call of a group", _RECURSION),
    (r"\(\?\??\{", "embedded code", "Leave it out."),
    (r"\(\?~", "an absent group", "Write (?:(?!r).)* for a text in which r does not start."),
)
_ESCAPES = (
    (r"\\[1-9][0-9]?|\\k[<'{]|\\g[-{0-9]", "the backreference", _BACKREFERENCE),
    (r"\\g[<']", "the call of a group", _RECURSION),
    (r"\\G", "the end of the last match", r"A pattern matches once. For the start of the word, write \A."),
    (r"\\K", "the new start of the match", "A pattern matches the whole word. Leave it out."),
    (r"\\R", "the line break", r"Write (?:\r\n|\n|\r)."),
    (r"\\X", "the cluster", r"For a character with its accents, write \P{M}\p{M}*."),
)


def refuse_escape(escape: str, source: str, start: int) -> None:
    # A longer one that starts with a digit is an octal code.
    if len(escape) < len(r"\101") and escape[1].isalnum():
        for spelling, name, advice in _ESCAPES:
            if re.compile(spelling).match(source, start):
                raise unsupported(f"{name} {escape} is not supported", start, start + len(escape), advice)


def refuse_verb(source: str, start: int) -> None:
    if source.startswith("(*", start) and (verb := re.compile(r"\(\*[A-Z]{1,20}[):]").match(source, start)):
        advice = "It steers a backtracking search, and an automaton has none."
        raise unsupported(f"the verb {verb[0][:-1]}) is not supported", *verb.span(), advice)


def refuse_look_alikes(text: str, start: int) -> None:
    for column, character in enumerate(text, start):
        if character in LOOK_ALIKES:
            advice = f"Write {LOOK_ALIKES[character]} for the operator, or \\{character} for the character."
            message = f"{character} (U+{ord(character):04X}) only looks like an operator"
            raise LineError(message, column, column + 1, advice)


def bad_group(rest: str, start: int) -> LineError:
    for spelling, name, advice in _GROUPS:
        if opening := re.match(spelling, rest):
            message = f"{name}, {opening[0]}…), is not supported"
            return unsupported(message, start, start + opening.end(), advice)
    if rest.startswith("(?#"):
        return LineError("this comment is never closed with )", start, start + len("(?#"))
    if rest.startswith(("(?<", "(?P", "(?'")):
        return LineError("a named group is written (?<name>…)", start, start + len("(?<"))
    return LineError(
        "expected :, =, !, <, >, # or flags after (?",
        start,
        start + len("(?"),
        r"Flags are written (?i), (?i:…) or (?-i:…). For a question mark, write \?.",
    )


def bad_name(name: str, start: int, end: int) -> LineError:
    shown = printable(clipped(name, SHORT))
    if re.fullmatch(r"\w*-\w+", name):
        advice = (
            ".NET counts nested levels with it, which a finite automaton cannot. In a plain name, write _."
        )
        return unsupported(f"the balancing group {shown} is not supported", start, end, advice)
    advice = "A name has letters, digits and _, and does not start with a digit."
    return LineError(f"'{shown}' cannot name a group", start, end, advice)


@contextmanager
def of_atomic(name: str, body: Node, start: int, end: int) -> Iterator[None]:
    """Words the failures of rewriting an atomic group or a possessive repeat."""
    from fsaspec.syntax.pattern.atomic import EmptyRound
    from fsaspec.syntax.pattern.conditionals import refuse_in_atomic_group

    refuse_in_atomic_group(body, (start, end))
    try:
        yield
    except EmptyRound:
        message = f"{name} is not supported where a round of a repeat can be empty"
        advice = "Engines differ on what it matches then. Make each round read something, as in (a+)*."
        raise unsupported(message, start, end, advice) from None
    except LimitExceeded as excess:
        raise past_limit(excess, start, end) from None
