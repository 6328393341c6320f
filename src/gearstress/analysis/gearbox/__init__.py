"""A whole gearbox."""
