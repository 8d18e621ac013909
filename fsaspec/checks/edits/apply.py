"""The quick fixes of one finding, and the text with every obvious fix applied."""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.checks.checker import Checker
from fsaspec.checks.edits.editor import AutomatonEditor, editor_for
from fsaspec.checks.edits.lazy import LazyFix
from fsaspec.checks.edits.silencing import silencing_fixes
from fsaspec.checks.registry import RULES
from fsaspec.checks.settings import DEFAULT_SETTINGS, Settings
from fsaspec.model.budget import Budget, Limits
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.semantics.cache import Cache
from fsaspec.semantics.imports.loader import NO_FOLDER, Loader
from fsaspec.semantics.spec import Spec, resolve
from fsaspec.text.edits import apply_edits

__all__ = ["LazyFix", "fix_all", "fixes_for"]

_STEPS = [(rule.code, rule.fix_step) for rule in RULES.values() if rule.fix_step]
_STEPS.sort(key=lambda code_and_step: code_and_step[1].order)


def fixes_for(found: Diagnostic, spec: Spec) -> list[Fix | LazyFix]:
    """For a finding of this spec, the most likely fix first."""
    rule = RULES[found.code]
    fixes: list[Fix | LazyFix] = list(found.fixes)
    if rule.automaton_fixes and (editor := editor_for(spec.definition_at(found.span.line), spec)):
        fixes += rule.automaton_fixes(found, editor)
    if rule.fixes:
        fixes += rule.fixes(found, spec)
    fixes += silencing_fixes(found, rule, spec.document)
    return [fix for fix in fixes if isinstance(fix, LazyFix) or fix.edits]


def fix_all(
    text: str, settings: Settings = DEFAULT_SETTINGS, budget: Budget | None = None, loader: Loader = NO_FOLDER
) -> str:
    """Applies the rules' fix steps until none has an edit left. The budget serves only to cancel."""
    limits = settings.limits
    budget = budget or Budget(limits)
    cache = Cache()
    while True:
        cache = cache.fork()
        spec = resolve(text, limits, budget=budget.portion(limits.work), cache=cache, loader=loader)
        # No safe fix depends on an assertion.
        checker = Checker(spec._replace(assertions=[]), settings, budget.portion(limits.work))
        checker.finish(budget)
        edits = _one_round(checker.findings(), spec, limits)
        if not edits:
            return text
        text = apply_edits(text, edits)


def _one_round(findings: list[Diagnostic], spec: Spec, limits: Limits) -> list[TextEdit]:
    """The edits of one step for each automaton."""
    by_block: dict[int, list[Diagnostic]] = {}
    for found in findings:
        if block := spec.document.block_at(found.span.line):
            by_block.setdefault(block.line, []).append(found)
    edits: list[TextEdit] = []
    for definition in spec.every_definition:
        if definition.line in by_block and (editor := editor_for(definition, spec)):
            edits += _first_step(by_block[definition.line], editor, limits)
    return edits


def _first_step(findings: list[Diagnostic], editor: AutomatonEditor, limits: Limits) -> Sequence[TextEdit]:
    by_code: dict[str, list[Diagnostic]] = {}
    for found in findings:
        by_code.setdefault(found.code, []).append(found)
    steps = [(step, by_code[code]) for code, step in _STEPS if code in by_code]
    for step, its_findings in steps:
        if step.needs_author and any(map(step.needs_author, its_findings)):
            return []
    for step, its_findings in steps:
        edits = step.edits(its_findings, editor)
        if edits and not _exposes_a_state(edits, editor, limits):
            return edits
    return []


def _exposes_a_state(edits: Sequence[TextEdit], editor: AutomatonEditor, limits: Limits) -> bool:
    """Whether they move a state's first mention away from the `# fsa: ignore` that protects it."""
    before, name = editor.spec, editor.machine.name
    if not any(edit.span.line in before.document.ignores for edit in edits):
        return False
    after = before.edited(edits, Budget(limits))
    old, new = _ignored_codes(before, name), _ignored_codes(after, name)
    return any(not old[state] <= new[state] for state in old.keys() & new.keys())


def _ignored_codes(spec: Spec, name: str) -> dict[str, frozenset[str]]:
    """For each state of that automaton, the codes that the line of its first mention silences."""
    source = spec.definitions[name].source
    if source is None:
        return {}
    ignores = spec.document.ignores
    return {
        state: ignores.get(source.first_mention(state).line, frozenset()) for state in source.machine.names
    }
