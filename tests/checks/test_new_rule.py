"""A new lint is one new file. These tests add such files to a copy of the package."""

import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from fsaspec.checks.registry import RULES
from tests.support.process import FSA, fsa
from tests.support.shared import ROOT

TRIAL = """
from fsaspec.checks.rule import FixStep, Rule
from fsaspec.model.diagnostic import Fix, TextEdit


def _detect(automaton):
    for name in automaton.machine.names:
        if name.isupper():
            found = RULE.finding(f"{name} is in capitals", automaton.source.first_mention(name))
            yield found._replace(states=(name,))


def _lower(findings, editor):
    from fsaspec.checks.edits.block_edits import Change

    return editor.edits(Change(renamed={each.states[0]: each.states[0].lower() for each in findings}))


def _fixes(found, editor):
    yield Fix("Write it in small letters", tuple(_lower([found], editor)))


RULE = Rule(
    code="loud-state",
    severity="hint",
    what="A state is named in capitals.",
    why="It looks like a definition.",
    example="dfa M {\\n  start P\\n  accept P\\n  P -a-> P\\n}\\n",
    on_automaton=_detect,
    automaton_fixes=_fixes,
    fix_step=FixStep(100, _lower),
    editor_tag="faded",
)
"""
LOUD = "dfa M {\n  start P\n  accept P\n  P -a-> P\n}\n"

EVERY_HOOK = """
from fsaspec.checks.rule import Expensive, Rule
from fsaspec.model.diagnostic import Span


def _hook(kind, span_of):
    def detect(subject):
        subject.budget.spend({steps}, "The trial")
        yield RULE.finding(kind, span_of(subject))

    return {detector}


RULE = Rule(
    "everywhere", "warning", "What.", "Why.", "regex R = /a/",
    on_automaton=_hook("automaton", lambda each: each.source.first_mention("P")),
    on_expression=_hook("expression", lambda each: Span.on_line(each.meaning.origin, 0, 1)),
    on_lexer=_hook("lexer", lambda each: each.name_spans[0]),
    on_file=_hook("file", lambda each: Span.on_line(0, 0, 1)),
)
"""
EXPENSIVE = 'Expensive(detect, looks_for="trials")'
EVERY_SUBJECT = LOUD + 'lexer L {\n  token A = "a"\n}\nassert M accepts "a"\nregex Broken = Missing\n'


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copy")
    for name in ("fsaspec", "grammar"):
        shutil.copytree(ROOT / name, folder / name)
    return folder


@pytest.fixture
def add_rule(copy):
    added = []

    def add(name, text):
        added.append(copy / "fsaspec" / "checks" / "rules" / name)
        added[-1].write_text(text, encoding="utf-8")

    yield add
    for path in added:
        path.unlink()
        for compiled in path.parent.glob(f"__pycache__/{path.stem}.*"):
            compiled.unlink()


def findings(folder, text, *options):
    (folder / "m.fsa").write_text(text, encoding="utf-8")
    found = json.loads(fsa("check", "m.fsa", "--format", "json", *options, cwd=folder).stdout)
    return [(each["line"], each["code"], each["message"]) for each in found]


def python(folder, program):
    return subprocess.check_output([sys.executable, "-c", program], cwd=folder, encoding="utf-8")


def test_one_file_gives_a_lint_its_findings_text_settings_and_fix(copy, add_rule):
    add_rule("loud_state.py", TRIAL)
    assert findings(copy, LOUD) == [(2, "loud-state", "P is in capitals")]
    assert findings(copy, LOUD, "--ignore", "loud-state") == []
    assert "A state is named in capitals." in fsa("check", "m.fsa", "--format", "sarif", cwd=copy).stdout
    listed = [line.split()[0] for line in fsa("rule", cwd=copy).stdout.splitlines()]
    assert listed == sorted([*RULES, "loud-state"], key=lambda code: code not in RULES)
    assert findings(copy, LOUD, "--fix") == []
    assert (copy / "m.fsa").read_text() == LOUD.replace("P", "p")


def test_one_file_gives_a_lint_its_quick_fixes_and_its_page(copy, add_rule):
    add_rule("loud_state.py", TRIAL)
    program = f"""
import sys
sys.path.append({str(ROOT)!r})
from fsaspec.checks.checker import check
from fsaspec.checks.edits.apply import fixes_for
from fsaspec.semantics.spec import resolve
from tests.checks.rules_page import page
print([fix.title for fix in fixes_for(check({LOUD!r})[0], resolve({LOUD!r}))])
print("`loud-state`" in page())
"""
    titles = ["Write it in small letters", "Ignore loud-state on this line", "Ignore loud-state in M"]
    assert python(copy, program).splitlines() == [str(titles), "True"]


@pytest.mark.parametrize("detector", ["detect", EXPENSIVE])
def test_each_kind_of_detector_gets_its_subjects_without_errors(copy, add_rule, detector):
    add_rule("everywhere.py", EVERY_HOOK.format(steps=1, detector=detector))
    found = findings(copy, EVERY_SUBJECT)
    assert [(line, message) for line, code, message in found if code == "everywhere"] == [
        (1, "file"),
        (2, "automaton"),
        (7, "expression"),
        (7, "lexer"),
        (9, "expression"),
    ]


def test_an_expensive_detector_past_the_limit_is_named_and_costs_nothing_when_off(copy, add_rule):
    add_rule("everywhere.py", EVERY_HOOK.format(steps=10**12, detector=EXPENSIVE))
    notices = [message for _, code, message in findings(copy, EVERY_SUBJECT) if code == "limit-exceeded"]
    subjects = ["this file", "M", "L", "this line", "this line"]
    assert [each.split(":")[0] for each in notices] == [f"{s} is not checked for trials" for s in subjects]
    assert [code for _, code, _ in findings(copy, EVERY_SUBJECT, "--ignore", "everywhere")] == [
        "undefined-name"
    ]


def test_rules_are_found_in_a_zip_of_compiled_files(copy, add_rule, tmp_path):
    add_rule("loud_state.py", TRIAL)
    with zipfile.PyZipFile(tmp_path / "fsaspec.zip", "w") as archive:
        archive.writepy(copy / "fsaspec")
        assert all(name.endswith(".pyc") for name in archive.namelist())
    listing = fsa("rule", cwd=tmp_path, env={"PYTHONPATH": str(tmp_path / "fsaspec.zip")}).stdout
    assert [line.split()[0] for line in listing.splitlines()] == [*RULES, "loud-state"]


@pytest.mark.parametrize(
    ("name", "text", "problem"),
    [
        ("helper.py", "x = 1", "it must define RULE"),
        ("loud_state.py", "def (", "importing it raised SyntaxError"),
        ("loud_state.py", TRIAL.replace("why=", "because="), "because"),
        ("other.py", TRIAL, "its name must be loud_state.py"),
        ("loud-state.py", TRIAL, "its name must be loud_state.py"),
        ("loud_state.py", TRIAL.replace('"hint"', '"note"'), "its severity must be one of"),
        ("loud_state.py", TRIAL.replace("It looks like a definition.", ""), "must not be empty"),
        ("loud_state.py", TRIAL.replace("on_automaton=_detect,", ""), "it needs a detector"),
    ],
    ids=range(8),
)
def test_a_file_that_is_not_a_rule_is_named_with_the_cause(copy, add_rule, name, text, problem):
    add_rule(name, text)
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8"}
    result = subprocess.run([*FSA, "rule"], cwd=copy, env=environment, capture_output=True, encoding="utf-8")
    assert result.returncode == 2
    assert f"rules/{name} is not a valid rule" in result.stderr and problem in result.stderr
    assert "Traceback" not in result.stderr


def test_loading_the_rules_loads_no_fix_machinery():
    modules = python(ROOT, "import sys, fsaspec.checks.checker; print(*sys.modules)").split()
    assert "fsaspec.checks.rules.dead_state" in modules
    assert [each for each in modules if each.startswith("fsaspec.checks.edits")] == []
