"""The working of each construction, as text, Markdown and LaTeX."""
