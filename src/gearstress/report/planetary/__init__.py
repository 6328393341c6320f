"""How a planetary set is shown."""
