"""Steps that add, mark, place, rename and remove states."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from fsaspec.checks.edits.block_edits import Change, arrow_key
from fsaspec.checks.edits.declarations import declare_state
from fsaspec.checks.edits.lines import insertion
from fsaspec.ide.gestures.draft import Draft
from fsaspec.ide.names.mentions import Mention
from fsaspec.ide.names.rename import Refused, rename
from fsaspec.model.diagnostic import TextEdit
from fsaspec.model.places import Point
from fsaspec.syntax import statements as st
from fsaspec.syntax.printing.writer import LINE_WIDTH, format_point, place_lines
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import clipped


def declare_new_state(draft: Draft, name: str) -> None:
    if not name:
        raise Refused("A name cannot be empty.")
    if name in draft.machine.numbers:
        raise Refused(f"{draft.name} already has a state {clipped(format_name(name))}.")
    draft.edit(declare_state(draft.source, name))


def set_places(draft: Draft, places: Mapping[str, Point]) -> None:
    written = {
        item.state.text: (line, item) for line, each in draft.statements(st.Places) for item in each.items
    }
    draft.edit(
        TextEdit(st.span_of(line, item), format_point(places[name]))
        for name, (line, item) in written.items()
        if name in places and places[name] != item.point
    )
    lines = place_lines({name: point for name, point in places.items() if name not in written})
    existing = draft.statements(st.Places)
    if len(lines) == 1 and existing:
        line, last = existing[-1]
        more = ", " + lines[0].removeprefix("place ")
        if last.end + len(more) <= LINE_WIDTH:
            draft.edit([insertion(line, last.end, more)])
            return
    if lines:
        draft.add_to_places(lines)


def set_listed(draft: Draft, keyword: str, name: str, value: bool) -> None:
    """Puts the state on a `start` or an `accept` line, or takes it off."""
    if not value:
        draft.remove(Change(unlisted={(keyword, name)}))
    elif name not in draft.machine.lists.get(keyword, ()):
        lists = draft.statements(st.StateList)
        own = [(line, each) for line, each in lists if each.keyword == keyword]
        accept_lines = [line for line, each in lists if each.keyword == "accept"]
        if own:
            line, last = own[-1]
            draft.edit([insertion(line, last.end, f", {format_name(name)}")])
        elif accept_lines:
            draft.add_below(_above_comments(draft, accept_lines[0]), [f"{keyword} {format_name(name)}"])
        else:
            draft.add_to_head([f"{keyword} {format_name(name)}"])


def _above_comments(draft: Draft, line: int) -> int:
    """The line above a statement and the comment lines that introduce it."""
    lines = draft.spec.document.lines
    above = line - 1
    while lines[above].comment and not lines[above].statement:
        above -= 1
    return above


def set_only_start(draft: Draft, name: str) -> None:
    others = [each for each in draft.machine.lists.get("start", ()) if each != name]
    set_listed(draft, "start", name, True)
    draft.remove(Change(unlisted={("start", each) for each in others}))


def rename_state(draft: Draft, old: str, new: str) -> None:
    mention = Mention("state", old, draft.source.first_mention(old))
    draft.edit(rename(draft.spec.document, mention, format_name(new), draft.budget.limits))


def remove_state(draft: Draft, name: str) -> None:
    state = draft.machine.numbers[name]
    arrows = [
        each for each in draft.source.arrows() if each.source_name and state in (each.source, each.target)
    ]
    unlisted = {(keyword, name) for keyword in ("states", "start", "accept", "else", "place")}
    draft.remove(Change({arrow_key(each) for each in arrows}, unlisted))


def restore_states(draft: Draft, names: Sequence[str], drawn: Mapping[str, Point]) -> None:
    """Brings back each state that lost its last mention: by its place if that is known, or by a list."""
    lost = [name for name in names if name not in draft.machine.numbers]
    if all(name in drawn for name in lost):
        set_places(draft, {name: drawn[name] for name in lost})
    else:
        every = dict.fromkeys([*names, *draft.machine.names])
        draft.add_below(draft.source.block.line, [f"states {', '.join(map(format_name, every))}"])
