"""JFLAP files."""
