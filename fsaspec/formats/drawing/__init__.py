"""What the picture formats share: the labels of arrows, and our own layout of small automata."""
