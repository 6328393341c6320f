"""From a duty to the gears that will carry it."""
