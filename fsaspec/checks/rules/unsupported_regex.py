from fsaspec.checks.rule import Rule

RULE = Rule(
    code="unsupported-regex",
    severity="error",
    adjustable=False,
    what="A pattern uses a backreference, recursion, a Unicode script, or another form that is not read.",
    why="Such a form is refused rather than given another meaning.",
    example="""\
regex Twice = /(a+)b\\1/
""",
    list_order=80,
    found_in="syntax/pattern/",
)
