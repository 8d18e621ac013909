"""Any input gives a result or a diagnostic. fuzz.py searches much further than this can."""

import random

import pytest

import fsaspec
from tests.support.any_input import READERS


def mutated(data, generator):
    for _ in range(generator.randint(1, 3)):
        start, other = generator.randrange(len(data) + 1), generator.randrange(len(data) + 1)
        inserted = generator.choice(
            [b"", data[other : other + generator.randint(1, 12)], generator.randbytes(1)]
        )
        data = data[:start] + inserted + data[start + generator.randint(0, 6) :]
    return data


@pytest.mark.parametrize("name", READERS)
def test_damaged_input(name):
    read, seeds = READERS[name]
    generator, valid = random.Random(0), seeds()
    for _ in range(300):
        read(mutated(generator.choice(valid), generator))


def test_a_json_regex_with_a_bad_expression_is_refused_at_that_key(tmp_path):
    (path := tmp_path / "r.json").write_text('{"version": 1, "kind": "regex",\n"expression": "/*/a"}')
    with pytest.raises(fsaspec.SpecError) as raised:
        fsaspec.load(path)
    assert [(each.code, each.line) for each in raised.value.diagnostics] == [("import-error", 2)]
