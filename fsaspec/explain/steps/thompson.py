"""The working of Thompson's construction, and of its variants."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from fsaspec.algorithms.from_regex.fragments import Fragment, Record, has_rule
from fsaspec.algorithms.from_regex.thompson import linked_thompson, thompson
from fsaspec.algorithms.from_regex.urban import urban
from fsaspec.explain.notation import Names, Stage
from fsaspec.explain.pictures.fragments import fragment_figures
from fsaspec.explain.working import (
    Block,
    Heading,
    Recorder,
    Table,
    Text,
    cut_note,
    joined,
    listed_inline,
    math,
    paragraph,
)
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.printing.regex_notation import write_notation
from fsaspec.text.quoting import format_label
from fsaspec.text.wording import counted

_MOVES_SHOWN = 24
_REPEATS: dict[tuple[int, int | None], str] = {(0, None): "star", (1, None): "plus", (0, 1): "option"}
_ON_EMBEDDING = (
    " The construction has no rule for &, -, ~, reverse or a named automaton. Such a part is embedded"
)
_ON_LOOKS = " So is a pattern with look-around, \\b or an inner ^ or $."


class Variant(NamedTuple):
    """One textbook's form of the construction."""

    title: str
    construct: Callable[[rx.Regex, Budget, Record], Automaton]
    rules: Mapping[str, str]
    has_one_end: bool = True
    """Each fragment has one start and one accepting state."""


THOMPSON = Variant(
    "Thompson's construction",
    thompson,
    {
        "symbol": "two states, with a transition between them",
        "empty word": "two states, with an ε-move between them",
        "empty language": "two states, and no transition",
        "union": "a new start and a new end, with ε-moves into and out of both parts",
        "concatenation": "the end of each part is the start of the next",
        "star": "a new start and a new end, with ε-moves to repeat the part and to skip it",
        "plus": "as a star, without the ε-move that skips",
        "option": "as a star, without the ε-move that repeats",
        "repeat": "copies of the part in a row, with ε-moves past the optional ones",
        "embedded": "an automaton that is built apart, between a new start and a new end",
    },
)
LINKED = Variant(
    "Thompson's construction, with linked parts",
    linked_thompson,
    {**THOMPSON.rules, "concatenation": "an ε-move from the end of each part to the start of the next"},
)
URBAN = Variant(
    "Urban's construction",
    urban,
    {
        "symbol": THOMPSON.rules["symbol"],
        "empty word": "one state, which starts and accepts",
        "empty language": "one state, which starts and does not accept",
        "union": "the parts side by side, with nothing added",
        "concatenation": "ε-moves from the accepting states of each part to the starts of the next",
        "star": "a new state, which alone starts and accepts, with ε-moves into and out of the part",
        "plus": "ε-moves from the part's accepting states back to its starts",
        "option": "a new state beside the part, which starts and accepts",
        "repeat": "copies joined as in a concatenation; a copy accepts once enough are read",
        "embedded": "an automaton that is built apart, with its own starts and accepting states",
    },
    has_one_end=False,
)


def explain_thompson(regex: rx.Regex, budget: Budget, variant: Variant = THOMPSON) -> Stage:
    fragments: Recorder[Fragment] = Recorder()
    enfa = variant.construct(regex, budget, fragments)
    names = Names(enfa.states)
    used = {_rule(fragment.node) for fragment in fragments.steps}
    rows = [_row(fragment, names, variant) for fragment in fragments.steps]
    ends = ["start", "end"] if variant.has_one_end else ["starts", "accepting"]
    blocks: list[Block] = [
        Heading(variant.title),
        paragraph(
            *_introduction(variant, embeds="embedded" in used),
            _ON_LOOKS if rx.has_look_pattern(regex.root) else "",
        ),
        Table(["rule", "what it builds"], [entry for entry in variant.rules.items() if entry[0] in used]),
        Table(["fragment", "subexpression", "rule", *ends, "new transitions"], rows),
        *fragment_figures(enfa, fragments.steps, [joined(row[0], ": ", row[1]) for row in rows]),
        *cut_note(len(rows), fragments.count, "fragments"),
        paragraph(
            f"The ε-NFA has {counted(enfa.graph.size, 'state')}. It starts in ",
            *(names.each(enfa.graph.initial), " and accepts in "),
            *(names.each(enfa.graph.final) if enfa.graph.final else "no state", "."),
        ),
    ]
    return Stage(blocks, enfa, names)


def _introduction(variant: Variant, *, embeds: bool) -> Iterator[Text]:
    if variant.has_one_end:
        yield "Each subexpression gets a fragment with one start and one end, built from those of its parts."
    else:
        yield "Each subexpression gets a fragment, built from those of its parts. "
        yield "A fragment may have several starts and several accepting states."
    if embeds:
        yield _ON_EMBEDDING
        yield ", and may take more than the usual two states." if variant.has_one_end else "."


def _rule(node: rx.Node) -> str:
    if not has_rule(node):
        return "embedded"
    if isinstance(node, rx.Repeat):
        return "empty word" if node.most == 0 else _REPEATS.get((node.least, node.most), "repeat")
    if isinstance(node, rx.Symbols):
        return "symbol" if node.symbols else "empty language"
    if isinstance(node, rx.Union):
        return "union" if node.children else "empty language"
    return "concatenation" if node.children else "empty word"


def _row(fragment: Fragment, names: Names, variant: Variant) -> Sequence[Text]:
    parts = listed_inline([_label(part) for part in fragment.parts], most=5)
    rule = joined(_rule(fragment.node), " of " if parts else "", parts)
    write_states = names.each if variant.has_one_end else names.as_set
    ends = map(write_states, (fragment.starts, fragment.accepting))
    subexpression = math(write_notation(fragment.node))
    return [_label(fragment.number), subexpression, rule, *ends, joined(*_moves(fragment))]


def _label(number: int) -> Text:
    return math(f"r{number + 1}")


def _moves(fragment: Fragment) -> Iterator[Text]:
    """As `.fsa` transitions, with the targets of one state and label together."""
    targets: dict[tuple[int, SymbolSet | None], list[int]] = {}
    for source, label, target in fragment.edges:
        targets.setdefault((source, label), []).append(target)
    for count, ((source, label), ends) in enumerate(targets.items()):
        if count > 0:
            yield "; "
        if count == _MOVES_SHOWN:
            yield f"and {len(targets) - count:,} more"
            return
        yield math(f"{source} -{format_label(label)}-> {', '.join(map(str, sorted(ends)))}")
