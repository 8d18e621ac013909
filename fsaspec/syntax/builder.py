"""Turns the parse tree of a line into its statement. Raises LineError for what the grammar cannot refuse."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, cast

from fsaspec.model.budget import LimitExceeded, Limits
from fsaspec.model.places import FARTHEST
from fsaspec.model.regex import QUANTIFIERS
from fsaspec.syntax import literals
from fsaspec.syntax import statements as st
from fsaspec.syntax.errors import LineError, past_limit, replacement
from fsaspec.syntax.scanner import Token, extent
from fsaspec.text.keywords import CONSTANTS, EPSILON_WORDS, RESERVED_DEFINITIONS
from fsaspec.text.quoting import format_word
from fsaspec.text.wording import SHORT, clipped

if TYPE_CHECKING:
    from fsaspec.syntax.line_tree import ParseTree

    Part = ParseTree | Token

_COORDINATE = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_CONSTANT_MEANINGS: dict[str, Literal["any", "eps", "empty"]] = {
    "any": "any",
    "empty": "empty",
    "∅": "empty",
    **dict.fromkeys(EPSILON_WORDS, "eps"),
}


def build_statement(root: ParseTree, tokens: Sequence[Token], limits: Limits) -> st.Statement | None:
    """The tree keeps every token, so a slice such as `[::2]` skips the commas of a list."""
    if not tokens:
        return None
    start, end = extent(tokens)
    tree = cast("ParseTree", root.children[0])
    parts: list[Any] = tree.children
    match tree.data:
        case "transitions":
            # The parts are: states, "-", label, "->", states, and so on.
            labels = tuple(_label(part) for part in parts[2::4])
            return st.Transitions(tuple(_states(part) for part in parts[::4]), labels, start, end)
        case "state_list":
            keyword, states = parts
            return st.StateList(keyword.text, _states(states), start, end)
        case "alphabet":
            _, label = parts
            return st.Alphabet(tuple(map(literals.alphabet_item, label.children[::2])), start, end)
        case "alphabet_from":
            return st.AlphabetFrom(literals.file_path(parts[-1]), start, end)
        case "imports":
            _, *items, _, path = parts
            return st.Import(tuple(map(_imported, items[::2])), literals.file_path(path), start, end)
        case "fallback":
            _, _, target = parts
            return st.Fallback(literals.state(target), start, end)
        case "places":
            return st.Places(tuple(map(_place, parts[1::2])), start, end)
        case "automaton_header":
            *_, kind, name, _ = parts
            complete = parts[0].text == "complete"
            return st.AutomatonHeader(kind.text, complete, defined_name(name), start, kind.end)
        case "lexer_header":
            keyword, name, _ = parts
            return st.LexerHeader(defined_name(name), start, keyword.end)
        case "block_end":
            return st.BlockEnd(start, end)
        case "regex":
            _, name, _, expression = parts
            return st.RegexDefinition(defined_name(name), _expression(expression, limits), start, end)
        case "sealed":
            _, name, _, text = parts
            name = defined_name(name)
            term = literals.sealed(text, name.text, limits)
            return st.RegexDefinition(name, st.Expression((term,), term.start, term.end), start, end)
        case "token_rule":
            keyword, name, _, expression = parts
            # No expression can refer to a token, so a token may have any name.
            name = defined_name(name, reserved=frozenset())
            return st.TokenRule(keyword.text == "skip", name, _expression(expression, limits), start, end)
        case "word_assertion":
            _, expression, verb, *words = parts
            subject = _expression(expression, limits)
            tried = tuple(word(_tokens(each)) for each in words[::2])
            return st.WordAssertion(subject, verb.text == "accepts", tried, start, end)
        case "comparison":
            _, left, relation, right = parts
            return st.Comparison(
                _expression(left, limits), relation.text, _expression(right, limits), start, end
            )
        case unknown:
            raise _not_built(unknown)


def _not_built(name: str) -> NotImplementedError:
    return NotImplementedError(f"the grammar has {name}, but syntax/builder.py does not know it")


def _tokens(tree: ParseTree) -> list[Token]:
    return cast(list[Token], tree.children)


def _states(tree: ParseTree) -> tuple[st.Name, ...]:
    return tuple(map(literals.state, _tokens(tree)[::2]))


def _label(tree: ParseTree) -> tuple[st.LabelItem, ...]:
    return tuple(map(literals.label_item, _tokens(tree)[::2]))


def _place(tree: ParseTree) -> st.Place:
    name, opening, x, _, y, closing = cast(list[Any], tree.children)
    return st.Place(literals.state(name), (_coordinate(x), _coordinate(y)), opening.start, closing.end)


def _coordinate(tree: ParseTree) -> float:
    tokens = _tokens(tree)
    start, end = extent(tokens)
    text = "".join(token.text for token in tokens)
    if not _COORDINATE.fullmatch(text):
        raise LineError(f"expected a number such as 2 or -1.5, found {clipped(text)}", start, end)
    if abs(float(text)) > FARTHEST:
        note = "The unit is the width of a state, so neighbours are about 2 apart."
        raise LineError(f"a coordinate lies between -{FARTHEST} and {FARTHEST}", start, end, note)
    return float(text)


def defined_name(token: Token, reserved: frozenset[str] = RESERVED_DEFINITIONS) -> st.Name:
    text, start, end = literals.text_of(token), token.start, token.end
    if text[0].isdigit():
        raise LineError(
            f"a definition's name cannot start with a digit, as {clipped(text, SHORT)} does", start, end
        )
    if text in reserved:
        note = "It has a meaning of its own in expressions. Choose another name."
        raise LineError(f"{text} cannot name a definition", start, end, note)
    return st.Name(text, start, end)


def _imported(tree: ParseTree) -> st.ImportedName:
    tokens = _tokens(tree)
    return st.ImportedName(defined_name(tokens[0]), defined_name(tokens[-1]))


def word(tokens: Sequence[Token]) -> st.Word:
    if len(tokens) == 1:
        return st.Word(tuple(literals.text_of(tokens[0])), None, tokens[0].start, tokens[0].end)
    names = tuple(literals.symbol(token, " ") for token in tokens[1:-1])
    return st.Word(tuple(name.text for name in names), names, tokens[0].start, tokens[-1].end)


def _expression(root: Part, limits: Limits) -> st.Expression:
    """Puts the tree in postfix order. It uses a stack, since the tree may be too deep for recursion."""
    terms: list[st.Term] = []
    # The columns of each operand that still waits for its operator.
    extents: list[tuple[int, int]] = []
    pending = [(root, False)]
    while pending:
        part, operands_done = pending.pop()
        if isinstance(part, Token) or part.data == "word":
            terms.append(atom(part, limits) if isinstance(part, Token) else word(_tokens(part)))
            extents.append((terms[-1].start, terms[-1].end))
        elif not operands_done:
            pending.append((part, True))
            pending.extend((operand, False) for operand in reversed(_operands(part)))
        else:
            arity = len(_operands(part))
            first, last = part.children[0], part.children[-1]
            start = first.start if isinstance(first, Token) else extents[-arity][0]
            end = last.end if isinstance(last, Token) else extents[-1][1]
            extents[-arity:] = [(start, end)]
            if part.data == "repetition":
                terms.append(st.Repetition(*bounds(_tokens(part)[1:], limits), start, end))
            elif part.data != "group":
                terms.append(st.Operator(cast(Any, str(part.data)), arity, start, end))
    return st.Expression(tuple(terms), *extents[0])


def _operands(tree: ParseTree) -> Sequence[Part]:
    match tree.data:
        case "concat":
            return tree.children
        case "repetition":
            return tree.children[:1]
        case "group" | "complement":
            return tree.children[1:2]
        case "reverse":
            return tree.children[2:3]
        case "union" | "intersection" | "difference":
            return tree.children[::2]
        case unknown:
            raise _not_built(unknown)


def atom(token: Token, limits: Limits) -> st.Term:
    _, text, start, end = token
    if token.type == "CLASS":
        return literals.char_class(token)
    if token.type == "PATTERN":
        return literals.pattern(token, limits)
    if text in CONSTANTS:
        return st.Keyword(_CONSTANT_MEANINGS[text], start, end)
    if not token.is_bare:
        raise _not_built(token.type)
    if text[0].isdigit():
        raise LineError(
            f"{clipped(text, SHORT)} needs double quotes to be a word",
            start,
            end,
            "Here a bare name stands for a definition. A whole pattern can go between slashes: /(0|1)*/.",
            fixes=[replacement(format_word(text), start, end)],
        )
    return st.Name(literals.text_of(token), start, end)


def bounds(tokens: Sequence[Token], limits: Limits) -> tuple[int, int | None]:
    if len(tokens) == 1:
        return QUANTIFIERS[tokens[0].text]
    least = _count(tokens[1], limits)
    most = None if tokens[-2].text == "," else _count(tokens[-2], limits)
    if most is not None and most < least:
        start, end = tokens[0].start, tokens[-1].end
        fix = replacement(f"{{{most},{least}}}", start, end)
        raise LineError(f"nothing repeats at least {least} and at most {most} times", start, end, fixes=[fix])
    return least, most


def _count(token: Token, limits: Limits) -> int:
    _, text, start, end = token
    if not (text.isascii() and text.isdigit()):
        raise LineError(f"expected a number of repeats, found {clipped(text, SHORT)}", start, end)
    digits = text.lstrip("0") or "0"
    # int() refuses very long numbers, so the length is compared first.
    if len(digits) > len(str(limits.max_repeat)) or int(digits) > limits.max_repeat:
        raise past_limit(LimitExceeded("max-repeat", limits.max_repeat, "This count"), start, end)
    return int(digits)
