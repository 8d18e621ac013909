"""Imports in the editor: where the files come from, and checking again when one of them changes."""
