r"""In grep, sed and Vim a backslash makes an operator of ( ) | { } + ? < and >. Here it makes a character.

An ordinary pattern such as \(\d+\) has these escapes too. So one counts only where it stands as an
operator would, and the pattern has no operator that grep would need a backslash for.
"""

from __future__ import annotations

import re

from fsaspec.syntax.pattern.dialects.reading import Change, Reading
from fsaspec.syntax.pattern.result import Suspicion

_ESCAPED_OPERATOR = r"\\[(){}|+?<>]"
_PLAIN_OPERATOR = r"(?<!\\)(?:[(|+?]|\{[0-9,]+\})"
# What is often repeated: a class, a dot, \w, a group, or a letter of an exercise.
_REPEATED = r"(?:\]|(?<!\\)\.|\\[dsw)]|(?<![\w\\])[abcxyz01]{1,3})"
_SIGNS = (
    (r"[\w\].)](?P<sign>\\\{)(?:[0-9]+,?[0-9]*|,[0-9]+)\\?\}", "a count"),
    (r"(?P<sign>\\\()(?!\*|\\\))(?:[^\\]|\\[^(]){1,200}?\\\)(?:\*|\\[+?{])", "a group"),
    (r"(?P<sign>\\\()(?:[^\\]|\\[^()]){1,200}?\\\|", "a group"),
    (r"(?:(?<!\\)[^\W_]\*?|\\[)+]|\$)(?P<sign>\\\|)(?:[^\W_]|\\\(|\^)", '"or"'),
    # Between two sets, as in [0-9]\+[0-9], it is more likely a sum.
    (rf"{_REPEATED}(?P<sign>\\\+)(?!\\[+d]|\[|\*)", '"one or more"'),
    (rf"(?:{_REPEATED}|https)(?P<sign>\\\?)(?!\\\?|[\[.*]|\w+=)", '"optional"'),
)
_WORD_EDGES = r"(?P<sign>\\<)(?:[\w\[(]|\\[w(]).{0,200}?(?<=[\w\])*+}])\\>"
_MARKUP = r"[/=]|\\<\\<|(?:\.[*+]\??|\[\^[^\]]{1,9}\][*+])\\>"


def grep_escapes(reading: Reading) -> Suspicion | None:
    if "t" in reading.flags or not re.search(_ESCAPED_OPERATOR, reading.source):
        return None
    outline, operators = reading.outline, r"\\[<>]"
    signs = [] if re.search(_MARKUP, reading.source) else [(_WORD_EDGES, "the start of a word")]
    if not re.search(_PLAIN_OPERATOR, outline):
        signs, operators = [*signs, *_SIGNS], _ESCAPED_OPERATOR
    for sign, meaning in signs:
        if found := re.search(sign, outline):
            changes = [
                Change(*each.span(), r"\b" if each[0][1] in "<>" else each[0][1])
                for each in re.finditer(operators, outline)
            ]
            character = found["sign"][1]
            message = f"{found['sign']} is the character {character} here, not {meaning} as in grep"
            advice = r"Write \b for the edge of a word." if character == "<" else "Leave out the backslash."
            notes = advice, f"To keep this meaning, write [{character}]."
            return Suspicion(message, *found.span("sign"), notes, reading.changed(changes))
    return None
