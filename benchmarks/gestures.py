"""From a gesture on the diagram to its redrawn picture, through the real server, as the panel asks for it."""

from __future__ import annotations

import time
from statistics import median
from typing import Any

from benchmarks.inputs import tangled_text
from benchmarks.product import URI, Client

_RUNS = 9
_DOCUMENT = {"textDocument": {"uri": URI}}


class _Panel:
    def __init__(self, text: str) -> None:
        self.client, self._text, self._version = Client(), text, 0
        self.client.set_text(text, self._version)
        self.places: dict[str, list[float]] = {}
        self._draw()

    def make(self, change: dict[str, Any]) -> None:
        answer = self.client.request("fsa/edit", {**_DOCUMENT, "change": change, "places": self.places})
        self._text = _edited(self._text, answer["edit"]["changes"][URI])
        self._version += 1
        self.client.set_text(self._text, self._version)
        self._draw()

    def _draw(self) -> None:
        view = self.client.request("fsa/view", {**_DOCUMENT, "scene": True, "places": self.places})
        self.places = {state["name"]: state["centre"] for state in view["content"]["scene"]["states"]}


def _edited(text: str, edits: list[Any]) -> str:
    lines = text.splitlines(keepends=True)

    def offset(position: dict[str, int]) -> int:
        return sum(map(len, lines[: position["line"]])) + position["character"]

    in_order = sorted(edits, key=lambda edit: offset(edit["range"]["start"]))
    for edit in reversed(in_order):
        text = text[: offset(edit["range"]["start"])] + edit["newText"] + text[offset(edit["range"]["end"]) :]
    return text


def _drag(panel: _Panel, run: int) -> dict[str, Any]:
    x, y = panel.places["q1"]
    return {"op": "move", "places": {"q1": [x, y + (-0.5 if run % 2 else 0.5)]}}


def _relabel(panel: _Panel, run: int) -> dict[str, Any]:
    return {"op": "relabel", "source": "q0", "target": "q1", "label": "a" if run % 2 else "a, d"}


def _milliseconds(size: int) -> list[float]:
    panel, medians = _Panel(tangled_text(size)), []
    for gesture in (_drag, _relabel):
        seconds = []
        for run in range(_RUNS):
            started = time.perf_counter()
            panel.make(gesture(panel, run))
            seconds.append(time.perf_counter() - started)
            time.sleep(0.1)
        medians.append(median(seconds) * 1000)
    panel.client.close()
    return medians


def main() -> None:
    print("| A tangled DFA | Drag a state | Change a label |\n" + "|---" * 3 + "|")
    for size in (5, 12, 20):
        times = " | ".join(f"{each:.0f} ms" for each in _milliseconds(size))
        print(f"| {size} states, {3 * size} transitions | {times} |", flush=True)
