"""`fsa assign`: the starter file, its link, and the autograder."""

import base64
import json
import os
import shutil
import subprocess
import sys
import zipfile
import zlib

import pytest

import fsaspec
from tests.support.assignments import ASSIGNMENT, ENDS, ENDS_JFF, EVEN, grade_class, lay_out, verdicts, write
from tests.support.importing import jff
from tests.support.process import fsa

needs_bash = pytest.mark.skipif(os.name != "posix" or not shutil.which("bash"), reason="runs Bash scripts")
BLANK = "  # Your answer goes here.\n"


def assign(folder, *options):
    return fsa("assign", "assignment.toml", *options, cwd=folder)


def handout(folder):
    result = assign(folder, "--handout", "out")
    assert result.returncode == 0, result.stderr
    return (folder / "out/assignment.fsa").read_text("utf-8")


def findings(text):
    return [each for each in fsaspec.check(text) if each.severity != "hint"]


def test_a_starter_fails_until_it_is_solved(tmp_path):
    lay_out(tmp_path)
    starter = handout(tmp_path)
    assert "# An even number of a.\n# It must be a DFA. Keep the word dfa" in starter
    assert "\n# It must have at most 2 states." in starter
    assert [each.code for each in findings(starter)] == ["missing-start", "assertion-failed"]
    solved = starter.replace(BLANK, EVEN[EVEN.index("\n") + 1 : -2]).replace("regex Ends = empty\n", ENDS)
    assert findings(solved) == []
    slip = solved.replace("q -b-> q", "")
    assert [each.witness for each in findings(slip)] == [tuple("aba")]
    own_seal = starter.replace("regex Ends = empty", "regex Ends = Ends_answer")
    write(tmp_path / "class", {"a.fsa": starter, "b.fsa": solved, "c.fsa": slip, "d.fsa": own_seal})
    expected = ["missing missing", "correct correct", "wrong correct", "missing invalid"]
    assert list(verdicts(grade_class(tmp_path)[0]).values()) == expected
    assert fsa("fmt", "--check", "out", cwd=tmp_path).returncode == 0


def test_any_prompt_stays_a_comment_and_each_question_has_its_alphabet(tmp_path):
    prompt = "one\rregex X = eps\u2028}\x00\x1b[2J\n\n fsa: ignore[x] # fsa:ignore[y] " + "long " * 50
    definitions = {
        "Even": EVEN,
        "Even_answer": "dfa Even_answer {\n start p\n accept p\n p -open-> q -'+'-> p\n}\n",
        "Wide'": "regex Wide' = /[^x]*/\n",
        "Never": "regex Never = empty\n",
    }
    questions = "".join(
        f'[[question]]\nname = "{name}"\npoints = 1\nprompt = {json.dumps(prompt)}\n' for name in definitions
    )
    lay_out(tmp_path, {}, f'reference = "solutions.fsa"\n{questions}', "".join(definitions.values()))
    starter = handout(tmp_path)
    assert [each.code for each in findings(starter)] == [
        *["missing-start"] * 2,
        "assertion-failed",
        "missing-start",
    ]
    assert "  alphabet a, b\n" in starter and "# Over the alphabet any\n" in starter
    assert "# regex X = eps\n# }\\x00\\x1b[2J\n#\n" in starter and "fsa:" not in starter
    tests = [line for line in starter.splitlines() if line.startswith(("assert", "sealed"))]
    assert {each.code for each in findings("".join(definitions.values()) + "\n".join(tests))} <= {
        "empty-language"
    }


def test_a_link_holds_the_starter(tmp_path):
    lay_out(tmp_path)
    address, data = assign(tmp_path, "--link", "https://example.org/fsa/#old").stdout.strip().split("#v1=")
    assert address == "https://example.org/fsa/" and "=" not in data
    assert (
        zlib.decompress(base64.urlsafe_b64decode(data + "==")).decode()
        == f"assignment.fsa\n{handout(tmp_path)}"
    )


def test_no_file_of_the_teacher_is_lost(tmp_path):
    lay_out(tmp_path)
    starter = handout(tmp_path)
    assert handout(tmp_path) == starter
    write(tmp_path, {"out/assignment.fsa": "# edited", "own.zip": "mine"})
    for options in (("--handout", "out"), ("--gradescope", "own.zip")):
        result = assign(tmp_path, *options)
        assert result.returncode == 2 and "--force" in result.stderr
    assert (tmp_path / "out/assignment.fsa").read_text() + (
        tmp_path / "own.zip"
    ).read_text() == "# editedmine"
    assert assign(tmp_path, "--handout", "out", "--force").returncode == 0 and handout(tmp_path) == starter
    assert "also holds the reference" in assign(tmp_path, "--handout", ".").stderr
    write(tmp_path, {"solutions.toml": ASSIGNMENT})
    assert fsa("assign", "solutions.toml", "--handout", ".", "--force", cwd=tmp_path).returncode == 2
    assert (tmp_path / "solutions.fsa").read_text() == EVEN + ENDS


class Autograder:
    """The zip in a tree like Gradescope's. Its PATH has a python3 that is too old, and a mock of apt-get."""

    def __init__(self, folder, *options):
        assert assign(folder, "--gradescope", "grader.zip", *options).returncode == 0
        self.root, self.tools = folder / "auto grader", folder / "tools"
        with zipfile.ZipFile(folder / "grader.zip") as archive:
            for member in archive.infolist():
                os.chmod(archive.extract(member, self.root / "source"), member.external_attr >> 16 & 0o777)
        shutil.copy(self.root / "source/run_autograder", self.root)
        (self.root / "submission").mkdir()
        install = f'[ "$1" = update ] || ln -s "{os.path.realpath(sys.executable)}" "{self.tools}/python3.11"'
        write(self.tools, {"python3": "#!/bin/sh\nexit 1\n", "apt-get": f"#!/bin/sh\n{install}\n"})
        for tool in self.tools.iterdir():
            tool.chmod(0o755)
        for name in ("bash", "dirname", "mkdir", "ln"):
            (self.tools / name).symlink_to(shutil.which(name))

    def run(self, script):
        return subprocess.run(
            [self.root / script], cwd="/", env={"PATH": str(self.tools)}, capture_output=True
        )

    def results(self, files):
        write(self.root / "submission", files)
        result = self.run("run_autograder")
        assert result.returncode == 0, result.stderr
        return json.loads((self.root / "results/results.json").read_text())


@needs_bash
def test_the_zip_runs_by_itself(tmp_path):
    lay_out(tmp_path, solutions=f'import Even from "more/even.fsa"\n{ENDS}')
    write(tmp_path, {"more/even.fsa": EVEN})
    grader = Autograder(tmp_path)
    assert b"needs Python 3.11" in grader.run("run_autograder").stderr
    for _ in range(2):  # The mock would fail to install a second time.
        assert grader.run("source/setup.sh").returncode == 0
    assert [test["score"] for test in grader.results({})["tests"]] == [0, 0]
    results = grader.results({"hw.fsa": EVEN.replace("q -b-> q", "q -b-> p"), "Ends.jff": ENDS_JFF})
    even, ends = results["tests"]
    assert (results["score"], results["output_format"]) == (3.83, "text")
    assert ends == {
        "name": "Ends",
        "score": 1.5,
        "max_score": 1.5,
        "status": "passed",
        "output": "Correct (Ends.jff).",
        "output_format": "text",
        "visibility": "visible",
    }
    assert even["status"] == "failed" and 'accepts "ab"' in even["output"]
    assert even["output"].endswith("Look at q -b-> p.")
    assert "->" not in (grader.root / "source/solutions.fsa").read_text()


@needs_bash
def test_the_zip_keeps_the_teachers_settings(tmp_path):
    lay_out(tmp_path)
    write(tmp_path, {"fsa.toml": '[hints]\nrepair = "witness"\n'})
    grader = Autograder(tmp_path, "--split-commas")
    assert grader.run("source/setup.sh").returncode == 0
    files = {"hw.fsa": EVEN.replace("q -b-> q", ""), "Ends.jff": jff((0, "a,b", 0), (0, "a", 1))}
    even, ends = grader.results(files)["tests"]
    assert even["output"].endswith("should accept it.") and ends["status"] == "passed"
