"""Gmsh meshes, scikit-fem models, stress recovery and the error estimate."""
