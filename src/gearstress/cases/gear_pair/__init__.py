"""Two gears in mesh."""
