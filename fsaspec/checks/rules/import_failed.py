from fsaspec.checks.rule import Rule

RULE = Rule(
    code="import-failed",
    severity="error",
    adjustable=False,
    what="An `import` or an `alphabet from` gives nothing.",
    why=(
        "The file or the name is missing, the imports form a cycle, or what is imported has errors. "
        "A path starts at the folder of the importing file, so only a saved file can have imports."
    ),
    example="""\
import Handshake from "missing.fsa"
""",
    list_order=45,
    found_in="semantics/imports/ and formats/loader.py",
)
