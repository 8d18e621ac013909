"""A file's bytes, in any format that can be read, as `.fsa` text."""

from __future__ import annotations

import errno
import os
import re
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from fsaspec.formats.registry import IMPORT_FORMATS, NO_OPTIONS, ImportOptions, format_of, import_bytes
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.diagnostic import FILE_START, Diagnostic, SpecError
from fsaspec.text.decoding import SavedText, decode

if TYPE_CHECKING:
    from fsaspec.formats.origins import Origin

READABLE_FORMATS = ("fsa", *IMPORT_FORMATS)

_BLOCK_SIZE = 1 << 20
# Earlier releases wrote and read `.fsa` text under these suffixes, and such a file must still open.
_ONCE_READ_AS_FSA = ("csv", "tsv", "table")
_DEFINITION = r"(?m)^[ \t]*+(?:(?:complete +)?(?:e?nfa|dfa|lexer) +\w+'* *\{|regex +\w+'* *=)"


class Source(NamedTuple):
    text: str
    saved: SavedText | None
    """How a `.fsa` file was saved. None for an imported file, which `text` is only a translation of."""
    warnings: tuple[Diagnostic, ...] = ()
    """From the import; their spans lie in the original file."""
    origins: tuple[Origin, ...] = ()

    def placed(self, findings: Sequence[Diagnostic]) -> list[Diagnostic]:
        """Findings about `text`, at their places in the user's own file."""
        if self.saved is not None:
            return list(findings)
        from fsaspec.formats.origins import in_original

        return in_original(findings, self.text, self.origins)


def failure_cause(problem: OSError, path: str) -> str:
    """Why the file could not be opened or replaced. Windows says "permission denied" for several causes."""
    if isinstance(problem, IsADirectoryError | PermissionError) and os.path.isdir(path):
        return "it is a folder, not a file"
    cause = (problem.strerror or str(problem)).lower()
    if sys.platform == "win32":
        if isinstance(problem, PermissionError) and os.path.isfile(path):
            return "it is open in another program, or you lack the permission"
        if problem.errno == errno.EINVAL and set(os.path.splitdrive(path)[1]) & set('<>:"|?*'):
            return 'a name on Windows cannot hold any of < > : " | ? *'
    return cause


def read_limited(file: BinaryIO, limits: Limits) -> bytes:
    data = bytearray()
    while block := file.read(_BLOCK_SIZE):
        data += block
        if len(data) > limits.max_file_size:
            raise LimitExceeded("max-file-size", limits.max_file_size, "The file")
    return bytes(data)


def _holds_a_spec(data: bytes) -> bool:
    try:
        return re.search(_DEFINITION, decode(data).text) is not None
    except SpecError:
        return False


def read_source(
    data: bytes,
    path: str,
    format: str | None,
    limits: Limits,
    options: ImportOptions = NO_OPTIONS,
    budget: Budget | None = None,
) -> Source:
    """Without a format the suffix tells, and an unknown suffix means `.fsa`. Raises SpecError."""
    format = format or format_of(path) or "fsa"
    if format == "fsa" or (format in _ONCE_READ_AS_FSA and _holds_a_spec(data)):
        saved = decode(data)
        return Source(saved.text, saved)
    if format not in IMPORT_FORMATS:
        message = f"{format} files cannot be read; these can: {', '.join(READABLE_FORMATS)}"
        raise SpecError([Diagnostic("import-error", "error", message, FILE_START)])
    name = os.path.splitext(os.path.basename(path))[0]
    text, warnings, origins = import_bytes(data, format, name, options, limits, budget)
    return Source(text, None, warnings, origins)
