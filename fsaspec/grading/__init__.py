"""Grading submissions against a reference."""
