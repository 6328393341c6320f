"""Three-dimensional models: swept teeth in contact, and keyseats and holes."""
