"""From stresses and strengths to safety factors and a verdict. It takes numbers, never meshes."""
