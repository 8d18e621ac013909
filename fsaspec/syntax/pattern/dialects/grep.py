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
    # Most words before \? end the path of a URL. So only what spellings differ in counts: colour, travelled,
    # e-mail, and the sign of a number.
    (r"^(?!.*(?:[/=&]|\\\.)).*?(?:ou|([a-z])\1|-)(?P<sign>\\\?)[a-z\[]", '"optional"'),
)
_WORD_EDGES = r"(?P<sign>\\<)(?:[\w\[(]|\\[w(]).{0,200}?(?<=[\w\])*+}])\\>"
# Where a pattern has only one of the two signs, it must stand at an end of a word, and open no usual tag.
_TAG = r"(?i:html|head|body|div|span|script|style|img|a|p|br|svg|iframe|xml)\b"
_WORD_START = rf"^(?!.*>).*?(?:^|[ (|^]|\.\*)(?P<sign>\\<)(?!{_TAG})(?:[^\W\d]|\[|\\w)"
_WORD_END = r"^(?!.*<).*?[^\W\d]{2}(?P<sign>\\>)(?:$|[ )|$]|\.\*|\\\|)"
_EDGES = (
    (_WORD_EDGES, "the start of a word"),
    (_WORD_START, "the start of a word"),
    (_WORD_END, "the end of a word"),
)
_MARKUP = r"[/=]|\\<\\<|(?:\.[*+]\??|\[\^[^\]]{1,9}\][*+])\\>"


def grep_escapes(reading: Reading) -> Suspicion | None:
    if "t" in reading.flags or not re.search(_ESCAPED_OPERATOR, reading.source):
        return None
    outline, operators = reading.outline, r"\\[<>]"
    signs = [] if re.search(_MARKUP, reading.source) else list(_EDGES)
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
            advice = r"Write \b for the edge of a word." if character in "<>" else "Leave out the backslash."
            notes = advice, f"To keep this meaning, write [{character}]."
            return Suspicion(message, *found.span("sign"), notes, reading.changed(changes))
    return None
