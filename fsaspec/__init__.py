"""Finite automata and regular expressions as text."""
