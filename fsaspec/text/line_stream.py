"""The lines of a file that comes in pieces, in constant memory."""

from __future__ import annotations

import codecs
from collections.abc import Iterator

from fsaspec.text.decoding import SAMPLE_SIZE, encoding_name, find_encoding, looks_binary, may_begin_a_mark


class UnreadableLine(ValueError):
    """The bytes are not text. The message says where."""


class LineStream:
    """Reads the encodings and line ends that `decode` reads. A line is given as soon as it has ended.

    A line with more than `longest` characters between its padding may be given before it ends, and cut to
    a length that is still more than that. Nothing should be read after such a line.
    """

    def __init__(self, longest: int) -> None:
        self._longest = longest
        self._head = b""
        self._encoding = ""
        self._decoder: codecs.IncrementalDecoder | None = None
        self._unfinished = ""
        self._after_cr = False
        self._count = 0

    def feed(self, data: bytes, *, last: bool) -> Iterator[list[str]]:
        """Batches of lines. Raises UnreadableLine, but first gives the lines before that one."""
        if self._decoder is None:
            self._head += data
            if may_begin_a_mark(self._head) and not last:
                return
            mark, self._encoding = find_encoding(self._head)
            self._decoder = codecs.getincrementaldecoder(self._encoding)()
            data, self._head = self._head[len(mark) :], b""
        try:
            text = self._decoder.decode(data, last)
        except UnicodeDecodeError as error:
            yield self._lines(error.object[: error.start].decode(self._encoding), last=False)
            raise UnreadableLine(self._why_unreadable(error)) from None
        yield self._lines(text, last=last)

    def _lines(self, text: str, *, last: bool) -> list[str]:
        if text:
            # A CR has ended its line already, so the LF of a CRLF that is split in two ends nothing.
            is_split_crlf = self._after_cr and text[0] == "\n"
            self._after_cr = text[-1] == "\r"
            if is_split_crlf:
                text = text[1:]
        lines = (self._unfinished + text).replace("\r\n", "\n").replace("\r", "\n").split("\n")
        rest = lines.pop()
        if len(rest.strip()) > self._longest or (last and rest):
            lines.append(rest)
            rest = ""
        self._unfinished = self._with_less_padding(rest)
        self._count += len(lines)
        return lines

    def _with_less_padding(self, text: str) -> str:
        """What is kept of the padding is still too long to be taken for a part of the text."""
        start = len(text) - len(text.lstrip())
        end = start + len(text.strip())
        kept = self._longest + 1
        return text[max(start - kept, 0) : end + kept]

    def _why_unreadable(self, error: UnicodeDecodeError) -> str:
        line = f"line {self._count + 1:,}"
        if looks_binary(error.object[error.start :][:SAMPLE_SIZE].decode(self._encoding, "ignore")):
            return f"{line} holds binary data."
        return (
            f"it is not {encoding_name(self._encoding)}: {line} has the byte "
            f"0x{error.object[error.start]:02X}. It may be in an older encoding, or cut short."
        )
