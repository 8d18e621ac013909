"""How the resolver gets at other files. Whoever has the files and their readers passes a Loader down."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Elsewhere

MOST_GUESSES = 10
"""For missing files, and for missing names. Each "did you mean" searches a whole folder or file."""

Content = bytes | str
"""What a file holds: its bytes, or the text in an editor."""


class Address(NamedTuple):
    key: str
    """The same for every path that leads to the file."""
    path: str
    """As the user knows it."""

    @property
    def name(self) -> str:
        return file_name(self.path)


def file_name(path: str) -> str:
    return path.replace("\\", "/").rpartition("/")[2]


class Failure(NamedTuple):
    """Why a file gives nothing. It quotes no text of that file."""

    message: str
    notes: tuple[str, ...] = ()
    elsewhere: tuple[Elsewhere, ...] = ()
    code: str = "import-failed"
    is_missing: bool = False
    guess: str | None = None
    """The path that was probably meant."""


class Unreadable(Exception):
    def __init__(self, failure: Failure) -> None:
        super().__init__(failure)
        self.failure = failure


class Translation(NamedTuple):
    """A file of any format as `.fsa` text."""

    text: str
    is_named_as_spec: bool
    """Its suffix says that it is a spec, or another format's reader has found an automaton in it."""
    original_lines: Sequence[str] | None = None
    """Those of a file in another format."""
    warnings: Sequence[Diagnostic] = ()
    """From the reader of another format. Their spans lie in the original."""
    placed: Callable[[Sequence[Diagnostic]], list[Diagnostic]] = list
    """Moves findings about `text` to their places in the original."""


class Loader:
    """This one loads nothing, and says why. Its subclasses have files."""

    def __init__(self, reason: str = "", *notes: str) -> None:
        self._refusal = Failure(reason, notes)

    def home(self) -> Address:
        """The file of the text that is resolved. Raises Unreadable, as every method does."""
        raise Unreadable(self._refusal)

    def locate(self, importer: Address, written: str) -> Address:
        """Where a path that is written in the importer leads. The file need not exist."""
        raise Unreadable(self._refusal)

    def read(self, address: Address, most_bytes: int) -> Content | None:
        """None if it is larger."""
        raise Unreadable(self._refusal)

    def translate(self, address: Address, content: Content, budget: Budget) -> Translation:
        """It may also raise LimitExceeded."""
        raise Unreadable(self._refusal)

    def names_in(self, importer: Address, written_folder: str) -> list[str]:
        """The files there that can be imported, and the folders, which end in /."""
        raise Unreadable(self._refusal)


NO_FOLDER = Loader(
    "this text has no folder to import from",
    "A path starts at the folder of the importing file. Save the text as a file, and open that by its path.",
)
IN_A_FENCE = Loader(
    "a fence in Markdown cannot import",
    "Each fence stands alone, so that it means the same wherever it is shown. Move it to a .fsa file.",
)
