"""Solve a table of cases: in separate processes, and so that it can be resumed."""
