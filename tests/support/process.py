"""Runs the real `fsa` command."""

import os
import subprocess
import sys

FSA = [sys.executable, "-m", "fsaspec"]


def fsa(*arguments, stdin="", cwd=None, env=None):
    result = subprocess.run(
        [*FSA, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env={**os.environ, "PYTHONIOENCODING": "utf-8", **(env or {})},
        timeout=300,
    )
    assert "Traceback" not in result.stderr and "internal error" not in result.stderr, result.stderr
    return result
