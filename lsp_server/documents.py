"""An open document, with one immutable snapshot for each version."""

from __future__ import annotations

import asyncio
import contextlib
import time
from collections.abc import Iterable

from lsprotocol import types
from pygls.uris import to_fs_path

from fsaspec.checks.checker import Checker
from fsaspec.checks.settings import Settings
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import TextEdit
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.imports.loader import IN_A_FENCE, Loader
from fsaspec.semantics.spec import Spec, resolve
from fsaspec.text.edits import line_end_of, split_lines
from lsp_server.positions import Positions
from lsp_server.workers import Workers

# Outdated text is still read for this long, so that someone who types fast still gets completions.
_SECONDS_BEFORE_CANCELLING = 0.05
_SECONDS_TO_WAIT_FOR_CHECKS = 0.2


def path_of(uri: str) -> str | None:
    """None if the URI names no file. Python cannot parse some URIs, such as `untitled://[No Name]`."""
    try:
        path = to_fs_path(uri.replace("file://localhost/", "file:///", 1))
    except ValueError:
        return None
    return path if path and "\0" not in path else None


class _History:
    """What the versions of one document hand on to each other."""

    def __init__(self) -> None:
        self.cache = Cache()


class Document(Positions):
    def __init__(
        self,
        uri: str,
        version: int,
        text: str,
        settings: Settings,
        encoding: str,
        workers: Workers,
        previous: Document | None = None,
        loader: Loader = IN_A_FENCE,
    ) -> None:
        self.lines = split_lines(text)
        super().__init__(self.lines, encoding)
        self.uri = uri
        self.version = version
        self.text = text
        self.settings = settings
        self.loader = loader
        self.is_outdated = False
        """It was changed or closed, so work on it is to stop."""
        self.checked = asyncio.Event()
        """Set once the expensive checks have ended, or never will."""
        keeps_limits = previous is not None and previous.settings.limits == settings.limits
        self._history: _History = previous._history if previous and keeps_limits else _History()
        self._workers = workers
        self._lock = workers.lock()
        self._cache: Cache | None = None
        """Kept between attempts, since resolving starts again after each file that the client must send."""
        self._spec: Spec | None = None
        self._checker: Checker | None = None

    @property
    def spec(self) -> Spec:
        """Made on first use: call it on a worker. Raises Cancelled if the document is outdated meanwhile."""
        if self._spec is None:
            with self._lock:
                if self._spec is None:
                    cache = self._cache = self._cache or self._history.cache.fork()
                    self._spec = resolve(
                        self.text,
                        self.settings.limits,
                        budget=self._budget(),
                        cache=cache,
                        loader=self.loader,
                    )
                    self._history.cache = cache
        return self._spec

    @property
    def checker(self) -> Checker:
        """As `spec`, with the cheap checks done."""
        if self._checker is None:
            spec = self.spec
            with self._lock:
                if self._checker is None:
                    self._checker = Checker(spec, self.settings, self._budget())
        return self._checker

    async def wait_briefly_for_checks(self) -> None:
        """Waits a moment for the expensive checks, for an answer that is better with them."""
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(self.checked.wait(), _SECONDS_TO_WAIT_FOR_CHECKS)

    def outdate(self) -> None:
        self.is_outdated = True
        self.checked.set()

    def text_edits(self, edits: Iterable[TextEdit]) -> list[types.TextEdit]:
        line_end = line_end_of(self.text)
        return [types.TextEdit(self.range(span), text.replace("\n", line_end)) for span, text in edits]

    def _budget(self) -> Budget:
        deadline = time.monotonic() + _SECONDS_BEFORE_CANCELLING
        return self._workers.budget(
            self.settings.limits, lambda: self.is_outdated and time.monotonic() > deadline
        )
