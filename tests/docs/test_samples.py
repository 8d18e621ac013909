"""Runs the samples in the README and the docs.

A ```fsa fence must have no error. With `expect=CODE` it must get that finding, and with `file=NAME` any
fence is saved for the commands below it. In a ```console fence, each `$` line is run and its output
compared, where a line `...` stands for any lines. Each must exit with 0, unless the fence lists the codes of
its commands, as in `exit=1,0`. A ```pycon fence is a doctest.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fsaspec
from fsaspec.checks.checker import check
from fsaspec.formats.disk import disk_loader
from tests.support.manual import FENCE, PAGES, page_id
from tests.support.shared import ROOT


def check_spec(text, expected, path=None):
    """A sample that is saved at a path can import."""
    findings = check(text, every=True, loader=disk_loader(path)) if path else fsaspec.check(text)
    assert expected <= {finding.code for finding in findings}, text
    assert [str(each) for each in findings if each.severity == "error" and each.code not in expected] == []


def run_session(session, exit_codes=None):
    if sys.platform == "win32":
        pytest.skip("the commands are written for a POSIX shell")
    environment = {
        **os.environ,
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "PYTHONIOENCODING": "utf-8",
        "PYTHONUNBUFFERED": "1",
    }
    entries = re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]
    codes = [int(code) for code in exit_codes.split(",")] if exit_codes else [0] * len(entries)
    assert len(codes) == len(entries), f"exit= needs one code for each command of:\n{session}"
    for entry, code in zip(entries, codes, strict=True):
        command, *shown = entry.rstrip("\n").split("\n")
        result = subprocess.run(
            f"{{ {command}\n}} 2>&1", shell=True, stdout=subprocess.PIPE, encoding="utf-8", env=environment
        )
        printed = result.stdout
        pattern = "".join(
            r"(?:.*\n)*" if line == "..." else re.escape(line.rstrip()) + "\n" for line in shown
        )
        lines = "".join(line.rstrip() + "\n" for line in printed.rstrip().splitlines())
        assert re.fullmatch(pattern, lines), f"$ {command}\n{printed}"
        assert result.returncode == code, (
            f"$ {command}\nexits with {result.returncode}; see the fence's exit="
        )


def run_doctest(body, names, page_name):
    """Returns the names that later fences of the page can use."""
    test = doctest.DocTestParser().get_doctest(body, names, page_name, None, 0)
    for example in test.examples:
        assert "..." not in example.want or re.search(r"\w", example.want), (
            f"{example.source} expects anything"
        )
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False).failed == 0
    return test.globs


def test_a_sample_cannot_pass_by_saying_nothing():
    with pytest.raises(AssertionError, match="exits with 2"):
        run_session("$ fsa check no-such-file.fsa\n...\n")
    with pytest.raises(AssertionError, match="expects anything"):
        run_doctest(">>> 'a'\n'...'\n", {}, "page")


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_samples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for _, language, details, body in FENCE.findall(page.read_text(encoding="utf-8")):
        options = dict(option.split("=", 1) for option in details.split())
        if "file" in options:
            Path(options["file"]).parent.mkdir(parents=True, exist_ok=True)
            Path(options["file"]).write_text(body, encoding="utf-8")
        if language == "fsa":
            check_spec(body, set(filter(None, options.get("expect", "").split(","))), options.get("file"))
        elif language == "console":
            run_session(body, options.get("exit"))
        elif language == "pycon":
            names = run_doctest(body, names, page.name)


@pytest.mark.parametrize("example", sorted((ROOT / "examples").glob("*.fsa")), ids=lambda path: path.name)
def test_examples_are_clean(example):
    findings = fsaspec.check(example.read_text(encoding="utf-8"))
    assert [str(each) for each in findings if each.severity != "hint"] == []
