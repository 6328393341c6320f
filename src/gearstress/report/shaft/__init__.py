"""How a shaft is shown."""
