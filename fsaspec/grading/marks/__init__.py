"""How far an answer is from right, and the score for that. docs/grading.md gives the formula."""
