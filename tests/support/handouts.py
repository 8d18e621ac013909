"""Two handouts that differ only in their sealed answers, which no assertion in them tells apart.

Whatever shows something of an answer gives different output for the two.
"""

import fsaspec
from fsaspec.model.budget import Budget
from fsaspec.syntax.sealed_text import seal

# They differ in their number of states and in their first words. Their texts are equally long.
SEALS = [seal(fsaspec.loads(f"regex R = /{each}/")["R"], Budget()) for each in ("a|b{6}", "a|bba*bba*b")]
assert len(SEALS[0]) == len(SEALS[1])

HANDOUTS = [
    f"""\
sealed Answer = "{text}"

regex Alias = Answer
regex Twice = Alias Alias

dfa Mine {{
  start p
  accept q

  p -b-> q
}}

lexer Tokens {{
  token Right = Answer
  token Long  = "bbbbbb"
}}

assert Mine == Answer
assert Mine <= Alias
assert Twice accepts "bb", "bbab"
assert Answer rejects "a"
assert Mine - Answer == empty
assert Mine | Alias Alias <= ~Answer & "aa"
"""
    for text in SEALS
]


def without_seals(value):
    text = str(value)
    for each in SEALS:
        text = text.replace(each, "")
    return text
