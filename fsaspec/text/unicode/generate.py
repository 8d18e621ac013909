"""Writes table.py. Run this file with a Python whose `unicodedata` has the version below, such as 3.13.

The table is kept, and not asked of Python, so that a pattern means the same under every Python.
A newer version would change the meaning of files that load today.
"""

import sys
import textwrap
import unicodedata
from itertools import groupby
from pathlib import Path

VERSION = "15.1.0"
_LINE_WIDTH = 108


def table_text() -> str:
    categories = (unicodedata.category(chr(code)) for code in range(sys.maxunicode + 1))
    runs = " ".join(f"{category}{len(list(run))}" for category, run in groupby(categories))
    return (
        f'"""Written by generate.py, from the Unicode Character Database {VERSION}."""\n\n'
        "# From U+0000 on: a general category, and how many characters in a row have it.\n"
        f'RUNS = """\n{textwrap.fill(runs, _LINE_WIDTH)}\n"""\n'
    )


if __name__ == "__main__":
    if unicodedata.unidata_version != VERSION:
        sys.exit(f"This Python has Unicode {unicodedata.unidata_version}, and the table needs {VERSION}.")
    Path(__file__).with_name("table.py").write_text(table_text(), encoding="utf-8", newline="\n")
