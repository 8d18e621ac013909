"""The working of the equation method, with Arden's rule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from fsaspec.algorithms.naming import fresh_name
from fsaspec.algorithms.regex_laws import alternatives
from fsaspec.algorithms.to_regex.arden import arden
from fsaspec.algorithms.to_regex.back_substitution import solve_dead_states, substitute_back
from fsaspec.algorithms.to_regex.gnfa import END, START, Removal, Setup
from fsaspec.explain.pictures.board import board_of
from fsaspec.explain.steps.removals import RemovalRecorder, dropped_states, state_order
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Equation,
    Equations,
    Figure,
    Heading,
    Math,
    Note,
    Text,
    cut_note,
    joined,
    listed_inline,
    math,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.regex import EMPTY, EPSILON, Node, Regex, Symbols
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.printing.regex_notation import is_clipped, write_notation, write_textbook
from fsaspec.text.keywords import EPSILON_WORDS
from fsaspec.text.quoting import is_bare_name

_Term = tuple[int, Node]
"""An unknown followed by a regex. START stands for no unknown."""

_MOST_TERMS = 60
_LISTED_SYMBOLS = 8
_STEPS_FOR_DEAD_STATES = 2_000_000
_PATTERN_FORMS = [("r|s", "r + s"), ("r?", "ε + r"), ("r+", "r r*")]


def explain_arden(automaton: Automaton, budget: Budget, textbook: bool = False) -> tuple[list[Block], Regex]:
    """The equations always have + for union. `textbook` says that the result's source will too."""
    run = _SolutionRecorder()
    regex = arden(automaton, budget, run)
    used = run.setup.automaton
    heading, *steps = _EquationWriter(run, textbook).blocks(regex, _dead_states_run(run.setup, budget))
    unknowns = _unknowns(used)
    if tuple(unknowns) != automaton.states:
        steps.insert(0, Figure(board_of(used, unknowns), "Each state with its unknown.", title="Unknowns"))
    return [heading, *steps], regex


class _SolutionRecorder(RemovalRecorder):
    """Also keeps the solved equation of every state, since substituting back begins with the last."""

    def __init__(self) -> None:
        super().__init__()
        self.solved: dict[int, dict[int, Node]] = {}

    def __call__(self, step: Setup | Removal) -> None:
        super().__call__(step)
        if isinstance(step, Removal):
            self.solved[step.state] = step.solved


def _dead_states_run(setup: Setup, budget: Budget) -> _SolutionRecorder | None:
    """None if it is too much work. The result does not depend on it, so that is no reason to refuse."""
    run = _SolutionRecorder()
    if setup.dead:
        try:
            for removal in solve_dead_states(setup, budget.portion(_STEPS_FOR_DEAD_STATES)):
                run(removal)
        except LimitExceeded:
            return None
    return run


def _unknowns(automaton: Automaton) -> Sequence[str]:
    """The states' own names, unless one could be taken for a symbol or an operator."""

    def are_clear(names: Sequence[str]) -> bool:
        return all(
            is_bare_name(name) and name[0].isalpha() and name not in alphabet and name not in EPSILON_WORDS
            for name in names
        )

    alphabet, names = automaton.alphabet, automaton.states
    numbered = [f"q{name}" for name in names]
    if all(map(str.isdigit, names)) and are_clear(numbered):
        return numbered
    return names if are_clear(names) else [f"R({name})" for name in names]


class _EquationWriter:
    """Replays the recorded steps, and keeps each equation up to date as it goes."""

    def __init__(self, run: _SolutionRecorder, textbook: bool) -> None:
        self._run = run
        self._textbook = textbook
        self._automaton = automaton = run.setup.automaton
        unknowns = _unknowns(automaton)
        self._names = {**dict(enumerate(unknowns)), END: fresh_name("L", unknowns)}
        self._place = state_order(automaton)
        self._equations: dict[int, dict[int, Node]] = {state: {} for state in self._place if state != START}
        for source, label, target in run.setup.edges:
            self._equations[target][source] = label

    def blocks(self, regex: Regex, dead_run: _SolutionRecorder | None) -> Iterator[Block]:
        run = self._run
        yield Heading("Equations and Arden's rule")
        yield from self._first_equations()
        if run.last is None:
            yield paragraph("No word reaches an accepting state, so ", math(f"{self._names[END]} = ∅"), ".")
        yield paragraph(*self._rule())
        if run.last is not None:
            yield from self._eliminations(run)
            yield Heading("The solution", 2)
            yield from self._solution(run.last.bypasses[0].after, regex.root)
        solved = run.solved
        if dead_run is not None and dead_run.count:
            yield Heading("The states that were left out", 2)
            yield paragraph(
                "The language does not depend on them, but their equations are solved the same way."
            )
            yield from self._eliminations(dead_run)
            solved = {**dead_run.solved, **solved}
        yield Heading("Substitute back", 2)
        yield from self._substituting_back(solved)
        if dead_run is None:
            dead = listed_inline([self._name(state) for state in run.setup.dead])
            yield Note(joined("The working is cut here: it would take too long to solve for ", dead, "."))

    def _eliminations(self, run: _SolutionRecorder) -> Iterator[Block]:
        for removal in run.removals:
            yield Heading(("Eliminate ", self._name(removal.state)), 2)
            yield Equations([*self._solving(removal), *self._substituting(removal)])
        yield from cut_note(len(run.removals), run.count, "eliminations")

    def _substituting_back(self, solved: dict[int, dict[int, Node]]) -> Iterator[Block]:
        yield paragraph(
            "The unknown that was solved last depends on no other. Going backwards from it gives each state ",
            "the regex of the words that reach it.",
        )
        in_order = {state: dict(self._in_order(terms.items())) for state, terms in solved.items()}
        regexes = substitute_back(in_order) | dict.fromkeys(self._run.setup.unreachable, EMPTY)
        texts = {state: write_textbook(regex) for state, regex in islice(regexes.items(), MAX_ROWS)}
        lines = []
        for state, text in texts.items():
            terms = in_order.get(state, {})
            if unknowns := [self._name(source) for source in terms if source != START]:
                lines.append(Equation(self._name(state), self._sum(terms.items())))
                lines.append(Equation("", math(text), joined("substitute ", listed_inline(unknowns))))
            else:
                lines.append(Equation(self._name(state), math(text), "" if terms else "no word reaches it"))
        yield Equations(lines)
        if any(map(is_clipped, texts.values())):
            yield Note("A regex that ends in … is too long to show whole.")
        yield from cut_note(len(texts), len(regexes), "states")

    def _solution(self, solved: Node, factored: Node) -> Iterator[Block]:
        lines = [Equation(self._name(END), math(write_textbook(solved)))]
        if len(write_textbook(factored)) < len(write_textbook(solved)):
            lines.append(Equation("", math(write_textbook(factored)), "simplified"))
        yield Equations(lines)
        if write_notation(factored) != write_notation(solved):
            forms = listed_inline([(math(short), " for ", math(long)) for short, long in _PATTERN_FORMS])
            yield paragraph(
                "The result is this with common parts factored out.",
                "" if self._textbook else joined(" Its source has ", forms, "."),
            )

    def _first_equations(self) -> Iterator[Block]:
        setup, first = self._run.setup, self._automaton.graph.initial[0]
        name = self._automaton.states[first]
        example: Text = ""
        if name != self._names[first]:
            example = (" (", self._name(first), " for ", math(name), ")")
        yield paragraph(
            "Each state has an unknown",
            example,
            " that stands for the words that reach it. "
            "Its equation has one term for each transition into it, and ",
            math("ε"),
            " if it is a start state. The language ",
            self._name(END),
            " is the sum of the accepting states. Here ",
            math("+"),
            " is union.",
        )
        states = list(self._equations)
        shown = [*states[:-1][:MAX_ROWS], END]
        yield Equations(
            [Equation(self._name(each), self._sum(self._terms_per_symbol(each))) for each in shown]
        )
        yield from cut_note(len(shown), len(states), "equations")
        yield from dropped_states(setup, {state: self._name(state) for state in self._names})
        dropped = set(setup.unreachable)
        for state, terms in self._equations.items():
            self._equations[state] = {
                source: label for source, label in terms.items() if source not in dropped
            }

    def _rule(self) -> Iterator[Text]:
        yield ("Arden's rule solves ", math("q = q r + s"), " as ", math("q = s r*"), ". ")
        if self._automaton.graph.epsilon:
            yield (
                "If ",
                math("r"),
                " matches the empty word there are other solutions too, but this is the ",
            )
            yield "least, and so the one that holds just the words that reach the state. "
        yield "Each unknown in turn is solved for and substituted into the equations that are left."

    def _solving(self, removal: Removal) -> Iterator[Equation]:
        state = removal.state
        yield Equation(self._name(state), self._sum(self._terms(state)))
        if removal.loop is not EMPTY:
            others = self._sum(self._in_order(removal.incoming.items()))
            reason = ("Arden's rule, with ", math(f"r = {write_textbook(removal.loop)}"), " and ")
            solved = self._sum(self._in_order(removal.solved.items()))
            yield Equation("", solved, (*reason, math(f"s = {others.text}")))

    def _substituting(self, removal: Removal) -> Iterator[Equation]:
        for target in sorted(removal.outgoing, key=self._place.__getitem__)[:_MOST_TERMS]:
            bypasses = [bypass for bypass in removal.bypasses if bypass.target == target]
            replacement = self._in_order((bypass.source, bypass.through) for bypass in bypasses)
            terms: list[_Term] = []
            for source, label in self._terms(target):
                if source == removal.state:
                    terms += replacement
                else:
                    terms.append((source, label))
            substituted = self._sum(terms)
            yield Equation(self._name(target), substituted, ("substitute ", self._name(removal.state)))
            if any(bypass.before is not EMPTY and bypass.source != START for bypass in bypasses):
                self._apply(removal, target)
                yield Equation("", self._sum(self._terms(target)), "collect terms")
        for target in removal.outgoing:
            self._apply(removal, target)

    def _apply(self, removal: Removal, target: int) -> None:
        terms = self._equations[target]
        if terms.pop(removal.state, None) is not None:
            terms.update((each.source, each.after) for each in removal.bypasses if each.target == target)

    def _name(self, state: int) -> Math:
        return math(self._names[state])

    def _in_order(self, terms: Iterable[_Term]) -> list[_Term]:
        return sorted(terms, key=lambda term: self._place[term[0]])

    def _terms(self, state: int) -> list[_Term]:
        return self._in_order(self._equations[state].items())

    def _terms_per_symbol(self, state: int) -> Iterator[_Term]:
        for source, label in self._terms(state):
            for option in alternatives(label):
                if isinstance(option, Symbols) and len(option.symbols) <= _LISTED_SYMBOLS:
                    yield from ((source, Symbols(SymbolSet.of(symbol))) for symbol in option.symbols)
                else:
                    yield source, option

    def _sum(self, terms: Iterable[_Term]) -> Math:
        texts = [self._term(*term) for term in islice(terms, _MOST_TERMS + 1)]
        if len(texts) > _MOST_TERMS:
            texts[-1] = "…"
        return math(" + ".join(texts) or "∅")

    def _term(self, source: int, label: Node) -> str:
        if source == START:
            return write_textbook(label)
        name = self._names[source]
        return name if label is EPSILON else f"{name} {write_textbook(label, as_factor=True)}"
