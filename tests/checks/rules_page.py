"""Writes docs/rules.md from the rules. `make rules` runs it."""

from fsaspec.checks.registry import RULES
from tests.support.shared import ROOT

PAGE = ROOT / "docs" / "rules.md"
OPENING = """\
# Rules

Every finding has one of these codes. `fsa rule CODE` says why it matters and what to do, with an example.
You can [change a rule's level](settings.md#rules), or [silence one finding](language.md#silencing-a-finding).

<!-- Made from fsaspec/checks/rules/ by: make rules -->

| Code | Level | Means |
|---|---|---|
"""


def row(code, rule):
    # Even inside backticks, a bar would end the cell.
    meaning = rule.what.replace("|", r"\|")
    return f'| <a id="{code}"></a>`{code}` | {rule.level} | {meaning} |\n'


def page():
    return OPENING + "".join(row(code, rule) for code, rule in RULES.items())


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
