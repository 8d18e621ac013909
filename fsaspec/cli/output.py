"""What reaches the terminal: results on standard output, remarks on standard error."""

from __future__ import annotations

import codecs
import io
import os
import sys
from typing import TextIO

from fsaspec.syntax.quoting import escape_character, printable

YES, NO, UNANSWERED = 0, 1, 2

_STYLES = {
    "error": "1;31",
    "warning": "1;33",
    "info": "1;34",
    "hint": "1;36",
    "good": "1;32",
    "bold": "1",
    "dim": "2",
}
_PLAIN_FORMS = {
    **dict.fromkeys("–—─", "-"),
    **dict.fromkeys("┌└", "+"),
    "ε": "eps",
    "∅": "{}",
    "→": ">",
    "│": "|",
    "…": "...",
    "·": ".",
    "×": "x",
    "∪": "U",
}


class CommandError(Exception):
    """The command cannot give an answer. Its text is shown as it is, and the exit code is 2."""


def _plain_forms(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    characters = error.object[error.start : error.end]
    return "".join(_PLAIN_FORMS.get(each) or escape_character(each) for each in characters), error.end


def prepare_streams() -> None:
    """A character that the terminal's encoding lacks is written in a plain form, never refused."""
    codecs.register_error("fsa-plain", _plain_forms)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, io.TextIOWrapper(io.BytesIO()))
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(errors="fsa-plain")


def discard_results() -> None:
    """Keeps Python from trying a broken standard output once more as it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def is_unicode(stream: TextIO) -> bool:
    return codecs.lookup(stream.encoding).name.startswith("utf")


def result(text: str = "") -> None:
    """Prints text for a person. Users' text in it must already be printable."""
    sys.stdout.write(text + "\n")


def document(text: str) -> None:
    """Prints a file's content. In a pipe it is UTF-8 whatever the locale, so that it reads back."""
    if sys.stdout.isatty():
        sys.stdout.write(_printable_lines(text.replace("\r\n", "\n")))
    else:
        raw(text.encode("utf-8", "fsa-plain"))


def raw(data: bytes) -> None:
    sys.stdout.flush()
    # An unbuffered stream may take only part of the data.
    rest = memoryview(data)
    while rest:
        rest = rest[sys.stdout.buffer.write(rest) :]


def json_result(value: object) -> None:
    import json

    result(json.dumps(value, indent=2))


def printable_line(line: str) -> str:
    return "\t".join(map(printable, line.split("\t")))


def _printable_lines(text: str) -> str:
    return "\n".join(map(printable_line, text.split("\n")))


def remark(text: str) -> None:
    sys.stdout.flush()
    print(_printable_lines(text), file=sys.stderr)


def complain(text: str) -> None:
    print(f"{styled('error', 'error', sys.stderr)}: {_printable_lines(text)}", file=sys.stderr)


def styled(text: str, style: str, stream: TextIO | None = None) -> str:
    """The text in colour, on a terminal that wants it. A style is a severity, good, bold or dim."""
    if not (stream or sys.stdout).isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return text
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m"
