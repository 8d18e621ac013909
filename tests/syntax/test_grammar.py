"""The stored tables, the scanner and the shortcut all agree with the grammars."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from lark import Lark
from lark.exceptions import UnexpectedInput
from lark.parsers.lalr_analysis import Shift

from fsaspec.syntax import grammar
from fsaspec.syntax.line_tree import parse_tokens
from fsaspec.syntax.scanner import line_grammar, scan
from tests.support.texts import token_soups


def actions(parser):
    """The table with its states numbered in the order in which they are found."""
    table = parser.parser.parser.parser.parse_table
    order = [table.start_states["start"]]
    rows = []
    for state in order:
        row = {}
        for symbol, (action, target) in sorted(table.states[state].items()):
            if action is Shift and target not in order:
                order.append(target)
            row[symbol] = order.index(target) if action is Shift else (str(target), target.alias)
        rows.append(row)
    return rows


@pytest.mark.parametrize("name", grammar.TREE_OPTIONS)
def test_the_stored_tables_are_those_of_the_grammar(name):
    tables = grammar.stored_tables(name)
    assert tables, "the tables are stale; run: make tables"
    assert actions(Lark.load(tables)) == actions(grammar.build_parser(name))


@pytest.mark.parametrize("changed", ["fsa.lark", "fsa.tables.json"])
def test_tables_that_are_stale_or_damaged_are_ignored(changed, tmp_path, monkeypatch):
    shutil.copytree(grammar.GRAMMARS, tmp_path, dirs_exist_ok=True)
    with open(tmp_path / changed, "a") as file:
        file.write("// one more line\n")
    monkeypatch.setattr(grammar, "GRAMMARS", str(tmp_path))
    assert grammar.stored_tables("fsa") is None
    assert grammar.load_parser.__wrapped__("fsa").parse("start p").children[0].data == "state_list"


def test_the_tables_are_the_same_on_every_run():
    program = "from fsaspec.syntax.generate import tables_json as t; print(t('fsa'), t('pattern'))"
    first, second = (
        subprocess.check_output([sys.executable, "-c", program], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in ("1", "2")
    )
    assert first == second


def test_the_grammar_has_no_conflict(caplog):
    source = Path(grammar.GRAMMARS, "fsa.lark").read_text(encoding="utf-8")
    with caplog.at_level("DEBUG", "lark"):
        Lark(source, parser="lalr", debug=True)
    assert "conflict" not in caplog.text.lower()


@settings(max_examples=400)
@given(token_soups().filter(lambda line: "//" not in line))
def test_the_scanner_takes_the_lines_that_lark_takes(line):
    try:
        expected = line_grammar().parse(line)
    except UnexpectedInput:
        expected = None
    tree = parse_tokens(scan(line).tokens).tree
    assert (tree is None) == (expected is None)
    if tree:
        assert [each.data for each in tree.iter_subtrees()] == [
            each.data for each in expected.iter_subtrees()
        ]
