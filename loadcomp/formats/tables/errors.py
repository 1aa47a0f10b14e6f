from loadcomp.formats.tables.answers import Question

__all__ = ["Question"]
