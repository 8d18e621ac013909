"""A repair as edits of an automaton's text. Whatever the repair does not touch stays as it was written."""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms.decide.inclusion import shortest_difference
from fsaspec.algorithms.naming import fresh_name
from fsaspec.algorithms.reachability import live
from fsaspec.algorithms.repair.edits import ON_TRANSITIONS, Edit, Repair
from fsaspec.checks.edits.block_edits import Change, arrow_key, edits_for
from fsaspec.checks.edits.declarations import declare_state
from fsaspec.checks.edits.lines import insert_into, insertion
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import TextEdit
from fsaspec.model.symbols import NO_SYMBOLS, SymbolSet
from fsaspec.semantics.machine import Special, label_of
from fsaspec.semantics.source_map import Arrow, SourceMap
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.syntax.printing.writer import alphabet_items
from fsaspec.text.quoting import format_label, format_name

_Move = tuple[str, str]
"""A source and a target."""


def repaired_spec(spec: Spec, name: str, repair: Repair, budget: Budget) -> Spec | None:
    """The spec with that automaton repaired. The result is read back and tested; None if it is not right.

    `else` and `any` change their meaning with the other arrows and with the alphabet. So the least change
    is tried first, then one that also declares the alphabet, and then one that spells those words out.
    """
    for declares, spells_out in ((False, False), (True, False), (False, True), (True, True)):
        draft = _Draft(spec, name, repair, budget)
        draft.change_arrows(spells_out)
        draft.change_marks()
        draft.fill_gaps()
        if declares:
            draft.declare_alphabet()
        if draft.is_right():
            return draft.spec
    return None


class _Draft:
    """After each step the text is read again, so a step never needs to know what another did."""

    def __init__(self, spec: Spec, name: str, repair: Repair, budget: Budget) -> None:
        self.spec = spec
        self._name = name
        self._repair = repair
        self._budget = budget
        self._alphabet = self._source.machine.alphabet
        self._new_states = [edit.state for edit in repair.edits if edit.op == "add-state"]

    @property
    def _source(self) -> SourceMap:
        source = self.spec.definitions[self._name].source
        assert source is not None
        return source

    def _edit(self, edits: Sequence[TextEdit]) -> None:
        if edits:
            self.spec = self.spec.edited(edits, self._budget)

    def _below(self, line: int, statements: Sequence[str]) -> TextEdit:
        return insert_into(self.spec.document, self._source.block, line + 1, statements)

    def _last_line(self) -> int:
        """Of the lists and transitions. Places come after those."""
        block = self._source.block
        return max((line for line, each in block.body if not isinstance(each, st.Places)), default=block.line)

    def change_arrows(self, spells_out: bool) -> None:
        source = self._source
        names, arrows = source.machine.names, list(source.arrows())
        edits = [edit for edit in self._repair.edits if edit.op in ON_TRANSITIONS]
        lost: dict[_Move, list[Edit]] = {}
        for edit in edits:
            if edit.old is not None:
                lost.setdefault((edit.state, edit.old), []).append(edit)
        # An arrow goes if it loses a symbol. `else` loses one by itself, once another arrow reads it.
        dropped = [
            arrow
            for arrow in arrows
            if (spells_out and _keyword(arrow) in (Special.ELSE, Special.ANY))
            or (
                _keyword(arrow) is not Special.ELSE
                and any(
                    source.reads_any(arrow, edit.symbols)
                    for edit in lost.get((names[arrow.source], names[arrow.target]), ())
                )
            )
        ]
        gone = set(map(arrow_key, dropped))
        kept = [each for each in arrows if arrow_key(each) not in gone and _keyword(each) is not Special.ELSE]
        wanted = self._moves_to_write(edits, dropped, kept)

        text_edits = []
        on_line: dict[int, list[Arrow]] = {}
        for arrow in dropped:
            on_line.setdefault(arrow.line, []).append(arrow)
        for line, on_it in on_line.items():
            if (move := self._same_label_elsewhere(on_it, wanted)) is not None:
                text_edits.append(TextEdit(st.span_of(line, on_it[0].target_name), format_name(move[1])))
                gone.difference_update(map(arrow_key, on_it))
                del wanted[move]
        written = [each for each in (*arrows, *dropped) if each.source_name]
        line_of, last_line = {names[arrow.source]: arrow.line for arrow in written}, self._last_line()
        for (state, target), label in wanted.items():
            statement = f"{format_name(state)} -{format_label(label)}-> {format_name(target)}"
            text_edits.append(self._below(line_of.get(state, last_line), [statement]))
        for edit in edits:
            if edit.symbols is None and edit.new is not None:
                statement = f"{format_name(edit.state)} -eps-> {format_name(edit.new)}"
                text_edits.append(self._below(line_of.get(edit.state, last_line), [statement]))
        unlisted = {("else", name) for name in source.machine.fallbacks if spells_out}
        change = Change(gone, unlisted, keeps_alphabet=False)
        declarations = [each for state in self._new_states for each in declare_state(source, state)]
        self._edit([*declarations, *text_edits, *edits_for(change, source, self.spec)])

    def _moves_to_write(
        self, edits: Sequence[Edit], dropped: Sequence[Arrow], kept: Sequence[Arrow]
    ) -> dict[_Move, SymbolSet]:
        """The repaired moves on each symbol that is edited or has lost its arrow, unless they are written."""
        source, repaired = self._source, self._repair.repaired
        names = repaired.states
        touched: dict[str, SymbolSet] = {}
        pairs = [(edit.state, edit.symbols) for edit in edits]
        for state, symbols in pairs + [(names[arrow.source], source.symbols(arrow)) for arrow in dropped]:
            touched[state] = touched.get(state, NO_SYMBOLS) | (symbols or NO_SYMBOLS)
        wanted = {
            (name, names[target]): label & touched[name]
            for state, name in enumerate(names)
            if name in touched
            for target, label in repaired.graph.labels_by_target(state).items()
        }
        for arrow in kept:
            if (move := (names[arrow.source], names[arrow.target])) in wanted:
                wanted[move] -= source.symbols(arrow) or NO_SYMBOLS
        return {move: label for move, label in wanted.items() if label}

    def _same_label_elsewhere(self, arrows: Sequence[Arrow], wanted: dict[_Move, SymbolSet]) -> _Move | None:
        """If the arrows are the last link of their line: the move that needs only a new target there."""
        source = self._source
        statement = self.spec.document.lines[arrows[0].line].statement
        if not isinstance(statement, st.Transitions) or any(map(_keyword, arrows)):
            return None
        is_plain = len(statement.states[-2]) == len(statement.states[-1]) == 1
        if not is_plain or tuple(arrow.item for arrow in arrows) != statement.labels[-1]:
            return None
        state = statement.states[-2][0].text
        label = SymbolSet.union(source.symbols(arrow) or NO_SYMBOLS for arrow in arrows)
        return next((move for move, symbols in wanted.items() if move[0] == state and symbols == label), None)

    def change_marks(self) -> None:
        added: dict[str, list[str]] = {"start": [], "accept": []}
        unlisted = set()
        for edit in self._repair.edits:
            if edit.op == "move-start":
                added["start"].append(edit.state)
                unlisted.add(("start", edit.old or ""))
            elif edit.op in ("add-start", "add-accept"):
                added[edit.op.removeprefix("add-")].append(edit.state)
            elif edit.op in ("remove-start", "remove-accept"):
                unlisted.add((edit.op.removeprefix("remove-"), edit.state))
        for keyword, states in added.items():
            if states:
                self._edit([self._listing(keyword, ", ".join(map(format_name, states)))])
        if unlisted:
            self._edit(edits_for(Change(unlisted=unlisted, keeps_alphabet=False), self._source, self.spec))

    def _listing(self, keyword: str, states: str) -> TextEdit:
        lists = [(line, each) for line, each in self._source.block.body if isinstance(each, st.StateList)]
        for line, statement in reversed(lists):
            if statement.keyword == keyword:
                return insertion(line, statement.states[-1].end, f", {states}")
        return self._below(lists[-1][0], [f"{keyword} {states}"])

    def fill_gaps(self) -> None:
        """A `complete dfa` may not leave out a move, so what the repair leaves out goes to a trap."""
        machine, repaired = self._source.machine, self._repair.repaired
        if not machine.is_declared_complete or machine.fallbacks:
            return
        if machine.graph.is_complete and machine.alphabet == self._needed_symbols():
            return
        alive = live(repaired.graph)
        dead = (name for state, name in enumerate(repaired.states) if state not in alive)
        trap = next((name for name in dead if name in machine.numbers), None)
        edits = []
        if trap is None:
            trap = fresh_name("trap", repaired.states)
            edits += declare_state(self._source, trap)
        self._edit([*edits, self._below(self._last_line(), [f"else -> {format_name(trap)}"])])

    def _needed_symbols(self) -> SymbolSet:
        return self._alphabet | self._repair.repaired.graph.symbols_read()

    def declare_alphabet(self) -> None:
        machine, symbols = self._source.machine, self._needed_symbols()
        own = [
            line for line, each in self._source.block.body if isinstance(each, st.Alphabet | st.AlphabetFrom)
        ]
        if own:
            symbols -= machine.alphabet
        if symbols:
            statement = "alphabet " + ", ".join(alphabet_items([symbols]))
            self._edit([self._below(own[-1] if own else self._source.block.line, [statement])])

    def is_right(self) -> bool:
        model = self._source.machine.automaton
        if self.spec.definitions[self._name].errors:
            return False
        # `~` and `any` elsewhere in the file may range over this automaton's symbols.
        if not self._alphabet <= model.alphabet and any(
            meaning.ranges_over_universe for meaning in self.spec.expression_meanings
        ):
            return False
        return shortest_difference(model, self._repair.repaired, self._budget) is None


def _keyword(arrow: Arrow) -> Special | None:
    if isinstance(arrow.item, st.Fallback):
        return Special.ELSE
    label = label_of(arrow.item)
    return label if isinstance(label, Special) else None
