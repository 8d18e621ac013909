"""Immutable symbols, regexes and automata, and the work budget."""
