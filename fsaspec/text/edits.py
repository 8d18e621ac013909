"""Lines of a text, and edits to them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import compress, count
from operator import ne

from fsaspec.model.diagnostic import Span, TextEdit
from fsaspec.model.symbols import LINE_END


def split_lines(text: str) -> list[str]:
    """Splits at LF, CRLF and CR and nowhere else. A text that ends in one has an empty last line."""
    return LINE_END.split(text) if "\r" in text else text.split("\n")


def line_end_of(text: str) -> str:
    """The text's first line end, or LF."""
    found = LINE_END.search(text)
    return found[0] if found else "\n"


def apply_edits(text: str, edits: Iterable[TextEdit]) -> str:
    """The edits refer to the text as given and must not overlap. Those at one place keep their order."""
    ends = list(LINE_END.finditer(text))
    firsts = [0, *(end.end() for end in ends)]
    lasts = [*(end.start() for end in ends), len(text)]
    line_end = line_end_of(text)

    def offset(line: int, column: int) -> int:
        return min(firsts[line] + column, lasts[line]) if line < len(firsts) else len(text)

    pieces = []
    done = 0
    for span, replacement in sorted(edits, key=lambda edit: edit.span):
        start = offset(span.line, span.start)
        if start < done:
            raise ValueError(f"two edits overlap on line {span.line + 1}")
        pieces += [text[done:start], replacement.replace("\n", line_end)]
        done = offset(span.end_line, span.end)
    return "".join([*pieces, text[done:]])


def line_edit(line: int, old: str, new: str) -> TextEdit:
    """The smallest single edit that turns the line's text from `old` into `new`."""
    head, tail = unchanged_ends(old, new)
    return TextEdit(Span.on_line(line, head, len(old) - tail), new[head : len(new) - tail])


def unchanged_ends(old: Sequence[str], new: Sequence[str]) -> tuple[int, int]:
    """How many characters or lines they share at the start, and how many of the rest at the end."""
    head = _shared_length(old, new)
    return head, _shared_length(old[head:][::-1], new[head:][::-1])


def _shared_length(left: Sequence[str], right: Sequence[str]) -> int:
    differences = compress(count(), map(ne, left, right))
    return next(differences, min(len(left), len(right)))


def least_edits(old: Sequence[str], new: Sequence[str]) -> list[TextEdit]:
    """Edits that turn the old lines into the new ones, and touch no line that stays."""
    from difflib import SequenceMatcher

    head, tail = unchanged_ends(old, new)
    before, after = old[head : len(old) - tail], new[head : len(new) - tail]
    edits: list[TextEdit] = []
    for action, first, last, new_first, new_last in SequenceMatcher(None, before, after).get_opcodes():
        if action != "equal":
            edits += _replaced_lines(old, head + first, head + last, after[new_first:new_last])
    return edits


def _replaced_lines(old: Sequence[str], first: int, last: int, new: Sequence[str]) -> list[TextEdit]:
    """Edits that put `new` in place of old[first:last]. Lines are paired for as long as both sides last."""
    pairs = zip(range(first, last), new, strict=False)
    edits = [line_edit(number, old[number], text) for number, text in pairs if old[number] != text]
    paired = min(last - first, len(new))
    rest, start = new[paired:], first + paired
    if not rest and start == last:
        return edits
    if last < len(old):
        return [*edits, TextEdit(Span(start, 0, last, 0), "".join(f"{text}\n" for text in rest))]
    # The last line has no line end, so the one before the stretch is taken instead.
    span = Span(start - 1, len(old[start - 1]), last - 1, len(old[last - 1]))
    return [*edits, TextEdit(span, "".join(f"\n{text}" for text in rest))]


def indentation(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]
