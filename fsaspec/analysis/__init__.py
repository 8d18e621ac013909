"""Statements to models, findings and fixes."""
