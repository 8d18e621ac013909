"""The pytest example of the engineer's guide, also where the guide's shell commands cannot run."""

import runpy
import shutil
import subprocess
import sys

import fsaspec
from tests.support.shared import ROOT

EXAMPLE = ROOT / "examples" / "protocol"


def test_the_example_fails_on_the_planted_bug_alone_and_passes_without_it(tmp_path):
    copy = shutil.copytree(EXAMPLE, tmp_path / "upload", ignore=shutil.ignore_patterns("__pycache__"))

    def run_pytest():
        command = [sys.executable, "-m", "pytest", "-q", "--color=no", "upload"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout

    with_bug = run_pytest()
    assert "test_session[login begin commit logout]" in with_bug and "1 failed, 123 passed" in with_bug
    server = copy / "server.py"
    server.write_bytes(server.read_bytes().replace(b"chunks >= 0", b"chunks > 0"))
    assert run_pytest().splitlines()[-1].startswith("124 passed")


def test_the_default_method_misses_the_bug_as_the_guide_says():
    completes = runpy.run_path(str(EXAMPLE / "server.py"))["completes"]
    cases = fsaspec.cover(fsaspec.load(EXAMPLE / "upload.fsa")["Upload"])
    assert [completes(case.word) == case.accepted for case in cases] == [True] * 28
