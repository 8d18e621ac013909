"""`python -m benchmarks [SECTION…]`"""

import subprocess
import sys

# Each runs in a process of its own, so that none inherits another's memory.
SECTIONS = {
    "peers": "from benchmarks.peers import main; main()",
    "baseline": "from benchmarks.baseline import main; main()",
    "regex-size": "from benchmarks.regex_size import main; main()",
    "look-around": "from benchmarks.look_around import main; main()",
    "start-up": "from benchmarks.product import start_up; start_up()",
    "keystrokes": "from benchmarks.product import keystrokes; keystrokes()",
    "gestures": "from benchmarks.gestures import main; main()",
    "pyodide": "from benchmarks.runtime import main; main()",
    "growth": "from benchmarks.product import growth; growth()",
    "logs": "from benchmarks.logs import main; main()",
    "grading": "from benchmarks.product import grading; grading()",
    "repair": "from benchmarks.repair import main; main()",
    "assignment": "from benchmarks.marks import assignment; assignment()",
    "marks": "from benchmarks.marks import guesses; guesses()",
    "refusals": "from benchmarks.refusals import main; main()",
    "server-memory": "from benchmarks.server_memory import main; main()",
    "playground": "from benchmarks.playground import main; main()",
}

for section in sys.argv[1:] or SECTIONS:
    if section not in SECTIONS:
        sys.exit(f"The sections are {', '.join(SECTIONS)}.")
    print(f"\n## {section}\n", flush=True)
    if code := subprocess.call([sys.executable, "-c", SECTIONS[section]]):
        sys.exit(code)
