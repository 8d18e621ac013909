"""Starts the language server from the packages in `libs`. Any Python can read this file, however old."""

import os
import sys

OLDEST_PYTHON = (3, 11)


def main():
    if sys.version_info < OLDEST_PYTHON:
        found = sys.version.split()[0]
        sys.exit("fsaspec needs Python 3.11 or later, but " + sys.executable + " is Python " + found + ".")
    sys.path.insert(0, os.path.join(os.path.dirname(os.path.abspath(__file__)), "libs"))
    from lsp_server.main import main as serve

    return serve()


if __name__ == "__main__":
    sys.exit(main())
