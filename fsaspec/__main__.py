import sys

from fsaspec.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
