"""The general categories of Unicode, for \\p{…}."""
