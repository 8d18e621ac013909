"""Loads the Lark grammars.

Building LALR tables takes longer than checking a small file, so they are stored beside each grammar.
Tables made from another text or by another Lark are passed over. To store them anew, run
`python -m fsaspec.syntax.grammar`.
"""

from __future__ import annotations

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

import lark
from lark import Lark
from lark.grammar import Rule
from lark.lexer import TerminalDef

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the grammars inside the package; a checkout has them beside it.
GRAMMARS = _PACKAGE / "grammar" if (_PACKAGE / "grammar").is_dir() else _PACKAGE.parent / "grammar"

TREE_OPTIONS: dict[str, dict[str, bool]] = {
    "fsa": {"keep_all_tokens": True, "maybe_placeholders": False},
    "pattern": {},
}
"""For each grammar, the options that are built into its tables."""


@cache
def load_parser(name: str, lexer: Any = "basic", transformer: Any = None) -> Lark:
    """The LALR parser of grammar/NAME.lark."""
    tables = stored_tables(name)
    if tables is None:
        return build_parser(name, lexer, transformer)
    tables["data"]["options"].update(lexer=lexer, transformer=transformer)
    tables["data"]["parser"]["lexer_conf"]["lexer_type"] = lexer
    return Lark.load(tables)


def build_parser(name: str, lexer: Any = "basic", transformer: Any = None) -> Lark:
    return Lark(_source(name), parser="lalr", lexer=lexer, transformer=transformer, **TREE_OPTIONS[name])


def stored_tables(name: str) -> dict[str, Any] | None:
    """None when they are missing or stale."""
    try:
        tables = json.loads(_tables_path(name).read_bytes(), object_pairs_hook=_with_number_keys)
    except (OSError, ValueError):
        return None
    return tables if tables["stamp"] == _stamp(name) else None


def store_tables(name: str) -> None:
    data, memo = build_parser(name).memo_serialize([TerminalDef, Rule])
    tables = {"stamp": _stamp(name), "data": data, "memo": memo}
    _tables_path(name).write_text(json.dumps(tables, separators=(",", ":")) + "\n", encoding="ascii")


def _source(name: str) -> str:
    return (GRAMMARS / f"{name}.lark").read_text(encoding="utf-8")


def _tables_path(name: str) -> Path:
    return GRAMMARS / f"{name}.tables.json"


def _stamp(name: str) -> dict[str, str]:
    digest = hashlib.sha256(f"{TREE_OPTIONS[name]}{_source(name)}".encode()).hexdigest()
    return {"lark": ".".join(lark.__version__.split(".")[:2]), "grammar": digest}


def _with_number_keys(pairs: list[tuple[str, Any]]) -> dict[str | int, Any]:
    """JSON has turned the numbers of states, tokens and rules into strings."""
    return {int(key) if key.isdigit() else key: value for key, value in pairs}


if __name__ == "__main__":
    for grammar in TREE_OPTIONS:
        store_tables(grammar)
