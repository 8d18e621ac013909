"""The command and the server as real processes: start-up, keystrokes and growth."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from lark import Lark

import fsaspec
from benchmarks.inputs import random_dfa, random_text, spec_text
from benchmarks.libraries import Fsaspec

FSA = str(Path(sys.executable).with_name("fsa"))
EXAMPLES = Path(__file__).parent.parent / "examples"
URI = "untitled:bench"

# The yardstick: the least grammar that reads those lines, with no spans, no recovery and no meaning.
_BARE_GRAMMAR = r"""
start: (line? NEWLINE)*
line: "dfa" NAME "{" | "}" | "start" NAME | "accept" NAME | NAME "-" NAME "->" NAME
NAME: /\w+/
NEWLINE: "\n"
%ignore " "
"""

# A child's peak memory starts from its parent's, so a small process does the starting.
_LAUNCHER = """
import os, sys, time
quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
started = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
seconds = time.perf_counter() - started
print(os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss, usage.ru_utime + usage.ru_stime)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    cpu_seconds: float


def cost(command: Sequence[object], runs: int, codes: Sequence[int] = (0, 1)) -> Cost:
    """The median wall time, peak memory and CPU time of a whole process, with its bytecode cached."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    costs = []
    for _ in range(runs):
        launch = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)]
        code, seconds, kilobytes, cpu_seconds = subprocess.check_output(launch, env=environment).split()
        if int(code) not in codes:
            raise SystemExit(f"failed: {command}")
        costs.append(Cost(float(seconds), int(kilobytes) / 1024, float(cpu_seconds)))
    return Cost(*map(median, zip(*costs, strict=True)))


def start_up() -> None:
    lark = cost([sys.executable, "-c", "import lark"], 21).seconds
    check = cost([FSA, "check", EXAMPLES / "has_aa.fsa"], 21).seconds
    print(
        f"`fsa check` on a small file: {check * 1000:.0f} ms, {check / lark:.1f}× `import lark` (target: 3×)"
    )


class Client:
    """Just enough of an editor to time the server."""

    def __init__(self, fsa: Sequence[str] = (FSA,)) -> None:
        self.server: Any = subprocess.Popen([*fsa, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.initialize()

    def initialize(self) -> None:
        self.request("initialize", {"capabilities": {}, "processId": None})
        self.send("initialized", {})

    def request(self, method: str, params: object) -> Any:
        self.send(method, params, id=1)
        while (message := self.receive()).get("id") != 1:
            pass
        return message["result"]

    def send(self, method: str, params: object, **more: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Any:
        headers = dict(line.split(b": ") for line in iter(lambda: self.server.stdout.readline().strip(), b""))
        return json.loads(self.server.stdout.read(int(headers[b"Content-Length"])))

    def set_text(self, text: str, version: int) -> None:
        """Version 0 opens the document."""
        document = {"uri": URI, "version": version}
        if version == 0:
            self.send(
                "textDocument/didOpen", {"textDocument": {**document, "languageId": "fsa", "text": text}}
            )
        else:
            self.send(
                "textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": text}]}
            )

    def seconds_to_report(self, text: str, version: int, mention: str) -> float:
        """From sending the text until a published finding mentions the name."""
        started = time.perf_counter()
        self.set_text(text, version)
        while True:
            findings = self.receive().get("params", {}).get("diagnostics", [])
            if any(each["code"] == "unreachable-state" and mention in each["message"] for each in findings):
                return time.perf_counter() - started

    def close(self) -> None:
        self.server.stdin.close()
        self.server.wait()


class Typing(NamedTuple):
    """Seconds."""

    bare_parse: float
    first_open: float
    keystroke: float


def typing_times(transitions: int, fsa: Sequence[str] = (FSA,)) -> Typing:
    bare, client, text = Lark(_BARE_GRAMMAR, parser="lalr"), Client(fsa), spec_text(transitions)
    parses, reports = [], []
    for version in range(16):
        edited = text.replace("}", f"  lost{version} -a-> q0\n}}")
        reports.append(client.seconds_to_report(edited, version, f"lost{version}"))
        started = time.perf_counter()
        bare.parse(edited)
        parses.append(time.perf_counter() - started)
        time.sleep(0.1)
    client.close()
    return Typing(median(parses), reports[0], median(reports[1:]))


def keystrokes() -> None:
    print(
        "| Transitions | Bare Lark parse | First open | Keystroke | Keystroke ÷ parse |\n" + "|---" * 5 + "|"
    )
    for transitions in (100, 1000, 10_000):
        typing = typing_times(transitions)
        times = " | ".join(f"{seconds * 1000:.0f} ms" for seconds in typing)
        print(f"| {transitions:,} | {times} | {typing.keystroke / typing.bare_parse:.2f} |", flush=True)


def growth() -> None:
    rows = (
        ("`check`, 10,000 to 100,000 transitions", 10_000, spec_text, ["check"]),
        ("`run`, 1 to 10 million symbols", 10**6, random_text, ["run", EXAMPLES / "has_aa.fsa", "--words"]),
        (
            "`lex`, 0.1 to 1 million characters",
            10**5,
            lambda n: '{"a": 12},' * (n // 10),
            ["lex", EXAMPLES / "json.fsa", "--input"],
        ),
    )
    print("| Ten times the input | Time | Growth | Peak memory | Growth |\n" + "|---" * 5 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for title, size, make, arguments in rows:
            costs = []
            for scale in (1, 10):
                (path := Path(folder, "input")).write_text(make(size * scale), encoding="utf-8")
                costs.append(cost([FSA, *arguments, path], 3))
            small, large = costs
            times = f"{small.seconds:.2f} s to {large.seconds:.2f} s | {large.seconds / small.seconds:.1f}×"
            memory = f"{small.megabytes:.0f} MB to {large.megabytes:.0f} MB"
            print(f"| {title} | {times} | {memory} | {large.megabytes / small.megabytes:.1f}× |", flush=True)


def grading() -> None:
    tool = Fsaspec()
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(500):
            submission, format = tool.build(random_dfa(3 + seed % 8, seed=seed)), ("fsa", "jff")[seed // 250]
            Path(folder, f"{seed}.{format}").write_text(fsaspec.dumps(submission, format), encoding="utf-8")
        seconds = cost([FSA, "grade", EXAMPLES / "has_aa.fsa", folder, "--require", "minimal"], 3).seconds
    print(f"500 submissions of 3 to 10 states, half `.fsa` and half `.jff`: {seconds:.1f} s")
