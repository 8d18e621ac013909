import json
import re
import shlex

from fsaspec.cli import report_github, report_sarif
from fsaspec.diagnostic import Diagnostic, Span
from tests.support.process import fsa
from tests.support.shared import ROOT

CHOICE = "dfa M {\n  start p\n  accept q\n  p -a-> p\n  p -a-> q\n}\n"


def test_users_text_cannot_start_another_github_command():
    finding = Diagnostic("dead-state", "hint", "50%\n::error::x\x1b", Span(1, 2, 1, 5), notes=("Why.",))
    assert report_github.render([("a,b:c\n.fsa", finding)]) == (
        "::notice file=a%2Cb%3Ac%0A.fsa,line=2,endLine=2,col=3,endColumn=5,title=dead-state"
        "::50%25%0A::error::x\\x1b%0AWhy.\n"
    )


def test_github_from_the_command(tmp_path):
    (tmp_path / "m.fsa").write_text(CHOICE)
    result = fsa("check", "m.fsa", "--format", "github", cwd=tmp_path)
    assert result.returncode == 1
    assert re.search(r"^::error file=m\.fsa,line=5,.*title=nondeterministic::", result.stdout, re.MULTILINE)


def test_sarif_from_the_command(tmp_path):
    (tmp_path / "my é.fsa").write_text(CHOICE)
    log = json.loads(fsa("check", "my é.fsa", "--format", "sarif", cwd=tmp_path).stdout)
    [run] = log["runs"]
    [result] = [each for each in run["results"] if each["level"] == "error"]
    assert (log["version"], run["columnKind"]) == ("2.1.0", "unicodeCodePoints")
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"] == "nondeterministic"
    place = result["locations"][0]["physicalLocation"]
    assert (place["artifactLocation"]["uri"], place["region"]["startLine"]) == ("my%20%C3%A9.fsa", 5)
    assert result["relatedLocations"][0]["physicalLocation"]["region"]["startLine"] == 4


def test_a_clean_run_is_still_a_sarif_log():
    assert json.loads(report_sarif.render([]))["runs"][0]["results"] == []


def test_the_hooks_run_real_commands(tmp_path):
    (tmp_path / "m.fsa").write_text(CHOICE.replace("  ", ""))
    entries = re.findall(r"entry: fsa (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())
    assert [fsa(*shlex.split(entry), "m.fsa", cwd=tmp_path).returncode for entry in entries] == [1, 0]
    assert (tmp_path / "m.fsa").read_text().startswith("dfa M {\n  start p")
