from __future__ import annotations

from collections.abc import Iterator

from fsaspec.checks.rule import Rule
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.text.edits import indentation
from fsaspec.text.quoting import format_symbol


def _fixes(found: Diagnostic, spec: Spec) -> Iterator[Fix]:
    from fsaspec.checks.edits.lines import insertion

    if not found.witness:
        return
    # The block's own alphabet line comes last, so it is chosen before the file's.
    statements = list(spec.document.statements)
    if source := spec.source_at(found.span.line):
        statements += source.block.body
        letters = dict.fromkeys(found.witness[0])
        if len(letters) > 1 and all(letter in source.machine.alphabet for letter in letters):
            choice = ", ".join(map(format_symbol, letters))
            yield Fix(f"Write the choice {choice}", (TextEdit(found.span, choice),))
    alphabets = [(line, each) for line, each in statements if isinstance(each, st.Alphabet | st.AlphabetFrom)]
    if alphabets:
        line, statement = alphabets[-1]
        symbol = format_symbol(found.witness[0])
        if isinstance(statement, st.Alphabet):
            edit = insertion(line, statement.items[-1].end, f", {symbol}")
            yield Fix(f"Add {symbol} to the alphabet", (edit,))
        else:
            text = spec.document.texts[line]
            edit = insertion(line, len(text), f"\n{indentation(text)}alphabet {symbol}")
            yield Fix(f"Add {symbol} to the alphabet, here only", (edit,))


RULE = Rule(
    code="unknown-symbol",
    severity="error",
    adjustable=False,
    what="A symbol is outside the declared alphabet.",
    why="No word over the alphabet holds that symbol. Correct it, or add it to the `alphabet` line.",
    example="""\
dfa M {
  alphabet open, close
  start p
  accept p
  p -open-> q -clsoe-> p
}
""",
    list_order=60,
    found_in="semantics/alphabets.py and semantics/literal_errors.py",
    fixes=_fixes,
)
