"""How a gear pair is shown."""
