"""Seeded inputs, as plain data that every library can be given."""

from __future__ import annotations

import random
from string import ascii_lowercase
from typing import NamedTuple

EMAIL = r"[a-z0-9._]{1,64}@[a-z0-9]{1,64}(\.[a-z]{2,6})+"


class Machine(NamedTuple):
    """States are numbers, and 0 is the start."""

    size: int
    symbols: str
    edges: list[tuple[int, str, int]]
    accepting: list[int]


def nth_from_end(n: int, seed: int | None = None) -> Machine:
    """With a seed, the same NFA with its states shuffled."""
    order = list(range(1, n + 1))
    if seed is not None:
        random.Random(seed).shuffle(order)
    edges = [(0, "a", 0), (0, "b", 0), (0, "a", order[0])]
    edges += [(order[i], symbol, order[i + 1]) for i in range(n - 1) for symbol in "ab"]
    return Machine(n + 1, "ab", edges, [order[-1]])


def random_dfa(size: int, symbols: str = "ab", seed: int = 1) -> Machine:
    generator = random.Random(seed)
    edges = [(state, symbol, generator.randrange(size)) for state in range(size) for symbol in symbols]
    return Machine(size, symbols, edges, [state for state in range(size) if generator.random() < 0.5])


def chain(size: int) -> Machine:
    """Counts a's up to the last state. Refinement by rounds needs as many rounds as it has states."""
    edges = [(state, "a", min(state + 1, size - 1)) for state in range(size)]
    return Machine(size, "ab", edges + [(state, "b", state) for state in range(size)], [size - 1])


def doubled(machine: Machine, seed: int = 2) -> Machine:
    """The same language from two interwoven copies of each state."""
    generator, size = random.Random(seed), machine.size
    edges = [(p + c, a, q + generator.choice((0, size))) for p, a, q in machine.edges for c in (0, size)]
    return Machine(2 * size, machine.symbols, edges, [p + c for p in machine.accepting for c in (0, size)])


def word_list(count: int, seed: int = 3, letters: str = ascii_lowercase) -> list[str]:
    generator = random.Random(seed)
    return ["".join(generator.choices(letters, k=generator.randint(4, 10))) for _ in range(count)]


def sparse_nfa(size: int) -> Machine:
    """Finds any of a list of words at the end of a text, with one path of states for each word."""
    symbols = "abcdefgh"
    edges, accepting, used = [(0, symbol, 0) for symbol in symbols], [], 1
    for word in word_list(size, letters=symbols):
        if used >= size:
            break
        edges += [
            (used + place - 1 if place else 0, symbol, used + place) for place, symbol in enumerate(word)
        ]
        used += len(word)
        accepting.append(used - 1)
    return Machine(used, symbols, edges, accepting)


def system_and_abstraction(size: int, transitions: int, seed: int = 4) -> tuple[Machine, Machine]:
    """A random NFA, and a copy with a tenth more transitions, which therefore includes it."""
    generator, symbols = random.Random(seed), "abcdefghijkl"
    edges = [
        (generator.randrange(size), generator.choice(symbols), generator.randrange(size))
        for _ in range(transitions * 11 // 10)
    ]
    edges[:4] = [(0, symbol, target) for _, symbol, target in edges[:4]]
    accepting = generator.sample(range(size), size // 10)
    return Machine(size, symbols, edges[:transitions], accepting), Machine(size, symbols, edges, accepting)


def random_text(length: int, symbols: str = "ab", seed: int = 5) -> str:
    return "".join(random.Random(seed).choices(symbols, k=length))


def spec_text(transitions: int) -> str:
    """A random DFA with one transition a line, in which every state can be reached."""
    size, generator = transitions // 2, random.Random(6)
    lines = ["dfa M {", "  start q0", *(f"  accept q{state}" for state in range(0, size, 50))]
    for state in range(size):
        lines += [f"  q{state} -a-> q{(state + 1) % size}", f"  q{state} -b-> q{generator.randrange(size)}"]
    return "\n".join([*lines, "}\n"])


def mata_text(machine: Machine) -> str:
    lines = ["@NFA-explicit", "%Alphabet-auto", "%Initial q0"]
    lines.append(f"%Final {' '.join(f'q{state}' for state in machine.accepting)}")
    lines += [f"q{source} {ord(symbol)} q{target}" for source, symbol, target in machine.edges]
    return "\n".join([*lines, ""])


def tangled_text(size: int = 12, seed: int = 7) -> str:
    """A DFA over three symbols, in which every state can be reached. Its arrows have no pattern."""
    generator = random.Random(seed)
    lines = ["dfa M {", "  start q0", f"  accept {', '.join(f'q{state}' for state in range(1, size, 3))}"]
    for state in range(size):
        targets = [(state + 1) % size, generator.randrange(size), generator.randrange(size)]
        lines += [f"  q{state} -{symbol}-> q{target}" for symbol, target in zip("abc", targets, strict=True)]
    return "\n".join([*lines, "}\n"])


def long_lines(count: int, terms: int) -> str:
    """Regexes of one line each: a union of strings, and a concatenation of them, in turns."""
    generator = random.Random(8)
    lines = []
    for number in range(count):
        strings = (f'"{generator.choice(ascii_lowercase)}"' for _ in range(terms))
        lines.append(f"regex R{number} = {(' ' if number % 2 else '|').join(strings)}\n")
    return "".join(lines)
