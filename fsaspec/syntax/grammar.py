"""Loads the Lark grammars."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the grammars inside the package; a checkout has them beside it.
GRAMMARS = _PACKAGE / "grammar" if (_PACKAGE / "grammar").is_dir() else _PACKAGE.parent / "grammar"


@cache
def load_parser(name: str, **options: Any) -> Lark:
    """The LALR parser of grammar/NAME.lark. The options are Lark's."""
    source = (GRAMMARS / f"{name}.lark").read_text(encoding="utf-8")
    return Lark(source, parser="lalr", **options)
