"""Common mistakes in a line. Each function looks for one, and returns the corrected tokens or None.

A changed token keeps its columns, so later findings still point at the right place.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from fsaspec.syntax.recovery.repair import Repair
from fsaspec.syntax.recovery.typography import repair_typography
from fsaspec.syntax.scanner import Token, leading_keyword, made_token
from fsaspec.text.keywords import (
    ASSERTION_VERBS,
    EXPRESSION_STATEMENTS,
    HEADER_KEYWORDS,
    LIST_KEYWORDS,
    STATEMENT_KEYWORDS,
)
from fsaspec.text.wording import SHORT, clipped

Tokens = Sequence[Token]


_SYNONYMS = {
    "initial": "start",
    "final": "accept",
    "accepting": "accept",
    "accepts": "accept",
    "state": "states",
}
_VERBS = {spelling: verb for verb in ASSERTION_VERBS for spelling in (verb, verb.removesuffix("s"))}
_ESCAPE_OR_QUOTE = re.compile(r"""(\\.)|['"]""")
# These match the result of _shape_of, in which n is a name.
_NAMES = "n(?:,n)*"
_LABEL_LAST = re.compile(f"(?P<source>{_NAMES})→(?P<target>{_NAMES}):(?P<label>{_NAMES})")
_LABEL_WITH_SOURCE = re.compile(
    rf"(?:n?\()?(?P<source>n),(?P<label>{_NAMES})(?:→|\)[→=])\{{?(?P<target>{_NAMES})\}}?"
)
_PLAIN_PATH = re.compile(r"[\w./-]+\.\w+")
_LONGEST_KEYWORD_TYPO = 20
_LEAST_SIMILARITY = 0.65


def _inserted(text: str, after: Token) -> Token:
    return made_token(text, after.end, after.end)


def _replaced(tokens: Tokens, position: int, text: str) -> Tokens:
    return [*tokens[:position], tokens[position].respelt(text), *tokens[position + 1 :]]


def _trailing_mark(tokens: Tokens) -> Repair | None:
    """`start p;` and `accept p, q,`."""
    kept = len(tokens)
    while kept and tokens[kept - 1].text in (";", ","):
        kept -= 1
    if kept == len(tokens):
        return None
    mark = tokens[kept]
    cause = f"a statement ends with its line, not with a trailing {mark.text}"
    # After a comma the rest of a list may be missing.
    return Repair(tokens[:kept], cause, mark, sure=mark.text == ";" or tokens[0].text == "}")


def _long_arrows(tokens: Tokens) -> Repair | None:
    """`p --a--> q`."""
    if leading_keyword(tokens) in EXPRESSION_STATEMENTS:
        return None
    changed: list[Token] = []
    first = None
    for token in tokens:
        follows_dash = bool(changed) and changed[-1].text == "-" and changed[-1].end == token.start
        if follows_dash and token.text in ("-", "->"):
            changed[-1] = token._replace(start=changed[-1].start)
            first = first or changed[-1]
        else:
            changed.append(token)
    if first is None:
        return None
    return Repair(changed, "an arrow has one dash on each side of its label, as in p -a-> q", first)


def _is_transition(tokens: Tokens) -> bool:
    """Whether a first word that looks like a keyword is more likely a state."""
    return len(tokens) > 1 and tokens[1].text in ("-", ",", "->")


def _capitals(tokens: Tokens) -> Repair | None:
    """`Start p` and `complete DFA M {`."""
    first = tokens[0].text.lower()
    is_fallback = first == "else" and len(tokens) == 3 and tokens[1].text == "->"
    if first not in STATEMENT_KEYWORDS or (_is_transition(tokens) and not is_fallback):
        return None
    keywords = tokens[:2] if first == "complete" else tokens[:1]
    wrong = None
    for position, token in enumerate(keywords):
        lower = token.text.lower()
        if lower != token.text and lower in STATEMENT_KEYWORDS:
            wrong = wrong or token
            tokens = _replaced(tokens, position, lower)
    if wrong is None:
        return None
    return Repair(tokens, f"keywords are in lower case: {wrong.text.lower()}, not {wrong.text}", wrong)


def _synonym(tokens: Tokens) -> Repair | None:
    """`initial p` and `final q`."""
    keyword = _SYNONYMS.get(tokens[0].text.lower())
    if keyword is None or _is_transition(tokens):
        return None
    return Repair(_replaced(tokens, 0, keyword), f"the keyword is {keyword}, not {tokens[0].text}", tokens[0])


def _assertion_verb(tokens: Tokens) -> Repair | None:
    """`assert M accept "a"` and `assert M = N`."""
    if leading_keyword(tokens) != "assert" or any(token.text in ASSERTION_VERBS for token in tokens):
        return None
    for position, token in enumerate(tokens[2:], 2):
        verb = "==" if token.text == "=" else _VERBS.get(token.text.lower())
        if verb is None:
            continue
        if verb == token.text.lower():
            cause = f"keywords are in lower case: {verb}, not {token.text}"
        else:
            cause = f"an assertion is written with {verb}, not {token.text}"
        return Repair(_replaced(tokens, position, verb), cause, token)
    return None


def _extra_word_state(tokens: Tokens) -> Repair | None:
    """`start state q0`."""
    if leading_keyword(tokens) not in ("start", "accept") or len(tokens) < 3 or tokens[2].text == ",":
        return None
    if tokens[1].text.lower() not in ("state", "states"):
        return None
    return Repair([tokens[0], *tokens[2:]], f"the keyword is {tokens[0].text} alone", tokens[1])


def _colon_after_keyword(tokens: Tokens) -> Repair | None:
    """`start: p` and `start = p`."""
    if leading_keyword(tokens) not in LIST_KEYWORDS or len(tokens) < 2 or tokens[1].text not in (":", "="):
        return None
    mark = "colon" if tokens[1].text == ":" else "equals sign"
    return Repair([tokens[0], *tokens[2:]], f"{tokens[0].text} takes no {mark}", tokens[1])


def _braces_round_list(tokens: Tokens) -> Repair | None:
    """`accept {p, q}`."""
    if leading_keyword(tokens) not in LIST_KEYWORDS or len(tokens) < 3:
        return None
    if (tokens[1].text, tokens[-1].text) != ("{", "}"):
        return None
    at = tokens[1]._replace(end=tokens[-1].end)
    if len(tokens) == 3 and tokens[0].text == "accept":
        return Repair([], "with no accepting state, the accept line is left out", at)
    return Repair([tokens[0], *tokens[2:-1]], f"the list after {tokens[0].text} takes no braces", at)


def _import_as_in_python(tokens: Tokens) -> Repair | None:
    """`from "rules.fsa" import A`."""
    if len(tokens) < 4 or (tokens[0].text, tokens[2].text) != ("from", "import"):
        return None
    return Repair([*tokens[2:], *tokens[:2]], "an import has its names first, and then the path", tokens[0])


def _path_without_double_quotes(tokens: Tokens) -> Repair | None:
    """`import A from rules.fsa` and `alphabet from 'events.fsa'`."""
    texts = [token.text for token in tokens]
    if leading_keyword(tokens) not in ("import", "alphabet") or "from" not in texts:
        return None
    first = texts.index("from") + 1
    path = "".join(texts[first:]).strip("' ")
    if not _PLAIN_PATH.fullmatch(path):
        return None
    at = tokens[first]._replace(end=tokens[-1].end)
    return Repair([*tokens[:first], at.respelt(f'"{path}"')], "a path goes in double quotes", at, sure=False)


def _header_without_brace(tokens: Tokens) -> Repair | None:
    """`dfa M` and `dfa M:`."""
    if leading_keyword(tokens) not in HEADER_KEYWORDS or tokens[-1].text == "{":
        return None
    kept = tokens[:-1] if tokens[-1].text == ":" else tokens
    return Repair([*kept, _inserted("{", kept[-1])], "this header needs { at the end of its line", tokens[-1])


def _label_outside_arrow(tokens: Tokens) -> Repair | None:
    """`p -> q : a`, `p, a -> q`, `(p, a) -> q` and `δ(p, a) = q`."""
    shape = "".join(map(_shape_of, tokens))
    found = _LABEL_LAST.fullmatch(shape) or _LABEL_WITH_SOURCE.fullmatch(shape)
    if found is None:
        return None
    source = tokens[found.start("source") : found.end("source")]
    label = tokens[found.start("label") : found.end("label")]
    target = tokens[found.start("target") : found.end("target")]
    return Repair(
        [*source, _inserted("-", source[-1]), *label, _inserted("->", label[-1]), *target],
        "a transition has its label inside the arrow, as in p -a-> q",
        tokens[0]._replace(end=tokens[-1].end),
    )


def _shape_of(token: Token) -> str:
    """One character for the token, so that a regex can match a row of tokens."""
    if _is_list_item(token):
        return "n"
    return "→" if token.text == "->" else token.text[0]


def _is_list_item(token: Token) -> bool:
    return token.is_name or token.type == "CLASS"


def _missing_commas(tokens: Tokens) -> Repair | None:
    """`accept p q` and `assert M accepts "a" "b"`."""
    positions = _positions_without_comma(tokens)
    if not positions:
        return None
    changed: list[Token] = []
    for position, token in enumerate(tokens):
        if position in positions:
            changed.append(_inserted(",", changed[-1]))
        changed.append(token)
    first = min(positions)
    left, right = tokens[first - 1], tokens[first]
    cause = f"a list needs a comma between {clipped(left.text, SHORT)} and {clipped(right.text, SHORT)}"
    # In a transition, the extra word may also be a comment or the second half of a name.
    return Repair(changed, cause, right, sure=leading_keyword(tokens) is not None)


def _positions_without_comma(tokens: Tokens) -> set[int]:
    """Where an item of a list comes straight after another item."""
    keyword = leading_keyword(tokens)
    if keyword == "assert":
        verb = next((at for at, token in enumerate(tokens) if token.text in ASSERTION_VERBS), len(tokens))
        first_item, lacks_comma = verb + 1, _is_gap_between_words
    elif keyword in LIST_KEYWORDS:
        first_item, lacks_comma = 1, _is_gap_between_names
    elif keyword is None:
        first_item, lacks_comma = 0, _is_gap_between_names
    else:
        return set()
    return {at for at in range(first_item + 1, len(tokens)) if lacks_comma(tokens[at - 1], tokens[at])}


def _is_gap_between_names(left: Token, right: Token) -> bool:
    return _is_list_item(left) and _is_list_item(right)


def _is_gap_between_words(left: Token, right: Token) -> bool:
    return (left.type == "STRING" or left.text == ">") and (right.type == "STRING" or right.text == "<")


def _inside_brackets(tokens: Tokens) -> Iterator[tuple[Token, bool]]:
    """Each token, and whether it is in a word such as <open close>."""
    inside = False
    for token in tokens:
        if token.text in ("<", ">"):
            inside = token.text == "<"
        yield token, inside


def _commas_in_word(tokens: Tokens) -> Repair | None:
    """`<open, close>`."""
    kept: list[Token] = []
    commas: list[Token] = []
    for token, inside in _inside_brackets(tokens):
        if inside and token.text == ",":
            commas.append(token)
        else:
            kept.append(token)
    if not commas:
        return None
    return Repair(kept, "the symbols of a word are parted by spaces, not commas", commas[0])


def _single_quotes(tokens: Tokens) -> Repair | None:
    """`'ab'` in an expression. It may mean the word "ab" or one symbol, so the repair is not sure."""
    if leading_keyword(tokens) not in EXPRESSION_STATEMENTS:
        return None
    changed, first = [], None
    for token, inside in _inside_brackets(tokens):
        if token.type == "QUOTED" and not inside:
            first = first or token
            # Keep each escape, and escape each quote.
            text = _ESCAPE_OR_QUOTE.sub(lambda found: found[1] or "\\" + found[0], token.text[1:-1])
            token = token.respelt(f'"{text}"')
        changed.append(token)
    if first is None:
        return None
    return Repair(changed, 'a word has double quotes, as in "ab"', first, sure=False)


def _unfinished_arrow(tokens: Tokens) -> Repair | None:
    """`p -a- q` and `p -a> q`."""
    if leading_keyword(tokens):
        return None
    changed, first = [], None
    in_label = False
    for token in tokens:
        if in_label and token.text in ("-", ">"):
            first = first or token
            token = token.respelt("->")
        if token.text in ("-", "->"):
            in_label = token.text == "-"
        changed.append(token)
    if first is None:
        return None
    return Repair(changed, f"expected -> to end the arrow, found {first.text}", first, sure=False)


def _misspelled_keyword(tokens: Tokens) -> Repair | None:
    """`acept q`."""
    from difflib import get_close_matches

    first = tokens[0]
    if not first.is_bare or first.text in STATEMENT_KEYWORDS or len(tokens) < 2 or not tokens[1].is_name:
        return None
    if any(token.text == "->" for token in tokens):
        return None
    typed = first.text.lower()[:_LONGEST_KEYWORD_TYPO]
    closest = get_close_matches(typed, sorted(STATEMENT_KEYWORDS), n=1, cutoff=_LEAST_SIMILARITY)
    if not closest:
        return None
    cause = f"{clipped(first.text, SHORT)} does not start a statement; did you mean {closest[0]}?"
    return Repair(_replaced(tokens, 0, closest[0]), cause, first, sure=False)


REPAIRS: tuple[Callable[[Tokens], Repair | None], ...] = (
    repair_typography,
    _trailing_mark,
    _long_arrows,
    _capitals,
    _synonym,
    _import_as_in_python,
    _misspelled_keyword,
    _assertion_verb,
    _extra_word_state,
    _colon_after_keyword,
    _braces_round_list,
    _path_without_double_quotes,
    _header_without_brace,
    _label_outside_arrow,
    _commas_in_word,
    _single_quotes,
    _unfinished_arrow,
    _missing_commas,
)
"""Tried in this order, each on the result of those before it, until the line parses."""
