"""What `fsa grade` and `fsa assign` do with files and with the terminal."""
