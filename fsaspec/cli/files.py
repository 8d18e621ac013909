"""Finding, reading and safely replacing files."""

from __future__ import annotations

import contextlib
import os
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from fsaspec.cli import output
from fsaspec.cli.documents import encoding_of, print_document
from fsaspec.cli.output import CommandError
from fsaspec.cli.paths import identity, is_device, matching
from fsaspec.formats.disk import disk_loader
from fsaspec.formats.source import failure_cause, read_limited
from fsaspec.model.budget import Limits
from fsaspec.model.diagnostic import SpecError
from fsaspec.semantics.imports.loader import Loader
from fsaspec.text.decoding import SavedText, decode

STANDARD_STREAM = "-"


def shown_path(path: str) -> str:
    return "<stdin>" if path == STANDARD_STREAM else path


def loader_for(path: str, *, split_commas: bool) -> Loader:
    """For the imports of a file that the command was given."""
    # A pipe, such as /dev/stdin, has a path but no folder that a user would know.
    if path == STANDARD_STREAM or _is_special(path):
        return Loader("standard input has no folder to import from", "Give the file by its path.")
    return disk_loader(path, split_commas=split_commas)


def read_bytes(path: str, limits: Limits) -> bytes:
    """Raises CommandError, or LimitExceeded past max-file-size."""
    try:
        if path == STANDARD_STREAM:
            return _standard_input(limits)
        refuse_device(path, "read")
        with open(path, "rb") as file:
            return read_limited(file, limits)
    except OSError as problem:
        cause = failure_cause(problem, path)
        if not os.path.lexists(path) and os.path.isfile(path.rpartition("::")[0]):
            cause = "a whole file is wanted here, without ::NAME"
        raise CommandError(f"cannot read {shown_path(path)}: {cause}") from None


@cache
def _standard_input(limits: Limits) -> bytes:
    """Cached, because two targets may both come from it."""
    if sys.stdin is None:
        raise CommandError("cannot read standard input: it is closed")
    return read_limited(sys.stdin.buffer, limits)


def refuse_device(path: str, action: str) -> None:
    """On Windows `nul.svg` would be lost and `con.fsa` would read the keyboard. NUL and CON are allowed."""
    if is_device(path) and path.upper().removeprefix("\\\\.\\") not in ("NUL", "CON"):
        raise CommandError(f"cannot {action} {path}: Windows keeps that name for a device. Choose another.")


def expand(path: str) -> list[str]:
    """The path itself, or what it matches as a wildcard."""
    found = matching(path)
    if not found:
        raise CommandError(f"cannot read {path}: no such file or directory, and none that it matches")
    return found


def find_files(path: str, suffixes: Sequence[str]) -> list[str]:
    """The path itself, or for a folder its files with these suffixes, in order and without hidden ones."""
    if path == STANDARD_STREAM or not os.path.isdir(path):
        return [path]
    found = list(_walk(path, tuple(suffixes)))
    if not found:
        raise CommandError(f"the folder {path} holds no {' or '.join(suffixes[:2])} file")
    return found


def for_each_file(
    paths: Sequence[str], suffixes: Sequence[str], handle: Callable[[str], object]
) -> tuple[int, bool]:
    """Handles each file once, going on past those that fail. Returns how many worked, and whether all did."""
    seen: set[str] = set()
    handled, complete = 0, True

    @contextlib.contextmanager
    def reporting() -> Iterator[None]:
        nonlocal complete
        try:
            yield
        except CommandError as problem:
            output.complain(str(problem))
            complete = False

    def handle_files(match: str) -> None:
        nonlocal handled
        for path in find_files(match, suffixes):
            if identity(path) not in seen:
                seen.add(identity(path))
                with reporting():
                    handle(path)
                    handled += 1

    for given in paths:
        with reporting():
            for match in expand(given):
                with reporting():
                    handle_files(match)
    return handled, complete


def _walk(top: str, suffixes: tuple[str, ...]) -> Iterator[str]:
    def refuse(problem: OSError) -> None:
        raise CommandError(f"cannot read {problem.filename}: {(problem.strerror or str(problem)).lower()}")

    for folder, folders, names in os.walk(top, onerror=refuse):
        folders[:] = sorted(name for name in folders if name[0] != "." and name != "node_modules")
        for name in sorted(names):
            path = os.path.join(folder, name).removeprefix(f".{os.sep}")
            # A named pipe would wait for ever; a broken link should be reported.
            if name.lower().endswith(suffixes) and name[0] != "." and not _is_special(path):
                yield path


def _is_special(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


def write_text(path: str | None, text: str, format: str) -> None:
    """To standard output, or to a file, which keeps the line ends and the encoding that it had."""
    if path is None:
        print_document(text, format)
        return
    saved = SavedText("")
    if os.path.isfile(path):
        with contextlib.suppress(SpecError, OSError), open(path, "rb") as file:
            saved = decode(file.read())
    if encoding_of(format).needs_utf8:
        saved = SavedText("", line_end=saved.line_end)
    write_bytes(path, saved.encode(text))


def write_bytes(path: str, data: bytes) -> None:
    """Replaces the file in one step, so a failure leaves the old one. Links and permissions are kept."""
    refuse_device(path, "write")
    if os.path.isfile(path) and not os.access(path, os.W_OK):
        raise CommandError(f"cannot write {path}: it is read-only")
    try:
        if _is_special(path) or is_device(path):
            with open(path, "wb") as device:
                device.write(data)
        else:
            _replace(os.path.realpath(path), data)
    except BrokenPipeError:
        raise
    except OSError as problem:
        cause = failure_cause(problem, path)
        if isinstance(problem, FileNotFoundError):
            cause = "its folder does not exist"
        raise CommandError(f"cannot write {path}: {cause}") from None


def _replace(path: str, data: bytes) -> None:
    old = os.stat(path) if os.path.lexists(path) else None
    temporary = os.path.join(os.path.dirname(path), f".fsa-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if old is not None:
                if hasattr(os, "chown"):
                    with contextlib.suppress(OSError):
                        os.chown(temporary, old.st_uid, old.st_gid)
                os.chmod(temporary, stat.S_IMODE(old.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, path)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
