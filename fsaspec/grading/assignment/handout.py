"""The starter file: for each question its prompt, an empty definition, and a test against a sealed answer."""

from __future__ import annotations

import re
import zlib
from base64 import urlsafe_b64encode
from collections.abc import Iterator, Mapping

from fsaspec.conversions import Model, as_automaton
from fsaspec.grading.assignment.file import Assignment, Question
from fsaspec.grading.assignment.pages import prompt_lines
from fsaspec.grading.assignment.sheets import points
from fsaspec.grading.feedback import accepts_nothing
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, Limits
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.printing.writer import alphabet_items
from fsaspec.syntax.sealed_text import sealed_statement
from fsaspec.text.wording import agreeing, counted, listed

LONGEST_LINKED_TEXT = 1_000_000
"""In bytes, with the file's name. The playground refuses more."""

_INTRODUCTION = """\
# Write each answer into its definition, and keep the names. Then hand in this file.
# Under each is a test against a sealed answer, which you may not use in your own. Until your
# answer is right, the editor, or `fsa check`, shows an error or a word that you get wrong.
#
# An automaton's lines look like this:
#   start q0
#   accept q1, q2
#   q0 -a-> q1
# A regex looks like this, and has ε for the empty word. To write + for "or", add the t:
#   regex Name = /(a|b)*(a|ε)/
#   regex Name = /(a+b)*(a+ε)/t
"""
# In a comment, this would silence a finding.
_DIRECTIVE = re.compile(r"(#\s*fsa):(?=\s*ignore)")


def starter(assignment: Assignment, references: Mapping[str, Model], limits: Limits) -> str:
    """Raises LimitExceeded."""
    alphabets = {references[question.name].alphabet for question in assignment.questions}
    shares_alphabet = len(alphabets) == 1
    paragraphs = [_INTRODUCTION.rstrip()]
    if shares_alphabet:
        paragraphs += _alphabet_lines(*alphabets)
    names = {question.name for question in assignment.questions}
    seals = []
    for number, question in enumerate(assignment.questions, 1):
        reference, budget = references[question.name], Budget(limits)
        answer_name = question.name.replace("'", "_") + "_answer"
        while answer_name in names:
            answer_name += "_"
        names.add(answer_name)
        automaton = as_automaton(reference, budget)
        seals.append(sealed_statement(answer_name, automaton, budget))
        alphabet = [] if shares_alphabet else _alphabet_lines(reference.alphabet)
        comments = [_DIRECTIVE.sub(r"\1 :", f"# {line}".rstrip()) for line in _task(number, question)]
        definition = _empty_definition(question, _kind(question, reference, automaton), alphabet)
        paragraphs.append("\n".join([*comments, *definition]))
        paragraphs.append(f"assert {question.name} == {answer_name}")
    paragraphs.append("\n".join(["# The sealed answers. Leave them as they are.", *seals]))
    return "\n\n".join(paragraphs) + "\n"


def playground_fragment(name: str, text: str) -> str | None:
    """What follows the playground's address in a link, as docs/playground.md describes. None if too long."""
    data = f"{name}\n{text}".encode()
    if len(data) > LONGEST_LINKED_TEXT:
        return None
    return "#v1=" + urlsafe_b64encode(zlib.compress(data, zlib.Z_BEST_COMPRESSION)).decode().rstrip("=")


def _alphabet_lines(alphabet: SymbolSet) -> list[str]:
    return [f"alphabet {', '.join(alphabet_items([alphabet]))}"] if alphabet else []


def _task(number: int, question: Question) -> Iterator[str]:
    unit = "point" if question.points == 1 else "points"
    yield f"---- Question {number}: {question.name} ({points(question.points)} {unit})"
    yield from prompt_lines(question.prompt)
    untested = []
    if "minimal" in question.require:
        untested.append("have the fewest states possible")
    if question.max_states:
        untested.append(f"have at most {counted(question.max_states, 'state')}")
    if question.form.wants_regex:
        yield "It must be a regex, without &, -, ~, look-around or the name of an automaton."
    elif question.require:
        kind = "complete DFA" if "complete" in question.require else "DFA"
        yield f"It must be a {kind}. Keep the word dfa, which tests that."
    if untested:
        yield (
            f"It must {listed(untested, len(untested))}. "
            f"{agreeing(len(untested), 'This is', 'These are')} marked, but not tested here."
        )


def _kind(question: Question, reference: Model, language: Automaton) -> str:
    """The kind that is required, or else the reference's. `language` is the reference as an automaton."""
    if question.form.wants_regex:
        return "regex"
    if question.require:
        return "complete dfa" if "complete" in question.require else "dfa"
    if isinstance(reference, Automaton):
        return reference.kind
    # A cap on states asks for an automaton. And where `empty` is right, it would pass untouched.
    if question.max_states or reference.is_sealed or accepts_nothing(language.graph):
        return "enfa"
    return "regex"


def _empty_definition(question: Question, kind: str, alphabet: list[str]) -> list[str]:
    if kind == "regex":
        comments = [f"# Over the {line}" for line in alphabet]
        if alphabet and alphabet != ["alphabet any"]:
            comments.append("# Name its symbols, since . and any mean every character here.")
        return [*comments, f"regex {question.name} = empty"]
    body = [*alphabet, "# Your answer goes here."]
    return [f"{kind} {question.name} {{", *(f"  {line}" for line in body), "}"]
