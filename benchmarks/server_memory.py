"""The server's resident memory over 10,000 edits, no two alike, with a request after each."""

from __future__ import annotations

import subprocess
from itertools import cycle

from benchmarks.inputs import spec_text
from benchmarks.product import Client

EDITS = 10_000
SAMPLES = (1_000, 2_500, 5_000, 7_500, EDITS)

_METHODS = ("hover", "codeLens", "inlayHint", "codeAction", "completion", "semanticTokens/full")
_PLACE = {"line": 0, "character": 4}
_PARAMS = {
    "textDocument": {"uri": "untitled:bench"},
    "position": _PLACE,
    "range": {"start": _PLACE, "end": {"line": 20, "character": 0}},
    "context": {"diagnostics": [], "triggerKind": 1},
}


def megabytes(process_id: int) -> float:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(process_id)])) / 1024


def main() -> None:
    client, text, sizes = Client(), spec_text(40), []
    for version, method in zip(range(EDITS + 1), cycle(_METHODS)):
        edited = text.replace("}", f"  lost{version} -a-> q0\n}}")
        edited += f'\nregex R = /(a|b)*{version}/\nassert R accepts "ab{version}"\nassert R == "{version}"\n'
        client.seconds_to_report(edited, version, f"lost{version}")
        client.send(f"textDocument/{method}", _PARAMS, id=version)
        while (answer := client.receive()).get("id") != version:
            pass
        if "error" in answer:
            raise SystemExit(f"{method} failed: {answer['error']}")
        if version in SAMPLES:
            sizes.append(f"{megabytes(client.server.pid):.1f} MB")
    client.close()
    print(f"| Edits | {' | '.join(f'{each:,}' for each in SAMPLES)} |\n" + "|---" * (len(SAMPLES) + 1) + "|")
    print(f"| Resident memory | {' | '.join(sizes)} |")


if __name__ == "__main__":
    main()
