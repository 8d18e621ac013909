"""`python -m tests.fuzz.fuzz READER SECONDS` fuzzes one reader with atheris, which must be installed.

An input that fails is saved under build/fuzz/. Once its fault is mended, add it to test_any_input.py.
"""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["fsaspec"]):
    from tests.support.any_input import READERS

    name, seconds = sys.argv[1:]
    read, seeds = READERS[name]
    corpus = Path("build/fuzz", name)
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)

    # Inside the block, because parts of the package are imported on first use.
    options = [f"-max_total_time={seconds}", "-max_len=2000", "-timeout=20", f"-artifact_prefix={corpus}-"]
    atheris.Setup([sys.argv[0], str(corpus), *options], read)
    atheris.Fuzz()
