"""A planetary set, composed of its gear pairs."""
