"""Bytes to text and back, in the encoding that the file came in."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

from fsaspec.model.diagnostic import FILE_START, Diagnostic, Span, SpecError
from fsaspec.text.edits import line_end_of, split_lines

# The mark of UTF-32-LE starts with that of UTF-16-LE, so it comes first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
SAMPLE_SIZE = 4096
SAVE_AS_UTF8 = "Save it as UTF-8."
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")


class SavedText(NamedTuple):
    text: str
    """Without the byte-order mark, and with the line ends as they were."""
    encoding: str = "utf-8"
    bom: bytes = b""
    line_end: str = "\n"

    def encode(self, text: str) -> bytes:
        """A new text in this file's encoding. If all its lines end in LF, they get this file's line end."""
        if "\r" not in text:
            text = text.replace("\n", self.line_end)
        return self.bom + text.encode(self.encoding)


def decode(data: bytes, expected: str = "an automaton spec") -> SavedText:
    """Reads UTF-8, UTF-16 and UTF-32. Raises SpecError, with one diagnostic, for anything else."""
    bom, encoding = find_encoding(data)
    data = data[len(bom) :]
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise SpecError([_undecodable(data, encoding, error.start, expected)]) from None
    return SavedText(text, encoding, bom, line_end_of(text))


def find_encoding(data: bytes) -> tuple[bytes, str]:
    """The byte-order mark, which may be empty, and the encoding of a file that begins with these bytes."""
    return next((mark for mark in _MARKS if data.startswith(mark[0])), (b"", _encoding_without_mark(data)))


def may_begin_a_mark(data: bytes) -> bool:
    """Whether these first bytes are too few for `find_encoding`."""
    return len(data) < len(codecs.BOM_UTF16) or any(mark.startswith(data) for mark, _ in _MARKS)


def encoding_name(encoding: str) -> str:
    return encoding.upper().removesuffix("-LE").removesuffix("-BE")


def _encoding_without_mark(data: bytes) -> str:
    """In UTF-16 every ASCII character has a zero byte, and always on the same side."""
    sample = data[:SAMPLE_SIZE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(sample) // 64):
        encoding = "utf-16-le" if odd > even else "utf-16-be"
        if not looks_binary(sample.decode(encoding, "replace")):
            return encoding
    return "utf-8"


def _undecodable(data: bytes, encoding: str, offset: int, expected: str) -> Diagnostic:
    # Bytes of a legacy code page are not a sign of binary data, so they are left out of the sample.
    if looks_binary(data[:SAMPLE_SIZE].decode(encoding, "ignore")):
        message = f"this is not {expected}: the file holds binary data"
        return Diagnostic("syntax-error", "error", message, FILE_START)
    before = split_lines(data[:offset].decode(encoding))
    line, column = len(before) - 1, len(before[-1])
    name = encoding_name(encoding)
    return Diagnostic(
        "syntax-error",
        "error",
        f"the file is not {name}: line {line + 1} has the byte 0x{data[offset]:02X} at column {column + 1}",
        Span.on_line(line, column, column + 1),
        notes=(f"It may be in an older encoding, such as Windows-1252, or cut short. {SAVE_AS_UTF8}",),
    )


def looks_binary(sample: str) -> bool:
    """Whether it has a zero byte, or more than one control character in twenty."""
    if "\0" in sample:
        return True
    return len(sample) > 20 and 20 * len(_CONTROL.findall(sample)) > len(sample)
