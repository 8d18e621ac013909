"""Gathers parsed lines into blocks, and reports braces and statements that are out of place."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress, count
from operator import not_
from typing import Any, Literal

from fsaspec.model.diagnostic import Diagnostic, Fix, Span, TextEdit
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Block, Document, Numbered
from fsaspec.syntax.errors import placed
from fsaspec.syntax.plain_lines import PlainLine, PlainRun
from fsaspec.text.edits import indentation
from fsaspec.text.keywords import AUTOMATON_KINDS, EXPRESSION_STATEMENTS, TOKEN_RULE_KEYWORDS
from fsaspec.text.wording import SHORT, clipped

BlockKind = Literal["an automaton", "a lexer"]

_BLOCK_KIND_OF: dict[type, BlockKind] = {
    st.Transitions: "an automaton",
    st.StateList: "an automaton",
    st.Fallback: "an automaton",
    st.Places: "an automaton",
    st.Alphabet: "an automaton",
    st.AlphabetFrom: "an automaton",
    st.TokenRule: "a lexer",
}
"""For each statement that can be inside a block, the kind of that block."""


def assemble(texts: Sequence[str], lines: Sequence[st.Line | PlainLine], most_errors: int) -> Document:
    """It stops early when it has found more than `most_errors` errors."""
    return _Assembler(texts, lines).document(most_errors)


def _opens(statement: st.Statement | None) -> bool:
    return isinstance(statement, st.Header) or (isinstance(statement, st.Broken) and statement.opens_block)


def _closes(statement: st.Statement | None) -> bool:
    return isinstance(statement, st.BlockEnd) or (isinstance(statement, st.Broken) and statement.closes_block)


def _belongs_outside_blocks(statement: st.Statement) -> bool:
    if isinstance(statement, st.Broken):
        return statement.keyword in (EXPRESSION_STATEMENTS - TOKEN_RULE_KEYWORDS) | {"import", "sealed"}
    return isinstance(statement, st.RegexDefinition | st.Assertion | st.Import)


class _OpenBlock:
    __slots__ = ("broken", "header", "kind", "last_line", "line", "stretches")

    def __init__(self, header: st.Header | st.Broken, line: int) -> None:
        self.header = header
        self.line = self.last_line = line
        self.stretches: list[Numbered | PlainRun] = []
        self.broken = isinstance(header, st.Broken)
        self.kind: BlockKind | None = "a lexer" if isinstance(header, st.LexerHeader) else "an automaton"
        if isinstance(header, st.Broken) and header.keyword not in AUTOMATON_KINDS:
            self.kind = "a lexer" if header.keyword == "lexer" else None

    @property
    def name(self) -> str | None:
        return self.header.name.text if self.header.name else None

    def last_filled_line(self) -> int:
        if not self.stretches:
            return self.last_line
        last = self.stretches[-1]
        return last.first_line + len(last.lines) - 1 if isinstance(last, PlainRun) else last[0]

    def closed(self) -> Block:
        return Block(self.header, self.line, self.last_line, self.stretches, self.broken)


class _Assembler:
    def __init__(self, texts: Sequence[str], lines: Sequence[st.Line | PlainLine]) -> None:
        self.texts = texts
        self.lines = lines
        self.blocks: list[_OpenBlock] = []
        self.open: _OpenBlock | None = None
        self.statements: list[Numbered] = []
        self.errors: dict[int, Diagnostic] = {}
        self.boundary = 0
        """The next line that opens or closes a block, once it has been looked for."""

    def document(self, most_errors: int) -> Document:
        ignores = {}
        for number in self._lines_to_look_at():
            line = self.lines[number]
            statement, comment, error = line.statement, line.comment, line.error
            if comment and comment.ignored:
                ignores[number] = frozenset(code.text for code in comment.ignored)
            block = self.open
            # Most lines are valid statements in the right block.
            if block and not error and _BLOCK_KIND_OF.get(type(statement), "") == block.kind and statement:
                block.stretches.append((number, statement))
                continue
            if statement:
                self._place(number, statement)
            if error and not (number in self.errors or self._shares_header_error(number)):
                self.errors[number] = placed(error, number, self._definition_at(number, statement))
            if len(self.errors) > most_errors:
                break
        self._end_unclosed_block()
        blocks = [each.closed() for each in self.blocks]
        errors = [self.errors[number] for number in sorted(self.errors)]
        return Document(self.texts, self.lines, blocks, self.statements, errors, ignores)

    def _lines_to_look_at(self) -> Iterator[int]:
        """Each line's number, in order. But a run of plain arrows in an automaton is added to it at once."""
        lines: Sequence[Any] = self.lines
        arrows = [line.plain_arrow for line in lines]
        first = 0
        for end in [*compress(count(), map(not_, arrows)), len(arrows)]:
            if first < end and self.open and self.open.kind == "an automaton":
                self.open.stretches.append(PlainRun(first, lines[first:end], arrows[first:end]))
            else:
                yield from range(first, end)
            if end < len(arrows):
                yield end
            first = end + 1

    def _place(self, number: int, statement: st.Statement) -> None:
        if self._is_brace_below_header(number):
            self._report_brace_below_header(number, statement)
        elif isinstance(statement, st.Header | st.Broken) and _opens(statement):
            self._end_unclosed_block()
            self._begin(statement, number)
        elif _belongs_outside_blocks(statement):
            self._place_outside(number, statement)
        elif isinstance(statement, st.BlockEnd):
            if not self.open:
                remove = Fix("Remove this }", (TextEdit(st.span_of(number, statement), ""),))
                self._report(number, statement, "this } closes nothing", fix=remove)
        elif not self.open and isinstance(statement, st.Alphabet | st.AlphabetFrom | st.Broken):
            self.statements.append((number, statement))
        else:
            self._place_inside(self.open or self._open_missing_block(number, statement), number, statement)
        if self.open and _closes(statement):
            self.open.last_line = number
            self.open = None

    def _begin(self, header: st.Header | st.Broken, number: int) -> _OpenBlock:
        self.open = _OpenBlock(header, number)
        self.blocks.append(self.open)
        return self.open

    def _place_inside(self, block: _OpenBlock, number: int, statement: st.Statement) -> None:
        needed_kind = None if isinstance(statement, st.Broken) else _BLOCK_KIND_OF[type(statement)]
        if needed_kind is None or block.kind in (needed_kind, None):
            block.stretches.append((number, statement))
            if needed_kind is None:
                block.broken = True
            return
        block.broken = True
        block.stretches.append((number, st.Broken(None, None, False, False, statement.start, statement.end)))
        if isinstance(statement, st.Alphabet | st.AlphabetFrom):
            self._report(
                number, statement, "a lexer has no alphabet of its own; declare it outside any block"
            )
        else:
            self._report(number, statement, f"this statement belongs in {needed_kind}, not in {block.kind}")

    def _place_outside(self, number: int, statement: st.Statement) -> None:
        block = self.open
        if block and self._closing_brace_follows(number):
            kind = "an assertion" if isinstance(statement, st.Assertion) else "a regex definition"
            note = None
            if isinstance(statement, st.Import):
                kind = "an import"
            elif isinstance(statement, st.RegexDefinition) and statement.keyword == "sealed":
                kind = "a sealed definition"
            elif block.kind == "a lexer":
                # It was probably meant as a rule, so the lexer is not complete.
                block.broken = True
                note = "A lexer's rules start with token or skip."
            if not self.lines[number].error:
                self._report(
                    number, statement, f"{kind} cannot stand inside a block; move it below the }}", note
                )
        else:
            self._end_unclosed_block()
        self.statements.append((number, statement))

    def _open_missing_block(self, number: int, statement: st.Statement) -> _OpenBlock:
        """Opens a block for a statement that is outside one. The lines after it then get no error too."""
        needed_kind = _BLOCK_KIND_OF[type(statement)]
        before = self._statement_before(number)
        if self.statements and self.statements[-1][0] == before:
            # A broken line just above is probably the header.
            header = self.statements[-1][1]
            if isinstance(header, st.Broken) and not _belongs_outside_blocks(header):
                self.statements.pop()
                return self._begin(header, before)
        if self.blocks and (last := self.blocks[-1]).last_line == before:
            # A block has just ended. If another } follows, it was closed too early.
            brace = self.lines[before].statement
            if (
                isinstance(brace, st.BlockEnd)
                and last.kind == needed_kind
                and self._closing_brace_follows(number)
            ):
                self.open = last
                remove = Fix("Remove this }", (TextEdit(st.span_of(before, brace), ""),))
                self._report(
                    before, brace, f"this }} closes {clipped(last.name or '', SHORT)} too early", fix=remove
                )
                return last
            last.broken = True
        header_text = "dfa Name {" if needed_kind == "an automaton" else "lexer Name {"
        note = f"Put it between a line such as {header_text} and a line with }}."
        self._report(number, statement, f"this statement belongs inside {needed_kind}", note)
        return self._begin(st.Broken(None, None, True, False, statement.start, statement.start), number)

    def _end_unclosed_block(self) -> None:
        """Ends the open block, if any, where its } should have been."""
        block = self.open
        if block is None:
            return
        block.last_line = last = block.last_filled_line()
        if not isinstance(block.header, st.Broken) and block.line not in self.errors:
            end = len(self.texts[last])
            brace = TextEdit(Span.on_line(last, end, end), f"\n{indentation(self.texts[block.line])}}}")
            name = clipped(block.header.name.text, SHORT)
            message = f"{name} is never closed: a }} is missing after line {last + 1}"
            self._report(block.line, block.header.name, message, fix=Fix("Add the missing }", (brace,)))
        self.open = None

    def _is_brace_below_header(self, number: int) -> bool:
        """Whether the line is a lone {, right after a header that lacks one."""
        block, statement = self.open, self.lines[number].statement
        if not (block and statement and block.line in self.errors and block.last_line == block.line):
            return False
        header = self.lines[block.line]
        has_brace = "{" in self.texts[block.line][: header.comment.start if header.comment else None]
        is_brace = self.texts[number][statement.start : statement.end] == "{"
        return is_brace and not block.stretches and not has_brace

    def _report_brace_below_header(self, number: int, brace: st.Statement) -> None:
        block = self.blocks[-1]
        block.last_line = number
        if isinstance(block.header, st.Broken):
            return
        alone = self.lines[number].comment is None
        removal = TextEdit(Span(number, 0, number + 1, 0) if alone else st.span_of(number, brace), "")
        edits = (*self.errors.pop(block.line).fixes[0].edits, removal)
        message = "{ belongs at the end of the header, not on a line of its own"
        self._report(number, brace, message, fix=Fix("Move { up to the header", edits))

    def _shares_header_error(self, number: int) -> bool:
        """A lone { after a broken header shares that header's error."""
        return self.open is not None and self.open.line < self.open.last_line == number

    def _closing_brace_follows(self, number: int) -> bool:
        self.boundary = max(self.boundary, number + 1)
        while self.boundary < len(self.lines):
            statement = self.lines[self.boundary].statement
            if _opens(statement) or _closes(statement):
                return not _opens(statement)
            self.boundary += 1
        return False

    def _statement_before(self, number: int) -> int:
        return next((line for line in reversed(range(number)) if self.lines[line].statement), -1)

    def _definition_at(self, number: int, statement: st.Statement | None) -> str | None:
        if self.statements and self.statements[-1][0] == number:
            if isinstance(statement, st.RegexDefinition | st.Broken) and statement.name:
                return statement.name.text
            return None
        inside = self.blocks and (self.open or self.blocks[-1].last_line == number)
        return self.blocks[-1].name if inside else None

    def _report(
        self, number: int, part: st.Placed, message: str, note: str | None = None, fix: Fix | None = None
    ) -> None:
        self.errors[number] = Diagnostic(
            "syntax-error",
            "error",
            message,
            st.span_of(number, part),
            notes=(note,) if note else (),
            definition=self.open.name if self.open else None,
            fixes=(fix,) if fix else (),
        )
