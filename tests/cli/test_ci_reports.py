import json
import re
import shlex

import pytest

import fsaspec
from fsaspec.checks.registry import RULES
from fsaspec.cli.reports import as_json as report_json
from fsaspec.cli.reports import github as report_github
from fsaspec.cli.reports import sarif as report_sarif
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Elsewhere, Related, Span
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
    assert json.loads("".join(report_sarif.render([])))["runs"][0]["results"] == []


def test_the_hooks_run_real_commands(tmp_path):
    (tmp_path / "m.fsa").write_text(CHOICE.replace("  ", ""))
    entries = re.findall(r"entry: fsa (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text())
    assert [fsa(*shlex.split(entry), "m.fsa", cwd=tmp_path).returncode for entry in entries] == [1, 0]
    assert (tmp_path / "m.fsa").read_text().startswith("dfa M {\n  start p")


def test_sarif_doubles_braces_in_every_message(tmp_path):
    (tmp_path / "m.fsa").write_text(
        CHOICE.replace(" q", " '{0}'").replace("-a-> p", "-a-> '}'") + "dfa N {\n"
    )
    log = fsa("check", "m.fsa", "--format", "sarif", cwd=tmp_path).stdout
    found = json.loads(fsa("check", "m.fsa", "--format", "json", cwd=tmp_path).stdout)
    # Python's format strings have the same rule for braces.
    shown = [each["message"]["text"].format() for each in json.loads(log)["runs"][0]["results"]]
    assert shown == ["\n".join([each["message"], *each["notes"]]) for each in found]
    assert "goes to '}}'" in log

    every_rule = [("m.fsa", Diagnostic(code, "error", "x", Span(0, 0, 0, 1))) for code in RULES]
    for rule in json.loads("".join(report_sarif.render(every_rule)))["runs"][0]["tool"]["driver"]["rules"]:
        assert rule["shortDescription"]["text"].format() == RULES[rule["id"]].what
        assert RULES[rule["id"]].why in rule["fullDescription"]["text"].format()
        assert RULES[rule["id"]].why in rule["help"]["text"].format()


def test_a_sarif_log_past_githubs_limit_is_whole_and_has_a_warning(tmp_path):
    (tmp_path / "m.fsa").write_text("".join(f"regex R = X{number}\n" for number in range(12_501)))
    result = fsa("check", "m.fsa", "--format", "sarif", cwd=tmp_path)
    assert len(json.loads(result.stdout)["runs"][0]["results"]) == 25_001
    assert "25,001 results, and GitHub takes at most 25,000" in result.stderr
    assert (
        list(report_sarif.warnings([("m.fsa", Diagnostic("x", "error", "x", FILE_START))] * 25_000, 2)) == []
    )


@pytest.mark.parametrize("render", [report_json.render, report_sarif.render])
@pytest.mark.parametrize("count", [0, 1, 1_002])
def test_reports_are_written_as_the_json_module_writes_them(render, count):
    span, text = Span(1, 2, 1, 5), 'a "%s" \\ \0 ε\n'
    plain = Diagnostic("dead-state", "warning", text, FILE_START, witness=())
    rich = plain._replace(
        span=span,
        related=(Related(span, text), Related(FILE_START, "")),
        notes=(text, ""),
        definition="M",
        states=("p", text),
        witness=("a",),
        elsewhere=(Elsewhere("other.fsa", span, text),),
    )
    log = "".join(render([("100%.fsa", plain if number % 2 else rich) for number in range(count)]))
    assert log == json.dumps(json.loads(log), indent=2) + "\n"
    assert log.count("100%") >= count


def chain(arrows, name="q"):
    """With its start arrow, it has that many."""
    moves = "".join(f"{name}{number} -a-> {name}{number + 1}\n" for number in range(arrows - 1))
    return f"dfa M {{\nstart {name}0\naccept {name}{arrows - 1}\n{moves}}}\n"


@pytest.mark.parametrize(
    ("text", "warning"),
    [(chain(500), None), (chain(501), "501 arrows"), (chain(300, "q" * 200), "at most 50,000")],
    ids=["at the limit", "arrows", "characters"],
)
def test_mermaid_past_its_limits_has_a_warning(text, warning):
    result = fsa("convert", "-", "--format", "mermaid", stdin=text)
    assert result.returncode == 0
    assert result.stdout.endswith("stroke:none\n")
    if warning is None:
        assert result.stderr == ""
    else:
        assert warning in result.stderr
        with pytest.warns(UserWarning, match=warning):
            fsaspec.dumps(fsaspec.loads(text)["M"], "mermaid")
