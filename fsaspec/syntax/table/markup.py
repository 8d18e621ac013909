"""The text that a Markdown cell shows: no escapes, code marks, bold or TeX."""

from __future__ import annotations

import html
import re

_MARKUP = re.compile(
    r"\\(?P<escaped>[!-/:-@\[-`{-~])"
    r"|`(?P<code>[^`]++)`"
    r"|\$(?P<math>[^$]++)\$"
    r"|(?P<entity>&#?\w{1,32};)"
    r"|(?P<line_break><br\s?/?>)"
    r"|</?(?:sub|b|i|em|strong|code)>|\*\*"
)
_TEX = re.compile(r"\\(?P<command>[a-zA-Z]++|.)|[_^{}]")
_TEX_COMMANDS = {
    **dict.fromkeys(("to", "rightarrow", "Rightarrow", "longrightarrow"), "→"),
    **dict.fromkeys(("ast", "star"), "*"),
    **dict.fromkeys(("emptyset", "varnothing", "empty", "phi"), "∅"),
    **dict.fromkeys(("epsilon", "varepsilon", "lambda"), "ε"),
    **dict.fromkeys(("text", "mathrm", "mathtt", "texttt", "left", "right", ",", ";", " "), ""),
    **dict.fromkeys(("{", "lbrace"), "{"),
    **dict.fromkeys(("}", "rbrace"), "}"),
    "delta": "δ",
}


def shown_text(cell: str) -> str:
    return _MARKUP.sub(_shown, cell).strip()


def _shown(found: re.Match[str]) -> str:
    if found["math"]:
        return _TEX.sub(_tex_shown, found["math"])
    if found["entity"]:
        return html.unescape(found[0])
    if found["line_break"]:
        return " "
    return found["escaped"] or found["code"] or ""


def _tex_shown(found: re.Match[str]) -> str:
    """`q_{10}` becomes `q10`. A command that is not known stays, and so is reported with its cell."""
    return _TEX_COMMANDS.get(found["command"], found[0]) if found["command"] else ""
