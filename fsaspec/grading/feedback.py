"""Sentences that a teacher can pass on to the author of a submission."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from fsaspec.algorithms.reachability import live, reachable
from fsaspec.conversions import Model
from fsaspec.model.automaton import Automaton
from fsaspec.model.diagnostic import FILE_START, Diagnostic
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet, Word
from fsaspec.text.decoding import SAVE_AS_UTF8
from fsaspec.text.wording import MOST_LISTED, counted, listed_symbols, shown_word

_CODES_WITH_ADVICE = ("import-warning", "limit-exceeded", "suspicious-regex", "undefined-name")


def accepts_nothing(graph: Graph) -> bool:
    return graph.final.isdisjoint(reachable(graph))


def on_language(
    model: Model, answer: Automaton, alphabet: SymbolSet, accepted: Word | None, rejected: Word | None
) -> Iterator[str]:
    """The words that the submission gets wrong, and the cause if it is a simple one.

    `answer` is the submitted model as an automaton, and `alphabet` is the reference's.
    """

    def shown(word: Word) -> str:
        return shown_word(word, alphabet) if word else "the empty word"

    if accepted is not None:
        yield f"It accepts {shown(accepted)} but should not."
    if rejected is not None:
        yield f"It rejects {shown(rejected)} but should accept it."
    if accepted is not None:
        yield from _symbols_outside_alphabet(answer.graph, alphabet)
    elif rejected is not None and accepts_nothing(answer.graph):
        yield _why_empty(model)


def _why_empty(model: Model) -> str:
    if not isinstance(model, Automaton):
        return "It matches no word at all."
    if model.graph.final:
        return "No accepting state can be reached from the start."
    return "No state is marked as accepting."


def _symbols_outside_alphabet(graph: Graph, alphabet: SymbolSet) -> Iterator[str]:
    alive = live(graph)
    read = {n for p in reachable(graph) for n, ends in graph.rows[p].items() if not alive.isdisjoint(ends)}
    outside = graph.symbols_of(read) - alphabet
    if not outside:
        return
    known = f" ({listed_symbols(alphabet)})" if alphabet else ""
    yield f"It uses {listed_symbols(outside)}, which the alphabet{known} does not have."
    if len(outside) > len(ALL_CHARACTERS) // 2:
        yield "Without an alphabet line, a dot, any and [^…] mean every character."
    elif all(each.lower() in alphabet or each.upper() in alphabet for each in islice(outside, MOST_LISTED)):
        yield "Capital and small letters are different symbols."


def on_findings(findings: Sequence[Diagnostic], *, with_line: bool) -> str:
    """The first finding, and how many follow it."""
    first = findings[0]
    message = first.message if first.message.endswith("?") else f"{first.message}."
    if with_line and first.span != FILE_START:
        message = f"Line {first.line}: {message}"
    elif first.code.startswith("import-") or message.startswith(("this ", "the ")):
        # Other messages may begin with a state's name, which must keep its case.
        message = message[0].upper() + message[1:]
    sentences = [message]
    if first.notes and (first.code in _CODES_WITH_ADVICE or first.notes[0].endswith(SAVE_AS_UTF8)):
        sentences.append(first.notes[0])
    if len(findings) > 1:
        sentences.append(f"The file has {counted(len(findings) - 1, f'more {first.severity}')}.")
    return " ".join(sentences)
