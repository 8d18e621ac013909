"""The text of a `sealed` statement: a minimal DFA that cannot be read at a glance. It is not encrypted.

Version 1 is frozen. It is `v1.` and then, in URL-safe base64 without padding, a checksum and a body.
  The checksum is the first 8 bytes of the body's SHA-256. The body is XORed with SHAKE-256 of the checksum.
  The body is a list of numbers in LEB128. A list inside it starts with its length.
    1. The ranges of characters, in order: how many are skipped before it, its size less one, and its class.
    2. The named symbols, in order: the list of its code points, and its class.
    3. The states, breadth first from the start: 1 if it accepts, and the list of its moves. A move is how
       many classes are skipped before it, and its target.
  Classes are numbered as they first appear, and no two have the same moves.

So one language over one alphabet has one text. Nothing is compressed: reading is linear in the text.
"""

from __future__ import annotations

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterable, Iterator
from hashlib import sha256, shake_256

from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Edge, Graph
from fsaspec.model.symbols import MAX_CODE_POINT, Range, SymbolSet

_VERSION = 1
_CHECKSUM_SIZE = 8
_LONGEST_NUMBER = 5
"""In bytes."""
_BITS_PER_BYTE = 7
_MORE_FOLLOWS = 1 << _BITS_PER_BYTE
_START = re.compile(r"v([1-9][0-9]{0,5})\.")
_SUBJECT = "The sealed text"
_COPY_AGAIN = "Copy the whole line again from the file that you were given."


class UnreadableSeal(Exception):
    def __init__(self, message: str, advice: str = _COPY_AGAIN) -> None:
        super().__init__(message)
        self.message = message
        self.advice = advice


def sealed_statement(name: str, automaton: Automaton, budget: Budget) -> str:
    """The line `sealed NAME = "…"`, without a line end. Raises LimitExceeded if it could not be read back."""
    line = f'sealed {name} = "{seal(automaton, budget)}"'
    if len(line) > budget.limits.max_line_length:
        raise LimitExceeded("max-line-length", budget.limits.max_line_length, _SUBJECT)
    return line


def seal(automaton: Automaton, budget: Budget) -> str:
    """What goes between the quotes. It holds the language and the alphabet, and no name."""
    from fsaspec.algorithms.minimize.fast import minimize

    return _wrapped(_as_bytes(_numbers(minimize(automaton, budget).graph)))


def unseal(text: str, name: str, budget: Budget) -> Automaton:
    """Raises UnreadableSeal or LimitExceeded."""
    reader = _Reader(_unwrapped(text))
    classes = _read_classes(reader)
    size = reader.length()
    budget.check_states(size, _SUBJECT)
    final: list[int] = []
    edges: list[Edge] = []
    for state in range(size):
        if reader.below(2):
            final.append(state)
        number = -1
        for _ in range(reader.length()):
            number += 1 + reader.below(len(classes) - number - 1)
            edges.append((state, classes[number], reader.below(size)))
    if not size or not reader.is_at_end:
        raise _malformed()
    return Automaton(Graph.from_edges(size, edges, [0], final, classes, budget), name)


# ---- Writing


def _numbers(dfa: Graph) -> Iterator[int]:
    classes = _merged_classes(dfa)
    ranges = sorted((*each, number) for number, (symbols, _) in enumerate(classes) for each in symbols.ranges)
    yield len(ranges)
    following = 0
    for first, last, number in ranges:
        yield from (first - following, last - first, number)
        following = last + 1

    names = sorted((name, number) for number, (symbols, _) in enumerate(classes) for name in symbols.names)
    yield len(names)
    for name, number in names:
        yield from (len(name), *map(ord, name), number)

    new_class = {old: number for number, (_, old) in enumerate(classes)}
    order, new_state = [dfa.initial[0]], {dfa.initial[0]: 0}
    yield dfa.size
    for state in order:
        moves = sorted((new_class[old], to[0]) for old, to in dfa.rows[state].items() if old in new_class)
        yield from (int(state in dfa.final), len(moves))
        following = 0
        for number, target in moves:
            if target not in new_state:
                new_state[target] = len(order)
                order.append(target)
            yield from (number - following, new_state[target])
            following = number + 1


def _merged_classes(dfa: Graph) -> list[tuple[SymbolSet, int]]:
    """The symbols that have the same moves, each with the number of one of the DFA's classes among them."""
    moves: list[list[tuple[int, int]]] = [[] for _ in dfa.classes]
    for state, row in enumerate(dfa.rows):
        for number, targets in row.items():
            moves[number].append((state, targets[0]))
    alike: dict[tuple[tuple[int, int], ...], list[int]] = {}
    for number, own in enumerate(moves):
        alike.setdefault(tuple(own), []).append(number)
    merged = [(dfa.symbols_of(numbers), numbers[0]) for numbers in alike.values()]
    return sorted(merged, key=lambda entry: _first_appearance(entry[0]))


def _first_appearance(symbols: SymbolSet) -> tuple[int, str]:
    return (symbols.ranges[0][0], "") if symbols.ranges else (MAX_CODE_POINT + 1, min(symbols.names))


def _as_bytes(numbers: Iterable[int]) -> bytes:
    body = bytearray()
    for number in numbers:
        rest = number
        while rest >= _MORE_FOLLOWS:
            body.append(_MORE_FOLLOWS + rest % _MORE_FOLLOWS)
            rest >>= _BITS_PER_BYTE
        body.append(rest)
    return bytes(body)


def _wrapped(body: bytes) -> str:
    checksum = _checksum(body)
    return f"v{_VERSION}.{_base64(checksum + _masked(body, checksum))}"


def _checksum(body: bytes) -> bytes:
    return sha256(body).digest()[:_CHECKSUM_SIZE]


def _masked(body: bytes, checksum: bytes) -> bytes:
    """Doing it twice gives the body back."""
    mask = shake_256(checksum).digest(len(body))
    return (int.from_bytes(body) ^ int.from_bytes(mask)).to_bytes(len(body))


def _base64(data: bytes) -> str:
    return urlsafe_b64encode(data).decode("ascii").rstrip("=")


# ---- Reading


def _unwrapped(text: str) -> bytes:
    start = _START.match(text)
    if start is None:
        advice = 'fsa assign --handout writes it. To define a language yourself, write regex Name = "ab".'
        raise UnreadableSeal(f"this is not sealed text, which starts with v{_VERSION}.", advice)
    if int(start[1]) > _VERSION:
        message = f"this sealed text is of version {start[1]}, and this fsaspec reads version {_VERSION}"
        raise UnreadableSeal(message, "Install a newer fsaspec.")
    if any(map(str.isspace, text)):
        raise UnreadableSeal("this sealed text has a space in it, as if it was wrapped and joined again")
    damaged = UnreadableSeal("this sealed text was changed or cut short: its checksum does not match")
    encoded = text[start.end() :]
    try:
        data = urlsafe_b64decode(encoded + "==")
    except ValueError:
        raise damaged from None
    checksum = data[:_CHECKSUM_SIZE]
    body = _masked(data[_CHECKSUM_SIZE:], checksum)
    # The decoder skips characters that are not base64, so the text is compared too.
    if _checksum(body) != checksum or _base64(data) != encoded:
        raise damaged
    return body


def _malformed() -> UnreadableSeal:
    return UnreadableSeal("this sealed text does not hold an automaton", "Ask its author for a new one.")


class _Reader:
    def __init__(self, body: bytes) -> None:
        self._body = body
        self._position = 0

    @property
    def is_at_end(self) -> bool:
        return self._position == len(self._body)

    def below(self, bound: int) -> int:
        """The next number, which must be less than `bound`."""
        number = 0
        for place, byte in enumerate(self._body[self._position : self._position + _LONGEST_NUMBER]):
            number += (byte % _MORE_FOLLOWS) << (_BITS_PER_BYTE * place)
            if byte < _MORE_FOLLOWS and number < bound:
                self._position += place + 1
                return number
            if byte < _MORE_FOLLOWS:
                break
        raise _malformed()

    def length(self) -> int:
        """Of a list. Each item takes at least a byte."""
        return self.below(len(self._body) - self._position)


def _read_classes(reader: _Reader) -> list[SymbolSet]:
    members: dict[int, tuple[list[Range], list[str]]] = {}

    def next_class() -> tuple[list[Range], list[str]]:
        return members.setdefault(reader.below(len(members) + 1), ([], []))

    last = -1
    for _ in range(reader.length()):
        first = last + 1 + reader.below(MAX_CODE_POINT - last)
        last = first + reader.below(MAX_CODE_POINT + 1 - first)
        next_class()[0].append((first, last))
    previous = ""
    for _ in range(reader.length()):
        name = "".join([chr(reader.below(MAX_CODE_POINT + 1)) for _ in range(reader.length())])
        if len(name) < 2 or name <= previous:
            raise _malformed()
        next_class()[1].append(name)
        previous = name
    return [SymbolSet(ranges, names) for ranges, names in members.values()]
