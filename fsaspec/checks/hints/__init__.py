"""Where the mistake is, when `assert M == …` fails and a few edits mend M."""
