from __future__ import annotations

import argparse
import os
from collections.abc import Iterator, Sequence

from fsaspec.algorithms.run.monitor import Monitor
from fsaspec.cli import options, output
from fsaspec.cli.files import shown_path
from fsaspec.cli.output import NO, YES, CommandError
from fsaspec.cli.run_strategies import STRATEGIES, Strategy, plain
from fsaspec.cli.targets import load_target
from fsaspec.cli.text_input import read_text
from fsaspec.conversions import Model, as_automaton
from fsaspec.explain.render.as_text import blocks_as_text
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.symbols import SymbolSet, Word
from fsaspec.queries.matchers import AutomatonMatcher, Matcher
from fsaspec.text.edits import split_lines
from fsaspec.text.keywords import EPSILON_WORDS
from fsaspec.text.typed_word import split_word
from fsaspec.text.wording import noun_for, shown_word


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_target(parser)
    parser.add_argument(
        "given",
        nargs="*",
        metavar="WORD",
        help='split into characters, or at spaces when the alphabet has longer symbols; "" is the empty word',
    )
    parser.add_argument("--words", metavar="FILE", help="one word a line; - is standard input")
    parser.add_argument(
        "--log", action="append", metavar="FILE", help="one word, with a symbol a line; - is standard input"
    )
    parser.add_argument("--prefix", action="store_true", help="also accept what can still be completed")
    parser.add_argument("--trace", action="store_true", help="show each step, and how the run ends")
    parser.add_argument(
        "--strategy",
        choices=STRATEGIES,
        help="follow all runs at once (the default), one at a time, or the regex after each symbol",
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
            raise CommandError("give either words or --log, not both. --log takes one file.")
        if len(arguments.log) > 1:
            raise CommandError("--log takes one file. Run the command once for each log.")
        if arguments.trace or arguments.strategy:
            raise CommandError("--trace and --strategy are for words. --log shows the last events by itself.")
        from fsaspec.cli.log_run import run_log

        return run_log(arguments.log[0], arguments)
    if not arguments.given and arguments.words is None:
        raise CommandError(
            'there is no word to run. Give some, --words FILE or --log FILE; "" is the empty word.'
        )
    method = arguments.strategy or ("sets" if arguments.trace else None)
    only_verdicts = method is None and not arguments.prefix
    model, budget = load_target(arguments.target, arguments, allow_sealed=only_verdicts)
    strategy = plain(model, budget) if method is None else STRATEGIES[method](model, budget, arguments.trace)
    monitor = Monitor(_automaton_of(strategy.matcher, model, budget).graph) if arguments.prefix else None
    runner = _Runner(strategy, monitor, model.alphabet, budget.limits)
    words = [split_word(text, runner.alphabet) for text in _texts(arguments, runner.alphabet, budget.limits)]
    if arguments.format == "json":
        answers = list(map(runner.answer, words))
        output.json_result(answers)
        return YES if all(answer["accepted"] for answer in answers) else NO
    if strategy.remark is not None:
        output.remark(strategy.remark)
    verdicts = []
    for index, word in enumerate(words):
        # The words of the command line come first, then those of the file.
        is_from_file = index >= len(arguments.given)
        line_number = index - len(arguments.given) + 1 if is_from_file else None
        verdicts.append(runner.show(word, line_number, first=index == 0))
    if arguments.words is not None:
        output.remark(f"{verdicts.count(True):,} accepted, {verdicts.count(False):,} rejected.")
    return YES if all(verdicts) else NO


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


def _is_forgotten_file(symbol: str, alphabet: SymbolSet) -> bool:
    return symbol not in alphabet and os.path.isfile(symbol)


class _Runner:
    """Each word gets a budget of its own. With a `monitor`, a word that can be completed passes."""

    def __init__(
        self, strategy: Strategy, monitor: Monitor | None, alphabet: SymbolSet, limits: Limits
    ) -> None:
        self.alphabet = alphabet
        self._strategy = strategy
        self._monitor = monitor
        self._limits = limits

    def _passes_as_prefix(self, word: Word) -> bool:
        return self._monitor is not None and self._monitor.can_be_completed(word)

    def answer(self, word: Word) -> dict[str, object]:
        outcome = self._strategy.run(word, Budget(self._limits))
        answer: dict[str, object] = {
            "word": word,
            "accepted": outcome.accepted or self._passes_as_prefix(word),
        }
        if outcome.steps is not None:
            answer["steps"] = outcome.steps
        return answer | outcome.details()

    def show(self, word: Word, line_number: int | None, *, first: bool) -> bool:
        """Prints the verdict, and returns whether the word is accepted."""
        outcome = self._strategy.run(word, Budget(self._limits))
        accepted = outcome.accepted or self._passes_as_prefix(word)
        verdict = output.styled("accepted", "good") if accepted else output.styled("rejected", "error")
        line = f"{verdict} {shown_word(word, self.alphabet)}"
        if accepted and not outcome.accepted:
            line += " so far"
        if line_number is not None and not accepted:
            line += f" (line {line_number})"
        if outcome.steps is not None:
            line += f" in {outcome.steps} {noun_for(outcome.steps, 'step')}"
        if not accepted and not outcome.gives_reason:
            line += f": {self._reason(word)}"
        if outcome.blocks:
            line += f"\n\n{blocks_as_text(outcome.blocks).rstrip()}"
            if not first:
                line = f"\n{line}"
        output.result(line)
        return accepted

    def _reason(self, word: Word) -> str:
        try:
            reason = self._strategy.matcher.reason(word, False, Budget(self._limits))
        except LimitExceeded as refusal:
            return f"finding where it stops goes past the limit {refusal.limit}."
        if len(word) <= len("epsilon") and "".join(word) in EPSILON_WORDS:
            return f'{reason} For the empty word, give "" or an empty line.'
        if self.alphabet.names and word and word[0].startswith("<") and word[-1].endswith(">"):
            return f"{reason} Here a word is written without < and >."
        if self.alphabet.names and len(word) == 1 and _is_forgotten_file(word[0], self.alphabet):
            return f"{reason} To check the events in that file, put --log before its name."
        return reason
