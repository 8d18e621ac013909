"""Printing a file's content on standard output, with a warning if the shell may change it."""

from __future__ import annotations

import sys
import unicodedata

from fsaspec.cli import output
from fsaspec.cli.channel import Reader
from fsaspec.cli.output import CommandError
from fsaspec.formats import ascii_spelling
from fsaspec.formats.registry import FORMATS, Encoding

BYTE_ORDER_MARK = "\ufeff"

# What the commands write besides the formats of automata.
_OTHER_ENCODINGS = {
    "text": Encoding(needs_utf8=False),
    "formatted": Encoding(),
    "svg": Encoding(ascii_spelling.xml),
    "latex": Encoding(utf16_problem="LaTeX cannot read"),
    "diff": Encoding(utf16_problem="git apply and patch cannot read"),
}
_USE_OUTPUT = "Write the file with -o FILE."
_USE_CMD = 'To keep the bytes, run it as: cmd /c "fsa ARGUMENTS > FILE"'
_ADVICE = {"diff": _USE_CMD, "formatted": "Give fsa fmt the file's path, to change it in place."}


def encoding_of(format: str) -> Encoding:
    return FORMATS[format].encoding if format in FORMATS else _OTHER_ENCODINGS[format]


def print_document(text: str, format: str) -> None:
    """`format` is a key of FORMATS or of _OTHER_ENCODINGS."""
    encoding = encoding_of(format)
    channel = output.channel()
    if channel.reader is not Reader.EXACT:
        if encoding.in_ascii:
            text = encoding.in_ascii(text)
        if format == "csv" and (channel.reader is Reader.POWERSHELL_5 or text[1:].isascii()):
            text = text.removeprefix(BYTE_ORDER_MARK)
    advice = _ADVICE.get(format, _USE_OUTPUT)
    if sys.stdout.isatty():
        output.document(text.removeprefix(BYTE_ORDER_MARK))
    elif channel.reader is Reader.POWERSHELL_5:
        if not channel.can_encode(text):
            lost = next(each for each in text if not channel.can_encode(each))
            raise CommandError(
                f"Windows PowerShell would change {_named(lost)} into other characters. {advice}"
            )
        output.raw(text.encode(channel.encoding))
        if problem := encoding.utf16_problem:
            output.remark(f"warning: Windows PowerShell's > saves UTF-16, which {problem}. {advice}")
    else:
        output.document(text)
        if channel.reader is not Reader.EXACT and not text.isascii():
            risked = next((each for each in text if not each.isascii() and each != BYTE_ORDER_MARK), text[0])
            output.remark(
                f"warning: the output is UTF-8 and holds {_named(risked)}. PowerShell changes that into "
                f"other characters, except with > in 7.4 or later. {advice}"
            )


def print_binary(data: bytes, format: str) -> None:
    reader = output.channel().reader
    if reader is Reader.POWERSHELL_5:
        raise CommandError(f"Windows PowerShell would damage a {format.upper()} in a pipe. {_USE_OUTPUT}")
    output.raw(data)
    if reader is not Reader.EXACT:
        output.remark(
            f"warning: PowerShell damages a {format.upper()} in a pipe, except with > in 7.4 or later. "
            + _USE_OUTPUT
        )


def _named(character: str) -> str:
    """In ASCII, because the shell may change the message too."""
    return f"U+{ord(character):04X} {unicodedata.name(character, '')}".rstrip()
