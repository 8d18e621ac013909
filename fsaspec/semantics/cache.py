"""What a piece of text means, kept for as long as that text and all that it depends on stay the same."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Iterable
from copy import copy
from typing import NamedTuple, Self, TypeVar, cast

from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic
from fsaspec.semantics.findings import moved

T = TypeVar("T")
R = TypeVar("R", bound="Meaning")

_NOT_COMPUTED = object()


class Outcome(NamedTuple):
    """What an expensive check found."""

    findings: tuple[Diagnostic, ...]
    starved_tasks: int = 0
    """If it ran out of work, how many checks did so together. With fewer, it is tried again."""


class _Refusal(NamedTuple):
    limit: str
    value: int
    subject: str
    allowance: int


class Meaning:
    """The meaning of a block or a statement. Its spans assume that it begins on line `origin`."""

    def __init__(self, origin: int) -> None:
        self.origin = origin
        self.owner: str | None = None
        """The name of its definition, where its own text tells that."""
        self.errors: list[Diagnostic] = []
        self.outcomes: dict[Hashable, Outcome] = {}
        """What each expensive check of it found."""
        self._results: dict[object, object] = {}

    def placed(self, findings: Iterable[Diagnostic], line: int) -> list[Diagnostic]:
        """Its findings, for when it begins on `line`."""
        return (
            list(findings) if line == self.origin else [moved(each, line - self.origin) for each in findings]
        )

    def renamed(self, name: str) -> Self:
        """The same under another name, for an import. Subclasses rename what they hold."""
        other = copy(self)
        other.outcomes, other._results = {}, {}
        return other

    def once(self, compute: Callable[[Self, Budget], T], budget: Budget) -> T:
        """`compute(self, budget)`, remembered. So is a LimitExceeded, until the budget is larger."""
        known = self._results.get(compute, _NOT_COMPUTED)
        if isinstance(known, _Refusal):
            if known.limit != "max-work" or budget.remaining <= known.allowance:
                raise LimitExceeded(known.limit, known.value, known.subject)
        elif known is not _NOT_COMPUTED:
            return cast(T, known)
        allowance = budget.remaining
        try:
            result = self._results[compute] = compute(self, budget)
        except LimitExceeded as refusal:
            # The exception itself would keep every frame of the abandoned work alive.
            self._results[compute] = _Refusal(refusal.limit, refusal.value, refusal.subject, allowance)
            raise
        return result


class Cache:
    """The meanings in the last few versions of one document, under one set of limits."""

    # With three versions, a definition is still cached after it is cut and pasted.
    _VERSIONS = 3

    def __init__(self) -> None:
        self._versions: deque[dict[Hashable, Meaning]] = deque([{}], self._VERSIONS)

    def fork(self) -> Cache:
        """The cache for the next version. This one is left as it is."""
        following = Cache()
        following._versions = self._versions.copy()
        following._versions.appendleft({})
        return following

    def get(self, key: Hashable, build: Callable[[], R]) -> R:
        known = None
        for version in self._versions:
            known = version.get(key)
            if known is not None:
                break
        result = self._versions[0][key] = known or build()
        return cast(R, result)
