"""`fsa/log`: a log that comes in pieces, and the end of its run on the automaton that the panel shows."""

from __future__ import annotations

from fsaspec.conversions import ConversionError, as_textbook_automaton
from fsaspec.ide.panel.answers import LogRun, LogStatus, Refusal, Step
from fsaspec.ide.panel.methods import with_offered_method
from fsaspec.ide.panel.questions import Target
from fsaspec.ide.panel.subjects import Broken, find_subject
from fsaspec.ide.panel.words.run import shown_symbols, steps_of
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.lexer import Lexer
from fsaspec.queries.log_check import LogCheck, LogResult
from fsaspec.queries.log_wording import advice, verdict_text
from fsaspec.semantics.spec import Spec
from fsaspec.text.line_stream import UnreadableLine
from fsaspec.text.wording import SHORT, clipped

_EVENTS_KEPT = 100
_BYTES_BETWEEN_POLLS = 4096
# A client that gives a log up does not say so, so the oldest are forgotten.
_MOST_OPEN_LOGS = 4


class OpenLogs:
    """The logs of which only a part has come so far, by the names that the client gave them."""

    def __init__(self) -> None:
        self._open: dict[tuple[str, int], LogCheck] = {}
        """By name, and by the offset of the piece that must come next."""

    def feed(
        self, spec: Spec, target: Target, name: str, offset: int, data: bytes, last: bool, budget: Budget
    ) -> LogStatus | Refusal:
        try:
            check = self._open.pop((name, offset), None) if offset else _new_check(spec, target, budget)
            if check is None:
                return {"error": "A part of the log was lost on the way. Load it again."}
            _feed(check, data, last, budget)
            if last or check.is_stuck:
                return {"run": _as_run(check.automaton, check.result(prefix=True), budget)}
        except UnreadableLine as problem:
            return {"error": f"The log cannot be read: {problem}"}
        except (Broken, ConversionError, LimitExceeded) as problem:
            return {"error": f"The log cannot be checked. {problem}"}
        self._open[name, offset + len(data)] = check
        for key in list(self._open)[:-_MOST_OPEN_LOGS]:
            self._open.pop(key, None)
        return {"run": None}


def _new_check(spec: Spec, target: Target, budget: Budget) -> LogCheck:
    subject = find_subject(spec, target)
    if subject is None:
        raise Broken("This file has no definition.")
    if isinstance(subject.as_written(), Lexer):
        raise Broken(f"{subject.name} is a lexer, not an automaton or a regex.")
    target = with_offered_method(subject, target)
    model = subject.in_form(target.form, target.method, budget, complete=target.complete)
    automaton = as_textbook_automaton(model, budget)
    # The diagram shows names even for states that are merely numbered.
    return LogCheck(Automaton(automaton.graph, automaton.name, automaton.states), _EVENTS_KEPT)


def _feed(check: LogCheck, data: bytes, last: bool, budget: Budget) -> None:
    for start in range(0, len(data), _BYTES_BETWEEN_POLLS):
        budget.poll()
        check.feed(data[start : start + _BYTES_BETWEEN_POLLS], last=False)
        if check.is_stuck:
            return
    if last:
        check.feed(b"", last=True)


def _as_run(automaton: Automaton, result: LogResult, budget: Budget) -> LogRun:
    events = [*result.recent, *filter(None, [result.forbidden])]
    steps = _steps(automaton, result, budget)
    verdict = verdict_text(automaton, result)
    cause = None
    if result.forbidden is not None:
        # As for a word, the step that sticks has no state.
        steps.append({"states": [], "edges": [], "label": "{}"})
        cause = f"Line {result.forbidden.line:,}: {verdict}"
    return {
        "symbols": [clipped(symbol, SHORT) for symbol in shown_symbols(event.symbol for event in events)],
        "steps": steps,
        "accepted": result.accepted,
        "cause": cause,
        "reason": " ".join(advice(automaton, result)) if cause else verdict,
        "lines": [event.line for event in events],
        "skipped": result.read - len(result.recent),
        "complete": result.complete,
    }


def _steps(automaton: Automaton, result: LogResult, budget: Budget) -> list[Step]:
    """Those of the last events, from the states that were active before them."""
    graph = automaton.graph
    active = result.recent[0].before if result.recent else result.active
    resumed = Graph(graph.size, graph.classes, active, graph.final, rows=graph.rows, epsilon=graph.epsilon)
    word = tuple(event.symbol for event in result.recent)
    return list(steps_of(Automaton(resumed, automaton.name, automaton.states), word, budget))
