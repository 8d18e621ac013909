"""Reads Mata's NFAs: explicit ones, and those over bits where each label is a full conjunction."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from fsaspec.formats.importing import Draft, Import, decoded, excerpt, refusal
from fsaspec.formats.mata.lines import OPERATORS, Line, Quoted, is_sign, read_lines
from fsaspec.formats.registry import Imported, ImportOptions
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import FILE_START, Span
from fsaspec.model.symbols import SymbolSet, natural_key

_STEPS_PER_SECTION = 1_000
_STEPS_PER_LINE = 30
_EXPLICIT = {"@NFA-explicit", "@DFA-explicit", "@NFA", "@DFA"}
_BITS = {"@NFA-bits", "@DFA-bits"}
_OTHER_TYPES = {"@AFA": "an alternating automaton", "@NFT": "a transducer", "@NTA": "a tree automaton"}
_READABLE = "Only @NFA-explicit and @NFA-bits can be read."
_TRUE, _FALSE = ("true", "\\true"), ("false", "\\false")
_SIGNS = frozenset({*OPERATORS, *_TRUE, *_FALSE})
_SCHEMES = ("auto", "marked", "markers", "numbers", "chars", "utf")
_IGNORED_KEYS = {f"%{thing}-{scheme}" for thing in ("Alphabet", "States", "Nodes") for scheme in _SCHEMES}
_ALIASES = {"%States-enum": "%States", "%Alphabet-enum": "%Alphabet"}
_KEYS = ("%Initial", "%Final", "%States", "%Alphabet", "%Epsilon", "%Name")

_Label = tuple[list[str], Span]


def read(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    job = Import(options, budget)
    for header, lines in _sections(decoded(data, "a Mata file"), budget):
        job.add(_Section(header, lines, name, job).draft, header.span, "Add a line such as %Initial q0")
    return job.result()


def _sections(text: str, budget: Budget) -> list[tuple[Line, list[Line]]]:
    sections: list[tuple[Line, list[Line]]] = []
    for line in read_lines(text):
        is_header = _starts_with(line, "@")
        budget.spend(_STEPS_PER_SECTION if is_header else _STEPS_PER_LINE, "Reading the Mata file")
        if is_header:
            sections.append((line, []))
        elif sections:
            sections[-1][1].append(line)
        else:
            raise refusal("a Mata file starts with its type, such as @NFA-explicit", line.span)
    if not sections:
        raise refusal("the file holds no automaton", FILE_START, "A Mata file starts with @NFA-explicit.")
    return sections


def _starts_with(line: Line, mark: str) -> bool:
    return line.tokens[0][0] == mark and not isinstance(line.tokens[0], Quoted)


class _Section:
    def __init__(self, header: Line, lines: Sequence[Line], name: str, job: Import) -> None:
        kind = " ".join(header.tokens)
        if kind not in _EXPLICIT | _BITS:
            what = _OTHER_TYPES.get(kind[:4], "a type of automaton that cannot be read")
            raise refusal(f"{excerpt(kind)} is {what}", header.span, _READABLE)
        self._job = job
        self._keys: dict[str, list[Line]] = {key: [] for key in _KEYS}
        moves = []
        for line in lines:
            if _starts_with(line, "%"):
                self._add_key(line)
            else:
                moves.append(line)
        self.draft = Draft("_".join(self._values("%Name")) or name)
        self.draft.places.definition = header.span
        self.draft.places.alphabet = next((line.span for line in self._keys["%Alphabet"]), None)
        for line in self._keys["%States"]:
            self._states(line.tokens, line.span)
        self.draft.start = [state for line in self._keys["%Initial"] for state in self._listed(line)]
        self._add_moves(moves, bits=kind in _BITS)
        self.draft.accept = self._final()

    def _add_key(self, line: Line) -> None:
        key = _ALIASES.get(line.tokens[0], line.tokens[0])
        if key in self._keys:
            self._keys[key].append(Line(line.tokens[1:], line.span))
        elif key.startswith(("%Alias", "%Tracks")):
            raise refusal(f"{excerpt(key)} changes what the transitions mean, and cannot be read", line.span)
        elif key not in _IGNORED_KEYS:
            self._job.warn(f"the key {excerpt(key)} is not known, and its line is left out", line.span)

    def _values(self, key: str) -> list[str]:
        return [str(token) for line in self._keys[key] for token in line.tokens]

    def _listed(self, line: Line) -> list[int]:
        if len(line.tokens) == 1 and is_sign(line.tokens[0], *_FALSE):
            return []
        if any(is_sign(token, "&", "!", *_TRUE) for token in line.tokens):
            note = "List the states, as in q0 q1 or q0 | q1. %Final may also name those left out: !q0 & !q1."
            raise refusal("this formula is not a list of states", line.span, note)
        return self._states([token for token in line.tokens if not is_sign(token, *OPERATORS)], line.span)

    def _states(self, names: Iterable[str], span: Span) -> list[int]:
        states = [self.draft.state(str(name)) for name in names]
        self.draft.mark(span)
        return states

    def _final(self) -> list[int]:
        final: list[int] = []
        left_out: list[set[int]] = []
        for line in self._keys["%Final"]:
            literals = _conjunction(line.tokens)
            if len(line.tokens) == 1 and is_sign(line.tokens[0], *_TRUE):
                left_out.append(set())
            elif literals and not any(literals.values()):
                left_out.append(set(self._states(literals, line.span)))
            else:
                final += self._listed(line)
        if left_out:
            final += set(self.draft.numbers.values()) - set.intersection(*left_out)
        return final

    def _add_moves(self, moves: Sequence[Line], *, bits: bool) -> None:
        for tokens, span in moves:
            if len(tokens) >= 3 and tokens[0] not in _SIGNS and tokens[-1] not in _SIGNS:
                continue
            if len(tokens) < 3 or is_sign(tokens[0], *OPERATORS) or is_sign(tokens[-1], *OPERATORS):
                raise refusal("a transition is one source state, a label and one target state", span)
        labels: list[_Label] = [(tokens[1:-1], span) for tokens, span in moves]
        labels += self._keys["%Epsilon"]
        symbols = list(self._bit_symbols(labels)) if bits else self._explicit_symbols(labels, len(moves))
        epsilon_symbols = {symbol for choices in symbols[len(moves) :] for symbol in choices}
        if not bits:
            self.draft.alphabet = [
                SymbolSet.of(each) for each in self._values("%Alphabet") if each not in epsilon_symbols
            ]
        meanings = {
            symbol: None if symbol in epsilon_symbols else SymbolSet.of(symbol)
            for symbol in set(chain.from_iterable(symbols))
        }
        numbers, edges = self.draft.numbers, self.draft.edges
        for (tokens, span), choices in zip(moves, symbols, strict=False):
            source, target = numbers.get(tokens[0]), numbers.get(tokens[-1])
            if source is None or target is None:
                source, target = self._states((tokens[0], tokens[-1]), span)
            for symbol in choices:
                edges.append((source, meanings[symbol], target))

    def _explicit_symbols(self, labels: Sequence[_Label], move_count: int) -> list[list[str]]:
        found = []
        for number, (tokens, span) in enumerate(labels):
            if len(tokens) == 1 and tokens[0] not in _SIGNS:
                found.append([str(tokens[0])])
                continue
            bare = [token for token in tokens if not is_sign(token, "(", ")")]
            symbols = [token for token in bare if not is_sign(token, "|")]
            # A transition has bars between its symbols. The %Epsilon lines, which come last, need none.
            has_bars_between = len(bare) % 2 == 1 and bare[::2] == symbols
            is_list = number >= move_count or has_bars_between
            if not is_list or any(is_sign(token, "&", "!", "\\true", "\\false") for token in symbols):
                note = 'Put a symbol that holds a space or one of & | ! ( ) in quotes: "a b".'
                raise refusal(f"the label {excerpt(' '.join(tokens))} is not a symbol", span, note)
            found.append(list(map(str, symbols)))
        return found

    def _bit_symbols(self, labels: Sequence[_Label]) -> Iterator[list[str]]:
        """Each label as a symbol such as 010, which holds the value of every bit."""
        known: dict[tuple[str, ...], tuple[dict[str, bool] | None, Span]] = {}
        for tokens, span in labels:
            if tuple(tokens) not in known:
                known[tuple(tokens)] = _conjunction(tokens), span
        bits = sorted({bit for literals, _ in known.values() for bit in literals or ()}, key=natural_key)
        symbols = {}
        for label, (literals, span) in known.items():
            if literals is None or len(literals) < len(bits):
                lacks = f": it lacks {excerpt(min(set(bits) - set(literals)))}" if literals else ""
                note = "Each label must give every bit a value, as in (a0 & !a1), to be one symbol."
                raise refusal(
                    f"the label {excerpt(' '.join(label))} is not a full conjunction{lacks}", span, note
                )
            symbols[label] = ["".join("1" if literals[bit] else "0" for bit in bits)]
        self.draft.notes.append(f"A symbol gives the values of these bits, in order: {' '.join(bits)}")
        return (symbols[tuple(tokens)] for tokens, _ in labels)


def _conjunction(tokens: Sequence[str]) -> dict[str, bool] | None:
    """The value that `a & !b & …` gives each name, or None for any other formula."""
    literals: dict[str, bool] = {}
    depth, negated, wants_name = 0, False, True
    for token in tokens:
        if token not in _SIGNS or isinstance(token, Quoted):
            value = not negated
            contradicts_earlier = literals.setdefault(str(token), value) != value
            if not wants_name or contradicts_earlier:
                return None
            negated = wants_name = False
        elif token == "!" and wants_name:
            negated = not negated
        elif token == "(" and wants_name and not negated:
            depth += 1
        elif token == ")" and not wants_name and depth:
            depth -= 1
        elif token == "&" and not wants_name:
            wants_name = True
        else:
            return None
    return None if wants_name or depth else literals
