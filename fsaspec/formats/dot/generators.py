"""The labels of programs that write DOT. Each has a notation of its own, and is known by its habits."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from functools import partial
from typing import NamedTuple

from fsaspec.drawing.content.arrows import EPSILON_LABEL
from fsaspec.formats.dot.labels import HEX_ESCAPE, Label, character_range, code_point
from fsaspec.formats.dot.marks import Marks
from fsaspec.formats.dot.parsing import DotGraph
from fsaspec.formats.importing import excerpt
from fsaspec.model.symbols import SymbolSet

_BYTES = SymbolSet([(0, 0xFF)])
_LIBFSM_MEMBER = re.compile(rf"({HEX_ESCAPE}|.)", re.DOTALL)
# libfsm writes a shorter run character by character, so a - inside one is itself a member.
_SHORTEST_LIBFSM_RANGE = 4
_WEIGHT = re.compile(r"(?<=.)/(?:Infinity|-?[0-9][-+0-9.,e_]*)$")
_TRACKS = re.compile(r"[01X](?:[ ,\n][01X])*+")
_FORMULA = re.compile(r"[~&|]|^true$")
_CLASS_NUMBER = re.compile(r"\[(?:0|[1-9][0-9]*)\]")


class Notation(NamedTuple):
    read: Callable[[str], Label]
    remark: tuple[str, str] | None = None
    """A warning about the whole graph, and its note."""
    state_name: Callable[[str], str] = str


class UnreadableLabels(Exception):
    """Its arguments are a message, the label that shows the cause, and a note."""


def notation_of(graph: DotGraph, marks: Marks, labels: Collection[str]) -> Notation | None:
    """None for a graph that a person, or an unknown program, wrote. Raises UnreadableLabels."""
    if not labels:
        return None
    return next(filter(None, (generator(graph, marks, labels) for generator in _GENERATORS)), None)


def _brics(graph: DotGraph, marks: Marks, labels: Collection[str]) -> Notation | None:
    """dk.brics.automaton, and Lucene after it: one character or one range an edge."""
    has_escape = any(re.search(HEX_ESCAPE, label) for label in labels)
    is_signed = graph.name == "Automaton" and graph.nodes.get("initial", {}).get("shape") == "plaintext"
    if not (has_escape or is_signed) or not all(each.isascii() and character_range(each) for each in labels):
        return None
    return Notation(lambda text: Label((character_range(text),)))


def _libfsm(graph: DotGraph, marks: Marks, labels: Collection[str]) -> Notation | None:
    is_named_so = all(re.fullmatch(r"\w*S[0-9]+", node) for node in marks.states)
    all_html = all("html" in attributes for _, _, attributes in marks.moves)
    if not (is_named_so and all_html and "start" in graph.nodes and all(map(_libfsm_label, labels))):
        return None
    return Notation(lambda text: Label(_libfsm_label(text)))


def _libfsm_label(text: str) -> tuple[SymbolSet | None, ...]:
    """Empty if libfsm would not write it. Its alphabet is the bytes, and its classes escape nothing."""
    text = text.replace("␣", " ")
    if text == "ε":
        return (None,)
    if text == "/./":
        return (_BYTES,)
    if len(text) > 2 and text.startswith("[") and text.endswith("]"):
        members = text[1:-1].removeprefix("^")
        symbols = _libfsm_members([code_point(each) for each in _LIBFSM_MEMBER.findall(members)])
        return (_BYTES - symbols if text.startswith("[^") else symbols,)
    return (character_range(text),) if _LIBFSM_MEMBER.fullmatch(text) else ()


def _libfsm_members(codes: list[int]) -> SymbolSet:
    ranges = []
    at = 0
    while at < len(codes):
        first, dash, last = [*codes[at : at + 3], 0, 0][:3]
        # libfsm ends no range of signs inside the digits or letters, so `+-0` is three members.
        is_member = ord(" ") <= first < ord("-") < last and chr(last + 1).isalnum()
        if dash == ord("-") and last - first + 1 >= _SHORTEST_LIBFSM_RANGE and not is_member:
            ranges.append((first, last))
            at += 3
        else:
            ranges.append((first, first))
            at += 1
    return SymbolSet(ranges)


def _openfst(graph: DotGraph, marks: Marks, labels: Collection[str]) -> Notation | None:
    """`input:output/weight`, where an acceptor has no output and a weight of one is left out."""
    if graph.name != "FST" or not any("bold" in each.get("style", "") for each in marks.states.values()):
        return None
    texts = [_WEIGHT.sub("", label) for label in labels]
    has_outputs = all(":" in text[1:-1] for text in texts)
    if has_outputs and (differing := next((text for text in texts if _input_of(text) is None), None)):
        note = "Only an acceptor can be read. fstproject makes one from the inputs or the outputs."
        raise UnreadableLabels(
            f"this is an OpenFst transducer, as {excerpt(differing)} shows", differing, note
        )
    symbols = {(_input_of(text) if has_outputs else text) or "" for text in texts}
    remark = None
    if texts != list(labels):
        remark = ("OpenFst's weights are left out", "A word is accepted if it has any path.")
    return Notation(partial(_openfst_label, symbols, has_outputs), remark, partial(_WEIGHT.sub, ""))


def _input_of(text: str) -> str | None:
    """For a label whose output is its input."""
    half = text[: len(text) // 2]
    return half if text == f"{half}:{half}" else None


def _openfst_label(symbols: set[str], has_outputs: bool, text: str) -> Label:
    if text.endswith("/Infinity"):
        return Label(())
    symbol = _WEIGHT.sub("", text)
    if has_outputs:
        symbol = symbol[: len(symbol) // 2]
    if not symbol or symbol == "<epsilon>" or EPSILON_LABEL.fullmatch(symbol):
        return Label((None,))
    if symbol == "0" and all(each.isdecimal() for each in symbols):
        note = "Without a symbol table OpenFst writes numbers, and 0 is ε. Give fstdraw --isymbols."
        if symbols == {"0", "1"}:
            return Label((SymbolSet.of(symbol),), doubts=(("is read as the symbol 0", note),))
        return Label((None,), doubts=(("is read as an ε-move", note),))
    return Label((SymbolSet.of(symbol),))


def _mona(graph: DotGraph, marks: Marks, labels: Collection[str]) -> None:
    is_signed = graph.name.upper() == "MONA_DFA"
    if all(map(_TRACKS.fullmatch, labels)):
        unsure = [label for label in labels if "X" in label or "\n" in label]
        if unsure and (is_signed or any("X" in label and "\n" in label for label in labels)):
            note = "Each line of a label is a variable, each column a choice, and X is either bit."
            raise UnreadableLabels("these labels are MONA's tracks, which cannot be read", unsure[0], note)
    if is_signed and (formula := next(filter(_FORMULA.search, labels), None)):
        note = "Only labels that list symbols can be read."
        raise UnreadableLabels(
            "these labels are formulas over MONA's tracks, which cannot be read", formula, note
        )


def _jflex(graph: DotGraph, marks: Marks, labels: Collection[str]) -> None:
    """Nobody writes a class of one digit, or draws such a graph with no start arrow."""
    is_signed = graph.name == "DFA" and not marks.start
    if all(map(_CLASS_NUMBER.fullmatch, labels)) and (
        is_signed or any(len(each) == len("[0]") for each in labels)
    ):
        note = "The file does not say which characters a number stands for. For digits, write 3, 4."
        label = max(labels, key=len)
        raise UnreadableLabels(f"labels such as {label} are JFlex's class numbers, not symbols", label, note)


_GENERATORS: tuple[Callable[[DotGraph, Marks, Collection[str]], Notation | None], ...] = (
    _mona,
    _jflex,
    _openfst,
    _libfsm,
    _brics,
)
