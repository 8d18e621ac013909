"""Parses one line. A line that does not parse is handed to recovery/."""

from __future__ import annotations

import re
from collections.abc import Sequence

from fsaspec.model.budget import LimitExceeded, Limits
from fsaspec.syntax.builder import build_statement
from fsaspec.syntax.errors import LineError, past_limit
from fsaspec.syntax.fast_expressions import expression_statement
from fsaspec.syntax.fast_lines import block_statement
from fsaspec.syntax.recovery.broken_line import broken_statement
from fsaspec.syntax.scanner import Token, scan
from fsaspec.syntax.statements import Broken, Comment, Header, Line, Name
from fsaspec.text.wording import SHORT, clipped

# Each repair parses the line again, so a very long line is not repaired.
_MOST_TOKENS_TO_REPAIR = 10_000
# Of a line past the limit, this much is read, to find the name that it defines.
_START_OF_LONG_LINE = 200
_IGNORE = re.compile(r"#\s*fsa:\s*ignore\s*\[([^\]#]*)\]")
_CODE = re.compile(r"[^\s,]+")


def parse_line(text: str, limits: Limits, *, explain: bool = True) -> Line:
    """Without `explain`, a line that does not parse gets a quick error with no cause and no fix."""
    if len(text) > limits.max_line_length:
        error = past_limit(
            LimitExceeded("max-line-length", limits.max_line_length, "This line"), 0, len(text)
        )
        return Line(broken_statement(scan(text[:_START_OF_LONG_LINE]).tokens), None, error.diagnostic)
    return parse_quickly(text, limits) or parse_by_grammar(text, limits, explain=explain)


def parse_quickly(text: str, limits: Limits) -> Line | None:
    """The same as the grammar gives, for most valid lines. Else None."""
    try:
        statement = expression_statement(text, limits) or block_statement(text)
    except LineError:
        return None
    end = statement.end if statement else 0
    if isinstance(statement, Header):
        end = text.index("{") + 1
    rest = text[end:].lstrip(" \t")
    if not rest:
        return Line(statement)
    if rest[0] != "#":
        return None
    return Line(statement, _comment(Token("COMMENT", rest, len(text) - len(rest), len(text))))


def parse_by_grammar(text: str, limits: Limits, *, explain: bool = True) -> Line:
    line = _parse_and_repair(text, limits, explain)
    if explain and line.error and line.error.code == "syntax-error" and isinstance(line.statement, Broken):
        from fsaspec.syntax.recovery.suggestions import with_suggestions

        error = with_suggestions(
            text, line.error, lambda correction: not _parse_and_repair(correction, limits, False).error
        )
        return line._replace(error=error)
    return line


def _parse_and_repair(text: str, limits: Limits, explain: bool) -> Line:
    from fsaspec.syntax.line_tree import parse_tokens

    tokens, comment_token = scan(text)
    comment = _comment(comment_token) if comment_token else None
    try:
        _check_nesting(tokens, limits)
        tree, taken = parse_tokens(tokens)
        if tree is not None and (comment_token is None or comment_token.type == "COMMENT"):
            return Line(build_statement(tree, tokens, limits), comment)
        if not explain or len(tokens) > _MOST_TOKENS_TO_REPAIR:
            raise _quick_error(tokens, taken, comment_token if tree else None)
        from fsaspec.syntax.recovery.recover import recover

        statement, error = recover(text, tokens, comment_token, limits)
        return Line(statement, comment, error)
    except LineError as failure:
        return Line(broken_statement(tokens), comment, failure.diagnostic)


def _quick_error(tokens: Sequence[Token], taken: int, slash_comment: Token | None) -> LineError:
    if slash_comment:
        message, at = "this cannot stand here", slash_comment
    elif taken < len(tokens):
        message, at = "this cannot stand here", tokens[taken]
    else:
        message, at = "the line ends too early", tokens[-1]
    return LineError(f"{message}: {clipped(at.text, SHORT)}", at.start, at.end)


def _comment(token: Token) -> Comment:
    text = "# " + token.text[2:] if token.type == "SLASH_COMMENT" else token.text
    if "fsa:" not in text:
        return Comment((), token.start, token.end)
    codes = [code for found in _IGNORE.finditer(text) for code in _CODE.finditer(text, *found.span(1))]
    ignored = tuple(Name(code[0], token.start + code.start(), token.start + code.end()) for code in codes)
    return Comment(ignored, token.start, token.end)


def _check_nesting(tokens: Sequence[Token], limits: Limits) -> None:
    if len(tokens) <= limits.max_nesting:
        return
    depth = 0
    for token in tokens:
        if token.text == "(":
            depth += 1
        elif token.text == ")":
            depth -= 1
        if depth > limits.max_nesting:
            excess = LimitExceeded("max-nesting", limits.max_nesting, "This expression")
            raise past_limit(excess, token.start, token.end)
