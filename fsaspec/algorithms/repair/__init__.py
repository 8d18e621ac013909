"""The fewest edits that give an automaton another one's language. Call `fewest_edits.py`."""
