"""What an editor asks of a text: names and their places, completions, outline and colours."""
