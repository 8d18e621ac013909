"""Folders of specs that import each other."""

from pathlib import Path


def write_files(folder, files):
    """`files` has the text or the bytes for each relative path."""
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())


COMMA_JFLAP = """\
<structure><type>fa</type><automaton>
<state id="0" name="p"><initial/><final/></state>
<transition><from>0</from><to>0</to><read>a,b</read></transition>
</automaton></structure>
"""
"""It gets an import-warning on its third line."""
