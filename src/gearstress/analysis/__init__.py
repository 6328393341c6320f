"""For each kind, a recipe: stresses, then the rating, then the result."""
