r"""A class that holds whole categories is printed with \p{…}, and reads back the same."""

import json
import random
import re

import pytest

import fsaspec
from fsaspec.formats.registry import export
from fsaspec.model.budget import Budget
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.semantics.spec import resolve
from fsaspec.text.quoting import format_class
from fsaspec.text.unicode.categories import named_category


def symbols_of(label):
    return fsaspec.loads(f"nfa M {{\n start p\n p -{label}-> p\n}}")["M"].alphabet


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        (r"[\p{Letter}]", r"[\p{L}]"),
        (r"[_\p{Nd}\p{L}]", r"[\p{L}\p{Nd}_]"),
        (r"[\p{Lu}\p{Ll}]", r"[\p{Ll}\p{Lu}]"),
        (r"[^\p{Lu}]", r"[\P{Lu}]"),
        (r"[^\P{L}if]", r"[^\P{L}fi]"),
        (r"[\p{Zl}a-z]", r"[a-z\u2028]"),
    ],
)
def test_categories_are_named(typed, printed):
    assert format_class(symbols_of(typed)) == printed


def test_random_mixtures_read_back():
    generator = random.Random(1)
    for _ in range(25):
        names = generator.sample(["L", "Lu", "Ll", "M", "N", "Nd", "P", "Sc", "Cn"], generator.randint(1, 3))
        symbols = SymbolSet.union(map(named_category, names))
        symbols |= SymbolSet.of(*generator.sample("^-]\\a0é", 2))
        symbols -= SymbolSet.of(*generator.sample("^-]\\a0é", 2))
        if generator.random() < 0.5:
            symbols = ALL_CHARACTERS - symbols
        assert symbols_of(format_class(symbols)) == symbols


def test_a_reason_names_the_category():
    [finding] = fsaspec.check('assert /\\p{Ll}+/ accepts "0"\n')
    assert r"it can read [\p{Ll}]" in " ".join(finding.notes)


def test_the_pattern_in_json_is_still_for_python():
    regex = resolve(r"regex R = /\p{Lu}\p{Ll}*/").definitions["R"].model
    written = json.loads(export(regex, "json", Budget()))
    assert written["expression"] == r"/[\p{Lu}][\p{Ll}]*/"
    assert re.fullmatch(written["pattern"], "Émile")
    assert not re.fullmatch(written["pattern"], "émile")
