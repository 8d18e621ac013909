from fsaspec.checks.rule import Rule

RULE = Rule(
    code="import-warning",
    severity="warning",
    what="A file in another format, or an import, holds something that its author probably did not mean.",
    why=(
        "The file keeps the meaning that its own tool gives it. To JFLAP, for one, the label `a,b` is three "
        "characters in a row; `--split-commas` reads it as a choice."
    ),
    example="""\
<structure>
  <type>fa</type>
  <automaton>
    <state id="0" name="p"><initial/><final/></state>
    <transition><from>0</from><to>0</to><read>a,b</read></transition>
  </automaton>
</structure>
""",
    example_format="jff",
    list_order=260,
    found_in="formats/importing.py",
    on_file=lambda file: file.spec.imports.warnings,
)
