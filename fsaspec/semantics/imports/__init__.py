"""`import` and `alphabet from`: following them to other files, and what each of them gives."""
