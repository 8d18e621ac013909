"""Inputs that go past a limit, or come close. The tests check each answer and the benchmarks time it."""

import random
from collections.abc import Callable
from typing import NamedTuple

HARD = "/(a|b)*a(a|b){40}/"
LAST_LINE = 'assert "still" == "checked"\n'


class Oversized(NamedTuple):
    title: str
    content: Callable[[], str | bytes]
    arguments: str
    code: int
    message: str
    """Part of what it must print."""
    suffix: str = "fsa"


def doubling(count):
    lines = ['regex R0 = "a"', *(f"regex R{n + 1} = R{n} R{n}" for n in range(count))]
    return "\n".join([*lines, f'assert R{count} rejects "a"', LAST_LINE])


def epsilon_chain(length):
    moves = "".join(f"  {n} -ε-> {n + 1}\n" for n in range(length))
    block = f"enfa M {{\n  start 0\n  accept {length}\n{moves}  {length} -a-> 0\n}}\n"
    return block + 'assert M == /a*/\nassert M accepts "aaa"\n'


def random_dfa(size):
    generator = random.Random(1)
    moves = "".join(f"  {p} -{a}-> {generator.randrange(size)}\n" for p in range(size) for a in "ab")
    return f"dfa M {{\n  start 0\n  accept {', '.join(map(str, range(0, size, 2)))}\n{moves}}}\n"


def hard_assertions(count):
    return "".join(f"assert ~/(a|b)*a(a|b){{{40 + n}}}/ != empty\n" for n in range(count)) + LAST_LINE


def all_to_all(size):
    names = ", ".join(map(str, range(size)))
    return f"nfa M {{\n  start 0\n  accept 1\n  {names} -a-> {names}\n}}\n{LAST_LINE}"


def wide_alphabet(size):
    moves = "".join(f"  {n} -s{n}-> {n + 1}\n" for n in range(size))
    return f"dfa M {{\n  start 0\n  accept {size}\n{moves}  else -> trap\n}}\n{LAST_LINE}"


def regexes(count):
    return "".join(f"regex R{n} = /a{n}/\n" for n in range(count))


def entities():
    nested = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    return f'<!DOCTYPE structure [<!ENTITY e0 "ha">{nested}]><structure><type>&e9;</type></structure>'


def regex(text):
    return lambda: f"regex R = {text}\n{LAST_LINE}"


CASES = (
    Oversized("41st symbol from the end, to a DFA", regex(HARD), "convert --to dfa", 2, "max-states"),
    Oversized("The same, to a minimal DFA", regex(HARD), "convert --to min", 2, "max-states"),
    Oversized(
        "The same, by derivatives", regex(HARD), "convert --to dfa --method derivatives", 2, "limit max-"
    ),
    Oversized("The same, with its working", regex(HARD), "explain --to min", 2, "limit max-"),
    Oversized("The same, described", regex(HARD), "info", 0, "max-states"),
    Oversized("Its complement, run", regex(f"~{HARD}"), "run abba", 0, 'accepted "abba"'),
    Oversized("Repeats of repeats, checked", regex("/((a{999}){999}){999}/"), "check", 1, "max-regex-size"),
    Oversized("Repeats of repeats, run", regex("/((a{999}){999}){999}/"), "run a", 2, "max-regex-size"),
    Oversized(
        "A picture of 160,000 states", regex("/(a{400}){400}/"), "render -o -", 2, "max-layout-seconds"
    ),
    Oversized("A count of a billion", regex("/a{1000000000}/"), "check", 1, "max-repeat"),
    Oversized(
        "50,000 nested parentheses", regex("(" * 50_000 + '"a"' + ")" * 50_000), "check", 1, "max-nesting"
    ),
    Oversized(
        "The same in a pattern",
        regex("/" + "(" * 50_000 + "a" + ")" * 50_000 + "/"),
        "check",
        1,
        "max-nesting",
    ),
    Oversized("Sixty doubling definitions", lambda: doubling(60), "check", 1, "max-regex-size"),
    Oversized(
        "An ε-chain of 20,000 states, checked", lambda: epsilon_chain(20_000), "check", 0, "nothing to report"
    ),
    Oversized("The same, to an NFA", lambda: epsilon_chain(20_000), "convert --to nfa", 0, "0 -a-> 0"),
    Oversized("The same, to a regex", lambda: epsilon_chain(20_000), "convert --to regex", 0, "/a*/"),
    Oversized("A regex from a 200-state DFA", lambda: random_dfa(200), "convert --to regex", 2, "limit max-"),
    Oversized(
        "The same by Arden's rule",
        lambda: random_dfa(200),
        "convert --to regex --method arden",
        2,
        "limit max-",
    ),
    Oversized("A thousand hard assertions", lambda: hard_assertions(1000), "check", 1, "max-work"),
    Oversized("25 million transitions on one line", lambda: all_to_all(5000), "check", 1, "limit max-"),
    Oversized("10,000 states by 10,000 symbols", lambda: wide_alphabet(10_000), "check", 1, "limit max-"),
    Oversized(
        "A line of two million characters", regex(f'"{"a" * 2_000_000}"'), "check", 1, "max-line-length"
    ),
    Oversized("A file of 30 MB", lambda: "# ...\n" * 5_000_000, "check", 1, "max-file-size"),
    Oversized("Ten million empty lines", lambda: "\n" * 10**7, "check", 1, "max-lines"),
    Oversized("Half a million regexes", lambda: regexes(500_000), "check", 1, "max-definitions"),
    Oversized(
        "Half a million stray braces", lambda: regexes(1) + "}\n" * 500_000, "check", 1, "max-findings"
    ),
    Oversized("XML entity expansion", entities, "check", 1, "entit", "jff"),
    Oversized(
        "A binary file", lambda: random.Random(1).randbytes(10**6), "check", 1, "not an automaton spec"
    ),
    Oversized("A FASTA file", lambda: ">seq1\nACGTTGCAACGT\n" * 50_000, "check", 1, "not an automaton spec"),
)


def command(case, folder):
    """The arguments of `fsa` for the case, with its file written into the folder."""
    content, path = case.content(), folder / f"input.{case.suffix}"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    name, *options = case.arguments.split()
    return [name, path, *options]
