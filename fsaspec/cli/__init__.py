"""The fsa command: arguments, files, exit codes and terminal output."""
