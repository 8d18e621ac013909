"""Our own format, under the name that the table of formats looks for."""

from fsaspec.syntax.writer import write_model as write

__all__ = ["write"]
