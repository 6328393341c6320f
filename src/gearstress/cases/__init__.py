"""What the user gives: keys, units, materials and defaults, and the checked design."""
