"""One construction a file. Pure functions over the models."""
