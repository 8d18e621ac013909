from fsaspec.checks.rule import Rule

RULE = Rule(
    code="unsupported-regex",
    severity="error",
    adjustable=False,
    what="A pattern uses a backreference, a conditional, recursion, or a Unicode script.",
    why="Such a form is refused rather than given another meaning.",
    example="""\
regex Twice = /(a+)b\\1/
""",
    list_order=80,
    found_in="syntax/pattern/",
)
