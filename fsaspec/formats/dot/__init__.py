"""Graphviz DOT files."""
