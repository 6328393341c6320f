"""From the power that a whole takes in to the load on each of its parts."""
