"""Guesses what a broken line meant, when the repairs could not fix it.

A guess changes only the error's message, notes and fixes. The line still counts as broken.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from fsaspec.model.diagnostic import Diagnostic, Fix, Span
from fsaspec.syntax.pattern.textbook_notation import as_pattern, sets_as_unions
from fsaspec.syntax.recovery.error_messages import ASSERTION_FORMS, EXPECTED_AFTER_SUBJECT
from fsaspec.syntax.scanner import Token, leading_keyword, scan
from fsaspec.text.edits import line_edit
from fsaspec.text.keywords import ASSERTION_VERBS, EPSILON_WORDS, EXPRESSION_STATEMENTS, LIST_KEYWORDS
from fsaspec.text.quoting import format_word, is_bare_name, quote
from fsaspec.text.wording import SHORT, clipped

_LONGEST_LINE = 400
_ARROW_PART = re.compile(r"(\s+-(?![->])|->)")
# An item of a list: it runs to the next comma, but may start with a class or a quoted name.
_ITEM = re.compile(r"(?:\[[^\]]*\]|'[^']*'|\"[^\"]*\"|[^,\s])(?:[^,]*[^,\s])?")
# Words joined by signs or spaces, such as SYN-ACK, 0/1 and !send.
_NAME_WITH_SIGNS = re.compile(r"[?!]?\w++(?:(?:[-+./:|&@=] ?| [/+|] | )[?!]?\w++)*+[?!]?")
_OUR_SIGN_FOR = {"!": "~", "¬": "~", ".": "any"}


class Guess(NamedTuple):
    message: str | None
    """If it is None, the error keeps its own message and place."""
    start: int
    end: int
    corrections: Sequence[str]
    """The corrected statements, the most likely first."""
    note: str | None = None


def with_suggestions(text: str, error: Diagnostic, parses: Callable[[str], bool]) -> Diagnostic:
    """The error with better advice, if some guess makes the line parse."""
    if len(text) > _LONGEST_LINE:
        return error
    tokens = scan(text).tokens
    # The line without its comment. After an unclosed /, the comment is part of the last token.
    code = text[: tokens[-1].start] + re.split(r"\s+#", tokens[-1].text)[0].rstrip()
    for guess in _guesses(code, tokens, error):
        if corrections := [each for each in guess.corrections if each != code and parses(each)]:
            return _with_guess(error, guess._replace(corrections=corrections), code)
        if not guess.corrections:
            return _with_guess(error, guess, code)
    return error


def _with_guess(error: Diagnostic, guess: Guess, code: str) -> Diagnostic:
    notes = [guess.note] if guess.note else []
    fixes: list[Fix] = []
    for correction in guess.corrections:
        if statement := correction.strip():
            lead = "Or as" if fixes else "Write it as"
            notes.append(f"{lead}: {clipped(statement, 100)}")
            title = f"Write {clipped(statement, SHORT)}"
        else:
            title = f"Remove {clipped(code.strip(), SHORT)}"
        fixes.append(Fix(title, (line_edit(0, code, correction),)))
    if guess.message:
        error = error._replace(message=guess.message, span=Span.on_line(0, guess.start, guess.end))
    return error._replace(notes=tuple(notes), fixes=tuple(fixes))


def _guesses(code: str, tokens: Sequence[Token], error: Diagnostic) -> Iterator[Guess]:
    keyword = leading_keyword(tokens)
    if keyword in EXPRESSION_STATEMENTS:
        yield from _names_without_quotes(code, list(_symbols_of_words(code, tokens)), ())
        yield from _signs_of_other_tools(code, tokens)
        yield from _set_in_pattern(code, tokens, error)
        if keyword == "assert":
            yield from _in_assertion(code, tokens)
        else:
            yield from _pattern_without_slashes(code, tokens)
    elif keyword == "alphabet" and len(tokens) == 2 and code.endswith('.fsa"'):
        path = tokens[1]
        correction = _rewritten(code, [(tokens[0].end, path.start, " from ")])
        yield Guess("another file's alphabet needs from before the path", path.start, path.end, [correction])
    elif keyword in LIST_KEYWORDS:
        items = list(_items(code, tokens[0].end, len(code)))
        yield from _names_without_quotes(code, [each for each in items if " " not in each[0]], ())
    elif keyword is None:
        yield from _bare_pattern(code, tokens)
        yield from _in_transition(code)


def _items(code: str, start: int, end: int) -> Iterator[re.Match[str]]:
    return _ITEM.finditer(code, start, end)


def _symbols_of_words(code: str, tokens: Sequence[Token]) -> Iterator[re.Match[str]]:
    """The symbols of each word such as <open close>."""
    for token in tokens:
        if token.text == "<" and (end := code.find(">", token.end)) > 0:
            yield from re.compile(r"\S+").finditer(code, token.end, end)


def _rewritten(code: str, changes: Sequence[tuple[int, int, str]]) -> str:
    """Each change is a start, an end, and the new text for those columns."""
    for start, end, text in sorted(changes, reverse=True):
        code = code[:start] + text + code[end:]
    return code


def _in_transition(code: str) -> Iterator[Guess]:
    marks = list(_ARROW_PART.finditer(code))
    arrow_count = len(marks) // 2
    if not marks or [mark[0].strip() for mark in marks] != ["-", "->"] * arrow_count:
        return
    target = code[marks[-1].end() :].strip()
    if target in ("∅", "{}") and arrow_count == 1:
        note = "Leave the line out: where a state has no transition on a symbol, it goes nowhere."
        yield Guess(f"{target} is not a state", len(code) - len(target), len(code), [""], note)
    else:
        yield from _sets_in_transition(code)
    # The marks cut the line into lists: states, a label, states, and so on.
    starts = [0, *(mark.end() for mark in marks)]
    ends = [*(mark.start() for mark in marks), len(code)]
    lists = [list(_items(code, start, end)) for start, end in zip(starts, ends, strict=True)]
    labels = [item for items in lists[1::2] for item in items]
    states = [item for items in lists[::2] for item in items if " " not in item[0]]
    yield from _names_without_quotes(code, sorted([*labels, *states], key=re.Match.start), labels)


def _sets_in_transition(code: str) -> Iterator[Guess]:
    """`p -a-> {q, r}` and `{p, q} -a-> r`."""
    sets = list(re.finditer(r"\{([^{}'\"]*)\}", code))
    if not sets:
        return
    as_lists = _rewritten(code, [(*each.span(), each[1].strip()) for each in sets])
    as_names = _rewritten(code, [(*each.span(), quote(each[0])) for each in sets])
    if code.lstrip().startswith("{"):
        yield Guess("a state that is named by a set needs quotes", *sets[0].span(), [as_names, as_lists])
    yield Guess("a list in a transition takes no braces", *sets[0].span(), [as_lists])


def _names_without_quotes(
    code: str, items: Sequence[re.Match[str]], labels: Sequence[re.Match[str]]
) -> Iterator[Guess]:
    """`SYN-ACK`, `0/1` and `rcv SYN`. In a label, such a name may also mean several symbols."""
    unquoted = [each for each in items if _NAME_WITH_SIGNS.fullmatch(each[0]) and not is_bare_name(each[0])]
    # `a b` only lacks a comma, and repairs.py handles that.
    unquoted = [each for each in unquoted if not re.fullmatch(r"\w(?: \w)+", each[0])]
    if not unquoted:
        return
    first = unquoted[0]
    quoted = _rewritten(code, [(*each.span(), quote(each[0])) for each in unquoted])
    several = _rewritten(
        code, [(*each.span(), _as_several_symbols(each[0])) for each in unquoted if each in labels]
    )
    if first in labels and re.fullmatch(r"[\w ]+", first[0]):
        yield Guess(None, *first.span(), [several, quoted])
    elif first in labels and re.fullmatch(r"\w(?: ?[+|] ?\w)+|\w-\w", first[0]):
        message = f"a label lists symbols or classes, and {clipped(first[0], SHORT)} is neither"
        yield Guess(message, *first.span(), [several, quoted])
    else:
        note = "A name with anything but letters, digits and _ goes in single quotes."
        if first in labels and "/" in first[0]:
            note += " An arrow has no output, so the whole of it is then one symbol."
        yield Guess(f"{clipped(first[0], SHORT)} needs quotes to be one name", *first.span(), [quoted], note)


def _as_several_symbols(label: str) -> str:
    """`a-z` as a class, and `a b`, `a+b` or `a|b` as a list."""
    return f"[{label}]" if re.fullmatch(r"\w-\w", label) else ", ".join(re.split(r"[ +|]+", label))


def _signs_of_other_tools(code: str, tokens: Sequence[Token]) -> Iterator[Guess]:
    """`!E` and `.*`. A dot with no * or + after it may mean other things, so it is left alone."""
    signs = []
    changes = []
    for token in tokens:
        is_dot = token.text == "."
        if token.text not in _OUR_SIGN_FOR or (is_dot and not code.startswith(("*", "+"), token.end)):
            continue
        ours = _OUR_SIGN_FOR[token.text]
        if is_dot and code[token.start - 1].isalnum():
            ours = " " + ours
        signs.append(token)
        changes.append((token.start, token.end, ours))
    if signs:
        first = signs[0]
        meaning = "any one symbol" if first.text == "." else "the complement"
        message = f"in an expression {meaning} is written {_OUR_SIGN_FOR[first.text]}, not {first.text}"
        yield Guess(message, first.start, first.end, [_rewritten(code, changes)])


def _set_in_pattern(code: str, tokens: Sequence[Token], error: Diagnostic) -> Iterator[Guess]:
    """`/{0,1}*/`."""
    for token in tokens:
        if token.type == "PATTERN" and token.start < error.span.start < token.end:
            union = "+" if "t" in token.text.rpartition("/")[2] else "|"
            correction = _rewritten(code, [(token.start, token.end, sets_as_unions(token.text, union))])
            note = "In a pattern, braces hold a count. A choice of symbols goes in parentheses."
            yield Guess(None, token.start, token.end, [correction], note)


def _pattern_without_slashes(code: str, tokens: Sequence[Token]) -> Iterator[Guess]:
    """`regex R = (0+1)*`."""
    if len(tokens) > 3 and tokens[2].text == "=":
        start = tokens[3].start
        if re.search("[(+|]", code[start:]) and (pattern := as_pattern(code[start:])):
            yield Guess("a pattern goes between slashes", start, len(code), [code[:start] + pattern])


def _bare_pattern(code: str, tokens: Sequence[Token]) -> Iterator[Guess]:
    """`(0+1)*` or `/a*/` on a line of its own."""
    written = code.strip()
    pattern = None
    if len(tokens) == 1 and tokens[0].type == "PATTERN":
        pattern = written
    elif re.search("[*+|∪]", written):
        pattern = as_pattern(written)
    if pattern:
        message = "a regex needs a line of the form regex Name = /…/"
        yield Guess(message, tokens[0].start, len(code), [f"regex R = {pattern}"])


def _in_assertion(code: str, tokens: Sequence[Token]) -> Iterator[Guess]:
    verb = next((each for each in tokens if each.text in ASSERTION_VERBS), None)
    if verb:
        items = _items(code, verb.end, len(code))
        changes = [(*each.span(), _as_word(each[0])) for each in items if re.fullmatch(r"[\w ]+", each[0])]
        yield Guess(None, verb.start, verb.end, [_rewritten(code, changes)])
    elif not any(each.type == "RELATION" or each.text == "=" for each in tokens):
        yield from _unknown_verb(code, tokens)


def _as_word(text: str) -> str:
    if text in EPSILON_WORDS:
        return '""'
    return format_word(text.split() if " " in text or "_" in text else text)


def _unknown_verb(code: str, tokens: Sequence[Token]) -> Iterator[Guess]:
    """`assert Tcp never <data>`. The parser takes `never` for a name, and only misses a verb at the end."""
    for before, token in pairwise(tokens[1:-1]):
        if before.text == "<":
            return
        ends_operand = before.is_name or before.type == "PATTERN" or before.text == ")"
        if ends_operand and token.type == "NAME" and token.text.islower() and len(token.text) > 1:
            subject, rest = code[tokens[1].start : before.end], code[token.end :].strip()
            note = ASSERTION_FORMS
            if token.text == "never":
                never = clipped(f"assert {subject} & (any* {rest} any*) == empty", 100)
                note = f"For one word, write rejects. To say that no accepted word holds it, write: {never}"
            message = f"expected {EXPECTED_AFTER_SUBJECT}, found {clipped(token.text, SHORT)}"
            yield Guess(message, token.start, token.end, [], note)
            return
