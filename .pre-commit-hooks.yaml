- id: fsa-check
  name: fsa check
  description: Check automata and regexes, and run their assertions.
  entry: fsa check
  language: python
  files: (?i)\.fsa$
  # The command takes all the files at once.
  require_serial: true

- id: fsa-fmt
  name: fsa fmt
  description: Lay out .fsa files in the canonical way.
  entry: fsa fmt
  language: python
  files: (?i)\.fsa$
  require_serial: true
