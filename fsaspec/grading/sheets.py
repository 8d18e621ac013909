"""Grades as a table for a person, as CSV and as JSON."""

from __future__ import annotations

import csv
import io
import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import get_args

from fsaspec.grading.grader import Grade, Verdict
from fsaspec.model.symbols import SymbolSet, Word
from fsaspec.queries.transition_table import aligned
from fsaspec.text.quoting import printable
from fsaspec.text.wording import counted, shown_word

# Where the list separator is a semicolon, Excel starts a new cell there, even inside quotes.
_FORMULA_START = re.compile(r'^(?=\s*[-+=@－＋＝＠])|(?<=;)(?=[\s"]*[-+=@－＋＝＠])')


def as_text(grades: Sequence[Grade], alphabet: SymbolSet) -> str:
    """Each message stands under its row."""
    header = ["submission", "verdict", "similarity", "wrongly accepted", "wrongly rejected", "edits", "score"]
    rows = [
        [printable(grade.path), grade.verdict, _similarity(grade), *_words(grade, alphabet), *_marks(grade)]
        for grade in grades
    ]
    heading, *lines = aligned([header, *rows])
    output = [heading]
    for line, grade in zip(lines, grades, strict=True):
        output.append(line)
        if grade.message:
            output.append(f"  {printable(grade.message)}")
    return "\n".join([*output, "", totals(grades), ""])


def totals(grades: Sequence[Grade]) -> str:
    return f"{counted(len(grades), 'submission')}: {tally(grades)}."


def tally(grades: Sequence[Grade]) -> str:
    counts = Counter(grade.verdict for grade in grades)
    return ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in get_args(Verdict) if counts[verdict])


def as_csv(grades: Sequence[Grade], alphabet: SymbolSet) -> str:
    """A word keeps its quotes, so that "007" is not 7."""
    rows: list[Sequence[str]] = [Grade._fields]
    for grade in grades:
        meets = {True: "yes", False: "no", None: ""}[grade.meets_requirements]
        cells = [grade.path, grade.verdict, *_words(grade, alphabet), _similarity(grade), meets]
        rows.append([*cells, grade.message, *_marks(grade)])
    return csv_text(rows)


def csv_text(rows: Iterable[Sequence[str]]) -> str:
    """With the byte-order mark that Excel needs, and no cell that it would take for a formula."""
    sheet = io.StringIO()
    csv.writer(sheet).writerows([_FORMULA_START.sub("'", printable(cell)) for cell in row] for row in rows)
    return "\ufeff" + sheet.getvalue()


def as_json(grades: Sequence[Grade]) -> str:
    return json.dumps([grade._asdict() for grade in grades], indent=2) + "\n"


def _marks(grade: Grade) -> list[str]:
    return ["" if grade.edits is None else str(grade.edits), f"{grade.score:.4f}"]


def _similarity(grade: Grade) -> str:
    return "" if grade.similarity is None else f"{grade.similarity:.4f}"


def _words(grade: Grade, alphabet: SymbolSet) -> list[str]:
    words: list[Word | None] = [grade.wrongly_accepted, grade.wrongly_rejected]
    return ["" if word is None else shown_word(word, alphabet) for word in words]
