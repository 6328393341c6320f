"""Gmsh meshes, two solvers on scikit-fem's elements, stress recovery and the error estimate."""
