"""The panel's view: one subject in one form, with its places in the text and a word's run."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from fsaspec.conversions import FORMS, ConversionError, as_textbook_automaton
from fsaspec.drawing.draw import edge_id, state_id
from fsaspec.ide.panel import contents
from fsaspec.ide.panel.answers import MissingTransitions, Run, View
from fsaspec.ide.panel.methods import is_completable, offered_methods, with_offered_method
from fsaspec.ide.panel.picture import offered_symbols
from fsaspec.ide.panel.questions import WRITTEN, Target, ViewOptions
from fsaspec.ide.panel.subjects import Broken, Hidden, Subject, defined_subjects, find_subject
from fsaspec.ide.panel.words.field import typed_word
from fsaspec.ide.panel.words.run import run_word
from fsaspec.ide.panel.words.tokens import run_text
from fsaspec.ide.panel.working import figures_beside, no_working, working_of
from fsaspec.ide.summary import joined_rules
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.lexer import Lexer
from fsaspec.model.regex import Regex
from fsaspec.semantics.definitions import LexerMeaning
from fsaspec.semantics.source_map import SourceMap
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.statements import span_of
from fsaspec.text.wording import clipped, counted

Findings = Callable[[], Sequence[Diagnostic]]
"""Gives the spec's cheap findings. It is a function because most views do not need them."""

_LONGEST_MESSAGE = 200
_NOTHING = "Nothing to draw yet. Type dfa, nfa or regex to begin, or run “FSA: New Automaton”."


def view(spec: Spec, findings: Findings, target: Target, options: ViewOptions, budget: Budget) -> View:
    subject = find_subject(spec, target)
    methods = offered_methods(subject, target.form)
    target = with_offered_method(subject, target)
    answer: View = {
        "subjects": [{"name": each.name, "range": each.span} for each in defined_subjects(spec)],
        "subject": None,
        "methods": methods,
        "method": target.method or _preselected_method(target.form, methods, options),
        "completable": is_completable(target.form),
        "summary": "",
        "content": contents.notice("empty", _NOTHING),
        "sources": {},
        "missing": None,
        "run": None,
        "editable": False,
        "symbols": [],
    }
    if target.form == WRITTEN and (subject is None or subject.sketch):
        answer["editable"] = True
        answer["symbols"] = offered_symbols(subject.source if subject else None)
    if subject is None:
        return answer
    answer["subject"] = subject.name or None
    try:
        return _with_content(answer, subject, findings, target, options, budget)
    except (Hidden, ConversionError) as refusal:
        answer["content"] = contents.notice("empty", str(refusal))
    except Broken as error:
        answer["content"] = contents.notice("broken", str(error))
    except LimitExceeded as refusal:
        advice = f"Raise {refusal.limit} in the setting fsaspec.limits, or under [limits] in fsa.toml."
        answer["content"] = contents.notice("limit", f"{refusal.reason}. {advice}")
    return answer


def _preselected_method(form: str, methods: Sequence[str], options: ViewOptions) -> str | None:
    if not methods:
        return None
    if options.aspect == "working" and form != WRITTEN:
        return FORMS[form].working_default.name
    return methods[0]


def _with_content(
    empty: View, subject: Subject, findings: Findings, target: Target, options: ViewOptions, budget: Budget
) -> View:
    """Fills in a copy, so that a refusal half way leaves `empty` as it was."""
    answer = empty.copy()
    if options.aspect == "working":
        return _with_working(answer, subject, target, options, budget)
    source = subject.source if target.form == WRITTEN else None
    sketch = subject.sketch if source and options.scene else None
    model = sketch or subject.in_form(target.form, target.method, budget, complete=target.complete)
    if target.form != WRITTEN and isinstance(model, Regex):
        answer["content"] = contents.regex_article(model, budget)
        return answer

    automaton = as_textbook_automaton(model, budget)
    is_table = options.aspect == "table"
    if is_table:
        answer["content"] = contents.table(automaton)
    else:
        answer["content"] = contents.diagram(automaton, source, options, budget)
    answer["summary"] = _summary(automaton, target.form, is_regex=isinstance(model, Regex))
    if isinstance(subject.model, Lexer):
        answer["summary"] = f"lexer as {answer['summary']}"
    if answer["content"]["type"] == "notice":
        return answer
    if source:
        if source.machine.is_dfa and automaton.graph.initial and automaton.kind != "dfa":
            answer["summary"] += ", but declared a dfa"
        answer["sources"] = _sources(source, is_table)
        answer["missing"] = _missing_transitions(subject.span, source, findings())
    answer["run"] = _run(subject, automaton, options, budget)
    return answer


def _run(subject: Subject, automaton: Automaton, options: ViewOptions, budget: Budget) -> Run | None:
    if isinstance(subject.meaning, LexerMeaning):
        text = options.typed_word if options.word is None else "".join(options.word)
        if text is None:
            return None
        return run_text(subject.meaning.once(joined_rules, budget), automaton, text, budget)
    if options.word is not None:
        return run_word(automaton, options.word, budget)
    if options.typed_word is not None:
        return run_word(automaton, typed_word(options.typed_word, automaton.alphabet, budget.limits), budget)
    return None


def _missing_transitions(
    span: Span, source: SourceMap, findings: Sequence[Diagnostic]
) -> MissingTransitions | None:
    """Taken from the findings, so that a user who silences the rule silences this too."""
    missing = [
        each
        for each in findings
        if each.code == "missing-transition" and span.line <= each.span.line <= span.end_line
    ]
    if not missing:
        return None
    numbers = source.machine.numbers
    return {
        "states": [state_id(numbers[name]) for each in missing for name in each.states],
        "message": clipped("; ".join(each.message for each in missing), _LONGEST_MESSAGE),
    }


def _with_working(
    answer: View, subject: Subject, target: Target, options: ViewOptions, budget: Budget
) -> View:
    working = working_of(subject, target, budget)
    answer["content"] = no_working() if working is None else contents.article(working)
    if working is not None and options.scene:
        answer["figures"], automaton = figures_beside(working, subject.as_written(), options, budget)
        if automaton is not None:
            answer["summary"] = _summary(automaton, WRITTEN, is_regex=False)
            if answer["figures"]["content"]["type"] == "diagram":
                answer["run"] = _run(subject, automaton, options, budget)
    return answer


def _summary(automaton: Automaton, form: str, *, is_regex: bool) -> str:
    states = counted(automaton.graph.size, "state")
    if not automaton.graph.initial:
        return f"{states}, no start"
    title = FORMS[automaton.kind if form == WRITTEN else form].title
    if is_regex:
        title = f"regex as {title}"
    return f"{title}, {states}"


def _sources(source: SourceMap, is_table: bool) -> dict[str, list[Span]]:
    sources: dict[str, list[Span]] = {}
    for element, span in dict.fromkeys(_places(source, is_table)):
        sources.setdefault(element, []).append(span)
    return sources


def _places(source: SourceMap, is_table: bool) -> Iterator[tuple[str, Span]]:
    """The id and span of each mention of a state. For a diagram, also those of each label."""
    numbers = source.machine.numbers
    for line, name in source.mentions():
        if not is_table or numbers[name.text] < contents.TABLE_ROWS:
            yield state_id(numbers[name.text]), span_of(line, name)
    if not is_table:
        for arrow in source.arrows():
            yield edge_id(arrow.source, arrow.target), arrow.span
