"""DOT to a picture, through `dot` where it is installed and the engine inside pygraphviz otherwise."""

from __future__ import annotations

import contextlib
import os
import shutil

from fsaspec.formats.diagram import to_dot
from fsaspec.formats.dot.process import GraphvizError, Result, run, run_worker
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import DEFAULT_LIMITS, LimitExceeded, Limits

PICTURE_FORMATS = ("svg", "png", "pdf", "dot")
_SUBJECT = "Laying out the diagram"
_NOTEBOOK_STATES = 200
_STATES_A_SECOND = 2_500
_SHARP_LINES = 150
_LARGEST_PIXELS = 6_000


def render(dot: str, format: str, limits: Limits = DEFAULT_LIMITS) -> bytes:
    """The picture of what `to_dot` wrote. Raises LimitExceeded, or GraphvizError (an OSError)."""
    if format not in PICTURE_FORMATS:
        raise ValueError(f"the format must be one of {', '.join(PICTURE_FORMATS)}, not {format!r}")
    if format == "dot":
        return dot.encode()
    if format == "png":
        dpi = 160 if dot.count("\n") <= _SHARP_LINES else 72
        dot = dot.replace("{", f"{{ dpi={dpi} size={_LARGEST_PIXELS // dpi}", 1)
    program = shutil.which("dot")
    # A relative path is a file in the working folder, which may be a stranger's.
    if program is not None and os.path.isabs(program):
        # An installation may lack the plug-in for this format or engine.
        with contextlib.suppress(OSError):
            return _picture(run([program, f"-T{format}"], dot, limits, _SUBJECT))
    return _picture(run_worker(format, dot, limits, _SUBJECT))


def check_drawable(automaton: Automaton, limits: Limits) -> None:
    """Refuses at once what Graphviz could not finish, since even writing its DOT takes long."""
    if automaton.graph.size > _STATES_A_SECOND * limits.max_layout_seconds:
        raise LimitExceeded("max-layout-seconds", limits.max_layout_seconds, _SUBJECT)


def notebook_svg(automaton: Automaton) -> str | None:
    """The diagram for Jupyter, or None where it is too large or cannot be drawn."""
    if automaton.graph.size > _NOTEBOOK_STATES:
        return None
    try:
        return render(to_dot(automaton, use="picture"), "svg").decode()
    except (LimitExceeded, GraphvizError):
        return None


def _picture(result: Result) -> bytes:
    if result.returncode or not result.stdout:
        complaints = result.stderr.decode(errors="replace").strip().splitlines()
        reason = complaints[-1] if complaints else f"it ended with status {result.returncode}"
        raise GraphvizError(f"Graphviz could not draw the diagram: {reason}")
    return result.stdout
