"""What a gearbox adds to the ratings of its parts."""
