"""The analysis of a planetary set."""
