"""What slips and guesses score, and how long a whole class takes."""

from __future__ import annotations

import random
import resource
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import mean
from string import ascii_lowercase

import fsaspec
from benchmarks.product import FSA, cost
from fsaspec import Automaton
from fsaspec.grading.marks.scale import Scale
from fsaspec.grading.marks.score import mark_answer
from fsaspec.model.budget import Limits

_REFERENCES = 60
_STUDENTS = 200


def _random(size: int, symbols: str, chance: random.Random, accepting: float = 0.5) -> Automaton:
    states = [f"q{number}" for number in range(size)]
    moves = [(state, symbol, chance.choice(states)) for state in states for symbol in symbols]
    accept = [state for state in states if chance.random() < accepting]
    return Automaton.build(moves, start="q0", accept=accept)


def _reference(size: int, symbols: str, chance: random.Random) -> Automaton:
    """Its smallest complete DFA has this size."""
    while True:
        reference = _random(size, symbols, chance)
        if len(fsaspec.complete(fsaspec.minimize(reference)).states) == size:
            return reference


def _with_slips(automaton: Automaton, count: int, chance: random.Random) -> Automaton:
    moves = list(automaton.transitions)
    for position in chance.sample(range(len(moves)), count):
        others = [state for state in automaton.states if state != moves[position].target]
        moves[position] = moves[position]._replace(target=chance.choice(others))
    return Automaton.build(moves, start=automaton.start, accept=automaton.accept, name=automaton.name)


def guesses() -> None:
    chance = random.Random(1)
    answers: dict[str, Callable[[Automaton, int, str], Automaton]] = {
        "One slip": lambda reference, _, __: _with_slips(reference, 1, chance),
        "Two slips": lambda reference, _, __: _with_slips(reference, 2, chance),
        "Everything": lambda _, __, symbols: _random(1, symbols, chance, accepting=1),
        "Nothing": lambda _, __, symbols: _random(1, symbols, chance, accepting=0),
        "Random": lambda _, size, symbols: _random(size, symbols, chance),
    }
    print(f"| States | Symbols | {' | '.join(answers)} |\n" + "|---" * (2 + len(answers)) + "|")
    for size, width in ((2, 2), (3, 2), (4, 1), (4, 2), (4, 10), (6, 2), (10, 2)):
        symbols = ascii_lowercase[:width]
        scores: dict[str, list[float]] = {title: [] for title in answers}
        for _ in range(_REFERENCES):
            reference = _reference(size, symbols, chance)
            scale = Scale(reference, Limits())
            for title, make in answers.items():
                answer = make(reference, size, symbols)
                if fsaspec.compare(answer, reference).relation != "equal":
                    scores[title].append(mark_answer(answer, answer, scale, None).score)
        cells = " | ".join(f"{mean(found):.2f}" for found in scores.values())
        print(f"| {size} | {width} | {cells} |", flush=True)


def _as_jflap(automaton: Automaton) -> str:
    """Our own writer lays the states out, which takes far longer than the grading."""
    parts = []
    for state in automaton.states:
        start = "<initial/>" if state in automaton.start else ""
        accept = "<final/>" if state in automaton.accept else ""
        parts.append(f'<state id="{state[1:]}" name="{state}">{start}{accept}</state>')
    for source, label, target in automaton.transitions:
        ends = f"<from>{source[1:]}</from><to>{target[1:]}</to>"
        parts += [f"<transition>{ends}<read>{symbol}</read></transition>" for symbol in label]
    return f"<structure><type>fa</type><automaton>{''.join(parts)}</automaton></structure>"


def assignment() -> None:
    """Three DFAs, an NFA and a regex. A fifth of the automata have no slip, and a fifth are random."""
    chance = random.Random(1)
    automata = [_reference(size, "ab", chance).renamed(f"Dfa{size}") for size in (4, 6, 9)]
    chain = [(f"q{n}", symbol, f"q{n + 1}") for n in (1, 2, 3) for symbol in "ab"]
    loop = [("q0", "a", "q0"), ("q0", "b", "q0"), ("q0", "a", "q1")]
    automata.append(Automaton.build(loop + chain, start="q0", accept="q4", name="Nfa"))
    regexes = ["b*(ab*ab*)*", "(b|ab*a)*", "(ab*ab*)*", "b*(abab*)*", "(aa|b)*|a(a|b)*ab|bab"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        solutions = [*map(fsaspec.dumps, automata), f"regex Regex = /{regexes[0]}/\n"]
        (folder / "solutions.fsa").write_text("".join(solutions))
        names = [*(each.name for each in automata), "Regex"]
        questions = "".join(f'[[question]]\nname = "{each}"\npoints = 4\n' for each in names)
        (folder / "assignment.toml").write_text(f'reference = "solutions.fsa"\n{questions}')
        for number in range(_STUDENTS):
            (student := folder / "class" / str(number)).mkdir(parents=True)
            (student / "Regex.fsa").write_text(f"regex Regex = /{chance.choice(regexes)}/\n")
            format, write = (("fsa", fsaspec.dumps), ("jff", _as_jflap))[number % 2]
            for each in automata:
                slips = chance.choice([0, 1, 2, 3, len(each.transitions)])
                text = write(_with_slips(each, slips, chance))
                (student / f"{each.name}.{format}").write_text(text, encoding="utf-8")
        command = [FSA, "grade", folder / "assignment.toml", folder / "class", "--feedback", folder / "pages"]
        spent = cost(command, 1)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = usage.ru_utime + usage.ru_stime
    print(f"{_STUDENTS} students by 5 questions: {spent.seconds:.1f} s, and {cpu:.1f} s of CPU")
