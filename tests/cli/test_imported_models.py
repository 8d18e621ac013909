"""A drawn or learned model that a spec imports, checked as CI checks it."""

import json

import pytest

from tests.support.folders import write_files
from tests.support.process import fsa

EVENTS = "alphabet login, data, logout\n"
RULES = 'alphabet from "events.fsa"\nregex Twice = any* <data data> any*\n'
MODEL = "dfa Model {\n start p\n accept p\n p -lgin-> q -data-> q -logout-> p\n}\n"
HEAD = 'alphabet from "events.fsa"\nimport Model from "model.fsa"\nimport Twice from "rules.fsa"\n'


@pytest.fixture
def check(tmp_path):
    """Gives the exit code of a strict check of the text, and its findings."""

    def run(text, files=()):
        shared = {"events.fsa": EVENTS, "rules.fsa": RULES, "model.fsa": MODEL}
        write_files(tmp_path, {**shared, "main.fsa": text, **dict(files)})
        result = fsa("check", "main.fsa", "--strict", "--format", "json", cwd=tmp_path)
        return result.returncode, json.loads(result.stdout)

    return run


@pytest.mark.parametrize(
    "claim",
    [
        "assert Model & (any* <data data> any*) == empty",
        "assert Model & ~<> == empty",
        "assert Model & Twice == empty",
    ],
)
def test_a_mistyped_event_in_a_model_cannot_make_a_false_claim_pass(check, claim):
    code, (found,) = check(HEAD + claim)
    assert (code, found["code"], found["line"], found["column"]) == (1, "alphabet-mismatch", 4, 8)
    assert found["message"] == "Model uses lgin, which this file's alphabet lacks; did you mean login?"
    _, (found,) = check(HEAD + claim, {"model.fsa": MODEL.replace("lgin", "login")})
    assert found["code"] == "assertion-failed"


def test_other_events_do_no_harm_where_any_covers_them_or_is_not_used(check):
    assert check(HEAD + "assert Model & <data> == empty") == (0, [])
    wider = {"rules.fsa": RULES + "alphabet lgin\n"}
    assert check(HEAD + "assert Model & Twice != empty", wider) == (0, [])


def test_a_learned_model_passes_a_strict_check_also_through_another_file(check):
    files = {
        "m.dot": 'digraph { i [shape=point]; i -> s; s -> s [label="ping / pong"] }',
        "models.fsa": 'import Learned from "m.dot"\n',
    }
    for path in files:
        code, (found,) = check(f"import Learned from \"{path}\"\nassert Learned == <'ping/pong'>*", files)
        assert (code, found["code"], found["severity"]) == (0, "import-warning", "info")


def test_a_missing_file_says_where_paths_start(check):
    _, (found,) = check('import Model from "specs/model.fsa"')
    assert found["notes"] == ["A path starts at the folder of the file that imports it."]
