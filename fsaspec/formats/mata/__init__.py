"""Mata files."""
