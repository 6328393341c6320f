"""Many cases at once: spreadsheets and sweeps."""
