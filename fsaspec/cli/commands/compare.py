from __future__ import annotations

import argparse

from fsaspec.algorithms.decide.inclusion import compare, counterexample
from fsaspec.cli import options, output
from fsaspec.cli.output import NO, YES
from fsaspec.cli.targets import load_target
from fsaspec.conversions import as_automaton
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.regex import is_sealed
from fsaspec.model.symbols import Word
from fsaspec.queries.reasons import why_rejected
from fsaspec.text.quoting import printable
from fsaspec.text.wording import shown_word

_VERDICTS = {
    "equal": "{left} and {right} accept the same words.",
    "subset": "{right} accepts every word of {left}, and more.",
    "superset": "{left} accepts every word of {right}, and more.",
    "incomparable": "{left} and {right} each accept words that the other rejects.",
    "within": "subset: {right} accepts every word of {left}.",
    "outside": "not a subset: {left} accepts words that {right} rejects.",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("left", metavar="A", help=options.TARGET_HELP)
    parser.add_argument("right", metavar="B", help="the same")
    parser.add_argument("--subset", action="store_true", help="ask only whether B accepts every word of A")
    parser.add_argument("--format", choices=("text", "json"), default="text")
    options.add_input_options(parser)
    options.add_limit_options(parser)
    options.add_examples(
        parser,
        "fsa compare mine.fsa solution.jff",
        "fsa compare protocol.fsa::Client protocol.fsa::Safe --subset",
    )


def run(arguments: argparse.Namespace) -> int:
    first, budget = load_target(arguments.left, arguments, allow_sealed=True)
    second, _ = load_target(arguments.right, arguments, allow_sealed=True)
    left, right = as_automaton(first, budget), as_automaton(second, budget)
    if left.name == right.name:
        left = left.renamed(printable(arguments.left.strip()))
        right = right.renamed(printable(arguments.right.strip()))

    answer: dict[str, object]
    if arguments.subset:
        only_left, only_right = counterexample(left, right, budget), None
        answer = {"subset": only_left is None, "only_left": only_left}
        verdict = _VERDICTS["within" if only_left is None else "outside"]
    else:
        comparison = compare(left, right, budget)
        relation, only_left, only_right = comparison
        answer = comparison._asdict()
        verdict = f"{relation}: {_VERDICTS[relation]}"

    if arguments.format == "json":
        output.json_result(answer)
    else:
        output.result(verdict.format(left=left.name, right=right.name))
        _show_witness(only_left, left, right, Budget(budget.limits), explain=not is_sealed(second))
        _show_witness(only_right, right, left, Budget(budget.limits), explain=not is_sealed(first))
    return YES if only_left is None and only_right is None else NO


def _show_witness(
    word: Word | None, accepter: Automaton, rejecter: Automaton, budget: Budget, *, explain: bool
) -> None:
    if word is not None:
        shown = shown_word(word, accepter.alphabet)
        reason = f"\n  {why_rejected(rejecter, word, budget)}" if explain else ""
        output.result(f"Only {accepter.name} accepts {shown}.{reason}")
