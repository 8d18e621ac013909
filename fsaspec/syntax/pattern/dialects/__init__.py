"""Valid patterns that another dialect, or a course, would read in another way."""
