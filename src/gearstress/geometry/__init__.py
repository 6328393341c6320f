"""Exact shapes, in NumPy and SciPy only."""
