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
    r"|</?(?:su[bp]|b|i|em|strong|code)>|\*\*"
    r"|(?<!\w)_(?P<italic>[^\W_]++)_(?!\w)"
)
# GitHub needs two backslashes before a brace.
_TEX = re.compile(r"\\(?:\\(?=[{}]))?(?P<command>[a-zA-Z]++|.)|[_^{}]")
_TEX_COMMANDS = {
    **dict.fromkeys(("to", "rightarrow", "Rightarrow", "longrightarrow"), "→"),
    **dict.fromkeys(("ast", "star"), "*"),
    **dict.fromkeys(("emptyset", "varnothing", "empty", "phi", "Phi", "varphi"), "∅"),
    **dict.fromkeys(("epsilon", "varepsilon", "lambda"), "ε"),
    **dict.fromkeys(("text", "textbf", "texttt", "mathbf", "mathit", "mathrm", "mathsf", "mathtt"), ""),
    **dict.fromkeys(("left", "right", "quad", ",", ";", "!", " "), ""),
    **dict.fromkeys(("{", "lbrace"), "{"),
    **dict.fromkeys(("}", "rbrace"), "}"),
    "leftarrow": "←",
    "delta": "δ",
    "Sigma": "Σ",
    "backslash": "\\",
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
    return found["escaped"] or found["code"] or found["italic"] or ""


def _tex_shown(found: re.Match[str]) -> str:
    """`q_{10}` becomes `q10`. A command that is not known stays, and so is reported with its cell."""
    return _TEX_COMMANDS.get(found["command"], found[0]) if found["command"] else ""
