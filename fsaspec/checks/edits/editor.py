"""What a rule's fixes are given to change one automaton."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence

from fsaspec.checks.edits.block_edits import Change, edits_for
from fsaspec.checks.edits.lazy import LazyFix
from fsaspec.checks.edits.states import merger
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.semantics.definitions import Definition
from fsaspec.semantics.source_map import SourceMap
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.statements import span_of
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import listed, noun_for

# In a longer block, working out the edits of every fix would delay the menu.
MOST_LINES_AT_ONCE = 200


class AutomatonEditor:
    """A fix is `safe` if it keeps the language and is the one obvious choice."""

    def __init__(self, source: SourceMap, spec: Spec) -> None:
        self.source = source
        self.machine = source.machine
        self.spec = spec

    def states_of(self, found: Diagnostic) -> list[int]:
        return [self.machine.numbers[name] for name in found.states]

    def describe_states(self, states: Collection[int]) -> str:
        """Such as "state p" or "states p and q"."""
        names = (format_name(self.machine.names[state]) for state in sorted(states))
        return f"{noun_for(len(states), 'state')} {listed(names, len(states))}"

    def edits(self, change: Change | None) -> list[TextEdit]:
        return edits_for(change, self.source, self.spec) if change else []

    def offer(self, title: str, make_change: Callable[[], Change | None], *, safe: bool) -> Fix | LazyFix:
        if len(self.source.block.body) > MOST_LINES_AT_ONCE:
            return LazyFix(title, lambda _: self.edits(make_change()), safe)
        return Fix(title, tuple(self.edits(make_change())), safe)

    def offer_merge(self, states: Sequence[int], *, safe: bool) -> Fix | LazyFix:
        """Merges states that accept the same words into the first of them."""
        title = (
            f"Merge the {self.describe_states(states[1:])} into {format_name(self.machine.names[states[0]])}"
        )
        return self.offer(title, lambda: merger(self.source, [states]), safe=safe)

    def change_kind(self, kind: str, *, safe: bool) -> Fix:
        """Declares it a `dfa`, an `nfa` or an `enfa`."""
        block = self.source.block
        article = "a" if kind == "dfa" else "an"
        edit = TextEdit(span_of(block.line, block.header), kind)
        return Fix(f"Declare {self.machine.name} {article} {kind}", (edit,), safe)


def editor_for(definition: Definition | None, spec: Spec) -> AutomatonEditor | None:
    """None unless the definition is an automaton whose text and language are beyond doubt."""
    if definition is None or definition.automaton is None or definition.source is None:
        return None
    if any(error.code == "syntax-error" for error in definition.errors):
        return None
    return AutomatonEditor(definition.source, spec)
