"""Running Graphviz in a child process, under the time limit."""

from __future__ import annotations

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from fsaspec.model.budget import LimitExceeded, Limits


class GraphvizError(OSError):
    """Graphviz is missing or failed. The message says how."""


def worker_command(task: str) -> list[str]:
    """The command for worker.py. It is isolated, so that it imports nothing from the working folder."""
    package = find_spec("pygraphviz")
    if package is None or package.origin is None:
        raise GraphvizError("this needs the package pygraphviz; install it with: pip install pygraphviz")
    script = Path(__file__).with_name("worker.py")
    return [sys.executable, "-I", "-S", str(script), str(Path(package.origin).parent.parent), task]


def run(command: list[str], source: str, limits: Limits, subject: str) -> subprocess.CompletedProcess[bytes]:
    seconds = limits.max_layout_seconds
    try:
        return subprocess.run(command, input=source.encode(), capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise LimitExceeded("max-layout-seconds", seconds, subject) from None
