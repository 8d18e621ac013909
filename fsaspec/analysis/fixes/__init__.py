"""Fixes for findings, as text edits. The entry points are in apply.py."""
