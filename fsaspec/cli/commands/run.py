from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence

from fsaspec.algorithms.run.monitor import Monitor
from fsaspec.cli import options, output
from fsaspec.cli.files import shown_path
from fsaspec.cli.log_run import run_log
from fsaspec.cli.output import NO, YES, CommandError
from fsaspec.cli.targets import load_target
from fsaspec.cli.text_input import read_text
from fsaspec.conversions import Model, as_automaton, as_textbook_automaton
from fsaspec.explain.notation import Names
from fsaspec.explain.render.as_text import blocks_as_text
from fsaspec.explain.trace import Trace, trace_backtracking, trace_sets
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.regex import Regex
from fsaspec.model.symbols import SymbolSet, Word
from fsaspec.queries.matchers import AutomatonMatcher, Matcher, matcher_for
from fsaspec.text.edits import split_lines
from fsaspec.text.keywords import EPSILON_WORDS
from fsaspec.text.typed_word import split_word
from fsaspec.text.wording import noun_for, shown_word

_STRATEGIES = {"sets": trace_sets, "backtrack": trace_backtracking}


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_target(parser)
    parser.add_argument(
        "given",
        nargs="*",
        metavar="WORD",
        help='split into characters, or at spaces when the alphabet has longer symbols; "" is the empty word',
    )
    parser.add_argument("--words", metavar="FILE", help="one word a line; - is standard input")
    parser.add_argument("--log", metavar="FILE", help="one word, with a symbol a line; - is standard input")
    parser.add_argument("--prefix", action="store_true", help="also accept what can still be completed")
    parser.add_argument("--trace", action="store_true", help="show each step, and how the run ends")
    parser.add_argument(
        "--strategy",
        choices=_STRATEGIES,
        help="follow all runs at once (the default) or one at a time, and count the steps",
    )
    parser.add_argument("--format", choices=("text", "json"), default="text")
    options.add_examples(
        parser,
        'fsa run homework.fsa::HasAA baab aba ""',
        "fsa run homework.fsa::HasAA baab --trace",
        'fsa run protocol.fsa "open read close"',
        "fsa run homework.fsa::HasAA --words tests.txt --format json",
        "fsa run protocol.fsa --log session.log --prefix",
        "fsa run slow.fsa aaaaaaaaaaaa --strategy backtrack",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.log is not None:
        if arguments.given or arguments.words is not None:
            raise CommandError("give either words or --log, not both")
        if arguments.trace or arguments.strategy:
            raise CommandError("--trace and --strategy are for words. --log shows the last events by itself.")
        return run_log(arguments)
    if not arguments.given and arguments.words is None:
        raise CommandError(
            'there is no word to run. Give some, --words FILE or --log FILE; "" is the empty word.'
        )
    strategy = arguments.strategy or ("sets" if arguments.trace else None)
    model, budget = load_target(arguments.target, arguments, allow_sealed=strategy is None)
    matcher = _make_matcher(model, strategy, budget, tracing=arguments.trace)
    monitor = Monitor(_automaton_of(matcher, model, budget).graph) if arguments.prefix else None
    runner = _Runner(matcher, monitor, model.alphabet, strategy, budget.limits, tracing=arguments.trace)
    words = [split_word(text, runner.alphabet) for text in _texts(arguments, runner.alphabet, budget.limits)]
    if arguments.format == "json":
        answers = list(map(runner.answer, words))
        output.json_result(answers)
        return YES if all(answer["accepted"] for answer in answers) else NO
    if arguments.trace and isinstance(model, Regex) and isinstance(matcher, AutomatonMatcher):
        output.remark(_remark_on_states(matcher.automaton))
    verdicts = []
    for index, word in enumerate(words):
        # The words of the command line come first, then those of the file.
        is_from_file = index >= len(arguments.given)
        line_number = index - len(arguments.given) + 1 if is_from_file else None
        verdicts.append(runner.show(word, line_number, first=index == 0))
    if arguments.words is not None:
        output.remark(f"{verdicts.count(True):,} accepted, {verdicts.count(False):,} rejected.")
    return YES if all(verdicts) else NO


def _make_matcher(model: Model, strategy: str | None, budget: Budget, *, tracing: bool) -> Matcher:
    if isinstance(model, Automaton):
        return AutomatonMatcher(model, model.name)

    def build(budget: Budget) -> Automaton:
        automaton = as_textbook_automaton(model, budget) if strategy else as_automaton(model, budget)
        # The states of a regex's automaton mean nothing to someone who has not seen them.
        return automaton if tracing else Automaton(automaton.graph, automaton.name)

    if strategy:
        return AutomatonMatcher(build(budget), model.name)
    matcher, _ = matcher_for(model, build, budget)
    return matcher


def _automaton_of(matcher: Matcher, model: Model, budget: Budget) -> Automaton:
    return matcher.automaton if isinstance(matcher, AutomatonMatcher) else as_automaton(model, budget)


def _texts(arguments: argparse.Namespace, alphabet: SymbolSet, limits: Limits) -> Iterator[str]:
    yield from arguments.given
    if arguments.words is not None:
        lines = split_lines(read_text(arguments.words, arguments.target, limits, "a list of words"))
        # An empty line is the empty word, but the last line end does not start one.
        if not lines[-1]:
            lines.pop()
        for warning in _list_warnings(lines, alphabet):
            output.remark(f"warning: {shown_path(arguments.words)}: {warning}")
        yield from lines


def _list_warnings(lines: Sequence[str], alphabet: SymbolSet) -> Iterator[str]:
    """Warnings about what is invisible in a list of words, and may be there by mistake."""
    if not lines:
        yield "the list holds no word"
    elif len(lines) > 1 and not lines[-1]:
        yield "the last line is empty, and is run as the empty word"
    if not alphabet.names:
        for number, line in enumerate(lines, 1):
            if line[-1:].isspace() and line[-1] not in alphabet:
                yield f"line {number} ends in white space, which is read as part of the word"
                return


def _remark_on_states(automaton: Automaton) -> str:
    if automaton.given_names is None:
        return f"The states are those of a compact automaton of {automaton.name}."
    return f"The states are those of the ε-NFA of {automaton.name}, which fsa explain --to enfa shows."


class _Runner:
    """Each word gets a budget of its own. With a `monitor`, a word that can be completed passes."""

    def __init__(
        self,
        matcher: Matcher,
        monitor: Monitor | None,
        alphabet: SymbolSet,
        strategy: str | None,
        limits: Limits,
        *,
        tracing: bool,
    ) -> None:
        self.alphabet = alphabet
        self._matcher = matcher
        self._monitor = monitor
        self._states = matcher.automaton.states if strategy and isinstance(matcher, AutomatonMatcher) else ()
        self._names = Names(self._states)
        self._strategy = strategy
        self._limits = limits
        self._tracing = tracing

    def _run(self, word: Word) -> tuple[bool, Trace | None]:
        matcher = self._matcher
        if not isinstance(matcher, AutomatonMatcher):
            return matcher.accepts(word, Budget(self._limits)), None
        if self._strategy is None:
            # This is linear in the word, so a word of any length is let through.
            return matcher.automaton.accepts(word), None
        trace = _STRATEGIES[self._strategy](matcher.automaton, self._names, word, Budget(self._limits))
        return trace.path is not None, trace

    def _passes_as_prefix(self, word: Word) -> bool:
        return self._monitor is not None and self._monitor.can_be_completed(word)

    def answer(self, word: Word) -> dict[str, object]:
        accepted, trace = self._run(word)
        answer: dict[str, object] = {"word": word, "accepted": accepted or self._passes_as_prefix(word)}
        if trace is not None:
            answer["steps"] = trace.steps
        if trace is not None and self._tracing:
            names = self._states
            if trace.active is not None:
                answer["active"] = [[names[s] for s in self._names.in_order(each)] for each in trace.active]
            answer["path"] = trace.path and [[names[p], symbol, names[q]] for p, symbol, q in trace.path]
        return answer

    def show(self, word: Word, line_number: int | None, *, first: bool) -> bool:
        """Prints the verdict, and returns whether the word is accepted."""
        is_complete, trace = self._run(word)
        accepted = is_complete or self._passes_as_prefix(word)
        verdict = output.styled("accepted", "good") if accepted else output.styled("rejected", "error")
        line = f"{verdict} {shown_word(word, self.alphabet)}"
        if accepted and not is_complete:
            line += " so far"
        if line_number is not None and not accepted:
            line += f" (line {line_number})"
        if trace is not None:
            line += f" in {trace.steps} {noun_for(trace.steps, 'step')}"
        # A trace by sets ends with the reason.
        if not accepted and not (self._tracing and self._strategy == "sets"):
            line += f": {self._reason(word)}"
        if trace is not None and self._tracing:
            line += f"\n\n{blocks_as_text(trace.blocks).rstrip()}"
            if not first:
                line = f"\n{line}"
        output.result(line)
        return accepted

    def _reason(self, word: Word) -> str:
        try:
            reason = self._matcher.reason(word, False, Budget(self._limits))
        except LimitExceeded as refusal:
            return f"finding where it stops goes past the limit {refusal.limit}."
        if len(word) <= len("epsilon") and "".join(word) in EPSILON_WORDS:
            return f'{reason} For the empty word, give "" or an empty line.'
        if self.alphabet.names and word and word[0].startswith("<") and word[-1].endswith(">"):
            return f"{reason} Here a word is written without < and >."
        return reason
