"""How a gearbox is shown."""
