"""One outside format a file, and diagrams."""
